package org.forager.course.compare;

import static org.forager.course.compare.TermValues.equal;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Flow;
import org.forager.core.system.Variable;
import org.forager.course.compare.ClassicSlip.Explained;
import org.jspecify.annotations.Nullable;

/**
 * Tests the classic slips against one wrong term. A slip is named only if making it in the
 * reference's term, or undoing it in mine, makes the two agree at every point. So it is found
 * however the term is written.
 */
final class SlipCauses {
  /** Food this many times scarcer or richer shows a functional response at its two ends. */
  private static final double FAR = 1e9;

  /** How closely a response follows its limit there. */
  private static final double NEAR_LIMIT = 1e-3;

  private final TermValues terms;
  private final ModelPair pairing;
  private final RateEquality law;

  SlipCauses(TermValues terms) {
    this.terms = terms;
    pairing = terms.pairing();
    law = terms.law();
  }

  @Nullable Explained of(MistakeKind slip, @Nullable RateTerm own, @Nullable RateTerm theirs) {
    if (theirs == null || terms.points().isEmpty()) {
      return null;
    }
    if (own == null) {
      return slip == MistakeKind.MISSING_TERM ? noGain(theirs).orElse(null) : null;
    }
    if (slip == MistakeKind.WRONG_SIGN) {
      return sign(theirs);
    }
    RateTerm whole = whole(law.reference(), theirs);
    return explain(own, theirs).or(() -> explain(whole(law.mine(), own), whole)).orElse(null);
  }

  private Optional<Explained> explain(RateTerm own, RateTerm theirs) {
    return apartFromHandling(own, theirs).or(() -> handling(own, theirs));
  }

  private Optional<Explained> apartFromHandling(RateTerm own, RateTerm theirs) {
    return density(own, theirs)
        .or(() -> new MixedUpNames(terms, own, theirs).parameters())
        .or(() -> efficiency(own, theirs))
        .or(() -> new MixedUpNames(terms, own, theirs).variables());
  }

  private static RateTerm whole(List<RateTerm> terms, RateTerm piece) {
    return terms.stream()
        .filter(each -> each.flow() != null && each.flow().equals(piece.flow()))
        .findFirst()
        .orElse(piece);
  }

  private Optional<Explained> noGain(RateTerm theirs) {
    return Optional.ofNullable(theirs.flow())
        .flatMap(new FlowRoutes(pairing)::feedingLine)
        .map(
            line ->
                ClassicSlip.MISSING_EFFICIENCY.because(
                    "On this line %s eats %s, but gains nothing from it. Only an efficiency turns food into new consumers."
                        .formatted(
                            FlowRoutes.name(line.consumer()), FlowRoutes.name(line.from()))));
  }

  /** A move between places or stages that my model has as a plain loss. */
  Optional<LocatedCause> neverArrives(RateTerm theirs) {
    Flow move = theirs.flow();
    if (move == null
        || move.from() == null
        || move.to() == null
        || theirs.feeding()
        || terms.points().isEmpty()) {
      return Optional.empty();
    }
    return pairing.mine.flows.stream()
        .filter(
            each ->
                each.kind() == Flow.Kind.LOSS
                    && FlowRoutes.name(each.from()).equals(FlowRoutes.name(move.from())))
        .filter(each -> equal(terms.mine(each.rate()), terms.theirs(move.rate())))
        .reduce((first, last) -> last)
        .map(
            loss ->
                new LocatedCause(
                    ClassicSlip.WRONG_DESTINATION.because(
                        "A 'loses' line kills. Those who leave here must arrive in another %s."
                            .formatted(move.kind() == Flow.Kind.MOVEMENT ? "place" : "stage")),
                    loss.place()));
  }

  private Explained sign(RateTerm theirs) {
    String name = Comparison.plain(law.own());
    String reason =
        switch (theirs.kind()) {
          case LOSS ->
              "Losses must lower %s, and yours raise it. A 'loses' line is subtracted already, so it needs no minus.";
          case FEEDING -> "Being eaten must lower %s, and here it raises it.";
          case ASSIMILATION -> "Food must raise %s, and here it lowers it.";
          case MOVEMENT, TRANSITION ->
              "Forager takes %s from where it leaves and adds it where it arrives, so the rate needs no minus.";
          default -> "What should raise %s lowers it here, or the reverse.";
        };
    return ClassicSlip.GAIN_FOR_LOSS.because(
        "The sign is wrong. "
            + (theirs.whole() || theirs.kind() != Flow.Kind.RENEWAL
                    ? reason
                    : "One part of the renewal speeds the growth of %s where it should slow it, or the reverse.")
                .formatted(name));
  }

