# The functions of a backtest: a test, and a forecaster with a fit or a cdf.

bind_test <- function(request) {
  test <- bind(request)
  days <- seq_len(request$n)
  shared <- matrix(request$shared, ncol = 3L)
  forecasts <- list(var = shared[, 1L], es = shared[, 2L], volatility = shared[, 3L])
  function(sample, case) test(c(list(x = sample[days], pit = sample[-days], level = case[[1L]]), forecasts))
}

# The request's function as forecast, with its fit and its cdf. One of those two may be NULL.
bind_forecaster <- function(request) {
  bind_as <- function(name, role) {
    request[c("name", "role")] <- list(name, role)
    bind(request)
  }
  bind_named <- function(key, role) {
    name <- request$paths[[key]]
    if (is.null(name)) {
      return(NULL)
    }
    tryCatch(bind_as(name, role), shortfall_fatal = function(fault) {
      fatal("has the ", key, " '", name, "', which ", conditionMessage(fault))
    })
  }
  without <- if (is.null(request$paths[["fit"]])) " without a model"
  list(
    forecast = bind_as(request$name, paste0("forecast", without)),
    fit = bind_named("fit", "fit"),
    cdf = bind_named("cdf", paste0("cdf", without))
  )
}

# In the role of an estimator, it fits its own sample.
bind_fitting <- function(request) {
  own <- bind_forecaster(request)
  function(x, case) {
    model <- if (!is.null(own$fit)) own$fit(list(x = x))
    own$forecast(list(x = x, level = case[[1L]], model = model))
  }
}

# A day has where the forecast's window begins and ends, the same for the fit's, its value, and the fit's seed. Its
# call without a level comes first, and fits if a fit is due.
bind_rolling <- function(request) {
  own <- bind_forecaster(request)
  window <- function(ends) request$shared[(ends[[1L]] + 1):ends[[2L]]]
  fitted_ends <- NULL
  has_failed <- FALSE
  model <- NULL

  refit <- function(day) {
    fitted_ends <<- day[3:4]
    has_failed <<- TRUE
    seed_randomness(as.integer(day[[6L]]))
    model <<- own$fit(list(x = window(fitted_ends)))
    has_failed <<- FALSE
  }

  function(day, case) {
    if (!is.null(own$fit) && !identical(day[3:4], fitted_ends)) refit(day)
    if (has_failed) stop("the fit failed")
    if (length(case) == 0L) {
      return(list(risk = 0, probability = 0))
    }
    given <- list(x = window(day[1:2]), level = case[[1L]], model = model, value = day[[5L]])
    list(risk = own$forecast(given), probability = if (is.null(own$cdf)) 0 else own$cdf(given))
  }
}

read_forecast <- function(value, n) {
  if (!is_numbers(value$probability, 1L)) {
    fatal("has a cdf that returned ", describe(value$probability), "; it must return one probability")
  }
  c(read_risk(value$risk, n), value$probability)
}

# The statistic and the p-value. A single number stands for both.
read_test <- function(value, n) {
  # R's own tests return a list with p.value, whose plain name is p.
  at <- match(c("statistic", "p"), plain_names(value))
  if (!anyNA(at) && is_numbers(value[[at[[1L]]]], 1L) && is_numbers(value[[at[[2L]]]], 1L)) {
    return(c(value[[at[[1L]]]], value[[at[[2L]]]]))
  }
  number <- if (is.list(value) && length(value) == 1L) value[[1L]] else value
  if (!is_numbers(number, 1L)) {
    fatal("returned ", describe(value), "; it must return one number, or the numbers statistic and p by name")
  }
  c(number, number)
}
