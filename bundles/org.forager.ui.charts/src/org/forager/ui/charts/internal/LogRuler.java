package org.forager.ui.charts.internal;

import java.util.List;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.forager.charts.Scale;
import org.forager.charts.Ticks;
import org.forager.ui.charts.Look;

/**
 * Marks round values on a logarithmic axis of under two decades, where SWTChart's evenly spaced
 * ticks would fall on 3.98 and 6.31.
 */
record LogRuler(Scale scale, boolean upright, Look look) {
  private static final int MARK = 5;
  private static final int MOST = 8;

  /** Whether it takes the place of SWTChart's ticks. */
  boolean needed() {
    return scale.log() && !new TickFormat(scale, List.of()).whole();
  }

  /** Draws lines across a plot area of this size. */
  void paintGrid(GC gc, Point size) {
    gc.setForeground(Axes.grid(look));
    for (Ticks.Tick tick : ticks()) {
      int at = pixel(tick.value(), upright ? size.y : size.x);
      if (upright) {
        gc.drawLine(0, at, size.x, at);
      } else {
        gc.drawLine(at, 0, at, size.y);
      }
    }
  }

  /** Draws the axis beside a plot area, leaving out labels that would touch. */
  void paintAxis(GC gc, Rectangle area) {
    TickFormat format = new TickFormat(scale, List.of());
    gc.setForeground(look.muted());
    int edge = upright ? area.x - 1 : area.y + area.height;
    if (upright) {
      gc.drawLine(edge, area.y, edge, area.y + area.height - 1);
    } else {
      gc.drawLine(area.x, edge, area.x + area.width - 1, edge);
    }
    int last = Short.MIN_VALUE;
    for (Ticks.Tick tick : ticks()) {
      String label = tick.label().isEmpty() ? "" : format.plain(tick.value(), 13);
      Point size = gc.stringExtent(label);
      int at =
          upright
              ? area.y + pixel(tick.value(), area.height)
              : area.x + pixel(tick.value(), area.width);
      if (upright) {
        gc.drawLine(edge - MARK, at, edge, at);
      } else {
        gc.drawLine(at, edge, at, edge + MARK);
      }
      if (!label.isEmpty() && Math.abs(at - last) > (upright ? size.y : size.x + 2 * MARK)) {
        last = at;
        gc.drawString(
            label,
            upright ? edge - 2 * MARK - size.x : at - size.x / 2,
            upright ? at - size.y / 2 : edge + 2 * MARK,
            true);
      }
    }
  }

  private List<Ticks.Tick> ticks() {
    return Ticks.of(scale, MOST);
  }

  private int pixel(double value, int length) {
    double share = scale.fraction(value);
    return (int) Math.round((upright ? 1 - share : share) * (length - 1));
  }
}
