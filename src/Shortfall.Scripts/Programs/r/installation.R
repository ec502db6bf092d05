# Describes this installation of R, for a worker without a script.

# R was started without these files, in which a setting could make it run the user's code.
read_environment_files <- function() {
  site <- Sys.getenv("SHORTFALL_R_ENVIRON")
  if (!nzchar(site)) site <- file.path(R.home("etc"), "Renviron.site")
  user <- Sys.getenv("SHORTFALL_R_ENVIRON_USER")
  if (!nzchar(user)) user <- if (file.exists(".Renviron")) ".Renviron" else "~/.Renviron"
  paths <- normalizePath(c(site, user), mustWork = FALSE)
  for (path in paths[file.exists(paths)]) readRenviron(path)
  paths
}

# Unlike .libPaths(), this has the libraries that do not exist yet.
search_path <- function() {
  variables <- c(Sys.getenv("R_LIBS"), .expand_R_libs_env_var(Sys.getenv(c("R_LIBS_USER", "R_LIBS_SITE"))))
  folders <- path.expand(unlist(strsplit(variables, .Platform$path.sep, fixed = TRUE)))
  folders <- unlist(lapply(folders, function(folder) if (grepl("[*?]", folder)) Sys.glob(folder) else folder))
  setdiff(c(folders, .Library.site, .Library), c("", "NULL"))
}

describe_installation <- function() {
  connect()
  put("file", file.path(R.home("library"), "base", "DESCRIPTION"))
  put("file", file.path(R.home("bin"), "Rscript"))
  for (path in read_environment_files()) put("file", path)
  for (folder in search_path()) put("library", folder)
  put("results", 0L)
  send()
}
