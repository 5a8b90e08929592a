package org.forager.engine.random;

import java.util.SplittableRandom;
import org.hipparchus.special.Gamma;

/** Draws whole numbers of individuals. Hipparchus's samplers stop at 2^31, and these do not. */
public final class CountDraws {
  /** Below this mean, counting up from 0 is quickest. */
  private static final double FEW = 10;

  /** Above this mean a Poisson's skew is below 3e-5, and its exact test loses more to rounding. */
  private static final double NEARLY_NORMAL = 1e9;

  private CountDraws() {}

  /** By inversion for small means, and otherwise by Hörmann's transformed rejection (PTRS). */
  public static double poisson(SplittableRandom random, double mean) {
    if (mean < FEW) {
      return mean > 0 ? countUp(random, Math.exp(-mean), mean, 0) : 0;
    }
    if (mean > NEARLY_NORMAL) {
      return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
    }
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return k;
      }
      if (k >= 0
          && (edge >= 0.013 || v <= edge)
          && Math.log(v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b))
              <= k * Math.log(mean) - mean - Gamma.logGamma(k + 1)) {
        return k;
      }
    }
  }

  /**
   * Counts the uniforms below p by drawing the order statistic nearest to it, which leaves about
   * the square root of the count undecided each time.
   */
  public static double binomial(SplittableRandom random, double trials, double p) {
    if (p > 0.5) {
      return trials - binomial(random, trials, 1 - p);
    }
    if (!(p > 0) || trials == 0) {
      return 0;
    }
    if (trials * p < FEW) {
      double odds = p / (1 - p);
      return Math.min(
          trials, countUp(random, Math.exp(trials * Math.log1p(-p)), (trials + 1) * odds, odds));
    }
    double rank = Math.floor(trials * p);
    double lower = gamma(random, rank);
    double cut = lower / (lower + gamma(random, trials + 1 - rank));
    return cut <= p
        ? rank + binomial(random, trials - rank, (p - cut) / (1 - cut))
        : binomial(random, rank - 1, p / cut);
  }

  /** One of the two nearest whole numbers, with the right mean. */
  public static double rounded(SplittableRandom random, double value) {
    double nearest = Math.rint(value);
    return Math.abs(value - nearest) <= 8 * Math.ulp(nearest)
        ? nearest
        : Math.floor(value + random.nextDouble());
  }

  /** Inversion, where the probability of k is that of k - 1 times a / k - b. */
  private static double countUp(SplittableRandom random, double ofZero, double a, double b) {
    double left = random.nextDouble();
    int k = 0;
    for (double term = ofZero; left > term && term > 0; term *= a / ++k - b) {
      left -= term;
    }
    return k;
  }

  /** Marsaglia and Tsang's method, for a shape of 1 or more. */
  private static double gamma(SplittableRandom random, double shape) {
    double d = shape - 1.0 / 3;
    while (true) {
      double z = random.nextGaussian();
      double w = z / Math.sqrt(9 * d);
      double excess = w * (3 + w * (3 + w));
      if (w > -1 && -random.nextExponential() < z * z / 2 + d * (3 * Math.log1p(w) - excess)) {
        return d * (1 + excess);
      }
    }
  }
}
