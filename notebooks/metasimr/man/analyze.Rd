\name{analyze}
\alias{analyze}
\alias{advise}
\alias{forest_plot}
\alias{funnel_plot}
\title{Run the Methods on Your Own Studies}
\description{
  \code{analyze} gives each method's answer. \code{advise} simulates at the sizes of the studies,
  and says which methods hold up there. \code{forest_plot} and \code{funnel_plot} draw the plots of
  \code{analyze}.
}
\usage{
analyze(data, ..., functions = NULL)
advise(data, ..., functions = NULL)
forest_plot(data, out = NULL, ..., functions = NULL)
funnel_plot(data, out = NULL, ..., functions = NULL)
}
\arguments{
  \item{data}{A data frame with a row for each study, or the path of a data file.}
  \item{out}{A file to write the plot to.}
  \item{...}{The command's options, such as \code{effect = "log-or"},
    \code{methods = c("REML", "HKSJ_REML")} or \code{where = list(outcome = "pain")}.}
  \item{functions}{Methods defined in this session. See \code{\link{script}}.}
}
\value{
  A data frame with a row for each method, or a figure as in \code{\link[metasimr]{open}}. How the
  data were read is shown in messages.
}
\examples{
\dontrun{
analyze(data.frame(g = c(0.2, 0.9, 0.5), n_t = c(20, 15, 40), n_c = c(20, 14, 38)))
}
}
