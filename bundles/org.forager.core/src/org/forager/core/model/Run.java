package org.forager.core.model;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.jspecify.annotations.Nullable;

/**
 * A request for a time course.
 *
 * @param start the time at which the starting values hold
 * @param state values of the coordinates to start from, in place of the model's own
 * @param rows how many rows are wanted
 * @param time the time of each row; never decreasing, not before {@code start}
 * @param columns names that {@link Model#isColumn} accepts
 */
public record Run(
    double start,
    double @Nullable [] state,
    long rows,
    java.util.function.LongToDoubleFunction time,
    List<String> columns,
    Accuracy accuracy,
    BooleanSupplier cancelled) {
  /** Rows at the given times, from the model's starting values at time 0. */
  public static Run at(double[] times, List<String> columns) {
    return new Run(
        0, null, times.length, row -> times[(int) row], columns, Accuracy.DEFAULT, () -> false);
  }

  public Run from(double newStart, double[] newState) {
    return new Run(newStart, newState, rows, time, columns, accuracy, cancelled);
  }

  public Run with(Accuracy newAccuracy, BooleanSupplier isCancelled) {
    return new Run(start, state, rows, time, columns, newAccuracy, isCancelled);
  }

  /** Receives the rows as they are reached. The array is reused. */
  @FunctionalInterface
  public interface Sink {
    void row(double t, double[] values);
  }

  /**
   * How a run ended.
   *
   * @param solver the methods used
   * @param state the coordinates at the time reached
   * @param failure why it stopped early, naming the variable, the time and the line; null if it did
   *     not
   */
  public record End(
      String solver,
      long steps,
      double time,
      double[] state,
      @Nullable Message failure,
      List<RunNote> remarks) {
    public End(
        String solver,
        long steps,
        double time,
        double[] state,
        List<String> notes,
        @Nullable Message failure) {
      this(
          solver,
          steps,
          time,
          state,
          failure,
          notes.stream().<RunNote>map(RunNote.Plain::new).toList());
    }

    /** The remarks in words. */
    public List<String> notes() {
      return remarks.stream().map(RunNote::text).toList();
    }

    /** Whether the run stayed on a comparison for some time. */
    public boolean slid() {
      return remarks.stream().anyMatch(RunNote.Sliding.class::isInstance);
    }

    /** This, unless the run failed. */
    public End orThrow() {
      if (failure != null) {
        throw new ForagerException(ForagerException.Kind.NUMERICS, List.of(failure));
      }
      return this;
    }
  }
}
