# The one `forager serve` process, which starts when it is first needed.

PROTOCOL <- 1

# Seconds for work to stop when it is asked to, before its process is ended.
GRACE <- 3

session <- new.env()

launcher <- function() {
  named <- c(session$launcher, Sys.getenv("FORAGER", "forager"))[1]
  found <- unname(Sys.which(path.expand(named)))
  if (!nzchar(found)) {
    fail("server", paste0("There is no program '", named, "'. Put Forager's folder on the PATH, or name its launcher ",
                          "in the environment variable FORAGER or in start_forager()."))
  }
  found
}

# A forked child must not share its parent's server.
is_alive <- function(server) !is.null(server) && server$owner == Sys.getpid() && server$process$is_alive()

current_server <- function() {
  if (is_alive(session$server)) return(session$server)
  # Were the parent's process collected here, it would be killed.
  if (!is.null(session$server) && session$server$owner != Sys.getpid()) session$inherited <- c(session$inherited, session$server)
  server <- new.env()
  server$owner <- Sys.getpid()
  server$key <- basename(tempfile())
  server$errors <- tempfile()
  server$lines <- server$partial <- character(0)
  server$id <- 0
  server$process <- processx::process$new(launcher(), "serve", stdin = "|", stdout = "|", stderr = server$errors,
                                          encoding = "UTF-8", poll_connection = FALSE, windows_hide_window = TRUE)
  server$input <- server$process$get_input_connection()
  server$output <- server$process$get_output_connection()
  on.exit(if (is.null(server$version)) close_server(server, 0))
  greeting <- receive(server)
  if (!isTRUE(greeting$protocol == PROTOCOL)) {
    fail("server", paste0("This package needs protocol ", PROTOCOL, ". Install the package that came with this Forager."))
  }
  server$version <- greeting$version
  session$server <- server
  # Such as that a plug-in was left out.
  for (line in grep("warning: ", readLines(server$errors, warn = FALSE), value = TRUE)) {
    warning(warningCondition(sub("warning: ", "", line), class = "forager_warning"))
  }
  server
}

close_server <- function(server, patience = GRACE) {
  close(server$input)
  server$process$wait(patience * 1000)
  server$process$kill()
  unlink(server$errors)
}

start_forager <- function(launcher = NULL) {
  stop_forager()
  session$launcher <- if (!is.null(launcher)) normalizePath(launcher, mustWork = FALSE)
  invisible(current_server()$version)
}

stop_forager <- function() {
  if (is_alive(session$server)) close_server(session$server)
  invisible(NULL)
}

.onLoad <- function(libname, pkgname) reg.finalizer(session, function(ended) stop_forager(), onexit = TRUE)

.onUnload <- function(libpath) stop_forager()

ended <- function(server) {
  said <- if (file.exists(server$errors)) utils::tail(readLines(server$errors, warn = FALSE), 20)
  close_server(server, 0)
  fail("server", paste(c("Forager stopped unexpectedly.", said), collapse = "\n"))
}

send <- function(server, request) {
  rest <- charToRaw(enc2utf8(paste0(json(request), "\n")))
  # Half a line would spoil the next request.
  on.exit(if (length(rest) > 0) close_server(server, 0))
  while (length(rest) > 0) {
    rest <- processx::conn_write(server$input, rest)
    if (length(rest) > 0) Sys.sleep(0.001)
  }
}

# The next line, or NULL once the deadline has passed.
receive <- function(server, deadline = Inf) {
  while (length(server$lines) == 0) {
    if (is.finite(deadline) && proc.time()[["elapsed"]] > deadline) return(NULL)
    processx::poll(list(server$output), 200)
    suspendInterrupts({
      chunk <- processx::conn_read_chars(server$output)
      if (grepl("\n", chunk, fixed = TRUE, useBytes = TRUE)) {
        # The space keeps an empty last piece.
        pieces <- strsplit(paste0(c(server$partial, chunk, " "), collapse = ""), "\n", fixed = TRUE)[[1]]
        last <- pieces[length(pieces)]
        server$partial <- substr(last, 1, nchar(last) - 1)
        server$lines <- pieces[-length(pieces)][startsWith(pieces[-length(pieces)], "{")]
      } else {
        server$partial <- c(server$partial, chunk)
      }
    })
    if (!nzchar(chunk) && !processx::conn_is_incomplete(server$output)) ended(server)
  }
  line <- server$lines[1]
  server$lines <- server$lines[-1]
  jsonlite::parse_json(line)
}

await <- function(server, progress = NULL, deadline = Inf) {
  repeat {
    reply <- receive(server, deadline)
    if (is.null(reply) || (is.null(reply$id) && !is.null(reply$error))) return(reply)
    if (isTRUE(reply$id == server$id)) {
      if (is.null(reply$progress)) return(reply)
      if (!is.null(progress)) progress(reply$progress)
    }
  }
}

cancel <- function(server) {
  stopped <- FALSE
  on.exit(if (!stopped && is_alive(server)) close_server(server, 0))
  if (is_alive(server)) {
    send(server, list(id = server$id, method = "cancel"))
    stopped <- !is.null(await(server, deadline = proc.time()[["elapsed"]] + GRACE))
  }
}

request <- function(server, method, fields, progress = NULL) {
  force(fields)
  unused <- server$unused
  server$unused <- NULL
  for (model in unused) send(server, list(method = "release", model = model))
  server$id <- server$id + 1
  send(server, c(list(id = server$id, method = method), fields))
  # An interrupt, a time limit and an error in `progress` all leave this way.
  reply <- NULL
  on.exit(if (is.null(reply)) cancel(server))
  reply <- await(server, progress)
  if (!is.null(reply$error)) stop(forager_condition("error", reply$error$kind, reply$error$messages))
  reply$result
}
