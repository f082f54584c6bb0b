test_that("a stored result saves the command's files, and serves as previous", {
  folder <- tempfile()
  command(georgia, job, folder)
  result <- unserialize(serialize(with_job(georgia, job), NULL))
  ours <- file.path(folder, "my results")
  theirs <- file.path(folder, "out")
  save_result(result, ours)
  expect_identical(dir(ours), dir(theirs))
  for (name in c("assignments.csv", "regions.csv", "regions.geojson")) {
    expect_identical(readLines(file.path(ours, name)), readLines(file.path(theirs, name)))
  }
  fields <- c("p", "bound", "problemHash")
  expect_identical(summary(result)[fields], jsonlite::read_json(file.path(theirs, "summary.json"))[fields])

  higher <- modifyList(job, list(min = list(population = 220000)))
  expect_identical(
    with_job(georgia, higher, previous = result)$labels,
    command(georgia, c(higher, previous = "out/assignments.csv"), folder)
  )
})

test_that("a result serves as nest", {
  large <- with_job(georgia, modifyList(job, list(min = list(population = 1000000))))
  small <- with_job(georgia, job, nest = large)
  expect_identical(small$regions$parent[match(small$labels, small$regions$region)], large$labels)
})

test_that("plot fills each region, unlike its neighbours", {
  result <- in_tens(strip)
  fills_of <- function(...) {
    path <- tempfile()
    pdf(path, compress = FALSE)
    plot(result, ...)
    dev.off()
    grep(" scn$", readLines(path, warn = FALSE), value = TRUE, useBytes = TRUE)
  }
  expect_length(rle(fills_of())$values, 3)
  expect_identical(unique(fills_of(col = "red")), "1.000 0.000 0.000 scn")
  expect_true("0.000 0.000 1.000 scn" %in% fills_of("region", pal = function(n) rep("blue", n)))
  expect_error(plot(result, "nothing"), 'no column "nothing"', class = "maxp_input_error")
})

test_that("the examples in the docs run", {
  page <- readLines(file.path(root, "docs", "reference", "r.md"))
  fences <- grepl("^```", page)
  code <- page[!fences & c("", page[fences])[cumsum(fences) + 1] == "```r"]
  folder <- tempfile()
  dir.create(folder)
  withr::local_dir(folder)
  withr::local_pdf(NULL)
  example <- new.env()
  suppressMessages(eval(parse(text = sub("examples/georgia.geojson", georgia_path, code)), example))
  expect_length(unique(example$counties$region), example$result$p)
  expect_true(file.exists("out/report.html"))
})
