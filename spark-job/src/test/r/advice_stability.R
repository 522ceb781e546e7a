# Measures how often `advise` recommends the same analysis under five seeds, on published data sets
# from the R package metadat. From the root of a checkout:
#
#   Rscript spark-job/src/test/r/advice_stability.R [DATA_SET ...]
#
# By default it takes 24 data sets of every kind. The one word `binary` takes 24 binary analyses of
# the kind that reviews mostly have: few studies, and often few events. METASIM is the command, and
# SEEDS the number of seeds.
library(metadat)

counts <- function(events_t, n_t, events_c, n_c) data.frame(events_t, n_t, events_c, n_c)
means <- function(n_t, mean_t, sd_t, n_c, mean_c, sd_c) {
  data.frame(n_t, mean_t, sd_t, n_c, mean_c, sd_c)
}
counts_of <- function(data) counts(data$ai, data$n1i, data$ci, data$n2i)
means_of <- function(data) means(data$n1i, data$m1i, data$sd1i, data$n2i, data$m2i, data$sd2i)
case <- function(effect, studies) list(effect = effect, studies = na.omit(studies))

cases <- list(
  normand1999 = case("g", means_of(dat.normand1999)),
  gibson2002 = case("g", means_of(dat.gibson2002)),
  raudenbush1985 = case("g", with(dat.raudenbush1985, data.frame(g = yi, n_t = n1i, n_c = n2i))),
  michael2013 = case("md", with(
    dat.michael2013, means(Brain_n, Brain_m, Brain_s, No_brain_n, No_brain_m, No_brain_s)
  )),
  dagostino1998 = case("md", with(
    subset(dat.dagostino1998, outcome == "rnic1"), means(nt, mt, sdt, nc, mc, sdc)
  )),
  curtis1998 = case("log-rom", means_of(subset(dat.curtis1998, genus == "QUERCUS"))),
  cannon2006 = case("log-or", with(dat.cannon2006, counts(ep1t, nt, ep1c, nc))),
  hine1989 = case("log-or", counts_of(dat.hine1989)),
  collins1985b = case("log-or", with(dat.collins1985b, counts(pre.xti, pre.nti, pre.xci, pre.nci))),
  hahn2001 = case("log-or", counts_of(dat.hahn2001)),
  egger2001 = case("log-or", counts_of(dat.egger2001)),
  damico2009 = case("log-or", with(dat.damico2009, counts(xt, nt, xc, nc))),
  nielweise2007 = case("log-or", counts_of(dat.nielweise2007)),
  lau1992 = case("log-or", counts_of(dat.lau1992)),
  bcg = case("log-rr", with(dat.bcg, counts(tpos, tpos + tneg, cpos, cpos + cneg))),
  laopaiboon2015 = case("log-rr", counts_of(dat.laopaiboon2015)),
  lee2004 = case("log-rr", counts_of(dat.lee2004)),
  nakagawa2007 = case(
    "fisher-z", with(dat.nakagawa2007, data.frame(r = Correlation, n = SampleSize))
  ),
  molloy2014 = case("fisher-z", with(dat.molloy2014, data.frame(r = ri, n = ni))),
  cohen1981 = case("fisher-z", with(dat.cohen1981, data.frame(r = ri, n = ni))),
  aloe2013 = case("generic", with(dat.aloe2013, {
    partial <- tval / sqrt(tval^2 + n - preds - 1)
    data.frame(yi = partial, vi = (1 - partial^2)^2 / (n - preds - 1))
  })),
  berkey1998 = case("generic", subset(dat.berkey1998, outcome == "PD", c(yi, vi))),
  baskerville2012 = case("generic", with(dat.baskerville2012, data.frame(yi = smd, vi = se^2))),
  hackshaw1998 = case("generic", dat.hackshaw1998[c("yi", "vi")])
)

statins <- function(outcome) {
  data <- dat.cannon2006
  counts(data[[paste0(outcome, "t")]], data$nt, data[[paste0(outcome, "c")]], data$nc)
}
nicotine <- function(form) {
  data <- dat.hartmannboyce2018[dat.hartmannboyce2018$treatment == form, ]
  counts(data$x.nrt, data$n.nrt, data$x.ctrl, data$n.ctrl)
}
hypericum <- function(group) counts_of(dat.linde2005[which(dat.linde2005$group == group), ])
anticoagulants <- function(dose) counts_of(dat.anand1999[dat.anand1999$intensity == dose, ])

