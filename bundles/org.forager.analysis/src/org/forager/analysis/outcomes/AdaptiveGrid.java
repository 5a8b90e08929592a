package org.forager.analysis.outcomes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.forager.analysis.assembly.SearchPlan;
import org.forager.analysis.display.Progress;
import org.forager.analysis.verdicts.Outcome;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.jspecify.annotations.Nullable;

/**
 * Covers a grid coarsely, and then splits each block until all that is known on its rim agrees. A
 * band too thin for the coarse grid is thereby followed from wherever it is met.
 */
final class AdaptiveGrid {
  /**
   * Boundaries are traced on at least this many intervals, however few points are asked for; fewer
   * where each needs runs.
   */
  private static final int FINEST = 64;

  final ParameterPlane plane;
  final double[] xs;
  final double[] ys;

  /** The grid that was asked for takes every so many points of this one. */
  final int stride;

  private final @Nullable MapPoint[][] cells;
  private final Context context;
  private final int coarsest;
  private List<Block> blocks = new ArrayList<>();
  private final Set<Offer> offers = new HashSet<>();
  private int computed;

  private record Block(int left, int right, int bottom, int top) {
    int size() {
      return Math.max(right - left, top - bottom);
    }
  }

  private record Job(int i, int j, List<MapPoint> near) {}

  private record Offer(int place, Outcome outcome) {}

  AdaptiveGrid(ParameterPlane plane, int points, boolean exhaustive, Context context) {
    this.plane = plane;
    this.context = context;
    this.stride = Math.ceilDiv(plane.needsRuns() ? FINEST / 4 : FINEST, points - 1);
    int n = (points - 1) * stride + 1;
    this.xs = grid(plane.x, points, n);
    this.ys = grid(plane.y, points, n);
    this.cells = new MapPoint[n][n];
    this.coarsest =
        exhaustive || points <= 33
            ? Math.min(stride, 4)
            : Math.ceilDiv(n - 1, plane.isCostly() ? 16 : 32);
  }

  private double[] grid(Span span, int points, int n) {
    return IntStream.range(0, n)
        .mapToDouble(k -> k % stride == 0 ? span.at(k / stride, points) : span.at(k, n))
        .toArray();
  }

  /** Does the work; {@code coarse} is given the lines of each coarse grid that is complete. */
  void run(Consumer<int[]> coarse) {
    int last = xs.length - 1;
    blocks.add(new Block(0, last, 0, last));
    compute(
        IntStream.range(0, 4)
            .mapToObj(k -> new Job(k / 2 * last, k % 2 * last, List.of()))
            .toList(),
        0);
    boolean split = true;
    for (int round = 1; split; round++) {
      Map<Integer, Job> jobs = new LinkedHashMap<>();
      List<Block> next = new ArrayList<>();
      boolean forced = blocks.stream().anyMatch(block -> block.size() > coarsest);
      for (Block block : blocks) {
        if (block.size() > 1 && (forced || !isUniform(block))) {
          split(block, next, jobs);
        } else {
          next.add(block);
        }
      }
      split = next.size() > blocks.size();
      blocks = next;
      compute(List.copyOf(jobs.values()), round);
      split = split || spread(round);
      if (forced && round >= 3 && round <= 5) {
        coarse.accept(IntStream.rangeClosed(0, last).filter(i -> cells[i][0] != null).toArray());
      }
    }
    for (Block block : blocks) {
      MapPoint corner = cell(block.left(), block.bottom());
      for (int i = block.left(); i <= block.right(); i++) {
        for (int j = block.bottom(); j <= block.top(); j++) {
          cells[i][j] = cells[i][j] == null ? corner : cells[i][j];
        }
      }
    }
  }

