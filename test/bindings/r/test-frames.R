# Whatever a frame holds, the package gives the command's assignments.

for (crs in c(4326, 2240, NA)) {
  test_that(paste("a map gives the command's regions in its own CRS:", crs), {
    frame <- if (is.na(crs)) sf::st_set_crs(georgia, NA) else sf::st_transform(georgia, crs)
    result <- with_job(frame, job)
    expect_identical(result$labels, command(frame, job))
    expect_identical(sf::st_crs(result$regions), sf::st_crs(frame))
    expect_equal(result$regions$population, as.vector(tapply(frame$population, result$labels, sum)))
    area_of <- function(shapes) sf::st_area(sf::st_set_crs(shapes, NA))
    expect_equal(area_of(result$regions), as.vector(tapply(area_of(frame), result$labels, sum)))
  })
}

test_that("shuffled rows keep their labels", {
  frame <- georgia[order(georgia$pct_black), ]
  expect_identical(with_job(frame, job)$labels, command(frame, job))
})

test_that("odd column names, missing values and factors", {
  frame <- georgia
  poor <- "the \"poor\", '\u00e9'"
  names(frame)[match(c("population", "pct_poverty"), names(frame))] <- c("-all people", poor)
  frame$pct_rural[c(1, 50, 99)] <- NA
  frame$half <- factor(vapply(frame$geometry, function(shape) sf::st_bbox(shape)[2] > 32.5, TRUE))
  odd <- list(min = list(`-all people` = 200000), attrs = list(poor, "pct_rural"), within = "half", effort = "quick")
  expect_warning(result <- with_job(frame, odd), "pct_rural", class = "maxp_warning")
  expect_identical(result$labels, command(frame, odd))
  expect_true("-all people" %in% names(result$regions))
})

test_that("points", {
  frame <- sf::st_transform(georgia, 2240)
  frame$geometry <- sf::st_centroid(frame$geometry)
  expect_identical(with_job(frame, job)$labels, command(frame, job))
})

test_that("ids keep their zeros, digits and letters", {
  expect_identical(ids_of(in_tens(transform(strip, code = factor(code, rev(code))))), strip$code)
  expect_identical(ids_of(in_tens(transform(strip, code = 1:6 * 1e5))), paste0(1:6, "00000"))
  named <- strip
  row.names(named) <- c("007", "a b", "\u00e9", "x", "07", "7")
  expect_identical(ids_of(in_tens(named)), row.names(named))
})

test_that("without an id column, an update follows the row names", {
  frame <- strip["people"]
  expect_identical(in_tens(frame[6:1, ], previous = in_tens(frame))$labels, rev(pairs))
})

test_that("a factor counts by its levels, and units, matrices and truth are numbers", {
  frame <- strip
  frame$level <- factor(frame$people)
  frame$area <- sf::st_area(frame)
  frame$scaled <- scale(frame$people, center = FALSE, scale = 10)
  frame$both <- cbind(a = 1:6, b = 1)
  frame$truth <- TRUE
  floors <- c(level = 10, area = 20000, scaled = 1, both.b = 2, truth = 2)
  regions <- sf::st_drop_geometry(quietly(frame, min = floors)$regions)
  expect_equal(unlist(unique(regions[names(floors)])), floors)
})

test_that("an option keeps every digit", {
  expect_identical(quietly(strip, min = c(people = 29 / 3))$summary$job$min$people, 29 / 3)
})

test_that("an area left out has no label", {
  frame <- transform(strip, water = 1:6 == 1)
  frame$geometry[[2]] <- sf::st_polygon()
  expect_warning(result <- in_tens(frame, exclude = "water=TRUE"), "no geometry", class = "maxp_warning")
  expect_identical(result$labels, c(NA, NA, 1L, 1L, 2L, 2L))
  expect_output(print(result), "p = 2, bound = 2, areas = 4, left out = 2")
})

test_that("tables, records and links may be frames", {
  table <- sf::st_drop_geometry(strip)[6:1, ]
  expect_identical(in_tens(strip["code"], table = table)$labels, pairs)
  cases <- data.frame(code = rep(strip$code, strip$people))
  expect_identical(in_tens(strip["code"], records = list(people = cases))$labels, pairs)
  cut <- data.frame(from = "03", to = "04", linked = 0)
  expect_identical(in_tens(strip, links = cut)$labels, rep(1:2, each = 3))
})

test_that("a data frame with spdep's neighbours gives the command's regions", {
  nb <- spdep::poly2nb(sf::st_set_crs(georgia, NA))
  expected <- command(georgia, c(job, neighbors = "queen"))
  for (neighbors in list(nb, spdep::nb2listw(nb))) {
    result <- with_job(sf::st_drop_geometry(georgia), job, neighbors = neighbors)
    expect_identical(result$labels, expected)
  }
  expect_identical(class(result$regions), "data.frame")
})

