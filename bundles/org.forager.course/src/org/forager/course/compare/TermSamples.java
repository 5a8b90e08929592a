package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The terms of a law as their values at many points, by which they are cancelled and matched. */
final class TermSamples {
  /** A part's values at the points, in the reference's units. */
  record Trace(RateTerm part, RoundedValue[] values) {}

  /** The terms that have no equal in the other model. */
  record Rest(List<Trace> mine, List<Trace> reference) {
    int size() {
      return mine.size() + reference.size();
    }
  }

  private final ModelPair pairing;
  private final RateEquality law;
  private final List<SamplePoint> points;

  TermSamples(ModelPair pairing, RateEquality law, List<SamplePoint> points) {
    this.pairing = pairing;
    this.law = law;
    this.points = points;
  }

  static List<RateTerm> pieces(List<Trace> traces) {
    return traces.stream().flatMap(trace -> trace.part().pieces().stream()).toList();
  }

  Rest rest(List<RateTerm> mine, List<RateTerm> reference) {
    List<Trace> own = traces(pairing.mine, mine, law.factor());
    List<Trace> theirs = traces(pairing.reference, reference, 1);
    for (Trace trace : List.copyOf(theirs)) {
      own.stream()
          .filter(other -> equal(other.values(), trace.values(), 1))
          .min(Comparator.comparing(other -> !other.part().label().equals(trace.part().label())))
          .ifPresent(
              other -> {
                own.remove(other);
                theirs.remove(trace);
              });
    }
    // One term may stand for several of the same form, as (r - m) * N does.
    for (Trace trace : List.copyOf(theirs)) {
      List<Trace> a = alike(own, trace);
      List<Trace> b = alike(theirs, trace);
      if (equal(sum(a), sum(b), 1)) {
        own.removeAll(a);
        theirs.removeAll(b);
      }
    }
    return new Rest(own, theirs);
  }

  private List<Trace> traces(ExpandedModel side, List<RateTerm> parts, double factor) {
    List<PointEvaluation> evaluations =
        points.stream().map(point -> pairing.at(side, point)).toList();
    return parts.stream()
        .map(
            part ->
                new Trace(
                    part,
                    evaluations.stream()
                        .map(each -> each.of(part.rate()).times(factor))
                        .toArray(RoundedValue[]::new)))
        .filter(trace -> Arrays.stream(trace.values()).anyMatch(value -> value.number() != 0))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static List<Trace> alike(List<Trace> traces, Trace model) {
    return traces.stream()
        .filter(trace -> !Double.isNaN(ratio(trace.values(), model.values())))
        .toList();
  }

  RoundedValue[] sum(List<Trace> traces) {
    return IntStream.range(0, points.size())
        .mapToObj(
            i ->
                traces.stream()
                    .map(trace -> trace.values()[i])
                    .reduce(RoundedValue.ZERO, RoundedValue::plus))
        .toArray(RoundedValue[]::new);
  }

  static boolean equal(RoundedValue[] a, RoundedValue[] b, double factor) {
    return IntStream.range(0, a.length).allMatch(i -> a[i].agrees(b[i].times(factor)));
  }

  /** The constant c for which a is c times b, or NaN. */
  static double ratio(RoundedValue[] a, RoundedValue[] b) {
    int sharpest =
        IntStream.range(0, a.length)
            .filter(i -> b[i].number() != 0 && a[i].number() != 0)
            .boxed()
            .min(
                Comparator.comparing(
                    i ->
                        a[i].size() / Math.abs(a[i].number())
                            + b[i].size() / Math.abs(b[i].number())))
            .orElse(0);
    double ratio = a[sharpest].number() / b[sharpest].number();
    return ratio != 0 && equal(a, b, ratio) ? ratio : Double.NaN;
  }

  /** The one term, or the first of those of one named line, as movement out and in are. */
  static @Nullable RateTerm only(List<Trace> traces) {
    boolean oneLine =
        traces.stream().allMatch(each -> each.part().named() && each.part().whole())
            && traces.stream().map(each -> each.part().place()).distinct().count() == 1;
    return traces.size() == 1 || oneLine ? traces.getFirst().part() : null;
  }
}
