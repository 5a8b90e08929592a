package org.forager.course.compare;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.forager.core.chance.Distribution;
import org.forager.core.chance.RandomSource;

/**
 * A value for a source of chance at a sample point. It is no draw, but two sources agree at all
 * points only if they are of one kind, with the same parameters and the same time scale.
 */
final class RandomStandIn {
  /** Rates that differ by a hundredth then fire at visibly different points. */
  private static final double RATE_GAIN = 40;

  /** A driver builds the list of its arguments anew each time, which is slow at every point. */
  private static final Map<Distribution, Integer> ARITY = new ConcurrentHashMap<>();

  private RandomStandIn() {}

  private static int arity(RandomSource.Driver driver) {
    return ARITY.computeIfAbsent(driver.distribution(), key -> driver.arguments().size());
  }

  /** One of the model's units of time is {@code clock} of the reference's. */
  static double value(List<RandomSource> all, RandomSource source, double[] x, double clock) {
    double phase = x[0] * clock;
    return switch (source) {
      case RandomSource.Arrivals arrivals ->
          Math.sin(phase + RATE_GAIN * Math.log(x[1] / clock)) > 0 ? 1 : 0;
      case RandomSource.WhiteNoise noise ->
          Math.abs(x[2]) * Math.sqrt(clock) * (2 + Math.sin(phase + x[x.length - 1]));
      case RandomSource.Driver driver -> {
        phase += Math.log(x[1] * clock) + (driver.red() ? 1 : 0) + identity(all, driver);
        for (int i = arity(driver); i < x.length; i++) {
          phase += x[i] * Math.sqrt(i);
        }
        yield draw(driver, Math.sin(phase + driver.distribution().word().hashCode()), x);
      }
    };
  }

  /** Names matter only where they have to tell independent drivers apart. */
  private static int identity(List<RandomSource> all, RandomSource.Driver driver) {
    boolean twins =
        all.stream()
            .anyMatch(
                other ->
                    other instanceof RandomSource.Driver twin
                        && twin.distribution() == driver.distribution()
                        && !twin.equals(driver));
    return twins ? driver.name().hashCode() : 0;
  }

  /** Keeps the unit and the range of the distribution. */
  private static double draw(RandomSource.Driver driver, double z, double[] x) {
    double a = x[2];
    double b = x[arity(driver) - 1];
    double share = (2 + z) / 4;
    return switch (driver.distribution()) {
      case NORMAL -> a + b * z;
      case LOGNORMAL -> Math.exp(a + b * z);
      case UNIFORM -> a + (b - a) * share;
      case GAMMA -> b * (a + Math.sqrt(a) * share);
      case BETA -> (a + share) / (a + b + 1);
      case BERNOULLI, POISSON -> a * share;
    };
  }
}
