# Makes the calls of one request.

seconds_between_signs_of_life <- 0.5

# Of the request that is being answered: how many calls are done, and a column of numbers for each call.
done <- 0L
results <- NULL
last_sign <- 0

# Sys.time() gives the same number, but takes as long as a quick call does to make an object of it.
seconds_now <- function() .Internal(Sys.time())

finish <- function(numbers) {
  report_loaded()
  put("results", length(numbers), as.double(numbers))
  send()
}

call_the_rest <- function(request, invoke, read_result) {
  cases <- request$cases
  seeds <- request$seeds
  samples <- request$x
  calls <- ncol(results)
  is_estimator <- request$role == "estimator"
  is_forecaster <- request$role == "forecaster"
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
    if (is_estimator && length(value) > 1L) report_extras(value, done)
    if (is_forecaster) report_extras(value$risk, done)
    done <<- done + 1L
  }
}

answer <- function(request) {
  invoke <- function_for(request)
  read_result <- switch(request$role,
    generator = read_draws, process = read_state, interval = read_ends, metric = read_metric, step = close_files,
    parameters = read_draws, test = read_test, forecaster = read_forecast, read_risk
  )
  width <- switch(request$role,
    generator = request$n, process = 3L * request$n + 2L, interval = 2L, metric = 1L, step = 0L,
    parameters = request$n, test = 2L, forecaster = 4L, 3L
  )
  results <<- matrix(0, width, length(request$seeds) * length(request$cases))
  done <<- 0L
  warned_call <<- -1L
  last_sign <<- seconds_now()

  # Handlers cost more than a quick function does, so they are set up once, and again only after a failure.
  while (done < ncol(results)) {
    explanation <- NULL
    tryCatch(
      withCallingHandlers(
        with_compiler(call_the_rest(request, invoke, read_result)),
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
