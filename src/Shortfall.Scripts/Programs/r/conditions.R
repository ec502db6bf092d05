# Describes errors and warnings.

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
  c(place_in(sys.calls()), cause)
}

# The messages of the errors that led to this one, which rlang keeps as parents.
origin_of <- function(condition) {
  parent <- if (is.list(condition)) condition[["parent"]]
  if (inherits(parent, "condition")) paste(toString(conditionMessage(parent)), origin_of(parent)) else ""
}

# Messages are stored with the results, so they must not depend on the locale.
use_plain_english <- function() {
  Sys.setenv(LANGUAGE = "en")
  options(useFancyQuotes = FALSE)
  if (!l10n_info()[["UTF-8"]]) suppressWarnings(Sys.setlocale("LC_CTYPE", "C.UTF-8"))
}

# The file and the line of the innermost call in the user's own files.
place_in <- function(calls) {
  for (call in rev(calls)) {
    reference <- attr(call, "srcref")
    path <- users_file(attr(reference, "srcfile")$filename)
    if (nzchar(path)) {
      return(list(path, reference[[1L]]))
    }
  }
  list(if (top_level_line > 0L) script else "", top_level_line)
}

# Only a worker's first call loads a package, so what that warns of is no part of any call's result.
is_loading_package <- function(calls) {
  loaders <- c("library", "loadNamespace")
  any(vapply(calls, function(call) is.name(call[[1L]]) && as.character(call[[1L]]) %in% loaders, NA))
}

most_warnings_of_call <- 5L
warned_call <- -1L
warnings_of_call <- character()
warn_option_of_script <- 0L

# Packages lower the option warn for a moment to hide a warning that they expect. From 2, R makes an error of it.
report_warning <- function(condition, call) {
  option <- getOption("warn")
  if (option >= 2L) {
    return()
  }
  if (call != warned_call) warnings_of_call <<- character()
  warned_call <<- call
  cause <- paste(conditionMessage(condition), collapse = " ")
  is_hidden <- option < min(0L, warn_option_of_script)
  is_wanted <- !is_hidden && length(warnings_of_call) < most_warnings_of_call && !cause %in% warnings_of_call
  if (is_wanted && !is_loading_package(sys.calls())) {
    warnings_of_call <<- c(warnings_of_call, cause)
    place <- place_in(sys.calls())
    put("warning", call, place[[1L]], place[[2L]], cause)
  }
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
