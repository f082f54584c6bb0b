\name{publish_regions}
\alias{publish_regions}
\alias{check_regions}
\alias{sweep_regions}
\title{Publish, check and compare regions}
\description{
\code{publish_regions} gives the figures, report and files of regions that exist already. \code{check_regions} verifies
and scores them. \code{sweep_regions} solves a job for each value of one option.
}
\usage{
publish_regions(x, assignments, ...)
check_regions(x, assignments, ...)
sweep_regions(x, vary, ...)
}
\arguments{
\item{x, ...}{As for \code{\link{regionalize}}.}
\item{assignments}{A result, a region for each row of \code{x}, or a data frame or file of ids and regions.}
\item{vary}{One option and its values, as in \code{list(seed = 1:10)} or
\code{list(min = list(population = c(10000, 20000)))}.}
}
\value{
\code{publish_regions} gives a \code{\link{maxp_result}}. Regions that break a rule give a warning, and are listed in
\code{summary$faults}.

\code{check_regions} gives a list with \code{valid}, a data frame of \code{faults}, \code{p}, \code{bound} and
\code{ssd}.

\code{sweep_regions} gives a list that \code{\link{save_result}} can write:
\item{runs}{A row for each value.}
\item{labels}{Each row's region, with a column for each value that gave regions.}
\item{reference}{The value of the most typical run.}
\item{disagreement}{For each row, how many runs group it otherwise than that one.}
\item{regions, table}{The figures of every run's regions and, with \code{by}, of their groups.}
}
\examples{
nc <- sf::read_sf(system.file("shape/nc.shp", package = "sf"))
swept <- sweep_regions(nc, list(min = list(BIR74 = c(13000, 26000))), id = "FIPS", attrs = "SID74", effort = "quick")
swept
check_regions(nc, swept$labels[["13000"]], id = "FIPS", min = c(BIR74 = 26000))$faults
publish_regions(nc, swept$labels[["26000"]], id = "FIPS", stat = "rate(SID79,BIR79,1000)")
}
