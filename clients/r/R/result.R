# Analyses and their results.

analyse <- function(.model, .analysis, ..., progress = interactive(), threads = NULL) {
  run(.model, list(analysis = .analysis, threads = threads), list(...), progress)
}

run_saved <- function(.model, .name, ..., progress = interactive(), threads = NULL) {
  run(.model, list(saved = .name, threads = threads), list(...), progress)
}

simulate.forager_model <- function(object, nsim = 1, seed = NULL, ...) {
  if (!identical(as.numeric(nsim), 1)) fail("usage", "simulate() makes one run. Name its end, as in simulate(model, until = 100).")
  as.data.frame(analyse(object, "simulate", seed = seed, ...))
}

run <- function(model, fields, options, progress) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("usage", "Every option needs its name, as in until = 100.")
  }
  options <- options[lengths(options) > 0]
  names(options) <- chartr("_", "-", names(options))
  asked <- list(model = model, fields = c(fields, folder = getwd(), packed = TRUE), options = options)
  if (isTRUE(progress)) {
    shown <- FALSE
    on.exit(if (shown) message("\r         \r", appendLF = FALSE))
    progress <- function(done) {
      shown <<- TRUE
      message(sprintf("\r%3.0f%% done", 100 * done), appendLF = FALSE)
    }
  }
  server <- current_server()
  reply <- submit(server, asked, if (is.function(progress)) progress)
  result <- structure(class = "forager_result", list(
    verdict = reply$verdict,
    summary = stats::setNames(lapply(reply$summary, column_values, 1), field(reply$summary, "name")),
    tables = stats::setNames(lapply(reply$tables, as_frame), field(reply$tables, "name")),
    notes = as.character(reply$notes), charts = as.character(reply$charts)
  ), origin = list2env(list(asked = asked, key = server$key, run = reply$run), parent = emptyenv()))
  if (!is.null(reply$failure)) stop(forager_condition("error", "numerics", list(reply$failure), result))
  result
}

# A data frame goes by way of a file.
submit <- function(server, asked, progress = NULL) {
  files <- character(0)
  on.exit(unlink(files))
  options <- lapply(asked$options, function(value) {
    if (!is.data.frame(value)) return(value)
    files <<- c(tempfile(fileext = ".csv"), files)
    utils::write.csv(value, files[1], row.names = FALSE, na = "", fileEncoding = "UTF-8")
    files[1]
  })
  ask(server, asked$model, "run", c(asked$fields, list(options = options)), progress)
}

# The server keeps only its latest charts, so an older result is worked out again.
save_chart <- function(result, file, chart = 1) {
  origin <- attr(result, "origin")
  server <- current_server()
  draw <- function() request(server, "chart", list(run = origin$run, chart = chart, file = path.expand(file), folder = getwd()))
  drawn <- origin$key == server$key &&
    tryCatch(nzchar(draw()), forager_error = function(fault) if (fault$code == "unknown-run") FALSE else stop(fault))
  if (!drawn) {
    origin$run <- submit(server, origin$asked)$run
    origin$key <- server$key
    draw()
  }
  invisible(file)
}

plot.forager_result <- function(x, chart = 1, ...) {
  file <- tempfile(fileext = ".png")
  on.exit(unlink(file))
  image <- png::readPNG(save_chart(x, file, chart), native = TRUE)
  margins <- graphics::par(mar = rep(0, 4))
  on.exit(graphics::par(margins), add = TRUE)
  graphics::plot.new()
  graphics::plot.window(c(0, ncol(image)), c(0, nrow(image)), asp = 1, xaxs = "i", yaxs = "i")
  graphics::rasterImage(image, 0, 0, ncol(image), nrow(image))
  invisible(x)
}

as.data.frame.forager_result <- function(x, row.names = NULL, optional = FALSE, ...) {
  if (length(x$tables) == 0) data.frame() else x$tables[[1]]
}

print.forager_result <- function(x, ...) {
  tables <- paste0(names(x$tables), " (", vapply(x$tables, nrow, 0L), " rows)", recycle0 = TRUE)
  writeLines(strwrap(c(x$verdict, paste("Note:", x$notes, recycle0 = TRUE), paste("Tables:", toString(tables)))))
  invisible(x)
}
