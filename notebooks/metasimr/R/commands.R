# The commands that take a study or a user's data.

run <- function(study, out = NULL, ..., functions = NULL) {
  functions <- by_name(functions, parent.frame())
  options <- list(out = out, ...)
  printed <- call_on_study(call_command, "run", study, functions, options)
  if (isTRUE(options[["quiet"]])) {
    for (failure in grep(" failed in [0-9]", printed, value = TRUE)) message("warning: ", failure)
  } else {
    overview <- grep("^  (Figures|Numbers): ", printed, value = TRUE, invert = TRUE)
    message(trimws(paste(overview, collapse = "\n")))
  }
  results <- open(if (is.null(out)) folder_named_in(printed) else out)
  if (has_generator(functions) || !is.null(options[["scripts"]])) {
    results$replay_with <- list(functions = functions, scripts = options[["scripts"]])
  }
  if (length(functions) > 0) {
    warn_of_unused(method_names(functions), results)
  }
  invisible(results)
}

plan <- function(study, ..., functions = NULL) {
  call_on_study(call_for_frame, "plan", study, by_name(functions, parent.frame()), list(...))
}

analyze <- function(data, ..., functions = NULL) {
  analyze_with(data, by_name(functions, parent.frame()), list(...))
}

advise <- function(data, ..., functions = NULL) {
  call_on_data("advise", data, by_name(functions, parent.frame()), list(...))
}

forest_plot <- function(data, out = NULL, ..., functions = NULL) {
  plot_of_analyze("plot", data, out, by_name(functions, parent.frame()), list(...))
}

funnel_plot <- function(data, out = NULL, ..., functions = NULL) {
  plot_of_analyze("funnel", data, out, by_name(functions, parent.frame()), list(...))
}

plot_of_analyze <- function(option, data, out, functions, options) {
  new_figure(function(file) analyze_with(data, functions, replace(options, option, file)), out)
}

list_methods <- function(..., functions = NULL) {
  functions <- by_name(functions, parent.frame())
  options <- list(...)
  with_scratch_folder(function(folder) {
    call_for_frame("methods", NULL, with_scripts(options, functions, folder))
  })
}

analyze_with <- function(data, functions, options) {
  if (length(functions) > 0 && is.null(options[["methods"]])) {
    options[["methods"]] <- c("paper", method_names(functions))
  }
  call_on_data("analyze", data, functions, options)
}

call_on_study <- function(caller, command, study, functions, options) {
  # Without methods, the user's run beside the paper's; or alone, on a generator's data.
  if (length(method_names(functions)) > 0 && is.list(study) && is.null(study[["methods"]])) {
    study[["methods"]] <- c(if (!has_generator(functions)) "paper", method_names(functions))
  }
  with_scratch_folder(function(folder) {
    caller(command, study_file(study, folder), with_scripts(options, functions, folder))
  })
}

call_on_data <- function(command, data, functions, options) {
  with_scratch_folder(function(folder) {
    options <- with_scripts(options, functions, folder)
    if (is_text(data)) {
      call_for_frame(command, path.expand(data), options)
    } else {
      call_for_frame(command, "-", options, write_frame(data, file.path(folder, "data.csv")))
    }
  })
}

with_scripts <- function(options, functions, folder) {
  options[["scripts"]] <- unname(c(options[["scripts"]], write_scripts(functions, folder)))
  options
}

folder_named_in <- function(printed) {
  pattern <- "^.* The results are in (.+)$|^(.+) already holds this study.*$"
  line <- grep(pattern, printed, value = TRUE)
  if (length(line) == 0) {
    fail("the run did not say where its results are; name their folder with out =")
  }
  folder <- sub(pattern, "\\1\\2", line[[1]])
  # Unmarked, its bytes name the folder even where R has no locale.
  if (has_no_locale()) Encoding(folder) <- "unknown"
  folder
}

# Warns of a function that the study names in no way: as MINE, HKSJ_MINE or MINE(0.2).
warn_of_unused <- function(names, results) {
  methods <- if (is.null(results$study)) {
    results$sql("SELECT DISTINCT method FROM summary")$method
  } else {
    unlist(results$study$methods)
  }
  methods <- sub("\\(.*", "", methods)
  for (name in names) {
    if (!any(endsWith(toupper(paste0("_", methods)), toupper(paste0("_", name))))) {
      warning(name, " did not run; add it to the study's methods", call. = FALSE)
    }
  }
}
