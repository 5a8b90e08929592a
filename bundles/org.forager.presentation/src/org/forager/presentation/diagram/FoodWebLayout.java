package org.forager.presentation.diagram;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.forager.charts.Captions;

/** Places a web with ELK's layered algorithm, food below those who eat it. */
final class FoodWebLayout {
  /** The course of an arrow from its tail to its head, and the room for its label. */
  record Route(List<Point2D> points, Rectangle2D label) {}

  final Map<String, Rectangle2D> boxes = new HashMap<>();
  final List<Route> routes = new ArrayList<>();
  final double width;
  final double height;

  /** The neatest layout of a large web would take many seconds. */
  private final boolean crowded;

  private final ElkNode root = ElkGraphUtil.createGraph();
  private final Map<String, ElkNode> nodes = new HashMap<>();
  private final Map<String, Integer> order = new HashMap<>();

  static {
    // Under OSGi, ELK cannot find its algorithms by itself.
    LayoutMetaDataService.getInstance()
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
  }

  /**
   * With {@code valued}, labels have room for a flow's size, so that they need not move with it.
   */
  FoodWebLayout(FoodWeb web, boolean valued) {
    crowded = web.arrows.size() > 60;
    configure(root, 12);
    boolean nested = web.nodes.values().stream().anyMatch(node -> node.kind() == NodeKind.LEVEL);
    if (nested) {
      root.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
    }
    web.nodes.values().forEach(node -> add(web, node));
    List<ElkEdge> edges = web.arrows.stream().map(arrow -> add(web, arrow, valued)).toList();
    synchronized (LayeredLayoutProvider.class) {
      new LayeredLayoutProvider().layout(root, new BasicProgressMonitor());
    }
    nodes.forEach((id, node) -> boxes.put(id, bounds(node, node.getParent())));
    for (int i = 0; i < edges.size(); i++) {
      ElkEdge edge = edges.get(i);
      List<Point2D> points = new ArrayList<>();
      for (KVector point : ElkUtil.createVectorChain(edge.getSections().getFirst())) {
        ElkUtil.toAbsolute(point, edge.getContainingNode());
        points.add(new Point2D.Double(point.x, point.y));
      }
      routes.add(
          new Route(
              runsBack(web, web.arrows.get(i)) ? points.reversed() : points,
              edge.getLabels().isEmpty()
                  ? new Rectangle2D.Double()
                  : bounds(edge.getLabels().getFirst(), edge.getContainingNode())));
    }
    width = root.getWidth();
    height = root.getHeight();
  }

  private void configure(ElkNode graph, double top) {
    graph.setProperty(LayeredOptions.DIRECTION, Direction.UP);
    graph.setProperty(LayeredOptions.PADDING, new ElkPadding(top, 16, 16, 16));
    if (crowded) {
      graph.setProperty(LayeredOptions.THOROUGHNESS, 1);
    } else {
      graph.setProperty(
          LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
    }
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 26.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 16.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 16.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 12.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 14.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 16.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_LABEL, 6.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 22.0);
  }

  private void add(FoodWeb web, WebNode node) {
    ElkNode box = ElkGraphUtil.createNode(nodes.getOrDefault(node.parent(), root));
    long in = web.arrows.stream().filter(arrow -> arrow.to().equals(node.id())).count();
    long out = web.arrows.stream().filter(arrow -> arrow.from().equals(node.id())).count();
    double words =
        Math.max(
            Captions.width(node.title(), FoodWebDiagram.LARGE),
            Captions.width(node.detail(), FoodWebDiagram.SMALL));
    if (node.kind() == NodeKind.OUTSIDE) {
      box.setDimensions(12, 12);
    } else {
      box.setDimensions(Math.max(Math.max(84, words + 28), 22 * (in + out)), 42);
    }
    if (node.kind() == NodeKind.LEVEL) {
      ElkNode parent = box.getParent();
      configure(parent, 34);
      if (web.node(node.parent()).kind() == NodeKind.CONSUMER) {
        parent.setProperty(LayeredOptions.PADDING, new ElkPadding(34, 16, 34, 16));
      }
      parent.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
      WebNode whole = web.node(node.parent());
      box.setWidth(
          Math.max(
              box.getWidth(),
              Captions.width(whole.title() + "  " + whole.detail(), FoodWebDiagram.LARGE)));
    }
    nodes.put(node.id(), box);
    order.put(node.id(), order.size());
  }

  private ElkEdge add(FoodWeb web, WebArrow arrow, boolean valued) {
    boolean back = runsBack(web, arrow);
    ElkEdge edge =
        ElkGraphUtil.createSimpleEdge(
            nodes.get(back ? arrow.to() : arrow.from()),
            nodes.get(back ? arrow.from() : arrow.to()));
    edge.setProperty(LayeredOptions.PRIORITY_DIRECTION, arrow.dashed() ? 0 : 10);
    boolean open =
        Stream.of(arrow.from(), arrow.to()).anyMatch(id -> web.node(id).kind() == NodeKind.OUTSIDE);
    edge.setProperty(LayeredOptions.PRIORITY_SHORTNESS, open ? 20 : 1);
    edge.setProperty(LayeredOptions.PRIORITY_STRAIGHTNESS, open ? 20 : 1);
    if (!arrow.label().isEmpty()) {
      boolean number = valued && arrow.rate() != null;
      double room =
          number
              ? Captions.width(FoodWebDiagram.amount(-8.88e-18, arrow.unit()), FoodWebDiagram.SMALL)
              : 0;
      ElkGraphUtil.createLabel(arrow.label(), edge)
          .setDimensions(
              Math.max(room, Captions.width(arrow.label(), FoodWebDiagram.SMALL)) + 2,
              number ? 28 : 14);
    }
    return edge;
  }

  /** Levels keep the order of the text, so an arrow to an earlier one is laid out reversed. */
  private boolean runsBack(FoodWeb web, WebArrow arrow) {
    String parent = web.node(arrow.from()).parent();
    return !parent.isEmpty()
        && parent.equals(web.node(arrow.to()).parent())
        && order.getOrDefault(arrow.from(), 0) > order.getOrDefault(arrow.to(), 0);
  }

  private static Rectangle2D bounds(ElkShape shape, ElkNode within) {
    KVector corner = ElkUtil.toAbsolute(new KVector(shape.getX(), shape.getY()), within);
    return new Rectangle2D.Double(corner.x, corner.y, shape.getWidth(), shape.getHeight());
  }
}
