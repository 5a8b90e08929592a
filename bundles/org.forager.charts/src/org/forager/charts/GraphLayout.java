package org.forager.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.alg.layered.options.SelfLoopOrderingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Places boxes and labelled arrows from left to right or downward, with ELK's layered algorithm. It
 * keeps room for each label, so none lies under an arrow.
 */
final class GraphLayout {
  /** An arrow between two boxes, by their positions in the list, with the size of its label. */
  record Link(int from, int to, Box label) {}

  /** Beyond this many arrows, the neatest placing would take seconds. */
  private static final int CROWDED = 60;

  /** The length of a box's side that each arrow's head needs. */
  private static final double PORT = 9;

  final List<Box> boxes;
  final List<Box> labels = new ArrayList<>();

  /** The course of each arrow, from its tail to its head. */
  final List<double[]> routes = new ArrayList<>();

  final double width;
  final double height;

  static {
    // Under OSGi, ELK cannot find its algorithms by itself.
    LayoutMetaDataService.getInstance()
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
  }

  /** Only the sizes of the given boxes count. */
  GraphLayout(List<Box> sizes, List<Link> links, boolean downward) {
    ElkNode root = ElkGraphUtil.createGraph();
    root.setProperty(LayeredOptions.DIRECTION, downward ? Direction.DOWN : Direction.RIGHT);
    root.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
    root.setProperty(LayeredOptions.PADDING, new ElkPadding(6));
    root.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 26.0);
    root.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 13.0);
    root.setProperty(LayeredOptions.SPACING_EDGE_LABEL, downward ? 3.0 : 1.0);
    if (links.size() <= CROWDED) {
      root.setProperty(
          LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.LINEAR_SEGMENTS);
    } else {
      root.setProperty(LayeredOptions.THOROUGHNESS, 1);
    }
    List<ElkNode> nodes = sizes.stream().map(size -> ElkGraphUtil.createNode(root)).toList();
    List<ElkEdge> edges = new ArrayList<>();
    for (Link link : links) {
      edges.add(ElkGraphUtil.createSimpleEdge(nodes.get(link.from()), nodes.get(link.to())));
      ElkGraphUtil.createLabel("label", edges.getLast())
          .setDimensions(link.label().width(), link.label().height());
    }
    for (int i = 0; i < nodes.size(); i++) {
      ElkNode node = nodes.get(i);
      int ports = Math.max(node.getIncomingEdges().size(), node.getOutgoingEdges().size());
      node.setProperty(
          LayeredOptions.EDGE_ROUTING_SELF_LOOP_ORDERING, SelfLoopOrderingStrategy.SEQUENCED);
      double side = PORT * (ports + 1);
      node.setDimensions(
          Math.max(sizes.get(i).width(), downward ? side : 0),
          Math.max(sizes.get(i).height(), downward ? 0 : side));
    }
    synchronized (LayeredLayoutProvider.class) {
      new LayeredLayoutProvider().layout(root, new BasicProgressMonitor());
    }
    boxes = nodes.stream().map(GraphLayout::bounds).toList();
    for (ElkEdge edge : edges) {
      labels.add(bounds(edge.getLabels().getFirst()));
      routes.add(
          ElkUtil.createVectorChain(edge.getSections().getFirst()).stream()
              .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
              .toArray());
    }
    width = root.getWidth();
    height = root.getHeight();
  }

  private static Box bounds(ElkShape shape) {
    return new Box(
        shape.getX(),
        shape.getY(),
        shape.getX() + shape.getWidth(),
        shape.getY() + shape.getHeight());
  }
}
