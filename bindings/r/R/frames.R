# Frames as the solver reads them: see apps/bridge/request.ts.

# as.character() would write 100000 as "1e+05".
as_text <- function(values) {
  if (is.double(values) && !is.object(values)) sprintf("%.15g", values) else enc2utf8(as.character(values))
}

pack_column <- function(name, values, parcel) {
  if (is.numeric(values) && !inherits(values, "integer64")) {
    return(list(name = name, numbers = parcel$add_doubles(values)))
  }
  cells <- as_text(values)
  # Records repeat a few texts millions of times.
  distinct <- unique(cells[!is.na(values)])
  codes <- replace(match(cells, distinct) - 1, is.na(values), NA)
  list(name = name, cells = I(distinct), codes = parcel$add_doubles(codes))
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

pack_frame <- function(frame, parcel, is_map) {
  columns <- flat_columns(Filter(function(values) !inherits(values, "sfc"), as.list(frame)))
  labels <- attr(frame, "row.names")
  packed <- list(
    rows = nrow(frame),
    columns = unname(Map(pack_column, names(columns), columns, MoreArgs = list(parcel = parcel))),
    labels = I(if (is_map || is.character(labels)) as_text(labels) else character()),
    labelsAreText = is.character(labels)
  )
  if (inherits(frame, "sf")) packed$geometry <- pack_geometry(sf::st_geometry(frame), parcel)
  packed
}
