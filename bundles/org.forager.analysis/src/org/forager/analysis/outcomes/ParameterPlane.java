package org.forager.analysis.outcomes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.forager.analysis.assembly.Assembly;
import org.forager.analysis.assembly.SearchPlan;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Outcome;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.expr.Expr;
import org.forager.core.model.Accuracy;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.jspecify.annotations.Nullable;

/** The invasion analysis as a function of two values. Thread-safe. */
final class ParameterPlane {
  /** With more populations, the careful search of one point takes as long as a map. */
  private static final int MOST_FOR_CARE = 4;

  /** Unless the user asks for more, runs are this accurate: far finer than any grid. */
  private static final Accuracy ROUGH = new Accuracy(1e-6, null, Accuracy.AUTOMATIC);

  final Span x;
  final Span y;

  /** Whether regions that differ only in their regime are told apart. */
  final boolean byRegime;

  private final LongRun view;
  private final Context context;
  private final Context rough;
  private final Map<BitSet, Dependence> dependences = new ConcurrentHashMap<>();
  private final Map<Key, Optional<SearchPlan.Findings>> remembered = new ConcurrentHashMap<>();

  private record Dependence(boolean onX, boolean onY) {}

  /** Where an outcome begins, as a share of the way between two points. */
  record Change(double share, Outcome outcome) {}

  private record Key(BitSet face, double x, double y) {}

  ParameterPlane(LongRun view, Span x, Span y, boolean byRegime, Context context) {
    this.byRegime = byRegime;
    this.view = view;
    this.x = x;
    this.y = y;
    this.context = context.part();
    this.rough =
        context.accuracy().equals(Accuracy.DEFAULT)
            ? new Context(ROUGH, 1, this.context.monitor())
            : this.context;
  }

  /** Whether every point needs runs of its own. */
  boolean needsRuns() {
    return view.isForced()
        || view.populations().closed().size() > SearchPlan.Depth.SURVEY.mostPopulations;
  }

  boolean isCostly() {
    return view.hasMemory() || needsRuns();
  }

  /** The most careful search that one point of a map can afford. */
  SearchPlan.Depth deepest() {
    return isCostly() || view.populations().closed().size() > MOST_FOR_CARE
        ? SearchPlan.Depth.SURVEY
        : SearchPlan.Depth.THOROUGH;
  }

  private LongRun at(double atX, double atY) {
    return view.with(x.name(), atX).with(y.name(), atY);
  }

  MapPoint cell(double atX, double atY, SearchPlan.Depth depth, List<MapPoint> near) {
    List<List<Community>> hints = near.stream().map(MapPoint::communities).toList();
    try {
      SearchPlan.Memory memo = (face, find) -> recall(face, atX, atY, find);

      LongRun there = at(atX, atY);
      SearchPlan search =
          new SearchPlan(
              depth,
              hints,
              depth == SearchPlan.Depth.THOROUGH
                      || there.populations().blocks().size() != view.populations().blocks().size()
                  ? null
                  : memo);
      return MapPoint.of(
          Assembly.verdict(there, search, depth == SearchPlan.Depth.THOROUGH ? context : rough),
          there);
    } catch (ForagerException e) {
      return MapPoint.refused(e.messages().getFirst().text());
    }
  }

  /**
   * A resident's attractor seldom depends on the traits of its rivals: a row or column shares it.
   */
  private Optional<SearchPlan.Findings> recall(
      BitSet face, double atX, double atY, Supplier<Optional<SearchPlan.Findings>> find) {
    Dependence dependence = dependences.computeIfAbsent(face, this::dependence);
    if (dependence.onX() && dependence.onY()) {
      return Optional.empty();
    }
    Key key = new Key(face, dependence.onX() ? atX : 0, dependence.onY() ? atY : 0);
    Optional<SearchPlan.Findings> findings = remembered.get(key);
    if (findings == null) {
      findings = find.get();
      remembered.put(key, findings);
    }
    return findings;
  }

  private Dependence dependence(BitSet face) {
    Set<String> absent = new HashSet<>();
    IntStream.range(0, view.size())
        .filter(i -> !face.get(i))
        .forEach(i -> absent.add(view.name(i)));
    EquationSystem system = view.model().system().expanded();
    List<Expr> tested = new ArrayList<>();
    system
        .events()
        .forEach(
            event ->
                event.map(
                    formula -> {
                      tested.add(formula);
                      return formula;
                    }));
    Dependencies events = new Dependencies(system, tested);
    Dependencies reach =
        Dependencies.ofDynamics(
            system,
            flow -> {
              Expr.Ref consumer = flow.consumer();
              return consumer == null || !absent.contains(consumer.name());
            },
            true);
    Predicate<String> matters =
        name ->
            reach.uses(name)
                || events.uses(name)
                || setsPeriod(name)
                || !(system.find(name).orElse(null) instanceof Declaration.Parameter);
    return new Dependence(matters.test(x.name()), matters.test(y.name()));
  }

