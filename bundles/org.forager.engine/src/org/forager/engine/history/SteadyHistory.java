package org.forager.engine.history;

import java.util.List;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Spread;

/** The slots where nothing has changed for a long time. Not thread-safe. */
public interface SteadyHistory {
  /** Fills the slots of {@code x} from its coordinates; with NaN where there is no steady value. */
  void settle(double t, double[] x);

  /**
   * At a settled {@code x}, sets {@code result[slot][j]} to the derivative of that slot by
   * coordinate j. The rows are as many as {@code x} is long, and arrive filled with 0.
   */
  void slopes(double t, double[] x, double[][] result);

  /**
   * The leading roots of the characteristic equation at a settled {@code x}, leading first; in
   * discrete time, the multipliers.
   *
   * @param partials the derivative of each coordinate's change by each entry of {@code x}
   */
  List<Eigenvalue> spectrum(double t, double[] x, double[][] partials);

  /** The patches of a resource, by its position in {@link HistoryPlan#patches}, as last settled. */
  Spread spread(int patches);
}
