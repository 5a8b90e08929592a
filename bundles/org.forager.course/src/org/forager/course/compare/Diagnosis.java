package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slips that account for the gap between two rates. Terms are told by their values at
 * many points, never by how they are written.
 */
final class Diagnosis {
  private static final int MOST_FITTED = 40;

  /** A part's values at the points, in the reference's units. */
  private record Trace(Part part, Value[] values) {}

  /** The terms that have no equal in the other model. */
  private record Rest(List<Trace> mine, List<Trace> reference) {
    int size() {
      return mine.size() + reference.size();
    }
  }

  private final Pairing pairing;
  private final Space space;
  private final Law law;
  private final List<Point> ordinary;
  private final Point witness;
  private final List<Point> points = new ArrayList<>();

  private Diagnosis(
      Pairing pairing, Space space, Law law, List<Point> ordinary, List<Point> witnesses) {
    this.pairing = pairing;
    this.space = space;
    this.law = law;
    this.ordinary = ordinary;
    witness = witnesses.getFirst();
    Stream.concat(witnesses.stream(), ordinary.stream()).filter(this::defined).forEach(points::add);
  }

  /** At least one difference, for a law that fails at the witnesses. */
  static List<Difference> of(
      Pairing pairing, Space space, Law law, List<Point> ordinary, List<Point> witnesses) {
    return new Diagnosis(pairing, space, law, ordinary, witnesses).explain();
  }

  private boolean defined(Point point) {
    return pairing.at(pairing.mine, point).sum(law.mine()).finite()
        && pairing.at(pairing.reference, point).sum(law.reference()).finite();
  }

  private List<Difference> explain() {
    if (pairing.agrees(law, points) || points.isEmpty()) {
      Evaluation own = pairing.at(pairing.mine, witness);
      Part undefined =
          law.mine().stream()
              .filter(part -> !own.of(part.rate()).finite())
              .findFirst()
              .orElse(null);
      return List.of(
          difference(
              Slip.UNDEFINED,
              undefined,
              null,
              (undefined == null ? "the reference's rate" : "your rate")
                  + " is undefined"
                  + where(law)
                  + ", and the other is not"));
    }
    Rest whole = rest(law.mine(), law.reference());
    Rest pieces = rest(pieces(whole.mine()), pieces(whole.reference()));
    Optional<Difference> single =
        oneTerm(whole)
            .or(() -> delay(whole))
            .or(() -> oneParameter(whole))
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
        ? List.of(difference(Slip.FORMULA, null, null, "the rates differ" + where(law)))
        : several.stream().distinct().toList();
  }

  private static List<Part> pieces(List<Trace> traces) {
    return traces.stream().flatMap(trace -> trace.part().pieces().stream()).toList();
  }

