# Loads a user's R script and calls its functions for Shortfall. See docs/script-protocol.md.
#
# The script has the global environment to itself. Nothing that it defines or removes there reaches this code.
local(envir = new.env(parent = baseenv()), {
  protocol <- 2L
  kinds <- c(hello = 1L, alive = 2L, file = 3L, package = 4L, failure = 5L, fatal = 6L, results = 7L)
  seconds_between_signs_of_life <- 0.5
  words_of_seed <- 4L
  script <- Sys.getenv("SHORTFALL_SCRIPT")
  leading_parameters <- list(
    estimator = c("x", "level"),
    interval = c("x", "level", "confidence"),
    generator = "n",
    truth = "level",
    step = c("inputs", "out")
  )

  replace_in_base <- function(name, replacement) {
    unlockBinding(name, baseenv())
    assign(name, replacement, baseenv())
    lockBinding(name, baseenv())
  }

  # The connection to Shortfall ----

  channel <- NULL
  pending <- list()

  read_integer <- function(count = 1L) readBin(channel, "integer", count, size = 4L, endian = "little")
  read_doubles <- function(count) readBin(channel, "double", count, size = 8L, endian = "little")
  read_text <- function(size = read_integer()) {
    text <- rawToChar(readBin(channel, "raw", size))
    Encoding(text) <- "UTF-8"
    text
  }

  encode <- function(field) {
    if (!is.character(field)) {
      return(writeBin(field, raw(), endian = "little"))
    }
    bytes <- charToRaw(if (validUTF8(field)) field else enc2utf8(field))
    c(encode(length(bytes)), bytes)
  }

  put <- function(kind, ...) pending <<- c(pending, lapply(list(kinds[[kind]], ...), encode))

  send <- function() {
    writeBin(do.call(c, pending), channel)
    pending <<- list()
  }

  connect <- function() {
    port <- as.integer(Sys.getenv("SHORTFALL_PORT"))
    arguments <- list("127.0.0.1", port, blocking = TRUE, open = "a+b", timeout = 30 * 24 * 3600)
    if ("options" %in% names(formals(socketConnection))) arguments$options <- "no-delay"
    channel <<- do.call(socketConnection, arguments)
    # This keeps closeAllConnections from closing it.
    all_connections <- getAllConnections
    replace_in_base("getAllConnections", function() setdiff(all_connections(), channel))
    put("hello", Sys.getenv("SHORTFALL_TOKEN"), protocol, paste0("R ", R.version$major, ".", R.version$minor))
  }

  # The local files and the packages that the script loads ----

  files <- character()
  reported_files <- character()
  reported_packages <- character()

  full_path <- function(path) file.path(normalizePath(dirname(path), "/", mustWork = FALSE), basename(path))

  note_file <- function(path) {
    if (inherits(path, "file")) path <- summary(path)$description
    if (!is.character(path) || length(path) != 1L || !file.exists(path)) {
      return()
    }
    libraries <- paste0(normalizePath(c(.libPaths(), R.home(), tempdir()), "/"), "/")
    if (!any(startsWith(full_path(path), libraries))) files <<- union(files, full_path(path))
  }

  # The functions are changed in base itself, so that base::source is seen too.
  watch_files <- function() {
    for (name in c("source", "sys.source", "parse")) {
      watched <- get(name, baseenv())
      body(watched) <- bquote({
        if (!missing(file)) .(note_file)(file)
        .(body(watched))
      })
      replace_in_base(name, watched)
    }
  }

  finish <- function(results) {
    for (path in setdiff(files, reported_files)) put("file", path)
    reported_files <<- files
    for (name in setdiff(loadedNamespaces(), reported_packages)) {
      put("package", name, as.character(getNamespaceVersion(name)))
    }
    reported_packages <<- loadedNamespaces()
    put("results", length(results), as.double(results))
    send()
  }

  # Errors ----

  # A fault of the script that no other sample would mend. It is reported at the function's definition.
  fatal <- function(...) stop(errorCondition(paste0(...), class = "shortfall_fatal"))

  top_level_line <- 0L

  # The file, the line and the cause. The place is the innermost one in the user's own files.
  explain <- function(condition) {
    cause <- if (inherits(condition, "interrupt")) "interrupted" else paste(conditionMessage(condition), collapse = " ")
    if (inherits(condition, "shortfall_fatal")) {
      return(list("", 0L, cause))
    }
    syntax <- syntax_error(cause)
    if (!is.null(syntax)) {
      return(syntax)
    }
    place <- list(if (top_level_line > 0L) script else "", top_level_line)
    for (call in sys.calls()) {
      reference <- attr(call, "srcref")
      path <- attr(reference, "srcfile")$filename
      if (length(path) == 1L && full_path(path) %in% files) place <- list(full_path(path), reference[[1L]])
    }
    c(place, cause)
  }

  # The parser's messages start with FILE:LINE:COLUMN.
  syntax_error <- function(cause) {
    parts <- regmatches(cause, regexec("^([^\n]+):([0-9]+):[0-9]+: ([^\n]*)", cause))[[1L]]
    if (length(parts) == 0L || !full_path(parts[[2L]]) %in% files) {
      return(NULL)
    }
    list(full_path(parts[[2L]]), as.integer(parts[[3L]]), paste("syntax error:", parts[[4L]]))
  }

  is_fatal <- function(condition) {
    inherits(condition, c("shortfall_fatal", "packageNotFoundError")) ||
      !is.null(syntax_error(conditionMessage(condition)[1L]))
  }

  give_up <- function(condition) {
    explanation <- explain(condition)
    if (is.null(channel)) connect()
    do.call(put, c("fatal", explanation))
    send()
    quit(save = "no", status = 1L)
  }

  # What functions return ----

  describe <- function(value) {
    if (is.null(value)) {
      return("NULL")
    }
    named <- if (length(names(value)) %in% 1:6) paste0(" with the names ", toString(names(value)))
    paste0("a value of class ", class(value)[[1L]], " and length ", length(value), named)
  }

  # A bare NA is logical, and stands for a missing number.
  is_numbers <- function(value, count) {
    length(value) == count && (is.numeric(value) || (is.logical(value) && all(is.na(value))))
  }

  # unlist and c(var = quantile(...)) give names such as "var.2.5%".
  plain_names <- function(value) tolower(sub("[.].*", "", names(value)))

  read_risk <- function(value, n) {
    if (is.double(value) && length(value) == 1L && is.null(names(value))) {
      return(c(NaN, value, 0))
    }
    if (is.double(value) && identical(names(value), c("var", "es"))) {
      return(c(value, 1, use.names = FALSE))
    }
    at <- match(c("var", "es"), tolower(names(value)))
    if (anyNA(at)) at <- match(c("var", "es"), plain_names(value))
    if (!anyNA(at) && is_numbers(value[[at[[1L]]]], 1L) && is_numbers(value[[at[[2L]]]], 1L)) {
      return(c(value[[at[[1L]]]], value[[at[[2L]]]], 1))
    }
    shortfall <- if (is.na(at[[2L]])) value else value[[at[[2L]]]]
    if (is.na(at[[1L]]) && is_numbers(shortfall, 1L)) {
      return(c(NaN, shortfall, 0))
    }
    fatal("returned ", describe(value), "; it must return the ES, or the numbers var and es by name")
  }

  read_ends <- function(value, n) {
    at <- match(c("lower", "upper"), plain_names(value))
    ends <- unlist(if (anyNA(at)) value else value[at])
    if (!is_numbers(ends, 2L)) {
      fatal("returned ", describe(value), "; it must return two numbers, the ends of the interval")
    }
    ends
  }

  read_draws <- function(value, n) {
    if (!is_numbers(value, n)) fatal("returned ", describe(value), "; it must return n = ", n, " numbers")
    as.double(value)
  }

  # A step's results are its files, which are complete only once their devices and connections are closed.
  close_files <- function(value, n) {
    if (isNamespaceLoaded("grDevices")) grDevices::graphics.off()
    closeAllConnections()
    double()
  }

  # Requests ----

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

  # The kinds of generator that the script chose when it was loaded. A call that chooses others does so for itself only.
  random_kinds <- NULL
  random_code <- NULL

  seed_randomness <- function(seed) {
    if (identical(globalenv()$.Random.seed[1L], random_code)) {
      set.seed(seed)
    } else {
      suppressWarnings(do.call(set.seed, c(list(seed), as.list(random_kinds))))
    }
  }

  answer <- function(request) {
    invoke <- bind(request)
    read_result <- switch(request$role, generator = read_draws, interval = read_ends, step = close_files, read_risk)
    width <- switch(request$role, generator = request$n, interval = 2L, step = 0L, 3L)
    cases <- request$cases
    seeds <- request$seeds
    samples <- request$x
    calls <- length(seeds) * length(cases)
    results <- matrix(0, width, calls)
    done <- 0L
    last_sign <- unclass(Sys.time())

    call_the_rest <- function() {
      while (done < calls) {
        now <- unclass(Sys.time())
        if (abs(now - last_sign) > seconds_between_signs_of_life) {
          put("alive")
          send()
          last_sign <<- now
        }
        sample <- done %/% length(cases) + 1L
        seed_randomness(seeds[[sample]])
        value <- invoke(samples[, sample], cases[[done %% length(cases) + 1L]])
        results[, done + 1L] <<- read_result(value, request$n)
        done <<- done + 1L
      }
    }

    # Handlers cost more than a quick function does, so they are set up once, and again only after a failure.
    while (done < calls) {
      explanation <- NULL
      tryCatch(
        withCallingHandlers(call_the_rest(), error = function(error) {
          if (is_fatal(error)) give_up(error)
          explanation <<- explain(error)
        }),
        error = function(error) {
          do.call(put, c("failure", done, if (is.null(explanation)) explain(error) else explanation))
          done <<- done + 1L
        }
      )
    }
    finish(results)
  }

  # The worker's life ----

  load_script <- function() {
    setwd(dirname(script))
    # Without a device of its own, a plot would go to Rplots.pdf beside the script.
    options(keep.source = TRUE, device = function(...) grDevices::pdf(NULL))
    files <<- full_path(script)
    watch_files()
    bytes <- readBin(script, "raw", file.size(script))
    if (identical(bytes[1:3], as.raw(c(0xef, 0xbb, 0xbf)))) bytes <- bytes[-(1:3)]
    text <- rawToChar(bytes)
    if (!validUTF8(text)) text <- iconv(text, "latin1", "UTF-8")
    lines <- strsplit(text, "\r\n|\r|\n", useBytes = TRUE)[[1L]]
    expressions <- parse(text = lines, srcfile = srcfilecopy(script, lines), keep.source = TRUE, encoding = "UTF-8")
    set.seed(0L)
    for (i in seq_along(expressions)) {
      top_level_line <<- attr(expressions, "srcref")[[i]][[1L]]
      eval(expressions[[i]], globalenv())
    }
    top_level_line <<- 0L
    random_kinds <<- RNGkind()
    set.seed(0L)
    random_code <<- globalenv()$.Random.seed[1L]
  }

  serve <- function() {
    load_script()
    connect()
    finish(double())
    repeat {
      request <- read_request()
      if (is.null(request)) break
      answer(request)
    }
  }

  # Names the files that change when R is upgraded.
  describe_installation <- function() {
    connect()
    put("file", file.path(R.home("library"), "base", "DESCRIPTION"))
    put("file", file.path(R.home("bin"), "Rscript"))
    put("results", 0L)
    send()
  }

  if (nzchar(script)) {
    withCallingHandlers(serve(), error = give_up, interrupt = give_up)
  } else {
    describe_installation()
  }
  close(channel)
})
