#: usage
# Written by Forager. Prints the time course as CSV:
#     Rscript THIS_FILE [UNTIL [STEP]]
# After source(), simulate(until) gives it as a data frame.
#: flow imports
library(deSolve)
#: sets
# An array with a value for each combination of members.
over <- function(..., each) {
  members <- unname(as.list(expand.grid(...)))
  array(as.numeric(.mapply(each, members, NULL)), lengths(list(...)))
}

label <- function(name, ...) paste0(name, "[", paste(..., sep = ","), "]")
#: vectors
# Nothing below depends on the model.

flatten <- function(values) as.numeric(unlist(values, use.names = FALSE))

owner <- factor(rep(names(start), lengths(start)), levels = names(start))

unflatten <- function(y) {
  Map(function(part, like) `dim<-`(part, dim(like)), split(unname(y), owner), start)
}
#: events
every <- function(period, first, until) first + period * 0:max(0, (until - first) / period + 1)

# For each event, its times without rounding noise, so that 3 * 0.1 is 0.3.
schedule <- function(until) lapply(timetable(until), signif, 14)

# Applies the events that are due or whose conditions turn true, then any they set off.
fire <- function(t, y, was, due) {
  for (round in 1:1000) {
    now <- conditions(t, y)
    firing <- due | (now & !was)
    if (!any(firing)) return(list(y = y, was = now))
    after <- unflatten(y)
    for (event in events[firing]) after <- event(t, y, after)
    y <- flatten(after)
    was <- now
    due <- FALSE
  }
  stop("Events keep setting each other off at t = ", t)
}
#: flow
derivatives <- function(t, y, parms) list(rates(t, y))

simulate <- function(until, interval = until / 200) {
  times <- unique(signif(c(seq(0, until, by = interval), until), 14))
  out <- lsoda(flatten(start), times, derivatives, NULL,
               rtol = rtol, atol = flatten(atol), maxsteps = 1e6)
  if (attr(out, "istate")[1] < 0) stop("The solver failed at t = ", out[nrow(out), 1])
  rows <- lapply(seq_along(times), function(i) observe(times[i], out[i, -1]))
  as.data.frame(do.call(rbind, rows))
}
#: flow with stops
derivatives <- function(t, y, parms) list(rates(t, y))

# Solves up to the end, or to just past the first change in what is watched.
advance <- function(t, y, end) {
  if (end - t <= 1e-13 * end) return(list(t = end, y = y))
  before <- watch(t, y)
  changed <- function(t, y, parms) if (identical(watch(t, y), before)) -1 else 1
  out <- lsodar(y, c(t, end), derivatives, NULL, rootfunc = changed,
                rtol = rtol, atol = flatten(atol), maxsteps = 1e6)
  last <- unname(out[nrow(out), ])
  if (attr(out, "istate")[1] < 0) stop("The solver failed at t = ", last[1])
  list(t = if (end - last[1] <= 1e-13 * end) end else last[1], y = last[-1])
}

simulate <- function(until, interval = until / 200) {
  times <- signif(c(seq(0, until, by = interval), until), 14)
  planned <- schedule(until)
  stops <- sort(unique(c(times, unlist(planned), unlist(breaks))))
  t <- 0
  now <- list(y = flatten(start), was = conditions(0, flatten(start)))
  rows <- list()
  for (end in stops[stops >= 0 & stops <= max(times)]) {
    while (t < end) {
      reached <- advance(t, now$y, end)
      t <- reached$t
      now$y <- reached$y
      if (t < end) now <- fire(t, now$y, now$was, FALSE)
    }
    now <- fire(t, now$y, now$was, vapply(planned, function(own) end %in% own, TRUE))
    if (end %in% times) rows[[length(rows) + 1]] <- observe(t, now$y)
  }
  as.data.frame(do.call(rbind, rows))
}
#: map
simulate <- function(until, interval = 1) {
  y <- flatten(start)
  rows <- list()
  for (t in as.numeric(0:until)) {
    if (t > 0) y <- step(t - 1, y)
    if (t %% interval == 0) rows[[length(rows) + 1]] <- observe(t, y)
  }
  as.data.frame(do.call(rbind, rows))
}
#: map with events
simulate <- function(until, interval = 1) {
  planned <- schedule(until)
  now <- list(y = flatten(start), was = conditions(0, flatten(start)))
  rows <- list()
  for (t in as.numeric(0:until)) {
    if (t > 0) now$y <- step(t - 1, now$y)
    now <- fire(t, now$y, now$was, vapply(planned, function(own) t %in% own, TRUE))
    if (t %% interval == 0) rows[[length(rows) + 1]] <- observe(t, now$y)
  }
  as.data.frame(do.call(rbind, rows))
}
#: main
if (sys.nframe() == 0) {
  arguments <- as.list(as.numeric(commandArgs(trailingOnly = TRUE)))
  write.csv(do.call(simulate, if (length(arguments) > 0) arguments else list(until)), row.names = FALSE)
}
