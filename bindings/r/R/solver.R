# Keeps the bundled solver running between calls, and passes on what it reports: see apps/bridge/channel.ts.

oldest_node <- 20

# Holds the `solver` that waits for the next call.
session <- new.env()
session$idle_seconds <- 120

as_bytes <- function(values) writeBin(as.double(values), raw(), endian = "little")

# The bytes that go with a request, which refers to them by offset and length.
new_parcel <- function() {
  pieces <- list()
  size <- 0
  add <- function(bytes) {
    pieces[[length(pieces) + 1]] <<- bytes
    size <<- size + length(bytes)
    c(size - length(bytes), length(bytes))
  }
  list(
    add = add,
    add_doubles = function(values) add(as_bytes(values)),
    size = function() size,
    pieces = function() pieces
  )
}

find_node <- function() {
  node <- unname(Sys.which("node"))
  version <- if (nzchar(node)) trimws(processx::run(node, "--version", error_on_status = FALSE)$stdout) else ""
  if (isTRUE(strtoi(sub("^v(\\d+).*", "\\1", version), 10) >= oldest_node)) {
    return(node)
  }
  fail(class = NULL, paste0(
    "maxp needs Node.js ", oldest_node, " or later on PATH, and found ", if (nzchar(version)) version else "none",
    ". Install it with `conda install -c conda-forge nodejs`, with `apt install nodejs` ",
    "(Debian 13 or later), or from https://nodejs.org."
  ))
}

find_solver <- function() {
  main <- system.file("solver", "main.js", package = "maxp")
  if (!nzchar(main)) {
    fail("This copy of maxp lacks its solver. Install the file that `node scripts/build-r.mjs` makes.", NULL)
  }
  main
}

# It ends when its input closes, so nothing need kill it. A forked copy of R must not.
start_solver <- function() {
  process <- processx::process$new(
    find_node(), c(find_solver(), session$idle_seconds),
    stdin = "|", stdout = "|", stderr = "2>&1", encoding = "UTF-8", cleanup = FALSE
  )
  list(process = process, owner = Sys.getpid(), environment = Sys.getenv())
}

stop_solver <- function(solver) {
  # Unlike a kill, this lets a save that is under way tidy up.
  if (.Platform$OS.type == "unix") {
    solver$process$signal(15L)
    solver$process$wait(2000)
  }
  solver$process$kill()
}

# One that has waited may be another R's after a fork, or hold an old PATH, key or proxy.
take_waiting <- function() {
  solver <- session$solver
  if (!identical(solver$owner, Sys.getpid())) {
    return(NULL)
  }
  session$solver <- NULL
  if (solver$process$is_alive() && identical(solver$environment, Sys.getenv())) {
    return(solver)
  }
  stop_solver(solver)
  NULL
}

.onUnload <- function(libpath) { # nolint: object_name_linter. R chooses the name.
  solver <- take_waiting()
  if (!is.null(solver)) stop_solver(solver)
}

# A write takes only what fits in the pipe, and returns a copy of the rest, so the slices are small.
write_bytes <- function(process, bytes) {
  source <- rawConnection(bytes)
  on.exit(close(source))
  while (length(left <- readBin(source, "raw", 2^16)) > 0) {
    while (length(left <- process$write_input(left)) > 0) Sys.sleep(0.0005)
  }
}

next_lines <- function(process) {
  lines <- character()
  while (length(lines) == 0 && process$is_incomplete_output()) {
    process$poll_io(-1)
    lines <- process$read_output_lines()
  }
  lines
}

# Returns the first lines of the answer, or none if the process has ended.
send <- function(process, json, parcel) {
  pieces <- c(list(as_bytes(c(length(json), parcel$size())), json), parcel$pieces())
  tryCatch(
    {
      for (bytes in pieces) write_bytes(process, bytes)
      next_lines(process)
    },
    error = function(error) if (process$wait(1000)$is_alive()) stop(error) else character()
  )
}

new_progress <- function(quiet) {
  bar <- NULL
  list(
    show = function(fraction) {
      if (quiet || !interactive()) {
        return()
      }
      if (is.null(bar)) bar <<- utils::txtProgressBar(style = 3, file = stderr())
      utils::setTxtProgressBar(bar, fraction)
    },
    close = function() if (!is.null(bar)) close(bar)
  )
}

# Reads an answer to its end, and returns its parts and its last event.
listen <- function(process, lines, quiet) {
  progress <- new_progress(quiet)
  on.exit(progress$close())
  parts <- list()
  # Far quicker than unlist() of raw vectors.
  part <- rawConnection(raw(), "wb")
  on.exit(close(part), add = TRUE)
  trace <- character()
  while (length(lines) > 0) {
    for (line in lines) {
      event <- if (startsWith(line, '{"event"')) jsonlite::parse_json(line)
      switch(if (startsWith(line, "=")) "piece" else c(event$event, "trace")[1],
        piece = writeBin(jsonlite::base64_dec(charToRaw(substring(line, 2))), part),
        trace = trace <- c(trace, line),
        progress = progress$show(event$fraction),
        note = if (!quiet) message(event$message),
        warning = warn(event$message, event$code),
        part = {
          parts[[event$name]] <- rawConnectionValue(part)
          close(part)
          part <- rawConnection(raw(), "wb")
        },
        return(list(parts = parts, last = event))
      )
    }
    lines <- next_lines(process)
  }
  status <- process$wait()$get_exit_status()
  fail(paste(c(sprintf("The solver stopped with status %d.", status), trace), collapse = "\n"), NULL)
}

# Returns the `reply`, and as `held` the parts that a later request may need.
ask_solver <- function(request, parcel, quiet) {
  request <- c(request, list(language = "r", cwd = getwd()))
  json <- jsonlite::toJSON(request, auto_unbox = TRUE, digits = NA, json_verbatim = TRUE, na = "null", null = "null")
  json <- charToRaw(enc2utf8(json))
  solver <- take_waiting()
  on.exit(if (!is.null(solver)) stop_solver(solver))
  lines <- if (!is.null(solver)) send(solver$process, json, parcel)
  if (length(lines) == 0) {
    solver <- start_solver()
    lines <- send(solver$process, json, parcel)
  }
  answer <- listen(solver$process, lines, quiet)
  session$solver <- solver
  solver <- NULL
  last <- answer$last
  switch(last$event,
    input_error = fail(last$message, code = last$code, accept = last$accept),
    infeasible_error = fail(last$message, "maxp_infeasible_error", code = last$code, proved = last$proved)
  )
  text <- rawToChar(answer$parts$reply)
  Encoding(text) <- "UTF-8"
  list(
    reply = jsonlite::parse_json(text, simplifyVector = TRUE, simplifyDataFrame = FALSE),
    held = answer$parts[names(answer$parts) != "reply"]
  )
}
