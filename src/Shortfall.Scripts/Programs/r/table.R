# What a metric can be given: the constants and the columns of one cell and method.

read_table <- function() {
  constants <- read_settings()
  columns <- list()
  for (i in seq_len(read_integer())) {
    name <- read_text()
    columns[[name]] <- read_doubles(read_integer())
  }
  list(constants = constants, columns = columns)
}

# An expression for each parameter that the table has a value for, or that cannot do without one. In it, x is the
# call's sample, which says how many copies of each group's rows the call gets.
table_arguments <- function(request, declared, given) {
  constants <- request$table$constants
  columns <- request$table$columns
  groups <- as.integer(columns[["replication"]] %% request$n) + 1L
  resample <- function(name, copies) {
    if (!name %in% names(columns)) stop("there is no column '", name, "'", call. = FALSE)
    rep.int(columns[[name]], copies[groups])
  }

  is_offered <- names(declared) %in% c(names(constants), names(columns))
  is_required <- vapply(declared, identical, NA, quote(expr = ))
  wanted <- setdiff(names(declared)[is_offered | is_required], c("...", given))
  sapply(wanted, simplify = FALSE, function(name) {
    if (name %in% names(constants)) constants[[name]] else as.call(list(resample, name, quote(x)))
  })
}
