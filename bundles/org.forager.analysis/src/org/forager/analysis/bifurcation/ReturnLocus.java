package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.forager.analysis.attractors.AttractorTour;
import org.forager.analysis.continuation.Locus;
import org.forager.analysis.longrun.ConservedTotal;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.lyapunov.TangentFlow;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The states that return after a whole number of seasons, or of the steps of a map. Populations are
 * solved as logs, so deep troughs stay exact.
 */
final class ReturnLocus implements Locus {
  private static final double NUDGE = 1e-6;

  /** A population this many e-folds below its usual size has died out. */
  private static final double DEEPEST = 100;

  /** A doubled cycle with a larger multiplier is lost in chaos, and is followed no further. */
  private static final double WILDEST = 30;

  private final Family family;
  private final LongRun base;
  private final BitSet face;
  private final BitSet relative = new BitSet();
  private final int[] active;
  private final int turns;
  private final boolean jumps;
  private final Context context;

  ReturnLocus(Family family, BitSet face, int turns, Context context) {
    this.family = family;
    this.base = family.view();
    this.face = face;
    this.active = face.stream().toArray();
    this.turns = turns;
    this.jumps = TangentFlow.jumps(base);
    this.context = context;
    face.stream().filter(i -> base.optional(i) && !base.signed(i)).forEach(relative::set);
  }

  /** The period of the seasons, or one step of a map without them. */
  static double season(LongRun view) {
    return view.isForced() ? view.forcing().period() : 1;
  }

  BitSet face() {
    return face;
  }

  /** The coordinate of each unknown but the last. */
  int[] active() {
    return active;
  }

  int turns() {
    return turns;
  }

  double value(double[] u) {
    return family.value(u[active.length]);
  }

  double period(double[] u) {
    return turns * season(family.at(value(u)));
  }

  double[] state(double[] u) {
    double[] state = new double[base.size()];
    for (int k = 0; k < active.length; k++) {
      double size = Math.sinh(u[k]);
      state[active[k]] =
          family.scale(active[k]) * (relative.get(active[k]) ? Math.exp(size) : size);
    }
    return state;
  }

  double[] unknowns(double value, double[] state) {
    double[] u = new double[active.length + 1];
    for (int k = 0; k < active.length; k++) {
      double size = state[active[k]] / family.scale(active[k]);
      u[k] = FastMath.asinh(relative.get(active[k]) ? Math.log(size) : size);
    }
    u[active.length] = family.place(value);
    return u;
  }

  /** How far an unknown moves its coordinate, in the units of the flow's disturbances. */
  double stretch(double[] u, int k) {
    int i = active[k];
    return Math.cosh(u[k]) * (relative.get(i) ? 1 : family.scale(i) / base.typical(i));
  }

  @Override
  public double lower(int unknown) {
    return unknown < active.length
            && (relative.get(active[unknown]) || base.signed(active[unknown]))
        ? -upper(unknown)
        : 0;
  }

  @Override
  public double upper(int unknown) {
    return unknown == active.length
        ? Family.LENGTH
        : relative.get(active[unknown]) ? FastMath.asinh(DEEPEST) : family.ceiling(active[unknown]);
  }

  /** The run of some turns from a state; null if it fails. */
  TangentFlow.@Nullable Stretch run(double value, double[] state, int count) {
    try {
      LongRun view = family.at(value);
      return season(view) > 0
          ? new TangentFlow(view, relative, jumps, context)
              .advance(AttractorTour.origin(view), count * season(view), state)
          : null;
    } catch (ForagerException refused) {
      return null;
    }
  }

  /** The totals that tie the state down; events may add to any. */
  List<ConservedTotal> totals(double value) {
    return base.events().isEmpty()
        ? family.at(value).totals(face).stream().filter(total -> total.pivot() >= 0).toList()
        : List.of();
  }

  private double[] misses(double[] state, double[] end) {
    return Arrays.stream(active)
        .mapToDouble(
            i ->
                relative.get(i)
                    ? Math.log(end[i] / state[i])
                    : (end[i] - state[i]) / base.typical(i))
        .toArray();
  }

  @Override
  public boolean evaluate(double[] u, double[] residual, double[][] jacobian) {
    int n = active.length;
    double[] state = state(u);
    double nudge = u[n] > Family.LENGTH / 2 ? -NUDGE : NUDGE;
    double beside = family.value(u[n] + nudge);
    TangentFlow.Stretch here = run(value(u), state, turns);
    TangentFlow.Stretch there = run(beside, state, turns);
    if (here == null || there == null) {
      return false;
    }
    double[] misses = misses(state, here.end());
    double[] others = misses(state, there.end());
    for (int k = 0; k < n; k++) {
      residual[k] = misses[k];
      jacobian[k][n] = (others[k] - misses[k]) / nudge;
      for (int l = 0; l < n; l++) {
        jacobian[k][l] = (here.matrix()[active[k]][active[l]] - (k == l ? 1 : 0)) * stretch(u, l);
      }
    }
    List<ConservedTotal> totals = totals(value(u));
    List<ConservedTotal> nudged = totals(beside);
    for (int m = 0; m < Math.min(totals.size(), nudged.size()); m++) {
      int row = Arrays.binarySearch(active, totals.get(m).pivot());
      residual[row] = totals.get(m).excess(state);
      jacobian[row][n] = (nudged.get(m).excess(state) - residual[row]) / nudge;
      for (int l = 0; l < n; l++) {
        int i = active[l];
        double unit = relative.get(i) ? state[i] : base.typical(i);
        jacobian[row][l] = totals.get(m).weights()[i] * unit * stretch(u, l);
      }
    }
    return true;
  }

  /** A doubled cycle ends where its two halves become alike, and would trade places. */
  @Override
  public boolean continues(double[] from, double[] to) {
    if (turns % 2 != 0) {
      return true;
    }
    TangentFlow.Stretch before = run(value(from), state(from), turns / 2);
    TangentFlow.Stretch half = run(value(to), state(to), turns / 2);
    TangentFlow.Stretch whole = run(value(to), state(to), turns);
    return before != null
        && half != null
        && whole != null
        && Math.abs(Arrays.stream(active).mapToDouble(i -> whole.matrix()[i][i]).sum()) < WILDEST
        && MathArrays.linearCombination(
                misses(state(from), before.end()), misses(state(to), half.end()))
            > 0;
  }
}
