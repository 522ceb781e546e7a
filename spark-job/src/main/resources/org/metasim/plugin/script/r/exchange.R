# The worker's messages to and from metasim. Message.java and NamedVector.java describe them.

tags <- c(
  answer = 1L, frames = 2L, failure = 3L, wrong_shape = 4L, lacks_column = 5L, not_at_once = 6L,
  bad_script = 7L, fault = 8L, signature = 9L, statement = 10L, former_statement = 11L, file = 12L,
  software = 13L, end = 14L, started = 1835365473L
)
machine_pattern <- paste(
  "cannot allocate", "memory (exhausted|limit)", "C stack usage",
  "cannot open (the connection|file)", "unable to load shared object", "namespace load failed",
  sep = "|"
)

# A connection is opened for each message, as the script may call closeAllConnections().
send <- function(kind, words = character(), numbers = numeric()) {
  text <- writeBin(enc2utf8(as.character(words)), raw(), useBytes = TRUE)
  header <- writeBin(c(tags[[kind]], length(text), length(numbers)), raw(), endian = "little")
  connection <- file("/dev/fd/4", "wb", raw = TRUE)
  writeBin(c(header, text, writeBin(as.double(numbers), raw(), endian = "little")), connection)
  close(connection)
}

# Returns a vector as the words and the numbers that stand for it in a message.
encoded <- function(role, name, values = numeric()) {
  type <- if (is.factor(values)) "factor" else typeof(values)
  if (type == "character") values <- factor(values, unique(values))
  texts <- levels(values)
  list(
    words = c(role, name, type, sprintf("%d", c(length(values), length(texts))), texts),
    numbers = as.double(unclass(values))
  )
}

send_vectors <- function(kind, vectors) {
  joined <- function(part) unlist(lapply(vectors, `[[`, part), use.names = FALSE)
  send(kind, joined("words"), joined("numbers"))
}

# Returns the next request: for each role, a list of its vectors by name. Quits after the last.
receive <- function() {
  connection <- file("/dev/fd/3", "rb", raw = TRUE)
  on.exit(close(connection))
  sizes <- readBin(connection, "integer", 3, endian = "little")
  if (length(sizes) < 3) quit(save = "no")
  text <- readBin(connection, "raw", sizes[2])
  numbers <- readBin(connection, "double", sizes[3], endian = "little")
  words <- readBin(text, "character", sum(text == 0))
  Encoding(words) <- "UTF-8"
  request <- list()
  word <- 0
  number <- 0
  while (word < length(words)) {
    head <- words[word + 1:5]
    values <- numbers[number + seq_len(as.integer(head[4]))]
    texts <- words[word + 5 + seq_len(as.integer(head[5]))]
    role <- if (head[1] == "vector") "key" else head[1]
    if (is.null(request[[role]])) request[[role]] <- list()
    request[[role]][[head[2]]] <- switch(head[3],
      character = texts[values],
      factor = factor(texts[values], texts),
      as.vector(values, head[3])
    )
    word <- word + 5 + length(texts)
    number <- number + length(values)
  }
  request
}

refuse <- function(kind, ...) {
  stop(errorCondition(paste0(...), kind = kind, class = "metasim_refusal"))
}

# Says whether an error comes from the studies, or from the script or the machine.
send_error <- function(error, warned = FALSE) {
  text <- paste(conditionMessage(error), collapse = " ")
  kind <- if (inherits(error, "metasim_refusal")) {
    error$kind
  } else if (grepl("there is no package called|^Please install the '.*' package", text)) {
    "bad_script"
  } else if (grepl(machine_pattern, text)) {
    "fault"
  } else {
    "failure"
  }
  send(kind, text, warned)
}

described <- function(value) {
  if (is.null(value)) "NULL" else paste0("a ", class(value)[1], " of length ", length(value))
}

is_numbers <- function(value) is.numeric(value) || is.logical(value) && all(is.na(value))

check_named <- function(values, what) {
  given <- names(values)
  if (length(given) == 0 || !all(nzchar(given)) || anyDuplicated(given)) {
    refuse("wrong_shape", described(values), " without a different name for each ", what)
  }
}

all_alike <- function(values, feature) length(unique(lapply(values, feature))) == 1

# Makes a call for each replicate. A message costs more than a quick function does, so the results
# go out together: twice a second and before an error, unless each is wanted singly.
call_in_turn <- function(count, singly, call_one, send_some, on_warning, on_error) {
  results <- vector("list", count)
  sent <- 0
  j <- 0
  while (sent < count) {
    due <- if (singly) -Inf else proc.time()[[3]] + 0.5
    error <- tryCatch(error = identity, withCallingHandlers(
      repeat {
        j <- j + 1
        results[j] <- list(call_one(j))
        if (j == count || proc.time()[[3]] > due) break
      },
      warning = function(warning) on_warning(j)
    ))
    places <- sent + seq_len(j - sent - !is.null(error))
    if (length(places) > 0) send_some(results[places], places)
    if (!is.null(error)) on_error(error, j)
    sent <- j
  }
}
