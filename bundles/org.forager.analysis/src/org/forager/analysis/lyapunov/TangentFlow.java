package org.forager.analysis.lyapunov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.analysis.Context;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Rates;
import org.forager.core.model.Run;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;
import org.forager.core.system.Declaration;
import org.forager.solvers.Solvers;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Carries a state forward together with all small disturbances of it, for a model without memory.
 * Not thread-safe.
 */
public final class TangentFlow {
  /** The solver's tolerances for the state, and for the disturbances, which start at 1. */
  private static final double STATE_TOLERANCE = 1e-10;

  private static final double TANGENT_TOLERANCE = 1e-8;

  /** The disturbance in differences of runs; their error and that of the solver are then alike. */
  private static final double NUDGE = 1e-5;

  /** A stretch that takes more steps than this is given up. */
  private static final int MOST_STEPS = 100_000;

  /**
   * The end of a stretch.
   *
   * @param matrix its derivatives by the start, each in the {@link #unit} of its own state
   */
  public record Stretch(double[] end, double[][] matrix) {}

  private final LongRun view;
  private final BitSet relative;
  private final boolean jumps;
  private final Context context;
  private final Rates rates;
  private final int size;
  private @Nullable Stepper stepper;

  /**
   * Prepares the flow of a view.
   *
   * @param relative the coordinates that stay above 0, whose disturbances count as shares of them
   * @param jumps the answer of {@link #jumps}
   */
  public TangentFlow(LongRun view, BitSet relative, boolean jumps, Context context) {
    this.view = view;
    this.relative = relative;
    this.jumps = jumps;
    this.context = context;
    this.rates = view.rates();
    this.size = view.size();
  }

  /** Whether events or switches act on disturbances in a way that the Jacobian does not show. */
  public static boolean jumps(LongRun view) {
    Set<Op> steps = Set.of(Op.FLOOR, Op.CEIL, Op.MOD);
    return !view.events().isEmpty()
        || (!view.discrete()
            && Dependencies.ofDynamics(view.model().system(), flow -> true, false)
                .anyPart(
                    part ->
                        part instanceof Expr.Apply apply
                            && (apply.op().isComparison() || steps.contains(apply.op()))));
  }

  /** Whether a recurring event changes a parameter, which a state cannot carry to the next run. */
  public static boolean setsParameters(LongRun view) {
    return view.events().stream()
        .flatMap(event -> event.assignments().stream())
        .map(set -> view.model().system().find(set.target().name()).orElse(null))
        .anyMatch(Declaration.Parameter.class::isInstance);
  }

  /** The coordinates of the populations that are present in a state. */
  public static BitSet present(LongRun view, double[] state) {
    BitSet present = new BitSet();
    IntStream.range(0, state.length)
        .filter(i -> view.optional(i) && state[i] > 0)
        .forEach(present::set);
    return present;
  }

  /** The size of a disturbance of 1. */
  public double unit(int coordinate, double[] state) {
    return relative.get(coordinate) ? state[coordinate] : view.typical(coordinate);
  }

  /** Null if the run fails. */
  public @Nullable Stretch advance(double time, double length, double[] state) {
    context.checkCancelled();
    Stretch stretch =
        jumps
            ? byDifferences(time, length, state)
            : view.discrete() ? iterated(time, length, state) : solved(time, length, state);
    return stretch != null
            && Vectors.finite(stretch.end)
            && Arrays.stream(stretch.matrix).allMatch(Vectors::finite)
        ? stretch
        : null;
  }

