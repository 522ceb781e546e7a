# Calls the script's generators and their truths.

# Returns the data and the truth of one call, and how many attempts it took.
draw <- function(call, seed, most_attempts) {
  use_seed(seed)
  for (attempt in seq_len(most_attempts)) {
    studies <- eval(call, list(seed = seed), globalenv())
    truth <- NULL
    if (is.list(studies) && !inherits(studies, "data.frame") && "studies" %in% names(studies)) {
      truth <- studies$truth
      studies <- studies$studies
    }
    if (!is.null(studies)) return(list(studies, truth, attempt))
    seed <- sample.int(.Machine$integer.max, 1)
  }
  refuse("wrong_shape", "NULL in all of ", format(most_attempts, big.mark = ","), " attempts")
}

# Takes one number for each true value, or one for each replicate.
truth_vectors <- function(truth, count) {
  if (length(truth) > 0) check_named(truth, "true value")
  lapply(names(truth), function(name) {
    value <- truth[[name]]
    if (!is_numbers(value) || !length(value) %in% c(1, count)) {
      refuse("wrong_shape", described(value), " as the truth of ", name)
    }
    encoded("truth", name, rep_len(as.double(value), count))
  })
}

# Takes each column as a list of pieces, and how long each piece of each column is.
send_frames <- function(columns, sizes, truths, attempts) {
  for (name in names(columns)) {
    piece <- columns[[name]][[1]]
    if (!(is.factor(piece) || is.numeric(piece) || is.logical(piece) || is.character(piece))) {
      refuse("wrong_shape", "a ", class(piece)[1], " as the column ", name)
    }
    if (!identical(sizes[[name]], sizes[[1]])) {
      refuse(
        "wrong_shape", "ragged columns: ", names(columns)[1], " has ", sizes[[1]][1],
        " values, but ", name, " has ", sizes[[name]][1]
      )
    }
  }
  cells <- lapply(names(columns), function(name) {
    encoded("column", name, unlist(columns[[name]], use.names = FALSE))
  })
  counts <- list(encoded("call", "rows", sizes[[1]]), encoded("call", "attempts", attempts))
  send_vectors("frames", c(counts, cells, truths))
}

# Sends replicates in one message. It stops before that unless their columns are alike.
send_replicates <- function(drawn) {
  frames <- lapply(drawn, .subset2, 1)
  truths <- lapply(drawn, .subset2, 2)
  if (is.matrix(frames[[1]])) frames <- lapply(frames, as.data.frame)
  if (!is.list(frames[[1]])) refuse("wrong_shape", described(frames[[1]]))
  check_named(frames[[1]], "column")
  stopifnot(all_alike(frames, names), all_alike(frames, is.list), all_alike(truths, names))
  columns <- lapply(seq_along(frames[[1]]), function(i) lapply(frames, .subset2, i))
  names(columns) <- names(frames[[1]])
  for (pieces in columns) {
    stopifnot(all_alike(pieces, class), !is.factor(pieces[[1]]) || all_alike(pieces, levels))
  }
  truth <- lapply(if (is.null(unlist(truths))) truths[1] else truths, truth_vectors, 1)
  by_name <- lapply(seq_along(truth[[1]]), function(i) {
    encoded("truth", names(truths[[1]])[i], vapply(truth, function(one) one[[i]]$numbers, 0))
  })
  send_frames(columns, lapply(columns, lengths), by_name, vapply(drawn, .subset2, 0L, 3))
}

send_batch <- function(drawn, count) {
  check_named(drawn[[1]], "column")
  for (name in names(drawn[[1]])) {
    column <- drawn[[1]][[name]]
    if (!is.matrix(column) || nrow(column) != count) {
      refuse("wrong_shape", "no matrix of ", count, " rows as the column ", name)
    }
  }
  columns <- lapply(drawn[[1]], function(column) list(t(column)))
  sizes <- lapply(drawn[[1]], function(column) rep(ncol(column), count))
  send_frames(columns, sizes, truth_vectors(drawn[[2]], count), rep(drawn[[3]], count))
}

serve_generator <- function(request) {
  name <- request$call$name
  seeds <- request$call$seeds
  count <- request$call$count
  is_batch <- startsWith(name, "batch_")
  call <- as.call(c(
    as.name(name), if (is_batch) count, request$key,
    list(seed = quote(seed))[request$call$by_name]
  ))
  if (startsWith(name, "truth_")) {
    use_seed(seeds)
    truth <- eval(call, list(seed = seeds), globalenv())
    check_named(truth, "true value")
    return(send_vectors("frames", truth_vectors(truth, 1)))
  }
  if (is_batch) return(send_batch(draw(call, seeds, request$call$most_attempts), count))

  most_attempts <- request$call$most_attempts
  call_in_turn(
    length(seeds), request$call$mode == "singly",
    call_one = function(j) draw(call, seeds[j], most_attempts),
    send_some = function(drawn, places) {
      if (inherits(try(send_replicates(drawn), TRUE), "try-error")) {
        for (one in drawn) send_replicates(list(one))
      }
    },
    on_warning = identity,
    on_error = function(error, j) stop(error)
  )
}
