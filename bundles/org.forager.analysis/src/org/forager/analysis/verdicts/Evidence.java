package org.forager.analysis.verdicts;

import java.util.List;

/**
 * All that a search has learnt about who can live with whom.
 *
 * @param communities the smallest first
 * @param gaps the runs that reached no attractor
 * @param exhaustive whether every set of populations was searched
 */
public record Evidence(
    List<Population> populations, List<Community> communities, List<Gap> gaps, boolean exhaustive) {
  public Evidence {
    populations = List.copyOf(populations);
    communities = List.copyOf(communities);
    gaps = List.copyOf(gaps);
  }

  /**
   * A run of some populations that reached no attractor.
   *
   * @param decisive whether no known attractor can explain it, so that it may hide an end state
   */
  public record Gap(List<Population> residents, Shortfall shortfall, boolean decisive) {}
}
