package org.forager.solvers.internal;

import java.util.Arrays;
import org.forager.core.ForagerException;
import org.forager.core.solver.Jacobian;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Tolerance;
import org.jspecify.annotations.Nullable;

/** A system's Jacobian, its own or by differences, and the algebra that suits its pattern. */
final class JacobianAlgebra {
  /** The square root of the rounding error, the best relative step for a forward difference. */
  private static final double DIFFERENCE = 1.5e-8;

  /** The size assumed for a component that is 0. */
  private static final double SIZE_OF_ZERO = 1e-5;

  private static final int MOST_DENSE = 3000;

  private final Ode ode;
  private final Tolerance tolerance;
  private final int size;
  private final @Nullable Jacobian jacobian;
  private final @Nullable EliminationOrder plan;
  private final double[] probe;
  private final double[] image;
  private int[] rows = {};
  private int[] columns = {};
  private double[] values = {};

  /** Looks only at the pattern; no matrix is made before {@link #newLu}. */
  JacobianAlgebra(Ode ode, Tolerance tolerance) {
    this.ode = ode;
    this.tolerance = tolerance;
    size = ode.size();
    jacobian = ode.jacobian();
    if (jacobian != null) {
      rows = jacobian.rows();
      columns = jacobian.columns();
    }
    plan = jacobian == null ? null : EliminationOrder.of(size, rows, columns);
    probe = new double[size];
    image = new double[size];
  }

  /** Roughly what an implicit step costs, in explicit steps. */
  double cost() {
    if (plan == null && size > MOST_DENSE) {
      return Double.POSITIVE_INFINITY;
    }
    double evaluation = rows.length + 20.0 * size + 20;
    double algebra =
        plan == null
            ? Math.pow(size, 3) / 3 + 4.0 * size * size
            : 3 * plan.work + 8.0 * plan.columns.length;
    return 1 + algebra / evaluation + (jacobian == null ? size / 12.0 : 0);
  }

  ShiftedLu newLu() {
    if (plan == null && size > MOST_DENSE) {
      throw ForagerException.usage(
          "The solver 'radau' would need dense matrices for "
              + size
              + " variables, and takes at most "
              + MOST_DENSE
              + ". Choose 'auto'.");
    }
    if (jacobian == null && rows.length == 0) {
      rows = new int[size * size];
      columns = new int[size * size];
      Arrays.setAll(rows, entry -> entry % size);
      Arrays.setAll(columns, entry -> entry / size);
    }
    if (values.length != rows.length) {
      values = new double[rows.length];
    }
    return plan == null ? new DenseLu(size, rows, columns) : new SparseLu(plan);
  }

  double[] values() {
    return values;
  }

  /** Evaluates the Jacobian at a state, whose rates are given. */
  void update(double t, double[] y, double[] rates) {
    if (jacobian != null) {
      jacobian.values(t, y, values);
    } else {
      differences(t, y, rates);
    }
    for (int entry = 0; entry < values.length; entry++) {
      // As of sqrt at 0. Newton's method needs only a rough matrix, and the error test is apart.
      if (!Double.isFinite(values[entry])) {
        values[entry] = 0;
      }
    }
  }

  private void differences(double t, double[] y, double[] rates) {
    System.arraycopy(y, 0, probe, 0, size);
    for (int j = 0; j < size; j++) {
      double floor = y[j] == 0 ? SIZE_OF_ZERO : Math.min(1, 1e6 * tolerance.allowed(j, y[j]));
      probe[j] = y[j] + DIFFERENCE * Math.max(Math.abs(y[j]), floor);
      ode.rates(t, probe, image);
      for (int i = 0; i < size; i++) {
        values[j * size + i] = (image[i] - rates[i]) / (probe[j] - y[j]);
      }
      probe[j] = y[j];
    }
  }

  /** The largest modulus of an eigenvalue, roughly, by the power method. */
  double radius() {
    for (int i = 0; i < size; i++) {
      probe[i] = (i * 0.618034 + 0.3) % 1 - 0.5;
    }
    double radius = 1;
    for (int round = 0; round < 8; round++) {
      Arrays.fill(image, 0);
      for (int entry = 0; entry < values.length; entry++) {
        image[rows[entry]] += values[entry] * probe[columns[entry]];
      }
      double largest = 0;
      for (double value : image) {
        largest = Math.max(largest, Math.abs(value));
      }
      if (largest == 0) {
        return 0;
      }
      for (int i = 0; i < size; i++) {
        probe[i] = image[i] / largest;
      }
      radius *= round < 4 ? 1 : Math.sqrt(Math.sqrt(largest));
    }
    return radius;
  }
}
