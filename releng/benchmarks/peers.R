# deSolve's lsoda with rates written in R. Usage: Rscript peers.R cycle|snails|community REPEATS
# Prints the best time in milliseconds and the value that is checked.
library(deSolve)

cycle <- function() {
  rates <- function(t, y, p) {
    eaten <- y[2] * y[1] / (0.3 + y[1])
    list(c(y[1] * (1 - y[1]) - eaten, 0.5 * eaten - 0.2 * y[2]))
  }
  list(rates = rates, start = c(0.5, 0.2), until = 1000, atol = 1e-10, checked = 2)
}

snails <- function() {
  phi1 <- 0.0888
  phi2 <- 1.81
  alpha0 <- 100
  alpha1 <- 0.06 * alpha0
  rates <- function(t, y, p) {
    dug <- alpha0 / 6.13e-3 * y[4]
    grazed <- alpha1 / 1.89e-4 * y[5]
    list(c(
      dug * (y[2] + y[3]) - alpha0 * y[1],
      alpha0 * y[1] - (alpha1 + dug) * y[2] + grazed * y[3],
      alpha1 * y[2] - (dug + grazed) * y[3],
      4.12e-5 / alpha0 * dug * (phi1 * y[2] + phi2 * y[3]) - 0.00177 * y[4],
      8.37e-6 / alpha1 * grazed * (phi2 - phi1) * y[3] - 0.00907 * y[5]
    ))
  }
  list(rates = rates, start = c(0, 0, 1, 5e-4, 5e-4), until = 10000, atol = 1e-12, checked = 4)
}

community <- function() {
  n <- 100
  taste <- outer(1:n, 1:n, function(i, j) sin(1 + 0.7 * i * (j + 1))^2 * 2 / n)
  m <- 0.3 * rowSums(taste) * (1 + 0.1 * cos(1:n))
  rates <- function(t, y, p) {
    R <- y[1:n]
    N <- y[n + 1:n]
    list(c(R * (1 - R - crossprod(taste, N)), N * (taste %*% R - m)))
  }
  list(rates = rates, start = c(rep(1, n), rep(0.01, n)), until = 1000, atol = 1e-10, checked = 1)
}

arguments <- commandArgs(trailingOnly = TRUE)
model <- switch(arguments[1], cycle = cycle(), snails = snails(), community = community())
times <- seq(0, model$until, length.out = 1001)
best <- Inf
for (repeated in seq_len(as.integer(arguments[2]))) {
  start <- Sys.time()
  rows <- lsoda(model$start, times, model$rates, NULL, rtol = 1e-8, atol = model$atol)
  best <- min(best, 1000 * as.numeric(Sys.time() - start, units = "secs"))
}
cat(sprintf("%.6f %.17g\n", best, rows[1001, 1 + model$checked]))
