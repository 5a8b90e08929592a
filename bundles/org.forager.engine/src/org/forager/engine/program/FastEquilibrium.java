package org.forager.engine.program;

import java.util.Arrays;
import org.forager.core.solver.Jacobian;
import org.forager.engine.bytecode.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Holds the fast resources at the stable, non-negative equilibrium that they would reach from an
 * anchor. It is Newton's method, shortened into implicit Euler steps of the fast dynamics wherever
 * a full step would run against the flow or jump far (pseudo-transient continuation).
 */
final class FastEquilibrium {
  /** After this many rounds, steps of the size of rounding noise count as settled. */
  private static final int PATIENT_ROUNDS = 30;

  /** The rounding noise of a fast value, as a share of its scale. */
  private static final double NOISE = 1e-13;

  /** A few dozen units in the last place. */
  private static final double ROUNDING = 1e-14;

  /** After this many rounds the steps are taken to cycle, and are shortened. */
  private static final int TRUSTED_ROUNDS = 60;

  /** A value that is still falling at this share of its scale is set to 0. */
  private static final double GONE = 1e-40;

  /** The shares of levels add up to 1, so none is known more closely than this. */
  private static final double SHARE_ROUNDING = 1e-15;

  private static final int ITERATIONS = 400;

  /** After a Newton step this small, the error is of the order of its square. */
  private static final double CLOSE = 1e-10;

  /** A share of the starting value, below which a resource counts as nearly gone. */
  private static final double LITTLE = 1e-3;

  private enum Progress {
    SETTLED,
    MOVING,
    STUCK
  }

  private final FastPlan plan;
  private final Evaluator evaluator;
  private final Kernel residual;
  private final Jacobian slopes;
  private final SmallLinearSystem[] systems;
  private final double[] anchor;
  private final double[] scale;
  private final double[] rates;
  private final double[] entries;
  private final double[] step;

  /** The last solution and what it was for. */
  private final double[] solved;

  private double solvedAt = Double.NaN;
  private int stuck = -1;
  private @Nullable Jacobian coupling;

  FastEquilibrium(FastPlan plan, Evaluator evaluator) {
    this.plan = plan;
    this.evaluator = evaluator;
    residual = evaluator.kernel(plan.residual);
    slopes = evaluator.jacobian(plan.slopes);
    systems = new SmallLinearSystem[plan.groups.length];
    Arrays.setAll(systems, group -> new SmallLinearSystem(plan.groups[group].length));
    anchor = new double[plan.count];
    scale = new double[plan.count];
    for (int k = 0; k < plan.count; k++) {
      anchor[k] = Math.max(0, evaluator.parameters()[plan.starts[k]]);
      scale[k] = plan.levels[k] == 0 && anchor[k] > 0 ? anchor[k] : 1;
    }
    rates = new double[plan.count];
    step = new double[plan.count];
    entries = new double[slopes.rows().length];
    solved = new double[evaluator.program().width()];
  }

  /** Later searches begin at these values, so a run stays on one branch of equilibria. */
  void anchor(double[] x) {
    for (int k = 0; k < plan.count; k++) {
      anchor[k] = Double.isNaN(x[plan.first + k]) ? anchor[k] : x[plan.first + k];
    }
  }

  void forget() {
    solvedAt = Double.NaN;
  }

  /** The entry of {@code x} for which the last search failed, or -1. */
  int stuck() {
    return stuck;
  }

  /** Sets the fast entries of {@code x}; to NaN if they have no equilibrium. */
  void solve(double t, double[] x) {
    int end = plan.first + plan.count;
    if (t == solvedAt
        && Arrays.equals(x, 0, plan.first, solved, 0, plan.first)
        && Arrays.equals(x, end, solved.length, solved, end, solved.length)) {
      System.arraycopy(solved, plan.first, x, plan.first, plan.count);
      return;
    }
    System.arraycopy(anchor, 0, x, plan.first, plan.count);
    if (!search(t, x)) {
      Arrays.fill(x, plan.first, end, Double.NaN);
    }
    solvedAt = t;
    System.arraycopy(x, 0, solved, 0, solved.length);
  }

