# Models. The first arguments start with a dot, or R would match a parameter called `m` to `model`.

load_model <- function(fields) {
  server <- current_server()
  about <- request(server, "load", c(fields, folder = getwd()))
  source <- new.env(parent = emptyenv())
  hold(source, server, about$model)
  for (doubt in about$warnings) warning(forager_condition("warning", "model", list(doubt)))
  structure(class = "forager_model", list(
    name = about$name, file = about$file, text = about$text, columns = unlist(about$columns),
    scenarios = unlist(about$scenarios), saved = unlist(about$saved), settings = list(), scenario = NULL, source = source))
}

# A saved copy of a model has another holder, and must not count on a number that the original releases.
hold <- function(source, server, number) {
  source$key <- paste(server$key, format.default(source))
  source$number <- number
  reg.finalizer(source, releaser(server, number))
}

releaser <- function(server, number) {
  force(server)
  force(number)
  function(source) server$unused <- c(server$unused, number)
}

# Loads the model's text again if the server is no longer the one that read it.
ask <- function(server, model, method, fields, progress = NULL) {
  if (!inherits(model, "forager_model")) fail("usage", "This needs a model from read_model() or parse_model().")
  source <- model$source
  if (source$key != paste(server$key, format.default(source))) {
    hold(source, server, request(server, "load", model[c("text", "file")])$model)
  }
  request(server, method, c(list(model = source$number, set = model$settings, scenario = model[["scenario"]]), fields), progress)
}

read_model <- function(file, ecological = FALSE) load_model(list(file = path.expand(file), ecological = ecological))

parse_model <- function(text) load_model(list(text = paste(text, collapse = "\n")))

set_values <- function(.model, ...) {
  values <- unlist(list(...))
  if (length(values) > 0 && (!is.numeric(values) || is.null(names(values)) || !all(nzchar(names(values))))) {
    fail("usage", "Give numbers with names, as in set_values(model, K = 5).")
  }
  .model$settings <- c(.model$settings[!names(.model$settings) %in% names(values)], as.list(values))
  .model
}

set_scenario <- function(model, scenario) {
  model["scenario"] <- list(scenario)
  model
}

model_values <- function(model) as_frame(ask(current_server(), model, "values", list(packed = TRUE)))

export_model <- function(model, to) ask(current_server(), model, "export", list(to = to))

analyses <- function(analysis = NULL) as_frame(request(current_server(), "analyses", list(analysis = analysis)))

print.forager_model <- function(x, ...) {
  set <- c(x[["scenario"]], paste(names(x$settings), "=", x$settings, recycle0 = TRUE))
  lists <- Filter(length, list(Columns = x$columns, Scenarios = x$scenarios, `Saved analyses` = x$saved, Set = set))
  writeLines(c(paste("Forager model", x$name), paste0(names(lists), ": ", vapply(lists, toString, "", width = 200), recycle0 = TRUE)))
  invisible(x)
}
