# Loads a user's R script and calls its functions for Shortfall. See docs/script-protocol.md.
#
# The script has the global environment to itself. Nothing that it defines or removes there reaches this code.
local(envir = new.env(parent = baseenv()), {
  script <- Sys.getenv("SHORTFALL_SCRIPT")

  parts <- c(
    "compiling", "backtests", "calls", "channel", "conditions", "installation", "loaded", "randomness", "requests",
    "results", "roles", "table"
  )
  for (part in parts) {
    eval(parse(file.path(Sys.getenv("SHORTFALL_WORKER"), paste0(part, ".R")), keep.source = FALSE))
  }

  replace_in <- function(namespace, name, replacement) {
    unlockBinding(name, namespace)
    assign(name, replacement, namespace)
    lockBinding(name, namespace)
  }

  # The action gets the package's name.
  when_loaded <- function(package, action) {
    if (isNamespaceLoaded(package)) action(package)
    setHook(packageEvent(package, "onLoad"), function(name, path) action(name))
  }

  load_script <- function() {
    use_plain_english()
    setwd(dirname(script))
    # Without a device of its own, a plot would go to Rplots.pdf beside the script.
    options(keep.source = TRUE, device = function(...) grDevices::pdf(NULL))
    files <<- full_path(script)
    watch_loading()
    when_loaded("parallel", seed_forks)
    bytes <- readBin(script, "raw", file.size(script))
    if (identical(bytes[1:3], as.raw(c(0xef, 0xbb, 0xbf)))) bytes <- bytes[-(1:3)]
    text <- rawToChar(bytes)
    if (!validUTF8(text)) text <- iconv(text, "latin1", "UTF-8")
    lines <- strsplit(text, "\r\n|\r|\n", useBytes = TRUE)[[1L]]
    expressions <- parse(text = lines, srcfile = srcfilecopy(script, lines), keep.source = TRUE, encoding = "UTF-8")
    set.seed(0L)
    for (i in seq_along(expressions)) {
      top_level_line <<- attr(expressions, "srcref")[[i]][[1L]]
      with_compiler(eval(expressions[[i]], globalenv()))
    }
    top_level_line <<- 0L
    warn_option_of_script <<- getOption("warn")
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

  if (nzchar(script)) {
    withCallingHandlers(serve(), error = give_up, interrupt = give_up)
  } else {
    describe_installation()
  }
  close(channel)
})
