# These tests run the real command, which METASIM_HOME names.
skip_if_not(nzchar(Sys.getenv("METASIM_HOME")), "METASIM_HOME is not set")
skip_if_not_installed("metafor")
suppressPackageStartupMessages(library(metafor))

study <- list(
  name = "from R", seed = 1, replicates = 20, keep_replicates = "all",
  design = list(
    list(k = 5, sizes = list(20, c(12, 84)), tau2 = 3 * 0.1, delta = 1),
    list(effect = "log-or", k = 5, sizes = 100, p_c = 0.3, tau2 = 0.3, delta = 1)
  ),
  methods = list(delta = c("HKSJ_DL", "MINE"), prediction = "PI_DL")
)
estimator <- "DL"
mine <- function(studies, level) {
  fit <- rma(yi, vi, data = studies, method = estimator, test = "knha", level = 100 * level) # nolint
  c(lower = fit$ci.lb, upper = fit$ci.ub)
}
folder <- file.path(tempfile(), "it's a run")
progress <- capture_messages(results <- run(study, folder, functions = list(delta_MINE = mine)))

test_that("a function of the session gives the built-in method's results", {
  expect_match(progress, "100%", all = FALSE)
  widths <- subset(results$summary, estimand == "delta" & measure == "width")
  expect_identical(widths$failures, rep(0L, 6))
  expect_equal(widths$value[widths$method == "MINE"], widths$value[widths$method == "HKSJ_DL"],
    tolerance = 1e-9
  )
  again <- capture_messages(run(study, folder, functions = list(delta_MINE = mine)))
  expect_match(again, "Nothing to do", all = FALSE)
})

test_that("tables keep their types", {
  scenarios <- metasimr::open(folder)$scenarios
  expect_setequal(scenarios$sizes, c("20", "12,84", "100"))
  expect_identical(scenarios$tau2, rep(0.3, 3))
  expect_identical(scenarios$n_t[[match("20", scenarios$sizes)]], rep(10L, 5))
  expect_named(results$sql("SELECT k, sizes FROM scenarios WHERE k = 0"), c("k", "sizes"))
})

test_that("analyze gives a replayed replicate the run's own answer, to the last bit", {
  first <- subset(results$scenarios, sizes == "20")$scenario_id
  studies <- subset(results$replay(2:3, first), replicate == 3, c(g, v, n_t, n_c))
  kept <- subset(results$replicates, scenario_id == first & replicate == 3 & method == "HKSJ_DL")
  expect_identical(analyze(studies, methods = "HKSJ_DL", quiet = TRUE)$upper, kept$upper)
})

test_that("figures and tables come back", {
  figure <- results$figure("prediction", "coverage", x = "sizes", where = list(effect = "g"))
  expect_match(repr::repr_svg(figure), "<svg.*PI_DL")
  chunk <- sprintf("```{r, fig.path = '%s/'}\nfigure\n```", tempfile())
  expect_match(knitr::knit(text = chunk, quiet = TRUE), "!\\[.*\\.(svg|png)\\)")
  table <- results$table("delta", "coverage", rows = "sizes", where = list(effect = "g"))
  expect_identical(nrow(table), 2L)
  expect_true(is.numeric(table$MINE))
  expect_false(anyNA(table$MINE_marks))
  expect_error(results$table("delta", "coverage"), "where = list\\(sizes = 20\\)")
})

test_that("a generator runs on a frame of scenarios", {
  functions <- list(
    generate_G = function(k, tag, shown, shifts, scale = 1) {
      stopifnot(is.character(tag), is.logical(shown))
      data.frame(yi = rep(scale * sum(shifts), k), tag = tag)
    },
    truth_G = function(shifts) list(total = sum(shifts)),
    method_M = function(studies, level) list(total = mean(studies$yi))
  )
  design <- data.frame(
    generator = "G", k = 2:3, tag = factor(c("01", "NA")), shown = c(TRUE, FALSE), scale = c(NA, 3)
  )
  design$shifts <- list(1:2, c(0.5, 0))
  own <- list(name = "own", seed = 1, replicates = 5, design = design)
  results <- run(own, tempfile(), functions = functions, quiet = TRUE)
  table <- results$table("total", "bias", rows = names(design), quiet = TRUE)
  expect_identical(table$tag, c("01", "NA"))
  expect_identical(table$M, c(0, 1))
  expect_identical(sort(results$replay(1)$yi), c(1.5, 1.5, 1.5, 3, 3))
})

test_that("a mistake is raised with the command's message", {
  study$methods <- "RELM"
  expect_error(plan(study), "^the study, methods: .*did you mean 'REML'",
    class = "metasim_bad_input"
  )
  expect_error(open(tempdir()), "not a results folder")
  expect_error(results$sumary, "they have summary")
})

test_that("an interrupt stops the run", {
  endless <- modifyList(study, list(replicates = 1e9, keep_replicates = 0, methods = "DL"))
  out <- tempfile()
  said <- withCallingHandlers(
    tryCatch(run(endless, out), interrupt = function(signal) "interrupted"),
    message = function(line) {
      if (grepl("%", conditionMessage(line))) tools::pskill(Sys.getpid(), tools::SIGINT)
      invokeRestart("muffleMessage")
    }
  )
  expect_identical(said, "interrupted")
  expect_false(any(grepl(out, system2("ps", c("-eww", "-o", "args"), stdout = TRUE), fixed = TRUE)))
  expect_error(open(out), "has not finished")
})

test_that("a path beyond ASCII needs no locale", {
  before <- Sys.getlocale("LC_CTYPE")
  file <- paste0(tempfile(), rawToChar(as.raw(c(0xcf, 0x84))), ".docx")
  Sys.setlocale("LC_CTYPE", "C")
  on.exit(Sys.setlocale("LC_CTYPE", before))
  results$table("delta", "width", rows = "sizes", where = list(effect = "g"), out = file)
  expect_true("word/document.xml" %in% utils::unzip(file, list = TRUE)$Name)
})

test_that("open still opens a connection", {
  connection <- file(tempfile())
  on.exit(close(connection))
  metasimr::open(connection, "w")
  expect_true(isOpen(connection, "w"))
})