  /** A density too many, or too few. */
  private Optional<Explained> density(RateTerm own, RateTerm theirs) {
    RoundedValue[] mine = terms.mine(own.rate());
    Flow flow = theirs.flow();
    String consumer = flow == null ? "" : FlowRoutes.name(flow.consumer());
    String source = flow == null ? "" : FlowRoutes.name(flow.from());
    String head = !consumer.isEmpty() ? consumer : source.isEmpty() ? law.variable() : source;
    Variable counted = pairing.reference.variables.get(head);
    for (String name : counted == null ? List.of(head) : List.of(head, counted.owner())) {
      if ((pairing.reference.variables.containsKey(name)
              || pairing.reference.definition(name) != null)
          && equal(mine, terms.theirs(Exprs.product(theirs.rate(), new Expr.Ref(name))))
          && !equal(mine, terms.theirs(theirs.rate()))) {
        return Optional.of(countedTwice(own, head, name));
      }
    }
    for (int axis : terms.states(pairing.reference, theirs)) {
      String name = pairing.axes.name(axis);
      if (equal(mine, terms.theirs(Exprs.quotient(theirs.rate(), new Expr.Ref(name))))) {
        String text =
            name.equals(head)
                ? "This is the rate for one unit of %1$s, but the rate of the whole is needed here. The factor %1$s is missing."
                : theirs.feeding()
                    ? "A consumer finds more when there is more to find, so its intake is proportional to %1$s. Yours leaves that factor out."
                    : "This rate must be proportional to %1$s. Yours leaves that factor out.";
        return Optional.of(
            ClassicSlip.DENSITY_LEFT_OUT.because(text.formatted(Comparison.plain(name))));
      }
    }
    return Optional.empty();
  }

  private static Explained countedTwice(RateTerm own, String head, String factor) {
    Flow line = own.flow();
    boolean perHead =
        line != null && (line.perCapita() != null || line.kind() == Flow.Kind.TRANSITION);
    return ClassicSlip.COUNTED_TWICE.because(
        (perHead
            ? "This rate is per head, and Forager multiplies it by %s. You multiply by %s too, so the density is counted twice."
                .formatted(Comparison.plain(head), Comparison.plain(factor))
            : "This process is multiplied by %s once too often, so the density is counted twice."
                .formatted(Comparison.plain(factor))));
  }

  private Optional<Explained> efficiency(RateTerm own, RateTerm theirs) {
    RoundedValue[] mine = terms.mine(own.rate());
    if (!theirs.feeding() || Double.isNaN(TermSamples.ratio(mine, terms.theirs(theirs.rate())))) {
      return Optional.empty();
    }
    Optional<Flow> mate = mate(pairing.reference, theirs);
    if (mate.isEmpty()) {
      return Optional.empty();
    }
    RoundedValue[] other = terms.theirs(mate.get().rate());
    if (theirs.kind() == Flow.Kind.FEEDING) {
      return Optional.of(
              ClassicSlip.WRONG_EFFICIENCY.because(
                  "Here %s loses only what the consumer turns into growth. It must lose all that is eaten; the efficiency belongs to the gain alone."
                      .formatted(law.own())))
          .filter(found -> TermSamples.equal(mine, other, -1));
    }
    Optional<Flow> intake = mate(pairing.mine, own);
    if (intake.isPresent() && !equal(terms.mine(intake.get().rate()), other)) {
      return Optional.empty();
    }
    return Optional.of(
        equal(mine, other)
            ? ClassicSlip.MISSING_EFFICIENCY.because(
                "Here %s gains all that it eats, unit for unit. An efficiency must convert food into consumers."
                    .formatted(law.own()))
            : ClassicSlip.WRONG_EFFICIENCY.because(
                "The gain of %s follows its intake, as it should, but with another efficiency. How much consumer does one unit of food make?"
                    .formatted(law.own())));
  }

