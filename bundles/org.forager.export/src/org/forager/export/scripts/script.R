#: usage
# Written by Forager. Prints the time course as CSV:
#     Rscript THIS_FILE [UNTIL [STEP]] [NAME=VALUE ...]
# After source(), simulate(until, parameters = list(NAME = VALUE)) gives it as a data frame.
#: flow imports
library(deSolve)
#: sets
members_of <- function(first, last) if (last < first) integer(0) else seq(first, last)

# An array with a value for each combination of members.
over <- function(..., each) {
  members <- unname(as.list(expand.grid(...)))
  array(as.numeric(.mapply(each, members, NULL)), lengths(list(...)))
}

label <- function(name, ...) paste0(name, "[", paste(..., sep = ","), "]")
#: levels
check_fractions <- function(name, fractions) {
  if (abs(sum(fractions) - 1) > 1e-9) stop("The levels of '", name, "' must sum to 1.")
}
#: vectors
# Nothing below depends on the model.

script_home <- environment(define)

flatten <- function(values) as.numeric(unlist(values, use.names = FALSE))

unflatten <- function(y) {
  values <- start
  for (k in seq_along(values)) values[[k]][] <- y[positions[[k]]]
  values
}

adopt <- function(values) {
  list2env(values, script_home)
  owner <- factor(rep(seq_along(start), lengths(start)), levels = seq_along(start))
  script_home$positions <- split(seq_along(owner), owner)
}

as_written <- define(function(name, value, ...) value)
adopt(as_written)

# All that define() gives, with these settings and with the values that were assigned after source().
redefine <- function(parameters, standing) {
  differing <- function(now, was) now[!mapply(identical, now, was[names(now)])]
  edited <- c(differing(standing, as_written), differing(standing$start, as_written$start))
  edited[c("start", "setting")] <- NULL
  own <- vapply(names(edited), function(name) c(spelling[[name]], name)[1], "")
  given <- c(parameters, stats::setNames(edited, own))
  known <- character(0)
  values <- define(function(name, value, ...) {
    elements <- if (...length() > 0) do.call(label, c(name, unname(expand.grid(...))))
    known <<- c(known, name, elements)
    if (!is.null(given[[name]])) {
      if (!is.numeric(given[[name]]) || !length(given[[name]]) %in% c(1, length(value))) {
        stop("'", name, "' needs one number, or one for each element.", call. = FALSE)
      }
      value[] <- given[[name]]
    }
    for (element in intersect(names(given), elements)) value[elements == element] <- given[[element]]
    value
  })
  if (length(names(parameters)) < length(parameters)) stop("The parameters need names.", call. = FALSE)
  unknown <- setdiff(names(parameters), known)
  if (length(unknown) > 0) stop("There is no parameter or variable '", unknown[1], "'.", call. = FALSE)
  others <- names(edited)[!own %in% known]
  values[others] <- edited[others]
  values
}

