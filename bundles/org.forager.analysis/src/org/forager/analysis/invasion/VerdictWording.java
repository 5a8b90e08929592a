package org.forager.analysis.invasion;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.RandomForcing;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.BoundaryCycle;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Evidence;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Outcome;
import org.forager.analysis.verdicts.Population;
import org.forager.analysis.verdicts.Shortfall;
import org.forager.analysis.verdicts.Verdict;
import org.forager.core.Numbers;
import org.forager.core.system.Event;

/** A verdict in plain words. */
public final class VerdictWording {
  /** Longer lists of end states, or of residents, are counted and not named. */
  private static final int MOST_STATES = 6;

  private static final int MOST_NAMES = 8;

  private final Verdict verdict;
  private final List<Community> communities;
  private final String timeUnit;
  private final boolean conserves;
  private final boolean thresholds;
  private final boolean random;

  public VerdictWording(Verdict verdict, LongRun view) {
    this.conserves = view.conservesMatter();
    this.thresholds =
        view.events().stream().anyMatch(event -> event.trigger() instanceof Event.When)
            && !RandomForcing.acts(view);
    this.random = RandomForcing.acts(view);
    this.verdict = verdict;
    this.communities = verdict.evidence().communities();
    this.timeUnit = view.model().system().timeUnit();
  }

  /** Who persists, and how far that holds. */
  public String sentence() {
    if (!verdict.obstacles().isEmpty()) {
      return "The outcome is undecided. " + obstacle(verdict.obstacles().getFirst());
    }
    boolean several = verdict.outcome().endStates().size() > 1;
    return (several ? alternatives() : single(verdict.endStates().getFirst()))
        + " "
        + scope(several);
  }

  private String scope(boolean several) {
    if (verdict.scope() == Verdict.Scope.GLOBAL) {
      return (several ? "There is no other end state" : "This holds from any start")
          + (conserves ? " with the same conserved totals" : "")
          + (thresholds ? " that is not beyond the threshold of an event." : ".");
    }
    if (!verdict.evidence().exhaustive()) {
      return "Other end states may exist: there are too many combinations to try them all.";
    }
    if (!verdict.cycles().isEmpty()) {
      return "Other ends may exist: invasions can lead round in a circle ("
          + circle(verdict.cycles().getFirst())
          + "), though every run that was tried left it.";
    }
    String gap = gap(verdict.evidence().gaps().getFirst());
    return "Other end states may exist: " + Character.toLowerCase(gap.charAt(0)) + gap.substring(1);
  }

  /** Why there is no verdict, and the runs that came to no end. */
  public List<String> notes() {
    return Stream.concat(
            verdict.obstacles().stream().map(this::obstacle),
            verdict.evidence().gaps().stream().map(VerdictWording::gap))
        .distinct()
        .limit(2 * MOST_STATES)
        .toList();
  }

  public String obstacle(Verdict.Obstacle obstacle) {
    return switch (obstacle) {
      case Verdict.Circling circling -> circling(circling.cycle());
      case Verdict.Tie tie -> tie(tie.community(), tie.invasion());
      case Verdict.Unresolved unresolved -> gap(unresolved.gap());
      case Verdict.NoEndState none ->
          "Every community that was found can be invaded, and no end state was found.";
    };
  }

  private String circling(BoundaryCycle cycle) {
    String round =
        "nvasions lead round in a circle, as in rock–paper–scissors: " + circle(cycle) + ".";
    if (verdict.endStates().isEmpty()) {
      return "Every community can be invaded, and i" + round;
    }
    return "I"
        + round
        + " From some starts a run follows that circle for ever, and each population sinks deeper on every turn. From others it ends with "
        + verdict.endStates().stream()
            .map(end -> company(Population.labels(end.residents())))
            .distinct()
            .limit(MOST_STATES)
            .collect(Collectors.joining(", or "))
        + ".";
  }

  private static String circle(BoundaryCycle cycle) {
    return cycle.circle().stream()
        .map(corner -> Outcome.label(Population.labels(corner.residents())))
        .collect(Collectors.joining(" → "));
  }

  private static String gap(Evidence.Gap gap) {
    Shortfall why = gap.shortfall();
    String after =
        Double.isNaN(why.time())
            ? ""
            : " when its budget was spent, after a time of " + Numbers.rounded(why.time(), 2);
    return (gap.residents().isEmpty()
            ? "Without consumers, "
            : "With " + Words.the(Population.labels(gap.residents())) + ", ")
        + switch (why.kind()) {
          case FAILED -> "the run failed: " + why.subject().replaceFirst("\\.$", "");
          case SINKING -> Words.the(why.subject()) + " sinks ever deeper between recoveries";
          case GROWING ->
              Words.the(why.subject())
                  + " kept growing, with no end in sight"
                  + after.replace("its budget", "the run's budget");
          case NEUTRAL ->
              "every start has an orbit of its own, and only that of the starting values was followed";
          case STALLED -> "the solver spent its budget of steps and got nowhere";
          case UNSETTLED ->
              after.isEmpty()
                  ? "no run reached a community that the others cannot invade"
                  : "the run had neither settled nor begun to repeat" + after;
        }
        + ".";
  }

  private static String tie(Community community, Community.Invasion invasion) {
    Exponent rate = invasion.exponent();
    String subject =
        "The growth of "
            + Words.the(invasion.invader().label())
            + " when rare "
            + (community.residents().isEmpty()
                ? "and alone"
                : "beside " + Words.the(Population.labels(community.residents())));
    return Double.isNaN(rate.value() + rate.error())
        ? subject + " is undefined."
        : subject
            + " cannot be told from zero ("
            + Numbers.rounded(rate.value(), 2)
            + " ± "
            + Numbers.rounded(rate.error(), 2)
            + ").";
  }

