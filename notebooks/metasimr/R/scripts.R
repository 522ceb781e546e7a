# Writes a function of the session as a script for --scripts, with all that it uses.
#
# The text depends only on the code and on the values that it uses. So running a cell again, in
# this session or another, gives the same script, and metasim sees the same method.

method_function <- "^((batch_)?(tau2|delta|prediction)|method)_([[:alnum:]_]+)$"
generator_function <- "^(batch_generate|generate|truth)_([[:alnum:]_]+)$"
any_function <- paste(method_function, generator_function, sep = "|")

script <- function(fn, name = NULL) {
  functions <- by_name(structure(list(fn), names = name), parent.frame())
  new_text(script_lines(functions[[1]], names(functions)))
}

# Gives each method a script of its own, and each generator one that it shares with its truth. So no
# change to one can touch the others.
write_scripts <- function(functions, folder) {
  functions <- functions[sort(as.character(names(functions)), method = "radix")]
  stems <- sub(generator_function, "generate_\\2", names(functions))
  vapply(unique(stems), function(stem) {
    own <- functions[stems == stem]
    write_utf8(unlist(Map(script_lines, own, names(own))), file.path(folder, paste0(stem, ".R")))
  }, "")
}

method_names <- function(functions) {
  unique(sub(method_function, "\\4", grep(method_function, names(functions), value = TRUE)))
}

has_generator <- function(functions) {
  any(grepl(generator_function, names(functions)))
}

# Returns a named list. A function without a name gets the one that it has for the caller.
by_name <- function(functions, caller) {
  functions <- as.list(c(functions))
  given <- if (is.null(names(functions))) character(length(functions)) else names(functions)
  names(functions) <- unlist(Map(function(fn, name) {
    if (!is.function(fn)) {
      refuse("functions: a ", class(fn)[[1]], " is not a function; a file goes in scripts =")
    }
    name <- if (nzchar(name)) name else name_of(fn, caller)
    if (length(name) != 1 || !grepl(any_function, name)) {
      refuse(
        "functions: each needs one name, tau2_NAME, delta_NAME, prediction_NAME, method_NAME, ",
        "generate_NAME or truth_NAME; ",
        "a list can give it, as in functions = list(delta_MINE = f)"
      )
    }
    name
  }, functions, given))
  if (anyDuplicated(names(functions))) {
    refuse("functions: two are named ", names(functions)[[anyDuplicated(names(functions))]])
  }
  functions
}

name_of <- function(fn, env) {
  if (identical(env, emptyenv())) {
    return(character())
  }
  candidates <- ls(env, pattern = any_function)
  found <- Filter(function(name) identical(get(name, env), fn), candidates)
  if (length(found) > 0) found else name_of(fn, parent.env(env))
}

script_lines <- function(fn, name) {
  needs <- new.env(parent = emptyenv())
  code <- tryCatch(
    value_code(fn, structure(list(fn), names = name), needs),
    metasim_bad_input = function(cause) {
      refuse("cannot make a script of ", name, ": ", conditionMessage(cause))
    }
  )
  # Attached in the session's order, the packages mask each other as they do there.
  attached <- rev(intersect(search(), needs$packages))
  c(sprintf("library(%s)", sub("^package:", "", attached)), assignment(name, code))
}

assignment <- function(name, code) {
  c(paste(deparse(as.name(name), backtick = TRUE), "<-", code[[1]]), code[-1])
}

# Returns lines of code that build an equal value. `visible` holds what the enclosing code defines,
# and `needs` collects the packages to attach.
value_code <- function(value, visible, needs) {
  if (is.function(value)) {
    code <- package_function_code(value)
    return(if (is.null(code)) closure_code(value, visible, needs) else code)
  }
  if (is.list(value) && any(rapply(list(unclass(value)), is.function))) {
    items <- lapply(unclass(value), function(item) c(value_code(item, visible, needs), ","))
    code <- c("`attributes<-`(list(", utils::head(unlist(items, use.names = FALSE), -1), "),")
    return(c(code, exact_code(attributes(value)), ")"))
  }
  exact_code(value)
}

# Uses decimals where they give the same bits back, and else hexadecimal numbers.
exact_code <- function(value) {
  for (numbers in c("digits17", "hexNumeric")) {
    control <- c("keepInteger", "keepNA", "niceNames", "showAttributes", "quoteExpressions")
    code <- deparse(value, width.cutoff = 80, control = c(control, numbers))
    copy <- tryCatch(eval(parse(text = code, keep.source = FALSE), baseenv()), error = identity)
    if (inherits(copy, "error")) {
      refuse("an object of class ", class(value)[[1]], " cannot be copied into a script")
    }
    if (identical(copy, value, ignore.environment = TRUE)) {
      break
    }
  }
  code
}

package_function_code <- function(fn) {
  home <- environment(fn)
  if (is.primitive(fn)) {
    deparse(fn)
  } else if (isNamespace(home)) {
    name <- Find(function(name) identical(get(name, home), fn), sort(ls(home), method = "radix"))
    if (!is.null(name)) package_object_code(name, home)
  }
}

package_object_code <- function(name, namespace) {
  sprintf("get(%s, asNamespace(\"%s\"))", deparse(name), getNamespaceName(namespace))
}

# Wraps the function in local(), with a copy of each outside value that it uses.
closure_code <- function(fn, visible, needs) {
  used <- outside_values(fn)
  needs$packages <- union(needs$packages, unlist(lapply(used, `[[`, "attached")))
  # What a package gives needs no definition, unless the enclosing code has taken its name.
  new <- Filter(function(use) {
    is_taken <- use$name %in% names(visible)
    if (is_taken) !identical(visible[[use$name]], use$value) else !use$on_search_path
  }, used)
  visible[names(new)] <- lapply(new, `[[`, "value")
  definitions <- lapply(new, function(use) {
    assignment(use$name, tryCatch(
      if (is.null(use$namespace)) {
        value_code(use$value, visible, needs)
      } else {
        package_object_code(use$name, use$namespace)
      },
      metasim_bad_input = function(cause) {
        refuse("it uses ", use$name, ": ", conditionMessage(cause))
      }
    ))
  })
  code <- function_code(fn)
  if (length(new) == 0) code else c("local({", paste0("  ", c(unlist(definitions), code)), "})")
}

function_code <- function(fn) {
  attributes(fn) <- NULL
  for (numbers in c("digits17", "hexNumeric")) {
    code <- deparse(fn, width.cutoff = 80, control = c("keepInteger", "keepNA", numbers))
    copy <- eval(parse(text = code, keep.source = FALSE), baseenv())
    if (identical(copy, fn, ignore.environment = TRUE)) {
      break
    }
  }
  code
}
