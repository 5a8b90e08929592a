package org.forager.engine.random;

import java.util.function.DoubleUnaryOperator;
import org.forager.core.chance.Distribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/**
 * Turns a standard normal into the value with the same rank in another distribution. A wet year
 * therefore stays a wet year when a slider moves, and any distribution can have a memory.
 */
public final class Quantiles {
  /** From this shape or mean on, an expansion about the normal is right to about 1e-9 of it. */
  private static final double NEARLY_NORMAL = 1e6;

  /** Below this mean, adding up Poisson probabilities is quicker than the gamma function. */
  private static final double FEW = 30;

  /** The exponential of less than this is not a normal double. */
  private static final double UNDERFLOW = -700;

  private static final int MOST_ITERATIONS = 200;

  /** Newton's method doubles the digits, so a step this short leaves only rounding. */
  private static final double CONVERGED = 1e-8;

  private Quantiles() {}

  /** NaN where the parameters are outside the distribution's domain. */
  public static double of(Distribution distribution, double z, double a, double b) {
    if (!distribution.allows(a, b) || Double.isNaN(z)) {
      return Double.NaN;
    }
    return switch (distribution) {
      case NORMAL -> a + b * z;
      case LOGNORMAL -> Math.exp(a + b * z);
      default -> remembered(distribution, z, a, b);
    };
  }

  private static double remembered(Distribution distribution, double z, double a, double b) {
    long key = Streams.key(Streams.key(distribution.word()), Double.doubleToLongBits(z));
    key = Streams.key(Streams.key(key, Double.doubleToLongBits(a)), Double.doubleToLongBits(b));
    double known = RecentValues.get(key);
    if (!Double.isNaN(known)) {
      return known;
    }
    return RecentValues.put(
        key,
        switch (distribution) {
          case UNIFORM -> a + (b - a) * Streams.below(z);
          case BERNOULLI -> Streams.below(-z) < a || a == 1 ? 1 : 0;
          case GAMMA -> b * gamma(z, a);
          case BETA -> beta(z, a, b);
          default -> poisson(z, a);
        });
  }

  private static double gamma(double z, double shape) {
    double root = 1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape));
    if (shape > NEARLY_NORMAL) {
      return shape * root * root * root;
    }
    double norm = Gamma.logGamma(shape);
    // The first term of the series, x^shape / gamma(shape + 1), bounds the quantile from below.
    double least = (Math.log(Streams.below(z)) + norm + Math.log(shape)) / shape;
    if (least < UNDERFLOW) {
      return 0;
    }
    return Math.exp(
        solve(
            z,
            root > 0 ? Math.max(least, Math.log(shape * root * root * root)) : least,
            y ->
                z <= 0
                    ? Gamma.regularizedGammaP(shape, Math.exp(y))
                    : Gamma.regularizedGammaQ(shape, Math.exp(y)),
            y -> shape * y - Math.exp(y) - norm));
  }

  private static double beta(double z, double a, double b) {
    double guess = Math.log(a / b) + z * Math.sqrt(1 / a + 1 / b);
    if (Math.min(a, b) > NEARLY_NORMAL) {
      return logistic(guess);
    }
    double norm = Beta.logBeta(a, b);
    return logistic(
        solve(
            z,
            Math.clamp(guess, UNDERFLOW / 20, -UNDERFLOW / 20),
            y -> z <= 0 ? betaBelow(y, a, b) : betaBelow(-y, b, a),
            y -> a * Math.log(logistic(y)) + b * Math.log(logistic(-y)) - norm));
  }

  /** The distribution function at a logit, from the end where the argument keeps its digits. */
  private static double betaBelow(double logit, double a, double b) {
    return logit < 10
        ? Beta.regularizedBeta(logistic(logit), a, b)
        : 1 - Beta.regularizedBeta(logistic(-logit), b, a);
  }

  private static double logistic(double y) {
    return 1 / (1 + Math.exp(-y));
  }

  /**
   * Newton's method on the log of the tail on z's side. The densities are log-concave on these
   * scales, so it converges from any start at which the tail does not underflow.
   */
  private static double solve(
      double z, double guess, DoubleUnaryOperator tail, DoubleUnaryOperator logDensity) {
    double wanted = Math.log(Streams.below(-Math.abs(z)));
    double outward = z <= 0 ? -1 : 1;
    double y = guess;
    double step = outward;
    for (int i = 0; i < MOST_ITERATIONS && Math.abs(step) > CONVERGED; i++) {
      double log = Math.log(tail.applyAsDouble(y));
      if (log > UNDERFLOW) {
        double newton = outward * (log - wanted) * Math.exp(log - logDensity.applyAsDouble(y));
        step = Math.clamp(y + newton, UNDERFLOW, -UNDERFLOW) - y;
        y += step;
      } else {
        step = i == 0 ? step : step / 2;
        y -= outward * Math.abs(step);
      }
    }
    return y;
  }

  private static double poisson(double z, double mean) {
    double rank = Streams.below(z);
    if (mean < FEW) {
      double term = Math.exp(-mean);
      int k = 0;
      for (double sum = term; sum < rank && sum + term > sum; sum += term) {
        term *= mean / ++k;
      }
      return k;
    }
    double k = Math.max(0, Math.rint(mean + z * Math.sqrt(mean) + (z * z - 1) / 6));
    if (mean > NEARLY_NORMAL) {
      return k;
    }
    while (Gamma.regularizedGammaQ(k + 1, mean) < rank) {
      k++;
    }
    while (k > 0 && Gamma.regularizedGammaQ(k, mean) >= rank) {
      k--;
    }
    return k;
  }
}
