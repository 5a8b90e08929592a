package org.forager.engine.run;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Run;
import org.forager.engine.program.ColumnEvaluator;
import org.forager.engine.program.ColumnResolver.Column;
import org.forager.engine.program.ColumnResolver.Origin;
import org.forager.engine.program.Program;
import org.jspecify.annotations.Nullable;

/** The output rows of a run, made one at a time. */
final class OutputRows {
  private final Run run;
  private final Run.Sink sink;
  private final Column[] columns;
  private final double[] values;

  /** The consumer of each {@code logGain} column. */
  private final int[] gainers;

  /** What events have added to each. It is kept from the solver, since it can be infinite. */
  private final double[] credits;

  /** If all columns are coordinates, which ones. */
  private final int @Nullable [] coordinates;

  private final boolean inOrder;
  private long row;
  private double next;

  OutputRows(Program program, Run run, Run.Sink sink) {
    this.run = run;
    this.sink = sink;
    columns = new Column[run.columns().size()];
    values = new double[columns.length];
    int[] indices = new int[columns.length];
    int[] gaining = new int[columns.length];
    int gains = 0;
    boolean plain = true;
    boolean same = true;
    for (int i = 0; i < columns.length; i++) {
      columns[i] = program.columns().get(run.columns().get(i));
      indices[i] = columns[i].index();
      same &= indices[i] == i;
      plain &= columns[i].origin() == Origin.STATE && indices[i] < program.coordinates();
      if (columns[i].origin() == Origin.LOG_GAIN) {
        gaining[gains++] = indices[i];
      }
    }
    gainers = Arrays.copyOf(gaining, gains);
    credits = new double[gains];
    coordinates = plain ? indices : null;
    inOrder = same;
    next = run.start();
    look();
  }

  private void look() {
    double time = row < run.rows() ? run.time().applyAsDouble(row) : Double.POSITIVE_INFINITY;
    if (!(time >= next) || (row < run.rows() && Double.isInfinite(time))) {
      throw ForagerException.usage(
          "The times of the rows must be finite, in order, and not before the start, but "
              + Numbers.exact(time)
              + " follows "
              + Numbers.exact(next)
              + ".");
    }
    next = time;
  }

  /** The time of the next row; infinite after the last. */
  double next() {
    return next;
  }

  /** The time of the last row. */
  double end() {
    return run.rows() == 0 ? run.start() : run.time().applyAsDouble(run.rows() - 1);
  }

  int[] gainers() {
    return gainers;
  }

  void credit(int gainer, double log) {
    credits[gainer] += log;
  }

  /** Whether a row needs nothing but the coordinates. */
  boolean isPlain() {
    return coordinates != null;
  }

  /** Sends the next row of a run whose rows are {@linkplain #isPlain plain}. */
  void send(double[] x) {
    int[] at = Objects.requireNonNull(coordinates);
    if (inOrder) {
      System.arraycopy(x, 0, values, 0, values.length);
    } else {
      for (int i = 0; i < at.length; i++) {
        values[i] = x[at[i]];
      }
    }
    send();
  }

  /**
   * The columns at a readout's point, with the gains from {@code offset} on. The array is reused.
   */
  double[] read(ColumnEvaluator readout, double[] gains, int offset) {
    for (int i = 0, gain = 0; i < columns.length; i++) {
      values[i] =
          columns[i].origin() == Origin.LOG_GAIN
              ? gains[offset + gain] + credits[gain++]
              : readout.value(columns[i]);
    }
    return values;
  }

  /** Sends the array that {@link #read} returned. */
  void send() {
    sink.row(next, values);
    if ((++row & 0xfff) == 0 && run.cancelled().getAsBoolean()) {
      throw new CancellationException();
    }
    look();
  }
}
