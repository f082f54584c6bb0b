% Written by `npm run schema` from engine/job/options/.
\name{maxp-options}
\alias{maxp-options}
\title{Options of regionalize}
\description{The fields of a job, which \code{\link{regionalize}} takes by name.}
\section{Options}{
\describe{
\item{\code{id}}{Column of area ids, always read as text.}
\item{\code{table}}{Table to join by id. Its columns win over those of the map and of earlier tables.}
\item{\code{table_id}}{The table's id column. With several tables, give one for each, or one for all that have it.}
\item{\code{layer}}{Layer, object or sheet to read.}
\item{\code{coords}}{Columns with each area's position: longitude and latitude by their names and range, else planar.}
\item{\code{census}}{A table from the Census Data API, joined by id.}
\item{\code{exclude}}{Leave areas or rows of records out, by value or by a list of ids.}
\item{\code{keep}}{Leave out all others. Rules on one column add up; rules on different columns must all hold.}
\item{\code{no_data}}{A further value or word that means missing, in any column of numbers.}
\item{\code{fill}}{Replace a column's missing values. A named vector.}
\item{\code{derive}}{Add a column, from \samp{+ - * /} and \samp{moe(a,b,...)}, or text from \samp{left(COL,N)} and \samp{concat(A,B,...)}. A named vector.}
\item{\code{missing}}{What to do with areas that lack a value. One of \samp{ignore}, \samp{drop}, \samp{error}. Default: \samp{ignore}.}
\item{\code{accept}}{Go on past an error that only you can settle; the error gives its code.}
\item{\code{records}}{Table with any number of rows for an area, summed by id or by point; \samp{NAME=} counts the rows.}
\item{\code{strata}}{The records' column of ages, by each name that it has, and any further stratum such as sex.}
\item{\code{ages}}{What numbered age groups mean. A file has a code and a band on each row.}
\item{\code{by}}{Break every statistic down in \samp{table.csv}, by each value of a column of the records or by these groups.}
\item{\code{standard}}{Standard population of \samp{adjusted()}. A file of cases and people also gives \samp{expected()} its rates. Default: \samp{map}.}
\item{\code{neighbors}}{Shared borders, also shared corners, or a GAL or GWT file. Default: \samp{rook}.}
\item{\code{snap}}{Close gaps between polygons up to D metres; map units if the CRS is unknown.}
\item{\code{islands}}{Pieces too small for a region: link to the nearest area, also across \samp{within}, leave out, or refuse. One of \samp{nearest}, \samp{link}, \samp{separate}, \samp{error}. Default: \samp{nearest}.}
\item{\code{min}}{Inclusive floor on a column's sum, or on \samp{mean()}, \samp{ratio()}, \samp{min()}, \samp{max()}, \samp{range()} or \samp{expected()}. A named vector.}
\item{\code{max}}{Inclusive ceiling, likewise, or on \samp{distance()} or a margin of error, \samp{moe(SURVEY)}. A named vector.}
\item{\code{min_areas}}{Fewest areas in a region.}
\item{\code{max_areas}}{Most areas in a region.}
\item{\code{max_cv}}{Largest coefficient of variation of \samp{EST:MOE}, \samp{proportion(E:M,E:M)}, \samp{ratio(E:M,E:M)} or \samp{adjusted()}. A named vector.}
\item{\code{errors}}{Error columns hold 90\% margins, or standard errors. One of \samp{moe90}, \samp{se}. Default: \samp{moe90}.}
\item{\code{zero_moe}}{Which margins of zero estimates count. One of \samp{all}, \samp{largest}. Default: \samp{all}.}
\item{\code{cv_exempt_below}}{Exempt proportions below this from their CV limit. Default: \samp{0}.}
\item{\code{within}}{No region crosses a change in this column.}
\item{\code{equal}}{With \samp{max_regions}, \samp{target} or \samp{centers}: each region is within this share of the mean. A named vector.}
\item{\code{target}}{Regions of about this size: as many as the total over V, rounded. A named vector.}
\item{\code{centers}}{Points, such as offices. Each region holds exactly one, and takes its name.}
\item{\code{max_regions}}{Make exactly this many regions; if fewer are found, those, with a warning.}
\item{\code{nest}}{Regions nest in these larger units, or in the regions of an \samp{assignments.csv}: large ones are split, and small ones grouped whole.}
\item{\code{lock}}{Areas that share a value are exactly one region, named by it; empty cells are free.}
\item{\code{together}}{Areas that share a value are in one region; empty cells are free.}
\item{\code{apart}}{Areas that share a value are in different regions; empty cells are free.}
\item{\code{links}}{A table \samp{from,to,linked} that adds (1) or cuts (0) links between neighbours, or lines that cut those they cross.}
\item{\code{attrs}}{Columns that regions should be alike in.}
\item{\code{weight}}{An attribute's weight. A named vector.}
\item{\code{weight_by}}{Areas count by this column, usually people, in scaling, SSD and means.}
\item{\code{scale}}{How attributes are scaled. One of \samp{zscore}, \samp{range}, \samp{none}. Default: \samp{zscore}.}
\item{\code{pca}}{Use the components that hold 95\% of the variance.}
\item{\code{compactness}}{Weight of the regions' shapes; 1 makes them fit to publish.}
\item{\code{criterion}}{Weight of a criterion: \samp{ssd}, \samp{cuts}, \samp{balance}, \samp{inertia}, \samp{compactness}, \samp{target}. A named vector.}
\item{\code{effort}}{How hard to search. One of \samp{quick}, \samp{normal}, \samp{thorough}, \samp{extreme}. Default: \samp{normal}.}
\item{\code{seed}}{Seed of every random choice. Default: \samp{1}.}
\item{\code{previous}}{Update earlier assignments, and keep their region ids.}
\item{\code{id_map}}{\samp{old,new} ids of areas that were renumbered.}
\item{\code{stability}}{From 0 (search afresh) to 1 (move only what must move). Default: \samp{0.5}.}
\item{\code{stat}}{One more figure for each region: a statistic, a survey figure, \samp{rate()}, \samp{adjusted()} or \samp{median()}.}
\item{\code{format}}{Also write regions and areas in these formats.}
\item{\code{area_name}}{Areas' names, to show and search by. Regions get a readable, unique \samp{name} from them.}
\item{\code{suppress}}{Blank counts of COL under N, so that they cannot be worked out, and keep areas' own values out. A named vector.}
\item{\code{public}}{Keep areas' own values out of every output and message, and suppress counts of records and rates' numerators under 16.}
\item{\code{reveal}}{This column is not confidential, so its values may be shown for each area.}
\item{\code{report}}{Write \samp{report.html} and \samp{map.svg}.}
\item{\code{threads}}{Most threads to use; a short search starts none.}
\item{\code{quiet}}{Print only warnings and errors.}
\item{\code{method}}{\samp{paper} is the published algorithm and nothing more. One of \samp{fast}, \samp{paper}. Default: \samp{fast}.}
\item{\code{starts}}{Tasks that grow a first partition, up to 1,000. Default: \samp{100}.}
\item{\code{draws}}{Tasks that improve the partition in each round, up to 1,000.}
\item{\code{tabu_length}}{Moves for which the tabu search forbids a reversal.}
\item{\code{max_improving}}{Stop the tabu search after this many new bests.}
\item{\code{max_non_improving}}{End a stage of the tabu search after this many moves with no new best.}
\item{\code{min_improvement}}{End such a stage when ten new bests gain less than this share.}
}
}
