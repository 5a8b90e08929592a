package org.forager.ui.charts.internal;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.forager.charts.Captions;
import org.forager.core.result.Layer;
import org.forager.ui.charts.Look;

/** The names of a chart's series in wrapping rows. A click switches one on or off. */
public final class Legend extends Canvas {
  private static final int SWATCH = 20;
  private static final int GAP = 12;
  private static final int MOST_ROWS = 3;

  private final Set<String> hidden;
  private final Set<String> pale = new HashSet<>();
  private final Map<String, Layer> entries = new LinkedHashMap<>();
  private final Map<String, Rectangle> places = new LinkedHashMap<>();

  /** {@code click} gets the name, and whether a modifier key asks for that series alone. */
  public Legend(Composite parent, Set<String> hidden, BiConsumer<String, Boolean> click) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    this.hidden = hidden;
    Look.unstyled(this);
    setCursor(getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    setToolTipText("Click to hide or show a series; Shift+click to show it alone");
    addPaintListener(event -> paint(event.gc));
    addListener(
        SWT.MouseDown,
        event ->
            places.entrySet().stream()
                .filter(place -> event.button == 1 && place.getValue().contains(event.x, event.y))
                .findFirst()
                .ifPresent(
                    place -> click.accept(place.getKey(), (event.stateMask & SWT.SHIFT) != 0)));
  }

  /** A pinned series gets a pale entry only if no present one has its name. */
  public void show(List<Layer> layers, List<Layer> pinned) {
    List<String> before = names();
    entries.clear();
    layers.stream()
        .filter(layer -> !layer.name().isEmpty())
        .forEach(layer -> entries.putIfAbsent(layer.name(), layer));
    pale.clear();
    for (Layer layer : pinned) {
      if (!layer.name().isEmpty() && entries.putIfAbsent(layer.name(), layer) == null) {
        pale.add(layer.name());
      }
    }
    if (!before.equals(names())) {
      requestLayout();
    }
    redraw();
  }

  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    GC gc = new GC(this);
    int width = widthHint == SWT.DEFAULT ? 400 : widthHint;
    int height = arrange(gc, width);
    gc.dispose();
    return new Point(width, height);
  }

  private int arrange(GC gc, int width) {
    int row = gc.getFontMetrics().getHeight() + 3;
    places.clear();
    int x = GAP;
    int line = 0;
    for (String name : entries.keySet()) {
      int needed = SWATCH + 5 + gc.stringExtent(Captions.name(name)).x;
      int reserved = line == MOST_ROWS - 1 ? gc.stringExtent(more()).x + GAP : 0;
      if (x > GAP && x + needed > width - reserved) {
        if (line == MOST_ROWS - 1) {
          break;
        }
        line++;
        x = GAP;
      }
      places.put(name, new Rectangle(x, line * row + 2, needed, row));
      x += needed + GAP;
    }
    return entries.isEmpty() ? 1 : (line + 1) * row + 4;
  }

  private String more() {
    return "+" + (entries.size() - places.size()) + " more";
  }

  private void paint(GC gc) {
    Look look = Look.of(getParent());
    gc.setBackground(look.paper());
    gc.fillRectangle(getClientArea());
    arrange(gc, getSize().x);
    Rectangle last = new Rectangle(0, 0, 0, 0);
    for (Map.Entry<String, Rectangle> entry : places.entrySet()) {
      last = entry.getValue();
      boolean off = hidden.contains(entry.getKey());
      Layer sample = sample(Objects.requireNonNull(entries.get(entry.getKey())), last);
      Point size = getSize();
      Frame pixels =
          new Frame(
              new Stretch(0, size.x - 1.0, false),
              new Stretch(1.0 - size.y, 0, false),
              size.x,
              size.y);
      new LayerPainter(gc, pixels, look, off || pale.contains(entry.getKey())).paint(sample, false);
      gc.setForeground(off || pale.contains(entry.getKey()) ? look.muted() : look.ink());
      gc.drawString(Captions.name(entry.getKey()), last.x + SWATCH + 5, last.y + 1, true);
      if (off) {
        gc.setLineAttributes(new LineAttributes(1));
        int middle = last.y + last.height / 2;
        gc.drawLine(last.x + SWATCH + 5, middle, last.x + last.width, middle);
      }
    }
    if (places.size() < entries.size()) {
      gc.setForeground(look.muted());
      gc.drawString(more(), last.x + last.width + GAP, last.y + 1, true);
    }
  }

  /** A small layer of the same kind, whose coordinates are pixels with y negated. */
  private static Layer sample(Layer layer, Rectangle place) {
    double left = place.x;
    double right = left + SWATCH;
    double middle = -Math.rint(place.y + place.height / 2.0);
    double[] centre = {(left + right) / 2};
    double[] ends = {left, right};
    int colour = layer.colour();
    return switch (layer) {
      case Layer.Line line ->
          new Layer.Line("", colour, line.stroke(), ends, new double[] {middle, middle});
      case Layer.Points points ->
          new Layer.Points("", colour, points.marker(), centre, new double[] {middle});
      case Layer.Bars bars ->
          new Layer.Points("", colour, Layer.Marker.SQUARE, centre, new double[] {middle});
      case Layer.Arrows arrows ->
          new Layer.Arrows(
              "",
              colour,
              new double[] {left},
              new double[] {middle},
              new double[] {SWATCH},
              new double[] {0});
      default ->
          new Layer.Region(
              "",
              colour,
              new double[] {left, right, right, left},
              new double[] {middle - 6, middle - 6, middle + 6, middle + 6});
    };
  }
}
