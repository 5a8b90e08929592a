package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Locus;
import org.forager.analysis.longrun.ConservedTotal;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.ForagerException;
import org.forager.core.model.Rates;
import org.hipparchus.util.MathArrays;

/**
 * The equilibria at which the same species are present. Whatever can be absent has its equation
 * divided by its density, so its branch meets the one without it at a regular point, not a singular
 * one.
 */
final class SteadyLocus implements Locus {
  /** An unknown this far below 0 is 0, within the corrector's tolerance. */
  private static final double ROUNDING = 1e-9;

  private static final double NUDGE = 1e-7;

  /** Below this scaled density, dividing the Jacobian by it loses too many digits. */
  private static final double RARE = 1e-3;

  private final Family family;
  private final LongRun base;
  private final BitSet face;
  private final int[] active;
  private final int[] pivots;

  /** The model at one value of the parameter. */
  record Slice(Rates rates, List<ConservedTotal> totals) {}

  SteadyLocus(Family family, BitSet face) {
    this.family = family;
    this.base = family.view();
    this.face = face;
    this.active = face.stream().toArray();
    this.pivots =
        binding(base).stream()
            .mapToInt(total -> Arrays.binarySearch(active, total.pivot()))
            .toArray();
  }

  BitSet face() {
    return face;
  }

  /** The coordinate of each unknown but the last. */
  int[] active() {
    return active;
  }

  double value(double[] u) {
    return family.value(u[active.length]);
  }

  double[] state(double[] u) {
    double[] state = new double[base.size()];
    for (int k = 0; k < active.length; k++) {
      boolean rounding = !base.signed(active[k]) && u[k] < 0 && u[k] > -ROUNDING;
      state[active[k]] = rounding ? 0 : family.scale(active[k]) * Math.sinh(u[k]);
    }
    return state;
  }

  double[] unknowns(double value, double[] state) {
    double[] u = new double[active.length + 1];
    Arrays.setAll(
        u,
        k -> k < active.length ? family.scaled(active[k], state[active[k]]) : family.place(value));
    return u;
  }

  @Override
  public double lower(int unknown) {
    return unknown < active.length && base.signed(active[unknown]) ? -upper(unknown) : 0;
  }

  @Override
  public double upper(int unknown) {
    return unknown < active.length ? family.ceiling(active[unknown]) : Family.LENGTH;
  }

  @Override
  public boolean evaluate(double[] u, double[] residual, double[][] jacobian) {
    int n = active.length;
    try {
      Slice here = slice(u[n]);
      double[] state = state(u);
      double[] values = residuals(here, state);
      System.arraycopy(values, 0, residual, 0, n);
      slopes(here, u, values, jacobian);
      double above = u[n] + NUDGE > Family.LENGTH ? u[n] : u[n] + NUDGE;
      double below = u[n] - NUDGE < 0 && above > u[n] ? u[n] : u[n] - NUDGE;
      double[] high = residuals(slice(above), state);
      double[] low = residuals(slice(below), state);
      for (int k = 0; k < n; k++) {
        jacobian[k][n] = (high[k] - low[k]) / (above - below);
      }
      return true;
    } catch (ForagerException refused) {
      return false;
    }
  }

  /** The derivatives of the residuals, which are {@code values}, by the scaled state. */
  void slopes(Slice here, double[] u, double[] values, double[][] jacobian) {
    int n = active.length;
    if (IntStream.range(0, n).anyMatch(k -> base.optional(active[k]) && Math.abs(u[k]) < RARE)) {
      differences(here, u, values, jacobian);
    } else {
      derivatives(here, u, values, jacobian);
    }
  }

  /** The per-capita change of a coordinate that can be absent, at any density. */
  double perCapita(Rates rates, int coordinate, double[] state) {
    if (base.isConsumer(coordinate)) {
      return rates.growth(coordinate, base.time(), state);
    }
    if (Math.abs(state[coordinate]) > 1e-6 * family.scale(coordinate)) {
      double[] change = new double[state.length];
      rates.change(base.time(), state, change);
      return change[coordinate] / state[coordinate];
    }
    double[] midway = state.clone();
    midway[coordinate] /= 2;
    double[][] jacobian = new double[state.length][state.length];
    rates.jacobian(base.time(), midway, jacobian);
    return jacobian[coordinate][coordinate];
  }

  private List<ConservedTotal> binding(LongRun view) {
    return view.totals(face).stream().filter(total -> total.pivot() >= 0).toList();
  }

  private Slice slice(double place) {
    return slice(family.at(family.value(place)));
  }

  Slice slice(LongRun view) {
    return new Slice(view.rates(), pivots.length == 0 ? List.of() : binding(view));
  }

  double[] residuals(Slice slice, double[] state) {
    double[] change = new double[state.length];
    slice.rates().change(base.time(), state, change);
    double[] values = new double[active.length];
    for (int k = 0; k < active.length; k++) {
      int i = active[k];
      boolean rare = Math.abs(state[i]) <= 1e-6 * family.scale(i);
      values[k] =
          !base.optional(i)
              ? change[i]
              : rare ? perCapita(slice.rates(), i, state) : change[i] / state[i];
    }
    for (int m = 0; m < pivots.length; m++) {
      values[pivots[m]] =
          slice.totals().size() == pivots.length ? slice.totals().get(m).excess(state) : Double.NaN;
    }
    return values;
  }

  private void derivatives(Slice slice, double[] u, double[] values, double[][] result) {
    double[] state = state(u);
    double[][] jacobian = new double[state.length][state.length];
    slice.rates().jacobian(base.time(), state, jacobian);
    for (int k = 0; k < active.length; k++) {
      int i = active[k];
      if (base.optional(i)) {
        jacobian[i][i] -= values[k];
        MathArrays.scaleInPlace(1 / state[i], jacobian[i]);
      }
    }
    for (int m = 0; m < Math.min(pivots.length, slice.totals().size()); m++) {
      jacobian[active[pivots[m]]] = slice.totals().get(m).slopes(state);
    }
    for (int l = 0; l < active.length; l++) {
      double stretch = family.scale(active[l]) * Math.cosh(u[l]);
      for (int k = 0; k < active.length; k++) {
        result[k][l] = jacobian[active[k]][active[l]] * stretch;
      }
    }
  }

  private void differences(Slice slice, double[] u, double[] values, double[][] result) {
    for (int l = 0; l < active.length; l++) {
      double[] moved = u.clone();
      moved[l] += NUDGE;
      double[] near = residuals(slice, state(moved));
      moved[l] += NUDGE;
      double[] far = residuals(slice, state(moved));
      for (int k = 0; k < active.length; k++) {
        result[k][l] = (4 * (near[k] - values[k]) - (far[k] - values[k])) / (2 * NUDGE);
      }
    }
  }
}
