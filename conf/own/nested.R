# Effects nested in studies. The true effects vary between studies, and within each.
generate_NESTED <- function(k, effects, between, within, delta = 0.3) {
  study <- rep(seq_len(k), each = effects)
  vi <- runif(k * effects, 0.02, 0.1)
  yi <- delta + rnorm(k, 0, sqrt(between))[study] + rnorm(k * effects, 0, sqrt(within + vi))
  data.frame(study, id = seq_along(study), yi, vi)
}

# A model of one level can only estimate the two variances together.
truth_NESTED <- function(between, within) list(tau2 = between + within)

method_MULTILEVEL <- function(studies, level) {
  fit <- metafor::rma.mv(
    yi, vi, random = ~ 1 | study / id, data = studies, level = level, test = "t", dfs = "contain"
  )
  list(
    delta = c(estimate = fit$b[[1]], se = fit$se, lower = fit$ci.lb, upper = fit$ci.ub),
    tau2 = sum(fit$sigma2), between = fit$sigma2[1], within = fit$sigma2[2]
  )
}