  /** The intake that goes with a gain, or the gain that goes with an intake. */
  private static Optional<Flow> mate(ExpandedModel side, RateTerm term) {
    Flow flow = term.flow();
    List<Flow> mates =
        side.flows.stream()
            .filter(each -> flow != null && term.feeding() && each.kind() != flow.kind())
            .filter(each -> each.place().equals(term.place()))
            .filter(
                each ->
                    flow != null
                        && FlowRoutes.name(each.consumer())
                            .equals(FlowRoutes.name(flow.consumer())))
            // Levels lose area, not food, so their loss cannot be set against a gain.
            .filter(each -> each.from() == null || each.to() == null)
            .toList();
    return mates.size() == 1 ? Optional.of(mates.getFirst()) : Optional.empty();
  }

  private Optional<Explained> handling(RateTerm own, RateTerm theirs) {
    if (!theirs.feeding()) {
      return Optional.empty();
    }
    for (String name : TermValues.parameters(pairing.reference, theirs)) {
      for (int food : terms.states(pairing.reference, theirs)) {
        if (isHandling(theirs, name, food)) {
          return handling(own, theirs, name, food);
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Explained> handling(RateTerm own, RateTerm theirs, String time, int food) {
    int axis = pairing.axes.reference(time);
    SlipCauses instant = new SlipCauses(terms.moved(point -> point.with(axis, 0)));
    boolean onlyHandling =
        equal(instant.terms.mine(own.rate()), instant.terms.theirs(theirs.rate()));
    SamplePoint from = terms.points().getLast();
    ResponseShape shape =
        ResponseShape.of(
            times ->
                pairing
                    .at(pairing.mine, from.with(food, from.get(food) * times))
                    .of(own.rate())
                    .number());
    if (!TermValues.parameters(pairing.mine, own).contains(time)) {
      return Optional.of(
              ClassicSlip.MISSING_HANDLING.because(
                  "This intake rises with %s without limit (type I). Time spent handling food is lost to searching, so it must level off."
                      .formatted(pairing.axes.name(food))))
          .filter(found -> onlyHandling || shape == ResponseShape.LINEAR);
    }
    TermValues sated = terms.moved(point -> point.with(food, point.get(food) * FAR));
    RoundedValue[] ceilings = sated.mine(own.rate());
    RoundedValue[] wanted = sated.theirs(theirs.rate());
    boolean rightCeiling =
        IntStream.range(0, wanted.length)
            .noneMatch(i -> Math.abs(ceilings[i].number() / wanted[i].number() - 1) > NEAR_LIMIT);
    boolean multiple =
        !Double.isNaN(TermSamples.ratio(terms.mine(own.rate()), terms.theirs(theirs.rate())));
    // Handling bends whatever else is wrong in the rate of finding, so that is sought without it.
    Optional<Explained> other =
        onlyHandling ? Optional.empty() : instant.apartFromHandling(own, theirs);
    return other.isPresent()
            || multiple
            || shape == ResponseShape.SIGMOID
            || (rightCeiling && !onlyHandling)
        ? other
        : Optional.of(
            ClassicSlip.MISPLACED_HANDLING.because(
                "The handling time %1$s is in the wrong place. It is spent once on each unit of food that is found, so scarce food is eaten as fast as it is found, and plentiful food at 1 / %1$s."
                    .formatted(time)));
  }

  /** A handling time is a parameter that sets the ceiling of an intake and not its first slope. */
  private boolean isHandling(RateTerm theirs, String parameter, int food) {
    int axis = pairing.axes.reference(parameter);
    double value = pairing.reference.value(parameter);
    ToDoubleFunction<SamplePoint> halving =
        point ->
            pairing.at(pairing.reference, point.with(axis, value)).of(theirs.rate()).number()
                / pairing
                    .at(pairing.reference, point.with(axis, 2 * value))
                    .of(theirs.rate())
                    .number();
    SamplePoint scarce = terms.points().getLast();
    for (int each : terms.states(pairing.reference, theirs)) {
      scarce = scarce.with(each, scarce.get(each) / FAR);
    }
    // Food below a threshold is not eaten at all, which gives no slope.
    double slope = halving.applyAsDouble(scarce);
    return (Double.isNaN(slope) || Math.abs(slope - 1) < NEAR_LIMIT)
        && terms.points().stream()
            .mapToDouble(point -> halving.applyAsDouble(point.with(food, point.get(food) * FAR)))
            .anyMatch(ceiling -> Math.abs(ceiling - 2) < NEAR_LIMIT);
  }
}
