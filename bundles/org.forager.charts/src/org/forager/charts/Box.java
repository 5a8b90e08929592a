package org.forager.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** An upright rectangle. Lines and outlines are arrays of x and y in turn. */
public record Box(double left, double top, double right, double bottom) {
  private static final double SLACK = 1e-6;

  static Box around(double x, double y, double width, double height) {
    return new Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
  }

  public double width() {
    return right - left;
  }

  public double height() {
    return bottom - top;
  }

  boolean contains(double x, double y) {
    return x >= left - SLACK && x <= right + SLACK && y >= top - SLACK && y <= bottom + SLACK;
  }

  double[] outline() {
    return new double[] {left, top, right, top, right, bottom, left, bottom};
  }

  /** The outline as a line that ends where it began. */
  double[] border() {
    return new double[] {left, top, right, top, right, bottom, left, bottom, left, top};
  }

  /** The part of a segment that lies inside, by Liang and Barsky's method; empty if none does. */
  double[] clip(double x0, double y0, double x1, double y1) {
    boolean startsInside = contains(x0, y0);
    if (contains(x1, y1)) {
      if (startsInside) {
        return new double[] {x0, y0, x1, y1};
      }
      // Measured from a far point, the near end would be lost in rounding.
      double[] back = clip(x1, y1, x0, y0);
      return back.length == 0 ? back : new double[] {back[2], back[3], x1, y1};
    }
    double dx = x1 - x0;
    double dy = y1 - y0;
    double[] speeds = {-dx, dx, -dy, dy};
    double[] room = {x0 - left, right - x0, y0 - top, bottom - y0};
    double enter = 0;
    double leave = 1;
    for (int side = 0; side < 4; side++) {
      if (speeds[side] < 0) {
        enter = Math.max(enter, room[side] / speeds[side]);
      } else if (speeds[side] > 0) {
        leave = Math.min(leave, room[side] / speeds[side]);
      } else if (room[side] < -SLACK) {
        return new double[0];
      }
    }
    return enter <= leave && Double.isFinite(dx + dy)
        ? new double[] {x0 + enter * dx, y0 + enter * dy, x0 + leave * dx, y0 + leave * dy}
        : new double[0];
  }

  /** The pieces of a line that lie inside. */
  List<double[]> clipLine(double[] line) {
    int inside = 0;
    while (inside < line.length && contains(line[inside], line[inside + 1])) {
      inside += 2;
    }
    if (inside == line.length && inside > 2) {
      return List.of(line);
    }
    List<double[]> pieces = new ArrayList<>();
    DoubleStream.Builder piece = null;
    for (int i = line.length == 2 ? 0 : 2; i < line.length; i += 2) {
      int from = Math.max(0, i - 2);
      double[] part = clip(line[from], line[from + 1], line[i], line[i + 1]);
      if (part.length > 0) {
        piece = piece == null ? DoubleStream.builder().add(part[0]).add(part[1]) : piece;
        piece.add(part[2]).add(part[3]);
      }
      if (piece != null && (i == line.length - 2 || !contains(line[i], line[i + 1]))) {
        pieces.add(piece.build().toArray());
        piece = null;
      }
    }
    return pieces;
  }

  /** The part of a closed outline that lies inside, by Sutherland and Hodgman's method. */
  double[] clipArea(double[] outline) {
    return cut(cut(cut(cut(outline, 0, left, 1), 0, right, -1), 1, top, 1), 1, bottom, -1);
  }

  private static double[] cut(double[] outline, int axis, double edge, int inward) {
    DoubleStream.Builder kept = DoubleStream.builder();
    for (int i = 0; i < outline.length; i += 2) {
      int before = (i == 0 ? outline.length : i) - 2;
      double from = inward * (outline[before + axis] - edge);
      double to = inward * (outline[i + axis] - edge);
      if ((from < 0) != (to < 0)) {
        int other = 1 - axis;
        double along =
            outline[before + other]
                + from / (from - to) * (outline[i + other] - outline[before + other]);
        kept.add(axis == 0 ? edge : along).add(axis == 0 ? along : edge);
      }
      if (to >= 0) {
        kept.add(outline[i]).add(outline[i + 1]);
      }
    }
    return kept.build().toArray();
  }
}
