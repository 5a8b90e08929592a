package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.solvers.Bisection;

/**
 * Seeks the points that chance would miss: on each side of every threshold, kink and peak, and
 * inside every region where several conditions hold at once.
 */
final class ThresholdSampler {
  private static final double[] BESIDE = {-1e-4, -1e-9, 0, 1e-9, 1e-4};
  private static final int STEPS = 64;
  private static final int DEEPEST = 8;
  private static final int ATTEMPTS = 6;

  /** Something happens where this formula is 0, or nearest to it. */
  private record Edge(ExpandedModel side, Expr gap) {}

  private record Condition(Expr formula, boolean wanted) {}

  /** Conditions that must all hold for a branch to be taken. */
  private record Region(ExpandedModel side, List<Condition> conditions) {}

  private record Visit(String name, List<Condition> path, List<Expr> lags) {}

  private final ModelPair pairing;
  private final SampleSpace space;
  private final Set<Edge> edges = new LinkedHashSet<>();
  private final Set<Region> regions = new LinkedHashSet<>();
  private final Map<ExpandedModel, Set<Set<String>>> empty = new HashMap<>();
  private final Set<Set<String>> suspect = new HashSet<>();
  private final SamplePoint landmark;

  ThresholdSampler(ModelPair pairing, SampleSpace space) {
    this.pairing = pairing;
    this.space = space;
    landmark = space.ordinary(1).getFirst();
    for (ExpandedModel side : List.of(pairing.mine, pairing.reference)) {
      Survey survey = new Survey(side, edges, regions);
      side.roots().forEach(root -> survey.visit(root, List.of(), List.of()));
    }
    edges.removeIf(edge -> axes(edge.side(), edge.gap()).isEmpty());
  }

  int count() {
    return edges.size();
  }

  /** Whether one model has a branch that seems possible, but that the search never entered. */
  boolean unreached() {
    return Stream.of(pairing.mine, pairing.reference)
        .anyMatch(side -> !empty.getOrDefault(side, Set.of()).containsAll(suspect));
  }

