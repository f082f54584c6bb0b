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

test_that("a stored result holds no area's confidential count, unless it is revealed", {
  held <- function(counts, ...) {
    cases <- data.frame(code = rep(strip$code, counts), patient = "Ann Invented")
    result <- suppressWarnings(in_tens(strip, records = list(cases = cases), stat = "cases", ...))
    expect_length(grepRaw("Ann Invented", serialize(result, NULL)), 0)
    files <- attr(result, "held")
    files[names(files) != "summary.json"]
  }
  expect_identical(held(c(3, 20, 9, 9, 9, 9)), held(c(20, 3, 9, 9, 9, 9)))
  expect_false(identical(held(c(3, 20, 9, 9, 9, 9), reveal = "cases"), held(c(20, 3, 9, 9, 9, 9), reveal = "cases")))
})

test_that("numbered ages are read from a frame of bands", {
  people <- data.frame(code = rep(strip$code, each = 2), age = 1:2, population = c(300, 100))
  bands <- c("0-49", "50+")
  result <- quietly(
    strip,
    min = c(people = 30), records = list(cases = data.frame(code = strip$code, age = 2), people), strata = "age",
    ages = data.frame(code = 1:2, band = bands), standard = data.frame(age = bands, people = 50),
    stat = "adjusted(cases,population)"
  )
  # Half the standard has a rate of 0, and half one of 6 in 600.
  expect_equal(result$regions$cases_adjusted, 500)
})
