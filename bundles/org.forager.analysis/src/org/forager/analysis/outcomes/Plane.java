package org.forager.analysis.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.invasion.Assembly;
import org.forager.analysis.invasion.Outcome;
import org.forager.analysis.invasion.Resident;
import org.forager.analysis.invasion.Search;
import org.forager.analysis.longrun.Attractor;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Rate;
import org.forager.analysis.roots.Roots;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.expr.Expr;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.jspecify.annotations.Nullable;

/** The invasion analysis as a function of two values. Thread-safe. */
final class Plane {
  final Span x;
  final Span y;
  private final LongRun view;
  private final Context context;
  private final Map<BitSet, Dependence> dependences = new ConcurrentHashMap<>();
  private final Map<Key, Optional<Search.Findings>> remembered = new ConcurrentHashMap<>();

  private record Dependence(boolean onX, boolean onY) {}

  /** Where an outcome begins, as a share of the way between two points. */
  record Change(double share, Outcome outcome) {}

  private record Key(BitSet face, double x, double y) {}

  Plane(LongRun view, Span x, Span y, Context context) {
    this.view = view;
    this.x = x;
    this.y = y;
    this.context = context.part();
  }

  /** Whether every point needs runs of its own. */
  boolean needsRuns() {
    return view.isForced() || view.invaders().length > Assembly.MOST;
  }

  boolean isCostly() {
    return view.hasMemory() || needsRuns();
  }

  /** The most careful search that one point of a map can afford. */
  Search.Depth deepest() {
    return isCostly() || view.invaders().length > 4 ? Search.Depth.SURVEY : Search.Depth.THOROUGH;
  }

  private LongRun at(double atX, double atY) {
    return view.with(x.name(), atX).with(y.name(), atY);
  }

  Cell cell(double atX, double atY, Search.Depth depth, List<Cell> near) {
    List<Resident> hints = new ArrayList<>();
    near.forEach(cell -> hints.addAll(cell.residents()));
    try {
      Search.Memo memo = (face, find) -> recall(face, atX, atY, find);
      Search search = new Search(depth, hints, depth == Search.Depth.THOROUGH ? null : memo);
      return Cell.of(Assembly.of(at(atX, atY), search, context));
    } catch (ForagerException e) {
      return new Cell(Outcome.UNDECIDED, List.of(), false, e.messages().getFirst().text());
    }
  }

  /**
   * A resident's attractor seldom depends on the traits of its rivals: a row or column shares it.
   */
  private Optional<Search.Findings> recall(
      BitSet face, double atX, double atY, Supplier<Optional<Search.Findings>> find) {
    Dependence dependence = dependences.computeIfAbsent(face, this::dependence);
    if (dependence.onX() && dependence.onY()) {
      return Optional.empty();
    }
    Key key = new Key(face, dependence.onX() ? atX : 0, dependence.onY() ? atY : 0);
    Optional<Search.Findings> findings = remembered.get(key);
    if (findings == null) {
      findings = find.get();
      remembered.put(key, findings);
    }
    return findings;
  }

  private Dependence dependence(BitSet face) {
    Set<String> absent = new HashSet<>();
    Arrays.stream(view.invaders()).filter(i -> !face.get(i)).forEach(i -> absent.add(view.name(i)));
    EquationSystem system = view.model().system().expanded();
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
            reach.uses(name) || !(system.find(name).orElse(null) instanceof Declaration.Parameter);
    return new Dependence(matters.test(x.name()), matters.test(y.name()));
  }

  /** The changes of outcome between two points: several where a thin band passes between them. */
  List<Change> changes(double[] from, double[] to, Cell a, Cell b, Outcome end, boolean refine) {
    DoubleUnaryOperator alongX = s -> from[0] + s * (to[0] - from[0]);
    DoubleUnaryOperator alongY = s -> from[1] + s * (to[1] - from[1]);
    DoubleFunction<Outcome> probe =
        s ->
            cell(
                    alongX.applyAsDouble(s),
                    alongY.applyAsDouble(s),
                    Search.Depth.FOLLOW,
                    List.of(a, b))
                .outcome();
    if (a.tie() != b.tie()) {
      return List.of(new Change(a.tie() ? 0 : 1, end));
    }
    double[] zeros =
        a.residents().stream()
            .mapToDouble(here -> zero(alongX, alongY, here, counterpart(here, a, b), refine))
            .filter(share -> !Double.isNaN(share))
            .sorted()
            .toArray();
    if (zeros.length == 0) {
      return List.of(new Change(refine ? bisect(probe, a, b) : 0.5, end));
    }
    List<Change> changes = new ArrayList<>();
    Outcome current = a.outcome();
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
      Resident here,
      @Nullable Resident there,
      boolean refine) {
    if (there == null
        || here.openness() * there.openness() >= 0
        || !Double.isFinite(here.margin() - there.margin())) {
      return Double.NaN;
    }
    Attractor attractor = here.attractor();
    if (!refine
        || attractor == null
        || !here.is(Attractor.Kind.EQUILIBRIUM)
        || !there.is(Attractor.Kind.EQUILIBRIUM)) {
      return here.margin() / (here.margin() - there.margin());
    }
    return Contours.root(
        s -> margin(alongX.applyAsDouble(s), alongY.applyAsDouble(s), here, attractor),
        here.margin(),
        there.margin(),
        1e-5);
  }

  /** For where no rate changes sign, but an attractor appears or vanishes. */
  private double bisect(DoubleFunction<Outcome> probe, Cell a, Cell b) {
    double low = 0;
    double high = 1;
    boolean undecided =
        a.outcome().equals(Outcome.UNDECIDED) || b.outcome().equals(Outcome.UNDECIDED);
    for (int halving = 0; halving < (undecided || isCostly() ? 3 : 8); halving++) {
      double middle = (low + high) / 2;
      if (probe.apply(middle).equals(a.outcome())) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  private static @Nullable Resident counterpart(Resident resident, Cell own, Cell other) {
    Predicate<Resident> same = each -> each.members().equals(resident.members());
    List<Resident> matches = other.residents().stream().filter(same).toList();
    return matches.size() == 1 && own.residents().stream().filter(same).count() == 1
        ? matches.getFirst()
        : null;
  }

  /** The rate of the best invader of a resident equilibrium, followed to other values. */
  private double margin(double atX, double atY, Resident resident, Attractor near) {
    try {
      LongRun there = at(atX, atY);
      Roots roots = new Roots(there, context);
      return roots
          .polish(near.state())
          .map(
              state ->
                  resident.rates().keySet().stream()
                      .mapToDouble(i -> Rate.at(there, roots.rates(), i, state).value())
                      .max()
                      .orElseThrow())
          .orElse(Double.NaN);
    } catch (ForagerException e) {
      return Double.NaN;
    }
  }
}
