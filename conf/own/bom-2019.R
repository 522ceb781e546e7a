# Bom and Rachinger (2019): each study estimates a regression slope, and omits a second predictor
# whose coefficient makes its true effect differ from delta.
slopes <- function(n, delta, tau2) {
  theta <- rnorm(length(n), delta, sqrt(tau2))
  error <- 12 + 3 * (theta - delta)^2
  # The predictor is uniform. A gamma has the first two moments of its sum of squares.
  spread <- 2 / (n - 1) - 1.2 / n
  squares <- (n - 1) * rgamma(length(n), 1 / spread, scale = spread)
  list(
    yi = rnorm(length(n), theta, sqrt(error / squares)),
    vi = error * rchisq(length(n), n - 2) / ((n - 2) * squares)
  )
}

# The first places, a share of the k, are drawn again until they are significant and positive.
generate_BOM <- function(k, delta, tau2, share) {
  sizes <- c(62, 125, 250, 500, 1000)
  n <- rep_len(sizes, k)
  needed <- ifelse(seq_len(k) <= k * share, rep_len(qt(0.975, sizes - 2), k), -Inf)
  yi <- vi <- numeric(k)
  open <- seq_len(k)
  while (length(open) > 0) {
    # R is slow on short vectors, so the last places get several attempts at once. One that
    # succeeds fills its place.
    places <- rep(open, min(20, ceiling(100 / length(open))))
    drawn <- slopes(n[places], delta, tau2)
    published <- drawn$yi / sqrt(drawn$vi) > needed[places]
    yi[places[published]] <- drawn$yi[published]
    vi[places[published]] <- drawn$vi[published]
    open <- open[vi[open] == 0]
  }
  list2DF(list(yi = yi, vi = vi))
}
