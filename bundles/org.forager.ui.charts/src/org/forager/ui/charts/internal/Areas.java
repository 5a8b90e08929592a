package org.forager.ui.charts.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Path;
import org.forager.core.result.Layer;

/** Fills regions and bands. */
final class Areas {
  private static final double BORDER = 4;

  private Areas() {}

  static void region(GC gc, Frame frame, Layer.Region region) {
    Path path = new Path(gc.getDevice());
    List<double[]> ring = new ArrayList<>();
    for (int i = 0; i <= region.x().length; i++) {
      if (i == region.x().length || Double.isNaN(region.x()[i] + region.y()[i])) {
        add(path, ring, frame);
        ring.clear();
      } else {
        ring.add(corner(frame, region.x()[i], region.y()[i]));
      }
    }
    fill(gc, path);
  }

  static void band(GC gc, Frame frame, Layer.Band band) {
    Path path = new Path(gc.getDevice());
    Deque<double[]> ring = new ArrayDeque<>();
    for (int i = 0; i <= band.x().length; i++) {
      if (i == band.x().length || Double.isNaN(band.x()[i] + band.low()[i] + band.high()[i])) {
        add(path, List.copyOf(ring), frame);
        ring.clear();
      } else {
        ring.addFirst(corner(frame, band.x()[i], band.low()[i]));
        ring.addLast(corner(frame, band.x()[i], band.high()[i]));
      }
    }
    fill(gc, path);
  }

  /** Zero on a logarithmic axis lies far outside, so that an area still reaches the edge. */
  private static double[] corner(Frame frame, double x, double y) {
    double across = frame.across(x);
    double down = frame.down(y);
    return new double[] {
      Double.isFinite(across) ? across : Math.copySign(1e9, x > 0 ? 1.0 : -1.0),
      Double.isFinite(down) ? down : Math.copySign(1e9, y > 0 ? -1.0 : 1.0)
    };
  }

  private static void fill(GC gc, Path path) {
    gc.setFillRule(SWT.FILL_EVEN_ODD);
    gc.fillPath(path);
    path.dispose();
  }

  private static void add(Path path, List<double[]> ring, Frame frame) {
    List<double[]> cut = cut(cut(ring, 0, -BORDER, 1), 0, frame.width() + BORDER, -1);
    cut = cut(cut(cut, 1, -BORDER, 1), 1, frame.height() + BORDER, -1);
    if (cut.size() > 2) {
      path.moveTo((float) cut.getLast()[0], (float) cut.getLast()[1]);
      cut.forEach(point -> path.lineTo((float) point[0], (float) point[1]));
      path.close();
    }
  }

  /** One step of Sutherland and Hodgman's clipping: keeps what lies on one side of an edge. */
  private static List<double[]> cut(List<double[]> ring, int axis, double edge, int side) {
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < ring.size(); i++) {
      double[] from = ring.get(i == 0 ? ring.size() - 1 : i - 1);
      double[] to = ring.get(i);
      boolean inside = side * (to[axis] - edge) >= 0;
      if (inside != (side * (from[axis] - edge) >= 0)) {
        double share = (edge - from[axis]) / (to[axis] - from[axis]);
        kept.add(
            new double[] {
              from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])
            });
      }
      if (inside) {
        kept.add(to);
      }
    }
    return kept;
  }
}
