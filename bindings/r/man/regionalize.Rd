\name{regionalize}
\alias{regionalize}
\title{Make as many regions as the constraints allow}
\description{
Groups the rows of a frame into connected, homogeneous regions. It needs Node.js 20 or later on the search path.
}
\usage{
regionalize(x, ...)
}
\arguments{
\item{x}{An \code{sf} object of polygons or points, or a data frame with \code{neighbors}.}
\item{...}{\link[=maxp-options]{Options}, by name. Any table among them may be a data frame, \code{neighbors} may be
spdep's \code{nb} or \code{listw}, the result of \code{st_touches} or a square matrix, and \code{previous} and \code{nest} may be an earlier result.}
}
\value{
A \code{\link{maxp_result}}, which has these members. \code{regions}, \code{table} and \code{summary} are made when first read.
\item{labels}{Each row's region, in the order of \code{x}; \code{NA} for an area left out.}
\item{regions}{A row of figures for each region: an \code{sf} object in the CRS of \code{x}, or without geometry a
data frame.}
\item{table}{With \code{by}, the figures for each region and group, as a data frame.}
\item{p}{The number of regions.}
\item{bound}{A proved upper limit on \code{p}.}
\item{summary}{The content of \file{summary.json}.}
}
\section{Conditions}{
Warnings have the class \code{maxp_warning}, and errors \code{maxp_error}. Bad data or options are also a
\code{maxp_input_error}. If no partition meets the constraints, the error is a \code{maxp_infeasible_error}, whose
\code{proved} is \code{FALSE} if the search merely found none. A condition has a \code{code}, and a doubt about the
data also the value of \code{accept} that goes on.
}
\examples{
nc <- sf::read_sf(system.file("shape/nc.shp", package = "sf"))
result <- regionalize(nc, id = "FIPS", min = c(BIR74 = 13000), attrs = c("SID74", "NWBIR74"))
nc$region <- result$labels
result
plot(result)
}
