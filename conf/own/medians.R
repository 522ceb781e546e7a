# Studies that report only a median and quartiles. The outcome has the median 5, whatever its shape.
generate_QUARTILES <- function(k, n, shape) {
  outcome <- switch(shape,
    normal = function() rnorm(n, 5, 2),
    skewed = function() rlnorm(n, log(5), 0.8)
  )
  quartiles <- replicate(k, sort.int(outcome())[ceiling(n * c(0.25, 0.5, 0.75))])
  # The usual way to a mean and its variance, which takes the outcome to be normal.
  sd <- (quartiles[3, ] - quartiles[1, ]) / 1.349
  data.frame(middle = quartiles[2, ], yi = colMeans(quartiles), vi = sd^2 / n)
}

# The built-in methods estimate the mean, as delta.
truth_QUARTILES <- function(shape) {
  list(delta = if (shape == "skewed") 5 * exp(0.8^2 / 2) else 5, median = 5)
}

# The median of the medians, with the interval of the sign test.
method_MEDIANS <- function(studies, level) {
  sorted <- sort.int(studies$middle)
  k <- length(sorted)
  rank <- qbinom((1 - level) / 2, k, 0.5)
  limits <- if (rank > 0) sorted[c(rank, k + 1 - rank)] else c(-Inf, Inf)
  list(median = c(estimate = median(sorted), lower = limits[1], upper = limits[2]))
}
