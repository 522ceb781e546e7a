# Compares `metasim analyze` with metafor on published data sets of every effect measure.
# The data come from the package metadat, and are written with their own column names.
# Usage: Rscript compare_with_metafor.R LAUNCHER

suppressPackageStartupMessages(library(metafor))
library(metadat)

launcher <- commandArgs(trailingOnly = TRUE)[1]
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "metafor_answers.R"))

means <- function(measure, ...) {
  function(d) {
    escalc(measure,
      m1i = m1i, sd1i = sd1i, n1i = n1i, m2i = m2i, sd2i = sd2i, n2i = n2i, data = d, ...
    )
  }
}

# The names are those of the events and the size of one arm, then of the other.
counts <- function(measure, names = c("ai", "n1i", "ci", "n2i"), drop00 = measure == "OR", ...) {
  function(d) {
    d <- setNames(d[names], c("ai", "n1i", "ci", "n2i"))
    effects <- escalc(measure,
      ai = ai, n1i = n1i, ci = ci, n2i = n2i, data = d,
      drop00 = drop00, addyi = measure != "RD", ...
    )
    # drop00 would also take from a risk ratio the studies in which all had the event.
    if (measure == "RR") effects$yi[d$ai + d$ci == 0] <- NA
    effects
  }
}

rates <- function(d) {
  escalc("IRR", x1i = x1i, t1i = t1i, x2i = x2i, t2i = t2i, data = d, drop00 = TRUE)
}

proportions <- function(measure) function(d) escalc(measure, xi = xi, ni = ni, data = d)

# Pairs each arm with the control arm of its study.
arms <- function(d) {
  pairs <- merge(d[d$trt != "control", ], d[d$trt == "control", ], by = "study")
  counts("OR", c("xi.x", "ni.x", "xi.y", "ni.y"))(pairs)
}

bcg <- function(measure) {
  function(d) {
    arms <- with(d, data.frame(ai = tpos, n1i = tpos + tneg, ci = cpos, n2i = cpos + cneg))
    counts(measure)(arms)
  }
}

correlations <- function(d) escalc("ZCOR", ri = ri, ni = ni, data = d)
given <- function(d) escalc(yi = yi, vi = vi, data = d)

cohens_d <- function(d) {
  n <- d$n1i + d$n2i
  yi <- with(d, (m1i - m2i) / sqrt(((n1i - 1) * sd1i^2 + (n2i - 1) * sd2i^2) / (n - 2)))
  escalc(yi = yi, vi = 1 / d$n1i + 1 / d$n2i + yi^2 / (2 * n))
}

combined <- function(effects, cluster, rho) {
  function(d) aggregate(effects(d), cluster = d[[cluster]], rho = rho, weighted = FALSE)
}

# A user's method, with an argument and two estimands of its own.
own <- tempfile(fileext = ".R")
writeLines(con = own, "method_OWN <- function(studies, level, share) {
  list(middle = mean(studies$yi, trim = share), sign = c(p = wilcox.test(studies$yi)$p.value))
}")
of_own <- function(effects) {
  list(
    "middle:OWN(0.2)" = answer(mean(effects$yi, trim = 0.2)),
    "sign:OWN(0.2)" = answer(p = wilcox.test(effects$yi)$p.value)
  )
}

