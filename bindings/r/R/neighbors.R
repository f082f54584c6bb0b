# Neighbours as the solver reads them: see apps/bridge/request.ts.

pack_links <- function(keys, count, from, to, parcel) {
  list(
    keys = if (is.null(keys)) count else I(as_text(keys)),
    from = parcel$add_doubles(from - 1),
    to = parcel$add_doubles(to - 1)
  )
}

# spdep marks an area without neighbours by a single 0. For st_touches(x, y), `ncol` counts the areas of y.
pack_lists <- function(lists, parcel) {
  from <- rep(seq_along(lists), lengths(unclass(lists)))
  to <- unlist(lists, use.names = FALSE)
  if (!all(to %in% 0:length(lists)) || isTRUE(attr(lists, "ncol") != length(lists))) {
    fail("`neighbors` links to areas that it does not list. Build the neighbours from this frame.")
  }
  pack_links(attr(lists, "region.id"), length(lists), from[to > 0], to[to > 0], parcel)
}

pack_neighbors <- function(value, parcel) {
  if (inherits(value, "listw")) value <- value$neighbours
  if (is.list(value) && all(vapply(unclass(value), is.numeric, TRUE))) {
    return(pack_lists(value, parcel))
  }
  if (is.matrix(value) && nrow(value) == ncol(value) && mode(value) %in% c("logical", "numeric")) {
    links <- which(unclass(value) != 0, arr.ind = TRUE)
    return(pack_links(rownames(value), nrow(value), links[, 1], links[, 2], parcel))
  }
  fail(paste0(
    '`neighbors` takes "rook", "queen", a GAL or GWT file, spdep\'s nb or listw, the result of st_touches(), or a ',
    "square base matrix, but not this ", class(value)[1], "."
  ))
}
