# Frames and neighbours as the solver reads them: see apps/bridge/request.ts.

# as.character() would write 100000 as "1e+05".
as_text <- function(values) {
  if (is.double(values) && !is.object(values)) sprintf("%.15g", values) else enc2utf8(as.character(values))
}

pack_column <- function(name, values, parcel) {
  if (is.numeric(values) && !inherits(values, "integer64")) {
    return(list(name = name, numbers = parcel$add_doubles(values)))
  }
  cells <- as_text(values)
  cells[is.na(values)] <- NA
  list(name = name, cells = I(cells))
}

pack_geometry <- function(geometry, parcel) {
  shapes <- unclass(sf::st_as_binary(geometry, precision = 0))
  list(
    wkb = parcel$add(as.raw(unlist(shapes, use.names = FALSE))),
    lengths = parcel$add_doubles(lengths(shapes)),
    crs = sf::st_crs(geometry)$wkt
  )
}

# A column that holds a matrix or a frame gives a column for each of its own.
flat_columns <- function(columns) {
  unlist(recursive = FALSE, unname(Map(function(name, values) {
    if (is.null(dim(values)) || (is.atomic(values) && NCOL(values) == 1)) {
      return(structure(list(values), names = name))
    }
    parts <- flat_columns(as.list(as.data.frame(values)))
    structure(as.list(parts), names = sprintf("%s.%s", name, names(parts)))
  }, names(columns), columns)))
}

pack_frame <- function(frame, parcel) {
  columns <- flat_columns(Filter(function(values) !inherits(values, "sfc"), as.list(frame)))
  labels <- attr(frame, "row.names")
  packed <- list(
    rows = nrow(frame),
    columns = unname(Map(pack_column, names(columns), columns, MoreArgs = list(parcel = parcel))),
    labels = I(as_text(labels)),
    labelsAreText = is.character(labels)
  )
  if (inherits(frame, "sf")) packed$geometry <- pack_geometry(sf::st_geometry(frame), parcel)
  packed
}

# spdep marks an area without neighbours by a single 0.
pack_neighbours <- function(nb, parcel) {
  keys <- attr(nb, "region.id")
  from <- rep(seq_along(nb), lengths(unclass(nb)))
  to <- unlist(nb, use.names = FALSE)
  if (!all(to %in% 0:length(nb))) {
    fail('"neighbors" links to areas that it does not list. Build the neighbours from this frame.')
  }
  list(
    keys = I(as_text(if (is.null(keys)) seq_along(nb) else keys)),
    from = parcel$add_doubles(from[to > 0] - 1),
    to = parcel$add_doubles(to[to > 0] - 1)
  )
}
