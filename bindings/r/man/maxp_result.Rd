\name{maxp_result}
\alias{maxp_result}
\alias{plot.maxp_result}
\alias{print.maxp_result}
\alias{summary.maxp_result}
\alias{print.maxp_sweep}
\alias{[.maxp_result}
\alias{save_result}
\title{Show and save regions}
\description{
\code{plot} draws the regions. \code{save_result} writes the files that the \command{maxp} command would, the HTML
report among them, in place of any earlier result in that folder.
}
\usage{
\method{plot}{maxp_result}(x, y, ...)
\method{print}{maxp_result}(x, ...)
\method{summary}{maxp_result}(object, ...)
save_result(x, dir)
}
\arguments{
\item{x, object}{What \code{\link{regionalize}} returns. \code{save_result} also takes a sweep.}
\item{y}{The name of a column of \code{x$regions} to colour by. Without it, neighbours get different colours.}
\item{...}{Passed on to the method for \code{sf} objects or data frames.}
\item{dir}{The folder, which is made if need be.}
}
\value{\code{summary} gives \code{object$summary}. The others give \code{x}, invisibly.}