  private static String company(List<String> labels) {
    return labels.isEmpty()
        ? "no consumer"
        : Words.the(labels) + (labels.size() == 1 ? " alone" : " together");
  }

  private String alternatives() {
    List<List<String>> ends = verdict.outcome().endStates();
    return "Who persists depends on the starting values. No other consumer can invade any of these: "
        + ends.stream()
            .limit(MOST_STATES)
            .map(VerdictWording::company)
            .collect(Collectors.joining("; "))
        + (ends.size() > MOST_STATES ? "; and " + (ends.size() - MOST_STATES) + " more." : ".");
  }

  private String single(Community end) {
    List<String> winners = Population.labels(end.residents());
    List<String> losers = end.invasions().stream().map(each -> each.invader().label()).toList();
    if (winners.isEmpty()) {
      return communities.stream()
              .anyMatch(each -> each.residents().isEmpty() && each.invasibility() > 0)
          ? "No consumer persists: those that can grow at first die out in the end."
          : "No consumer persists" + (losers.isEmpty() ? "." : ": none can grow when rare.");
    }
    if (winners.size() > MOST_NAMES) {
      return winners.size()
          + " of the "
          + verdict.evidence().populations().size()
          + " consumers coexist"
          + manner(end)
          + (losers.isEmpty() ? "." : ", and none of the others can invade.");
    }
    String subject = Words.opening(Words.the(winners));
    if (winners.size() > 1) {
      return subject
          + " coexist"
          + manner(end)
          + (losers.isEmpty() ? mutual(end) : ", and " + Words.the(losers) + " cannot invade.");
    }
    if (losers.isEmpty()) {
      return subject + " " + Words.verb(winners.getFirst(), "persist") + manner(end) + ".";
    }
    return losers.size() == 1
        ? duel(end.residents().getFirst(), end.invasions().getFirst())
        : subject
            + " "
            + Words.verb(winners.getFirst(), "exclude")
            + " "
            + Words.the(losers)
            + ": none of them can invade.";
  }

  private static String manner(Community end) {
    return switch (end.attractor()) {
      case null -> "";
      case Attractor.FixedPoint point -> "";
      case Attractor.Cycle cycle -> " in a cycle";
      case Attractor.Oscillation oscillation -> " in a cycle";
      case Attractor.Forced forced -> " through the seasons";
      case Attractor.Irregular irregular ->
          irregular.random() ? " in the random environment" : " with irregular fluctuations";
      case Attractor.Unbounded unbounded -> " with growth that has no bound";
    };
  }

  /**
   * An invader's exponent among some residents, if they have one attractor and it can grow there.
   */
  private Optional<Exponent> advance(Population invader, List<Population> residents) {
    List<Community> homes =
        communities.stream()
            .filter(
                each ->
                    each.residents().size() == residents.size()
                        && residents.stream().allMatch(each::has))
            .toList();
    return homes.size() == 1
        ? homes.getFirst().exponent(invader).filter(rate -> rate.sign() > 0)
        : Optional.empty();
  }

  private String mutual(Community end) {
    List<Population> all = end.residents();
    if (all.stream()
        .anyMatch(
            one ->
                advance(one, all.stream().filter(other -> other.index() != one.index()).toList())
                    .isEmpty())) {
      return ".";
    }
    return all.size() == 2
        ? ": each can invade the other when rare."
        : ": each can invade the others when rare.";
  }

  private String duel(Population winner, Community.Invasion loser) {
    String winning = Words.the(winner.label());
    String losing = Words.the(loser.invader().label());
    String excludes =
        Words.opening(winning) + " " + Words.verb(winner.label(), "exclude") + " " + losing;
    String declines = " " + Words.verb(loser.invader().label(), "decline");
    String decline = " (" + amount(loser.exponent()) + ")";
    Optional<Exponent> advance = advance(winner, List.of(loser.invader()));
    if (advance.isPresent()) {
      return excludes
          + ": when rare, "
          + winning
          + " "
          + Words.verb(winner.label(), "grow")
          + " ("
          + amount(advance.get())
          + ") and "
          + losing
          + declines
          + decline
          + ".";
    }
    // Beside a population that is never left out, the loser has not been tried alone.
    boolean viable =
        winner.open()
            || advance(loser.invader(), List.of()).isPresent()
            || !verdict.evidence().exhaustive()
            || communities.stream().anyMatch(each -> each.has(loser.invader()));
    return viable
        ? excludes + ", which" + declines + " when rare" + decline + "."
        : "Only "
            + winning
            + " "
            + Words.verb(winner.label(), "persist")
            + ": "
            + losing
            + " can neither invade"
            + decline
            + " nor live alone.";
  }

  private String amount(Exponent rate) {
    if (Double.isInfinite(rate.value())) {
      return "without limit";
    }
    String value = Numbers.rounded(rate.value(), 3);
    value =
        Math.abs(rate.value()) < 1e-3 && Math.abs(rate.value()) >= 1e-6
            ? new BigDecimal(value).toPlainString()
            : value;
    value += random ? " ± " + Numbers.rounded(rate.error(), 2) : "";
    return timeUnit.isEmpty() ? "rate " + value : value + " per " + timeUnit;
  }
}