  List<SamplePoint> points(int rounds) {
    List<SamplePoint> points = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (Edge edge : edges) {
        points.addAll(beside(edge, space.ordinary(1).getFirst(), 3));
      }
    }
    regions.forEach(region -> points.addAll(inside(region)));
    return points;
  }

  private List<Integer> axes(ExpandedModel side, Expr formula) {
    return pairing.axesOf(side, side.uses(formula)).stream()
        .filter(space::moves)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Points on both sides of an edge, reached from a point along some single axes. */
  private List<SamplePoint> beside(Edge edge, SamplePoint from, int mostAxes) {
    List<Integer> axes = axes(edge.side(), edge.gap());
    Collections.shuffle(axes, space.random());
    List<SamplePoint> points = new ArrayList<>();
    for (int axis : axes.subList(0, Math.min(mostAxes, axes.size()))) {
      DoubleUnaryOperator gap =
          x -> pairing.at(edge.side(), space.move(from, axis, x)).of(edge.gap()).number();
      for (double root : roots(gap, space.grid(axis))) {
        for (double offset : BESIDE) {
          double x =
              space.isWhole(axis)
                  ? root + Math.signum(offset) * (Math.abs(offset) > 1e-6 ? 1 : 0.4)
                  : offset == 0
                      ? Double.parseDouble(Numbers.rounded(root, 13))
                      : root + offset * (root == 0 ? 1e-3 : Math.abs(root));
          points.add(space.move(from, axis, x));
        }
      }
    }
    return points;
  }

  /** Some places where the sign changes; failing that, where the function comes nearest to 0. */
  private List<Double> roots(DoubleUnaryOperator gap, double[] grid) {
    double[] gaps = Arrays.stream(grid).map(gap).toArray();
    List<Integer> cells = new ArrayList<>();
    int least = 0;
    for (int i = 0; i < grid.length; i++) {
      if (i > 0 && Math.abs(Math.signum(gaps[i]) - Math.signum(gaps[i - 1])) > 0) {
        cells.add(i);
      }
      least = Math.abs(gaps[i]) < Math.abs(gaps[least]) || Double.isNaN(gaps[least]) ? i : least;
    }
    if (cells.size() > 3) {
      // Of a periodic switch, the first turn and two others.
      Collections.shuffle(cells.subList(1, cells.size()), space.random());
    }
    if (!cells.isEmpty()) {
      return cells.stream().limit(3).map(i -> bisect(gap, grid[i - 1], grid[i])).toList();
    }
    if (least == 0 || least == grid.length - 1) {
      return List.of();
    }
    double sign = Math.signum(gaps[least]);
    double low = grid[least - 1];
    double high = grid[least + 1];
    for (int step = 0; step < STEPS; step++) {
      double left = low + 0.45 * (high - low);
      double right = low + 0.55 * (high - low);
      if (sign * gap.applyAsDouble(left) < sign * gap.applyAsDouble(right)) {
        high = right;
      } else {
        low = left;
      }
    }
    return sign * gap.applyAsDouble(low) < 0
        ? List.of(low, bisect(gap, grid[least - 1], low), bisect(gap, grid[least + 1], low))
        : List.of(low);
  }

  /** Bisection, since a gap may jump. */
  private static double bisect(DoubleUnaryOperator gap, double from, double to) {
    double sign = Math.signum(gap.applyAsDouble(from));
    return sign == 0
        ? from
        : new Bisection(from, to)
            .narrowed(at -> Math.signum(gap.applyAsDouble(at)) == sign)
            .outside();
  }

  /** Meets a region's conditions one after another, keeping those that are met. */
  private List<SamplePoint> inside(Region region) {
    List<Condition> all = region.conditions();
    Set<Condition> everMet = new HashSet<>();
    List<SamplePoint> found = new ArrayList<>();
    for (int attempt = 0; attempt < ATTEMPTS && found.size() < 2; attempt++) {
      SamplePoint point = space.ordinary(1).getFirst();
      List<Condition> unmet = unmet(region, point, everMet);
      for (int step = 0; step < 2 * all.size() && !unmet.isEmpty(); step++) {
        Condition next = unmet.get(space.random().nextInt(unmet.size()));
        Set<Edge> own = new LinkedHashSet<>();
        new Survey(region.side(), own, new HashSet<>()).visit(next.formula(), List.of(), List.of());
        SamplePoint from = point;
        for (SamplePoint tried :
            own.stream().flatMap(edge -> beside(edge, from, 2).stream()).toList()) {
          List<Condition> left = unmet(region, tried, everMet);
          if (!left.contains(next)
              && left.size() <= unmet.size()
              && space.holdsAround(tried, near -> unmet(region, near, everMet).equals(left))) {
            point = tried;
            unmet = left;
          }
        }
      }
      if (unmet.isEmpty()) {
        found.add(point);
      }
    }

    // Along a single axis the search is thorough, so an empty region there is truly empty.
    long variables =
        all.stream()
            .flatMap(each -> axes(region.side(), each.formula()).stream())
            .filter(axis -> axis == SampleAxes.TIME || space.isState(axis))
            .distinct()
            .count();
    boolean contradicts =
        all.stream().anyMatch(each -> all.contains(new Condition(each.formula(), !each.wanted())));
    if (found.isEmpty()) {
      empty.computeIfAbsent(region.side(), side -> new HashSet<>()).add(fingerprint(region));
      if (variables > 1 && !contradicts && everMet.containsAll(all)) {
        suspect.add(fingerprint(region));
      }
    }
    return found;
  }

  /** Tells a region by its distance from one point, whatever the names in its conditions. */
  private Set<String> fingerprint(Region region) {
    PointEvaluation evaluation = pairing.at(region.side(), landmark);
    return region.conditions().stream()
        .map(
            each -> {
              Expr gap =
                  each.formula() instanceof Expr.Apply test && test.op().isComparison()
                      ? Survey.gaps(test).getFirst()
                      : each.formula();
              return ((evaluation.of(each.formula()).number() != 0) == each.wanted())
                  + Numbers.rounded(Math.abs(evaluation.of(gap).number()), 8);
            })
        .collect(Collectors.toSet());
  }

  private List<Condition> unmet(Region region, SamplePoint point, Set<Condition> everMet) {
    PointEvaluation evaluation = pairing.at(region.side(), point);
    List<Condition> unmet = new ArrayList<>();
    for (Condition each : region.conditions()) {
      ((evaluation.of(each.formula()).number() != 0) == each.wanted() ? everMet : unmet).add(each);
    }
    return unmet;
  }

  /** Collects the edges and regions of formulas, following names and looking into delays. */
  private static final class Survey {
    private static final int MOST_VISITS = 4;

    private final ExpandedModel side;
    private final Set<Edge> edges;
    private final Set<Region> regions;
    private final Map<String, Set<Visit>> visits = new HashMap<>();

    Survey(ExpandedModel side, Set<Edge> edges, Set<Region> regions) {
      this.side = side;
      this.edges = edges;
      this.regions = regions;
    }

    void visit(Expr expr, List<Condition> path, List<Expr> lags) {
      switch (expr) {
        case Expr.Ref ref -> {
          Expr definition = side.definition(ref.name());
          Set<Visit> before = visits.computeIfAbsent(ref.name(), key -> new HashSet<>());
          if (definition != null
              && before.size() < MOST_VISITS
              && before.add(new Visit(ref.name(), path, lags))) {
            visit(definition, path, lags);
          }
        }
        case Expr.Delay delay -> {
          visit(delay.lag(), path, lags);
          visit(delay.value(), path, Stream.concat(Stream.of(delay.lag()), lags.stream()).toList());
        }
        case Expr.Apply apply when apply.op() == Op.IF -> {
          List<Expr> x = apply.arguments();
          visit(x.get(0), path, lags);
          visit(x.get(1), enter(path, x.subList(0, 1), true, lags), lags);
          visit(x.get(2), enter(path, x.subList(0, 1), false, lags), lags);
        }
        case Expr.Apply apply -> {
          List<Expr> x = apply.arguments();
          gaps(apply).forEach(gap -> edges.add(new Edge(side, delayed(gap, lags))));
          List<Condition> inner =
              switch (apply.op()) {
                case AND -> enter(path, x, true, lags);
                case OR -> enter(path, x, false, lags);
                case MUL -> enter(path, x.stream().filter(this::isGate).toList(), true, lags);
                default -> path;
              };
          x.forEach(
              child -> visit(child, apply.op() == Op.MUL && !isGate(child) ? inner : path, lags));
        }
        default -> Exprs.children(expr).forEach(child -> visit(child, path, lags));
      }
    }

    /** Whether a factor can be 0 over a whole region, and so switch its product off. */
    private boolean isGate(Expr factor) {
      return resolved(factor) instanceof Expr.Apply apply
          && (apply.op().isComparison()
              || EnumSet.of(Op.AND, Op.OR, Op.NOT, Op.IF, Op.MAX).contains(apply.op()));
    }

    private Expr resolved(Expr expr) {
      Declaration.Let formula = expr instanceof Expr.Ref ref ? side.formulas.get(ref.name()) : null;
      return formula == null ? expr : resolved(formula.value());
    }

    private List<Condition> enter(
        List<Condition> path, List<Expr> formulas, boolean wanted, List<Expr> lags) {
      if (formulas.isEmpty()) {
        return path;
      }
      Set<Condition> all =
          new LinkedHashSet<>(path.subList(Math.max(0, path.size() - DEEPEST), path.size()));
      formulas.forEach(formula -> split(formula, wanted, lags, all));
      List<Condition> longer = List.copyOf(all);
      if (longer.size() > 1) {
        regions.add(new Region(side, longer));
      }
      return longer;
    }

    private void split(Expr formula, boolean wanted, List<Expr> lags, Set<Condition> into) {
      if (resolved(formula) instanceof Expr.Apply apply
          && (apply.op() == Op.NOT || apply.op() == (wanted ? Op.AND : Op.OR))) {
        apply
            .arguments()
            .forEach(each -> split(each, wanted != (apply.op() == Op.NOT), lags, into));
      } else {
        into.add(new Condition(delayed(formula, lags), wanted));
      }
    }

    private static Expr delayed(Expr formula, List<Expr> lags) {
      Expr result = formula;
      for (Expr lag : lags) {
        result = new Expr.Delay(result, lag);
      }
      return result;
    }

    private static List<Expr> gaps(Expr.Apply apply) {
      List<Expr> x = apply.arguments();
      return switch (apply.op()) {
        case LT, LE, GT, GE, EQ, NE -> List.of(Exprs.difference(x.get(0), x.get(1)));
        case MIN, MAX ->
            x.size() == 2
                ? List.of(Exprs.difference(x.get(0), x.get(1)))
                // Each argument against the best of the rest.
                : IntStream.range(0, x.size())
                    .mapToObj(
                        i ->
                            Exprs.difference(
                                x.get(i),
                                new Expr.Apply(
                                    apply.op(),
                                    Stream.concat(
                                            x.subList(0, i).stream(),
                                            x.subList(i + 1, x.size()).stream())
                                        .toList())))
                    .toList();
        case ABS, EXP, TANH, ATAN, COSH -> x;
        case POW -> x.getFirst() instanceof Expr.Apply ? x.subList(0, 1) : List.of();
        case FLOOR, CEIL -> List.of(whole(x.getFirst()));
        case MOD -> List.of(whole(Exprs.quotient(x.get(0), x.get(1))));
        default -> List.of();
      };
    }

    /** Changes sign wherever a formula is a whole number. */
    private static Expr whole(Expr formula) {
      return Exprs.apply(Op.SIN, Exprs.product(Exprs.num(Math.PI), formula));
    }
  }
}
