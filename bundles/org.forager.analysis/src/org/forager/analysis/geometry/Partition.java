package org.forager.analysis.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The regions of a grid of labels, by marching squares. Neighbouring regions share their boundary
 * points, so they meet without gaps.
 */
public final class Partition {
  /** Places the boundary between two neighbouring grid points with different labels. */
  @FunctionalInterface
  public interface Crossing {
    /** The share of the way from (i, j) to (k, l); NaN leaves a gap in the boundary. */
    double share(int i, int j, int k, int l);
  }

  /** Where a label begins, as a share of the way between two grid points. */
  public record Step(double share, int label) {}

  /** Like a {@link Crossing}, but it can tell of bands that are too thin to touch either point. */
  @FunctionalInterface
  public interface Passage {
    /** The changes of label from (i, j) to (k, l), in order; the last is to the label there. */
    List<Step> steps(int i, int j, int k, int l);
  }

  /** Finds the label at any point, on the grid or off it. */
  @FunctionalInterface
  public interface Probe {
    int label(double x, double y);
  }

  /** A curve between the regions of two labels, of which {@code a} is the lower. */
  public record Boundary(int a, int b, Curve curve) {}

  private static final int OUTSIDE = Integer.MIN_VALUE;

  /** A point, compared by identity. */
  private static final class Node {
    final double x;
    final double y;

    Node(double x, double y) {
      this.x = x;
      this.y = y;
    }
  }

  private record Segment(Node from, Node to, int a, int b) {}

  /** A change of label on the way along a grid line. */
  private record Cut(Node node, int before, int after) {}

  private final double[] xs;
  private final double[] ys;
  private final int[][] labels;
  private final Passage passage;
  private final Probe probe;
  private final Map<Long, List<Cut>> edges = new HashMap<>();
  private final Map<Long, Node> nodes = new HashMap<>();
  private final List<Segment> segments = new ArrayList<>();

  private Partition(double[] xs, double[] ys, int[][] labels, Passage passage, Probe probe) {
    this.probe = probe;
    this.xs = xs;
    this.ys = ys;
    this.labels = labels;
    this.passage = passage;
  }

  /** Traces {@code labels[i][j]}, the label at ({@code xs[i]}, {@code ys[j]}). */
  public static Partition of(double[] xs, double[] ys, int[][] labels, Crossing crossing) {
    return withBands(
        xs,
        ys,
        labels,
        (i, j, k, l) -> List.of(new Step(crossing.share(i, j, k, l), labels[k][l])));
  }

  /** As {@link #of}; a band stays in one piece where it slips between the grid points. */
  public static Partition withBands(double[] xs, double[] ys, int[][] labels, Passage passage) {
    return traced(
        xs,
        ys,
        labels,
        (i, j, k, l) -> labels[i][j] == labels[k][l] ? List.of() : passage.steps(i, j, k, l),
        (x, y) -> OUTSIDE);
  }

  /**
   * As {@link #withBands}, and looks between the grid points for where a thin band goes on, until
   * it has made about {@code mostProbes} probes.
   */
  public static Partition following(
      double[] xs, double[] ys, int[][] labels, Passage passage, Probe probe, int mostProbes) {
    return traced(
        xs, ys, labels, new ThinBands(xs, ys, labels, passage, probe, mostProbes)::steps, probe);
  }

  /** Here the passage is asked about every grid line, also between equal labels. */
  private static Partition traced(
      double[] xs, double[] ys, int[][] labels, Passage passage, Probe probe) {
    Partition partition = new Partition(xs, ys, labels, passage, probe);
    for (int i = 0; i + 1 < xs.length; i++) {
      for (int j = 0; j + 1 < ys.length; j++) {
        partition.cell(i, j);
      }
      partition.border(i, 0, i + 1, 0);
      partition.border(i, ys.length - 1, i + 1, ys.length - 1);
    }
    for (int j = 0; j + 1 < ys.length; j++) {
      partition.border(0, j, 0, j + 1);
      partition.border(xs.length - 1, j, xs.length - 1, j + 1);
    }
    return partition;
  }

