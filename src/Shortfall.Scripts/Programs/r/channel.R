# The connection to Shortfall.

protocol <- 2L
kinds <- c(
  hello = 1L, alive = 2L, file = 3L, loaded = 4L, failure = 5L, fatal = 6L, results = 7L, warning = 8L, library = 9L,
  extra = 10L
)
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

put <- function(kind, ...) pending[[length(pending) + 1L]] <<- unlist(lapply(list(kinds[[kind]], ...), encode))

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
  replace_in(baseenv(), "getAllConnections", function() setdiff(all_connections(), channel))
  put("hello", Sys.getenv("SHORTFALL_TOKEN"), protocol, paste0("R ", R.version$major, ".", R.version$minor))
}
