package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Peaks;

/** The peaks of an evenly sampled column, and whether they repeat. */
final class Beats {
  /**
   * Peaks that differ by less than this share of the swing repeat; their heights are interpolated.
   */
  private static final double SAME_HEIGHT = 5e-4;

  /** Lesser peaks, as a share of the swing, may be the solver's ripples on a plateau. */
  private static final double PROMINENCE = 1e-3;

  private final double[] column;
  private final double low;
  private final double swing;
  private final int[] peaks;

  Beats(double[] column) {
    this.column = column;
    DoubleSummaryStatistics range = Arrays.stream(column).summaryStatistics();
    low = range.getMin();
    swing = range.getMax() - low;
    IntStream.Builder found = IntStream.builder();
    boolean rising = false;
    for (int i = 1, turn = 0; i < column.length; i++) {
      double back = rising ? column[turn] - column[i] : column[i] - column[turn];
      if (back > PROMINENCE * swing) {
        if (rising && turn >= 2 && turn < column.length - 2) {
          found.add(turn);
        }
        rising = !rising;
        turn = i;
      } else if (back < 0) {
        turn = i;
      }
    }
    peaks = found.build().toArray();
  }

  int count() {
    return peaks.length;
  }

  int row(int peak) {
    return peaks[peak];
  }

  /** The heights of the peaks before a row. */
  double[] heights(int before) {
    return Arrays.stream(peaks)
        .filter(i -> i < before)
        .mapToDouble(i -> Peaks.height(column, i))
        .toArray();
  }

  /** The fewest peaks after which heights and timing repeat; 0 if they never do. */
  int lag() {
    double[] heights = heights(column.length);
    return IntStream.rangeClosed(1, heights.length / 3)
        .filter(lag -> repeats(heights, lag, SAME_HEIGHT * swing) && !Double.isNaN(period(lag)))
        .findFirst()
        .orElse(0);
  }

  /**
   * The rows from one repeat to the next, or NaN if that varies. It is timed on the flanks, since a
   * flat peak has no time.
   */
  double period(int lag) {
    double[] times =
        IntStream.iterate(peaks.length - 1, k -> k >= 0, k -> k - lag)
            .mapToDouble(k -> riseBefore(peaks[k]))
            .filter(time -> !Double.isNaN(time))
            .toArray();
    int last = times.length - 1;
    double period = last < 1 ? Double.NaN : (times[0] - times[last]) / last;
    return period > 0
            && IntStream.range(0, last)
                .allMatch(k -> Math.abs(times[k] - times[k + 1] - period) <= 1 + 0.01 * period)
        ? period
        : Double.NaN;
  }

  /** When the column last rose through the middle of its range, up to a row; NaN if never. */
  private double riseBefore(int row) {
    double middle = low + swing / 2;
    for (int i = row - 1; i >= 1; i--) {
      if (column[i] < middle && column[i + 1] >= middle) {
        int at = i;
        double below = column[i] - middle;
        double above = column[i + 1] - middle;
        return i + Contours.root(share -> cubic(at, share) - middle, below, above, 1e-9);
      }
    }
    return Double.NaN;
  }

  private double cubic(int i, double s) {
    return (s + 1) * (s - 2) * ((s - 1) * column[i] - s * column[i + 1]) / 2
        + s * (s - 1) * ((s + 1) * column[i + 2] - (s - 2) * column[i - 1]) / 6;
  }

  /** Whether values a lag apart agree, with no drift from first to last. */
  static boolean repeats(double[] values, int lag, double tolerance) {
    return IntStream.range(lag, values.length)
        .noneMatch(i -> Math.abs(values[i] - values[i % lag]) > tolerance);
  }
}
