package org.forager.engine.history;

import java.util.Arrays;
import java.util.List;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Spread;
import org.forager.engine.patch.PatchPlan;
import org.forager.engine.patch.SteadyPatches;
import org.forager.engine.program.SmallLinearSystem;

/**
 * The slots when the channels have long been constant. Handling makes the visit rates depend on the
 * food that they leave, so the two are solved together.
 */
final class SteadySolver implements SteadyHistory {
  /** A relative mismatch that is only rounding. */
  private static final double EXACT = 2e-14;

  /** Plain iteration converges slowly, so it ends a little above rounding. */
  private static final double SETTLED = 1e-13;

  /** A Newton step that would take this share of a rate away is shortened, to keep it above 0. */
  private static final double COLLAPSE = 0.99;

  /** After a Newton step this small, the error is of the order of its square. */
  private static final double LAST_STEP = 1e-7;

  /** A bound on plain iteration, which is the fallback when Newton's method fails. */
  private static final int MOST_ITERATIONS = 5000;

  /** Scales visits down until they no longer affect the patches. */
  private static final double RARE = 1e-30;

  private static final int MOST_ROUNDS = 30;

  final CombinedHistory plan;
  final SteadyPatches[] patches;

  /** The value of each channel. */
  final double[] channels;

  /** The derivative of each channel's formula by each entry of x. */
  final double[][] partials;

  private final ThreadParameters workspace;
  private final BoundFormulas formulas;
  private final int delays;
  private final int count;
  private final double[] implied;
  private final double[] step;
  private final double[][] responses;
  private final SmallLinearSystem newton;
  private boolean warm;

  /** If {@code atStart}, patches that have a starting density are held there. */
  SteadySolver(CombinedHistory plan, ThreadParameters workspace, boolean atStart) {
    this.plan = plan;
    this.workspace = workspace;
    formulas = workspace.formulas(plan.channels);
    delays = plan.delays;
    count = plan.channels.size();
    patches = new SteadyPatches[plan.patches.size()];
    channels = new double[count];
    implied = new double[count];
    partials = new double[count][plan.past.width()];
    responses = new double[count][];
    step = new double[count - delays];
    newton = new SmallLinearSystem(step.length);
    for (int p = 0; p < patches.length; p++) {
      PatchPlan own = plan.patches.get(p);
      patches[p] = new SteadyPatches(own, workspace, atStart);
      for (int k = 0; k < own.visits(); k++) {
        responses[own.firstChannel() + k] = new double[own.slots().length];
      }
    }
  }

  @Override
  public void settle(double t, double[] x) {
    if (patches.length == 0) {
      evaluate(t, x);
      return;
    }
    warm = warm && newton(t, x);
    if (!warm) {
      starve(x);
      if (!newton(t, x)) {
        iterate(t, x);
      }
    }
    warm = true;
    for (SteadyPatches own : patches) {
      warm &= own.slots()[0] < SteadyPatches.PLENTY;
    }
  }

  /** With no food nobody is handling any, so visits are as frequent as they can be. */
  private void starve(double[] x) {
    for (SteadyPatches own : patches) {
      int[] slots = own.plan().slots();
      for (int i = 0; i < slots.length; i++) {
        x[slots[i]] = i == 0 ? own.typical() : 0;
      }
    }
  }

  /** Evaluates the channels' formulas, with each delayed value equal to the present one. */
  private void evaluate(double t, double[] x) {
    boolean changed = true;
    for (int round = 0; round <= delays && changed; round++) {
      formulas.values(t, x, implied);
      changed = false;
      for (int k = 0; k < delays; k++) {
        int slot = plan.past.lags().get(k).slot();
        changed |= Double.compare(x[slot], implied[k]) != 0;
        x[slot] = implied[k];
        channels[k] = implied[k];
      }
    }
  }

  private void spread(double t, double[] x) {
    for (SteadyPatches own : patches) {
      own.solve(channels);
      int[] slots = own.plan().slots();
      for (int i = 0; i < slots.length; i++) {
        x[slots[i]] = own.slots()[i];
      }
    }
    evaluate(t, x);
  }

  /** Newton's method on the ratio of each rate to the one it implies, which is nearly linear. */
  private boolean newton(double t, double[] x) {
    evaluate(t, x);
    System.arraycopy(implied, 0, channels, 0, count);
    int collapses = 0;
    for (int round = 0; round < MOST_ROUNDS && collapses < 4; round++) {
      spread(t, x);
      double mismatch = mismatch();
      if (!(mismatch > EXACT)) {
        return mismatch <= EXACT;
      }
      if (!newtonStep(t, x)) {
        return false;
      }
      double largest = 0;
      for (int k = delays; k < count; k++) {
        double change = step[k - delays];
        if (channels[k] == 0 || implied[k] == 0) {
          largest = channels[k] == implied[k] ? largest : 1;
          channels[k] = implied[k];
        } else {
          double share = change / channels[k];
          largest = Math.max(largest, Math.abs(share));
          collapses += share < -COLLAPSE ? 1 : 0;
          channels[k] += share < -COLLAPSE ? -0.9 * channels[k] : change;
        }
      }
      if (largest < LAST_STEP && delays == 0) {
        finish(x);
        return true;
      }
    }
    return false;
  }

