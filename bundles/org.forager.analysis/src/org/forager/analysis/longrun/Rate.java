package org.forager.analysis.longrun;

import org.forager.core.model.Rates;

/** A long-run per-capita growth rate, or in discrete time the mean log multiplier. */
public record Rate(double value, double error) {
  /** 1 or -1, or 0 where the rate cannot be told from zero. */
  public int sign() {
    return value > error ? 1 : value < -error ? -1 : 0;
  }

  /** The rate of a consumer in surroundings that do not change. */
  public static Rate at(LongRun view, Rates rates, int consumer, double[] state) {
    double growth = rates.growth(consumer, view.time(), state);
    return new Rate(
        view.discrete() ? Math.log1p(Math.max(-1, growth)) : growth, 1e-10 * view.pace(consumer));
  }
}
