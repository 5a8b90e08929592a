package org.forager.ui.charts.internal;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.forager.charts.PlotArea;
import org.forager.ui.charts.Look;

/** The current values on a chart: a ring, or a line if one of them is NaN. */
public record ValueMark(double x, double y) {
  public static final ValueMark NONE = new ValueMark(Double.NaN, Double.NaN);

  private static final int RADIUS = 8;

  public void paint(GC gc, PlotArea frame, Look look) {
    int width = (int) frame.box().width();
    int height = (int) frame.box().height();
    int across = (int) Math.round(Math.clamp(frame.across(x), -2 * RADIUS, width + 2 * RADIUS));
    int down = (int) Math.round(Math.clamp(frame.down(y), -2 * RADIUS, height + 2 * RADIUS));
    boolean hasX = !Double.isNaN(x);
    boolean hasY = !Double.isNaN(y);
    gc.setForeground(look.changed());
    gc.setLineAttributes(new LineAttributes(hasX && hasY ? 2 : 1));
    if (hasX && hasY) {
      gc.drawOval(across - RADIUS, down - RADIUS, 2 * RADIUS, 2 * RADIUS);
    } else if (hasX) {
      gc.drawLine(across, 0, across, height);
    } else if (hasY) {
      gc.drawLine(0, down, width, down);
    }
  }
}
