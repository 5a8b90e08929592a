package org.forager.engine.lowering;

import java.util.function.ToDoubleFunction;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.expr.ModelFunction;
import org.forager.core.expr.Samples;
import org.forager.engine.graph.Callee;
import org.forager.engine.graph.IndexRange;
import org.jspecify.annotations.Nullable;

/** The functions that compiled code calls: lists, tables, measured series and plug-ins' own. */
public final class Callees {
  private Callees() {}

  /** A list of numbers, by a position from 1. */
  static Callee list(double[] items) {
    return new Stepped(at -> items[new IndexRange(1, items.length).position(at[0])]);
  }

  /** A table, by a row and a column from 1. */
  static Callee table(Samples table) {
    IndexRange rows = new IndexRange(1, table.rows());
    IndexRange columns = new IndexRange(1, table.columns());
    return new Stepped(at -> table.get(rows.position(at[0]), columns.position(at[1])));
  }

  private record Stepped(ToDoubleFunction<double[]> function) implements Callee {
    @Override
    public double value(double[] arguments) {
      return function.applyAsDouble(arguments);
    }

    @Override
    public @Nullable Callee slope(int argument) {
      return null;
    }
  }

  /** A driver that is interpolated linearly between the times at which it was measured. */
  public record Measured(Samples samples) implements Callee {
    @Override
    public double value(double[] arguments) {
      return samples.interpolate(arguments[0]);
    }

    @Override
    public Callee slope(int argument) {
      return new Stepped(
          at -> {
            int next = segment(at[0]);
            return next == 0 || next == samples.rows()
                ? 0
                : (samples.get(next, 1) - samples.get(next - 1, 1))
                    / (samples.get(next, 0) - samples.get(next - 1, 0));
          });
    }

    /** How many measurements are at or before a time. */
    public int segment(double time) {
      int low = 0;
      int high = samples.rows();
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (samples.get(middle, 0) <= time) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }

  /** A plug-in's function, or if {@code by} is not -1 its derivative by that argument. */
  record Plugged(String name, ModelFunction function, int by) implements Callee {
    @Override
    public double value(double[] arguments) {
      try {
        return by < 0 ? function.value(arguments) : function.derivative(by, arguments);
      } catch (IllegalArgumentException | ArithmeticException outsideItsDomain) {
        // A trial step, or the branch of an 'if' that is not taken, may ask for any value.
        return Double.NaN;
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
        ForagerException failure =
            ForagerException.model(
                "plugin-failed", "The plug-in function '" + name + "' failed: " + e, Place.NOWHERE);
        failure.initCause(e);
        throw failure;
      }
    }

    @Override
    public Callee slope(int argument) {
      return new Plugged(name, function, argument);
    }
  }
}
