# Runs eleven common corrections and tests with metafor, on studies of which half are selected for
# significance. The arguments are a seed, K and a number of seconds. Prints the replicates done, the
# seconds taken without R's start-up, and the steps that failed.
suppressMessages(library(metafor))
if (!requireNamespace("numDeriv", quietly = TRUE)) {
  stop("metafor's selmodel needs numDeriv, such as Debian's r-cran-numderiv")
}
arguments <- as.numeric(commandArgs(trailingOnly = TRUE))
set.seed(arguments[1])
arms <- rep_len(c(32, 64, 125, 250, 500), arguments[2])

study <- function(arm) {
  must_be_significant <- runif(1) < 0.5
  repeat {
    d <- rt(1, 2 * arm - 2, rnorm(1, 0.2, 0.2) * sqrt(arm / 2)) / sqrt(arm / 2)
    variance <- (2 + d^2 / 4) / arm
    if (!must_be_significant || d / sqrt(variance) > qnorm(0.975)) return(c(d, variance))
  }
}

# Returns how many steps failed. The two selection models share their start.
one_replicate <- function() {
  drawn <- vapply(arms, study, numeric(2))
  y <- drawn[1, ]
  v <- drawn[2, ]
  line <- function(formula) summary(lm(formula, weights = 1 / v))$coefficients
  steps <- function(cuts) {
    selmodel(ml, type = "stepfun", steps = cuts, skiphet = TRUE, skipintcheck = TRUE)
  }
  powered <- 2.8 * sqrt(v) <= sum(y / v) / sum(1 / v)
  here <- environment()
  work <- expression(
    rma(y, v, method = "REML"),
    line(y ~ 1),
    summary(lm(y ~ 1, weights = 1 / v, subset = powered | sum(powered) < 2)),
    if (line(y ~ sqrt(v))[1, "t value"] > qt(0.95, length(y) - 2)) line(y ~ v),
    dl <- rma(y, v, method = "DL"),
    trimfill(dl, side = "left"),
    hc(dl),
    ml <- rma(y, v, method = "ML"),
    steps(0.025),
    steps(c(0.025, 0.5)),
    regtest(y, v, model = "lm"),
    regtest(y, v, model = "rma"),
    ranktest(y, v, exact = FALSE)
  )
  fails <- function(step) {
    inherits(suppressWarnings(try(eval(step, here), silent = TRUE)), "try-error")
  }
  sum(vapply(work, fails, logical(1)))
}

invisible(one_replicate())
start <- proc.time()[["elapsed"]]
done <- failed <- 0
while (proc.time()[["elapsed"]] - start < arguments[3]) {
  failed <- failed + one_replicate()
  done <- done + 1
}
cat(done, proc.time()[["elapsed"]] - start, failed, "\n")
