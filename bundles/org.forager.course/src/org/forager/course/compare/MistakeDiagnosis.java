package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.course.compare.TermSamples.Rest;
import org.forager.course.compare.TermSamples.Trace;

/**
 * Finds the slips that account for the gap between two rates. Terms are told by their values at
 * many points, never by how they are written.
 */
final class MistakeDiagnosis {
  private final ModelPair pairing;
  private final RateEquality law;
  private final List<SamplePoint> ordinary;
  private final SamplePoint witness;
  private final List<SamplePoint> points = new ArrayList<>();
  private final TermSamples traces;
  private final MistakeWording words;

  private MistakeDiagnosis(
      ModelPair pairing,
      SampleSpace space,
      RateEquality law,
      List<SamplePoint> ordinary,
      List<SamplePoint> witnesses) {
    this.pairing = pairing;
    this.law = law;
    this.ordinary = ordinary;
    witness = witnesses.getFirst();
    Stream.concat(witnesses.stream(), ordinary.stream()).filter(this::defined).forEach(points::add);
    traces = new TermSamples(pairing, law, points);
    words = new MistakeWording(pairing, space, law, ordinary, witness, points);
  }

  /** At least one difference, for a law that fails at the witnesses. */
  static List<Difference> of(
      ModelPair pairing,
      SampleSpace space,
      RateEquality law,
      List<SamplePoint> ordinary,
      List<SamplePoint> witnesses) {
    return new MistakeDiagnosis(pairing, space, law, ordinary, witnesses).explain();
  }

  private boolean defined(SamplePoint point) {
    return pairing.at(pairing.mine, point).sum(law.mine()).finite()
        && pairing.at(pairing.reference, point).sum(law.reference()).finite();
  }

  private List<Difference> explain() {
    if (pairing.agrees(law, points) || points.isEmpty()) {
      PointEvaluation own = pairing.at(pairing.mine, witness);
      RateTerm undefined =
          law.mine().stream()
              .filter(part -> !own.of(part.rate()).finite())
              .findFirst()
              .orElse(null);
      return List.of(
          words.difference(
              MistakeKind.UNDEFINED,
              undefined,
              null,
              (undefined == null ? "the reference's rate" : "your rate")
                  + " is undefined"
                  + words.where(law)
                  + ", and the other is not"));
    }
    Rest whole = traces.rest(law.mine(), law.reference());
    Rest pieces =
        traces.rest(TermSamples.pieces(whole.mine()), TermSamples.pieces(whole.reference()));
    Optional<Difference> single =
        oneTerm(whole)
            .or(() -> delay(whole))
            .or(
                () ->
                    ChangedParameter.find(pairing, law, points, whole)
                        .map(
                            found ->
                                words.explained(
                                    found,
                                    TermSamples.only(whole.mine()),
                                    TermSamples.only(whole.reference()))))
            .or(() -> oneTerm(pieces));
    if (single.isPresent()) {
      return List.of(single.get());
    }
    List<Difference> several =
        termByTerm(
            pieces.size() < whole.size()
                    || whole.mine().size() < whole.reference().size()
                        && pieces.mine().size() > whole.mine().size()
                        && pieces.reference().size() == whole.reference().size()
                ? pieces
                : whole);
    return several.isEmpty()
        ? List.of(
            words.difference(
                MistakeKind.FORMULA, null, null, "the rates differ" + words.where(law)))
        : several.stream().distinct().toList();
  }

  /** The whole gap is a multiple of one term. */
  private Optional<Difference> oneTerm(Rest rest) {
    RoundedValue[] own = traces.sum(rest.mine());
    RoundedValue[] theirs = traces.sum(rest.reference());
    RoundedValue[] gap =
        IntStream.range(0, own.length)
            .mapToObj(i -> own[i].plus(theirs[i].times(-1)))
            .toArray(RoundedValue[]::new);
    List<Difference> found = new ArrayList<>();
    for (Trace trace : rest.reference()) {
      double times = 1 + TermSamples.ratio(gap, trace.values());
      if (!Double.isNaN(times)) {
        RateTerm partner =
            TermSamples.alike(rest.mine(), trace).stream()
                .map(Trace::part)
                .findFirst()
                .orElse(null);
        found.add(
            TermSamples.equal(gap, trace.values(), -1)
                ? words.missing(trace.part())
                : words.scaled(partner, trace.part(), times));
      }
    }
    for (Trace trace : rest.mine()) {
      double share = TermSamples.ratio(gap, trace.values());
      if (!Double.isNaN(share)) {
        found.add(
            TermSamples.equal(gap, trace.values(), 1)
                ? words.extra(trace.part())
                : words.scaled(trace.part(), null, 1 / (1 - share)));
      }
    }
    double overall = TermSamples.ratio(own, theirs);
    if (found.isEmpty() && !Double.isNaN(overall)) {
      found.add(
          words.scaled(TermSamples.only(rest.mine()), TermSamples.only(rest.reference()), overall));
    }
    return found.stream().min(Comparator.comparing(Difference::slip));
  }

