# Outcome reporting bias: a study's outcome is the more likely to be reported, the smaller its
# one-sided p-value. The mechanism is that of the repository agaiasaracini/ORBproject.
generate_ORB <- function(k, delta, tau2, gamma, n = 50) {
  yi <- rnorm(k, delta, sqrt(tau2 + 2 / n))
  vi <- 2 / n * rchisq(k, 2 * n - 2) / (2 * n - 2)
  shown <- runif(k) < exp(-4 * pnorm(-yi / sqrt(vi))^gamma)
  if (sum(shown) < 3) return(NULL)
  data.frame(yi, vi)[shown, ]
}
