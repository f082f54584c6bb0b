pack_option <- function(value, name, parcel) {
  if (is.data.frame(value)) {
    list(`$frame` = pack_frame(value, parcel, is_map = FALSE))
  } else if (name == "neighbors" && !is.character(value)) {
    list(`$weights` = pack_neighbors(value, parcel))
  } else if (inherits(value, "maxp_result")) {
    list(`$result` = lapply(attr(value, "held"), parcel$add))
  } else if (is.list(value) || (is.atomic(value) && (length(value) != 1 || !is.null(names(value))))) {
    pack_list(value, name, parcel)
  } else {
    pack_scalar(value, name)
  }
}

pack_list <- function(values, name, parcel) {
  if (inherits(values, "units")) pack_scalar(values, name)
  # In records = list(cases = cases, people), only the first is counted.
  if (name == "records" && "" %in% names(values)) {
    values <- lapply(seq_along(values), function(at) if (nzchar(names(values)[at])) values[at] else values[[at]])
  }
  check_names(names(values), name)
  lapply(values, pack_option, name, parcel)
}

pack_scalar <- function(value, name) {
  if (inherits(value, "units")) fail(sprintf("`%s` takes bare numbers, with no units.", name))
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

pack_assignments <- function(assignments, frame, parcel) {
  if (!is.atomic(assignments) || (is.character(assignments) && length(assignments) == 1)) {
    return(pack_option(assignments, "assignments", parcel))
  }
  if (length(assignments) != nrow(frame)) {
    fail(sprintf("`assignments` has %d regions for the frame's %d rows.", length(assignments), nrow(frame)))
  }
  list(`$labels` = pack_column("region", assignments, parcel))
}

ask_job <- function(call, frame, options, assignments = "", vary = "") {
  if (!is.data.frame(frame)) fail(sprintf("`x` must be an sf object or a data frame, not %s.", class(frame)[1]))
  options <- Filter(Negate(is.null), options)
  given <- if (is.null(names(options))) character(length(options)) else names(options)
  check_names(given, "...")
  parcel <- new_parcel()
  bare <- without_units(structure(options, names = given), frame)
  request <- list(
    call = call,
    frame = pack_frame(frame, parcel, is_map = TRUE),
    options = structure(Map(pack_option, bare, given, MoreArgs = list(parcel = parcel)), names = given),
    assignments = pack_assignments(assignments, frame, parcel),
    vary = pack_option(vary, "vary", parcel)
  )
  ask_solver(request, parcel, isTRUE(options[["quiet"]]))
}

crs_of <- function(frame) if (inherits(frame, "sf")) sf::st_crs(frame)

regionalize <- function(x, ...) {
  options <- list(...)
  new_result(ask_job("regionalize", x, options), crs_of(x), options[["threads"]])
}

publish_regions <- function(x, assignments, ...) new_result(ask_job("publish", x, list(...), assignments), crs_of(x))

check_regions <- function(x, assignments, ...) {
  verdict <- ask_job("check", x, list(...), assignments)$reply
  field <- function(name, empty) c(empty, unlist(lapply(verdict$faults, function(fault) c(fault[[name]], NA)[1])))
  verdict$faults <- data.frame(
    region = field("region", logical()), rule = field("rule", character()), message = field("message", character())
  )
  verdict
}

sweep_regions <- function(x, vary, ...) new_sweep(ask_job("sweep", x, list(...), vary = vary))
