spread <- 1.5

delta_IN_R <- function(studies, level) {
  centre <- median(sample(studies$yi, 20, replace = TRUE))
  c(estimate = centre, lower = centre - spread, upper = centre + spread)
}