binary <- c(
  cases[c("cannon2006", "hine1989", "collins1985b", "hahn2001", "egger2001", "nielweise2007")],
  cases["laopaiboon2015"],
  list(
    cannon_ep3 = case("log-rr", statins("ep3")),
    cannon_ep6 = case("log-or", statins("ep6")),
    collins_stb = case("log-or", with(
      dat.collins1985b, counts(stb.xti, fup.nti, stb.xci, fup.nci)
    )),
    collins_ned = case("log-rr", with(
      dat.collins1985b, counts(ned.xti, fup.nti, ned.xci, fup.nci)
    )),
    anand_low = case("log-or", anticoagulants("low")),
    anand_moderate = case("log-or", anticoagulants("moderate")),
    linde_1 = case("log-rr", hypericum(1)),
    linde_2 = case("log-or", hypericum(2)),
    linde_3 = case("log-or", hypericum(3)),
    linde_4 = case("log-rr", hypericum(4)),
    nrt_inhalator = case("log-rr", nicotine("inhalator")),
    nrt_spray = case("log-or", nicotine("intranasal spray")),
    nrt_tablets = case("log-rr", nicotine("tablets/lozenges")),
    nrt_choice = case("log-or", nicotine("choice of product")),
    ranitidine = case("log-or", with(
      subset(dat.collins1985a, trt == "R"), counts(d.xti, nti, d.xci, nci)
    )),
    chloroquine = case("log-or", with(
      subset(dat.axfors2021, hcq_cq == "cq"),
      counts(hcq_arm_event, hcq_arm_total, control_arm_event, control_arm_total)
    )),
    nielweise_first4 = case("log-or", counts_of(head(dat.nielweise2007, 4)))
  )
)

# Returns the methods that advise chooses, each with a "!" if it is not recommended; whether it
# calls the choice a close one; and whether the choice is adequate for the overall effect.
advise <- function(effect, file, seed) {
  log <- tempfile()
  lines <- suppressWarnings(system2(
    Sys.getenv("METASIM", "submit/metasim"),
    c("advise", file, "--effect", effect, "--seed", seed, "--format csv --out", tempfile()),
    stdout = TRUE, stderr = log
  ))
  if (!is.null(attr(lines, "status"))) stop(paste(readLines(log), collapse = "\n"))
  chosen <- subset(read.csv(text = lines, colClasses = "character"), chosen != "")
  list(
    methods = paste0(chosen$method, ifelse(chosen$recommended == "", "!", ""), collapse = " "),
    close = grepl("is a close call", paste(readLines(log), collapse = " ")),
    adequate = any(chosen$estimand == "delta" & chosen$recommended != "")
  )
}

wanted <- commandArgs(trailingOnly = TRUE)
if (length(wanted) == 0) wanted <- names(cases)
if (identical(wanted, "binary")) wanted <- names(binary)
cases <- c(cases, binary)
stopifnot(wanted %in% names(cases))
seeds <- seq_len(as.integer(Sys.getenv("SEEDS", "5")))
stable <- 0
same_methods <- 0
adequate <- 0
for (name in wanted) {
  file <- tempfile(fileext = ".csv")
  write.csv(cases[[name]]$studies, file, row.names = FALSE)
  started <- proc.time()[["elapsed"]]
  runs <- lapply(seeds, function(seed) advise(cases[[name]]$effect, file, seed))
  seconds <- (proc.time()[["elapsed"]] - started) / length(seeds)
  times <- sort(table(vapply(runs, `[[`, "", "methods")), decreasing = TRUE)
  stable <- stable + (length(times) == 1)
  unmarked <- gsub("!", "", names(times), fixed = TRUE)
  same_methods <- same_methods + (length(unique(unmarked)) == 1)
  adequate <- adequate + mean(vapply(runs, `[[`, TRUE, "adequate"))
  cat(sprintf(
    "%-16s %-9s K = %2d %5.1f s  %d close  %s\n",
    name, cases[[name]]$effect, nrow(cases[[name]]$studies),
    seconds, sum(vapply(runs, `[[`, TRUE, "close")),
    paste0(times, " x ", names(times), collapse = "; ")
  ))
}
cat(sprintf(
  "Of %d, under %d seeds: %d have the same methods, and %d also the same verdicts on them\n",
  length(wanted), length(seeds), same_methods, stable
))
cat(sprintf("On average %.1f get an adequate analysis of the overall effect\n", adequate))