  private Optional<Difference> delay(Rest rest) {
    return pairing.agrees(law, points.stream().map(SamplePoint::steady).toList())
            && pairing.mine.variables.keySet().stream().noneMatch(pairing.mine::inPatches)
        ? Optional.of(
            words.difference(
                MistakeKind.DELAY,
                TermSamples.only(rest.mine()),
                TermSamples.only(rest.reference()),
                "# is right for a steady state, but reads the past at another lag, or reads another part of it"))
        : Optional.empty();
  }

  /** Several slips, or another formula: each term left is set against its nearest relative. */
  private List<Difference> termByTerm(Rest rest) {
    List<Difference> found = new ArrayList<>();
    List<Trace> own = new ArrayList<>(rest.mine());
    List<Trace> theirs = new ArrayList<>();
    for (Trace trace : rest.reference()) {
      List<Trace> multiples = TermSamples.alike(own, trace);
      if (multiples.isEmpty()) {
        theirs.add(trace);
      } else {
        own.remove(multiples.getFirst());
        found.add(
            words.scaled(
                multiples.getFirst().part(),
                trace.part(),
                TermSamples.ratio(multiples.getFirst().values(), trace.values())));
      }
    }
    // A term that is not ecology may hold several processes, so nothing is known to be absent.
    boolean lumped =
        theirs.size() != own.size()
            && !theirs.isEmpty()
            && !own.isEmpty()
            && (theirs.size() > own.size() ? own : theirs)
                .stream()
                    .anyMatch(trace -> !trace.part().named() && trace.part().pieces().size() > 1);
    if (lumped) {
      found.add(
          words.difference(
              MistakeKind.FORMULA,
              TermSamples.only(own),
              TermSamples.only(theirs),
              "# follows another formula, and differs" + words.where(law)));
      return found;
    }
    while (!own.isEmpty() && !theirs.isEmpty()) {
      List<Trace> pair =
          own.stream()
              .flatMap(a -> theirs.stream().map(b -> List.of(a, b)))
              .max(Comparator.comparing(each -> kinship(each.get(0), each.get(1))))
              .orElseThrow();
      if (kinship(pair.get(0), pair.get(1)) < 1
          && pair.stream().allMatch(trace -> trace.part().named())) {
        break;
      }
      own.remove(pair.get(0));
      theirs.remove(pair.get(1));
      found.add(reshaped(pair.get(0), pair.get(1)));
    }
    theirs.forEach(trace -> found.add(words.missing(trace.part())));
    own.forEach(trace -> found.add(words.extra(trace.part())));
    return found;
  }

  private double kinship(Trace own, Trace theirs) {
    Set<Integer> shared = words.variables(pairing.mine, own.part());
    Set<Integer> all = words.variables(pairing.reference, theirs.part());
    int before = shared.size() + all.size();
    shared.retainAll(all);
    boolean named = theirs.part().named() && own.part().kind() == theirs.part().kind();
    return (named ? own.part().label().equals(theirs.part().label()) ? 3 : 1 : 0)
        + (double) shared.size() / Math.max(1, before - shared.size());
  }

  private Difference reshaped(Trace own, Trace theirs) {
    RateTerm a = own.part();
    RateTerm b = theirs.part();
    RateEquality pair = law.with(List.of(a), List.of(b));
    long agreeing =
        IntStream.range(0, points.size())
            .filter(i -> own.values()[i].agrees(theirs.values()[i]))
            .count();
    if (agreeing > ordinary.size() / 8) {
      return words.difference(
          MistakeKind.SWITCH,
          a,
          b,
          "# agrees with the reference in some regions, but not" + words.where(pair));
    }
    Set<Integer> axes = words.variables(pairing.reference, b);
    axes.addAll(words.variables(pairing.mine, a));
    String dependence = "";
    String alike = "";
    for (int axis : axes) {
      ResponseShape mine = shape(pairing.mine, a, axis);
      ResponseShape reference = shape(pairing.reference, b, axis);
      String name = pairing.axes.name(axis);
      String contrast = "# " + mine.in(name) + ", but in the reference it " + reference.in(name);
      if (mine != reference && mine.isHolling() && reference.isHolling()) {
        return words.difference(MistakeKind.FUNCTIONAL_RESPONSE, a, b, contrast);
      } else if (mine != reference
          && (mine == ResponseShape.FLAT || reference == ResponseShape.FLAT)) {
        dependence =
            mine == ResponseShape.FLAT
                ? "# does not depend on " + name + ", but in the reference it does"
                : "# depends on " + name + ", but in the reference it does not";
      } else if (mine == reference && mine.isHolling() && mine != ResponseShape.LINEAR) {
        alike = "# " + mine.in(name) + ", as in the reference, but along another curve";
      }
    }
    if (!dependence.isEmpty()) {
      return words.difference(MistakeKind.FORMULA, a, b, dependence);
    }
    return words.difference(
        a.feeding() || b.feeding() || !alike.isEmpty()
            ? MistakeKind.FUNCTIONAL_RESPONSE
            : MistakeKind.FORMULA,
        a,
        b,
        alike.isEmpty() ? "# follows another formula, and differs" + words.where(pair) : alike);
  }

  private ResponseShape shape(ExpandedModel side, RateTerm part, int axis) {
    SamplePoint from = points.getLast();
    return !words.variables(side, part).contains(axis)
        ? ResponseShape.FLAT
        : ResponseShape.of(
            times ->
                pairing.at(side, from.with(axis, from.get(axis) * times)).of(part.rate()).number());
  }
}
