\name{open}
\alias{open}
\title{Open the Results of a Study}
\description{
  Opens a finished run. A connection is passed on to the \code{open} of base R.
}
\usage{
open(con, ...)
}
\arguments{
  \item{con}{The results folder: a path or a Hadoop URI.}
  \item{...}{Options for every command that reads it.}
}
\value{
  An object with these parts, taken with \code{$}. Each \code{...} stands for the options of the
  command of that name.
  \item{summary, scenarios, replicates}{The tables as data frames, each read when first used.}
  \item{sql(query)}{The answer to a query in DuckDB's SQL, as a data frame.}
  \item{figure(estimand, measure, out = NULL, ...)}{A figure, which shows itself in Jupyter, in
    knitr and in the viewer. \code{out}, or the figure's \code{$save(file)}, writes it as SVG, PDF
    or PNG; \code{$svg} is its text, and \code{$caption} what \code{no_notes = TRUE} leaves out.}
  \item{table(estimand, measure, ..., format = NULL, out = NULL)}{A data frame with a column for
    each method; or text in a format such as \code{"latex"}; or a file such as \file{table.docx}.}
  \item{replay(replicate, scenario = NULL, ..., functions)}{The studies of replicates such as \code{7},
    \code{1:100} or \code{"all"}, drawn again. A generator is needed for that, unless these results
    came from \code{run}.}
  \item{describe(...)}{The study's methods section and its references.}
  \item{report(...)}{Writes the report, and returns the location of its page.}
  \item{location, manifest, study}{The folder; what its manifest says; and the study with nothing
    left to defaults. The last two are \code{NULL} for a Hadoop URI.}
}
\examples{
\dontrun{
results <- open("results/quick")
aggregate(value ~ method, subset(results$summary, measure == "coverage"), min)
results$figure("delta", "bias", rows = "sizes", columns = "k", where = list(delta = 1))
}
}
