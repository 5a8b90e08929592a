package org.forager.course.compare;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.forager.core.Place;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.system.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Finds flows that run between the wrong ends. Such a slip shows as a missing term in one rate and
 * an extra term in another, so no single rate can explain it.
 */
final class FlowRoutes {
  /** More stray flows than this, times those that are lacking, are no slip but another model. */
  private static final int MOST_PAIRS = 100_000;

  /** A flow without its rate, in the reference's names. An end that it lacks is empty. */
  private record Route(Flow.Kind kind, String consumer, String from, String to) {}

  private final ModelPair pairing;

  FlowRoutes(ModelPair pairing) {
    this.pairing = pairing;
  }

  @Nullable LocatedCause detour(@Nullable RateTerm own, @Nullable RateTerm theirs) {
    List<Flow> stray = unmatched(pairing.mine, pairing.reference);
    List<Flow> lacking = unmatched(pairing.reference, pairing.mine);
    if ((long) stray.size() * lacking.size() > MOST_PAIRS) {
      return null;
    }
    LocatedCause best = null;
    int fewest = Integer.MAX_VALUE;
    for (Flow mine : stray) {
      for (Flow wanted : lacking) {
        Route a = route(pairing.mine, mine);
        Route b = route(pairing.reference, wanted);
        boolean reversed = a.from.equals(b.to) && a.to.equals(b.from);
        int wrongEnds =
            reversed ? 0 : (a.from.equals(b.from) ? 0 : 1) + (a.to.equals(b.to) ? 0 : 1);
        if (a.kind == b.kind
            && (reversed || a.consumer.equals(b.consumer))
            && (wrongEnds < 2 || a.kind == Flow.Kind.FEEDING)
            && wrongEnds < fewest
            && (isOfLine(own, mine) || isOfLine(theirs, wanted))) {
          fewest = wrongEnds;
          best = new LocatedCause(explain(mine, a, b, reversed), mine.place());
        }
      }
    }
    return best;
  }

  private static boolean isOfLine(@Nullable RateTerm term, Flow flow) {
    return term != null && term.place().equals(flow.place());
  }

  private static ClassicSlip.Explained explain(Flow mine, Route a, Route b, boolean reversed) {
    String from = name(mine.from());
    String to = name(mine.to());
    String consumer = name(mine.consumer());
    if (reversed) {
      return ClassicSlip.WRONG_DIRECTION.because(
          "This line runs the wrong way: it takes from %s and adds to %s.".formatted(from, to));
    }
    if (a.kind == Flow.Kind.FEEDING && !a.from.equals(b.from)) {
      return ClassicSlip.WRONG_FOOD.because(
          "This line makes %s feed on %s, which is the wrong food.".formatted(consumer, from));
    }
    return ClassicSlip.WRONG_DESTINATION.because(
        switch (a.kind) {
          case FEEDING ->
              "Where %s has fed, this line leaves %s behind, which is the wrong level."
                  .formatted(consumer, to);
          case ASSIMILATION, GROWTH ->
              "This line adds what %s produces to %s, which is the wrong stage. Which stage do newborns join?"
                  .formatted(consumer, to);
          default ->
              a.from.equals(b.from)
                  ? "What leaves %s on this line arrives in %s, but belongs elsewhere."
                      .formatted(from, to)
                  : "This line fills %s from %s, which is the wrong source.".formatted(to, from);
        });
  }

  /** Where a process that my model lacks belongs: its feeding line, or else its consumer. */
  Optional<Place> home(@Nullable RateTerm theirs) {
    Flow wanted = theirs == null ? null : theirs.flow();
    if (wanted == null || wanted.consumer() == null) {
      return Optional.empty();
    }
    return feedingLine(wanted)
        .map(Flow::place)
        .or(
            () ->
                pairing
                    .mine
                    .system
                    .find(name(wanted.consumer()))
                    .map(each -> each.symbol().place()));
  }

  /** My flow that takes the food from which a flow of the reference gains. */
  Optional<Flow> feedingLine(Flow gain) {
    List<Route> intakes =
        pairing.reference.flows.stream()
            .filter(each -> each.kind() == Flow.Kind.FEEDING && each.place().equals(gain.place()))
            .map(each -> route(pairing.reference, each))
            .filter(each -> each.consumer.equals(name(gain.consumer())))
            .toList();
    return pairing.mine.flows.stream()
        .filter(each -> gain.kind() == Flow.Kind.ASSIMILATION)
        .filter(each -> intakes.contains(route(pairing.mine, each)))
        .findFirst();
  }

  private List<Flow> unmatched(ExpandedModel side, ExpandedModel other) {
    Set<Route> known = new HashSet<>();
    other.flows.stream()
        .filter(FlowRoutes::hasRoute)
        .forEach(each -> known.add(route(other, each)));
    return side.flows.stream()
        .filter(each -> hasRoute(each) && !known.contains(route(side, each)))
        .toList();
  }

  /** Whether a line names where its flow comes from or goes to, and so can name it wrongly. */
  private static boolean hasRoute(Flow flow) {
    return !EnumSet.of(Flow.Kind.EQUATION, Flow.Kind.RENEWAL, Flow.Kind.LOSS).contains(flow.kind())
        && !RandomSource.WhiteNoise.isIn(flow.rate());
  }

  private Route route(ExpandedModel side, Flow flow) {
    return new Route(
        flow.kind(),
        shared(side, flow.consumer()),
        shared(side, flow.from()),
        shared(side, flow.to()));
  }

  private String shared(ExpandedModel side, Expr.@Nullable Ref end) {
    return side == pairing.mine ? pairing.variables.getOrDefault(name(end), name(end)) : name(end);
  }

  static String name(Expr.@Nullable Ref end) {
    return end == null ? "" : end.name();
  }
}
