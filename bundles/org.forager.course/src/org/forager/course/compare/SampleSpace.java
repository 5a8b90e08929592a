package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;
import org.forager.core.system.Variable;

/** The points at which two paired models are compared, with some parameters varied. */
final class SampleSpace {
  private static final double JIGGLE = 1e-12;

  private final ModelPair pairing;
  private final SplittableRandom random = new SplittableRandom(1);
  private final boolean discrete;
  private final double[] scales;

  /** The axes of the variables that either model reads. */
  private final Set<Integer> state = new TreeSet<>();

  private final Set<Integer> signed = new HashSet<>();
  private final Set<Integer> varied = new TreeSet<>();

  /** Variables that no rate changes, and so can rest exactly on a threshold. */
  private final Set<Integer> resting = new HashSet<>();

  /** For each level, those with which it sums to 1. */
  private final Map<Integer, List<Integer>> levels = new TreeMap<>();

  /** The numbers in either model, since thresholds and bends lie at them. */
  private final double[] landmarks;

  private final Set<Double> knots = new TreeSet<>();

  SampleSpace(ModelPair pairing, Collection<String> parameters) {
    this.pairing = pairing;
    discrete = pairing.reference.system.discrete();
    scales = new double[pairing.axes.count()];
    Arrays.fill(scales, 1);
    scales[SampleAxes.TIME] = 10;
    Set<Double> numbers = new TreeSet<>(Set.of(1.0));
    Set<Integer> unsigned = new HashSet<>();
    for (ExpandedModel side : List.of(pairing.mine, pairing.reference)) {
      survey(side, unsigned);
      side.parameters.keySet().forEach(name -> numbers.add(Math.abs(side.value(name))));
      side.system
          .scenarios()
          .forEach(
              scenario ->
                  scenario
                      .assignments()
                      .forEach(each -> numbers.add(Math.abs(side.constant(each.value())))));
      side.walk(
          node -> {
            if (node instanceof Expr.Num num) {
              numbers.add(Math.abs(num.value()));
            } else if (node instanceof Expr.Series series) {
              IntStream.range(0, series.samples().rows())
                  .forEach(
                      row -> knots.add(series.samples().get(row, 0) * pairing.frame(side).clock()));
            }
          });
    }
    signed.removeAll(unsigned);
    landmarks =
        numbers.stream().mapToDouble(x -> x).filter(x -> x > 0 && Double.isFinite(x)).toArray();
    for (String name : parameters) {
      int axis = pairing.axes.reference(name);
      varied.add(axis);
      scales[axis] = pairing.reference.value(name) == 0 ? 0.3 : pairing.reference.value(name);
    }
  }

  private void survey(ExpandedModel side, Set<Integer> unsigned) {
    Map<String, List<Integer>> resources = new HashMap<>();
    for (Variable variable : side.variables.values()) {
      String name = variable.name();
      PointEvaluation.Link link = Objects.requireNonNull(pairing.frame(side).links().get(name));
      double start = Math.abs(side.start(name) * link.factor());
      for (int axis : pairing.axesOf(side, Set.of(name, ExpandedModel.onePatch(name)))) {
        state.add(axis);
        scales[axis] = start > 0 && Double.isFinite(start) ? start : scales[axis];
        (variable.role() == Role.STATE ? signed : unsigned).add(axis);
      }
      if (side.parts(name).stream().allMatch(part -> Exprs.is(part.rate(), 0))) {
        resting.add(link.axis());
      }
      if (variable.role() == Role.LEVEL) {
        List<Integer> group = resources.computeIfAbsent(variable.owner(), key -> new ArrayList<>());
        group.add(link.axis());
        levels.put(link.axis(), group);
      }
    }
  }

  SplittableRandom random() {
    return random;
  }

  boolean isState(int axis) {
    return state.contains(axis);
  }

  boolean moves(int axis) {
    return axis == SampleAxes.TIME || state.contains(axis) || varied.contains(axis);
  }

  boolean isWhole(int axis) {
    return axis == SampleAxes.TIME && discrete;
  }

  /** Positive values near those that the models mention. */
  List<SamplePoint> ordinary(int count) {
    return Stream.generate(() -> draw(false)).limit(count).toList();
  }

  /** Also tiny, huge, zero and negative values, and the times of every row of a data series. */
  List<SamplePoint> extreme(int count) {
    List<SamplePoint> points =
        new ArrayList<>(Stream.generate(() -> draw(true)).limit(count).toList());
    knots.forEach(time -> points.add(move(draw(false), SampleAxes.TIME, time)));
    return points;
  }

  private SamplePoint draw(boolean extreme) {
    double[] values = new double[scales.length];
    Arrays.fill(values, Double.NaN);
    double time = extreme ? extremeValue(SampleAxes.TIME) : scales[SampleAxes.TIME] * decades(1.5);
    values[SampleAxes.TIME] = discrete ? Math.rint(time) : time;
    for (int axis : state) {
      double near = random.nextInt(3) == 0 ? landmark() : scales[axis];
      values[axis] =
          levels.containsKey(axis)
              ? decades(extreme ? 3 : 0.7)
              : extreme ? extremeValue(axis) : near * decades(1);
    }
    for (List<Integer> group : new LinkedHashSet<>(levels.values())) {
      double sum = group.stream().mapToDouble(axis -> values[axis]).sum();
      group.forEach(axis -> values[axis] /= sum);
    }
    for (int axis : varied) {
      if (!extreme || random.nextBoolean()) {
        values[axis] = parameterValue(axis, extreme);
      }
    }
    return new SamplePoint(values, random.nextLong() | 1);
  }

