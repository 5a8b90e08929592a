package org.forager.analysis.verdicts;

import java.util.List;
import org.forager.core.model.Eigenvalue;

/** Where a community ends up. States list the model's coordinates, and must not be changed. */
public sealed interface Attractor {
  /** A state on the attractor, in which the absent populations are 0. */
  double[] state();

  /** The mean state; under periodic forcing, the mean at one phase of the seasons. */
  double[] mean();

  /** A state at which nothing changes. */
  record FixedPoint(double[] state) implements Attractor {
    @Override
    public double[] mean() {
      return state;
    }
  }

  /**
   * A periodic orbit that the community drives itself.
   *
   * @param multipliers how small disturbances are multiplied in a period, without the 1 along the
   *     orbit
   */
  record Cycle(double[] state, double[] mean, double period, List<Eigenvalue> multipliers)
      implements Attractor {}

  /** Regular swings whose period was not found, as on a torus or with delays. */
  record Oscillation(double[] state, double[] mean) implements Attractor {}

  /**
   * A regular response to seasons or recurring events.
   *
   * @param period after which it repeats, or NaN if that is not known
   */
  record Forced(double[] state, double[] mean, double period) implements Attractor {}

  /** Bounded fluctuations that were not seen to repeat, as in chaos or a random environment. */
  record Irregular(double[] state, double[] mean, boolean random) implements Attractor {
    public Irregular(double[] state, double[] mean) {
      this(state, mean, false);
    }
  }

  /** Growth without bound; the state is one far along the way. */
  record Unbounded(double[] state) implements Attractor {
    @Override
    public double[] mean() {
      return state;
    }
  }

  /** The word in the column {@code regime}. */
  default String regime() {
    return switch (this) {
      case FixedPoint point -> "equilibrium";
      case Cycle cycle -> "cycle";
      case Oscillation oscillation -> "cycle";
      case Forced forced -> "forced cycle";
      case Irregular irregular -> irregular.random() ? "random" : "irregular";
      case Unbounded unbounded -> "unbounded";
    };
  }
}
