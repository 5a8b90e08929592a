package org.forager.ui.charts.internal;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Path;

/**
 * Strokes a line in pixels, clipped to the plot area: native graphics wrap round or stall on the
 * far coordinates that a deep zoom gives.
 */
final class Pen implements Tracing.Sink, AutoCloseable {
  private static final double BORDER = 8;

  /** Stroking takes more than linear time in a path's self-crossings, so long paths are split. */
  private static final int STROKES_A_PATH = 400;

  private final GC gc;
  private final Frame frame;
  private Path path;
  private int strokes;
  private double lastX = Double.NaN;
  private double lastY = Double.NaN;
  private boolean joined;

  Pen(GC gc, Frame frame) {
    this.gc = gc;
    this.frame = frame;
    path = new Path(gc.getDevice());
  }

  @Override
  public void to(double x, double y) {
    double[] cut = clip(lastX, lastY, x, y, frame);
    if (cut.length > 0) {
      if (!joined) {
        path.moveTo((float) cut[0], (float) cut[1]);
      }
      path.lineTo((float) cut[2], (float) cut[3]);
      strokes++;
    }
    joined = cut.length > 0 && Math.abs(cut[2] - x) + Math.abs(cut[3] - y) < 1e-6;
    lastX = x;
    lastY = y;
    if (strokes == STROKES_A_PATH) {
      close();
      path = new Path(gc.getDevice());
      strokes = 0;
      joined = false;
    }
  }

  @Override
  public void column(int x, double top, double bottom) {
    int from = (int) Math.clamp(top - 0.5, -BORDER, frame.height() + BORDER);
    int to = (int) Math.clamp(bottom + 1.5, -BORDER, frame.height() + BORDER);
    gc.fillRectangle(x, from, 2, to - from);
  }

  @Override
  public void close() {
    gc.drawPath(path);
    path.dispose();
  }

  /** The part of a segment near the plot area, by the method of Liang and Barsky; or nothing. */
  static double[] clip(double x0, double y0, double x1, double y1, Frame frame) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    if (!Double.isFinite(dx) || !Double.isFinite(dy)) {
      return new double[0];
    }
    double[] towards = {-dx, dx, -dy, dy};
    double[] room = {
      x0 + BORDER, frame.width() + BORDER - x0, y0 + BORDER, frame.height() + BORDER - y0
    };
    double enter = 0;
    double leave = 1;
    for (int side = 0; side < 4; side++) {
      if (towards[side] < 0) {
        enter = Math.max(enter, room[side] / towards[side]);
      } else if (towards[side] > 0) {
        leave = Math.min(leave, room[side] / towards[side]);
      } else if (room[side] < 0) {
        return new double[0];
      }
    }
    return enter > leave
        ? new double[0]
        : new double[] {x0 + enter * dx, y0 + enter * dy, x0 + leave * dx, y0 + leave * dy};
  }
}
