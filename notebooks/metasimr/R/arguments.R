# Turns R values into what the command line takes: options, a study file and a data file.

# Writes named arguments as options: TRUE is a switch, a vector is A,B, and names give KEY=VALUE.
flags <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    refuse("every option needs a name, as in replicates = 100")
  }
  written <- Map(function(name, value) {
    flag <- paste0("--", chartr("_", "-", name))
    if (isTRUE(value)) {
      flag
    } else if (length(value) > 0 && !isFALSE(value)) {
      paste0(flag, "=", option_values(name, value))
    }
  }, names(options), options)
  as.character(unlist(written))
}

option_values <- function(name, value) {
  texts <- lapply(value, as_text)
  if (!is.null(names(value)) && all(nzchar(names(value)))) {
    return(paste0(rep(names(value), lengths(texts)), "=", unlist(texts)))
  }
  texts <- sub("^~/", path.expand("~/"), unlist(texts))
  # A study's name, or the value in a KEY=VALUE, may hold a comma. Each gets an option of its own.
  if (name == "drop" || any(grepl("=", texts, fixed = TRUE))) texts else commas(texts)
}

commas <- function(texts) {
  paste(texts, collapse = ",")
}

# With 15 digits, 3 * 0.1 is the 0.3 that a study file would have.
as_text <- function(values) {
  if (is.list(values)) {
    return(vapply(values, function(vector) commas(as_text(vector)), ""))
  }
  if (is.logical(values)) {
    return(tolower(values))
  }
  if (!is.numeric(values)) {
    return(as.character(values))
  }
  values <- as.double(values)
  sprintf(ifelse(is.finite(values) & values == round(values), "%.0f", "%.15g"), values)
}

# Returns the path of a study file. A list is written into the folder as JSON, which is YAML.
study_file <- function(study, folder) {
  if (is_text(study)) {
    return(path.expand(study))
  }
  if (!is.list(study)) {
    refuse("a study is a path or a list, not a ", class(study)[[1]])
  }
  file <- file.path(folder, "study.yaml")
  write_utf8(jsonlite::toJSON(plain(study), auto_unbox = TRUE, json_verbatim = TRUE), file)
}

# Keeps numbers, truth values and text apart, since a generator gets them as they are.
plain <- function(value) {
  if (is.data.frame(value)) {
    lapply(seq_len(nrow(value)), function(row) plain(block(value, row)))
  } else if (is.list(value) || !is.null(names(value)) || length(value) != 1) {
    lapply(Filter(Negate(is.null), as.list(value)), plain)
  } else if ((is.numeric(value) || is.logical(value)) && is.finite(value)) {
    structure(as_text(value), class = "json")
  } else {
    as_text(value)
  }
}

# Makes a block of one scenario: a vector in a cell is one value, and NA is none.
block <- function(frame, row) {
  cells <- Filter(function(cell) length(cell) != 1 || !is.na(cell), lapply(frame, `[[`, row))
  lapply(cells, function(cell) if (length(cell) > 1) list(cell) else cell)
}

# Writes a frame as CSV with every digit. Row names that are text name the studies.
write_frame <- function(frame, file) {
  frame <- as.data.frame(frame, check.names = FALSE)
  columns <- as.list(frame)
  if (is.character(attr(frame, "row.names")) && !"study" %in% names(frame)) {
    columns <- c(list(study = row.names(frame)), columns)
  }
  rows <- do.call(paste, c(unname(lapply(columns, csv_cells)), sep = ","))
  write_utf8(c(commas(csv_cells(names(columns))), rows), file)
}

csv_cells <- function(values) {
  if (is.numeric(values)) {
    values <- as.double(values)
    cells <- sprintf("%.15g", values)
    # A number such as 0.1 keeps its short form, in which `where` and the messages name it.
    inexact <- is.finite(values)
    inexact[inexact] <- exact_numbers(cells[inexact]) != values[inexact]
    cells[inexact] <- sprintf("%.17g", values[inexact])
  } else {
    cells <- sprintf("\"%s\"", gsub("\"", "\"\"", enc2utf8(as.character(values)), fixed = TRUE))
  }
  replace(cells, is.na(values), "")
}

# Reads numbers as Java does. R's own as.double can be off in the last bit.
exact_numbers <- function(texts) {
  as.double(unlist(jsonlite::parse_json(paste0("[", commas(texts), "]"))))
}

is_text <- function(value) {
  is.character(value) && length(value) == 1
}

write_utf8 <- function(lines, file) {
  writeLines(enc2utf8(as.character(lines)), file, useBytes = TRUE)
  file
}

read_utf8 <- function(file) {
  readLines(file, encoding = "UTF-8", warn = FALSE)
}
