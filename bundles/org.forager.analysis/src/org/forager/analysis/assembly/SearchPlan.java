package org.forager.analysis.assembly;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.forager.analysis.attractors.ReachedAttractor;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Shortfall;
import org.jspecify.annotations.Nullable;

/**
 * How hard to look for the communities.
 *
 * @param hints the communities at each of some neighbouring values of the parameters
 * @param memory if given, spares the search for attractors that are known already
 */
public record SearchPlan(Depth depth, List<List<Community>> hints, @Nullable Memory memory) {
  public static final SearchPlan THOROUGH = new SearchPlan(Depth.THOROUGH, List.of(), null);

  /** Budgets, which are shared among the sets of populations. */
  public enum Depth {
    /** For one verdict. 2^14 sets take some seconds. */
    THOROUGH(14, 128, 64, RunSettings.THOROUGH),
    /** For the coarse grid of a map. */
    SURVEY(10, 64, 0, RunSettings.MAP),
    /** From the hints, and further only where something must have been missed. */
    FOLLOW(10, 0, 0, RunSettings.MAP);

    /** With more interacting populations than this, not every set of them is searched. */
    public final int mostPopulations;

    /** Scattered starts for Newton's method. */
    final int starts;

    /** Runs that nothing calls for, in case an attractor has no equilibrium to point to it. */
    final int runs;

    final RunSettings settings;

    Depth(int mostPopulations, int starts, int runs, RunSettings settings) {
      this.mostPopulations = mostPopulations;
      this.starts = starts;
      this.runs = runs;
      this.settings = settings;
    }

    /** The settings for a run that is tried on the off chance. */
    RunSettings quick() {
      return this == THOROUGH ? RunSettings.QUICK : settings;
    }
  }

  /**
   * What the search of one set of populations found, in a form that suits any invader.
   *
   * @param shortfall why a run came to no end, or null
   */
  public record Findings(List<ReachedAttractor> attractors, @Nullable Shortfall shortfall) {}

  /** Remembers the findings on faces that do not depend on all that is being varied. */
  @FunctionalInterface
  public interface Memory {
    /** What {@code search} gives, perhaps from memory; empty if this face is not remembered. */
    Optional<Findings> recall(BitSet face, Supplier<Optional<Findings>> search);
  }
}
