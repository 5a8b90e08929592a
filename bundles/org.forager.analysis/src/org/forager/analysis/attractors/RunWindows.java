package org.forager.analysis.attractors;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.jspecify.annotations.Nullable;

/**
 * The later part of a run, in two windows of equal length. Means are weighted by a smooth bump,
 * which on periodic and quasi-periodic orbits converges faster than any power of the window's
 * length and needs no period (Das and Yorke 2018).
 */
final class RunWindows {
  private static final int BATCHES = 16;

  /** An error is this many standard errors, or differences between the windows. */
  private static final double ERRORS = 3;

  /** Swings below this share of a mean are the solver's ripples. */
  private static final double RIPPLE = 1e-6;

  /** Growth that gains less than this in the second window, against the first, is levelling off. */
  private static final double UNABATED = 0.6;

  /**
   * Which rows of a run are kept.
   *
   * @param lead the time from the start to the first row
   * @param rows in each window
   */
  record Plan(double start, double lead, double spacing, int rows) {
    Plan times(int factor) {
      return new Plan(start, factor * Math.max(lead, spacing), spacing, factor * rows);
    }
  }

  final Plan plan;
  final int window;
  final Run.End end;
  private final double[][] values;
  private final double[] weights;

  private RunWindows(Plan plan, Run.End end, double[][] values) {
    this.plan = plan;
    this.window = plan.rows;
    this.end = end;
    this.values = values;
    this.weights = bump(window);
  }

  /** Solves a model and keeps some columns; null if that takes several times {@code steps}. */
  static @Nullable RunWindows of(
      Model model, double[] state, Plan plan, List<String> columns, long steps, Context context) {
    double[][] values = new double[columns.size()][2 * plan.rows + 1];
    int[] count = {0};
    // A run asks whether it is cancelled every few steps, which makes a budget that is not a clock.
    long[] asks = {steps / 4};
    try {
      Run.End end =
          model.simulate(
              new Run(
                  plan.start,
                  state,
                  2L * plan.rows + 1,
                  row -> plan.start + plan.lead + row * plan.spacing,
                  columns,
                  context.accuracy(),
                  () -> --asks[0] < 0 || context.monitor().cancelled()),
              (t, row) -> {
                for (int column = 0; column < values.length; column++) {
                  values[column][count[0]] = row[column];
                }
                count[0]++;
              });
      return new RunWindows(plan, end, values);
    } catch (CancellationException stopped) {
      context.checkCancelled();
      return null;
    }
  }

  private static double[] bump(int rows) {
    double[] shares = new double[rows];
    double sum = 0;
    for (int k = 0; k < rows; k++) {
      shares[k] = Math.exp(-(double) rows * rows / ((k + 0.5) * (rows - k - 0.5)));
      sum += shares[k];
    }
    for (int k = 0; k < rows; k++) {
      shares[k] /= sum;
    }
    return shares;
  }

  double[] column(int index) {
    return values[index];
  }

  /** The mean over the first window (0) or the second (1). */
  double mean(double[] series, int half) {
    double sum = 0;
    for (int k = 0; k < window; k++) {
      sum += weights[k] * series[half * window + k];
    }
    return sum;
  }

  double deviation(double[] series, int half) {
    double mean = mean(series, half);
    double sum = 0;
    for (int k = 0; k < window; k++) {
      double apart = series[half * window + k] - mean;
      sum += weights[k] * apart * apart;
    }
    return Math.sqrt(sum);
  }

  /** The mean rate at which a series rises. */
  double slope(double[] series, int half) {
    return slope(series, half * window, weights);
  }

  private double slope(double[] series, int from, double[] shares) {
    if (series[2 * window] == Double.NEGATIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      sum += shares[k] * (series[from + k + 1] - series[from + k]);
    }
    return sum / plan.spacing;
  }

  /** The long-run slope of a log gain, with its error. */
  Exponent exponent(double[] gain, boolean irregular) {
    double later = slope(gain, 1);
    if (Double.isInfinite(later)) {
      return new Exponent(later, 0);
    }
    if (irregular) {
      return noisySlope(gain);
    }
    // Windows of nearly a whole number of cycles err alike; one of twice the length does not.
    double whole = slope(gain, 0, bump(2 * window));
    return new Exponent(whole, ERRORS * Math.abs(later - slope(gain, 0)) + Math.abs(later - whole));
  }

  /** The most that a series climbs from an earlier low, or with a sign of -1 falls from a high. */
  static double climb(double[] series, int sign) {
    double low = sign * series[0];
    double climb = 0;
    for (double value : series) {
      low = Math.min(low, sign * value);
      climb = Math.max(climb, sign * value - low);
    }
    return climb;
  }

  /** The mean slope over both windows, with its error from batch means. */
  private Exponent noisySlope(double[] series) {
    int length = 2 * window / BATCHES;
    double mean = (series[2 * window] - series[0]) / (2 * window * plan.spacing);
    double squares = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      double own =
          (series[(batch + 1) * length] - series[batch * length]) / (length * plan.spacing);
      squares += (own - mean) * (own - mean);
    }
    return new Exponent(mean, ERRORS * Math.sqrt(squares / (BATCHES - 1) / BATCHES));
  }

  /**
   * The rows, with their fractions, at which a series rises through its mean in the second window.
   */
  double[] rises(double[] series) {
    double mean = mean(series, 1);
    DoubleStream.Builder rows = DoubleStream.builder();
    for (int k = deviation(series, 1) > RIPPLE * Math.abs(mean) ? window : 2 * window;
        k < 2 * window;
        k++) {
      if (series[k] < mean && series[k + 1] >= mean) {
        rows.add(k + (mean - series[k]) / (series[k + 1] - series[k]));
      }
    }
    return rows.build().toArray();
  }

  /** The largest distance of a series from a value, within a window. */
  double furthest(double[] series, double from, int half) {
    double furthest = 0;
    for (int k = half * window; k <= (half + 1) * window; k++) {
      furthest = Math.max(furthest, Math.abs(series[k] - from));
    }
    return furthest;
  }

  /** Whether a series moves away from 0 all the time, and not ever more slowly. */
  boolean runsAway(double[] series) {
    for (int k = 0; k < 2 * window; k++) {
      if (!(Math.abs(series[k + 1]) > Math.abs(series[k]))) {
        return false;
      }
    }
    return Math.abs(series[2 * window] - series[window])
        > UNABATED * Math.abs(series[window] - series[0]);
  }
}
