package org.forager.analysis.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.forager.core.analysis.Span;

/** Restores the corners that a grid cuts off a contour. */
public final class Corners {
  /** Points closer than this share of a cell give no direction. */
  private static final double SAME_POINT = 1e-8;

  /** The sine of the least turn that can be a corner: about 6 degrees. */
  private static final double LEAST_TURN = 0.1;

  /** A corner is kept if the function there is below this share of that on the cut. */
  private static final double ON_CURVE = 0.02;

  private Corners() {}

  /** The zero curve of {@code f} without repeated points, and with a point at each kink. */
  public static Curve sharpened(Curve curve, DoubleBinaryOperator f, Span xs, Span ys) {
    double width = xs.high() - xs.low();
    double height = ys.high() - ys.low();
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < curve.x().length; k++) {
      double[] point = {curve.x()[k], curve.y()[k]};
      if (points.isEmpty()
          || Math.hypot(
                  (point[0] - points.getLast()[0]) / width,
                  (point[1] - points.getLast()[1]) / height)
              > SAME_POINT) {
        points.add(point);
      }
    }
    List<double[]> result = new ArrayList<>();
    for (int k = 0; k < points.size(); k++) {
      double[] b = points.get(k);
      result.add(b);
      if (k > 0 && k + 2 < points.size()) {
        double[] a = points.get(k - 1);
        double[] c = points.get(k + 1);
        double[] d = points.get(k + 2);
        double[] in = {(b[0] - a[0]) / width, (b[1] - a[1]) / height};
        double[] out = {(d[0] - c[0]) / width, (d[1] - c[1]) / height};
        double[] gap = {(c[0] - b[0]) / width, (c[1] - b[1]) / height};
        double turn = cross(in, out);
        double ahead = cross(gap, out) / turn;
        if (Math.abs(turn) > LEAST_TURN * Math.hypot(in[0], in[1]) * Math.hypot(out[0], out[1])
            && ahead > 0
            && cross(in, gap) / turn > 0) {
          double[] corner = {b[0] + ahead * (b[0] - a[0]), b[1] + ahead * (b[1] - a[1])};
          if (Math.abs(f.applyAsDouble(corner[0], corner[1]))
              < ON_CURVE * Math.abs(f.applyAsDouble((b[0] + c[0]) / 2, (b[1] + c[1]) / 2))) {
            result.add(corner);
          }
        }
      }
    }
    return new Curve(
        result.stream().mapToDouble(p -> p[0]).toArray(),
        result.stream().mapToDouble(p -> p[1]).toArray());
  }

  private static double cross(double[] a, double[] b) {
    return a[0] * b[1] - a[1] * b[0];
  }
}