  private Rest rest(List<Part> mine, List<Part> reference) {
    List<Trace> own = traces(pairing.mine, mine, law.factor());
    List<Trace> theirs = traces(pairing.reference, reference, 1);
    for (Trace trace : List.copyOf(theirs)) {
      own.stream()
          .filter(other -> equal(other.values(), trace.values(), 1))
          .findFirst()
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

  private List<Trace> traces(Side side, List<Part> parts, double factor) {
    List<Evaluation> evaluations = points.stream().map(point -> pairing.at(side, point)).toList();
    return parts.stream()
        .map(
            part ->
                new Trace(
                    part,
                    evaluations.stream()
                        .map(each -> each.of(part.rate()).times(factor))
                        .toArray(Value[]::new)))
        .filter(trace -> Arrays.stream(trace.values()).anyMatch(value -> value.number() != 0))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static List<Trace> alike(List<Trace> traces, Trace model) {
    return traces.stream()
        .filter(trace -> !Double.isNaN(ratio(trace.values(), model.values())))
        .toList();
  }

  private Value[] sum(List<Trace> traces) {
    return IntStream.range(0, points.size())
        .mapToObj(
            i -> traces.stream().map(trace -> trace.values()[i]).reduce(Value.ZERO, Value::plus))
        .toArray(Value[]::new);
  }

  private static boolean equal(Value[] a, Value[] b, double factor) {
    return IntStream.range(0, a.length).allMatch(i -> a[i].agrees(b[i].times(factor)));
  }

  /** The constant c for which a is c times b, or NaN. */
  private static double ratio(Value[] a, Value[] b) {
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

  /** The whole gap is a multiple of one term. */
  private Optional<Difference> oneTerm(Rest rest) {
    Value[] own = sum(rest.mine());
    Value[] theirs = sum(rest.reference());
    Value[] gap =
        IntStream.range(0, own.length)
            .mapToObj(i -> own[i].plus(theirs[i].times(-1)))
            .toArray(Value[]::new);
    List<Difference> found = new ArrayList<>();
    for (Trace trace : rest.reference()) {
      double times = 1 + ratio(gap, trace.values());
      if (!Double.isNaN(times)) {
        Part partner = alike(rest.mine(), trace).stream().map(Trace::part).findFirst().orElse(null);
        found.add(
            equal(gap, trace.values(), -1)
                ? missing(trace.part())
                : scaled(partner, trace.part(), times));
      }
    }
    for (Trace trace : rest.mine()) {
      double share = ratio(gap, trace.values());
      if (!Double.isNaN(share)) {
        found.add(
            equal(gap, trace.values(), 1)
                ? extra(trace.part())
                : scaled(trace.part(), null, 1 / (1 - share)));
      }
    }
    double overall = ratio(own, theirs);
    if (found.isEmpty() && !Double.isNaN(overall)) {
      found.add(scaled(null, null, overall));
    }
    return found.stream().min(Comparator.comparing(Difference::slip));
  }

  private Optional<Difference> delay(Rest rest) {
    return pairing.agrees(law, points.stream().map(Point::steady).toList())
            && pairing.mine.variables.keySet().stream().noneMatch(pairing.mine::inPatches)
        ? Optional.of(
            difference(
                Slip.DELAY,
                only(rest.mine()),
                only(rest.reference()),
                "# is right for a steady state, but reads the past at another lag, or reads another part of it"))
        : Optional.empty();
  }

  private static @Nullable Part only(List<Trace> traces) {
    return traces.size() == 1 ? traces.getFirst().part() : null;
  }

  /** The reference would be my model if one of its parameters had another value. */
  private Optional<Difference> oneParameter(Rest rest) {
    Side reference = pairing.reference;
    Point at = points.getFirst();
    double wanted = pairing.at(pairing.mine, at).sum(law.mine()).number() * law.factor();
    List<String> names =
        reference.uses(rest.reference().stream().map(Trace::part).toList()).stream()
            .filter(
                name ->
                    reference.parameters.containsKey(name) && !reference.structural.contains(name))
            .limit(MOST_FITTED)
            .toList();
    for (String name : names) {
      int axis = pairing.axes.reference(name);
      double written = reference.value(name);
      UnivariateFunction gap =
          log ->
              pairing
                      .at(reference, at.with(axis, written * Math.exp(log)))
                      .sum(law.reference())
                      .number()
                  - wanted;
      for (int step = -7; step < 7; step++) {
        if (gap.value(step) * gap.value(step + 1) <= 0) {
          double value = written * Math.exp(root(gap, step));
          if (Double.isFinite(value)
              && points.stream()
                  .allMatch(
                      point ->
                          pairing.test(
                                  law,
                                  pairing.at(pairing.mine, point),
                                  pairing.at(reference, point.with(axis, value)))
                              != Pairing.Finding.DIFFERS)) {
            Part own = only(rest.mine());
            return Optional.of(
                new Difference(
                    law.variable(),
                    name,
                    Slip.PARAMETER_VALUE,
                    "Your rates are those of the reference with its "
                        + name
                        + " at "
                        + Numbers.rounded(value, 6)
                        + ", not "
                        + Numbers.rounded(written, 6)
                        + ".",
                    own == null ? law.place() : own.place()));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static double root(UnivariateFunction gap, int from) {
    try {
      return new BrentSolver(1e-15, 1e-15, 0).solve(200, gap, from, from + 1);
    } catch (MathRuntimeException noRoot) {
      return Double.NaN;
    }
  }

  /** Several slips, or another formula: each term left is set against its nearest relative. */
  private List<Difference> termByTerm(Rest rest) {
    List<Difference> found = new ArrayList<>();
    List<Trace> own = new ArrayList<>(rest.mine());
    List<Trace> theirs = new ArrayList<>();
    for (Trace trace : rest.reference()) {
      List<Trace> multiples = alike(own, trace);
      if (multiples.isEmpty()) {
        theirs.add(trace);
      } else {
        own.remove(multiples.getFirst());
        found.add(
            scaled(
                multiples.getFirst().part(),
                trace.part(),
                ratio(multiples.getFirst().values(), trace.values())));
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
          difference(
              Slip.FORMULA,
              only(own),
              only(theirs),
              "# follows another formula, and differs" + where(law)));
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
    theirs.forEach(trace -> found.add(missing(trace.part())));
    own.forEach(trace -> found.add(extra(trace.part())));
    return found;
  }

  private double kinship(Trace own, Trace theirs) {
    Set<Integer> shared = variables(pairing.mine, own.part());
    Set<Integer> all = variables(pairing.reference, theirs.part());
    int before = shared.size() + all.size();
    shared.retainAll(all);
    boolean named = theirs.part().named() && own.part().kind() == theirs.part().kind();
    return (named ? own.part().label().equals(theirs.part().label()) ? 3 : 1 : 0)
        + (double) shared.size() / Math.max(1, before - shared.size());
  }

  private Set<Integer> variables(Side side, Part part) {
    Set<Integer> axes = pairing.axesOf(side, side.uses(part.rate()));
    axes.removeIf(axis -> axis != Axes.TIME && !space.isState(axis));
    return axes;
  }

  private Difference reshaped(Trace own, Trace theirs) {
    Part a = own.part();
    Part b = theirs.part();
    Law pair = law.with(List.of(a), List.of(b));
    long agreeing =
        IntStream.range(0, points.size())
            .filter(i -> own.values()[i].agrees(theirs.values()[i]))
            .count();
    if (agreeing > ordinary.size() / 8) {
      return difference(
          Slip.SWITCH, a, b, "# agrees with the reference in some regions, but not" + where(pair));
    }
    Set<Integer> axes = variables(pairing.reference, b);
    axes.addAll(variables(pairing.mine, a));
    String dependence = "";
    String alike = "";
    for (int axis : axes) {
      Shape mine = shape(pairing.mine, a, axis);
      Shape reference = shape(pairing.reference, b, axis);
      String name = pairing.axes.name(axis);
      String contrast = "# " + mine.in(name) + ", but in the reference it " + reference.in(name);
      if (mine != reference && mine.isHolling() && reference.isHolling()) {
        return difference(Slip.FUNCTIONAL_RESPONSE, a, b, contrast);
      } else if (mine != reference && (mine == Shape.FLAT || reference == Shape.FLAT)) {
        dependence =
            mine == Shape.FLAT
                ? "# does not depend on " + name + ", but in the reference it does"
                : "# depends on " + name + ", but in the reference it does not";
      } else if (mine == reference && mine.isHolling() && mine != Shape.LINEAR) {
        alike = "# " + mine.in(name) + ", as in the reference, but along another curve";
      }
    }
    if (!dependence.isEmpty()) {
      return difference(Slip.FORMULA, a, b, dependence);
    }
    return difference(
        a.feeding() || b.feeding() || !alike.isEmpty() ? Slip.FUNCTIONAL_RESPONSE : Slip.FORMULA,
        a,
        b,
        alike.isEmpty() ? "# follows another formula, and differs" + where(pair) : alike);
  }

  private Shape shape(Side side, Part part, int axis) {
    Point from = points.getLast();
    return !variables(side, part).contains(axis)
        ? Shape.FLAT
        : Shape.of(
            times ->
                pairing.at(side, from.with(axis, from.get(axis) * times)).of(part.rate()).number());
  }

  private String where(Law compared) {
    Set<Integer> axes = pairing.axesOf(pairing.mine, pairing.mine.uses(compared.mine()));
    axes.addAll(pairing.axesOf(pairing.reference, pairing.reference.uses(compared.reference())));
    Point at =
        Stream.concat(Stream.of(witness), points.stream())
            .filter(point -> pairing.test(compared, point) == Pairing.Finding.DIFFERS)
            .findFirst()
            .orElse(witness);
    String values = space.describe(at, axes, ordinary.contains(at) ? 4 : 10);
    return values.isEmpty() ? "" : " at " + values;
  }

  private Difference missing(Part theirs) {
    return difference(
        Slip.MISSING_TERM, null, theirs, "# is missing" + whereItActs(pairing.reference, theirs));
  }

  private Difference extra(Part own) {
    return difference(
        Slip.EXTRA_TERM, own, null, "# is not in the reference" + whereItActs(pairing.mine, own));
  }

  /** A term that is mostly 0 is hard to find without a place where it is not. */
  private String whereItActs(Side side, Part part) {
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

  private Difference scaled(@Nullable Part own, @Nullable Part theirs, double times) {
    if (Math.abs(times + 1) < 1e-8) {
      return difference(Slip.WRONG_SIGN, own, theirs, "# has the wrong sign");
    }
    return difference(
        Slip.CONSTANT_FACTOR,
        own,
        theirs,
        "# is "
            + Numbers.rounded(times, Math.abs(times - 1) < 1e-3 ? 11 : 6)
            + " times what it is in the reference");
  }

  /** In {@code text}, a leading # stands for the process. */
  private Difference difference(Slip slip, @Nullable Part own, @Nullable Part theirs, String text) {
    boolean useMine = own != null && (theirs == null || !theirs.named());
    Part part = useMine ? own : theirs;
    String subject = "the whole rate";
    if (part != null) {
      String in =
          variables(useMine ? pairing.mine : pairing.reference, part).stream()
              .limit(4)
              .map(pairing.axes::name)
              .collect(Collectors.joining(" and "));
      String name =
          part.named()
              ? "'" + part.label() + "'"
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
                .map(Part::place)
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
}
