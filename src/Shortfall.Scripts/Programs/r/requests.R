# Reads requests, and makes their calls.

words_of_seed <- 4L
seconds_between_signs_of_life <- 0.5
leading_parameters <- list(
  estimator = c("x", "level"),
  interval = c("x", "level", "confidence"),
  generator = "n",
  truth = "level",
  step = c("inputs", "out")
)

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
    paths = paths, table = if (role == "metric") read_table()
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
  if (request$role == "metric") leading <- table_arguments(request, declared, names(named))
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

# Sys.time() gives the same number, but takes as long as a quick call does to make an object of it.
seconds_now <- function() .Internal(Sys.time())

finish <- function(results) {
  report_loaded()
  put("results", length(results), as.double(results))
  send()
}

answer <- function(request) {
  invoke <- bind(request)
  read_result <- switch(request$role,
    generator = read_draws, interval = read_ends, metric = read_metric, step = close_files, read_risk
  )
  has_extras <- request$role == "estimator"
  width <- switch(request$role, generator = request$n, interval = 2L, metric = 1L, step = 0L, 3L)
  cases <- request$cases
  seeds <- request$seeds
  samples <- request$x
  calls <- length(seeds) * length(cases)
  results <- matrix(0, width, calls)
  done <- 0L
  warned_call <<- -1L
  last_sign <- seconds_now()

  call_the_rest <- function() {
    while (done < calls) {
      now <- seconds_now()
      if (abs(now - last_sign) > seconds_between_signs_of_life) {
        put("alive")
        send()
        last_sign <<- now
      }
      sample <- done %/% length(cases) + 1L
      seed_randomness(seeds[[sample]])
      value <- invoke(samples[, sample], cases[[done %% length(cases) + 1L]])
      results[, done + 1L] <<- read_result(value, request$n)
      if (has_extras && length(value) > 1L) report_extras(value, done)
      done <<- done + 1L
    }
  }

  # Handlers cost more than a quick function does, so they are set up once, and again only after a failure.
  while (done < calls) {
    explanation <- NULL
    tryCatch(
      withCallingHandlers(
        call_the_rest(),
        warning = function(condition) report_warning(condition, done),
        error = function(error) {
          if (is_fatal(error)) give_up(error)
          explanation <<- explain(error)
        }
      ),
      error = function(error) {
        do.call(put, c("failure", done, if (is.null(explanation)) explain(error) else explanation, origin_of(error)))
        done <<- done + 1L
      }
    )
  }
  finish(results)
}
