library(forager)
model <- read_model(commandArgs(TRUE)[1])
capacities <- seq(0.5, 1.5, length.out = 100)
rates <- function(t, y, K) {
  eaten <- y[1] / (0.3 + y[1]) * y[2]
  list(c(y[1] * (1 - y[1] / K) - eaten, 0.5 * eaten - 0.2 * y[2]))
}
runs <- list(
  "R, Forager" = function(K) simulate(set_values(model, K = K), until = 200, step = 1)$prey[201],
  "R, deSolve" = function(K) deSolve::lsoda(c(0.5, 0.2), 0:200, rates, K, rtol = 1e-8, atol = 1e-14)[[201, 2]],
  "R, a call with next to no work" = function(K) simulate(set_values(model, K = K), until = 1e-6, step = 1e-6)$prey[2]
)
stopifnot(abs(runs[[1]](1) / runs[[2]](1) - 1) < 1e-3)
for (name in names(runs)) {
  seconds <- replicate(7, system.time(lapply(capacities, runs[[name]]))[["elapsed"]])
  cat(sprintf("%s: first %.3f s, best %.3f s\n", name, seconds[1], min(seconds)))
}
