# publish_regions, check_regions and sweep_regions.

test_that("figures are carried onto regions, however those are given", {
  later <- transform(strip, jobs = 1:6)
  for (given in list(in_tens(strip), pairs, data.frame(code = strip$code, region = pairs)[6:1, ])) {
    carried <- publish_regions(later, given, stat = "jobs", quiet = TRUE)
    expect_identical(carried[c("labels", "p")], list(labels = pairs, p = 3L))
    expect_equal(carried$regions$jobs, c(3, 7, 11))
  }
})

test_that("each fault is found", {
  check <- function(labels) check_regions(strip, labels, min = c(people = 10), quiet = TRUE)
  expect_true(check(pairs)$valid)
  expect_identical(nrow(check(pairs)$faults), 0L)
  faults <- check(factor(c("a", "b", "b", "a", "c", "c")))$faults
  expect_setequal(paste(faults$region, faults$rule), c("a connected", "a people \u2265 10"))
  expect_error(check(pairs[-1]), "5 regions", class = "maxp_input_error")
})

test_that("a sweep has a row and a column of labels for each value", {
  swept <- sweep_regions(strip, list(min = list(people = c(10, 15))), quiet = TRUE)
  expect_equal(swept$runs$p, c(3, 2))
  expect_identical(as.list(swept$labels), list(`10` = pairs, `15` = rep(1:2, each = 3)))
  folder <- tempfile()
  save_result(swept, folder)
  expect_equal(swept$regions, read.csv(file.path(folder, "regions.csv"), check.names = FALSE))
})
