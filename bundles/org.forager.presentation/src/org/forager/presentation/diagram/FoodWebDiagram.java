package org.forager.presentation.diagram;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.charts.Captions;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.model.Model;
import org.forager.core.result.Palette;
import org.forager.core.system.Symbol;
import org.forager.presentation.diagram.FoodWebLayout.Route;
import org.jspecify.annotations.Nullable;

/** A model's resources, consumers and processes, laid out. It is immutable. */
public final class FoodWebDiagram {
  static final double LARGE = 14;
  static final double SMALL = 11;
  private static final int MOST_PARTS = 600;
  private static final double WIDEST = 8;

  private final String title;
  private final FoodWeb web;
  private final FoodWebLayout layout;
  private final Map<String, Integer> colours = new HashMap<>();

  /**
   * Lays a model out; if {@code valued}, with room for the sizes of its flows.
   *
   * @throws ForagerException if it has too many parts to be read
   */
  public FoodWebDiagram(Model model, boolean valued) {
    Symbol symbol = model.system().symbol();
    title = "Diagram of " + symbol.name();
    web = new FoodWeb(model.system());
    int parts = Math.max(web.nodes.size(), web.arrows.size());
    if (parts > MOST_PARTS) {
      throw ForagerException.model(
          "too-large",
          "The diagram would have "
              + parts
              + " arrows or boxes, and at most "
              + MOST_PARTS
              + " are drawn. Variables over a set share one box.",
          symbol.place());
    }
    layout = new FoodWebLayout(web, valued);
    Map<String, Integer> palette = Palette.of(model);
    // The cells of an axis would use up the palette, so boxes over one are numbered by name.
    boolean cells = model.system().sets().stream().anyMatch(set -> set.grid() != null);
    palette.forEach(
        (column, colour) -> {
          String name = column.replaceFirst("\\[.*", "");
          colours.putIfAbsent(column, colour);
          colours.putIfAbsent(
              name,
              cells
                  ? (int) web.nodes.keySet().stream().filter(colours::containsKey).count()
                  : colour);
        });
  }

  public String title() {
    return title;
  }

  public double width() {
    return Math.max(1, layout.width);
  }

  public double height() {
    return Math.max(1, layout.height);
  }

  FoodWeb web() {
    return web;
  }

  /** Draws it, and picks out the parts whose places are {@code marked}. */
  public void draw(DiagramCanvas pen, @Nullable FlowSizes flows, Predicate<Place> marked) {
    Set<String> parents =
        web.nodes.values().stream().map(WebNode::parent).collect(Collectors.toSet());
    for (WebNode node : web.nodes.values()) {
      draw(pen, node, parents.contains(node.id()), marked.test(node.place()));
    }
    for (int i = 0; i < web.arrows.size(); i++) {
      WebArrow arrow = web.arrows.get(i);
      Route route = layout.routes.get(i);
      double size = flows == null ? Double.NaN : flows.size(i);
      double width =
          flows == null || Double.isNaN(size) ? 1.4 : 0.6 + (WIDEST - 0.6) * flows.share(i);
      int colour =
          colours.getOrDefault(
              web.nodes.containsKey(arrow.tint())
                      && web.node(web.whole(arrow.tint())).kind() == NodeKind.CONSUMER
                  ? web.whole(arrow.tint())
                  : arrow.tint(),
              Palette.GREY);
      Rectangle2D label = route.label();
      if (marked.test(arrow.place()) && !label.isEmpty()) {
        pen.fill(rounded(label, 3, 6), colour, 0.25);
      }
      // A renewal below 0 takes away, so its arrow turns round.
      drawArrow(
          pen,
          size < 0 ? route.points().reversed() : route.points(),
          colour,
          width,
          arrow.dashed());
      if (!label.isEmpty()) {
        write(pen, arrow.label(), route, 7, false);
        if (flows != null && arrow.rate() != null) {
          write(pen, amount(Math.abs(size), arrow.unit()), route, 21, true);
        }
      }
    }
  }

  /** The source of what is drawn at a point. */
  public Optional<Place> placeAt(double x, double y) {
    for (int i = 0; i < web.arrows.size(); i++) {
      List<Point2D> points = layout.routes.get(i).points();
      boolean hit = layout.routes.get(i).label().contains(x, y);
      for (int k = 1; k < points.size(); k++) {
        hit |= new Line2D.Double(points.get(k - 1), points.get(k)).ptSegDist(x, y) < 5;
      }
      if (hit) {
        return Optional.of(web.arrows.get(i).place());
      }
    }
    return List.copyOf(web.nodes.values()).reversed().stream()
        .filter(node -> box(node).contains(x, y))
        .map(WebNode::place)
        .findFirst();
  }

  /** The places of all its parts. */
  public List<Place> places() {
    return Stream.concat(
            web.nodes.values().stream().map(WebNode::place),
            web.arrows.stream().map(WebArrow::place))
        .toList();
  }

  static String amount(double size, String unit) {
    return (Numbers.rounded(size, 3) + " " + Captions.unit(unit)).strip();
  }

