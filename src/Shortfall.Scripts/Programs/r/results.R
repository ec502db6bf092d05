# Turns what functions return into numbers.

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

# Where var and es are in a result; NA for one that it lacks.
places_of_risk <- function(value) {
  at <- match(c("var", "es"), tolower(names(value)))
  if (anyNA(at)) match(c("var", "es"), plain_names(value)) else at
}

read_risk <- function(value, n) {
  if (is.double(value) && length(value) == 1L && is.null(names(value))) {
    return(c(NaN, value, 0))
  }
  if (is.double(value) && identical(names(value), c("var", "es"))) {
    return(c(value, 1, use.names = FALSE))
  }
  at <- places_of_risk(value)
  if (!anyNA(at) && is_numbers(value[[at[[1L]]]], 1L) && is_numbers(value[[at[[2L]]]], 1L)) {
    return(c(value[[at[[1L]]]], value[[at[[2L]]]], 1))
  }
  shortfall <- if (is.na(at[[2L]])) value else value[[at[[2L]]]]
  if (is.na(at[[1L]]) && is_numbers(shortfall, 1L)) {
    return(c(NaN, shortfall, 0))
  }
  fatal("returned ", describe(value), "; it must return the ES, or the numbers var and es by name")
}

# Sends the numbers that an estimator has returned by name, besides var and es. TRUE counts as 1, and FALSE as 0.
report_extras <- function(value, call) {
  if (identical(names(value), c("var", "es"))) {
    return()
  }
  for (i in setdiff(which(nzchar(names(value)) & !is.na(names(value))), places_of_risk(value))) {
    extra <- value[[i]]
    if (length(extra) == 1L && (is.numeric(extra) || is.logical(extra))) {
      put("extra", call, names(value)[[i]], as.double(extra))
    }
  }
}

read_metric <- function(value, n) {
  if (!is_numbers(value, 1L)) fatal("returned ", describe(value), "; it must return one number")
  as.double(value)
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
  if (is.list(value) && "scale" %in% names(value)) {
    fatal("returned a state, which needs innovation= in the spec, and no parameter that takes that key")
  }
  if (!is_numbers(value, n)) fatal("returned ", describe(value), "; it must return n = ", n, " numbers")
  as.double(value)
}

read_state <- function(value, n) {
  if (!is.list(value) || !all(c("x", "mean", "scale") %in% names(value))) {
    fatal("returned ", describe(value), "; with an innovation it must return x, mean and scale by name")
  }
  if (!is_numbers(value$x, n)) fatal("returned ", describe(value$x), " as x, which must have n = ", n, " numbers")
  for (name in c("mean", "scale")) {
    if (!is_numbers(value[[name]], n + 1L)) {
      fatal(
        "returned ", describe(value[[name]]), " as ", name, ", which must have n + 1 = ", n + 1L,
        " numbers, the last for the next day"
      )
    }
  }
  as.double(c(value$x, value$mean, value$scale))
}

# A step's results are its files, which are complete only once their devices and connections are closed.
close_files <- function(value, n) {
  if (isNamespaceLoaded("grDevices")) grDevices::graphics.off()
  closeAllConnections()
  double()
}
