# Calls the script's methods.

part_names <- c("estimate", "se", "lower", "upper", "p")

# Returns an answer as a list by part. c(estimate = coef(fit)) is named "estimate.intrcpt".
as_parts <- function(answer, count, place) {
  if (is.matrix(answer) && any(colnames(answer) %in% part_names)) answer <- asplit(answer, 2)
  given <- sub("[.].*", "", names(answer))
  if (!is.list(answer) && length(answer) == count && !any(given %in% part_names)) {
    answer <- list(answer)
    given <- "estimate"
  }
  if (length(given) == 0) {
    refuse("wrong_shape", described(answer), if (length(answer) > count) " without names", place)
  }
  if (!all(given %in% part_names) || anyDuplicated(given)) {
    names <- toString(names(answer), 80)
    refuse("wrong_shape", "a ", class(answer)[1], " with the names ", names, place)
  }
  for (i in seq_along(given)) {
    if (!is_numbers(answer[[i]]) || length(answer[[i]]) != count) {
      refuse("wrong_shape", described(answer[[i]]), " as its ", given[i], place)
    }
  }
  structure(as.list(answer), names = given)
}

# Returns an estimand and a part for each run of numbers. A bare NA is an answer without any.
answer_message <- function(answer, count, by_estimand) {
  if (!by_estimand) {
    entries <- list(as_parts(answer, count, ""))
    estimands <- ""
  } else if (is.atomic(answer) && is.null(names(answer)) && identical(is.na(answer), TRUE)) {
    return(list(words = character(), numbers = numeric()))
  } else {
    check_named(answer, "entry")
    estimands <- names(answer)
    entries <- lapply(estimands, function(x) as_parts(answer[[x]], count, paste(" for", x)))
  }
  list(
    words = rbind(rep(estimands, lengths(entries)), unlist(lapply(entries, names))),
    numbers = unlist(entries, use.names = FALSE)
  )
}

# Sends the answers of single replicates: in one message if they are alike, else one by one.
send_answers <- function(answers, warned, by_estimand) {
  message_of <- function(j) {
    tryCatch(answer_message(answers[[j]], 1, by_estimand), error = identity)
  }
  flat <- lapply(answers, unlist)
  if (length(answers) > 1 && !any(warned) && all_alike(flat, names) && all_alike(flat, length)) {
    first <- message_of(1)
    if (length(first$words) > 0 && all(vapply(flat, is.numeric, NA))) {
      by_replicate <- matrix(unlist(flat, use.names = FALSE), length(flat), byrow = TRUE)
      return(send("answer", first$words, c(FALSE, by_replicate)))
    }
  }
  for (j in seq_along(answers)) {
    one <- message_of(j)
    if (inherits(one, "error")) {
      send_error(one)
    } else {
      send("answer", one$words, c(warned[j], one$numbers))
    }
  }
}

# Returns a column that the function reads without having asked whether it is there. R gives NULL
# for it, which sums to 0. A function that has asked notices if it gets an empty vector instead.
column_lacking <- function(answer_for, studies) {
  read <- NULL
  answer_if_absent_is <- function(stand_in) {
    for (operator in c("$", "[[")) {
      registerS3method(operator, "metasim_trial", function(x, name, ...) {
        class(x) <- setdiff(class(x), "metasim_trial")
        value <- do.call(.Generic, list(x, name, ...))
        in_script <- identical(topenv(parent.frame()), globalenv())
        if (!is.null(value) || !is.character(name) || !in_script) return(value)
        read <<- c(read, name)
        stand_in
      })
    }
    class(studies) <- c("metasim_trial", oldClass(studies))
    tryCatch(suppressWarnings(answer_for(studies)), error = function(error) NA)
  }
  with_null <- answer_if_absent_is(NULL)
  if (is.null(read) || !identical(with_null, answer_if_absent_is(numeric()))) return(NULL)
  code <- paste(vapply(loaded$statements, code_text, ""), collapse = " ")
  asking <- "(is\\.null|length|NROW)\\([^()]*\\b\\Q%1$s\\E\\b|(?<!\\[)\"\\Q%1$s\\E\""
  Find(function(name) !grepl(sprintf(asking, name), code, perl = TRUE), read)
}

serve_method <- function(request) {
  name <- request$call$name
  seeds <- request$call$seeds
  rows <- request$call$rows
  is_batch <- startsWith(name, "batch_")
  by_estimand <- grepl("^(batch_)?method_", name)
  method <- globalenv()[[name]]
  offered <- list(level = request$call$level, seed = quote(seed), design = request$key)
  by_place <- list(quote(method), quote(studies), request$call$level)
  call <- as.call(c(
    by_place[seq_len(1 + request$call$by_place)], offered[request$call$by_name], request$argument
  ))
  starts <- cumsum(rows) - rows
  columns <- request$column
  frame <- list(names = names(columns), class = "data.frame")

  studies_of <- function(chosen) {
    cells <- starts[chosen[1]] + seq_len(sum(rows[chosen]))
    studies <- lapply(columns, `[`, cells)
    if (is_batch) return(lapply(studies, matrix, nrow = length(chosen), byrow = TRUE))
    attributes(studies) <- c(frame, list(row.names = .set_row_names(length(cells))))
    studies
  }

  answer_for <- function(studies, chosen) {
    seed <- seeds[chosen]
    use_seed(seed[1])
    eval(call)
  }

  if (request$call$mode == "together") {
    all <- seq_along(rows)
    # Neither a warning nor a random draw can be put down to one row of a batch.
    warned <- FALSE
    answer <- withCallingHandlers(answer_for(studies_of(all), all), warning = function(warning) {
      warned <<- TRUE
    })
    after <- .GlobalEnv$.Random.seed
    use_seed(seeds[1])
    if (!identical(after, .GlobalEnv$.Random.seed)) refuse("not_at_once", "drew")
    if (warned) refuse("not_at_once", "warned")
    message <- answer_message(answer, length(rows), by_estimand)
    return(send("answer", message$words, c(FALSE, message$numbers)))
  }
  if (request$call$mode == "trial") {
    lacking <- column_lacking(function(studies) answer_for(studies, 1), studies_of(1))
    if (!is.null(lacking)) refuse("lacks_column", lacking)
  }

  warned <- logical(length(rows))
  call_in_turn(
    length(rows), request$call$mode != "in_turn",
    call_one = function(j) answer_for(studies_of(j), j),
    send_some = function(answers, places) send_answers(answers, warned[places], by_estimand),
    on_warning = function(j) warned[j] <<- TRUE,
    on_error = function(error, j) send_error(error, warned[j])
  )
}
