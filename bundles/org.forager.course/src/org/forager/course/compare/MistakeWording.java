package org.forager.course.compare;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.Place;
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
    if (part != null) {
      String in =
          variables(useMine ? pairing.mine : pairing.reference, part).stream()
              .limit(4)
              .map(pairing.axes::name)
              .collect(Collectors.joining(" and "));
      String name =
          part.named()
              ? (part.whole() && isFurther(slip, part) ? "a further '" : "'") + part.label() + "'"
              : (useMine ? "your " : "the reference's ") + part.label();
      String detail = in.isEmpty() ? " (a constant)" : " (in " + in + ")";
      subject = !part.whole() ? "a part of " + name + detail : part.named() ? name : name + detail;
    }
    Place place =
        own != null
            ? own.place()
            : law.mine().stream()
                .filter(
                    each ->
                        theirs != null && !theirs.whole() && each.label().equals(theirs.label()))
                .map(RateTerm::place)
                .findFirst()
                .orElse(law.place());
    return new Difference(
        law.variable(),
        part == null ? "" : part.label(),
        slip,
        (pairing.variables.containsKey(law.own()) ? "In the rate of " : "In the value of ")
            + law.own()
            + ", "
            + (text.startsWith("#") ? subject + text.substring(1) : text)
            + ".",
        place);
  }

  /** Whether a missing or extra process has a namesake in the model that lacks it. */
  private boolean isFurther(MistakeKind slip, RateTerm part) {
    return (slip == MistakeKind.MISSING_TERM || slip == MistakeKind.EXTRA_TERM)
        && (slip == MistakeKind.MISSING_TERM ? law.mine() : law.reference())
            .stream().anyMatch(other -> other.label().equals(part.label()));
  }
}
