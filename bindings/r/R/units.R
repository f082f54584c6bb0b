# The solver reads bare numbers, so one with units is first converted to those of what it is compared with.

# The options whose values are in the units of the column that names them.
in_column_units <- c("min", "max", "target", "fill")

units_wanted <- function(option, name, frames) {
  if (option == "snap" && inherits(frames[[1]], "sf") && !is.na(sf::st_crs(frames[[1]]))) {
    return("m")
  }
  if (!option %in% in_column_units || is.null(name)) {
    return(NULL)
  }
  if (name == "distance()") {
    return("km")
  }
  column <- sub("^(mean|min|max|range)\\(([^,]*).*\\)$", "\\2", name)
  # A later table's column wins.
  values <- Find(Negate(is.null), lapply(frames, `[[`, column), right = TRUE)
  if (inherits(values, "units")) units(values)
}

bare_number <- function(value, option, name, frames) {
  if (!inherits(value, "units")) {
    return(value)
  }
  subject <- sprintf("`%s`%s is in %s", option, if (is.null(name)) "" else paste(" of", name), format(units(value)))
  wanted <- units_wanted(option, name, frames)
  if (is.null(wanted)) {
    fail(paste0(subject, ", but what it applies to has no units. Give a bare number, or give the column units."))
  }
  converted <- tryCatch(units::set_units(value, wanted, mode = "standard"), error = function(error) {
    fail(sprintf("%s, which cannot be converted to %s.", subject, format(wanted)))
  })
  # Converting must not leave a limit a last digit above a sum that meets it.
  signif(as.numeric(converted), 15)
}

without_units <- function(options, frame) {
  tables <- options[["table"]]
  frames <- c(list(frame), Filter(is.data.frame, if (is.data.frame(tables)) list(tables) else as.list(tables)))
  Map(function(value, option) {
    is_plain_list <- is.list(value) && (!is.object(value) || inherits(value, "mixed_units"))
    if (is.null(names(value)) || !(is_plain_list || inherits(value, "units"))) {
      return(bare_number(value, option, NULL, frames))
    }
    items <- structure(lapply(seq_along(value), function(at) value[[at]]), names = names(value))
    Map(function(item, name) bare_number(item, option, name, frames), items, names(items))
  }, options, names(options))
}
