package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Run;

/**
 * The later half of a run, in two windows of equal length. Means are weighted by a smooth bump,
 * which on periodic and quasi-periodic orbits converges faster than any power of the window's
 * length and needs no period (Das and Yorke 2018).
 */
final class Stretch {
  private static final int BATCHES = 16;

  /** The rows in one window. */
  final int window;

  final Run.End end;
  final double spacing;
  private final double[][] values;
  private final double[] weights;
  private final int size;

  /**
   * Solves the model, and keeps the coordinates and the log gains of {@code consumers}.
   *
   * @param lead the time from the start to the first row
   */
  Stretch(Model model, Run from, double lead, double spacing, int window, int[] consumers) {
    this.window = window;
    this.spacing = spacing;
    List<Coordinate> coordinates = model.coordinates();
    size = coordinates.size();
    List<String> columns = new ArrayList<>(coordinates.stream().map(Coordinate::name).toList());
    Arrays.stream(consumers).forEach(i -> columns.add(Model.LOG_GAIN + coordinates.get(i).name()));
    values = new double[columns.size()][2 * window + 1];
    int[] count = {0};
    end =
        model.simulate(
            new Run(
                from.start(),
                from.state(),
                2L * window + 1,
                row -> from.start() + lead + row * spacing,
                columns,
                from.accuracy(),
                from.cancelled()),
            (t, row) -> {
              for (int column = 0; column < values.length; column++) {
                values[column][count[0]] = row[column];
              }
              count[0]++;
            });
    weights = bump(window);
  }

  private static double[] bump(int rows) {
    double[] shares = new double[rows];
    Arrays.setAll(shares, k -> Math.exp(-(double) rows * rows / ((k + 0.5) * (rows - k - 0.5))));
    double sum = Arrays.stream(shares).sum();
    Arrays.setAll(shares, k -> shares[k] / sum);
    return shares;
  }

  double[] density(int coordinate) {
    return values[coordinate];
  }

  /** The log gain of the k-th consumer: its log density, up to a constant. */
  double[] gain(int k) {
    return values[size + k];
  }

  /**
   * The log of a consumer's density. Its gain gathers the solver's error, so it stands in only
   * where the density underflows.
   */
  double[] logDensity(int coordinate, int k) {
    double[] density = values[coordinate];
    return Arrays.stream(density).allMatch(value -> value > 1e-250)
        ? Arrays.stream(density).map(Math::log).toArray()
        : gain(k);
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
    return sum / spacing;
  }

  /** The long-run slope of a log gain, with its error. */
  Rate rate(double[] gain, boolean irregular) {
    if (irregular) {
      return noisySlope(gain);
    }
    double later = slope(gain, 1);
    if (Double.isInfinite(later)) {
      return new Rate(later, 0);
    }
    // Windows of nearly a whole number of cycles err alike; one of twice the length does not.
    double whole = slope(gain, 0, bump(2 * window));
    return new Rate(whole, 3 * Math.abs(later - slope(gain, 0)) + Math.abs(later - whole));
  }

  /** The most that a series climbs from an earlier low. */
  static double climb(double[] series) {
    double low = series[0];
    double climb = 0;
    for (double value : series) {
      low = Math.min(low, value);
      climb = Math.max(climb, value - low);
    }
    return climb;
  }

  /** The mean slope over both windows, with three standard errors from batch means. */
  private Rate noisySlope(double[] series) {
    if (series[2 * window] == Double.NEGATIVE_INFINITY) {
      return new Rate(Double.NEGATIVE_INFINITY, 0);
    }
    int length = 2 * window / BATCHES;
    double mean = (series[2 * window] - series[0]) / (2 * window * spacing);
    double squares = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      double own = (series[(batch + 1) * length] - series[batch * length]) / (length * spacing);
      squares += (own - mean) * (own - mean);
    }
    return new Rate(mean, 3 * Math.sqrt(squares / (BATCHES - 1) / BATCHES));
  }

  /** How often a series rises through its mean in the second window. */
  int swings(double[] series) {
    double mean = mean(series, 1);
    int count = 0;
    if (deviation(series, 1) > 1e-6 * Math.abs(mean)) {
      for (int k = window; k < 2 * window; k++) {
        count += series[k] < mean && series[k + 1] >= mean ? 1 : 0;
      }
    }
    return count;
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
        > 0.6 * Math.abs(series[window] - series[0]);
  }
}
