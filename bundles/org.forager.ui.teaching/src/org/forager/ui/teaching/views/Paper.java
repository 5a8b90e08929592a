package org.forager.ui.teaching.views;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.FontData;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ScrollBar;
import org.forager.core.Place;
import org.forager.presentation.equations.TypesetFormula;
import org.forager.ui.charts.Look;

/**
 * A canvas that scrolls, and zooms with Ctrl and the wheel. Subclasses paint less {@link #origin}.
 */
abstract class Paper extends Canvas {
  private final Map<Integer, Font> fonts = new HashMap<>();
  private double zoom = 1;
  private Predicate<Place> marked = place -> false;

  Paper(Composite parent, Consumer<Place> reveal) {
    super(parent, SWT.H_SCROLL | SWT.V_SCROLL | SWT.DOUBLE_BUFFERED);
    // Hiding a bar resizes the canvas, so this comes before anything listens for that.
    for (ScrollBar bar : List.of(getHorizontalBar(), getVerticalBar())) {
      bar.addListener(SWT.Selection, event -> redraw());
      bar.setVisible(false);
    }
    addListener(
        SWT.Paint,
        event -> {
          Look look = Look.of(getParent());
          event.gc.setBackground(look.paper());
          event.gc.fillRectangle(getClientArea());
          event.gc.setAntialias(SWT.ON);
          event.gc.setFillRule(SWT.FILL_WINDING);
          paint(event.gc, look);
        });
    addListener(SWT.Resize, event -> arrange());
    addListener(SWT.Dispose, event -> fonts.values().forEach(Font::dispose));
    addListener(
        SWT.MouseMove,
        event ->
            setCursor(
                placeAt(event).isPresent() ? getDisplay().getSystemCursor(SWT.CURSOR_HAND) : null));
    addListener(
        SWT.MouseDown,
        event -> {
          if (event.button == 1) {
            placeAt(event).ifPresent(reveal);
          }
        });
    addListener(
        SWT.MouseVerticalWheel,
        event -> {
          if ((event.stateMask & SWT.MOD1) != 0) {
            zoom = Math.clamp(zoom * Math.pow(1.1, Math.signum(event.count)), 0.4, 4);
            event.doit = false;
            arrange();
          }
        });
  }

  /** Lays the content out for a window, and returns the size that it needs. */
  abstract Point measure(Rectangle window);

  abstract void paint(GC gc, Look look);

  /** The source of what lies at a point of the whole content. */
  abstract Optional<Place> placeAt(int x, int y);

  /** The sources of all that is shown. */
  abstract List<Place> places();

  /** Picks out what comes from some places. */
  void mark(Predicate<Place> places) {
    marked = places;
    redraw();
  }

  final boolean isMarked(Place place) {
    return marked.test(place);
  }

  final double zoom() {
    return zoom;
  }

  final Point origin() {
    return new Point(getHorizontalBar().getSelection(), getVerticalBar().getSelection());
  }

  final void arrange() {
    Rectangle window = getClientArea();
    Point needed = measure(window);
    fit(getHorizontalBar(), needed.x, window.width);
    fit(getVerticalBar(), needed.y, window.height);
    redraw();
  }

  /** A font whose letters are about so many points of the canvas high. */
  final Font font(String family, double size, int style) {
    boolean mac = SWT.getPlatform().equals("cocoa");
    int height = (int) Math.max(3, Math.round(mac ? size : 0.75 * size));
    return fonts.computeIfAbsent(
        Objects.hash(family, height, style),
        key -> new Font(getDisplay(), new FontData(family, height, style)));
  }

  /** Paints a formula, whose ems are taken to the canvas by {@code place}. */
  static void fill(GC gc, TypesetFormula formula, AffineTransform place, Color ink) {
    Path path = new Path(gc.getDevice());
    for (TypesetFormula.Mark mark : formula.marks()) {
      AffineTransform both = new AffineTransform(place);
      both.concatenate(mark.place());
      append(path, mark.outline(), both);
    }
    gc.setBackground(ink);
    gc.fillPath(path);
    // Unhinted hairlines would be faint on a coarse screen.
    gc.setForeground(ink);
    gc.setLineAttributes(new LineAttributes(0.18f));
    gc.drawPath(path);
    path.dispose();
  }

  /** Outlines stay sharp at every scale of the screen. */
  static void append(Path path, Shape shape, AffineTransform place) {
    float[] at = new float[6];
    for (PathIterator step = shape.getPathIterator(place); !step.isDone(); step.next()) {
      switch (step.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> path.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> path.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> path.cubicTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        case PathIterator.SEG_QUADTO -> path.quadTo(at[0], at[1], at[2], at[3]);
        default -> path.close();
      }
    }
  }

  final Optional<Place> placeAt(Event event) {
    return placeAt(event.x + origin().x, event.y + origin().y);
  }

  private static void fit(ScrollBar bar, int needed, int room) {
    int thumb = Math.max(1, room);
    bar.setValues(
        Math.clamp(bar.getSelection(), 0, Math.max(0, needed - thumb)),
        0,
        Math.max(needed, thumb),
        thumb,
        24,
        thumb);
    bar.setVisible(needed > room);
  }
}