  private double extremeValue(int axis) {
    double size =
        switch (random.nextInt(10)) {
          case 0 -> 0;
          case 1, 2 -> landmark();
          case 3, 4, 5 -> scales[axis] * decades(7);
          default -> scales[axis] * decades(2);
        };
    return signed.contains(axis) && random.nextInt(4) == 0 ? -size : size;
  }

  private double parameterValue(int axis, boolean extreme) {
    double[] range = range(axis);
    double value =
        !extreme
            ? scales[axis] * decades(0.3)
            : random.nextInt(4) == 0
                ? Math.copySign(landmark(), scales[axis])
                : scales[axis] * decades(1);
    boolean inside = value >= range[0] && value <= range[1];
    return inside && !(extreme && random.nextInt(4) == 0)
        ? value
        : range[0] + random.nextDouble() * (range[1] - range[0]);
  }

  /** A parameter stays in its declared range, and without one within a factor of 100. */
  private double[] range(int axis) {
    ExpandedModel reference = pairing.reference;
    String name = pairing.axes.name(axis);
    Declaration.Range range = reference.parameter(name).range();
    if (range != null && !reference.switched.contains(name)) {
      return new double[] {reference.constant(range.low()), reference.constant(range.high())};
    }
    double far =
        reference.switched.contains(name)
            ? Math.copySign(
                Math.max(100 * Math.abs(scales[axis]), landmarks[landmarks.length - 1]),
                scales[axis])
            : 100 * scales[axis];
    return new double[] {Math.min(0, far), Math.max(0, far)};
  }

  private double landmark() {
    return landmarks[random.nextInt(landmarks.length)];
  }

  private double decades(double spread) {
    return Math.pow(10, random.nextDouble(-spread, spread));
  }

  /** Increasing values that span all that an axis can be. */
  double[] grid(int axis) {
    double shift = decades(0.25);
    DoubleStream sizes =
        DoubleStream.concat(
            IntStream.rangeClosed(-24, 24)
                .mapToDouble(i -> Math.abs(scales[axis]) * shift * Math.pow(10, i / 2.0)),
            DoubleStream.generate(() -> landmark() * decades(0.05)).limit(8));
    double[] range =
        varied.contains(axis)
            ? range(axis)
            : new double[] {
              signed.contains(axis) ? -Double.MAX_VALUE : 0,
              levels.containsKey(axis) ? 1 : Double.MAX_VALUE
            };
    return DoubleStream.concat(
            sizes.flatMap(x -> DoubleStream.of(-x, x)), DoubleStream.of(0, range[0], range[1]))
        .filter(x -> x >= range[0] && x <= range[1] && Math.abs(x) < Double.MAX_VALUE)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Sets one axis, keeping time from going negative and levels summing to 1. */
  SamplePoint move(SamplePoint point, int axis, double value) {
    List<Integer> group = levels.get(axis);
    if (group == null) {
      double allowed =
          axis == SampleAxes.TIME || (state.contains(axis) && !signed.contains(axis))
              ? Math.max(0, value)
              : value;
      return point.with(axis, isWhole(axis) ? Math.rint(allowed) : allowed);
    }
    double share = group.size() == 1 ? 1 : Math.clamp(value, 0, 1);
    double rest = group.stream().filter(other -> other != axis).mapToDouble(point::get).sum();
    SamplePoint moved = point.with(axis, share);
    for (int other : group) {
      if (other != axis) {
        moved =
            moved.with(
                other,
                (1 - share) * (rest > 0 ? point.get(other) / rest : 1.0 / (group.size() - 1)));
      }
    }
    return moved;
  }

  /**
   * Whether something is true at a point and right beside it. What flows through a threshold spends
   * no time on it, so {@code <} and {@code <=} are the same there.
   */
  boolean holdsAround(SamplePoint point, Predicate<SamplePoint> test) {
    return test.test(point)
        && test.test(jiggled(point, JIGGLE))
        && test.test(jiggled(point, -JIGGLE));
  }

  private SamplePoint jiggled(SamplePoint point, double by) {
    double[] values = IntStream.range(0, scales.length).mapToDouble(point::get).toArray();
    for (int axis = 0; axis < values.length; axis++) {
      boolean exact =
          !(axis == SampleAxes.TIME || state.contains(axis))
              || ((discrete || resting.contains(axis)) && values[axis] == Math.rint(values[axis]));
      if (!exact) {
        values[axis] =
            values[axis] == 0
                ? Math.abs(by * scales[axis])
                : values[axis] * (1 + by * (2 + Math.sin(axis)));
      }
    }
    return point.at(values);
  }

  /** Some axes of a point, for a message. */
  String describe(SamplePoint point, Set<Integer> axes, int digits) {
    return axes.stream()
        .filter(axis -> !Double.isNaN(point.get(axis)))
        .limit(6)
        .map(axis -> pairing.axes.name(axis) + " = " + Numbers.rounded(point.get(axis), digits))
        .collect(Collectors.joining(", "));
  }
}
