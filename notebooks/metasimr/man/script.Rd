\name{script}
\alias{script}
\title{The Script That a Function Becomes}
\description{
  A function named \code{tau2_NAME}, \code{delta_NAME}, \code{prediction_NAME} or
  \code{method_NAME} is the method NAME; \code{generate_NAME} and \code{truth_NAME} make a generator.
  It runs in other R processes, so the argument \code{functions} writes it as a script, with the
  helpers, constants and packages that it uses. \code{script} returns that text, to read or to keep.
}
\usage{
script(fn, name = NULL)
}
\arguments{
  \item{fn}{For a method, a function of \code{studies}, a data frame with \code{yi}, \code{vi} and the model's raw
    columns, and of \code{level}. It returns a number, or any of \code{estimate}, \code{lower} and
    \code{upper} by name.}
  \item{name}{Its name as a method, if it has none in the session.}
}
\details{
  The text depends only on the code and on the values that it uses, so defining a function again
  does not change the method. An environment or a connection cannot be copied, and is refused.
  A variable that only \code{get} or \code{eval} would find is not seen.
}
\value{The script's text.}
\examples{
share <- 0.2
delta_TRIMMED <- function(studies, level) mean(studies$yi, trim = share)
script(delta_TRIMMED)
}
