package org.forager.engine.history;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.forager.core.ForagerException;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Spread;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Solver;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;
import org.forager.engine.delay.Delays;
import org.forager.engine.numeric.PiecewisePolynomial;
import org.forager.engine.patch.MovingPatches;
import org.jspecify.annotations.Nullable;

/** Keeps the past of the channels along a run, and makes the slots from it. */
final class HistoryRecorder implements RunHistory {
  /** The food in patches is an integral over their history, so it is asked no closer than this. */
  private static final double TIGHTEST_FOOD = 1e-8;

  /** However loose the run's tolerance, the food in patches is held to this. */
  private static final double LOOSEST_FOOD = 1e-3;

  /** The history is halved when it holds this many polynomials, some 150 MB. */
  private static final int MOST_KEPT = 2_000_000;

  final CombinedHistory plan;
  final Accuracy accuracy;
  final BooleanSupplier cancelled;
  final BoundFormulas formulas;
  final PiecewisePolynomial history;
  final Delays delays;

  /** The slots of all patches in x, and their values over the last step, which is the one panel. */
  final int[] foodSlots;

  final PiecewisePolynomial food;

  /** The relative error allowed in the patches' slots and visit rates. */
  final double foodTolerance;

  /** The point at the start, from which the search for fast resources sets out. */
  final double[] first;

  private final MovingPatches[] patches;
  private final double[] part;

  /** The patches' slots where the run has halted. */
  private final double[] standing;

  private double haltedAt;
  private boolean standingKnown;

  HistoryRecorder(
      CombinedHistory plan,
      ThreadParameters workspace,
      double start,
      double[] x,
      Accuracy accuracy,
      BooleanSupplier cancelled) {
    this.plan = plan;
    this.accuracy = accuracy;
    this.cancelled = cancelled;
    formulas = workspace.formulas(plan.channels);
    history = new PiecewisePolynomial(plan.channels.size());
    foodTolerance = Math.clamp(10 * accuracy.rtol(), TIGHTEST_FOOD, LOOSEST_FOOD);
    first = Arrays.copyOf(x, plan.past.width());
    SteadySolver settler = new SteadySolver(plan, workspace, true);
    settler.settle(start, first);
    patches = new MovingPatches[settler.patches.length];
    for (int p = 0; p < patches.length; p++) {
      settler.patches[p].solve(settler.channels);
      patches[p] = new MovingPatches(settler.patches[p], workspace, history, start, foodTolerance);
    }
    delays =
        new Delays(
            plan.past.lags(),
            workspace.formulas(plan.lags),
            formulas,
            workspace.formulas(plan.befores),
            plan.channels.size(),
            history,
            start,
            first);
    foodSlots = plan.patches.stream().flatMapToInt(own -> Arrays.stream(own.slots())).toArray();
    food = new PiecewisePolynomial(foodSlots.length);
    part = new double[foodSlots.length];
    standing = Arrays.stream(foodSlots).mapToDouble(slot -> first[slot]).toArray();
    standingKnown = true;
    haltedAt = start;
  }

  @Override
  public Stepper stepper(Solver solver, Ode ode, Tolerance tolerance, Expander expander) {
    return new WindowStepper(this, solver.stepper(ode, tolerance), ode.size(), expander);
  }

  /** Writes the patches' slots at a time that the history covers, in the order of foodSlots. */
  void integrateFood(double t, double[] result) {
    int at = 0;
    for (MovingPatches own : patches) {
      own.slots(t, part);
      System.arraycopy(part, 0, result, at, own.plan().slots().length);
      at += own.plan().slots().length;
    }
  }

  /** Writes the total of the patches that each slot belongs to, given the slots. */
  void means(double[] slots, double[] result) {
    int at = 0;
    for (MovingPatches own : patches) {
      Arrays.fill(result, at, at + own.plan().slots().length, slots[at]);
      at += own.plan().slots().length;
    }
  }

  /** The stepper has taken over. */
  void resume() {
    haltedAt = Double.POSITIVE_INFINITY;
  }

  /** The stepper could not go on from this time. */
  void retreat(double t) {
    haltedAt = t;
    standingKnown = false;
    while (history.count() > 0 && history.start(history.count() - 1) >= t) {
      history.truncate(history.count() - 1);
    }
  }

  /** Why the run cannot go on to a time within the step, or null if it can. */
  @Nullable ForagerException fault(double t, double[] channels) {
    ForagerException fault = null;
    for (int p = 0; p < patches.length && fault == null; p++) {
      fault = patches[p].fault(t, channels);
    }
    return fault;
  }

  /** A step has been accepted. */
  void tidy() {
    if ((long) history.count() * plan.channels.size() > MOST_KEPT) {
      history.forget(history.count() / 2);
    }
  }

  private void fillFood(double t, double[] x) {
    if (t >= haltedAt && !standingKnown) {
      integrateFood(haltedAt, standing);
      standingKnown = true;
    }
    for (int i = 0; i < foodSlots.length; i++) {
      x[foodSlots[i]] =
          t >= haltedAt || food.count() == 0 ? standing[i] : Math.max(0, food.value(0, i, t));
    }
  }

  @Override
  public void supply(double t, double[] x) {
    fillFood(t, x);
    if (t >= haltedAt) {
      delays.recall(t, x);
    } else {
      delays.supply(t, x);
    }
  }

  @Override
  public void recall(double t, double[] x) {
    fillFood(t, x);
    delays.recall(t, x);
  }

  @Override
  public void cut(double t) {
    if (t != haltedAt) {
      retreat(t);
    }
    delays.jump(t);
    for (MovingPatches own : patches) {
      own.jump(t);
    }
  }

  @Override
  public void level(int resource, double t, double density) {
    patches[resource].level(Math.min(t, haltedAt), density);
    standingKnown = false;
  }

  @Override
  public void parametersChanged(double t) {
    for (MovingPatches own : patches) {
      own.parametersChanged(Math.min(t, haltedAt));
    }
    standingKnown = false;
  }

  @Override
  public Spread spread(int resource, double t) {
    return patches[resource].spread(Math.min(t, haltedAt));
  }
}