  private Stretch iterated(double time, double length, double[] start) {
    double[] state = start.clone();
    double[] change = new double[size];
    double[][] jacobian = new double[size][size];
    RealMatrix product = MatrixUtils.createRealIdentityMatrix(size);
    for (int step = 0; step < length; step++) {
      rates.jacobian(time + step, state, jacobian);
      rates.change(time + step, state, change);
      product = product.add(new Array2DRowRealMatrix(jacobian, false).multiply(product));
      Arrays.setAll(state, i -> state[i] + change[i]);
    }
    double[][] matrix = product.getData();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] *= unit(j, start) / unit(i, state);
      }
    }
    return new Stretch(state, matrix);
  }

  private @Nullable Stretch solved(double time, double length, double[] state) {
    double[] y = Arrays.copyOf(state, size * (size + 1));
    IntStream.range(0, size).forEach(i -> y[size * (i + 1) + i] = 1);
    if (stepper == null) {
      double[] share = new double[y.length];
      double[] floor = new double[y.length];
      for (int i = 0; i < y.length; i++) {
        share[i] = i < size ? STATE_TOLERANCE : TANGENT_TOLERANCE;
        floor[i] =
            i >= size
                ? TANGENT_TOLERANCE
                : relative.get(i) ? Double.MIN_NORMAL : STATE_TOLERANCE * view.typical(i);
      }
      stepper = Solvers.named(Accuracy.AUTOMATIC).stepper(equations(), new Tolerance(share, floor));
    }
    stepper.start(time, y, 0);
    for (int step = 0; stepper.time() < time + length; step++) {
      if (step == MOST_STEPS || stepper.step(time + length) != Stepper.Status.DONE) {
        return null;
      }
    }
    double[] end = stepper.state();
    double[][] matrix = new double[size][];
    Arrays.setAll(matrix, i -> Arrays.copyOfRange(end, size * (i + 1), size * (i + 2)));
    return new Stretch(Arrays.copyOf(end, size), matrix);
  }

  private Ode equations() {
    double[] state = new double[size];
    double[] change = new double[size];
    double[][] jacobian = new double[size][size];
    return new Ode() {
      @Override
      public int size() {
        return size * (size + 1);
      }

      @Override
      public void rates(double t, double[] y, double[] result) {
        System.arraycopy(y, 0, state, 0, size);
        rates.change(t, state, change);
        rates.jacobian(t, state, jacobian);
        Arrays.fill(result, 0);
        System.arraycopy(change, 0, result, 0, size);
        for (int i = 0; i < size; i++) {
          jacobian[i][i] -= relative.get(i) ? change[i] / state[i] : 0;
          for (int j = 0; j < size; j++) {
            double entry = jacobian[i][j] * unit(j, state) / unit(i, state);
            for (int k = 0; k < size && entry != 0; k++) {
              result[size * (i + 1) + k] += entry * y[size * (j + 1) + k];
            }
          }
        }
      }
    };
  }

  private @Nullable Stretch byDifferences(double time, double length, double[] state) {
    double[] end = end(time, length, state);
    double[][] matrix = new double[size][size];
    for (int j = 0; j < size && end != null; j++) {
      // An absent consumer is nudged to one side only, but is solved exactly however rare.
      double nudge = NUDGE * unit(j, state) * (state[j] == 0 && view.isConsumer(j) ? NUDGE : 1);
      double[] above = state.clone();
      double[] below = state.clone();
      above[j] += nudge;
      below[j] -= state[j] > nudge || state[j] < 0 ? nudge : 0;
      double[] high = end(time, length, above);
      double[] low = end(time, length, below);
      if (high == null || low == null) {
        return null;
      }
      for (int i = 0; i < size; i++) {
        matrix[i][j] = (high[i] - low[i]) / (above[j] - below[j]) * unit(j, state) / unit(i, end);
      }
    }
    return end == null ? null : new Stretch(end, matrix);
  }

  /** The end of a stretch without its derivatives; null if the run fails. */
  public double @Nullable [] end(double time, double length, double[] state) {
    Run run =
        Run.at(new double[] {time + length}, List.of())
            .from(time, state)
            .with(
                new Accuracy(STATE_TOLERANCE / 10, null, Accuracy.AUTOMATIC),
                context.monitor()::cancelled);
    Run.End end = view.runnable().simulate(run, (t, row) -> {});
    return end.failure() == null ? end.state() : null;
  }
}
