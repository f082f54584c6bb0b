read_bytes <- function(path) readBin(path, "raw", file.size(path))

read_json <- function(path) jsonlite::read_json(path, simplifyVector = TRUE, simplifyDataFrame = FALSE)

frame_of <- function(columns) {
  list2DF(structure(lapply(columns, `[[`, "values"), names = vapply(columns, `[[`, "", "name")))
}

regions_of <- function(reply, frame) {
  regions <- frame_of(reply$regions)
  if (is.null(reply$shapes)) {
    return(regions)
  }
  crs <- if (inherits(frame, "sf")) sf::st_crs(frame) else sf::NA_crs_
  sf::st_set_geometry(regions, sf::st_as_sfc(structure(as.list(reply$shapes), class = "WKB"), crs = crs))
}

read_result <- function(folder, frame) {
  reply <- read_json(file.path(folder, "reply.json"))
  summary <- read_json(file.path(folder, "out", "summary.json"))
  paths <- list.files(file.path(folder, "out"), full.names = TRUE)
  structure(
    list(
      labels = reply$labels, regions = regions_of(reply, frame), p = summary$p, bound = summary$bound,
      summary = summary, table = if (!is.null(reply$table)) frame_of(reply$table)
    ),
    files = structure(lapply(paths, read_bytes), names = basename(paths)),
    colors = reply$colors,
    class = "maxp_result"
  )
}

save_result <- function(x, dir) {
  if (!inherits(x, "maxp_result")) fail("save_result() takes what regionalize() returns.")
  if (!is.character(dir) || length(dir) != 1 || is.na(dir) || !nzchar(dir)) fail('"dir" must name one folder.')
  parcel <- new_parcel()
  request <- list(folder = path.expand(dir), files = lapply(attr(x, "files"), parcel$add))
  ask_solver(request, parcel, quiet = TRUE, read = identity)
  invisible(x)
}

summary.maxp_result <- function(object, ...) object$summary

print.maxp_result <- function(x, ...) {
  left_out <- sum(is.na(x$labels))
  cat(sprintf("maxp result: p = %d, bound = %d, areas = %d", x$p, x$bound, length(x$labels) - left_out))
  cat(if (left_out > 0) sprintf(", left out = %d", left_out), "\n", sep = "")
  print(utils::head(sf::st_drop_geometry(x$regions)), row.names = FALSE, ...)
  if (x$p > 6) cat(sprintf("... and %d more in $regions\n", x$p - 6))
  invisible(x)
}

plot.maxp_result <- function(x, y, ...) {
  if (!inherits(x$regions, "sf")) fail("There is nothing to draw, as the frame had no geometry.")
  style <- utils::modifyList(list(border = "#161d26", lwd = min(0.8, 8 / sqrt(x$p))), list(...))
  if (missing(y)) {
    shown <- sf::st_geometry(x$regions)
    style <- utils::modifyList(list(col = attr(x, "colors")), style)
  } else if (isTRUE(y %in% names(x$regions))) {
    shown <- x$regions[y]
  } else {
    fail(sprintf('The regions have no column "%s". They have %s.', y[1], toString(names(x$regions))))
  }
  do.call(function(...) graphics::plot(shown, ...), style)
  invisible(x)
}