# Each has a data set, the options of analyze, the measure that it must name, metafor's effects,
# and any further answers to compare.
cases <- list(
  list("normand1999", "", "Hedges's g", means("SMD", vtype = "UB")),
  list("gibson2002", "--variance large-sample", "Hedges's g", means("SMD")),
  list("raudenbush1985", "", "Hedges's g", given, of_bias),
  list("normand1999", "--effect d", "Cohen's d", cohens_d),
  list("normand1999", "--effect md", "mean difference", means("MD")),
  list("gibson2002", "--effect md", "mean difference", means("MD")),
  list("curtis1998", "--effect log-rom", "log ratio of means", means("ROM")),
  list(
    "curtis1998", "--effect log-rom --combine 0.6", "log ratio of means",
    combined(means("ROM"), "paper", 0.6)
  ),
  list("bcg", "", "log odds ratio", bcg("OR"), of_large_tables),
  list("bcg", "--effect rd", "risk difference", bcg("RD")),
  list("bcg", "--effect log-rr", "log risk ratio", bcg("RR")),
  list("egger2001", "", "log odds ratio", counts("OR"), of_tables),
  list("nielweise2007", "", "log odds ratio", counts("OR"), of_tables),
  list("nielweise2007", "--double-zeros keep", "log odds ratio", counts("OR", drop00 = FALSE)),
  list("nielweise2007", "--effect rd", "risk difference", counts("RD")),
  list("pagliaro1992", "", "log odds ratio", arms),
  list("hart1999", "", "log rate ratio", rates),
  list("nielweise2008", "", "log rate ratio", rates, of_rates),
  list("pritz1997", "", "logit", proportions("PLO"), of_proportions),
  list("debruin2009", "--effect log-p", "log proportion", proportions("PLN")),
  list("hannum2020", "--effect arcsine", "arcsine", proportions("PAS")),
  list("pritz1997", "--effect freeman-tukey", "double-arcsine", proportions("PFT")),
  list("hahn2001", "--zeros always", "log odds ratio", counts("OR", to = "all")),
  list("damico2009", "", "log odds ratio", counts("OR", c("xt", "nt", "xc", "nc"))),
  list(
    "axfors2021", "", "log odds ratio",
    counts("OR", c("hcq_arm_event", "hcq_arm_total", "control_arm_event", "control_arm_total"))
  ),
  list("hackshaw1998", "", "log odds ratio", given, of_bias),
  list("linde2005", "--effect log-rr", "log risk ratio", counts("RR")),
  list(
    "hartmannboyce2018", "--effect log-rr", "log risk ratio",
    counts("RR", c("x.nrt", "n.nrt", "x.ctrl", "n.ctrl"))
  ),
  list("molloy2014", "", "Fisher's z", correlations, of_bias),
  list("mcdaniel1994", "", "Fisher's z", correlations),
  list("crede2010", "--combine 0.5", "Fisher's z", combined(correlations, "studyid", 0.5)),
  list("konstantopoulos2011", paste("--scripts", own), "generic", given, of_own),
  list("assink2016", "--combine 0.6", "generic", combined(given, "study", 0.6)),
  list("riley2003", "--where outcome=OS", "generic", function(d) given(d[d$outcome == "OS", ])),
  list("pignon2000", "", "generic", function(d) escalc(yi = d$OmE / d$V, vi = 1 / d$V))
)

analyze <- function(data, options, methods) {
  file <- tempfile(fileext = ".csv")
  messages <- tempfile()
  write.csv(data, file, row.names = FALSE)
  listed <- shQuote(paste(methods, collapse = ","))
  arguments <- c("analyze", file, options, "--format csv --methods", listed)
  output <- system2(launcher, arguments, stdout = TRUE, stderr = messages)
  if (!is.null(attr(output, "status"))) stop(paste(readLines(messages), collapse = "\n"))
  list(answers = read.csv(text = output), messages = readLines(messages))
}

# Prints a line on one case, and returns whether it agrees.
compare <- function(name, options, measure, effects_of, further = function(effects) list()) {
  data <- get(paste0("dat.", name))
  effects <- effects_of(data)
  expected <- do.call(rbind, c(of_any(effects), of_counts(effects), further(effects)))
  ours <- analyze(data, options, rownames(expected))
  rows <- match(rownames(expected), paste(ours$answers$estimand, ours$answers$method, sep = ":"))
  parts <- c("estimate", "lower", "upper", "p")
  actual <- as.matrix(ours$answers[rows, parts])
  wanted <- expected[, parts]
  stopifnot(rowSums(!is.na(wanted)) > 0) # Or an answer that metafor lacks would pass unseen.
  # The gaps are in units of each answer's tolerance.
  gaps <- abs(actual - wanted) / (abs(wanted) + expected[, "floor"]) / expected[, "tolerance"]
  gaps[is.na(actual)] <- Inf
  gaps[is.na(wanted)] <- 0
  agrees <- any(grepl(paste0("^Effect: .*", measure), ours$messages)) && max(gaps) <= 1
  cat(sprintf(
    "%-4s %-19s %-31s %-18s %3d numbers, at most %.1e of their tolerance\n",
    if (agrees) "ok" else "FAIL", name, options, measure, sum(!is.na(wanted)), max(gaps)
  ))
  if (!agrees) {
    writeLines(ours$messages)
    print(cbind(wanted, actual)[apply(gaps, 1, max) > 1, , drop = FALSE], digits = 10)
  }
  agrees
}

agreed <- parallel::mclapply(
  cases, function(case) try(suppressWarnings(do.call(compare, case))),
  mc.cores = 2, mc.preschedule = FALSE
)
quit(status = !all(vapply(agreed, isTRUE, logical(1))))
