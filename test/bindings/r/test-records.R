# The job of docs/guides/health-zones.md, from frames.
test_that("one frame is counted and another summed into the command's table", {
  path <- function(name) file.path(root, "examples", "registry", name)
  tracts <- sf::st_read(path("tracts.geojson"), quiet = TRUE)
  zoning <- list(
    id = "tract", strata = "age", min = list(population = 40000), nest = "county", attrs = list("pct_poverty"),
    compactness = 1, standard = "us2000", stat = list("adjusted(cases,population)"),
    by = c("site", "sex", "year=2018..2019,2020"), suppress = list(cases = 16), effort = "quick"
  )
  folder <- tempfile()
  files <- c(paste0("cases=", path("cases.csv")), path("people.csv"))
  command(tracts, c(zoning, list(formatVersion = 2, records = files)), folder)
  theirs <- read.csv(file.path(folder, "out", "table.csv"), na.strings = "")

  cases <- read.csv(path("cases.csv"))
  result <- with_job(tracts, zoning, records = list(cases = cases, read.csv(path("people.csv"))))
  expect_equal(result$table$cases[1], nrow(cases))
  expect_equal(result$table, theirs)
})
