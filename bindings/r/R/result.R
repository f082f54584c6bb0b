frame_of <- function(columns) {
  list2DF(structure(lapply(columns, `[[`, "values"), names = vapply(columns, `[[`, "", "name")))
}

regions_of <- function(figures, crs) {
  regions <- frame_of(figures$regions)
  if (is.null(figures$shapes)) {
    return(regions)
  }
  shapes <- structure(as.list(figures$shapes), class = "WKB")
  sf::st_set_geometry(regions, sf::st_as_sfc(shapes, crs = if (is.null(crs)) sf::NA_crs_ else crs))
}

table_of <- function(reply) if (!is.null(reply$table)) frame_of(reply$table)

ask_held <- function(call, held, ...) {
  parcel <- new_parcel()
  request <- Filter(Negate(is.null), list(call = call, held = lapply(held, parcel$add), ...))
  ask_solver(request, parcel, quiet = TRUE)$reply
}

# An environment, so that what needs the regions dissolved is made when it is first read.
new_result <- function(answer, crs, threads = NULL) {
  # An argument that is not evaluated yet would keep the caller's frames, and saveRDS() would write them.
  force(crs)
  force(threads)
  result <- list2env(answer$reply[c("labels", "p", "bound")], parent = emptyenv())
  attributes(result) <- list(held = answer$held, threads = threads, class = c("maxp_result", "environment"))
  made <- answer$reply$figures
  rm(answer)
  figures <- function() {
    if (is.null(made)) made <<- ask_held("figures", attr(result, "held"))
    made
  }
  member <- function(name, make) {
    value <- NULL
    makeActiveBinding(name, function(given) {
      if (!missing(given)) value <<- given
      if (is.null(value)) value <<- make(figures())
      value
    }, result)
  }
  member("regions", function(figures) regions_of(figures, crs))
  member("table", table_of)
  member("summary", function(figures) figures$summary)
  member(".colors", function(figures) figures$colors)
  result
}

new_sweep <- function(answer) {
  reply <- answer$reply
  sweep <- list(
    runs = frame_of(reply$runs), labels = frame_of(reply$labels), reference = reply$reference,
    disagreement = reply$disagreement, regions = frame_of(reply$regions), table = table_of(reply)
  )
  structure(sweep, held = answer$held, class = "maxp_sweep")
}

save_result <- function(x, dir) {
  if (!inherits(x, c("maxp_result", "maxp_sweep"))) fail("save_result() takes a result or a sweep.")
  if (!is.character(dir) || length(dir) != 1 || is.na(dir) || !nzchar(dir)) fail("`dir` must name one folder.")
  ask_held("save", attr(x, "held"), folder = path.expand(dir), threads = attr(x, "threads"))
  invisible(x)
}

`[.maxp_result` <- function(x, i) mget(i, envir = x)

print.maxp_sweep <- function(x, ...) {
  print(x$runs, row.names = FALSE, ...)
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
    style <- utils::modifyList(list(col = x$.colors), style)
  } else if (isTRUE(y %in% names(x$regions))) {
    shown <- x$regions[y]
  } else {
    fail(sprintf('The regions have no column "%s". They have %s.', y[1], toString(names(x$regions))))
  }
  do.call(function(...) graphics::plot(shown, ...), style)
  invisible(x)
}
