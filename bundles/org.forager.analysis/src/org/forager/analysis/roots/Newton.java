package org.forager.analysis.roots;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.analysis.Context;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on one face. The equations of what could be absent are divided by its size, which
 * removes the roots of smaller faces. Each equation is measured against the size of its own terms,
 * so units do not matter. Where the Jacobian is singular, as on the wrong side of a kink, the step
 * is one of least squares. Known roots can be deflated (Farrell, Birkisson and Funke 2015). Not
 * thread-safe.
 */
final class Newton {
  /** Armijo's usual share, by which a step must lower the residual. */
  private static final double SUFFICIENT_DECREASE = 1e-4;

  private static final int ITERATIONS = 80;

  /** Beyond this many times its typical size, a density's rates have no digits left. */
  private static final double RUNAWAY = 1e14;

  /** How often a step is shortened, a blocked search leaps, and a step points below 0 in a row. */
  private static final int MOST_HALVINGS = 6;

  private static final int MOST_LEAPS = 3;

  private static final int MOST_REFUSALS = 8;

  /**
   * How a search ended.
   *
   * @param singular whether the Jacobian is singular at the root
   * @param vanished without a root: the coordinate that was driven to 0, or -1
   */
  record Outcome(double @Nullable [] root, boolean singular, int vanished) {}

  private static final Outcome FAILED = new Outcome(null, false, -1);

  private final LongRun view;

  private final Context context;

  private final int[] free;

  private final int[][] units;

  private final double[] step;

  private final int[] refusals;

  final FaceEquations equations;
  private final BitSet face;

  Newton(LongRun view, Rates rates, BitSet face, double[][] jacobian, Context context) {
    this.view = view;
    this.face = face;
    this.context = context;
    this.equations = new FaceEquations(view, rates, face, jacobian);
    this.free = equations.free;
    this.units = equations.units;
    this.step = equations.step;
    this.refusals = new int[free.length];
  }

  /** Looks for a root other than those in {@code avoid}. */
  Outcome solve(double[] guess, List<double[]> avoid) {
    if (equations.totals.stream().anyMatch(total -> total.pivot() < 0)) {
      return FAILED;
    }
    double[] x = view.placedOn(face, guess);
    double[] residual = equations.residual(x);
    equations.singular = false;
    if (free.length == 0) {
      return accept(x);
    }
    Arrays.fill(refusals, 0);
    int leaps = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      context.checkCancelled();
      if (!Vectors.finite(residual) || !equations.findStep(x, residual)) {
        return FAILED;
      }
      double error = equations.norm(residual);
      if (error <= 10 * FaceEquations.CANCELLED
          || (error <= FaceEquations.STALLED / 10 && stepSize(x) <= FaceEquations.STALLED)) {
        return accept(stepSize(x) <= 1e-6 ? moved(x, 1) : x);
      }
      int vanished = countRefusals(x);
      if (vanished >= 0) {
        return new Outcome(null, false, vanished);
      }
      double length = deflatedLength(x, avoid);
      double merit = error * deflation(x, avoid);
      double[] next = x;
      boolean better = false;
      for (int halving = 0; halving < MOST_HALVINGS && !better; halving++) {
        next = moved(x, length * Math.pow(0.4, halving));
        residual = equations.residual(next);
        better =
            equations.norm(residual) * deflation(next, avoid) < merit * (1 - SUFFICIENT_DECREASE);
      }
      if (!better) {
        if (error <= FaceEquations.STALLED) {
          return accept(x);
        }
        if (++leaps > MOST_LEAPS) {
          return new Outcome(null, false, mostRefused());
        }
        // A kink or a ridge can block every short step; a long one may land beyond it.
        double[] far = moved(x, length);
        double[] there = equations.residual(far);
        boolean defined = Vectors.finite(there);
        next = defined ? far : next;
        residual = defined ? there : equations.residual(next);
      }
      x = next;
      for (int i : free) {
        if (Math.abs(x[i]) > RUNAWAY * Math.max(1, view.typical(i))) {
          return FAILED;
        }
      }
    }
    return new Outcome(null, false, mostRefused());
  }

  private double stepSize(double[] x) {
    double size = 0;
    for (int k = 0; k < free.length; k++) {
      size = Math.max(size, Math.abs(step[k]) / equations.width(x, free[k]));
    }
    return size;
  }

  /** Notes what the step would make negative; returns what has been given up, or -1. */
  private int countRefusals(double[] x) {
    int vanished = -1;
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      refusals[k] = isPositive(i) && x[i] + step[k] <= 0 ? refusals[k] + 1 : 0;
      if (units[i].length > 0
          && ((refusals[k] > MOST_REFUSALS && units[i][0] == i) || equations.isGone(x, i))) {
        vanished = i;
      }
    }
    return vanished;
  }

  /** The plain states of a population are densities too. */
  private boolean isPositive(int i) {
    return !view.signed(i) || units[i].length > 1;
  }

  private int mostRefused() {
    int most = -1;
    for (int k = 0; k < free.length; k++) {
      if (units[free[k]].length > 0 && refusals[k] > (most < 0 ? 0 : refusals[most])) {
        most = k;
      }
    }
    return most < 0 ? -1 : free[most];
  }

  /** A share of the step. What would go negative shrinks instead, faster each time. */
  private double[] moved(double[] x, double length) {
    double[] next = x.clone();
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      next[i] += length * step[k];
      if (isPositive(i) && next[i] <= 0) {
        double shrunk = x[i] * Math.pow(0.1, Math.clamp(refusals[k], 1, 3));
        next[i] = units[i].length > 0 ? shrunk : Math.min(shrunk, Math.abs(next[i]));
      }
    }
    return next;
  }

  private double squaredDistance(double[] x, double[] root) {
    double sum = 0;
    for (int i : free) {
      double apart = (x[i] - root[i]) / equations.width(root, i);
      sum += apart * apart;
    }
    return sum;
  }

  private double deflation(double[] x, List<double[]> avoid) {
    double factor = 1;
    for (double[] root : avoid) {
      factor *= 1 + 1 / squaredDistance(x, root);
    }
    return factor;
  }

  /** Newton's step for the deflated equations is a multiple of that for the plain ones. */
  private double deflatedLength(double[] x, List<double[]> avoid) {
    double slope = 0;
    for (double[] root : avoid) {
      double squared = squaredDistance(x, root);
      for (int k = 0; k < free.length; k++) {
        double width = equations.width(root, free[k]);
        slope -=
            2 * (x[free[k]] - root[free[k]]) * step[k] / (width * width * squared * (1 + squared));
      }
    }
    return Double.isFinite(slope) && slope != 1 ? 1 / (1 - slope) : 1;
  }

  /** Clears rounding from zeros, and checks every rate, those not solved for included. */
  private Outcome accept(double[] x) {
    double[] cleared = x.clone();
    for (int i : free) {
      if (Math.abs(x[i]) < FaceEquations.GONE * view.typical(i)) {
        if (equations.isGone(x, i)) {
          return new Outcome(null, false, i);
        }
        cleared[i] = units[i].length > 0 ? x[i] : 0;
      }
    }
    if (equations.isRoot(cleared)) {
      return new Outcome(cleared, equations.singular, -1);
    }
    return !Arrays.equals(cleared, x) && equations.isRoot(x)
        ? new Outcome(x, equations.singular, -1)
        : FAILED;
  }
}
