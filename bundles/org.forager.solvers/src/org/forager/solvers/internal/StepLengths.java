package org.forager.solvers.internal;

import org.forager.core.solver.Tolerance;

/** Rules for the length of steps that all methods share. */
final class StepLengths {
  /** Beside time 0, a shorter step would overflow when it is divided by. */
  private static final double LEAST_STEP = 1e-290;

  /** A step is stretched by this factor rather than leave a sliver before the bound. */
  private static final double STRETCH = 1.02;

  /** A state that would change by less than this share over the whole span is at rest. */
  private static final double AT_REST = 1e-3;

  /** The first step from rest, as a share of the span. */
  private static final double FIRST_AT_REST = 1e-4;

  /** The share by which the fastest component changes in the first step. */
  private static final double FIRST_CHANGE = 0.02;

  /** The least first step, as a share of the span. */
  private static final double LEAST_FIRST = 1e-12;

  private StepLengths() {}

  /** The shortest step from t whose stages still lie at different times. */
  static double shortest(double t) {
    return Math.max(8 * Math.ulp(t), LEAST_STEP);
  }

  /** Where a step of about h ends: on the bound, if it would stop just short of it. */
  static double end(double t, double h, double bound) {
    return t + STRETCH * h >= bound ? bound : t + h;
  }

  /** The first entry that is NaN or infinite, or -1. */
  static int notFinite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return -1;
  }

  /**
   * A first step: a share of the time in which the fastest component changes by its own size. It
   * costs no evaluation, and a poor guess is mended within a few steps.
   */
  static double first(double t, double[] y, double[] rates, Tolerance tolerance, double bound) {
    double span = bound - t;
    double fastest = 0;
    for (int i = 0; i < y.length; i++) {
      fastest =
          Math.max(
              fastest, Math.abs(rates[i]) / (Math.abs(y[i]) + 1e6 * tolerance.allowed(i, y[i])));
    }
    // Rates of 0 say nothing about what is to come, so the step then starts small and grows.
    double step =
        fastest * span < AT_REST
            ? FIRST_AT_REST * span
            : Math.max(FIRST_CHANGE / fastest, LEAST_FIRST * span);
    return Math.max(step, 100 * shortest(t));
  }
}
