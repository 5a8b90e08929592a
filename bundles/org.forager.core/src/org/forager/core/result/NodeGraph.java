package org.forager.core.result;

import java.util.List;

/** Named boxes joined by labelled arrows. Their places are chosen when the graph is drawn. */
public record NodeGraph(List<Node> nodes, List<Edge> edges) implements Chart.Content {
  /**
   * A box.
   *
   * @param detail a second line in smaller type, or nothing
   * @param marked whether it is shaded
   */
  public record Node(String label, String detail, boolean marked) {}

  /** An arrow between the nodes at two positions of the list, in a colour of {@link Palette}. */
  public record Edge(int from, int to, String label, int colour, Layer.Stroke stroke) {}

  public NodeGraph {
    nodes = List.copyOf(nodes);
    edges = List.copyOf(edges);
    for (Edge edge : edges) {
      if (Math.min(edge.from, edge.to) < 0 || Math.max(edge.from, edge.to) >= nodes.size()) {
        throw new IllegalArgumentException(edge + " must join two of " + nodes.size() + " nodes");
      }
    }
  }
}