  /** A remembered attractor keeps its phase and period, which any rate of time may move. */
  private boolean setsPeriod(String name) {
    Span span = name.equals(x.name()) ? x : y;
    return view.isForced()
        && !view.with(name, span.low()).forcing().equals(view.with(name, span.high()).forcing());
  }

  /** The changes of outcome between two points: several where a thin band passes between them. */
  List<Change> changes(
      double[] from, double[] to, MapPoint a, MapPoint b, Outcome end, boolean refine) {
    DoubleUnaryOperator alongX = s -> from[0] + s * (to[0] - from[0]);
    DoubleUnaryOperator alongY = s -> from[1] + s * (to[1] - from[1]);
    DoubleFunction<Outcome> probe =
        s ->
            cell(
                    alongX.applyAsDouble(s),
                    alongY.applyAsDouble(s),
                    SearchPlan.Depth.FOLLOW,
                    List.of(a, b))
                .drawn(byRegime);
    if (a.tie() != b.tie()) {
      return List.of(new Change(a.tie() ? 0 : 1, end));
    }
    double[] zeros =
        a.communities().stream()
            .mapToDouble(here -> zero(alongX, alongY, here, counterpart(here, a, b), refine))
            .filter(share -> !Double.isNaN(share))
            .sorted()
            .toArray();
    if (zeros.length == 0) {
      return List.of(new Change(refine ? bisect(probe, a, b) : 0.5, end));
    }
    List<Change> changes = new ArrayList<>();
    Outcome current = a.drawn(byRegime);
    for (int k = 0; k < zeros.length; k++) {
      boolean last = k + 1 == zeros.length;
      Outcome next =
          last
              ? end
              : refine && !a.tie() && zeros[k + 1] - zeros[k] > 0.01
                  ? probe.apply((zeros[k] + zeros[k + 1]) / 2)
                  : current;
      if (!next.equals(current) && (last || !next.equals(Outcome.UNDECIDED))) {
        changes.add(new Change(zeros[k], next));
        current = next;
      }
    }
    return changes.isEmpty() ? List.of(new Change(zeros[0], end)) : changes;
  }

  /** Where the best invader of a resident changes sign, or NaN. */
  private double zero(
      DoubleUnaryOperator alongX,
      DoubleUnaryOperator alongY,
      Community here,
      @Nullable Community there,
      boolean refine) {
    if (there == null
        || here.invasibility() * there.invasibility() >= 0
        || !Double.isFinite(here.margin() - there.margin())) {
      return Double.NaN;
    }
    Attractor attractor = here.attractor();
    if (!refine
        || !(attractor instanceof Attractor.FixedPoint)
        || !(there.attractor() instanceof Attractor.FixedPoint)) {
      return here.margin() / (here.margin() - there.margin());
    }
    return Contours.root(
        s -> margin(alongX.applyAsDouble(s), alongY.applyAsDouble(s), attractor),
        here.margin(),
        there.margin(),
        1e-5);
  }

  /** For where no rate changes sign, but an attractor appears or vanishes. */
  private double bisect(DoubleFunction<Outcome> probe, MapPoint a, MapPoint b) {
    double low = 0;
    double high = 1;
    boolean undecided =
        a.outcome().equals(Outcome.UNDECIDED) || b.outcome().equals(Outcome.UNDECIDED);
    for (int halving = 0; halving < (undecided || isCostly() ? 3 : 8); halving++) {
      double middle = (low + high) / 2;
      if (probe.apply(middle).equals(a.drawn(byRegime))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  private static @Nullable Community counterpart(Community resident, MapPoint own, MapPoint other) {
    Predicate<Community> same = resident::hasSameResidents;
    List<Community> matches = other.communities().stream().filter(same).toList();
    return matches.size() == 1 && own.communities().stream().filter(same).count() == 1
        ? matches.getFirst()
        : null;
  }

  /** The rate of the best invader of a resident equilibrium, followed to other values. */
  private double margin(double atX, double atY, Attractor near) {
    try {
      LongRun there = at(atX, atY);
      Roots roots = new Roots(there, context);
      return roots
          .polish(near.state())
          .map(
              state ->
                  there.populations().closed().stream()
                      .filter(block -> state[block.lead()] == 0)
                      .mapToDouble(
                          block ->
                              new SteadyGrowth(there, roots.rates()).exponent(block, state).value())
                      .max()
                      .orElse(Double.NaN))
          .orElse(Double.NaN);
    } catch (ForagerException e) {
      return Double.NaN;
    }
  }
}
