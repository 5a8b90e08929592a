package org.forager.course.compare;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.jspecify.annotations.Nullable;

/** Puts the slips in one law into words, with the line and a point that show them. */
final class MistakeWording {
  private final ModelPair pairing;
  private final SampleSpace space;
  private final RateEquality law;
  private final List<SamplePoint> ordinary;
  private final SamplePoint witness;
  private final List<SamplePoint> points;

  MistakeWording(
      ModelPair pairing,
      SampleSpace space,
      RateEquality law,
      List<SamplePoint> ordinary,
      SamplePoint witness,
      List<SamplePoint> points) {
    this.pairing = pairing;
    this.space = space;
    this.law = law;
    this.ordinary = ordinary;
    this.witness = witness;
    this.points = points;
  }

  /** The axes of the variables, and of time, on which a part depends. */
  Set<Integer> variables(ExpandedModel side, RateTerm part) {
    Set<Integer> axes = pairing.axesOf(side, side.uses(part.rate()));
    axes.removeIf(axis -> axis != SampleAxes.TIME && !space.isState(axis));
    return axes;
  }

  String where(RateEquality compared) {
    Set<Integer> axes = pairing.axesOf(pairing.mine, pairing.mine.uses(compared.mine()));
    axes.addAll(pairing.axesOf(pairing.reference, pairing.reference.uses(compared.reference())));
    SamplePoint at =
        Stream.concat(Stream.of(witness), points.stream())
            .filter(point -> pairing.test(compared, point) == ModelPair.Finding.DIFFERS)
            .findFirst()
            .orElse(witness);
    String values = space.describe(at, axes, ordinary.contains(at) ? 4 : 10);
    return values.isEmpty() ? "" : " at " + values;
  }

  Difference missing(RateTerm theirs) {
    return difference(
        MistakeKind.MISSING_TERM,
        null,
        theirs,
        "# is missing" + whereItActs(pairing.reference, theirs));
  }

  Difference extra(RateTerm own) {
    return difference(
        MistakeKind.EXTRA_TERM,
        own,
        null,
        "# is not in the reference" + whereItActs(pairing.mine, own));
  }

  /** A term that is mostly 0 is hard to find without a place where it is not. */
  private String whereItActs(ExpandedModel side, RateTerm part) {
    boolean rare =
        ordinary.stream()
                .filter(point -> pairing.at(side, point).of(part.rate()).number() != 0)
                .count()
            < ordinary.size() / 4;
    return !rare
        ? ""
        : "; it acts"
            + where(
                side == pairing.mine
                    ? law.with(List.of(part), List.of())
                    : law.with(List.of(), List.of(part)));
  }

  Difference scaled(@Nullable RateTerm own, @Nullable RateTerm theirs, double times) {
    if (Math.abs(times + 1) < 1e-8) {
      return difference(MistakeKind.WRONG_SIGN, own, theirs, "# has the wrong sign");
    }
    return difference(
        MistakeKind.CONSTANT_FACTOR,
        own,
        theirs,
        "# is "
            + Numbers.rounded(times, Math.abs(times - 1) < 1e-3 ? 11 : 6)
            + " times what it is in the reference");
  }

  /** In {@code text}, a leading # stands for the process. */
  Difference difference(
      MistakeKind slip, @Nullable RateTerm own, @Nullable RateTerm theirs, String text) {
    boolean useMine = own != null && (theirs == null || !theirs.named());
    RateTerm part = useMine ? own : theirs;
    String subject = "the whole rate";
    String process = "";
    if (part != null) {
      ExpandedModel side = useMine ? pairing.mine : pairing.reference;
      String in = dependence(side, part);
      if (part.named()) {
        process = part.label();
        subject =
            part.whole()
                ? (isFurther(slip, part) ? "a further '" : "'") + process + "'"
                : "a " + direction(side, part) + in + ", within '" + process + "',";
      } else {
        process = direction(side, part) + in;
        subject = (useMine ? "your " : "the reference's ") + process;
      }
    }
    return explained(
        new Difference(
            law.variable(),
            process,
            slip,
            (pairing.variables.containsKey(law.own()) ? "In the rate of " : "In the value of ")
                + law.own()
                + ", "
                + (text.startsWith("#") ? subject + text.substring(1) : text)
                + ".",
            law.place()),
        own,
        theirs);
  }

