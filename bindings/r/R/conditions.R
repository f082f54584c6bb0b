fail <- function(message, class = "maxp_input_error", ...) {
  stop(errorCondition(message, ..., class = c(class, "maxp_error")))
}

warn <- function(message, code) warning(warningCondition(message, code = code, class = "maxp_warning"))
