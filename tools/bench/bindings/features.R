# Times each job from frames. The argument is a folder that suites/features.ts has filled.
setwd(commandArgs(trailingOnly = TRUE))
tracts <- sf::st_read("map.geojson", quiet = TRUE)
read_frame <- function(name, id) read.csv(name, colClasses = structure("character", names = id))

with_frames <- function(options) {
  if (!is.null(options$centers)) options$centers <- read.csv(options$centers)
  if (!is.null(options$assignments)) options$assignments <- read_frame(options$assignments, "id")
  if (!is.null(options$records)) {
    options$records <- list(cases = read_frame("cases.csv", "tract"), read_frame("people.csv", "tract"))
  }
  options
}

now <- function() proc.time()[["elapsed"]]
invisible(maxp::regionalize(tracts[1, ], id = "GEOID", min = c(population = 0)))
jobs <- jsonlite::read_json("jobs.json")
times <- Map(function(job, name) {
  options <- with_frames(job)
  solve <- if (is.null(options$assignments)) maxp::regionalize else maxp::publish_regions
  start <- now()
  result <- suppressWarnings(do.call(solve, c(list(tracts), options)))
  call <- now() - start
  suppressWarnings(maxp::save_result(result, file.path("R", name)))
  list(call = call, saved = now() - start)
}, jobs, names(jobs))
jsonlite::write_json(list(times = times), Sys.getenv("BENCH_USAGE_FILE"), auto_unbox = TRUE)
