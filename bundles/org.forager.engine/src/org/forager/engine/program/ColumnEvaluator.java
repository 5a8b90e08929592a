package org.forager.engine.program;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.program.ColumnResolver.Column;
import org.jspecify.annotations.Nullable;

/** Computes columns at one point after another, each group of formulas at most once a point. */
public final class ColumnEvaluator {
  private final Evaluator evaluator;

  /** The groups of formulas, and last the growth rates. */
  private final List<Routine> routines;

  private final @Nullable Kernel[] kernels;
  private final double[][] results;
  private final long[] computedAt;
  private long point;
  private double t;
  private double[] x = {};

  public ColumnEvaluator(Evaluator evaluator, List<Routine> groups, Routine growth) {
    this.evaluator = evaluator;
    routines = new ArrayList<>(groups);
    routines.add(growth);
    kernels = new Kernel[routines.size()];
    results = new double[routines.size()][];
    computedAt = new long[routines.size()];
  }

  /** Moves to a point whose {@code x} is complete. It is not copied. */
  public void moveTo(double time, double[] complete) {
    t = time;
    x = complete;
    point++;
  }

  public double value(Column column) {
    return switch (column.origin()) {
      case STATE -> x[column.index()];
      case PARAMETER -> evaluator.parameters()[column.index()];
      case GROWTH -> growth(column.index());
      case FORMULA -> {
        compute(column.group());
        yield results[column.group()][column.index()];
      }
      case LOG_GAIN ->
          throw ForagerException.usage("'" + Model.LOG_GAIN + "' columns exist only in a run.");
    };
  }

  public double growth(int consumer) {
    int last = kernels.length - 1;
    return evaluator.perCapita(compute(last), t, x, results[last], consumer);
  }

  private Kernel compute(int group) {
    Kernel kernel = kernels[group];
    if (kernel == null) {
      kernel = evaluator.kernel(routines.get(group));
      kernels[group] = kernel;
      results[group] = new double[routines.get(group).size()];
    }
    if (computedAt[group] != point) {
      kernel.run(t, x, results[group]);
      computedAt[group] = point;
    }
    return kernel;
  }
}
