# metafor's answers for compare_with_metafor.R. Each function takes escalc's result, which still has
# every row and the raw data, and returns a list by "estimand:method".

# An answer must be met within tolerance * (|value| + floor). NA is not compared.
answer <- function(estimate = NA, lower = NA, upper = NA, p = NA, tolerance = 1e-6, floor = 0.01) {
  setNames(
    c(estimate, lower, upper, p, tolerance, floor),
    c("estimate", "lower", "upper", "p", "tolerance", "floor")
  )
}

# For what metafor itself finds only roughly.
roughly <- function(exact, tolerance) replace(exact, c("tolerance", "floor"), c(tolerance, 0.1))

exact <- list(threshold = 1e-12, tol = 1e-12, maxiter = 10000, stepadj = 0.5, tau2.max = 1e5)
usable <- function(effects) effects[!is.na(effects$yi), ]
overall <- function(model) answer(model$b[[1]], model$ci.lb[1], model$ci.ub[1], model$pval[1])

of_any <- function(effects) {
  d <- usable(effects)
  fit <- function(...) rma(d$yi, d$vi, control = exact, ...)
  predicted <- function(model) answer(NA, predict(model)$pi.lb, predict(model)$pi.ub)
  answers <- list()
  estimators <- c(DL = "DL", REML = "REML", ML = "ML", MP = "PM", HE = "HE", HS = "HS", SJ = "SJ")
  models <- lapply(estimators, function(method) fit(method = method))
  for (name in names(models)) {
    answers[[paste0("tau2:", name)]] <- answer(models[[name]]$tau2)
    answers[[paste0("delta:", name)]] <- overall(models[[name]])
  }
  limits <- confint(models$REML, control = exact)$random
  knha <- fit(test = "knha")
  c(answers, list(
    "delta:FE" = overall(fit(method = "FE")),
    "tau2:QP" = answer(NA, limits[1, 2], limits[1, 3]),
    "i2:QP" = answer(NA, limits[3, 2] / 100, limits[3, 3] / 100),
    "i2:REML" = answer(models$REML$I2 / 100),
    "homogeneity:Q" = answer(models$DL$QE, p = models$DL$QEp),
    "delta:HKSJ_REML" = overall(knha),
    "delta:IVHET" = overall(fit(method = "DL", weights = 1 / d$vi)),
    "delta:HC1_REML" = overall(robust(models$REML, cluster = seq_len(nrow(d)))),
    "prediction:PIZ_REML" = predicted(models$REML),
    "prediction:PIHK_REML" = predicted(knha)
  ))
}

on_tables <- function(method, d, ...) method(ai = d$ai, n1i = d$n1i, ci = d$ci, n2i = d$n2i, ...)
on_rates <- function(method, d, ...) method(x1i = d$x1i, t1i = d$t1i, x2i = d$x2i, t2i = d$t2i, ...)

of_counts <- function(effects) {
  measure <- c(attr(effects$yi, "measure"), "")[1]
  if (measure == "IRR") {
    return(list("delta:MH" = overall(on_rates(rma.mh, effects, measure = measure))))
  }
  if (!(measure %in% c("OR", "RR", "RD") && "ai" %in% names(effects))) {
    return(list())
  }
  c(
    list("delta:MH" = overall(on_tables(rma.mh, effects, measure = measure))),
    if (measure == "OR") list("delta:PETO" = overall(on_tables(rma.peto, effects)))
  )
}

of_bias <- function(effects) {
  d <- usable(effects)
  fit <- function(method, ...) rma(d$yi, d$vi, method = method, control = exact, ...)
  line <- function(x) regtest(d$yi, d$vi, model = "lm", predictor = x)
  intercept <- function(test) answer(test$est, test$ci.lb, test$ci.ub)
  tested <- function(test) answer(test$zval, p = test$pval)
  filled <- function(method, ...) overall(trimfill(fit(method), side = "left", ...))
  ratio <- function(method) answer(anova(fit(method), fit(method, tau2 = 0))$LRT)
  copas <- hc(fit("DL"), control = exact)
  excess <- tes(d$yi, d$vi, theta = coef(fit("FE")), tau2 = 0, alternative = "greater",
    alpha = 0.025, test = "chi2"
  )
  selection <- selmodel(fit("ML"), type = "stepfun", steps = 0.025)
  list(
    "delta:WLS" = overall(fit("FE", test = "knha")),
    "delta:PET" = intercept(line("sei")),
    "delta:PEESE" = intercept(line("vi")),
    "delta:TF_FE" = filled("FE"),
    "delta:TF_DL" = filled("DL"),
    "delta:TFR_DL" = filled("DL", estimator = "R0"),
    "delta:HC" = answer(copas$beta, copas$ci.lb, copas$ci.ub),
    "homogeneity:LRT_ML" = ratio("ML"),
    "homogeneity:LRT_REML" = ratio("REML"),
    "small_study:EGGER" = tested(line("sei")),
    "small_study:EGGER_RE" = tested(regtest(fit("REML"))),
    "small_study:BEGG" = answer(p = ranktest(d$yi, d$vi, exact = FALSE)$pval),
    "small_study:TES_FE" = answer(p = excess$pval),
    # These three rest on R's optimiser, and on a Hessian by differences.
    "delta:3PSM" = roughly(overall(selection), 1e-4),
    "tau2:3PSM" = roughly(answer(selection$tau2), 1e-4),
    "small_study:LRT_3PSM" = roughly(answer(selection$LRT, p = selection$LRTp), 1e-4)
  )
}

# lme4's optimiser stops within about 1e-4, and its Hessian is by differences.
likelihood <- function(name, model, tolerance = 1e-3) {
  answers <- list(replace(overall(model), "p", NA), answer(model$tau2))
  setNames(lapply(answers, roughly, tolerance), paste0(c("delta:", "tau2:"), name))
}

glmm <- function(...) rma.glmm(..., nAGQ = 25, skiphet = TRUE)

of_tables <- function(effects) {
  d <- usable(effects)
  peto <- on_tables(escalc, d, measure = "PETO", add = 0)
  harbord <- regtest(peto$yi, peto$vi, model = "lm")
  n <- d$n1i + d$n2i
  events <- d$ai + d$ci
  peters <- rma(d$yi, n / (events * (n - events)), mods = 1 / n, method = "FE", test = "knha")
  c(
    likelihood("UMFS", on_tables(glmm, effects, measure = "OR", model = "UM.FS")),
    likelihood("CMAL", on_tables(glmm, effects, measure = "OR", model = "CM.AL")),
    likelihood("CMEL", on_tables(glmm, effects, measure = "OR", model = "CM.EL")),
    list(
      "small_study:HARBORD" = answer(harbord$zval, p = harbord$pval),
      "small_study:PETERS" = answer(peters$zval[2], p = peters$pval[2])
    )
  )
}

# For UMRS metafor takes Laplace's approximation, which is close only where counts are large.
of_large_tables <- function(effects) {
  model <- on_tables(rma.glmm, effects, measure = "OR", model = "UM.RS", skiphet = TRUE)
  likelihood("UMRS", model, 1e-2)
}

of_rates <- function(effects) {
  c(
    likelihood("UMFS", on_rates(glmm, effects, measure = "IRR", model = "UM.FS")),
    likelihood("CMEL", on_rates(glmm, effects, measure = "IRR", model = "CM.EL"))
  )
}

of_proportions <- function(effects) {
  likelihood("LN", glmm(measure = "PLO", xi = effects$xi, ni = effects$ni))
}
