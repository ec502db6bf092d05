# Seeds R's generator for each call.

# The kinds of generator that the script chose when it was loaded. A call that chooses others does so for itself only.
random_kinds <- NULL
random_code <- NULL

seed_of_call <- 0L
forks_of_call <- 0L

seed_randomness <- function(seed) {
  seed_of_call <<- seed
  forks_of_call <<- 0L
  code <- .GlobalEnv$.Random.seed[1L]
  if (is.integer(code) && !is.na(code) && code == random_code) {
    set.seed(seed)
  } else {
    suppressWarnings(do.call(set.seed, c(list(seed), as.list(random_kinds))))
  }
}

# The package parallel seeds a forked child from the clock, unless the generator is L'Ecuyer's. It advances the stream
# at each fork, and then sets it in the child.
seed_forks <- function(package) {
  namespace <- asNamespace(package)
  advance_stream <- namespace$mc.advance.stream
  set_stream <- namespace$mc.set.stream
  if (is.null(set_stream)) {
    return()
  }
  replace_in(namespace, "mc.advance.stream", function(...) {
    forks_of_call <<- forks_of_call + 1L
    advance_stream(...)
  })
  replace_in(namespace, "mc.set.stream", function() {
    if (RNGkind()[[1L]] == "L'Ecuyer-CMRG") {
      return(set_stream())
    }
    set.seed(seed_of_call)
    seed_of_call <<- sample.int(.Machine$integer.max, forks_of_call)[[forks_of_call]]
    forks_of_call <<- 0L
    set.seed(seed_of_call)
  })
}
