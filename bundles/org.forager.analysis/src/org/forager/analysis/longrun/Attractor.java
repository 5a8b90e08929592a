package org.forager.analysis.longrun;

import java.util.Map;
import java.util.Optional;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/**
 * Where a community ends up.
 *
 * @param state a state on it, in which the consumers that have died out are 0
 * @param mean the mean state
 * @param averages by coordinate, the rates of the consumers; empty at an equilibrium
 * @param tour states along it, if rates can be averaged over them
 */
public record Attractor(
    Kind kind, double[] state, double[] mean, Map<Integer, Rate> averages, @Nullable Tour tour) {
  /** The sort of long-run behaviour. */
  public enum Kind {
    EQUILIBRIUM("equilibrium"),
    /** Periodic or quasi-periodic. */
    CYCLE("cycle"),
    SEASONAL("forced cycle"),
    /** Bounded fluctuations that were not seen to repeat, as in chaos. */
    IRREGULAR("irregular"),
    UNBOUNDED("unbounded");

    private final String word;

    Kind(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }
  }

  public static Attractor at(double[] equilibrium) {
    return new Attractor(Kind.EQUILIBRIUM, equilibrium, equilibrium, Map.of(), null);
  }

  /** The long-run growth of a consumer that is rare here. */
  public Rate rate(LongRun view, Rates rates, int consumer) {
    Rate average = averages.get(consumer);
    if (average != null) {
      return average;
    }
    return tour != null
        ? tour.average(view, rates, consumer)
        : Rate.at(view, rates, consumer, state);
  }

  /** The same attractor for invaders with other traits; empty if they would need another run. */
  public Optional<Attractor> forAnyInvader() {
    return kind == Kind.EQUILIBRIUM || tour != null
        ? Optional.of(new Attractor(kind, state, mean, Map.of(), tour))
        : Optional.empty();
  }

  /** Without the tour, which is large. */
  public Attractor compact() {
    return tour == null || averages.isEmpty()
        ? this
        : new Attractor(kind, state, mean, averages, null);
  }

  /** Whether two searches seem to have found the same thing. */
  public boolean sameAs(Attractor other, LongRun view) {
    if (!view.faceOf(state).equals(view.faceOf(other.state))) {
      return false;
    }
    if (kind == Kind.IRREGULAR || other.kind == Kind.IRREGULAR) {
      return kind != Kind.EQUILIBRIUM
          && other.kind != Kind.EQUILIBRIUM
          && view.same(mean, other.mean, 0.3);
    }
    return kind == other.kind
        && (kind == Kind.UNBOUNDED
            || view.same(mean, other.mean, kind == Kind.EQUILIBRIUM ? 1e-6 : 0.03));
  }
}