  /**
   * Lets each point try the alternative end states of its neighbours, since no invasion rate shows
   * that one was missed. Says whether any point gained one.
   */
  private boolean spread(int round) {
    Map<Integer, Job> jobs = new LinkedHashMap<>();
    for (Block block : blocks) {
      List<MapPoint> near = corners(block);
      for (int k = 0; k < 4 && block.size() == 1; k++) {
        int i = k % 2 == 0 ? block.left() : block.right();
        int j = k < 2 ? block.bottom() : block.top();
        int place = i * xs.length + j;
        for (MapPoint neighbour : near) {
          if (neighbour.knowsMoreThan(cell(i, j))
              && !jobs.containsKey(place)
              && offers.add(new Offer(place, neighbour.outcome()))) {
            jobs.put(place, new Job(i, j, List.of(neighbour, cell(i, j))));
          }
        }
      }
    }
    List<Job> list = List.copyOf(jobs.values());
    List<MapPoint> results = analyse(list, round);
    boolean gained = false;
    for (int k = 0; k < list.size(); k++) {
      Job job = list.get(k);
      if (results.get(k).knowsMoreThan(cell(job.i(), job.j()))) {
        cells[job.i()][job.j()] = results.get(k);
        gained = true;
      }
    }
    return gained;
  }

  private List<MapPoint> analyse(List<Job> jobs, int round) {
    SearchPlan.Depth depth = round <= 3 ? SearchPlan.Depth.SURVEY : SearchPlan.Depth.FOLLOW;
    double before = Math.pow(Math.min(round, 10) / 10.0, 2);
    double after = Math.pow(Math.min(round + 1, 10) / 10.0, 2);
    return Progress.share(context, before, after - before, 1.1)
        .map(
            jobs.size(),
            k -> plane.cell(xs[jobs.get(k).i()], ys[jobs.get(k).j()], depth, jobs.get(k).near()));
  }

  private void compute(List<Job> jobs, int round) {
    List<MapPoint> results = analyse(jobs, round);
    for (int k = 0; k < jobs.size(); k++) {
      Job job = jobs.get(k);
      cells[job.i()][job.j()] = results.get(k);
      computed += job.i() % stride == 0 && job.j() % stride == 0 ? 1 : 0;
    }
  }

  private List<MapPoint> corners(Block block) {
    return List.of(
        cell(block.left(), block.bottom()),
        cell(block.right(), block.bottom()),
        cell(block.left(), block.top()),
        cell(block.right(), block.top()));
  }

  private boolean isUniform(Block block) {
    MapPoint first = cell(block.left(), block.bottom());
    for (int i = block.left(); i <= block.right(); i++) {
      boolean side = i == block.left() || i == block.right();
      for (int j = block.bottom(); j <= block.top(); j += side ? 1 : block.top() - block.bottom()) {
        MapPoint cell = cells[i][j];
        if (cell != null && !first.resembles(cell)) {
          return false;
        }
      }
    }
    return MapPoint.agree(corners(block));
  }

  private int[] cuts(int low, int high) {
    int unit = high - low > stride ? stride : 1;
    return high - low == 1
        ? new int[] {low, high}
        : new int[] {low, low + (high - low) / unit / 2 * unit, high};
  }

  private void split(Block block, List<Block> parts, Map<Integer, Job> jobs) {
    int[] is = cuts(block.left(), block.right());
    int[] js = cuts(block.bottom(), block.top());
    List<MapPoint> near = corners(block);
    for (int a = 0; a < is.length; a++) {
      for (int b = 0; b < js.length; b++) {
        if (cells[is[a]][js[b]] == null) {
          jobs.putIfAbsent(is[a] * xs.length + js[b], new Job(is[a], js[b], near));
        }
        if (a > 0 && b > 0) {
          parts.add(new Block(is[a - 1], is[a], js[b - 1], js[b]));
        }
      }
    }
  }

  MapPoint cell(int i, int j) {
    return Objects.requireNonNull(cells[i][j]);
  }

  /** The cells of the grid around a pair of values, two deep. */
  List<MapPoint> around(double atX, double atY) {
    List<MapPoint> near = new ArrayList<>();
    for (int i : nearest(xs, atX)) {
      for (int j : nearest(ys, atY)) {
        near.add(cell(i, j));
      }
    }
    return near;
  }

  private static List<Integer> nearest(double[] line, double value) {
    return IntStream.range(0, line.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> Math.abs(line[k] - value)))
        .limit(4)
        .toList();
  }

  /** How many of the points that were asked for had an analysis of their own. */
  int computed() {
    return computed;
  }
}
