\name{run}
\alias{run}
\alias{plan}
\alias{list_methods}
\alias{metasimr}
\title{Run or Check a Simulation Study}
\description{
  \code{run} runs a study, or the part of it that its folder lacks. After an interrupt, the same
  call carries on. \code{plan} checks a study without running it. \code{list_methods} lists the
  methods.
}
\usage{
run(study, out = NULL, ..., functions = NULL)
plan(study, ..., functions = NULL)
list_methods(..., functions = NULL)
}
\arguments{
  \item{study}{The path of a study file, or a list with the same keys. A vector gives alternatives,
    and a vector inside a list is a pattern over the studies: \code{sizes = list(20, c(12, 84))}.
    The design may be a data frame, with a row for each scenario.}
  \item{out}{The results folder: a path or a Hadoop URI. The default is \file{results/NAME}.}
  \item{...}{The command's options, such as \code{replicates = 100}, \code{overwrite = TRUE} or
    \code{conf = c(spark.executor.cores = 4)}. \code{quiet = TRUE} shows only warnings.}
  \item{functions}{Methods and generators defined in this session: a function or a list of them. See
    \code{\link{script}}. A list without \code{methods} runs the methods: beside the paper's, or
    alone if there is a generator.}
}
\details{
  The command is \file{submit/metasim} in the folder \env{METASIM_HOME}; or else \command{metasim}
  on the \env{PATH}; or else that of the checkout, archive or git URL from which the package was
  installed.

  If it fails, its message becomes an error of class \code{metasim_error}. A mistake in the input
  also has the class \code{metasim_bad_input}.
}
\value{
  \code{run} returns the results, as \code{\link[metasimr]{open}} does, invisibly. \code{plan}
  returns a data frame with the study's size, its Monte Carlo error and the time to expect.
  \code{list_methods} returns one with a row for each method.
}
\examples{
\dontrun{
delta_MEDIAN <- function(studies, level) median(studies$yi)
study <- list(
  name = "mine", seed = 1, replicates = 1000,
  design = list(k = c(5, 10), sizes = 20, tau2 = c(0, 0.5), delta = 1),
  methods = list(delta = c("REML", "MEDIAN"))
)
results <- run(study, functions = delta_MEDIAN)
results$table("delta", "bias", rows = c("k", "tau2"))
}
}
