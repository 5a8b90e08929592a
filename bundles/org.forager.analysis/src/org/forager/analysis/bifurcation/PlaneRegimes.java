package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.analysis.attractors.AttractorFinder;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.equilibria.Equilibria;
import org.forager.analysis.geometry.Partition;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Stability;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Outcome;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;

/**
 * What lives where in a plane, and how. The curves divide a fine grid into areas, and each cell
 * takes the regime of the nearest tried point in its own area.
 */
final class PlaneRegimes {
  private static final int CELLS = 201;

  /** Points are tried in the middle of blocks of this many cells each way. */
  private static final int BLOCK = 29;

  /** An area of fewer cells is a crumb between two curves. */
  private static final int LEAST_CELLS = 12;

  private static final int WALL = -1;

  /** A tried point, and the words for what was found there. */
  record Trial(double x, double y, String regime) {}

  private final PlaneDiagram diagram;
  private final double[] xs = new double[CELLS];
  private final double[] ys = new double[CELLS];
  private final int[] areas = new int[CELLS * CELLS];
  private final List<Trial> trials;
  private final List<String> names;
  private final Partition partition;

  PlaneRegimes(PlaneDiagram diagram, List<List<CriticalCurve.Vertex>> curves, Context context) {
    this.diagram = diagram;
    Arrays.setAll(xs, i -> diagram.across().value(Family.LENGTH * i / (CELLS - 1)));
    Arrays.setAll(ys, j -> diagram.up().value(Family.LENGTH * j / (CELLS - 1)));
    curves.forEach(this::build);
    List<Integer> tried = choose();
    this.trials = context.map(tried.size(), k -> trial(tried.get(k), context.part()));
    this.names = trials.stream().map(Trial::regime).distinct().toList();
    int[] regimes = new int[areas.length];
    Arrays.fill(regimes, WALL);
    for (int k = 0; k < tried.size(); k++) {
      regimes[tried.get(k)] = names.indexOf(trials.get(k).regime);
    }
    spread(regimes, tried, cell -> regimes[cell] == WALL && areas[cell] != WALL);
    spread(
        regimes,
        IntStream.range(0, areas.length).filter(cell -> regimes[cell] != WALL).boxed().toList(),
        cell -> regimes[cell] == WALL);
    int[][] labels = new int[CELLS][];
    Arrays.setAll(labels, i -> Arrays.copyOfRange(regimes, i * CELLS, (i + 1) * CELLS));
    this.partition = Partition.of(xs, ys, labels, (i, j, k, l) -> 0.5);
  }

  List<Trial> trials() {
    return trials;
  }

  /** The regimes, in the order of the partition's labels. */
  List<String> names() {
    return names;
  }

  Partition partition() {
    return partition;
  }

  private void build(List<CriticalCurve.Vertex> curve) {
    double cells = (CELLS - 1) / Family.LENGTH;
    for (int k = 0; k + 1 < curve.size(); k++) {
      double x = cells * diagram.across().place(curve.get(k).x());
      double y = cells * diagram.up().place(curve.get(k).y());
      double dx = cells * diagram.across().place(curve.get(k + 1).x()) - x;
      double dy = cells * diagram.up().place(curve.get(k + 1).y()) - y;
      int steps = 1 + (int) (2 * Math.hypot(dx, dy));
      for (int s = 0; s <= steps && curve.get(k).visible(); s++) {
        int i = Math.clamp(Math.round(x + dx * s / steps), 0, CELLS - 1);
        int j = Math.clamp(Math.round(y + dy * s / steps), 0, CELLS - 1);
        areas[i * CELLS + j] = WALL;
      }
    }
  }

  /** Gives the value of some cells to all that can be reached from them, the nearest first. */
  private static List<Integer> spread(int[] values, List<Integer> from, IntPredicate open) {
    List<Integer> reached = new ArrayList<>(from);
    for (int next = 0; next < reached.size(); next++) {
      int cell = reached.get(next);
      for (int other : new int[] {cell - CELLS, cell + CELLS, cell - 1, cell + 1}) {
        if (other >= 0
            && other < values.length
            && (other / CELLS == cell / CELLS || other % CELLS == cell % CELLS)
            && open.test(other)) {
          values[other] = values[cell];
          reached.add(other);
        }
      }
    }
    return reached;
  }

  /** The middles of the blocks, and the innermost cell of each area. */
  private List<Integer> choose() {
    List<Integer> edges =
        IntStream.range(0, areas.length)
            .filter(
                cell ->
                    areas[cell] == WALL
                        || cell / CELLS % (CELLS - 1) == 0
                        || cell % CELLS % (CELLS - 1) == 0)
            .boxed()
            .toList();
    int[] seen = new int[areas.length];
    edges.forEach(cell -> seen[cell] = 1);
    List<Integer> tried = new ArrayList<>();
    for (int cell : spread(seen, edges, other -> seen[other] == 0).reversed()) {
      if (areas[cell] == 0) {
        areas[cell] = cell + 1;
        if (spread(areas, List.of(cell), other -> areas[other] == 0).size() >= LEAST_CELLS) {
          tried.add(cell);
        }
      }
    }
    for (int i = BLOCK / 2; i < CELLS; i += BLOCK) {
      for (int j = BLOCK / 2; j < CELLS; j += BLOCK) {
        if (areas[i * CELLS + j] != WALL) {
          tried.add(i * CELLS + j);
        }
      }
    }
    return tried;
  }

  private Trial trial(int cell, Context context) {
    double x = xs[cell / CELLS];
    double y = ys[cell % CELLS];
    try {
      return new Trial(
          x, y, regime(diagram.across().at(x).with(diagram.up().span().name(), y), context));
    } catch (ForagerException refused) {
      return new Trial(x, y, "undefined");
    }
  }

  private static String regime(LongRun view, Context context) {
    List<Equilibrium> equilibria = Equilibria.all(view, context).equilibria();
    List<String> states = new ArrayList<>();
    equilibria.stream()
        .filter(each -> each.stability() == Stability.STABLE)
        .forEach(each -> states.add(living(view, each.state()) + "steady"));
    if (states.isEmpty()
        || equilibria.stream().anyMatch(each -> each.spiralsOut(view.discrete()))) {
      Attractor end =
          AttractorFinder.follow(
                  view, view.model().start(), view.everything(), context, RunSettings.QUICK)
              .attractor();
      if (end == null) {
        states.add("unknown");
      } else if (states.isEmpty() || !(end instanceof Attractor.FixedPoint)) {
        String how = end.regime().replace("cycle", "cycling").replace("equilibrium", "steady");
        states.add(living(view, end.mean()) + how);
      }
    }
    Map<String, Long> counts =
        states.stream()
            .collect(Collectors.groupingBy(state -> state, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .map(
            each ->
                each.getValue() == 1
                    ? each.getKey()
                    : each.getKey().replaceFirst("steady$", each.getValue() + " steady states"))
        .collect(Collectors.joining(" or "));
  }

  /** The consumers that are present, or in a model without any, whatever could be absent. */
  private static String living(LongRun view, double[] state) {
    BitSet face = view.faceOf(state);
    List<PopulationBlock> blocks = view.populations().blocks();
    List<String> names =
        blocks.isEmpty()
            ? face.stream().filter(view::canBeAbsent).mapToObj(view::name).toList()
            : blocks.stream()
                .filter(block -> face.get(block.lead()))
                .map(block -> block.population().label())
                .toList();
    return view.populations().units().isEmpty() ? "" : Outcome.label(names) + ": ";
  }
}
