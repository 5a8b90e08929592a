package org.forager.ui.teaching.views;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.forager.charts.Captions;
import org.forager.core.Place;
import org.forager.presentation.diagram.DiagramBoxes;
import org.forager.presentation.diagram.DiagramCanvas;
import org.forager.presentation.diagram.FlowSizes;
import org.forager.presentation.diagram.FoodWebDiagram;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/** Paints a diagram as large as the window allows, but never too small to read. */
final class DiagramSheet extends Paper {
  private static final String FAMILY = "Arial";

  /** How many pixels to its side an arrow takes the pointer. */
  private static final int ARROW_REACH = 8;

  private @Nullable FoodWebDiagram diagram;
  private @Nullable FlowSizes flows;
  private double scale = 1;
  private double left;
  private double top;
  private Point dragStart = new Point(0, 0);
  private Point dragEnd = dragStart;
  private @Nullable Place dragTarget;

  DiagramSheet(Composite parent, Consumer<Place> reveal) {
    super(parent, reveal);
  }

  void setContent(@Nullable FoodWebDiagram newDiagram, @Nullable FlowSizes newFlows) {
    diagram = newDiagram;
    flows = newFlows;
    arrange();
  }

  @Nullable FoodWebDiagram diagram() {
    return diagram;
  }

  @Nullable FlowSizes flows() {
    return flows;
  }

  @Override
  Point measure(Rectangle window) {
    if (diagram == null) {
      return new Point(0, 0);
    }
    scale =
        zoom()
            * Math.clamp(
                Math.min(window.width / diagram.width(), window.height / diagram.height()),
                0.8,
                1.35);
    left = Math.max(0, window.width - scale * diagram.width()) / 2;
    top = Math.max(0, window.height - scale * diagram.height()) / 2;
    return new Point((int) (scale * diagram.width()), (int) (scale * diagram.height()));
  }

  @Override
  Optional<Place> placeAt(int x, int y) {
    return diagram == null
        ? Optional.empty()
        : diagram.placeAt((x - left) / scale, (y - top) / scale);
  }

  @Override
  List<Place> places() {
    return diagram == null ? List.of() : diagram.places();
  }

  /**
   * The box at the pointer. Arrows end on a box's rim and may cross it, so a little around counts.
   */
  Optional<Place> boxAt(Event event) {
    FoodWebDiagram shown = diagram;
    return IntStream.of(0, -1, 1, -2, 2)
        .mapToObj(step -> placeAt(event.x + origin().x + ARROW_REACH * step, event.y + origin().y))
        .flatMap(Optional::stream)
        .filter(place -> shown != null && DiagramBoxes.isBox(shown, place))
        .findFirst();
  }

  /** Draws an arrow that is being dragged, and picks out where it would end. */
  void showDrag(Point start, Point end, @Nullable Place target) {
    dragStart = start;
    dragEnd = end;
    dragTarget = target;
    redraw();
  }

  /** The middle of what is picked out and in view, or else of the window. */
  Point middleOfMarked() {
    Rectangle window = getClientArea();
    Rectangle found = null;
    for (int y = 0; y < window.height; y += ARROW_REACH) {
      for (int x = 0; x < window.width; x += ARROW_REACH) {
        if (placeAt(x + origin().x, y + origin().y).filter(this::isMarked).isPresent()) {
          Rectangle spot = new Rectangle(x, y, 1, 1);
          found = found == null ? spot : found.union(spot);
        }
      }
    }
    Rectangle area = found == null ? window : found;
    return new Point(area.x + area.width / 2, area.y + area.height / 2);
  }

  @Override
  void paint(GC gc, Look look) {
    if (diagram != null) {
      diagram.draw(
          new ScreenPen(gc, look), flows, place -> isMarked(place) || place.equals(dragTarget));
    }
    if (!dragStart.equals(dragEnd)) {
      gc.setForeground(look.accent());
      gc.setLineAttributes(new LineAttributes(2.5f));
      gc.drawLine(dragStart.x, dragStart.y, dragEnd.x, dragEnd.y);
      double back = Math.atan2(dragStart.y - dragEnd.y, dragStart.x - dragEnd.x);
      for (double side : new double[] {back - 0.45, back + 0.45}) {
        gc.drawLine(
            dragEnd.x,
            dragEnd.y,
            dragEnd.x + (int) (12 * Math.cos(side)),
            dragEnd.y + (int) (12 * Math.sin(side)));
      }
    }
  }

  private final class ScreenPen implements DiagramCanvas {
    private final GC gc;
    private final Look look;
    private final double narrowing;
    private final AffineTransform place =
        new AffineTransform(scale, 0, 0, scale, left - origin().x, top - origin().y);

    ScreenPen(GC gc, Look look) {
      this.gc = gc;
      this.look = look;
      // The layout measured words in Arial; a wider stand-in is set smaller.
      String sample = "eaten by the grazer";
      gc.setFont(font(FAMILY, 40, SWT.NORMAL));
      narrowing = Math.min(1, 1.04 * Captions.width(sample, 40) / gc.stringExtent(sample).x);
    }

    @Override
    public void fill(Shape shape, int colour, double strength) {
      gc.setBackground(Look.blend(look.paper(), look.colour(colour), strength));
      trace(shape, gc::fillPath);
    }

    @Override
    public void stroke(Shape shape, int colour, double width, boolean dashed) {
      LineAttributes line = new LineAttributes((float) (scale * width));
      if (dashed) {
        line.style = SWT.LINE_CUSTOM;
        line.dash = new float[] {4, 3};
      }
      gc.setLineAttributes(line);
      gc.setForeground(look.colour(colour));
      trace(shape, gc::drawPath);
    }

    @Override
    public void write(String words, double x, double y, double size, boolean muted) {
      double across = scale * x + place.getTranslateX();
      double down = scale * y + place.getTranslateY();
      if (down > -40 && down < getClientArea().height + 40) {
        gc.setFont(font(FAMILY, scale * size * narrowing, SWT.NORMAL));
        gc.setForeground(muted ? look.muted() : look.ink());
        Point extent = gc.stringExtent(words);
        gc.drawString(
            words,
            (int) Math.round(across - extent.x / 2.0),
            (int) Math.round(down - extent.y / 2.0),
            true);
      }
    }

    private void trace(Shape shape, Consumer<Path> use) {
      Path path = new Path(getDisplay());
      append(path, shape, place);
      use.accept(path);
      path.dispose();
    }
  }
}
