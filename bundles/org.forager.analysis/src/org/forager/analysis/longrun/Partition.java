package org.forager.analysis.longrun;

import java.util.ArrayDeque;
import java.util.ArrayList;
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

  private final double[] xs;
  private final double[] ys;
  private final int[][] labels;
  private final Crossing crossing;
  private final Map<Long, Node> nodes = new HashMap<>();
  private final List<Segment> segments = new ArrayList<>();

  private Partition(double[] xs, double[] ys, int[][] labels, Crossing crossing) {
    this.xs = xs;
    this.ys = ys;
    this.labels = labels;
    this.crossing = crossing;
  }

  /** Traces {@code labels[i][j]}, the label at ({@code xs[i]}, {@code ys[j]}). */
  public static Partition of(double[] xs, double[] ys, int[][] labels, Crossing crossing) {
    Partition partition = new Partition(xs, ys, labels, crossing);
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
    return nodes.computeIfAbsent(3L * (i * ys.length + j), key -> new Node(xs[i], ys[j]));
  }

  private Node edge(int i, int j, int k, int l) {
    if (k < i || l < j) {
      return edge(k, l, i, j);
    }
    return nodes.computeIfAbsent(
        3L * (i * ys.length + j) + (k > i ? 1 : 2),
        key -> {
          double share = crossing.share(i, j, k, l);
          return new Node(xs[i] + share * (xs[k] - xs[i]), ys[j] + share * (ys[l] - ys[j]));
        });
  }

  private void add(Node from, Node to, int a, int b) {
    if (!Double.isNaN(from.x + to.x)) {
      segments.add(new Segment(from, to, Math.min(a, b), Math.max(a, b)));
    }
  }

  private void border(int i, int j, int k, int l) {
    if (labels[i][j] == labels[k][l]) {
      add(corner(i, j), corner(k, l), OUTSIDE, labels[i][j]);
    } else {
      add(corner(i, j), edge(i, j, k, l), OUTSIDE, labels[i][j]);
      add(edge(i, j, k, l), corner(k, l), OUTSIDE, labels[k][l]);
    }
  }

  private void cell(int i, int j) {
    int own = labels[i][j];
    if (own == labels[i + 1][j] && own == labels[i][j + 1] && own == labels[i + 1][j + 1]) {
      return;
    }
    int[] is = {i, i + 1, i + 1, i, i};
    int[] js = {j, j, j + 1, j + 1, j};
    List<Segment> cuts = new ArrayList<>();
    for (int side = 0; side < 4; side++) {
      int a = labels[is[side]][js[side]];
      int b = labels[is[side + 1]][js[side + 1]];
      if (a != b) {
        Node node = edge(is[side], js[side], is[side + 1], js[side + 1]);
        cuts.add(new Segment(node, node, a, b));
      }
    }
    if (cuts.size() == 2) {
      add(cuts.get(0).from, cuts.get(1).from, cuts.get(0).a, cuts.get(0).b);
    } else if (cuts.size() == 4
        && own == labels[i + 1][j + 1]
        && labels[i + 1][j] == labels[i][j + 1]) {
      // Either pairing fits the corners; the shorter is the one that two passing curves make.
      double straight = length(cuts, 0, 1) + length(cuts, 2, 3);
      int shift = straight <= length(cuts, 1, 2) + length(cuts, 3, 0) ? 0 : 1;
      add(cuts.get(shift).from, cuts.get(shift + 1).from, own, labels[i + 1][j]);
      add(cuts.get(shift + 2).from, cuts.get((shift + 3) % 4).from, own, labels[i + 1][j]);
    } else {
      Node centre =
          new Node(
              cuts.stream().mapToDouble(cut -> cut.from.x).average().orElseThrow(),
              cuts.stream().mapToDouble(cut -> cut.from.y).average().orElseThrow());
      cuts.forEach(cut -> add(cut.from, centre, cut.a, cut.b));
    }
  }

  private double length(List<Segment> cuts, int a, int b) {
    Node from = cuts.get(a).from;
    Node to = cuts.get(b).from;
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
