package org.forager.ui.charts.internal;

import java.util.BitSet;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.forager.core.result.Layer;
import org.forager.ui.charts.Look;

/** Draws every kind of layer onto a plot area. */
public final class LayerPainter {
  private static final int RADIUS = 4;

  private final GC gc;
  private final Frame frame;
  private final Look look;
  private final boolean faded;

  /** With {@code faded}, layers are drawn pale, as for a pinned or a stale run. */
  public LayerPainter(GC gc, Frame frame, Look look, boolean faded) {
    this.gc = gc;
    this.frame = frame;
    this.look = look;
    this.faded = faded;
    gc.setAntialias(SWT.ON);
  }

  /** Draws a layer; {@code ascending} says that it is a line whose x never falls. */
  public void paint(Layer layer, boolean ascending) {
    Color colour = look.colour(layer.colour());
    colour = faded ? Look.blend(colour, look.paper(), 0.58) : colour;
    gc.setForeground(colour);
    gc.setBackground(colour);
    gc.setLineAttributes(new LineAttributes(1.4f, SWT.CAP_FLAT, SWT.JOIN_ROUND));
    switch (layer) {
      case Layer.Line line -> line(line, ascending);
      case Layer.Points points -> points(points);
      case Layer.Arrows arrows -> arrows(arrows);
      case Layer.Bars bars -> bars(bars);
      case Layer.Label label -> label(label);
      case Layer.Region region -> {
        gc.setAlpha(look.dark() ? 95 : 72);
        Areas.region(gc, frame, region);
      }
      case Layer.Band band -> {
        gc.setAlpha(60);
        Areas.band(gc, frame, band);
      }
    }
    gc.setAlpha(255);
  }

  private void line(Layer.Line line, boolean ascending) {
    LineAttributes style =
        new LineAttributes(
            line.stroke() == Layer.Stroke.THIN ? 1 : 2, SWT.CAP_FLAT, SWT.JOIN_BEVEL);
    if (line.stroke() == Layer.Stroke.DASHED || line.stroke() == Layer.Stroke.DOTTED) {
      style.style = SWT.LINE_CUSTOM;
      style.dash = line.stroke() == Layer.Stroke.DASHED ? new float[] {7, 4} : new float[] {2, 3};
    }
    gc.setLineAttributes(style);
    try (Pen pen = new Pen(gc, frame)) {
      if (ascending) {
        try (Straightener straight = new Straightener(pen)) {
          Tracing.series(line.x(), line.y(), frame, straight);
        }
      } else {
        Tracing.curve(line.x(), line.y(), frame, pen);
      }
    }
  }

  private void points(Layer.Points points) {
    int stride = frame.width() + 2 * RADIUS;
    BitSet taken = new BitSet();
    for (int i = 0; i < points.x().length; i++) {
      double across = frame.across(points.x()[i]);
      double down = frame.down(points.y()[i]);
      if (near(across, down)) {
        int x = (int) Math.round(across);
        int y = (int) Math.round(down);
        int pixel = (y + RADIUS) * stride + x + RADIUS;
        if (!taken.get(pixel)) {
          taken.set(pixel);
          marker(points.marker(), x, y);
        }
      }
    }
  }

  private boolean near(double x, double y) {
    return x > -RADIUS && y > -RADIUS && x < frame.width() + 2 && y < frame.height() + 2;
  }

  private void marker(Layer.Marker marker, int x, int y) {
    int r = RADIUS;
    switch (marker) {
      case FILLED -> gc.fillOval(x - r, y - r, 2 * r + 1, 2 * r + 1);
      case DOT -> gc.fillRectangle(x - 1, y - 1, 2, 2);
      case SQUARE -> gc.fillRectangle(x - r, y - r, 2 * r, 2 * r);
      case TRIANGLE -> gc.fillPolygon(new int[] {x, y - r - 1, x + r + 1, y + r, x - r - 1, y + r});
      case DIAMOND ->
          gc.fillPolygon(new int[] {x, y - r - 2, x + r + 2, y, x, y + r + 2, x - r - 2, y});
      case CROSS -> {
        gc.drawLine(x - r, y - r, x + r, y + r);
        gc.drawLine(x - r, y + r, x + r, y - r);
      }
      case OPEN -> {
        gc.setBackground(look.paper());
        gc.fillOval(x - r, y - r, 2 * r, 2 * r);
        gc.drawOval(x - r, y - r, 2 * r, 2 * r);
      }
    }
  }

  private void arrows(Layer.Arrows arrows) {
    try (Pen pen = new Pen(gc, frame)) {
      for (int i = 0; i < arrows.x().length; i++) {
        double fromX = frame.across(arrows.x()[i]);
        double fromY = frame.down(arrows.y()[i]);
        double x = frame.across(arrows.x()[i] + arrows.dx()[i]);
        double y = frame.down(arrows.y()[i] + arrows.dy()[i]);
        double head = Math.min(8, 0.4 * Math.hypot(x - fromX, y - fromY));
        double angle = Math.atan2(y - fromY, x - fromX);
        pen.to(fromX, fromY);
        pen.to(x, y);
        pen.to(Double.NaN, Double.NaN);
        pen.to(x - head * Math.cos(angle - 0.45), y - head * Math.sin(angle - 0.45));
        pen.to(x, y);
        pen.to(x - head * Math.cos(angle + 0.45), y - head * Math.sin(angle + 0.45));
        pen.to(Double.NaN, Double.NaN);
      }
    }
  }

  private void bars(Layer.Bars bars) {
    double ground = frame.y().log() ? frame.height() : frame.down(0);
    for (int i = 0; i < bars.x().length; i++) {
      double left = frame.across(bars.x()[i] - bars.width() / 2);
      double right = frame.across(bars.x()[i] + bars.width() / 2);
      double top = frame.down(bars.y()[i]);
      if (!Double.isNaN(left + right + top)) {
        int x = within(left, frame.width());
        int y = within(Math.min(top, ground), frame.height());
        gc.fillRectangle(
            x,
            y,
            Math.max(1, within(right, frame.width()) - x),
            Math.max(1, within(Math.max(top, ground), frame.height()) - y));
      }
    }
  }

  private static int within(double pixel, int size) {
    return (int) Math.round(Math.clamp(pixel, -2, size + 2));
  }

  private void label(Layer.Label label) {
    double x = frame.across(label.x());
    double y = frame.down(label.y());
    if (near(x, y)) {
      Point size = gc.textExtent(label.text());
      gc.drawText(
          label.text(),
          Math.clamp((int) x - size.x / 2, 0, Math.max(0, frame.width() - size.x)),
          Math.clamp((int) y - size.y / 2, 0, Math.max(0, frame.height() - size.y)),
          true);
    }
  }
}
