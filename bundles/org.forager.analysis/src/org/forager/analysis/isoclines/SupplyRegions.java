package org.forager.analysis.isoclines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.geometry.Partition;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.solvers.Bisection;

/**
 * Who wins at each supply point, by Tilman's construction: a consumer alone settles where renewal
 * is parallel to its use, and keeps its place if no rival can grow there.
 */
final class SupplyRegions {
  /** A rival whose growth is below this does not invade. */
  private static final double NO_INVASION = 1e-9;

  /** A boundary is placed to this share of a cell, which is well under a pixel. */
  private static final double RESOLUTION = 1.0 / 256;

  private static final int GRID = 161;

  /**
   * One piece of an isocline, with the consumer's use and its best rival's growth at each point.
   */
  private record Track(int consumer, double[][] at, double[][] use, double[] rival) {}

  private final Field field;
  private final Supply[] supplies;
  private final List<Crossing> pairs;
  private final List<Track> tracks = new ArrayList<>();

  /**
   * A region: the communities that can be the end state there, its outline, its share of the
   * window, and where its name fits.
   */
  record Region(List<List<Integer>> ends, Curve outline, double share, double[] centre) {}

  SupplyRegions(
      Field field, Supply[] supplies, List<Isocline> isoclines, List<Crossing> crossings) {
    this.field = field;
    this.supplies = supplies;
    this.pairs =
        crossings.stream()
            .filter(c -> Boolean.TRUE.equals(c.criterion()) && c.invaders().isEmpty())
            .toList();
    for (Isocline isocline : isoclines) {
      isocline.pieces().forEach(piece -> tracks.add(track(isocline.consumer(), piece)));
    }
  }

  /** The communities at an equilibrium that is no saddle and that nobody can invade. */
  List<List<Integer>> ends(double x, double y) {
    List<List<Integer>> ends = new ArrayList<>();
    if (Arrays.stream(field.consumers).noneMatch(i -> field.growth(i, x, y) > 0)) {
      ends.add(List.of());
    }
    for (Track track : tracks) {
      if (holds(track, x, y) && !ends.contains(List.of(track.consumer()))) {
        ends.add(List.of(track.consumer()));
      }
    }
    for (Crossing pair : pairs) {
      double[] at = pair.at();
      double[] densities =
          pair.densities(
              new double[] {
                supplies[0].renewal(at[0], x) * supplies[0].per(at[0]),
                supplies[1].renewal(at[1], y) * supplies[1].per(at[1])
              });
      if (densities[0] > 0 && densities[1] > 0 && !ends.contains(List.of(pair.a(), pair.b()))) {
        ends.add(List.of(pair.a(), pair.b()));
      }
    }
    return ends;
  }

  List<Region> regions(Context context) {
    double[][] grid = new double[2][];
    for (int axis = 0; axis < 2; axis++) {
      Span span = field.window[axis];
      // Off round numbers, so that no point of the grid lies exactly on a boundary.
      grid[axis] =
          Contours.grid(
              new Span(
                  "", Math.max(0, span.low()) + (1 + axis) * 1e-6 * field.width(axis), span.high()),
              GRID);
    }
    Map<List<List<Integer>>, Integer> numbers = new LinkedHashMap<>();
    int[][] labels = new int[GRID][GRID];
    for (int i = 0; i < GRID; i++) {
      context.checkCancelled();
      context.monitor().progress((double) i / GRID);
      for (int j = 0; j < GRID; j++) {
        labels[i][j] = numbers.computeIfAbsent(ends(grid[0][i], grid[1][j]), key -> numbers.size());
      }
    }
    Partition partition =
        Partition.withBands(
            grid[0],
            grid[1],
            labels,
            (i, j, k, l) ->
                steps(
                    share ->
                        numbers.getOrDefault(
                            ends(
                                grid[0][i] + share * (grid[0][k] - grid[0][i]),
                                grid[1][j] + share * (grid[1][l] - grid[1][j])),
                            -1),
                    labels[i][j],
                    labels[k][l]));
    List<Region> regions = new ArrayList<>();
    numbers.forEach(
        (ends, label) -> {
          long cells =
              Arrays.stream(labels)
                  .flatMapToInt(Arrays::stream)
                  .filter(own -> own == label)
                  .count();
          regions.add(
              new Region(
                  ends,
                  partition.outline(label),
                  (double) cells / (GRID * GRID),
                  partition.centre(label)));
        });
    return regions;
  }

