package org.forager.engine.history;

import java.util.List;
import org.forager.core.model.Spread;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Solver;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;

/**
 * The slots along one run. A {@link org.forager.core.ForagerException} of the kind {@code NUMERICS}
 * from any method ends the run as its failure. Not thread-safe.
 */
public interface RunHistory {
  /** Turns what a stepper integrates into the coordinates of {@code x}, until the next restart. */
  @FunctionalInterface
  interface Expander {
    void expand(double[] y, double[] x);
  }

  /**
   * The stepper that the run uses. It keeps the history, and hides any components that it adds.
   * After an event or a switch it is started again, at a time within its last step.
   */
  Stepper stepper(Solver solver, Ode ode, Tolerance tolerance, Expander expander);

  /** Fills the slots of {@code x} from within {@link Ode#rates}. Its coordinates are in place. */
  void supply(double t, double[] x);

  /**
   * Fills the slots of {@code x} for a time within the last step, or for the time of the latest
   * start, or before the first start for the beginning of the run. Its coordinates are in place.
   */
  void recall(double t, double[] x);

  /**
   * Ends the last step at {@code t}. It is called before anything is changed there, while the
   * stepper can still interpolate; {@link #level}, {@link #parametersChanged} and {@link #recall}
   * at {@code t} may follow, and then {@link Stepper#start}. It may be called twice with one time.
   * The time of what follows may be later by a few units in the last place.
   */
  void cut(double t);

  /**
   * An event puts every patch of the resource at this position in {@link HistoryPlan#patches} at a
   * density.
   */
  void level(int patches, double t, double density);

  /** An event has changed parameters. */
  void parametersChanged(double t);

  /** What the user should know about the run. */
  default List<String> notes() {
    return List.of();
  }

  /** The patches of a resource at a time that {@link #recall} takes; valid until the next call. */
  Spread spread(int patches, double t);
}
