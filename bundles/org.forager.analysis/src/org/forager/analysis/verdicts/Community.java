package org.forager.analysis.verdicts;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Populations that persist by themselves, and how each of the others fares when rare among them.
 */
public final class Community {
  /** The growth of one absent population. */
  public record Invasion(Population invader, Exponent exponent) {}

  private final List<Population> residents;
  private final @Nullable Attractor attractor;
  private final List<Invasion> invasions;
  private final BitSet members = new BitSet();
  private final BitSet growing = new BitSet();
  private final BitSet declining = new BitSet();

  /**
   * Gathers what is known of a community.
   *
   * @param attractor null where only the residents' invasions of each other show that they persist
   */
  public Community(
      List<Population> residents, @Nullable Attractor attractor, List<Invasion> invasions) {
    this.residents = List.copyOf(residents);
    this.attractor = attractor;
    this.invasions = List.copyOf(invasions);
    residents.forEach(resident -> members.set(resident.index()));
    for (Invasion invasion : invasions) {
      growing.set(invasion.invader().index(), invasion.exponent().sign() > 0);
      declining.set(invasion.invader().index(), invasion.exponent().sign() < 0);
    }
  }

  public List<Population> residents() {
    return residents;
  }

  public @Nullable Attractor attractor() {
    return attractor;
  }

  public List<Invasion> invasions() {
    return invasions;
  }

  /** The exponent of a population; empty for a resident. */
  public Optional<Exponent> exponent(Population invader) {
    return invasions.stream()
        .filter(each -> each.invader().index() == invader.index())
        .map(Invasion::exponent)
        .findFirst();
  }

  /** The residents as the column {@code residents} names them. */
  public String name() {
    return Population.names(residents);
  }

  public String regime() {
    return attractor == null ? "unknown" : attractor.regime();
  }

  /** 1 if some population can invade, -1 if none can, and 0 if that is uncertain. */
  public int invasibility() {
    return !growing.isEmpty() ? 1 : declining.cardinality() == invasions.size() ? -1 : 0;
  }

  /** The exponent of the best invader. */
  public double margin() {
    double best = Double.NEGATIVE_INFINITY;
    for (Invasion invasion : invasions) {
      best = Math.max(best, invasion.exponent().value());
    }
    return best;
  }

  public boolean has(Population population) {
    return members.get(population.index());
  }

  public boolean hasSameResidents(Community other) {
    return members.equals(other.members);
  }

  /** Whether all of its residents are among the populations with these indices. */
  public boolean liesIn(BitSet populations) {
    for (int i = members.nextSetBit(0); i >= 0; i = members.nextSetBit(i + 1)) {
      if (!populations.get(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether it lies among some populations, and none of those is known to invade it. */
  public boolean holds(BitSet populations) {
    return !growing.intersects(populations) && liesIn(populations);
  }

  /**
   * Whether invasions can lead from here to another community: all that it gains can grow here, and
   * none that it loses can grow there (Hofbauer and Schreiber 2022).
   */
  boolean leadsTo(Community next) {
    if (!growing.intersects(next.members) || next.growing.intersects(members)) {
      return false;
    }
    for (Population resident : next.residents) {
      if (declining.get(resident.index())) {
        return false;
      }
    }
    return true;
  }
}
