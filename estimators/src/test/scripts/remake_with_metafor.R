# Remakes with metafor every reference value that metafor gives, and compares it with the stored
# one. Run it from the root of a checkout; the status is 1 if a value differs.
#
#   Rscript estimators/src/test/scripts/remake_with_metafor.R [FILE.csv for the remade values]
suppressPackageStartupMessages(library(metafor))

reference <- "estimators/src/test/resources/reference"
parts <- c("estimate", "lower", "upper")
measures <- c(md = "MD", "log-or" = "OR", "log-rr" = "RR", "log-rom" = "ROM", "fisher-z" = "ZCOR")
estimators <- c(
  DL = "DL", HE = "HE", HS = "HS", SJ = "SJ", ML = "ML", REML = "REML", MP = "PM", PMM = "PMM",
  FE = "FE", J = "GENQ", SSC = "GENQ"
)
tests <- c(T = "t", HKSJ = "knha", MKH = "adhoc", PIZ = "z", PI = "t", PIHK = "knha")

# Returns every study of a data file, with metafor's own effects and variances. They are NA for a
# study that the inverse-variance methods leave out.
read_studies <- function(dataset, effect) {
  if (effect == "g") {
    raw <- read.csv(file.path(reference, "datasets", paste0(dataset, ".csv")))
    return(cbind(raw, yi = raw$g, vi = raw$v))
  }
  raw <- read.csv(file.path(reference, "outcomes", paste0(dataset, ".csv")))
  columns <- c(
    n1i = "n_t", n2i = "n_c", m1i = "mean_t", m2i = "mean_c", sd1i = "sd_t", sd2i = "sd_c",
    ai = "events_t", ci = "events_c", ri = "r", ni = "n"
  )
  given <- lapply(columns[columns %in% names(raw)], function(column) raw[[column]])
  # From version 5.0 metafor corrects the ratio of means for bias, unless it is told not to.
  options <- list(measure = measures[[effect]], drop00 = effect != "log-rr", correct = FALSE)
  effects <- do.call(escalc, c(options, given))
  studies <- cbind(raw, yi = as.numeric(effects$yi), vi = effects$vi)
  # drop00 would also drop a risk ratio with only events, which RevMan and rma.mh keep.
  if (effect == "log-rr") {
    studies[raw$events_t + raw$events_c == 0, c("yi", "vi")] <- NA
  }
  studies
}

effective_sizes <- function(studies) {
  if (is.null(studies$n_t)) studies$n - 3 else 1 / (1 / studies$n_t + 1 / studies$n_c)
}

# Fits a model, with tolerances far tighter than metafor's defaults.
fit <- function(studies, estimator, test = "z") {
  control <- list(threshold = 1e-12, tol = 1e-13, maxiter = 1e5, stepadj = 0.5, tau2.max = 1e9)
  method <- estimators[[estimator]]
  if (method == "GENQ") {
    weights <- if (estimator == "J") 1 / sqrt(studies$vi) else effective_sizes(studies)
    tau2 <- rma(studies$yi, studies$vi, weights = weights, method = method)$tau2
    return(rma(studies$yi, studies$vi, tau2 = tau2, test = test))
  }
  rma(studies$yi, studies$vi, method = method, test = test, control = control)
}

remake_tau2 <- function(studies, method) {
  if (method %in% names(estimators)) {
    return(c(fit(studies, method)$tau2, NA, NA))
  }
  if (method %in% c("QP", "PL")) {
    control <- list(tol = 1e-13, tau2.max = 1e9)
    type <- if (method == "PL") "PL" else "QP"
    found <- confint(fit(studies, "REML"), type = type, control = control)
    return(c(NA, found$random["tau^2", c("ci.lb", "ci.ub")]))
  }
  NULL
}

# MH and PETO get the counts of every study, so that metafor decides which to use.
remake_from_counts <- function(studies, effect, method) {
  counts <- list(ai = studies$events_t, n1i = studies$n_t, ci = studies$events_c, n2i = studies$n_c)
  model <- if (method == "MH") {
    do.call(rma.mh, c(counts, measure = measures[[effect]]))
  } else {
    do.call(rma.peto, counts)
  }
  c(model$beta, model$ci.lb, model$ci.ub)
}

# The methods for delta and the prediction intervals that are named after an estimator of tau2.
remake_family <- function(studies, family, estimator) {
  if (family == "SSW") {
    tau2 <- fit(studies, estimator)$tau2
    weights <- effective_sizes(studies)
    model <- rma(studies$yi, studies$vi, weights = weights, tau2 = tau2, test = "t")
    return(c(NA, model$ci.lb, model$ci.ub))
  }
  if (family == "HTS") {
    # metafor takes this rule's K - 2 degrees of freedom only from a model with t tests.
    found <- predict(fit(studies, estimator, "t"), pi.type = "riley")
    return(c(NA, found$pi.lb, found$pi.ub))
  }
  model <- fit(studies, estimator, if (family == "") "z" else tests[[family]])
  if (startsWith(family, "PI")) {
    return(c(NA, predict(model)$pi.lb, predict(model)$pi.ub))
  }
  c(model$beta, model$ci.lb, model$ci.ub)
}

# Returns the estimate and the two limits of a reference row, or NULL if metafor lacks the method.
remake <- function(row) {
  raw <- read_studies(row$dataset, row$effect)
  studies <- raw[!is.na(raw$yi), ]
  estimator <- sub("^(T|HKSJ|MKH|SSW|PIZ|PI|PIHK|HTS)_", "", row$method)
  family <- substr(row$method, 1, nchar(row$method) - nchar(estimator) - 1)
  if (row$estimand == "tau2") {
    remake_tau2(studies, row$method)
  } else if (row$method == "Q") {
    c(fit(studies, "FE")$QE, NA, NA)
  } else if (row$method %in% c("MH", "PETO")) {
    remake_from_counts(raw, row$effect, row$method)
  } else if (row$method == "SSW") {
    c(rma(studies$yi, studies$vi, weights = effective_sizes(studies), method = "FE")$beta, NA, NA)
  } else if (estimator %in% names(estimators)) {
    remake_family(studies, family, estimator)
  }
}

stored <- rbind(
  read.csv(file.path(reference, "outcomes", "expected.csv")),
  cbind(read.csv(file.path(reference, "expected.csv")), effect = "g")
)
# Where the likelihood has two peaks, metafor may stop at the lower one or span only one.
two_peaks <- stored$dataset %in% c("hard-local-maximum-at-zero", "hard-split-likelihood-set")
stored <- stored[!(two_peaks & grepl("ML|PL", stored$method)), ]

remade <- stored
for (i in seq_len(nrow(stored))) {
  values <- suppressWarnings(remake(stored[i, ]))
  remade[i, parts] <- if (is.null(values)) NA else as.list(values)
}
distances <- as.matrix(abs(remade[parts] - stored[parts]) / (abs(stored[parts]) + 0.1))
cat(sprintf(
  "metafor %s gives %d of the values. The greatest distance, relative to |value| + 0.1, is %.1e.\n",
  packageVersion("metafor"), sum(!is.na(distances)), max(distances, na.rm = TRUE)
))
if (length(commandArgs(TRUE)) > 0) {
  write.csv(remade[rowSums(!is.na(distances)) > 0, ], commandArgs(TRUE), row.names = FALSE, na = "")
}
different <- rowSums(distances > 1e-6, na.rm = TRUE) > 0
if (any(different)) {
  print(cbind(stored[different, ], metafor = remade[different, parts]))
  quit(status = 1)
}
