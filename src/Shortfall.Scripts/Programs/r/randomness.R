# Seeds R's generator for each call.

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
