# Conditions, and the life of the solver's process.

solved_by <- function() {
  pair <- data.frame(people = c(5, 5))
  result <- maxp::regionalize(pair, neighbors = list(2, 1), min = c(people = 10), quiet = TRUE)
  testthat::expect_identical(result$labels, c(1L, 1L))
  asNamespace("maxp")$session$solver$process
}

test_that("bad input is a maxp_input_error", {
  refused <- function(call, message) expect_error(call, message, fixed = TRUE, class = "maxp_input_error")
  refused(quietly(strip, min = c(peple = 10)), 'Did you mean "people"?')
  refused(quietly(strip, min.areas = 2), 'Did you mean "min_areas"?')
  refused(quietly(strip, min = 10), "c(name = 1)")
  refused(quietly(strip, c(people = 10)), "needs a name")
  refused(quietly(strip, min = c(people = 10, people = 20)), "a name of its own")
  refused(quietly(strip, seed = NA), '"seed" cannot be NA')
  refused(quietly(strip, attrs = ~people), '"attrs" cannot be a formula')
  refused(quietly(strip[0, ]), "no rows")
  refused(quietly("map.gpkg"), "not character")
})

test_that("an infeasible problem says whether that is proved", {
  expect_true(tryCatch(quietly(strip, min = c(people = 31)), maxp_infeasible_error = function(error) error$proved))
})

test_that("choices that are made for the user are messages", {
  expect_message(regionalize(strip, min = c(people = 10)), 'Ids are from column "code"')
  expect_silent(in_tens(strip))
})

test_that("without a fit Node, one message says how to get it", {
  folder <- tempfile()
  dir.create(folder)
  withr::local_envvar(PATH = folder)
  expect_error(in_tens(strip), "found none.*conda-forge.*apt.*nodejs.org", class = "maxp_error")
  writeLines(c("#!/bin/sh", "echo v18.19.0"), file.path(folder, "node"))
  Sys.chmod(file.path(folder, "node"))
  expect_error(in_tens(strip), "found v18.19.0", class = "maxp_error")
})

test_that("one solver serves every call, until it is killed or idle", {
  first <- solved_by()
  expect_error(quietly(strip, min = c(peple = 10)))
  expect_identical(solved_by(), first)
  result <- in_tens(strip)
  session <- asNamespace("maxp")$session
  withr::defer(session$idle_seconds <- 120)
  session$idle_seconds <- 0.1
  first$kill()
  expect_equal(result$regions$people, c(10, 10, 10))
  second <- solved_by()
  expect_identical(second$wait(60000)$get_exit_status(), 0L)
  session$idle_seconds <- 120
  expect_false(identical(solved_by(), second))
})

test_that("a fork gets a solver of its own", {
  first <- solved_by()$get_pid()
  theirs <- parallel::mccollect(parallel::mcparallel(solved_by()$get_pid()))[[1]]
  expect_true(is.numeric(theirs) && theirs != first)
  expect_identical(solved_by()$get_pid(), first)
})

test_that("the solver ends with R", {
  code <- paste0(
    "x <- maxp::regionalize(sf::read_sf('", georgia_path, "'), min = c(population = 2e5), effort = 'quick');",
    "cat(asNamespace('maxp')$session$solver$process$get_pid(), '\\n'); Sys.sleep(600)"
  )
  r <- processx::process$new(file.path(R.home("bin"), "Rscript"), c("-e", code), stdout = "|")
  r$poll_io(60000)
  solver <- ps::ps_handle(as.integer(r$read_output()))
  tools::pskill(r$get_pid(), tools::SIGKILL)
  has_ended <- function() tryCatch(ps::ps_status(solver) == "zombie", no_such_process = function(error) TRUE)
  for (tenth in 1:600) if (!has_ended()) Sys.sleep(0.1)
  expect_true(has_ended())
})

test_that("an interactive session shows progress, and an interrupt stops the solver and leaves nothing", {
  session <- processx::process$new(
    file.path(R.home("bin"), "R"), c("--interactive", "--no-echo", "--no-save", "--no-readline"),
    stdin = "|", stdout = "|", stderr = "2>&1"
  )
  withr::defer(session$kill())
  output_until <- function(pattern) {
    output <- ""
    while (!grepl(pattern, output) && session$poll_io(60000)[["output"]] == "ready" && session$is_alive()) {
      output <- paste0(output, session$read_output())
    }
    output
  }
  session$write_input(paste0(
    "tryCatch(maxp::regionalize(sf::read_sf('", georgia_path, "'), min = c(population = 2e5), effort = 'extreme'),",
    " interrupt = function(signal) cat('left', length(dir(tempdir())), 'files\\n'))\n"
  ))
  # expect_match() evaluates its argument twice, and a second read would wait for nothing.
  running <- output_until("%")
  expect_match(running, "\\| +\\d+%")
  solver <- ps::ps_children(session$as_ps_handle())[[1]]
  session$interrupt()
  stopped <- output_until("files")
  expect_match(stopped, "left 0 files")
  expect_false(ps::ps_is_running(solver))
  session$write_input(paste0(
    "cat(maxp::regionalize(sf::read_sf('", georgia_path, "'), min = c(population = 6e6))$p, 'in', 'all\\n')\n"
  ))
  again <- output_until("in all")
  expect_match(again, "1 in all")
})

test_that("files of any length come back from the solver whole", {
  for (label in c("a", "ab", "abc")) {
    result <- publish_regions(strip, c(label, rep("z", 5)), quiet = TRUE)
    expect_identical(utils::tail(attr(result, "held")$assignments.csv, 1), charToRaw("\n"))
  }
})
