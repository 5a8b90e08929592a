# The reference values of ErrorModelsTest and UncertaintyTest, from R's glm and lm and from MASS. Run with Rscript.
suppressMessages(library(MASS))
options(digits = 9)
strict <- glm.control(epsilon = 1e-13, maxit = 200)

# The interval where the deviance, with the other coefficient fitted anew, has risen by qchisq(0.95, 1).
limits <- function(refit, best, se) {
  rise <- function(b) refit(b) - refit(best) - qchisq(0.95, 1)
  c(uniroot(rise, best + c(-5, 0) * se, tol = 1e-12)$root, uniroot(rise, best + c(0, 5) * se, tol = 1e-12)$root)
}

t <- 0:9
y <- c(2, 0, 7, 3, 15, 6, 31, 18, 70, 41)
fit <- glm(y ~ t, poisson, control = strict)
print(coef(summary(fit))); print(c(deviance(fit), AIC(fit), cov2cor(vcov(fit))[1, 2]))
print(limits(function(b) deviance(glm(y ~ offset(b * t), poisson, control = strict)), coef(fit)[2], sqrt(vcov(fit)[2, 2])))

fit <- glm.nb(y ~ t, control = glm.control(epsilon = 1e-11, maxit = 200))
print(coef(summary(fit))); print(c(fit$theta, AIC(fit)))
print(limits(function(b) -glm.nb(y ~ offset(b * t))$twologlik, coef(fit)[2], sqrt(vcov(fit)[2, 2])))

# Holling's disc equation gives the chance 1 / (1 / a + h N), which is the inverse link.
offered <- c(5, 5, 10, 10, 20, 20, 40, 40, 80, 80)
eaten <- c(3, 4, 6, 4, 9, 11, 12, 15, 17, 14)
fit <- glm(cbind(eaten, offered - eaten) ~ offered, binomial(link = "inverse"), start = c(1.5, 0.05), control = strict)
print(coef(summary(fit))); print(c(1 / coef(fit)[1], deviance(fit), AIC(fit)))
print(AIC(glm(cbind(eaten, offered - eaten) ~ 1, binomial)))

x <- c(1.1, 2.9, 5.2, 6.8, 9.4)
sd <- c(0.1, 0.2, 0.2, 0.4, 0.5)
fit <- lm(x ~ I(0:4), weights = 1 / sd^2)
print(coef(fit)); print(sqrt(diag(summary(fit)$cov.unscaled)))
print(-2 * sum(dnorm(x, fitted(fit), sd, log = TRUE)) + 4)

# The posterior of a negative binomial mean, uniform on 0..200, with 1 / sqrt(k) uniform on 0.001..10.
means <- seq(0.05, 199.95, by = 0.1)
widths <- seq(0.006, 9.996, by = 0.01)
density <- sapply(means, function(m) sum(sapply(widths, function(w) prod(dnbinom(y, size = w^-2, mu = m)))))
print(approx(cumsum(density) / sum(density), means + 0.05, c(0.1, 0.5, 0.9), ties = "ordered")$y)
