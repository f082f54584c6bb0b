pack_option <- function(value, name, parcel) {
  if (inherits(value, "listw")) value <- value$neighbours
  if (is.data.frame(value)) {
    list(`$frame` = pack_frame(value, parcel))
  } else if (inherits(value, "nb")) {
    list(`$weights` = pack_neighbours(value, parcel))
  } else if (inherits(value, "maxp_result")) {
    list(`$result` = lapply(attr(value, "files")[c("assignments.csv", "regions.csv", "summary.json")], parcel$add))
  } else if (is.list(value) || (is.atomic(value) && (length(value) != 1 || !is.null(names(value))))) {
    pack_list(value, name, parcel)
  } else {
    pack_scalar(value, name)
  }
}

pack_list <- function(values, name, parcel) {
  # In records = list(cases = cases, people), only the first is counted.
  if (name == "records" && "" %in% names(values)) {
    values <- lapply(seq_along(values), function(at) if (nzchar(names(values)[at])) values[at] else values[[at]])
  }
  check_names(names(values), name)
  lapply(values, pack_option, name, parcel)
}

pack_scalar <- function(value, name) {
  if (!is.atomic(value) || anyNA(value)) {
    what <- if (is.atomic(value)) "NA" else paste("a", class(value)[1])
    fail(sprintf('"%s" cannot be %s. See help("maxp-options") for what it takes.', name, what))
  }
  if (is.numeric(value) && is.finite(value)) {
    # jsonlite would round it to 15 digits.
    structure(sprintf("%.17g", as.double(value)), class = "json")
  } else if (is.logical(value)) {
    as.logical(value)
  } else {
    as_text(value)
  }
}

# jsonlite would make up a name for each that is blank or repeated.
check_names <- function(names, option) {
  if (!all(nzchar(names)) || anyDuplicated(names)) {
    fail(sprintf('Each value in "%s" needs a name of its own, as in min = c(population = 20000).', option))
  }
}

regionalize <- function(x, ...) {
  if (!is.data.frame(x)) {
    fail(sprintf("regionalize() takes an sf object or a data frame, not %s.", class(x)[1]))
  }
  options <- Filter(Negate(is.null), list(...))
  given <- if (is.null(names(options))) character(length(options)) else names(options)
  check_names(given, "...")
  parcel <- new_parcel()
  packed <- Map(pack_option, options, given, MoreArgs = list(parcel = parcel))
  request <- list(frame = pack_frame(x, parcel), options = structure(packed, names = given))
  ask_solver(request, parcel, isTRUE(options[["quiet"]]), function(folder) read_result(folder, x))
}
