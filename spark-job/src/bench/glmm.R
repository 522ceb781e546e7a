# Fits one of metafor's models to drawn sets of ten studies, for a given number of seconds. Prints
# the fits done and the seconds taken, without R's start-up. The arguments are the model (REML, or
# one of rma.glmm's), the seed and the seconds. The design is that of against_glmm.py.
suppressMessages(library(metafor))
arguments <- commandArgs(trailingOnly = TRUE)
set.seed(as.integer(arguments[2]))

one_replicate <- function(model, k = 10, arm = rep(100, k)) {
  treated <- rbinom(k, arm, plogis(qlogis(0.1) + 0.5 + sqrt(0.1) * rnorm(k)))
  control <- rbinom(k, arm, 0.1)
  if (model == "REML") {
    cells <- cbind(treated, arm - treated, control, arm - control)
    cells <- cells + 0.5 * (rowSums(cells == 0) > 0)
    return(rma(drop(log(cells) %*% c(1, -1, -1, 1)), rowSums(1 / cells)))
  }
  # Without skiphet it would fit two more models, for its tests of heterogeneity.
  rma.glmm(
    ai = treated, n1i = arm, ci = control, n2i = arm, measure = "OR", model = model, skiphet = TRUE
  )
}

attempt <- function() {
  suppressMessages(suppressWarnings(try(one_replicate(arguments[1]), silent = TRUE)))
}
stopifnot(inherits(attempt(), "rma"))
start <- proc.time()[["elapsed"]]
done <- 0
while (proc.time()[["elapsed"]] - start < as.numeric(arguments[3])) {
  attempt()
  done <- done + 1
}
cat(done, proc.time()[["elapsed"]] - start, "\n")
