# The results of a study: its tables as frames, and the commands that read them.

table_queries <- c(
  summary = "FROM summary ORDER BY scenario_id, estimand, method, measure, reference",
  scenarios = "FROM scenarios ORDER BY scenario_id",
  replicates = "FROM replicates ORDER BY scenario_id, replicate, estimand, method"
)

# This masks base R's open, so a connection is passed on to base::open.
open <- function(con, ...) {
  if (is.character(con)) open_results(con, ...) else base::open(con, ...)
}

open_results <- function(con, ...) {
  if (!is_text(con)) {
    refuse("open takes one results folder")
  }
  is_local <- !grepl("^[[:alpha:]][[:alnum:]+.-]+:/", con)
  location <- if (is_local) normalizePath(con, mustWork = FALSE) else con
  manifest <- if (is_local) finished_manifest(location)
  common <- list(...)

  # Refuses to mix what was opened with what a later run has put in its place.
  call <- function(caller, command, options, arguments = NULL) {
    if (is_local && !identical(finished_manifest(location)$files, manifest$files)) {
      refuse("a later run has changed ", location, "; open it again")
    }
    caller(command, c(location, arguments), c(common, options))
  }
  results <- list2env(c(
    list(location = location, manifest = manifest, study = manifest$study, replay_with = list()),
    results_commands(call, location, function() results$replay_with)
  ), parent = emptyenv())
  structure(results, class = "metasim_results")
}

# `replay_with` gives the functions and scripts of `run`, of which replay needs the generator.
results_commands <- function(call, location, replay_with) {
  list(
    sql = function(query) {
      frame <- call(call_for_frame, "query", list(), query)
      # JSON has no place for the columns of a table without rows.
      if (ncol(frame) > 0) {
        return(frame)
      }
      header <- call(call_command, "query", list(format = "csv"), query)
      utils::read.csv(text = header, check.names = FALSE)
    },
    figure = function(estimand, measure, out = NULL, ...) {
      chosen <- list(estimand = estimand, measure = measure, ...)
      chosen[["quiet"]] <- !isFALSE(chosen[["quiet"]])
      new_figure(function(file) call(call_command, "figure", c(chosen, out = file)), out)
    },
    table = function(estimand, measure, ..., format = NULL, out = NULL) {
      chosen <- list(estimand = estimand, measure = measure, ...)
      if (is.null(c(format, out))) {
        return(call(call_for_frame, "table", chosen))
      }
      printed <- call(call_command, "table", c(chosen, format = format, out = out))
      if (is.null(out)) new_text(printed) else invisible(out)
    },
    describe = function(...) new_text(call(call_command, "describe", list(...))),
    report = function(...) {
      call(call_command, "report", list(...))
      file.path(location, "report", "index.html")
    },
    replay = function(replicate, scenario = NULL, ..., functions = replay_with()$functions) {
      functions <- by_name(functions, parent.frame())
      if (is.numeric(replicate) && length(replicate) > 1 && all(diff(replicate) == 1)) {
        replicate <- paste(as_text(range(replicate)), collapse = "-")
      }
      options <- list(replicate = replicate, scenario = unname(scenario), ...)
      options <- utils::modifyList(list(scripts = replay_with()$scripts), options)
      with_scratch_folder(function(folder) {
        call(call_for_frame, "replay", with_scripts(options, functions, folder))
      })
    }
  )
}

finished_manifest <- function(folder) {
  file <- file.path(folder, "manifest.json")
  if (!file.exists(file)) {
    refuse(folder, " is not a results folder: it has no manifest.json")
  }
  manifest <- tryCatch(jsonlite::read_json(file), error = function(cause) NULL)
  if (!is.list(manifest) || is.null(manifest[["format_version"]])) {
    refuse(file, " is not a manifest of metasim")
  }
  if (!isTRUE(manifest[["complete"]])) {
    refuse(folder, " holds a run that has not finished; repeat its 'run' command to carry on")
  }
  manifest
}

# A table is read when it is first used.
`[[.metasim_results` <- function(x, i, ...) {
  if (!exists(i, x)) {
    if (!i %in% names(table_queries)) {
      refuse("results have no '", i, "'; they have ", toString(.DollarNames(x)))
    }
    assign(i, get("sql", x)(table_queries[[i]]), x)
  }
  get(i, x)
}

`$.metasim_results` <- function(x, name) {
  x[[name]]
}

.DollarNames.metasim_results <- function(x, pattern = "") { # nolint: object_name_linter.
  grep(pattern, union(names(table_queries), ls(x)), value = TRUE)
}

print.metasim_results <- function(x, ...) {
  if (!is.null(x$manifest)) {
    counts <- formatC(c(x$manifest$scenarios, x$study$replicates), format = "d", big.mark = ",")
    cat(sprintf("%s: %s scenarios of %s replicates\n", x$study$name, counts[[1]], counts[[2]]))
  }
  cat("The results are in ", x$location, "\n", sep = "")
  invisible(x)
}
