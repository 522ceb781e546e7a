# Loads the user's script, and tells metasim what it holds.

function_pattern <- "^((batch_)?(tau2|delta|prediction|method|generate)|truth)_"
loaded <- new.env()

# Every call starts from its own seed, with the kind of generator that the script had once loaded.
use_seed <- function(seed) {
  if (!identical(.GlobalEnv$.Random.seed[1], loaded$kind_code)) {
    suppressWarnings(do.call(RNGkind, as.list(loaded$kinds)))
  }
  set.seed(seed)
}

read_script <- function(path, keep_source = FALSE) {
  tryCatch(parse(path, keep.source = keep_source, encoding = "UTF-8"), error = function(error) {
    text <- sub("\n.*", "", sub(paste0(path, ":"), "", conditionMessage(error), fixed = TRUE))
    refuse("bad_script", sub("^([0-9]+):[0-9]+:", "line \\1: syntax error:", text))
  })
}

note_file <- function(file) {
  if (is.character(file) && file.exists(file)) {
    loaded$files <- union(loaded$files, normalizePath(file))
  }
}

run_script <- function(path) {
  loaded$statements <- read_script(path)
  places <- attr(read_script(path, TRUE), "srcref")
  for (name in c("source", "sys.source")) {
    tracer <- bquote(if (!missing(file)) .(note_file)(file))
    suppressMessages(trace(name, tracer, print = FALSE, where = baseenv()))
  }
  RNGkind("default", "default", "default")
  set.seed(0)
  for (i in seq_along(loaded$statements)) {
    tryCatch(eval(loaded$statements[[i]], globalenv()), error = function(error) {
      refuse("bad_script", "line ", places[[i]][1], ": ", conditionMessage(error))
    })
  }
  set.seed(0)
  loaded$kinds <- RNGkind()
  loaded$kind_code <- .GlobalEnv$.Random.seed[1]
}

is_call_to <- function(code, names) {
  is.call(code) && is.name(code[[1]]) && as.character(code[[1]]) %in% names
}

# Sends a default that is a constant, and otherwise only whether the parameter has one.
parameter_vector <- function(name, parameters) {
  if (identical(parameters[[name]], quote(expr = ))) return(encoded("required", name)) # nolint
  default <- parameters[[name]]
  arithmetic <- c("c", "(", "+", "-", "*", "/", "^", ":", "sqrt", "log", "rep", "seq")
  value <- if (all(all.names(default) %in% arithmetic)) try(eval(default, baseenv()), TRUE)
  is_plain <- is.vector(value) && is.atomic(value) && is.null(names(value)) && !is.complex(value)
  if (!is_plain || length(value) == 0 || anyNA(value)) return(encoded("optional", name))
  encoded(if (length(value) == 1) "key" else "vector", name, value)
}

send_signatures <- function() {
  for (name in sort(ls(globalenv(), pattern = function_pattern), method = "radix")) {
    if (is.function(globalenv()[[name]])) {
      parameters <- formals(args(globalenv()[[name]]))
      vectors <- lapply(names(parameters), parameter_vector, parameters)
      vectors[names(parameters) == "..."] <- list(encoded("rest", "..."))
      send_vectors("signature", c(list(encoded("function", name)), vectors))
    }
  }
}

code_text <- function(code) {
  text <- deparse(code, width.cutoff = 500, control = c("keepInteger", "keepNA", "digits17"))
  paste(text, collapse = " ")
}

# Sends a top-level statement without its comments, with the name that it defines, if that is all
# that it does. A function with a dot in its name may be an S3 method, which is called unnamed.
send_statement <- function(code, in_script) {
  if (is_call_to(code, c("library", "require"))) return()
  name <- if (is_call_to(code, c("<-", "=")) && is.name(code[[2]])) as.character(code[[2]]) else ""
  is_function <- nzchar(name) && is_call_to(code[[3]], "function")
  has_effects <- if (is_function) {
    grepl(".", name, fixed = TRUE)
  } else {
    nzchar(name) && any(all.names(code[[3]]) %in% c("<-", "=", "<<-", "assign", "options"))
  }
  if (has_effects) name <- ""
  if (in_script) send("former_statement", c(if (is_function) name else "", code_text(code)))
  if (!is_call_to(code, c("cat", "print", "message"))) send("statement", c(name, code_text(code)))
}

send_files <- function() {
  for (file in loaded$files) send("file", file)
  send("end")
}

send_description <- function() {
  for (code in loaded$statements) send_statement(code, TRUE)
  for (file in loaded$files) {
    for (code in tryCatch(read_script(file), error = function(error) NULL)) {
      send_statement(code, FALSE)
    }
  }
  send("software", c("R", as.character(getRversion())))
  for (package in sort(loadedNamespaces(), method = "radix")) {
    about <- suppressWarnings(utils::packageDescription(package))
    if (is.list(about) && !identical(about$Priority, "base")) {
      send("software", c(package, about$Version))
    }
  }
  send_files()
}
