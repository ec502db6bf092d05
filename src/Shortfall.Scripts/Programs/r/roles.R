# Chooses what answers the calls of a request.

# A function of a sample and a case.
function_for <- function(request) {
  switch(request$role,
    parameters = bind_parameters(request),
    test = bind_test(request),
    forecaster = bind_rolling(request),
    estimator = if (length(request$paths) > 0L) bind_fitting(request) else bind(request),
    bind(request)
  )
}

# Says whether the function declares each of the request's names.
bind_parameters <- function(request) {
  declared <- names(formals(args(find_function(request$name))))
  function(sample, case) as.double(names(request$paths) %in% declared)
}
