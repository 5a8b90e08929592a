package org.forager.analysis.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import org.forager.analysis.geometry.Partition.Step;
import org.forager.solvers.Bisection;

/**
 * Follows regions that are thinner than a grid's cells. Such a band touches a grid point only now
 * and then, and would be drawn as a row of beads. Wherever it enters a cell and is not known to
 * leave, the cell's other sides are searched for it, and so on from cell to cell.
 */
final class ThinBands {
  /** A side between equal labels is tried at sixteenths, so a thinner band may break off. */
  private static final int SAMPLES = 16;

  /** Between two other regions, a band is found down to this share of a side. */
  private static final double THINNEST = 1.0 / 256;

  /** An edge of a band is placed to this share of a side, as other boundaries are. */
  private static final double ACCURACY = 1e-5;

  /** The grid line from (i, j) to its right or upper neighbour (k, l). */
  private record Side(int i, int j, int k, int l) {}

  /** A label that is to be followed through the cell whose lower left corner is (i, j). */
  private record Visit(int i, int j, int label) {}

  private final double[] xs;
  private final double[] ys;
  private final int[][] labels;
  private final Partition.Passage known;
  private final Partition.Probe probe;
  private final Map<Side, List<Step>> found = new HashMap<>();
  private final Set<List<Object>> searched = new HashSet<>();
  private final Deque<Visit> waiting = new ArrayDeque<>();
  private int probes;

  ThinBands(
      double[] xs,
      double[] ys,
      int[][] labels,
      Partition.Passage known,
      Partition.Probe probe,
      int mostProbes) {
    this.xs = xs;
    this.ys = ys;
    this.labels = labels;
    this.known = known;
    this.probe =
        (x, y) -> {
          probes++;
          return probe.label(x, y);
        };
    for (int i = 0; i + 1 < xs.length; i++) {
      for (int j = 0; j + 1 < ys.length; j++) {
        for (Side side : sides(i, j)) {
          List<Step> steps = steps(side);
          for (int s = 0; s + 1 < steps.size(); s++) {
            waiting.add(new Visit(i, j, steps.get(s).label()));
          }
        }
        for (int corner = 0; corner < 4; corner++) {
          if (isThin(i + corner % 2, j + corner / 2)) {
            waiting.add(new Visit(i, j, labels[i + corner % 2][j + corner / 2]));
          }
        }
      }
    }
    while (!waiting.isEmpty() && probes < mostProbes) {
      follow(waiting.remove());
    }
  }

  /** The changes of label along a side, with the bands that were found. There may be none. */
  List<Step> steps(int i, int j, int k, int l) {
    return steps(new Side(i, j, k, l));
  }

  private List<Step> steps(Side side) {
    List<Step> steps = found.get(side);
    if (steps != null) {
      return steps;
    }
    return first(side) == last(side) ? List.of() : known.steps(side.i, side.j, side.k, side.l);
  }

  /** Whether a grid point has other labels on two opposite sides. The frame counts as one. */
  private boolean isThin(int i, int j) {
    return (differs(i, j, i - 1, j) && differs(i, j, i + 1, j))
        || (differs(i, j, i, j - 1) && differs(i, j, i, j + 1));
  }

  private boolean differs(int i, int j, int k, int l) {
    return k < 0 || l < 0 || k >= xs.length || l >= ys.length || labels[k][l] != labels[i][j];
  }

  private void follow(Visit visit) {
    if (Math.min(visit.i, visit.j) < 0 || visit.i + 1 >= xs.length || visit.j + 1 >= ys.length) {
      return;
    }
    List<Side> without = new ArrayList<>();
    int ways = 0;
    for (Side side : sides(visit.i, visit.j)) {
      int corners = (first(side) == visit.label ? 1 : 0) + (last(side) == visit.label ? 1 : 0);
      boolean between =
          corners == 0 && steps(side).stream().anyMatch(step -> step.label() == visit.label);
      // A corner lies on two sides, so each way in or out counts twice.
      ways += between ? 2 : corners;
      if (corners == 0 && steps(side).size() < 2) {
        without.add(side);
      }
    }
    for (int s = 0; ways <= 2 && s < without.size(); s++) {
      Side side = without.get(s);
      if (searched.add(List.of(side, visit.label)) && search(side, visit.label)) {
        waiting.add(new Visit(side.i, side.j, visit.label));
        waiting.add(new Visit(side.i - (side.l - side.j), side.j - (side.k - side.i), visit.label));
        return;
      }
    }
  }

  private boolean search(Side side, int label) {
    DoubleToIntFunction at =
        share ->
            probe.label(
                xs[side.i] + share * (xs[side.k] - xs[side.i]),
                ys[side.j] + share * (ys[side.l] - ys[side.j]));
    double within = first(side) == last(side) ? sampled(at, label) : atBoundary(at, side, label);
    if (Double.isNaN(within)) {
      return false;
    }
    found.put(
        side,
        List.of(
            new Step(edge(at, label, within, 0), label),
            new Step(edge(at, label, within, 1), last(side))));
    return true;
  }

  /** A share at which the label is found, by halves, then quarters and so on; or NaN. */
  private static double sampled(DoubleToIntFunction at, int label) {
    for (int parts = 2; parts <= SAMPLES; parts *= 2) {
      for (int part = 1; part < parts; part += 2) {
        if (at.applyAsInt((double) part / parts) == label) {
          return (double) part / parts;
        }
      }
    }
    return Double.NaN;
  }

  /** A band between two other regions lies just where the first of them ends. */
  private double atBoundary(DoubleToIntFunction at, Side side, int label) {
    double beyond =
        new Bisection(0, 1)
            .narrowed(share -> at.applyAsInt(share) == first(side), (in, out) -> THINNEST)
            .outside();
    return beyond < 1 && at.applyAsInt(beyond) == label ? beyond : Double.NaN;
  }

  private static double edge(DoubleToIntFunction at, int label, double within, double end) {
    Bisection edge =
        new Bisection(within, end)
            .narrowed(share -> at.applyAsInt(share) == label, (in, out) -> ACCURACY);
    return (edge.inside() + edge.outside()) / 2;
  }

  private int first(Side side) {
    return labels[side.i][side.j];
  }

  private int last(Side side) {
    return labels[side.k][side.l];
  }

  private static List<Side> sides(int i, int j) {
    return List.of(
        new Side(i, j, i + 1, j),
        new Side(i + 1, j, i + 1, j + 1),
        new Side(i, j + 1, i + 1, j + 1),
        new Side(i, j, i, j + 1));
  }
}
