package org.forager.analysis.phase;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.longrun.ConservedTotal;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Span;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Variable;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The states at which two coordinates vary and the others stay put, or give way to keep the
 * conserved totals.
 */
public final class PhasePlane {
  /** What a conserved total leaves of a variable is 0 below this share of its typical size. */
  private static final double ROUNDING = 1e-13;

  /** A range that cannot include 0 starts at this share of its upper end. */
  private static final double ABOVE_ZERO = 1e-9;

  private final LongRun view;
  private final int x;
  private final int y;
  private final double[] rest;
  private final int[] yielding;
  private final List<ConservedTotal> totals;
  private final @Nullable RealMatrix inverse;
  private final int rank;

  /**
   * A line if {@code x} and {@code y} are the same.
   *
   * @param rest the values of the other coordinates
   * @param yields which of them may give way; a total is kept only if all its other parts may
   */
  public PhasePlane(LongRun view, int x, int y, double[] rest, IntPredicate yields) {
    this.view = view;
    this.x = x;
    this.y = y;
    this.rest = rest;
    this.yielding =
        IntStream.range(0, view.size()).filter(i -> i != x && i != y && yields.test(i)).toArray();
    this.totals =
        view.totals(view.everything()).stream()
            .filter(
                total ->
                    IntStream.range(0, view.size())
                        .allMatch(
                            i -> total.weights()[i] == 0 || i == x || i == y || yields.test(i)))
            .toList();
    if (totals.isEmpty() || yielding.length == 0) {
      inverse = null;
      rank = 0;
    } else {
      double[][] weights =
          totals.stream()
              .map(
                  total ->
                      Arrays.stream(yielding)
                          .mapToDouble(i -> total.weights()[i] * view.typical(i))
                          .toArray())
              .toArray(double[][]::new);
      SingularValueDecomposition svd =
          new SingularValueDecomposition(new Array2DRowRealMatrix(weights, false));
      inverse = svd.getSolver().getInverse();
      rank = svd.getRank();
    }
  }

  /** The place of a name among the coordinates, or -1. */
  public static int coordinate(Model model, String name) {
    return model.coordinates().stream().map(Coordinate::name).toList().indexOf(name);
  }

  /** The model in which the named resources, if they are fast, have dynamics of their own. */
  public static Model slowed(Model model, String... names) {
    EquationSystem system = model.system();
    for (String name : names) {
      String owner =
          system.equations().variables().stream()
              .filter(variable -> variable.name().equals(Rewriting.family(name)))
              .map(Variable::owner)
              .findFirst()
              .orElse("");
      Declaration declaration = system.find(owner).orElse(null);
      if (declaration instanceof Declaration.Pool pool && pool.fast()) {
        system =
            system.with(
                new Declaration.Pool(
                    pool.symbol(), false, pool.start(), pool.renews(), pool.transfers()));
      } else if (declaration instanceof Declaration.Levels levels && levels.fast()) {
        system =
            system.with(
                new Declaration.Levels(
                    levels.symbol(), false, levels.levels(), levels.transitions()));
      }
    }
    return system.declarations().equals(model.system().declarations())
        ? model
        : model.rebuilt(system);
  }

  /** Whether the totals leave no choice about the coordinates that give way. */
  public boolean determined() {
    return rank == yielding.length;
  }

  public double[] state(double atX, double atY) {
    double[] state = rest.clone();
    state[x] = atX;
    state[y] = atY;
    if (inverse != null) {
      double[] shift =
          inverse.operate(totals.stream().mapToDouble(total -> total.excess(state)).toArray());
      for (int k = 0; k < yielding.length; k++) {
        int i = yielding[k];
        state[i] -= shift[k] * view.typical(i);
        state[i] = Math.abs(state[i]) < ROUNDING * view.typical(i) ? 0 : state[i];
      }
    }
    return state;
  }

  /** Whether nothing in a state is negative that cannot be. */
  public boolean feasible(double[] state) {
    for (int i = 0; i < state.length; i++) {
      if (state[i] < 0 && !view.signed(i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A span without the part in which its coordinate would be negative, and kept off 0, where rates
   * per head are undefined.
   */
  public static Span positive(LongRun view, int coordinate, Span span) {
    if (view.signed(coordinate) && span.low() != 0) {
      return span;
    }
    if (span.high() <= 0) {
      throw ForagerException.usage(
          "'" + span.name() + "' cannot be negative, so its range must reach above 0.");
    }
    return new Span(
        span.name(), span.low() > 0 ? span.low() : ABOVE_ZERO * span.high(), span.high());
  }
}