  private Node corner(int i, int j) {
    return nodes.computeIfAbsent((long) i * ys.length + j, key -> new Node(xs[i], ys[j]));
  }

  private List<Cut> edge(int i, int j, int k, int l) {
    if (k < i || l < j) {
      return edge(k, l, i, j).reversed().stream()
          .map(cut -> new Cut(cut.node, cut.after, cut.before))
          .toList();
    }
    if (labels[i][j] == labels[k][l] && passage.steps(i, j, k, l).isEmpty()) {
      return List.of();
    }
    return edges.computeIfAbsent(
        2L * (i * ys.length + j) + (k - i),
        key -> {
          List<Cut> cuts = new ArrayList<>();
          for (Step step : passage.steps(i, j, k, l)) {
            Node node =
                new Node(
                    xs[i] + step.share * (xs[k] - xs[i]), ys[j] + step.share * (ys[l] - ys[j]));
            cuts.add(
                new Cut(node, cuts.isEmpty() ? labels[i][j] : cuts.getLast().after, step.label));
          }
          return cuts;
        });
  }

  private void add(Node from, Node to, int a, int b) {
    if (!Double.isNaN(from.x + to.x)) {
      segments.add(new Segment(from, to, Math.min(a, b), Math.max(a, b)));
    }
  }

  private void border(int i, int j, int k, int l) {
    Node from = corner(i, j);
    for (Cut cut : edge(i, j, k, l)) {
      add(from, cut.node, OUTSIDE, cut.before);
      from = cut.node;
    }
    add(from, corner(k, l), OUTSIDE, labels[k][l]);
  }

  private void cell(int i, int j) {
    int[] is = {i, i + 1, i + 1, i, i};
    int[] js = {j, j, j + 1, j + 1, j};
    List<Cut> cuts = new ArrayList<>();
    List<Cut> band = List.of();
    for (int side = 0; side < 4; side++) {
      List<Cut> own = edge(is[side], js[side], is[side + 1], js[side + 1]);
      cuts.addAll(own);
      band = own.size() == 2 ? own : band;
    }
    if (cuts.size() == 4 && closes(cuts, 0) && closes(cuts, 1) && closes(cuts, 2)) {
      // Either pairing fits the corners; the shorter is the one that two passing curves make.
      double straight = length(cuts, 0, 1) + length(cuts, 2, 3);
      Collections.rotate(cuts, straight <= length(cuts, 1, 2) + length(cuts, 3, 0) ? 0 : 1);
      // But it must not sever a band that crosses a side, or that fills the middle.
      Node middle = middle(cuts);
      boolean severs =
          band.isEmpty()
              ? probe.label(middle.x, middle.y) == cuts.getFirst().after
              : cuts.indexOf(band.getFirst()) % 2 == 0;
      Collections.rotate(cuts, severs ? 1 : 0);
    }
    for (int k = 0; k < cuts.size(); k++) {
      if (closes(cuts, k)) {
        Cut first = cuts.remove(k);
        add(first.node, cuts.remove(k % cuts.size()).node, first.before, first.after);
        k = -1;
      }
    }
    if (!cuts.isEmpty()) {
      Node centre = middle(cuts);
      cuts.forEach(cut -> add(cut.node, centre, cut.before, cut.after));
    }
  }

  private static Node middle(List<Cut> cuts) {
    return new Node(
        cuts.stream().mapToDouble(cut -> cut.node.x).average().orElseThrow(),
        cuts.stream().mapToDouble(cut -> cut.node.y).average().orElseThrow());
  }

  /** Whether the next cut round a cell leads back to the label that this one left. */
  private static boolean closes(List<Cut> cuts, int k) {
    return cuts.get(k).before == cuts.get((k + 1) % cuts.size()).after;
  }

  private double length(List<Cut> cuts, int a, int b) {
    Node from = cuts.get(a).node;
    Node to = cuts.get(b).node;
    return Math.hypot((from.x - to.x) / (xs[1] - xs[0]), (from.y - to.y) / (ys[1] - ys[0]));
  }