test_that("neighbours find their rows in a sorted frame", {
  sorted <- strip[c(4, 1, 6, 2, 5, 3), ]
  for (source in list(strip, sorted, sorted$geometry)) {
    expect_identical(in_tens(sorted, neighbors = spdep::poly2nb(source))$labels, c(1L, 2L, 3L, 2L, 3L, 1L))
  }
  expect_error(in_tens(strip[-1, ], neighbors = spdep::poly2nb(strip)), "has 6 areas", class = "maxp_input_error")
})

test_that("an area without neighbours is an island", {
  frame <- strip[-5, ]
  nb <- spdep::poly2nb(frame)
  expect_warning(result <- in_tens(frame, neighbors = nb), class = "maxp_warning")
  expect_identical(result$labels, c(1L, 1L, 2L, 2L, 2L))
  expect_warning(result <- in_tens(frame, neighbors = nb, islands = "separate"), class = "maxp_warning")
  expect_identical(result$labels, c(1L, 1L, 2L, 2L, NA))
  expect_error(in_tens(sf::st_drop_geometry(frame), neighbors = nb), 'islands = "separate"', class = "maxp_input_error")
})

test_that("without geometry, a sorted frame gives connected regions or stops", {
  shapes <- sf::st_set_crs(georgia, NA)
  sorted <- shapes[order(shapes$pct_black), ]
  for (source in list(shapes, sorted, sorted$geometry)) {
    result <- with_job(sf::st_drop_geometry(sorted), job, neighbors = spdep::poly2nb(source))
    expect_true(check_regions(sorted, result$labels, neighbors = "queen", quiet = TRUE)$valid)
  }
  few <- strip[c(4, 1, 6, 2, 5, 3), ]
  table <- sf::st_drop_geometry(few)
  nb <- spdep::poly2nb(few$geometry)
  expect_error(in_tens(table, neighbors = nb), "row.names(x) <- NULL", fixed = TRUE, class = "maxp_input_error")
  row.names(table) <- NULL
  expect_identical(in_tens(table, neighbors = nb)$labels, c(1L, 2L, 3L, 2L, 3L, 1L))
})

test_that("st_touches() and matrices are neighbours", {
  table <- sf::st_drop_geometry(strip)
  matrix <- spdep::nb2mat(spdep::poly2nb(strip))
  for (neighbors in list(sf::st_touches(strip), sf::st_intersects(strip, sparse = FALSE), matrix)) {
    expect_identical(in_tens(table, neighbors = neighbors)$labels, pairs)
  }
  expect_error(in_tens(table, neighbors = sf::st_touches(strip, strip[1:2, ])), "does not list")
  expect_error(in_tens(table, neighbors = matrix[, 1:2]), "square base matrix", class = "maxp_input_error")
})

test_that("a limit with units is converted to its column's, or refused", {
  frame <- strip
  frame$area <- sf::st_area(frame)
  floor <- units::set_units(0.02, "km^2", mode = "standard")
  for (min in list(c(area = floor), list(area = floor, people = 1))) {
    result <- quietly(frame, min = min)
    expect_identical(result$labels, pairs)
    expect_equal(result$summary$job$min$area, 20000)
  }
  metres <- units::set_units(500, "m", mode = "standard")
  expect_equal(in_tens(frame, snap = units::set_units(metres / 500, "cm"))$summary$job$snap, 1)
  expect_error(quietly(frame, min = c(people = floor)), "has no units", class = "maxp_input_error")
  expect_error(quietly(frame, min = c(area = metres)), "cannot be converted", class = "maxp_input_error")
})

test_that("a doubt gives the value that accepts it, and a target sets the number of regions", {
  frame <- transform(strip, median_age = people)
  doubt <- tryCatch(quietly(frame, min = c(median_age = 10)), maxp_input_error = identity)
  expect_match(conditionMessage(doubt), 'accept = "not-a-count:median_age"', fixed = TRUE)
  expect_warning(result <- quietly(frame, min = c(median_age = 10), accept = doubt$accept), "Accepted")
  expect_identical(result$labels, pairs)
  expect_identical(quietly(strip, target = c(people = 15))$labels, rep(1:2, each = 3))
})

test_that("centres and a river can be frames in another CRS", {
  offices <- sf::st_sf(name = c("West", "East"), geometry = sf::st_centroid(strip$geometry)[c(1, 6)])
  line <- sf::st_linestring(rbind(c(500200, -50), c(500200, 150)))
  river <- sf::st_sf(geometry = sf::st_sfc(line, crs = 32617))
  result <- quietly(strip, centers = sf::st_transform(offices, 4326), links = river, stat = "distance()")
  expect_identical(result$regions$name, c("West", "East"))
  expect_equal(result$regions$distance, c(0.1, 0.3), tolerance = 0.005)
})
