package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.BitSet;
import org.forager.analysis.continuation.Locus;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.core.ForagerException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;

/**
 * The equilibria that are at one kind of bifurcation, as two parameters vary. The unknowns are
 * those of a {@link SteadyLocus} and then the second parameter; the further equation is a test
 * function.
 */
final class CriticalLocus implements Locus {
  /** The step of central differences, whose error and rounding are then both near 1e-10. */
  private static final double NUDGE = 1e-5;

  private final Family across;
  private final Family up;
  private final BitSet face;
  private final Point.Type type;
  private final int invader;
  private final SteadyLocus shape;
  private final int size;

  /** {@code invader} is a coordinate of the absent population on an invasion curve, or else -1. */
  CriticalLocus(Family across, Family up, BitSet face, Point.Type type, int invader) {
    this.across = across;
    this.up = up;
    this.face = face;
    this.type = type;
    this.invader = invader;
    this.shape = new SteadyLocus(across, face);
    this.size = shape.active().length;
  }

  Point.Type type() {
    return type;
  }

  BitSet face() {
    return face;
  }

  boolean isLike(CriticalLocus other) {
    return type == other.type && invader == other.invader && face.equals(other.face);
  }

  /** The word in the column {@code type}. */
  String word() {
    return invader < 0 ? type.word() : "invasion";
  }

  /** The name of the invader; empty on other curves. */
  String invader() {
    PopulationBlock block = invader < 0 ? null : across.view().populations().block(invader);
    return block != null
        ? block.population().label()
        : invader < 0 ? "" : across.view().name(invader);
  }

  double x(double[] u) {
    return across.value(u[size]);
  }

  double y(double[] u) {
    return up.value(u[size + 1]);
  }

  double[] state(double[] u) {
    return shape.state(u);
  }

  double[] unknowns(double x, double y, double[] state) {
    double[] u = Arrays.copyOf(shape.unknowns(x, state), size + 2);
    u[size + 1] = up.place(y);
    return u;
  }

  LongRun view(double[] u) {
    return across.at(x(u)).with(up.span().name(), y(u));
  }

  LocalDynamics dynamics(double[] u) {
    return new LocalDynamics(view(u), face, state(u));
  }

  @Override
  public double lower(int unknown) {
    return unknown > size ? 0 : shape.lower(unknown);
  }

  @Override
  public double upper(int unknown) {
    return unknown > size ? Family.LENGTH : shape.upper(unknown);
  }

  @Override
  public boolean evaluate(double[] u, double[] residual, double[][] jacobian) {
    try {
      LongRun view = view(u);
      SteadyLocus.Slice here = shape.slice(view);
      System.arraycopy(equations(view, here, u), 0, residual, 0, size + 1);
      for (int l = 0; l < u.length; l++) {
        double[] above = u.clone();
        double[] below = u.clone();
        above[l] = Math.min(u[l] + NUDGE, Math.max(u[l], upper(l)));
        below[l] = Math.max(u[l] - NUDGE, Math.min(u[l], lower(l)));
        double[] high = l < size ? equations(view, here, above) : equations(above);
        double[] low = l < size ? equations(view, here, below) : equations(below);
        for (int k = 0; k <= size; k++) {
          jacobian[k][l] = (high[k] - low[k]) / (above[l] - below[l]);
        }
      }
      return true;
    } catch (ForagerException refused) {
      return false;
    }
  }

  private double[] equations(double[] u) {
    LongRun view = view(u);
    return equations(view, shape.slice(view), u);
  }

  private double[] equations(LongRun view, SteadyLocus.Slice slice, double[] u) {
    double[] state = state(u);
    double[] values = Arrays.copyOf(shape.residuals(slice, state), size + 1);
    if (invader >= 0) {
      PopulationBlock block = view.optional(invader) ? null : view.populations().block(invader);
      values[size] =
          block == null
              ? shape.perCapita(slice.rates(), invader, state)
              : new SteadyGrowth(view, slice.rates()).exponent(block, state).value();
    } else if (type == Point.Type.FOLD) {
      // The per-capita equations stay regular where a species dies out, unlike the Jacobian.
      double[][] slopes = new double[size][size];
      shape.slopes(slice, u, values, slopes);
      values[size] =
          new LUDecomposition(new Array2DRowRealMatrix(slopes, false), 0).getDeterminant();
    } else {
      LocalDynamics dynamics = new LocalDynamics(view, slice.rates(), face, state);
      values[size] = type == Point.Type.FLIP ? dynamics.flipTest() : dynamics.pairTest();
    }
    return values;
  }
}
