package org.forager.engine.patch;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.forager.engine.history.BoundFormulas;
import org.forager.engine.history.ThreadParameters;
import org.jspecify.annotations.Nullable;

/** A resource's renewal and thresholds, at the parameters as they were when this was made. */
final class Renewal implements DoubleUnaryOperator {
  final PatchPlan plan;

  /** The density of every patch at the start, or NaN. */
  final double start;

  /** The different thresholds, rising. */
  final double[] thresholds;

  /** For each slot, the position of its threshold; -1 for the mean. */
  final int[] slotLevels;

  /** For each visit rate, the position of its threshold. */
  final int[] visitLevels;

  private final ThreadParameters workspace;
  private final double[] constants;
  private final double[] x;
  private final double[] rate = new double[1];
  private @Nullable BoundFormulas renews;

  Renewal(PatchPlan plan, ThreadParameters workspace) {
    this.plan = plan;
    this.workspace = workspace;
    x = new double[plan.width];
    constants = new double[plan.constants.size()];
    workspace.formulas(plan.constants).values(0, x, constants);
    start = constants[0];
    slotLevels = new int[plan.slots().length];
    visitLevels = new int[plan.visits()];
    double[] sorted = Arrays.copyOfRange(constants, 1, slotLevels.length + visitLevels.length);
    Arrays.sort(sorted);
    int count = 0;
    for (double threshold : sorted) {
      if (count == 0 || Double.compare(threshold, sorted[count - 1]) != 0) {
        sorted[count++] = threshold;
      }
    }
    thresholds = Arrays.copyOf(sorted, count);
    for (int i = 0; i < slotLevels.length; i++) {
      slotLevels[i] = i == 0 ? -1 : Arrays.binarySearch(thresholds, constants[i]);
    }
    for (int k = 0; k < visitLevels.length; k++) {
      visitLevels[k] = Arrays.binarySearch(thresholds, constants[slotLevels.length + k]);
    }
  }

  /** The renewal of one patch, at the parameters as they are now. */
  @Override
  public double applyAsDouble(double density) {
    if (renews == null) {
      renews = workspace.formulas(plan.renews);
    }
    x[plan.patchy.density()] = density;
    renews.values(0, x, rate);
    return rate[0];
  }

  /** The first visit whose threshold is no density, or -1. */
  int wrongThreshold() {
    for (int k = 0; k < visitLevels.length; k++) {
      if (!(threshold(k) >= 0 && Double.isFinite(threshold(k)))) {
        return k;
      }
    }
    return -1;
  }

  double threshold(int visit) {
    return thresholds[visitLevels[visit]];
  }

  boolean sameAs(Renewal other) {
    return plan.comparable
        && Arrays.equals(constants, 1, constants.length, other.constants, 1, constants.length);
  }

  ThresholdInterval stretch(double from, double ceiling) {
    int first = slotLevels.length + visitLevels.length;
    double[] key = Arrays.copyOfRange(constants, first, constants.length + 2);
    key[key.length - 2] = from;
    key[key.length - 1] = ceiling;
    return plan.stretch(key, () -> new ThresholdInterval(RegrowthCurve.from(this, from, ceiling)));
  }

  /** Writes the slots of patches that all have one density. */
  void level(double density, double[] slots) {
    for (int i = 0; i < slotLevels.length; i++) {
      slots[i] = i == 0 ? density : Math.max(0, density - thresholds[slotLevels[i]]);
    }
  }
}
