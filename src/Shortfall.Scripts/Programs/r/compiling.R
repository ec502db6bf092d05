# Decides when R compiles functions to byte code.

# Compiling the worker's own functions would take longer than it saves, so the compiler is on only for the user's code.
compiler_level <- compiler::enableJIT(0L)

with_compiler <- function(code) {
  compiler::enableJIT(compiler_level)
  on.exit(compiler_level <<- compiler::enableJIT(0L))
  code
}

compiled_names <- character()

# R compiles a function at its second call, and may then give another line for an error or a warning in it. So that
# every call gives the same line, the script's functions that this one names are compiled before the first.
compile_reachable <- function(name) {
  if (compiler_level == 0L || name %in% compiled_names) {
    return()
  }
  compiled_names <<- c(compiled_names, name)
  if (!is_plain_function(name)) {
    return()
  }
  original <- globalenv()[[name]]
  assign(name, tryCatch(compiler::cmpfun(original), error = function(error) original), globalenv())
  for (other in unique(all.names(body(original)))) compile_reachable(other)
}

is_plain_function <- function(name) {
  global <- globalenv()
  is_variable <- nzchar(name) && exists(name, global, inherits = FALSE) && !bindingIsActive(name, global)
  is_variable && !bindingIsLocked(name, global) && typeof(global[[name]]) == "closure" && !is.object(global[[name]])
}
