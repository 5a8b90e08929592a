library(forager)
if (!nzchar(Sys.which(Sys.getenv("FORAGER", "forager")))) quit()

close_to <- function(a, b) isTRUE(all.equal(a, b, tolerance = 1e-6))
last <- function(model) utils::tail(simulate(model, until = 1)$x, 1)
caught <- function(work) tryCatch(work, condition = identity)
decay <- c("/** \"\u03b1\" \\ */ model Decay", "time in day", "parameter m = 0.5 [1/day]", "state x starts 2 [g]", "x' = -m * x",
           "scenario slow { m = 0.1 }")
model <- parse_model(decay)

# Values, types and units.
course <- simulate(set_values(model, m = 0.25), until = 4, step = 1)
stopifnot(
  close_to(course$x, 2 * exp(-0.25 * 0:4)),
  identical(attr(course, "units"), c(t = "day", x = "g")),
  close_to(last(set_scenario(model, "slow")), 2 * exp(-0.1)),
  identical(model_values(set_values(model, c(m = 1 / 3)))$value[1], 1 / 3),
  identical(unname(sapply(model_values(model), class)), c("character", "numeric", "character", "logical")),
  identical(model$text, paste(decay, collapse = "\n")),
  nrow(simulate(model, until = 1, step = 1e-5)) == 100001,
  "until" %in% analyses("simulate")$option
)

# Messages.
mistake <- caught(parse_model("model M\nstate x starts 1\nx' = y"))
failure <- caught(simulate(parse_model("model M\nstate x starts 1\nx' = x^2"), until = 2, step = 0.5))
stopifnot(
  inherits(mistake, "forager_error"), mistake$code == "unknown-name", mistake$messages[[1]]$line == 3,
  inherits(caught(parse_model(c(decay, "parameter idle = 1"))), "forager_warning"),
  caught(last(set_values(model, m = NaN)))$kind == "usage",
  failure$kind == "numerics", close_to(failure$result$tables$series$x[2], 2)
)

# An interrupt stops the work, and not the process.
pid <- function() forager:::session$server$process$get_pid()
before <- pid()
long <- parse_model("model Long\nstate x starts 1\nstate v starts 0\nx' = v\nv' = -x")
if (.Platform$OS.type == "unix") {
  interrupt <- function(done) tools::pskill(Sys.getpid(), tools::SIGINT)
  stopifnot(inherits(caught(simulate(long, until = 1e7, progress = interrupt)), "interrupt"), close_to(last(long), cos(1)))
  stopifnot(close_to(parallel::mccollect(parallel::mcparallel(last(model)))[[1]], 2 * exp(-0.5)))
}
stopifnot(close_to(last(model), 2 * exp(-0.5)), pid() == before)

# Saved models and results outlive the process.
kept <- unserialize(serialize(list(model = model, result = analyse(model, "simulate", until = 1)), NULL))
process <- forager:::session$server$process
stop_forager()
chart <- save_chart(kept$result, tempfile(fileext = ".svg"))
stopifnot(!process$is_alive(), close_to(last(kept$model), 2 * exp(-0.5)), any(grepl("<svg", readLines(chart, warn = FALSE))))
