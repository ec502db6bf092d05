# Reads a request, and matches its arguments with the parameters of the user's function.

words_of_seed <- 4L
leading_parameters <- list(
  estimator = c("x", "level"),
  interval = c("x", "level", "confidence"),
  generator = "n",
  truth = "level",
  step = c("inputs", "out")
)

# NULL once Shortfall has closed the connection.
read_request <- function() {
  size <- read_integer()
  if (length(size) == 0L) {
    return(NULL)
  }
  role <- read_text(size)
  name <- read_text()
  tail <- read_text()
  settings <- list()
  for (i in seq_len(read_integer())) {
    key <- read_text()
    settings[[key]] <- switch(read_text(), text = read_text(), flag = read_doubles(1L) != 0, read_doubles(1L))
  }
  n <- read_integer()
  cases <- lapply(seq_len(read_integer()), function(i) read_doubles(read_integer()))
  seeds <- matrix(read_integer(words_of_seed * read_integer()), nrow = words_of_seed)[1L, ]
  values <- read_doubles(read_integer())
  dim(values) <- c(length(values) / length(seeds), length(seeds))
  paths <- list()
  for (i in seq_len(read_integer())) {
    key <- read_text()
    paths <- c(paths, structure(list(read_text()), names = key))
  }
  list(
    role = role, name = name, tail = tail, settings = settings, n = n, cases = cases, seeds = seeds, x = values,
    paths = paths
  )
}

find_function <- function(name) {
  found <- get0(name, globalenv(), mode = "function", inherits = FALSE)
  if (is.null(found)) {
    defined <- Filter(function(name) is.function(globalenv()[[name]]), ls(globalenv()))
    fatal("is not a function of this script, which has ", if (length(defined) > 0L) toString(defined) else "none")
  }
  found
}

# The function, as one that takes only a sample and a case.
bind <- function(request) {
  if (request$role != "step") compile_reachable(request$name)
  target <- find_function(request$name)
  declared <- formals(args(target))
  named <- request$settings
  unknown <- if (!"..." %in% names(declared)) setdiff(names(named), names(declared))
  if (length(unknown) > 0L && request$role != "truth") {
    fatal("has no parameter '", unknown[[1L]], "', which the spec gives")
  }
  named[unknown] <- NULL
  if ("tail" %in% names(declared)) named$tail <- request$tail

  # A double n, because products of R's integers overflow.
  sources <- list(x = quote(x), level = quote(case[[1L]]), confidence = quote(case[[2L]]), n = as.double(request$n))
  if (request$role == "step") sources <- list(inputs = request$paths[-1L], out = request$paths[[1L]])
  leading <- sources[leading_parameters[[request$role]]]
  # A step may leave out the argument that it has no use for.
  is_declared <- names(leading) %in% names(declared)
  if (request$role == "step" && any(is_declared)) leading <- leading[is_declared]
  given <- toString(c(names(leading), names(named)))
  if (!all(names(leading) %in% names(declared))) names(leading) <- NULL
  call <- as.call(c(quote(target), leading, named))
  matched <- tryCatch(match.call(args(target), call), error = function(error) {
    fatal("cannot be called with ", given, ": it has too few parameters")
  })
  required <- names(declared)[vapply(declared, identical, NA, quote(expr = ))]
  lacking <- setdiff(required, c("...", names(matched)))
  if (length(lacking) > 0L && !any(c("missing", "hasArg") %in% all.names(body(target)))) {
    fatal("cannot be called with ", given, ": '", lacking[[1L]], "' has no default")
  }
  as.function(c(alist(x = , case = ), call), envir = list2env(list(target = target), parent = baseenv()))
}
