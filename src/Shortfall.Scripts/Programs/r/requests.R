# Reads a request, and matches its arguments with the parameters of the user's function.

words_of_seed <- 4L
leading_parameters <- list(
  estimator = c("x", "level"),
  interval = c("x", "level", "confidence"),
  generator = "n",
  process = "n",
  truth = "level",
  step = c("inputs", "out"),
  test = c("x", "var", "es", "volatility", "pit", "level"),
  fit = "x",
  forecast = c("x", "level", "model"),
  `forecast without a model` = c("x", "level"),
  cdf = c("x", "level", "model", "value"),
  `cdf without a model` = c("x", "level", "value")
)

# Their functions get only those of the leading arguments that they declare.
choose_arguments <- c("step", "test", "forecast", "cdf", "cdf without a model")

# Their functions share a spec with others, and get only those of its keys that they declare.
choose_keys <- c("truth", "fit", "forecast", "forecast without a model", "cdf", "cdf without a model")

# Once bound, their functions take a list of the leading arguments in place of a sample and a case.
take_lists <- c("test", "fit", "forecast", "forecast without a model", "cdf", "cdf without a model")

read_settings <- function() {
  settings <- list()
  for (i in seq_len(read_integer())) {
    key <- read_text()
    settings[[key]] <- switch(read_text(), text = read_text(), flag = read_doubles(1L) != 0, read_doubles(1L))
  }
  settings
}

# NULL once Shortfall has closed the connection.
read_request <- function() {
  size <- read_integer()
  if (length(size) == 0L) {
    return(NULL)
  }
  role <- read_text(size)
  name <- read_text()
  tail <- read_text()
  settings <- read_settings()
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
    paths = paths, shared = read_doubles(read_integer()), table = if (role == "metric") read_table()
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
  if (length(unknown) > 0L && !request$role %in% choose_keys) {
    fatal("has no parameter '", unknown[[1L]], "', which the spec gives")
  }
  named[unknown] <- NULL
  if ("tail" %in% names(declared)) named$tail <- request$tail

  # A double n, because products of R's integers overflow.
  sources <- list(x = quote(x), level = quote(case[[1L]]), confidence = quote(case[[2L]]), n = as.double(request$n))
  if (request$role == "step") sources <- list(inputs = request$paths[-1L], out = request$paths[[1L]])
  parameters <- leading_parameters[[request$role]]
  if (request$role %in% take_lists) sources <- Map(function(name) call("[[", quote(x), name), parameters)
  leading <- sources[parameters]
  if (request$role == "metric") leading <- table_arguments(request, declared, names(named))
  is_declared <- names(leading) %in% names(declared)
  if (request$role %in% choose_arguments && any(is_declared)) leading <- leading[is_declared]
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