  /** Sets a line of a label against the side of its room that its arrow runs along. */
  private static void write(
      DiagramCanvas pen, String words, Route route, double down, boolean muted) {
    Rectangle2D room = route.label();
    double half = Captions.width(words, SMALL) / 2;
    boolean left =
        distance(route, room.getMinX(), room.getCenterY())
            <= distance(route, room.getMaxX(), room.getCenterY());
    pen.write(
        words,
        left ? room.getMinX() + half + 1 : room.getMaxX() - half - 1,
        room.getY() + down,
        SMALL,
        muted);
  }

  private static double distance(Route route, double x, double y) {
    List<Point2D> points = route.points();
    return IntStream.range(1, points.size())
        .mapToDouble(k -> new Line2D.Double(points.get(k - 1), points.get(k)).ptSegDist(x, y))
        .min()
        .orElse(0);
  }

  private Rectangle2D box(WebNode node) {
    return Objects.requireNonNull(layout.boxes.get(node.id()));
  }

  private void draw(DiagramCanvas pen, WebNode node, boolean holdsLevels, boolean marked) {
    Rectangle2D box = box(node);
    if (node.kind() == NodeKind.OUTSIDE) {
      pen.stroke(
          new Ellipse2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight()),
          Palette.GREY,
          1.2,
          false);
      return;
    }
    int colour = colours.getOrDefault(web.whole(node.id()), Palette.GREY);
    double round = node.kind() == NodeKind.CONSUMER ? 26 : holdsLevels ? 12 : 6;
    for (int behind = node.many() ? 1 : 0; behind >= 0; behind--) {
      Shape outline =
          rounded(
              new Rectangle2D.Double(
                  box.getX() + 4 * behind,
                  box.getY() - 4 * behind,
                  box.getWidth(),
                  box.getHeight()),
              0,
              round);
      pen.fill(outline, colour, holdsLevels ? 0.05 : marked ? 0.34 : 0.16);
      pen.stroke(
          outline, colour, marked ? 3 : holdsLevels ? 1 : 1.5, node.kind() == NodeKind.EVENT);
    }
    if (holdsLevels) {
      double name = Captions.width(node.title(), LARGE);
      double detail = Captions.width(node.detail(), SMALL);
      double left = box.getX() + 12;
      pen.write(node.title(), left + name / 2, box.getMaxY() - 16, LARGE, false);
      pen.write(node.detail(), left + name + 6 + detail / 2, box.getMaxY() - 15, SMALL, true);
    } else if (node.detail().isEmpty()) {
      pen.write(node.title(), box.getCenterX(), box.getCenterY(), LARGE, false);
    } else {
      pen.write(node.title(), box.getCenterX(), box.getCenterY() - 7, LARGE, false);
      pen.write(node.detail(), box.getCenterX(), box.getCenterY() + 10, SMALL, true);
    }
  }

  private static Shape rounded(Rectangle2D box, double margin, double round) {
    return new RoundRectangle2D.Double(
        box.getX() - margin,
        box.getY() - margin,
        box.getWidth() + 2 * margin,
        box.getHeight() + 2 * margin,
        round,
        round);
  }

  private static void drawArrow(
      DiagramCanvas pen, List<Point2D> points, int colour, double width, boolean dashed) {
    Point2D tip = points.getLast();
    Point2D last = points.get(points.size() - 2);
    double length = Math.min(8 + 0.6 * width, tip.distance(last));
    Point2D base = towards(tip, last, length);
    Path2D line = new Path2D.Double();
    line.moveTo(points.getFirst().getX(), points.getFirst().getY());
    for (int k = 1; k + 1 < points.size(); k++) {
      Point2D corner = points.get(k);
      Point2D before = points.get(k - 1);
      Point2D after = k + 2 == points.size() ? base : points.get(k + 1);
      Point2D in = towards(corner, before, Math.min(8, corner.distance(before) / 2));
      Point2D out = towards(corner, after, Math.min(8, corner.distance(after) / 2));
      line.lineTo(in.getX(), in.getY());
      line.quadTo(corner.getX(), corner.getY(), out.getX(), out.getY());
    }
    line.lineTo(base.getX(), base.getY());
    pen.stroke(line, colour, width, dashed);
    double spread = (3.5 + 0.65 * width) / Math.max(length, 1e-9);
    double dx = (tip.getY() - base.getY()) * spread;
    double dy = (base.getX() - tip.getX()) * spread;
    Path2D head = new Path2D.Double();
    head.moveTo(tip.getX(), tip.getY());
    head.lineTo(base.getX() + dx, base.getY() + dy);
    head.lineTo(base.getX() - dx, base.getY() - dy);
    head.closePath();
    pen.fill(head, colour, 1);
  }

  private static Point2D towards(Point2D from, Point2D to, double length) {
    double share = length / Math.max(from.distance(to), 1e-9);
    return new Point2D.Double(
        from.getX() + share * (to.getX() - from.getX()),
        from.getY() + share * (to.getY() - from.getY()));
  }
}
