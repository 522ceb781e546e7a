# DerSimonian and Laird in base R: a method so quick that any cost of calling it shows.
delta_QUICK <- function(studies, level) {
  w <- 1 / studies$vi
  q <- sum(w * (studies$yi - sum(w * studies$yi) / sum(w))^2)
  w <- 1 / (studies$vi + max(0, (q - length(w) + 1) / (sum(w) - sum(w^2) / sum(w))))
  estimate <- sum(w * studies$yi) / sum(w)
  half <- qnorm((1 + level) / 2) / sqrt(sum(w))
  c(estimate = estimate, lower = estimate - half, upper = estimate + half)
}