# Values that are formulas of the parameters follow them.
simulate <- function(until = script_home$until, interval = NULL, parameters = list()) {
  standing <- mget(names(as_written), script_home)
  on.exit(adopt(standing))
  adopt(redefine(as.list(parameters), standing))
  as.data.frame(do.call(rbind, time_course(until, interval)))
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
#: switches
# While the solver runs, each switch keeps the side that it had, so the rates are smooth.
# The tape lists the switches in the order in which they are met.
switch_tape <- new.env()

# The gauge passes 0 where the side changes. With a scale, its turning points are sought too.
# A soft switch changes no formula: it only marks where a smooth pulse may be.
taped <- function(side, gauge, scale = NA, soft = FALSE) {
  force(side)
  tape <- switch_tape
  if (is.null(tape$at)) return(side)
  k <- tape$at <- tape$at + 1
  if (is.null(tape$kept)) tape$sides[k] <- side
  kept <- if (is.null(tape$kept)) side else tape$kept[k]
  if (tape$gauging) {
    tape$moved[k] <- !identical(side, kept)
    tape$gauges[k] <- if (is.function(gauge)) gauge(kept) else gauge
    tape$scales[k] <- scale
    tape$soft[k] <- soft
  }
  kept
}

replay <- function(kept, gauging, work) {
  tape <- switch_tape
  tape$at <- 0
  tape$kept <- kept
  tape$gauging <- gauging
  tape$sides <- tape$gauges <- tape$scales <- numeric(0)
  tape$moved <- tape$soft <- logical(0)
  on.exit(tape$at <- NULL)
  work
}

holds <- function(a, relation, b, soft = FALSE) {
  truth <- switch(relation, "<" = a < b, "<=" = a <= b, ">" = a > b, ">=" = a >= b, a == b)
  (taped(as.numeric(isTRUE(truth)), a - b, abs(a) + abs(b), soft) == 1) != (relation == "!=")
}

floor_of <- function(x, soft = FALSE) taped(floor(x), function(n) (x - n) * (n + 1 - x), if (soft) NA else abs(x), soft)

modulo <- function(a, b) a - b * floor_of(a / b)

# These return what they are given, and make the solver stop where it may begin a pulse.
at_zero <- function(x) {
  holds(x, ">", 0, TRUE)
  x
}

at_turns <- function(angle, shift) {
  floor_of(angle / base::pi + shift, TRUE)
  angle
}

at_corners <- function(values) {
  for (k in seq_along(values)[-1]) for (other in values[seq_len(k - 1)]) holds(values[k], ">", other, TRUE)
  values
}

at_samples <- function(time, samples) {
  taped(as.numeric(findInterval(time, samples[, 1])), 1, soft = TRUE)
  time
}

# Solves through the times, or to just past the first switch that changes or turns back from its edge.
advance <- function(y, times, limit) {
  t <- times[1]
  remembered <- run_state$count
  switch_tape$shortest <- Inf
  replay(NULL, FALSE, list(rates(t, y), conditions(t, y)))
  kept <- switch_tape$sides
  longest <- min(limit, max(switch_tape$shortest / 2, limit / 100))
  smooth <- function(t, y) {
    change <- replay(kept, FALSE, rates(t, y))
    if (all(is.finite(change))) change else rates(t, y)
  }
  leaving <- TRUE
  latest <- -Inf
  found <- NULL
  # Positive for each reason to stop.
  watch <- function(t, y, parms) {
    change <- replay(kept, TRUE, list(rates(t, y), conditions(t, y)))[[1]]
    moved <- switch_tape$moved
    gauges <- switch_tape$gauges
    scales <- switch_tape$scales
    h <- longest * 1e-6
    ahead <- y + h * change
    replay(kept, TRUE, list(rates(t + h, ahead), conditions(t + h, ahead)))
    # At its present pace, a gauge that is leaving was at 0 within ten of the longest steps.
    margins <- (abs(switch_tape$gauges) - abs(gauges)) * 1e7 - abs(gauges) - 1e-7 * scales
    leaves <- !is.na(margins) & margins > 0
    stops <- c(moved, leaves & !leaving, FALSE)
    if (any(stops)) {
      if (is.null(found) || t < found$t) found <<- list(t = t, y = y, soft = any(switch_tape$soft & (moved | leaves & !leaving)))
    } else if (t > latest) {
      latest <<- t
      leaving <<- leaves
      remember(t, y, change)
    }
    sizes <- abs(c(gauges, margins, 1))
    sizes[!is.finite(sizes)] <- 1
    (sizes + 1e-30) * (2 * stops - 1)
  }
  watch(t, y)
  out <- solve_through(y, times, smooth, longest, watch)
  # The step that passed a smooth pulse may not have felt it, so solve again with the pulse as the end.
  if (isTRUE(found$soft) && min(max(times) - found$t, found$t - t) > 1e-6 * longest) {
    run_state$count <- remembered
    return(advance(y, c(times[times < found$t], found$t), limit))
  }
  last <- out[nrow(out), ]
  if (is.null(found)) found <- list(t = last[1], y = last[-1])
  remember(found$t, found$y, smooth(found$t, found$y))
  c(found, list(rows = out[-c(1, nrow(out)), , drop = FALSE]))
}

time_course <- function(until, interval) {
  times <- output_times(until, interval)
  planned <- schedule(until)
  stops <- sort(unique(c(0, max(times), unlist(planned), unlist(breaks()))))
  near <- function(a, b) b - a <= 1e-13 * b
  begin_run()
  t <- stalled <- 0
  now <- list(y = flatten(start), was = conditions(0, flatten(start)))
  rows <- list()
  happen <- function(due) {
    before <- now$y
    now <<- fire(t, before, now$was, due)
    run_state$lost <- run_state$lost & now$y == before
    if (t == 0 || !identical(now$y, before)) remember_jump(t, now$y)
  }
  for (end in stops[stops >= 0 & stops <= max(times)]) {
    while (!near(t, end)) {
      wanted <- times[seq_along(times) > length(rows) & !near(times, end)]
      for (time in wanted[near(t, wanted)]) rows[[length(rows) + 1]] <- observe(t, now$y)
      reached <- advance(now$y, c(t, wanted[!near(t, wanted)], end), until / 1000)
      for (k in which(!near(reached$rows[, 1], reached$t))) {
        rows[[length(rows) + 1]] <- observe(reached$rows[k, 1], reached$rows[k, -1])
      }
      stalled <- if (reached$t - t < 1e-11 * until) stalled + 1 else 0
      if (stalled > 500) {
        stop("At t = ", t, " a comparison flips without end. Forager can follow that; this script cannot.")
      }
      # A switch within rounding of a row's time shows in that row if it has happened by then.
      row <- times[length(rows) + 1]
      now$y <- reached$y
      if (reached$t > row && !near(row, end)) {
        t <- row
        happen(FALSE)
        rows[[length(rows) + 1]] <- observe(t, now$y)
      }
      t <- if (near(reached$t, row)) max(row, reached$t) else reached$t
      if (!near(t, end)) happen(FALSE)
    }
    t <- end
    happen(vapply(planned, function(own) end %in% own, TRUE))
    if (near(end, times[length(rows) + 1])) rows[[length(rows) + 1]] <- observe(times[length(rows) + 1], now$y)
    if (length(rows) == length(times)) break
  }
  Map(function(row, time) replace(row, 1, time), rows, times)
}
#: no delays
remember <- function(t, y, change) NULL

remember_jump <- function(t, y) NULL
#: delays
# The past is kept as the ends of the solver's steps, with their slopes, and is cut where events jump.
remember <- function(t, y, change) {
  force(change)
  run_state$count <- run_state$count + 1L
  run_state$past[[as.character(run_state$count)]] <- list(t = t, y = y, change = change)
}

remember_jump <- function(t, y) {
  remember(t, y, 0 * y)
  run_state$jumps <- c(run_state$jumps, t)
  run_state$firsts <- c(run_state$firsts, run_state$count)
}

delayed <- function(formula, t, y, lag, ...) {
  if (!isTRUE(lag >= 0)) stop("At t = ", t, " a lag is negative or undefined.")
  # The solver's steps must stay shorter than the lag, however that changes.
  taped(max(floor(log2(lag)), floor(log2(run_state$tiny))), 1)
  if (lag > 0) switch_tape$shortest <- min(switch_tape$shortest, lag)
  then <- t - lag
  piece <- taped(as.numeric(sum(run_state$jumps <= then + 1e-14 * t)), function(kept) {
    min(abs(then - run_state$jumps[kept + 0:1]), Inf, na.rm = TRUE)
  })
  if (piece == 0) return(formula(0, flatten(start), ...))
  point <- function(k) run_state$past[[as.character(as.integer(k))]]
  low <- run_state$firsts[piece]
  high <- c(run_state$firsts - 1, run_state$count)[piece + 1]
  b <- point(high)
  if (then >= b$t) {
    open <- high == run_state$count && t > b$t
    return(formula(then, if (open) b$y + (y - b$y) * (then - b$t) / (t - b$t) else b$y, ...))
  }
  if (then <= point(low)$t) return(formula(then, point(low)$y, ...))
  while (high - low > 1) {
    middle <- (low + high) %/% 2
    if (point(middle)$t <= then) low <- middle else high <- middle
  }
  a <- point(low)
  b <- point(high)
  h <- b$t - a$t
  s <- (then - a$t) / h
  cubic <- a$y + s^2 * (3 - 2 * s) * (b$y - a$y) + h * s * (1 - s) * ((1 - s) * a$change - s * b$change)
  formula(then, cubic, ...)
}
#: solver
run_state <- new.env()

begin_run <- function() {
  size <- abs(flatten(start))
  size[size == 0] <- min(size[size > 0], 1)
  run_state$relative <- flatten(proportional) == 1
  run_state$atol <- ifelse(run_state$relative, 1e-120, atol * pmin(size, 1))
  run_state$lost <- FALSE
  run_state$past <- new.env()
  run_state$count <- 0L
  run_state$jumps <- run_state$firsts <- numeric(0)
}

output_times <- function(until, interval) {
  run_state$tiny <- until * 1e-5
  unique(signif(c(seq(0, until, by = if (is.null(interval)) until / 200 else interval), until), 14))
}

# A variable that only multiplies is held up near 1e-100, and must then not come back to matter.
solve_through <- function(y, times, change_at, longest, watch = NULL) {
  relative <- run_state$relative
  derivatives <- function(t, y, parms) {
    change <- change_at(t, y)
    rare <- which(relative & abs(y) < 1e-80 & change / y < 0)
    if (length(rare) > 0) {
      change[rare] <- change[rare] / (1 + 1e-100 / abs(y[rare]))
      run_state$lost <- run_state$lost | seq_along(y) %in% rare[abs(y[rare]) < 1e-94]
    }
    if (any(run_state$lost & abs(y) > 1e-20, na.rm = TRUE)) {
      stop("At t = ", t, " a population is back from below 1e-100. Forager can follow that; this script cannot.")
    }
    list(change)
  }
  # Low orders keep the steps short enough for a delay to interpolate between them.
  out <- lsoda(y, times, derivatives, NULL, rtol = rtol, atol = run_state$atol, rootfunc = watch,
               tcrit = max(times), hmax = longest, maxordn = if (run_state$count > 0) 5 else 12, maxsteps = 1e6)
  if (attr(out, "istate")[1] < 0 || !all(is.finite(out))) stop("The solver failed at t = ", out[nrow(out), 1])
  matrix(out, nrow(out))
}
#: flow
time_course <- function(until, interval) {
  begin_run()
  out <- solve_through(flatten(start), output_times(until, interval), rates, until / 200)
  lapply(seq_len(nrow(out)), function(k) observe(out[k, 1], out[k, -1]))
}
#: map
run_state <- new.env()

delayed <- function(formula, t, y, lag, ...) {
  if (!isTRUE(lag >= 0 && lag == round(lag))) stop("At t = ", t, " a lag is no whole number of steps.")
  if (lag == 0) return(formula(t, y, ...))
  if (t < lag) formula(0, flatten(start), ...) else formula(t - lag, run_state$past[[t - lag + 1]], ...)
}

time_course <- function(until, interval) {
  planned <- schedule(until)
  run_state$past <- rows <- list()
  now <- list(y = flatten(start), was = conditions(0, flatten(start)))
  for (t in as.numeric(0:until)) {
    if (t > 0) now$y <- step(t - 1, now$y)
    now <- fire(t, now$y, now$was, vapply(planned, function(own) t %in% ceiling(own[own >= 0]), TRUE))
    run_state$past[[t + 1]] <- now$y
    if (is.null(interval) || t %% interval == 0) rows[[length(rows) + 1]] <- observe(t, now$y)
  }
  rows
}
#: main
if (sys.nframe() == 0) local({
  words <- commandArgs(trailingOnly = TRUE)
  numbers <- suppressWarnings(as.numeric(sub(".*=", "", words)))
  if (anyNA(numbers)) stop("The arguments are [UNTIL [STEP]] [NAME=VALUE ...].", call. = FALSE)
  named <- grepl("=", words)
  parameters <- stats::setNames(numbers[named], sub("=[^=]*$", "", words[named]))
  write.csv(do.call(simulate, c(as.list(numbers[!named]), list(parameters = parameters))), row.names = FALSE)
})