  /** The changes of label between two grid points; a thin wedge can pass between them. */
  private static List<Partition.Step> steps(DoubleToIntFunction label, int first, int last) {
    double leaves = end(label, first);
    int next = leaves < 0.98 ? label.applyAsInt(leaves + 0.01) : last;
    return next < 0 || next == first || next == last
        ? List.of(new Partition.Step(leaves, last))
        : List.of(
            new Partition.Step(leaves, next),
            new Partition.Step(
                Math.max(leaves, 1 - end(share -> label.applyAsInt(1 - share), last)), last));
  }

  /** How far the label at 0 reaches towards 1. */
  private static double end(DoubleToIntFunction label, int own) {
    Bisection end =
        new Bisection(0, 1)
            .narrowed(share -> label.applyAsInt(share) == own, (in, out) -> RESOLUTION);
    return (end.inside() + end.outside()) / 2;
  }

  /**
   * The supply points at which a consumer alone brings the resources to a crossing: an edge of its
   * wedge.
   */
  Curve edge(double[] at, double[] use) {
    double most = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 2; axis++) {
      double needed =
          supplies[axis].renewal(at[axis], field.window[axis].high())
              * supplies[axis].per(at[axis])
              / use[axis];
      most = use[axis] > 0 ? Math.min(most, needed) : most;
    }
    double[] densities =
        Double.isFinite(most) && most > 0
            ? Contours.grid(new Span("", 0, most), 80)
            : new double[0];
    return new Curve(
        Arrays.stream(densities)
            .map(density -> supplies[0].sustaining(at[0], density * use[0]))
            .toArray(),
        Arrays.stream(densities)
            .map(density -> supplies[1].sustaining(at[1], density * use[1]))
            .toArray());
  }

  private Track track(int consumer, List<double[]> piece) {
    double[][] at = new double[2][piece.size()];
    double[][] use = new double[2][piece.size()];
    double[] rival = new double[piece.size()];
    for (int k = 0; k < rival.length; k++) {
      double[] point = piece.get(k);
      double[] own = field.use(consumer, point[0], point[1]);
      for (int axis = 0; axis < 2; axis++) {
        at[axis][k] = point[axis];
        use[axis][k] = own[axis] / supplies[axis].per(point[axis]);
      }
      rival[k] =
          Arrays.stream(field.consumers)
              .filter(i -> i != consumer)
              .mapToDouble(i -> field.growth(i, point[0], point[1]) / field.view.pace(i))
              .max()
              .orElse(-1);
    }
    return new Track(consumer, at, use, rival);
  }

  /**
   * Along the isocline, the cross product of renewal and use rises through 0 at a node and falls
   * through it at a saddle.
   */
  private boolean holds(Track track, double x, double y) {
    int last = track.rival().length - 1;
    double before = Double.NaN;
    for (int k = 0; k <= last; k++) {
      double here =
          supplies[0].renewal(track.at()[0][k], x) * track.use()[1][k]
              - supplies[1].renewal(track.at()[1][k], y) * track.use()[0][k];
      if (before <= 0 && here > 0 && keeps(track, k - 1, before / (before - here), x, y, -1)) {
        return true;
      }
      // Logistic prey can be eaten out, which leaves the consumer at an end of its isocline.
      if (k > 0 && ((k == 1 && before > 0) || (k == last && here < 0))) {
        int end = k == 1 && before > 0 ? 0 : last;
        for (int axis = 0; axis < 2; axis++) {
          boolean gone =
              supplies[axis].form() == Supply.Form.LOGISTIC
                  && track.at()[axis][end] < 1e-6 * field.width(axis);
          if (gone && keeps(track, k - 1, end == 0 ? 0 : 1, x, y, axis)) {
            return true;
          }
        }
      }
      before = here;
    }
    return false;
  }

  /** Whether the consumer has a positive density, and no rival, part of the way along a segment. */
  private boolean keeps(Track track, int k, double share, double x, double y, int goneAxis) {
    double surplus = 0;
    for (int axis = 0; axis < 2; axis++) {
      if (axis != goneAxis) {
        surplus +=
            supplies[axis].renewal(mix(track.at()[axis], k, share), axis == 0 ? x : y)
                * mix(track.use()[axis], k, share);
      }
    }
    return surplus > 0 && mix(track.rival(), k, share) < NO_INVASION;
  }

  private static double mix(double[] values, int k, double share) {
    return values[k] + share * (values[k + 1] - values[k]);
  }
}
