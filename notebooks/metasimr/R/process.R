# Starts a command, shows its progress, raises its error, and stops it on an interrupt.

seconds_to_stop <- 30

# Calls `action` with a folder for the files of one command.
with_scratch_folder <- function(action) {
  folder <- tempfile("metasim-call-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  # Without a locale, R would write a letter beyond ASCII as a code such as <U+00E9>.
  if (has_no_locale()) {
    suppressWarnings(Sys.setlocale("LC_CTYPE", "C.UTF-8"))
    on.exit(Sys.setlocale("LC_CTYPE", "C"), add = TRUE)
  }
  action(folder)
}

has_no_locale <- function() {
  Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")
}

# Runs a command, and returns what `read` makes of the file that holds its output.
# With the option `quiet`, only warnings are shown.
call_command <- function(command, arguments, options, stdin = NULL, read = read_utf8) {
  quiet <- isTRUE(options[["quiet"]])
  options[["quiet"]] <- NULL
  with_scratch_folder(function(folder) {
    line <- c(command, flags(options), "--", arguments)
    output <- file.path(folder, "output")
    process <- processx::process$new(
      find_launcher(), line,
      stdin = stdin, stdout = output, stderr = "|",
      env = command_environment(), encoding = "UTF-8", supervise = TRUE
    )
    on.exit(stop_process(process))
    error <- follow(process, quiet)
    status <- process$get_exit_status()
    if (status != 0) {
      fail(
        if (nzchar(error)) error else paste("metasim", command, "ended with status", status),
        class = if (status == 2) "metasim_bad_input"
      )
    }
    read(output)
  })
}

# Lets scripts run in this R, with its libraries, and asks for a bar where one can show.
command_environment <- function() {
  # With METASIM_CALLER, messages name this package's arguments in place of the command's options.
  variables <- c("current", METASIM_CALLER = "r", METASIM_JAVA_OPTS = paste(
    if (interactive()) "-Dmetasim.terminal=true", Sys.getenv("METASIM_JAVA_OPTS")
  ))
  if (!nzchar(Sys.getenv("METASIM_RSCRIPT"))) {
    variables[["METASIM_RSCRIPT"]] <- file.path(R.home("bin"), "Rscript")
    variables[["R_LIBS"]] <- paste(.libPaths(), collapse = .Platform$path.sep)
  }
  variables
}

# Passes the command's standard error on as messages, but returns its error message.
follow <- function(process, quiet) {
  show <- line_printer(quiet)
  on.exit(show(""))
  error <- character()
  unfinished <- ""
  while (process$is_incomplete_error()) {
    process$poll_io(200)
    # A line of text ends in a line feed, and a state of the bar in the code to erase a line.
    received <- paste0(unfinished, process$read_error())
    lines <- regmatches(received, gregexpr("(?s).*?(\n|\033\\[K)", received, perl = TRUE))[[1]]
    unfinished <- substring(received, sum(nchar(lines)) + 1)
    for (line in without_scratch_files(lines)) {
      if (length(error) > 0 || startsWith(line, "error: ")) {
        error <- c(error, line)
      } else {
        show(line)
      }
    }
  }
  process$wait()
  trimws(sub("^error: ", "", paste(error, collapse = "")))
}

# The command's messages name the files that this package made for it, which the user never sees.
without_scratch_files <- function(lines) {
  lines <- gsub("\\S*/metasim-call-\\w+/study\\.yaml(, line \\d+)?", "the study", lines)
  gsub("[^ '\"(]*/metasim-call-\\w+/", "", lines)
}

# Writes over the last bar with spaces, since not every console knows the code to erase a line.
replace_bar <- function(bar, last_width) {
  if (nzchar(bar) || last_width > 0) {
    message("\r", formatC(bar, width = -last_width), if (!nzchar(bar)) "\r", appendLF = FALSE)
  }
}

# Returns a function that shows a line of text or a state of the bar.
line_printer <- function(quiet) {
  bar_width <- 0
  function(line) {
    if (quiet && !startsWith(line, "warning: ")) {
      return()
    }
    is_bar <- endsWith(line, "\033[K")
    bar <- if (is_bar) trimws(sub("\033[K", "", line, fixed = TRUE)) else ""
    replace_bar(bar, bar_width)
    bar_width <<- nchar(bar)
    if (!is_bar && nzchar(line)) {
      message(line, appendLF = FALSE)
    }
  }
}

# Lets the command leave its folder in order. A second interrupt kills it at once.
stop_process <- function(process) {
  on.exit(process$kill())
  if (process$is_alive()) {
    sigterm <- 15L
    process$signal(sigterm)
    process$wait(1000 * seconds_to_stop)
  }
}