  /** The curves between regions, without the frame. */
  public List<Boundary> boundaries() {
    Map<List<Integer>, List<Segment>> pairs = new LinkedHashMap<>();
    for (Segment segment : segments) {
      if (segment.a != OUTSIDE) {
        pairs.computeIfAbsent(List.of(segment.a, segment.b), key -> new ArrayList<>()).add(segment);
      }
    }
    List<Boundary> boundaries = new ArrayList<>();
    pairs.forEach(
        (pair, own) ->
            chain(own)
                .forEach(curve -> boundaries.add(new Boundary(pair.get(0), pair.get(1), curve))));
    return boundaries;
  }

  /** The closed outlines of a label's regions; an outline within another is a hole. */
  public Curve outline(int label) {
    return Curve.join(chain(segments.stream().filter(s -> s.a == label || s.b == label).toList()));
  }

  private static List<Curve> chain(List<Segment> pieces) {
    Map<Node, Deque<Node>> links = new LinkedHashMap<>();
    for (Segment piece : pieces) {
      links.computeIfAbsent(piece.from, key -> new ArrayDeque<>()).add(piece.to);
      links.computeIfAbsent(piece.to, key -> new ArrayDeque<>()).add(piece.from);
    }
    List<Curve> curves = new ArrayList<>();
    for (boolean fromEnds : new boolean[] {true, false}) {
      links.forEach(
          (start, open) -> {
            while (fromEnds ? open.size() % 2 == 1 : !open.isEmpty()) {
              curves.add(walk(start, links));
            }
          });
    }
    return curves;
  }

  private static Curve walk(Node start, Map<Node, Deque<Node>> links) {
    List<Node> path = new ArrayList<>(List.of(start));
    Deque<Node> open = Objects.requireNonNull(links.get(start));
    while (!open.isEmpty()) {
      Node next = open.pop();
      open = Objects.requireNonNull(links.get(next));
      open.remove(path.getLast());
      path.add(next);
    }
    return new Curve(
        path.stream().mapToDouble(node -> node.x).toArray(),
        path.stream().mapToDouble(node -> node.y).toArray());
  }

  /**
   * Where a label's name fits best: x, y, and the room above and below as a share of the height.
   * The room to either side is three times that.
   */
  public double[] centre(int label) {
    int nx = xs.length;
    int ny = ys.length;
    double across = 1.0 / (3 * nx);
    double up = 1.0 / ny;
    double diagonal = Math.hypot(across, up);
    double[][] room = new double[nx + 2][ny + 2];
    double[] moments = new double[3];
    for (int i = 1; i <= nx; i++) {
      for (int j = 1; j <= ny; j++) {
        double corners = Math.min(room[i - 1][j - 1], room[i - 1][j + 1]) + diagonal;
        double sides = Math.min(room[i - 1][j] + across, room[i][j - 1] + up);
        if (labels[i - 1][j - 1] == label) {
          room[i][j] = Math.min(corners, sides);
          moments[0]++;
          moments[1] += i;
          moments[2] += j;
        }
      }
    }
    double[] best = {xs[0], ys[0], 0};
    for (int i = nx; i >= 1; i--) {
      for (int j = ny; j >= 1; j--) {
        double corners = Math.min(room[i + 1][j - 1], room[i + 1][j + 1]) + diagonal;
        double sides = Math.min(room[i + 1][j] + across, room[i][j + 1] + up);
        room[i][j] = Math.min(room[i][j], Math.min(corners, sides));
        double right = (i - moments[1] / moments[0]) / nx;
        double above = (j - moments[2] / moments[0]) / ny;
        double central = 1 - 0.2 * Math.sqrt(right * right + above * above);
        if (room[i][j] * central > best[2]) {
          best = new double[] {xs[i - 1], ys[j - 1], room[i][j] * central};
        }
      }
    }
    return best;
  }
}
