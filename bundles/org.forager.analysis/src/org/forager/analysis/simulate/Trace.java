package org.forager.analysis.simulate;

import java.util.Arrays;
import org.forager.analysis.geometry.Curve;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Run;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rows of a run. It keeps them or passes them on, and for a chart keeps the lowest and
 * highest point of each short stretch, so that no spike is lost however many rows there are.
 */
final class Trace implements Run.Sink {
  private static final int STRETCHES = 2000;

  /** Rows go into the columns this many at a time, so that each cache line is written once. */
  private static final int BATCH = 16;

  private final long rows;
  private final long stretch;
  private final Run.@Nullable Sink stream;
  private final Monitor monitor;
  private final double[][] kept;
  private final double[][] times;
  private final double[][] extremes;
  private double[] last;
  private final double[][] waiting;
  private int stored;
  private long count;
  private long nextReport;

  Trace(int columns, long rows, Run.@Nullable Sink stream, Monitor monitor) {
    this.rows = rows;
    this.stream = stream;
    this.monitor = monitor;
    this.stretch = rows <= 2 * STRETCHES + 1 ? 1 : Math.ceilDiv(rows, STRETCHES);
    this.kept = new double[columns + 1][stream == null || stretch == 1 ? (int) rows : 0];
    this.times = new double[columns][stretch == 1 ? 0 : 2 * STRETCHES];
    this.extremes = new double[columns][stretch == 1 ? 0 : 2 * STRETCHES];
    this.last = new double[columns];
    this.waiting = new double[kept[0].length > 0 ? (int) Math.min(rows, BATCH) : 0][columns];
    this.nextReport = 50 * stretch;
  }

  @Override
  public void row(double t, double[] values) {
    if (stream != null) {
      stream.row(t, values);
    }
    if (kept[0].length > 0) {
      kept[0][(int) count] = t;
      last = waiting[(int) count - stored];
    }
    if (stretch > 1) {
      thin(t, values);
    }
    System.arraycopy(values, 0, last, 0, last.length);
    if (++count - stored == BATCH) {
      store();
    }
    if (count == nextReport) {
      nextReport += 50 * stretch;
      monitor.progress((double) count / rows);
    }
  }

  private void store() {
    if (kept[0].length == 0 || count == stored) {
      return;
    }
    int batch = (int) count - stored;
    for (int column = 0; column < last.length; column++) {
      double[] values = kept[column + 1];
      for (int row = 0; row < batch; row++) {
        values[stored + row] = waiting[row][column];
      }
    }
    stored += batch;
  }

  private void thin(double t, double[] values) {
    int low = 2 * (int) (count / stretch);
    boolean opens = count % stretch == 0;
    for (int column = 0; column < last.length; column++) {
      if (opens || values[column] < extremes[column][low]) {
        extremes[column][low] = values[column];
        times[column][low] = t;
      }
      if (opens || values[column] >= extremes[column][low + 1]) {
        extremes[column][low + 1] = values[column];
        times[column][low + 1] = t;
      }
    }
  }

  double last(int column) {
    return last[column];
  }

  /** Time, then each column; without rows if they were passed on. */
  double[][] table() {
    store();
    return stream != null
        ? new double[kept.length][0]
        : Arrays.stream(kept).map(this::reached).toArray(double[][]::new);
  }

  private double[] reached(double[] column) {
    return count == rows ? column : Arrays.copyOf(column, (int) count);
  }

  Curve outline(int column) {
    store();
    if (stretch == 1) {
      return new Curve(reached(kept[0]), reached(kept[column + 1]));
    }
    int points = 2 * (int) Math.ceilDiv(count, stretch);
    Curve curve = new Curve(new double[points], new double[points]);
    for (int k = 0; k < points; k++) {
      int from = times[column][k & ~1] <= times[column][k | 1] ? k : k ^ 1;
      curve.x()[k] = times[column][from];
      curve.y()[k] = extremes[column][from];
    }
    return curve;
  }
}
