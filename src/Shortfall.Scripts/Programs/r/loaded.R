# Notes the local files, the packages and the compiled code that the script loads.

packages_of_r <- c(
  "base", "compiler", "datasets", "graphics", "grDevices", "grid", "methods", "parallel", "splines", "stats", "stats4",
  "tcltk", "tools", "utils"
)

# The functions of packages that compile the file in their argument `file`.
compilers <- c(Rcpp = "sourceCpp", cpp11 = "cpp_source")

worker_process <- Sys.getpid()

files <- character()
reported_files <- character()

# By a package's name or a file's path: the fields of the message that reports it.
loaded <- list()
reported_loaded <- 0L

full_path <- function(path) file.path(normalizePath(dirname(path), "/", mustWork = FALSE), basename(path))

# The full path if it is that of one of the user's source files, and else "".
users_file <- function(path) {
  if (length(path) != 1L) {
    return("")
  }
  if (!path %in% files) path <- full_path(path)
  if (path %in% files) path else ""
}

is_installed_package <- function(folder) file.exists(file.path(folder, "Meta", "package.rds"))

# A package is known by its contents, because the link in a library such as renv's may lead anywhere.
is_in_package <- function(path) {
  folder <- dirname(path)
  folder != path && (is_installed_package(folder) || is_in_package(folder))
}

is_users <- function(path) {
  if (!is.character(path) || length(path) != 1L || !file.exists(path)) {
    return(FALSE)
  }
  others <- paste0(normalizePath(c(.libPaths(), R.home(), tempdir()), "/"), "/")
  !any(startsWith(full_path(path), others)) && !is_in_package(full_path(path))
}

note_file <- function(path) {
  if (inherits(path, "file")) path <- summary(path)$description
  if (is_users(path)) files <<- union(files, full_path(path))
}

note_loaded <- function(key, package, path, searched) {
  if (is.null(loaded[[key]])) {
    loaded[[key]] <<- c(list(package, path, unclass(Sys.time()), length(searched)), as.list(searched))
    tell_worker()
  }
}

# What a forked child knows ends with it, so it leaves a note in the temporary folder that it shares with the worker.
tell_worker <- function() {
  if (Sys.getpid() == worker_process) {
    return()
  }
  unfinished <- tempfile(paste0("note", Sys.getpid()))
  saveRDS(loaded, unfinished)
  file.rename(unfinished, paste0(unfinished, ".loaded"))
}

hear_children <- function() {
  for (note in list.files(tempdir(), "[.]loaded$", full.names = TRUE)) {
    noted <- readRDS(note)
    unlink(note)
    loaded <<- c(loaded, noted[setdiff(names(noted), names(loaded))])
  }
}

note_compiled <- function(path) {
  if (is_users(path)) note_loaded(full_path(path), "", full_path(path), searched = character())
}

note_package <- function(folder, libraries = NULL) {
  name <- basename(folder)
  if (!name %in% c(packages_of_r, names(loaded)) && is_installed_package(folder)) {
    searched <- normalizePath(if (is.null(libraries)) .libPaths() else libraries, "/", mustWork = FALSE)
    note_loaded(name, name, normalizePath(dirname(folder), "/"), searched)
  }
}

# The function is changed in its namespace, so that base::source is seen as well as source.
watch <- function(namespace, name, argument, note) {
  watched <- get(name, namespace)
  body(watched) <- bquote({
    if (!missing(.(argument))) .(note)(.(argument))
    .(body(watched))
  })
  replace_in(namespace, name, watched)
}

watch_loading <- function() {
  for (name in c("source", "sys.source", "parse")) watch(baseenv(), name, quote(file), note_file)
  watch(baseenv(), "dyn.load", quote(x), note_compiled)
  for (package in names(compilers)) {
    when_loaded(package, function(name) watch(asNamespace(name), compilers[[name]], quote(file), note_compiled))
  }

  # R asks this function for a package's folder, whether for its code, its data or a file in it.
  find_package <- find.package
  replace_in(baseenv(), "find.package", function(package = NULL, lib.loc = NULL, ...) {
    folders <- find_package(package, lib.loc, ...)
    for (folder in folders) note_package(folder, lib.loc)
    folders
  })
  for (name in setdiff(loadedNamespaces(), packages_of_r)) find.package(name)
}

report_loaded <- function() {
  if (isNamespaceLoaded("parallel")) hear_children()
  for (path in files[seq_along(files) > length(reported_files)]) put("file", path)
  reported_files <<- files
  for (fields in loaded[seq_along(loaded) > reported_loaded]) do.call(put, c("loaded", fields))
  reported_loaded <<- length(loaded)
}