  /** Adds the line to mend, and the classic slip that is made there, if there is one. */
  Difference explained(Difference found, @Nullable RateTerm own, @Nullable RateTerm theirs) {
    RateTerm mine = own != null ? own : namesake(law.mine(), theirs, found);
    RateTerm wanted = theirs != null ? theirs : namesake(law.reference(), own, found);
    List<RateTerm> mineAll = mine != null ? List.of(mine) : wanted == null ? law.mine() : List.of();
    List<RateTerm> wantedAll =
        wanted != null ? List.of(wanted) : mine == null ? law.reference() : List.of();
    FlowRoutes routes = new FlowRoutes(pairing);
    TransferSlips transfers = new TransferSlips(pairing);
    SlipCauses causes = new SlipCauses(new TermValues(pairing, space, law, points));
    Optional<LocatedCause> elsewhere =
        transfers
            .transport(mineAll, wantedAll, law)
            .or(() -> Optional.ofNullable(routes.detour(mine, wanted)))
            .or(
                () ->
                    mine == null || wanted == null
                        ? Optional.empty()
                        : transfers.timing(mine, wanted))
            .or(() -> new ChanceSlips(pairing, witness).of(mineAll, wantedAll, law))
            .or(
                () ->
                    mine == null && wanted != null
                        ? causes.neverArrives(wanted)
                        : Optional.empty());
    if (elsewhere.isPresent()) {
      return found.because(elsewhere.get());
    }
    ClassicSlip.Explained cause = causes.of(found.slip(), mine, wanted);
    if (cause == null
        && found.slip() == MistakeKind.PARAMETER_VALUE
        && pairing.tied.containsValue(found.process())) {
      cause =
          ClassicSlip.MISUSED_PARAMETER.because(
              "Your %s has the right value, but this line does not use it as the task asks."
                  .formatted(found.process()));
    }
    Place place =
        mine == null
            ? routes.home(wanted).orElse(found.place())
            : found.slip() == MistakeKind.EXTRA_TERM && mine.whole()
                ? mine.place()
                : source(mine.rate(), mine.place());
    return new Difference(
        found.variable(), found.process(), found.slip(), found.text(), place, cause);
  }

  /** The other model's version of a process, unless the slip is that it has none. */
  private static @Nullable RateTerm namesake(
      List<RateTerm> terms, @Nullable RateTerm part, Difference found) {
    boolean absent =
        found.slip() == MistakeKind.MISSING_TERM || found.slip() == MistakeKind.EXTRA_TERM;
    return part == null || (absent && part.whole())
        ? null
        : terms.stream()
            .filter(
                each -> terms.size() == 1 || (each.named() && each.label().equals(part.label())))
            .findFirst()
            .orElse(null);
  }

  /** The innermost formula in use that differs from its namesake, or else {@code place}. */
  private Place source(Expr formula, Place place) {
    for (String name : Exprs.names(formula)) {
      Expr definition = pairing.mine.definition(name);
      if (definition == null || pairing.reference.definition(name) == null) {
        continue;
      }
      // Fixed consumers and shares of time are formulas too, but have no line of that kind.
      Declaration written = pairing.mine.system.find(name).orElse(null);
      if (written instanceof Declaration.Let && differs(written)) {
        return source(definition, written.symbol().place());
      }
    }
    return place;
  }

  private boolean differs(Declaration own) {
    Declaration theirs = pairing.reference.system.find(own.name()).orElse(null);
    if (theirs == null) {
      return false;
    }
    double factor = pairing.units.factor(own.symbol().unit(), theirs.symbol().unit());
    return points.stream()
        .anyMatch(
            point ->
                !pairing
                    .at(pairing.mine, point)
                    .of(own.name())
                    .times(factor)
                    .agrees(pairing.at(pairing.reference, point).of(own.name())));
  }

  /** What a term does to its variable, told by its sign. */
  private String direction(ExpandedModel side, RateTerm part) {
    Set<Double> signs =
        ordinary.stream()
            .filter(this::isPositive)
            .map(point -> Math.signum(pairing.at(side, point).of(part.rate()).number()))
            .collect(Collectors.toSet());
    return signs.contains(1.0) == signs.contains(-1.0)
        ? "net change"
        : signs.contains(1.0) ? "gain" : "loss";
  }

  private boolean isPositive(SamplePoint point) {
    return IntStream.range(0, pairing.axes.count())
        .noneMatch(axis -> space.isState(axis) && point.get(axis) < 0);
  }

  private String dependence(ExpandedModel side, RateTerm part) {
    String names =
        variables(side, part).stream()
            .limit(4)
            .map(axis -> axis == SampleAxes.TIME ? "time" : pairing.axes.name(axis))
            .collect(Collectors.joining(" and "));
    return names.isEmpty() ? " at a constant rate" : " that depends on " + names;
  }

  /** Whether a missing or extra process has a namesake in the model that lacks it. */
  private boolean isFurther(MistakeKind slip, RateTerm part) {
    return (slip == MistakeKind.MISSING_TERM || slip == MistakeKind.EXTRA_TERM)
        && (slip == MistakeKind.MISSING_TERM ? law.mine() : law.reference())
            .stream().anyMatch(other -> other.label().equals(part.label()));
  }
}