  private boolean search(double t, double[] x) {
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      residual.run(t, x, rates);
      slopes.values(t, x, entries);
      stuck = -1;
      for (int group = 0; group < systems.length; group++) {
        Progress progress = advance(group, x, iteration);
        if (progress != Progress.SETTLED) {
          stuck = plan.first + plan.groups[group][0];
        }
        if (progress == Progress.STUCK) {
          return false;
        }
      }
      if (stuck < 0) {
        return true;
      }
    }
    return false;
  }

  private Progress advance(int group, double[] x, int iteration) {
    int[] members = plan.groups[group];
    int stability = propose(group, 0, x);
    if (stability > 0 && isTrusted(members, x, iteration)) {
      return take(members, x, iteration > PATIENT_ROUNDS ? NOISE : 0) || plan.linear
          ? Progress.SETTLED
          : Progress.MOVING;
    }
    double pace = 0;
    for (int k : members) {
      pace = Math.max(pace, Math.abs(rates[k]) / (x[plan.first + k] + LITTLE * scale[k]));
    }
    double steepest = 0;
    for (int entry : plan.entries[group]) {
      steepest = Math.max(steepest, Math.abs(entries[entry]));
    }
    if (steepest == Double.POSITIVE_INFINITY || (stability < 0 && pace <= ROUNDING * steepest)) {
      // An unstable equilibrium, such as 0 for a resource that can grow back, has to be left.
      for (int k : members) {
        double z = x[plan.first + k];
        x[plan.first + k] =
            z + LITTLE * (plan.levels[k] == 0 ? scale[k] : 1.0 / plan.levels[k] - z);
      }
      return Progress.MOVING;
    }
    if (stability == 0 && pace <= ROUNDING * steepest) {
      return Progress.SETTLED;
    }
    double base = Math.max(pace, steepest);
    for (double shift = 1e-3 * base; shift < 1e6 * base; shift *= 2) {
      if (propose(group, shift, x) > 0 && isTrusted(members, x, iteration)) {
        take(members, x, 0);
        return Progress.MOVING;
      }
    }
    return Progress.STUCK;
  }

  /** Solves (shift - J) step = rates. The sign returned is negative past a growing mode. */
  private int propose(int group, double shift, double[] x) {
    int sign = factor(group, shift);
    int[] members = plan.groups[group];
    for (int i = 0; sign > 0 && i < members.length; i++) {
      int k = members[i];
      step[i] = plan.isTotal(k) ? 1 : rates[k];
      for (int level = 0; plan.isTotal(k) && level < plan.levels[k]; level++) {
        step[i] -= x[plan.first + k + level];
      }
    }
    if (sign > 0) {
      systems[group].solve(step);
    }
    return sign;
  }

  private int factor(int group, double shift) {
    SmallLinearSystem system = systems[group];
    int[] members = plan.groups[group];
    for (int i = 0; i < members.length; i++) {
      Arrays.fill(system.row(i), 0);
      if (plan.isTotal(members[i])) {
        Arrays.fill(system.row(i), i, i + plan.levels[members[i]], 1);
      } else {
        system.row(i)[i] = shift;
      }
    }
    for (int entry : plan.entries[group]) {
      int row = slopes.rows()[entry];
      if (!plan.isTotal(row)) {
        system.row(plan.within[row])[plan.within[slopes.columns()[entry] - plan.first]] -=
            entries[entry];
      }
    }
    return system.factor();
  }

  /** Steps are kept short enough not to pass an equilibrium, and shorter still if they cycle. */
  private boolean isTrusted(int[] members, double[] x, int iteration) {
    double trust = iteration < TRUSTED_ROUNDS ? 1 : Math.pow(0.9, iteration - TRUSTED_ROUNDS);
    for (int i = 0; i < members.length; i++) {
      int k = members[i];
      double z = x[plan.first + k];
      double little = LITTLE * scale[k];
      double rounding = ROUNDING * (z + scale[k]);
      double down = plan.linear ? z + rounding : z < little ? 1.01 * z + rounding : 0.5 * trust * z;
      double up =
          plan.linear ? Double.MAX_VALUE : plan.levels[k] > 0 ? 0.25 * trust : trust * (z + little);
      if (!(step[i] >= -down && step[i] <= up)) {
        return false;
      }
    }
    return true;
  }

  /** Takes the step, and says whether it was negligible; {@code noise} is relative to the start. */
  private boolean take(int[] members, double[] x, double noise) {
    boolean negligible = true;
    for (int i = 0; i < members.length; i++) {
      int k = members[i];
      double z = x[plan.first + k];
      boolean gone = z < GONE * scale[k] && step[i] < -0.4 * z;
      x[plan.first + k] = gone ? 0 : Math.max(0, z + step[i]);
      negligible &=
          Math.abs(step[i])
              <= CLOSE * z + (plan.levels[k] > 0 ? SHARE_ROUNDING : 0) + noise * scale[k];
    }
    return negligible;
  }

  /**
   * Given derivatives by every entry of a solved {@code x}, lets the fast values follow the others
   * (the implicit function theorem), and clears their own columns.
   */
  void eliminate(double t, double[] x, double[][] derivatives, int rows) {
    Jacobian all = coupling == null ? evaluator.jacobian(plan.residual.slopes()) : coupling;
    coupling = all;
    double[] values = new double[all.rows().length];
    all.values(t, x, values);
    slopes.values(t, x, entries);
    double[][] follows = new double[plan.count][solved.length];
    for (int entry = 0; entry < values.length; entry++) {
      int column = all.columns()[entry];
      if (!plan.isTotal(all.rows()[entry])
          && (column < plan.first || column >= plan.first + plan.count)) {
        follows[all.rows()[entry]][column] += values[entry];
      }
    }
    for (int group = 0; group < systems.length; group++) {
      follow(group, follows);
    }
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < plan.count; k++) {
        double slope = derivatives[row][plan.first + k];
        for (int column = 0; slope != 0 && column < solved.length; column++) {
          derivatives[row][column] += slope * follows[k][column];
        }
        derivatives[row][plan.first + k] = 0;
      }
    }
  }

  private void follow(int group, double[][] follows) {
    int[] members = plan.groups[group];
    boolean regular = factor(group, 0) != 0;
    for (int column = 0; column < solved.length; column++) {
      boolean moved = false;
      for (int i = 0; i < members.length; i++) {
        step[i] = follows[members[i]][column];
        moved |= step[i] != 0;
      }
      if (moved && regular) {
        systems[group].solve(step);
      }
      for (int i = 0; moved && i < members.length; i++) {
        follows[members[i]][column] = regular ? step[i] : Double.NaN;
      }
    }
  }
}
