package org.forager.analysis.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.forager.analysis.assembly.SearchPlan;
import org.forager.analysis.display.Progress;
import org.forager.analysis.geometry.Partition;
import org.forager.analysis.verdicts.Outcome;
import org.forager.core.analysis.Context;

/**
 * The regions of a survey and the boundaries between them.
 *
 * @param outcomes by label
 */
record Regions(List<Outcome> outcomes, boolean byRegime, Partition partition) {
  /** Probes for each grid line: enough to follow two thin bands right across the map. */
  private static final int PROBES = 200;

  /** Where each probe needs a run, only enough to close the gaps in a short band. */
  private static final int COSTLY_PROBES = 10;

  /**
   * Traces the survey on some of its grid lines.
   *
   * @param refine whether boundaries are solved for, or only interpolated
   */
  static Regions of(AdaptiveGrid survey, int[] lines, boolean refine, Context context) {
    int n = lines.length;
    MapPoint[][] cells = new MapPoint[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        cells[i][j] = survey.cell(lines[i], lines[j]);
      }
    }
    List<Outcome> outcomes = new ArrayList<>();
    int[][] labels = new int[n][n];
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        labels[i][j] = label(outcomes, drawn(cells, i, j).drawn(survey.plane.byRegime));
        if (i > 0 && labels[i - 1][j] != labels[i][j]) {
          edges.add(new int[] {i - 1, j, i, j});
        }
        if (j > 0 && labels[i][j - 1] != labels[i][j]) {
          edges.add(new int[] {i, j - 1, i, j});
        }
      }
    }
    double[] xs = Arrays.stream(lines).mapToDouble(i -> survey.xs[i]).toArray();
    double[] ys = Arrays.stream(lines).mapToDouble(j -> survey.ys[j]).toArray();
    List<List<ParameterPlane.Change>> changes =
        (refine ? Progress.share(context, 1, 0.1, 1.1) : context.part())
            .map(
                edges.size(),
                k -> {
                  int[] e = edges.get(k);
                  return survey.plane.changes(
                      new double[] {xs[e[0]], ys[e[1]]},
                      new double[] {xs[e[2]], ys[e[3]]},
                      cells[e[0]][e[1]],
                      cells[e[2]][e[3]],
                      outcomes.get(labels[e[2]][e[3]]),
                      refine);
                });
    Map<List<Integer>, List<Partition.Step>> known = new HashMap<>();
    for (int k = 0; k < edges.size(); k++) {
      known.put(
          Arrays.stream(edges.get(k)).boxed().toList(),
          changes.get(k).stream()
              .map(change -> new Partition.Step(change.share(), label(outcomes, change.outcome())))
              .toList());
    }
    Partition.Passage passage =
        (i, j, k, l) -> Objects.requireNonNull(known.get(List.of(i, j, k, l)));
    Partition.Probe probe =
        (x, y) -> {
          context.checkCancelled();
          List<MapPoint> near = around(cells, below(xs, x), below(ys, y));
          return outcomes.indexOf(
              survey.plane.cell(x, y, SearchPlan.Depth.FOLLOW, near).drawn(survey.plane.byRegime));
        };
    int probes = n * (survey.plane.isCostly() ? COSTLY_PROBES : PROBES);
    return new Regions(
        outcomes,
        survey.plane.byRegime,
        refine
            ? Partition.following(xs, ys, labels, passage, probe, probes)
            : Partition.withBands(xs, ys, labels, passage));
  }

  /** The index of the grid line at which the cell that holds a value begins. */
  private static int below(double[] lines, double value) {
    int found = Arrays.binarySearch(lines, value);
    return Math.clamp(found < 0 ? -found - 2 : found, 0, lines.length - 2);
  }

  private static List<MapPoint> around(MapPoint[][] cells, int i, int j) {
    return List.of(cells[i][j], cells[i + 1][j], cells[i][j + 1], cells[i + 1][j + 1]);
  }

  private static int label(List<Outcome> outcomes, Outcome outcome) {
    if (!outcomes.contains(outcome)) {
      outcomes.add(outcome);
    }
    return outcomes.indexOf(outcome);
  }

  /** A point exactly on a boundary is drawn as part of a region beside it. */
  private static MapPoint drawn(MapPoint[][] cells, int i, int j) {
    if (cells[i][j].tie()) {
      for (int[] step :
          new int[][] {{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {1, 1}, {-1, 1}, {1, -1}}) {
        int k = i + step[0];
        int l = j + step[1];
        if (Math.min(k, l) >= 0
            && Math.max(k, l) < cells.length
            && !cells[k][l].outcome().equals(Outcome.UNDECIDED)) {
          return cells[k][l];
        }
      }
    }
    return cells[i][j];
  }
}
