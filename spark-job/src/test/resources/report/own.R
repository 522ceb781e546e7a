# A generator whose factors have names that metasim also uses, and a method that fails and warns.
generate_G <- function(n_per_arm, shape, shown, weights, q = 0.3, failed = 1, se = 2, i2 = 0.5) {
  if (runif(1) < 0.2) {
    return(NULL)
  }
  data.frame(yi = rnorm(4, sum(weights)), vi = 2 / n_per_arm)
}

truth_G <- function(weights) list(delta = sum(weights), mid_point = sum(weights))

method_M <- function(studies, level, share) {
  if (studies$yi[1] > 2) stop("too <large>")
  if (studies$yi[2] > 2) warning("rather large")
  centre <- mean(studies$yi, trim = share)
  list(
    mid_point = c(estimate = centre, se = 0.5, lower = centre - 1, upper = Inf),
    spread = sd(studies$yi),
    normality = c(p = shapiro.test(studies$yi)$p.value)
  )
}
