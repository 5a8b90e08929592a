package org.forager.analysis.outcomes;

import java.util.List;
import java.util.stream.Collectors;
import org.forager.analysis.invasion.VerdictWording;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Outcome;
import org.forager.analysis.verdicts.Verdict;

/**
 * What was found at one pair of values.
 *
 * @param regime how the end states behave, joined by "|" where they differ
 * @param tie whether it is undecided only because it lies on a boundary, as far as can be told
 * @param reason why it is undecided, or empty
 */
record MapPoint(
    Outcome outcome,
    String regime,
    Verdict.Scope scope,
    List<Community> communities,
    boolean tie,
    String reason) {
  /** Rates at the corners of a block that differ by more than this factor may cross 0 inside it. */
  private static final double MOST_RATIO = 4;

  static MapPoint of(Verdict verdict, LongRun view) {
    boolean decided = verdict.obstacles().isEmpty();
    return new MapPoint(
        verdict.outcome(),
        decided
            ? verdict.endStates().stream()
                .map(Community::regime)
                .distinct()
                .collect(Collectors.joining("|"))
            : "unknown",
        verdict.scope(),
        verdict.evidence().communities(),
        !decided && verdict.isTie(),
        decided ? "" : new VerdictWording(verdict, view).obstacle(verdict.obstacles().getFirst()));
  }

  static MapPoint refused(String reason) {
    return new MapPoint(
        Outcome.UNDECIDED, "unknown", Verdict.Scope.LOCAL, List.of(), false, reason);
  }

  /** The outcome, or if the map is shaded by regime, one that also names that. */
  Outcome drawn(boolean byRegime) {
    return !byRegime || outcome.equals(Outcome.UNDECIDED)
        ? outcome
        : new Outcome(
            outcome.word(),
            outcome.survivors() + ": " + regime,
            List.of(List.of(outcome.label() + ": " + regime.replace("|", " or "))));
  }

  /** Whether the same communities persist, in the same way, and the same ones can be invaded. */
  boolean resembles(MapPoint other) {
    if (!outcome.equals(other.outcome)
        || !regime.equals(other.regime)
        || communities.size() != other.communities.size()) {
      return false;
    }
    for (int k = 0; k < communities.size(); k++) {
      Community mine = communities.get(k);
      Community theirs = other.communities.get(k);
      if (!mine.hasSameResidents(theirs) || mine.invasibility() != theirs.invasibility()) {
        return false;
      }
    }
    return true;
  }

  /** Whether it has alternative end states, one of which is no community at all in the other. */
  boolean knowsMoreThan(MapPoint other) {
    return outcome.endStates().size() > 1
        && communities.stream()
            .anyMatch(
                mine ->
                    mine.invasibility() < 0
                        && other.communities.stream().noneMatch(mine::hasSameResidents));
  }

  /**
   * Whether points are alike, and no rate varies so much among them that it may cross 0 between.
   */
  static boolean agree(List<MapPoint> points) {
    MapPoint first = points.getFirst();
    if (!points.stream().allMatch(first::resembles)) {
      return false;
    }
    for (int k = 0; k < first.communities.size(); k++) {
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      for (MapPoint point : points) {
        double margin = Math.abs(point.communities.get(k).margin());
        least = Math.min(least, margin);
        most = Math.max(most, margin);
      }
      if (first.communities.get(k).invasibility() != 0 && most > MOST_RATIO * least) {
        return false;
      }
    }
    return true;
  }
}
