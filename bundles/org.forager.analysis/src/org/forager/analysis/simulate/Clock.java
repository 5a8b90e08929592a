package org.forager.analysis.simulate;

import java.math.BigDecimal;
import org.forager.core.ForagerException;

/** The times of the rows: whole multiples of a step, written as a person would, and the end. */
public record Clock(double until, double numerator, double denominator, long rows) {
  /** Up to this many steps, a map gets a row for each. */
  private static final int MOST_SINGLE_STEPS = 100_000;

  /** More rows than this could never be written. */
  private static final double MOST_ROWS = 1e12;

  /** The rows of a run; {@code step} is NaN for the usual one. */
  public static Clock of(double until, double step, boolean discrete) {
    if (until < 0) {
      throw ForagerException.usage("The option 'until' cannot be negative: runs start at t = 0.");
    }
    if (discrete && (until != Math.rint(until) || step % 1 > 0)) {
      throw ForagerException.usage(
          "In discrete time 'until' and 'step' must be whole numbers of steps.");
    }
    if (until == 0) {
      return new Clock(0, 1, 1, 1);
    }
    BigDecimal decimal;
    if (!Double.isNaN(step)) {
      decimal = BigDecimal.valueOf(step);
    } else if (discrete) {
      decimal = BigDecimal.valueOf(until <= MOST_SINGLE_STEPS ? 1 : Math.ceil(until / 1000));
    } else {
      decimal = BigDecimal.valueOf(until).movePointLeft(3);
    }
    double steps = until / decimal.doubleValue();
    if (steps > MOST_ROWS) {
      throw ForagerException.usage(
          "The step is too short for this run: it gives over a trillion rows.");
    }
    long rows = Math.max(1, (long) Math.ceil(steps - Math.min(1e-3, 1e-12 * steps + 1e-9))) + 1;
    // 3 * 0.1 is not 0.3, but 3 / 10 is.
    int places = Math.clamp(decimal.stripTrailingZeros().scale(), 0, 22);
    return new Clock(
        until, decimal.movePointRight(places).doubleValue(), Math.pow(10, places), rows);
  }

  public double time(long row) {
    return row == rows - 1 ? until : row * numerator / denominator;
  }
}
