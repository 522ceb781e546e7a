# A study of conf/own/orb.R as one would write it without metasim. Arguments: "loop" or "SimDesign",
# a seed, the number of replicates, the method's function or "none", and the scripts.
arguments <- commandArgs(trailingOnly = TRUE)
for (script in arguments[-(1:4)]) source(script)
set.seed(as.integer(arguments[2]))
replicates <- as.integer(arguments[3])
method <- get0(arguments[4])

if (arguments[1] == "SimDesign") {
  generate <- function(condition, fixed_objects) {
    repeat if (!is.null(studies <- generate_ORB(15, 0.4, 0.04, 1.5))) return(studies)
  }
  invisible(SimDesign::runSimulation(
    SimDesign::createDesign(k = 15), replicates, generate,
    analyse = function(condition, dat, fixed_objects) method(dat, 0.95),
    summarise = function(condition, results, fixed_objects) colMeans(results),
    save = FALSE, store_results = FALSE, verbose = FALSE
  ))
} else {
  answers <- matrix(NA_real_, replicates, 3)
  for (replicate in seq_len(replicates)) {
    repeat if (!is.null(studies <- generate_ORB(15, 0.4, 0.04, 1.5))) break
    if (!is.null(method)) answers[replicate, ] <- method(studies, 0.95)
  }
}