  private double mismatch() {
    double largest = 0;
    for (int k = delays; k < count; k++) {
      double gap = Math.abs(implied[k] - channels[k]);
      largest =
          Math.max(largest, gap == 0 ? 0 : gap / (Math.abs(implied[k]) + Math.abs(channels[k])));
    }
    return largest;
  }

  private boolean newtonStep(double t, double[] x) {
    formulas.jacobian(t, x, partials);
    for (SteadyPatches own : patches) {
      int[] slots = own.plan().slots();
      for (int visit = 0; visit < own.plan().visits(); visit++) {
        int k = own.plan().firstChannel() + visit;
        if (channels[k] == 0) {
          Arrays.fill(responses[k], 0);
        } else {
          own.slopes(visit, responses[k]);
        }
        for (int i = delays; i < count; i++) {
          double ratio = implied[i] == 0 ? 0 : channels[i] / implied[i];
          newton.row(i - delays)[k - delays] =
              (i == k ? 1 : 0) - ratio * dot(partials[i], slots, responses[k]);
        }
        step[k - delays] = implied[k] - channels[k];
      }
    }
    if (newton.factor() == 0) {
      return false;
    }
    newton.solve(step);
    return true;
  }

  /** The sum over slots of a row's entry times a response. */
  static double dot(double[] row, int[] slots, double[] response) {
    double sum = 0;
    for (int i = 0; i < slots.length; i++) {
      sum += response[i] == 0 ? 0 : row[slots[i]] * response[i];
    }
    return sum;
  }

  /** After so small a step the slots are linear in it, which spares another round. */
  private void finish(double[] x) {
    for (SteadyPatches own : patches) {
      int[] slots = own.plan().slots();
      for (int k = own.plan().firstChannel();
          k < own.plan().firstChannel() + own.plan().visits();
          k++) {
        for (int i = 0; i < slots.length; i++) {
          x[slots[i]] += responses[k][i] * step[k - delays];
        }
      }
    }
  }

  /** Slow but sure: fewer visits leave more food, which leaves time for fewer visits. */
  private void iterate(double t, double[] x) {
    if (escapes(t, x)) {
      return;
    }
    starve(x);
    evaluate(t, x);
    for (int round = 0; round < MOST_ITERATIONS; round++) {
      System.arraycopy(implied, 0, channels, 0, count);
      spread(t, x);
      if (!(mismatch() > SETTLED)) {
        return;
      }
    }
    Arrays.fill(channels, Double.NaN);
    spread(t, x);
  }

  /** Whether the consumers are too few to keep up, even when handling takes all their time. */
  private boolean escapes(double t, double[] x) {
    for (SteadyPatches own : patches) {
      if (!own.canEscape()) {
        continue;
      }
      starve(x);
      evaluate(t, x);
      System.arraycopy(implied, 0, channels, 0, count);
      int first = own.plan().firstChannel();
      int end = first + own.plan().visits();
      for (int k = first; k < end; k++) {
        channels[k] *= RARE;
      }
      spread(t, x);
      double gain = 0;
      for (int k = first; k < end; k++) {
        gain += implied[k] - channels[k];
      }
      for (int round = 0; gain <= 0 && round < MOST_ITERATIONS; round++) {
        System.arraycopy(implied, 0, channels, 0, count);
        Arrays.fill(channels, first, end, 0);
        spread(t, x);
        Arrays.fill(implied, first, end, 0);
        if (!(mismatch() > SETTLED)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Brings the distributions and the partials up to date with a settled x. */
  private void linearise(double t, double[] x) {
    for (SteadyPatches own : patches) {
      own.solve(channels);
    }
    formulas.jacobian(t, x, partials);
  }

  @Override
  public void slopes(double t, double[] x, double[][] result) {
    linearise(t, x);
    int[][] slots = new int[count][];
    for (int k = 0; k < delays; k++) {
      slots[k] = new int[] {plan.past.lags().get(k).slot()};
      responses[k] = new double[] {1};
    }
    for (SteadyPatches own : patches) {
      for (int visit = 0; visit < own.plan().visits(); visit++) {
        slots[own.plan().firstChannel() + visit] = own.plan().slots();
        own.slopes(visit, responses[own.plan().firstChannel() + visit]);
      }
    }
    SmallLinearSystem loop = delays == 0 ? newton : new SmallLinearSystem(count);
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < count; k++) {
        loop.row(i)[k] = (i == k ? 1 : 0) - dot(partials[i], slots[k], responses[k]);
      }
    }
    boolean singular = loop.factor() == 0;
    double[] change = new double[count];
    for (int j = 0; j < plan.past.coordinates(); j++) {
      for (int k = 0; k < count; k++) {
        change[k] = singular ? Double.NaN : partials[k][j];
      }
      loop.solve(change);
      for (int k = 0; k < count; k++) {
        for (int i = 0; i < slots[k].length; i++) {
          result[slots[k][i]][j] += responses[k][i] * change[k];
        }
      }
    }
  }

  @Override
  public List<Eigenvalue> spectrum(double t, double[] x, double[][] changes) {
    linearise(t, x);
    double[] lags = new double[delays];
    if (delays > 0) {
      workspace.formulas(plan.lags).values(t, x, lags);
    }
    return new DelayedFeedback(this, lags, changes).spectrum();
  }

  @Override
  public Spread spread(int resource) {
    patches[resource].solve(channels);
    return patches[resource].isUnbounded()
        ? Spread.level(Double.POSITIVE_INFINITY)
        : patches[resource].spread();
  }
}
