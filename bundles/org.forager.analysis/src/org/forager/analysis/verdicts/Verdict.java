package org.forager.analysis.verdicts;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Who persists. It follows from the evidence alone, with no further look at the model.
 *
 * @param endStates the communities that nobody can invade, also where the outcome is undecided
 * @param cycles the cycles of invasions that were not proved to repel
 * @param obstacles why the outcome is undecided, the gravest first
 */
public record Verdict(
    Evidence evidence,
    Outcome outcome,
    Scope scope,
    List<Community> endStates,
    List<BoundaryCycle> cycles,
    List<Obstacle> obstacles) {
  /** How far the verdict reaches. */
  public enum Scope {
    /** The communities found decide the matter for every start with all populations present. */
    GLOBAL,
    /** There may be other end states. */
    LOCAL;

    /** The word in the summary. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Something that leaves the outcome open. */
  public sealed interface Obstacle {}

  /** A cycle of invasions that runs may follow for ever. */
  public record Circling(BoundaryCycle cycle) implements Obstacle {}

  /** An exponent that would decide, but cannot be told from zero. */
  public record Tie(Community community, Community.Invasion invasion) implements Obstacle {}

  /** A run whose end is unknown. */
  public record Unresolved(Evidence.Gap gap) implements Obstacle {}

  /** Every community that was found can be invaded. */
  public record NoEndState() implements Obstacle {}

  public static Verdict of(Evidence evidence) {
    List<Community> ends =
        evidence.communities().stream().filter(each -> each.invasibility() < 0).toList();
    List<BoundaryCycle> cycles =
        BoundaryCycle.among(evidence.communities()).stream()
            .filter(cycle -> cycle.pull() != BoundaryCycle.Pull.REPELS)
            .toList();
    List<Evidence.Gap> decisive = evidence.gaps().stream().filter(Evidence.Gap::decisive).toList();
    List<Obstacle> obstacles = new ArrayList<>();
    boolean sinks =
        decisive.stream().anyMatch(gap -> gap.shortfall().kind() == Shortfall.Kind.SINKING);
    for (BoundaryCycle cycle : cycles) {
      if (cycle.pull() == BoundaryCycle.Pull.ATTRACTS || sinks || ends.isEmpty()) {
        obstacles.add(new Circling(cycle));
      }
    }
    for (Community community : evidence.communities()) {
      // Where the same populations have an end state anyway, a tie adds no other survivors.
      if (community.invasibility() == 0 && ends.stream().noneMatch(community::hasSameResidents)) {
        community.invasions().stream()
            .filter(each -> each.exponent().sign() == 0)
            .forEach(each -> obstacles.add(new Tie(community, each)));
      }
    }
    decisive.forEach(gap -> obstacles.add(new Unresolved(gap)));
    if (ends.isEmpty() && obstacles.isEmpty()) {
      obstacles.add(new NoEndState());
    }
    Outcome outcome =
        obstacles.isEmpty()
            ? Outcome.of(ends.stream().map(Community::residents).toList())
            : Outcome.UNDECIDED;
    boolean global =
        obstacles.isEmpty()
            && evidence.exhaustive()
            && evidence.gaps().isEmpty()
            && cycles.isEmpty();
    return new Verdict(
        evidence,
        outcome,
        global ? Scope.GLOBAL : Scope.LOCAL,
        ends,
        cycles,
        List.copyOf(obstacles));
  }

  /** Whether only an exponent of about 0 stands in the way, as on a boundary between outcomes. */
  public boolean isTie() {
    return obstacles.stream().noneMatch(Unresolved.class::isInstance)
        && obstacles.stream()
            .anyMatch(
                each ->
                    each instanceof Tie tie && !Double.isNaN(tie.invasion().exponent().value()));
  }
}
