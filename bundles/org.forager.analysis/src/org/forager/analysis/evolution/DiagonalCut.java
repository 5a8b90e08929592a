package org.forager.analysis.evolution;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Curve;

/** Where the curves of an invasibility plot meet its diagonal. */
final class DiagonalCut {
  private DiagonalCut() {}

  /** The part of some outlines above the diagonal if {@code sign} is 1, and below it if -1. */
  static Curve side(Curve outlines, int sign) {
    double[] x = outlines.x();
    double[] y = outlines.y();
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (int k = 0, first = 0; k < x.length; k++) {
      if (Double.isNaN(x[k])) {
        first = k + 1;
        xs.add(Double.NaN);
        ys.add(Double.NaN);
        continue;
      }
      int next = k + 1 == x.length || Double.isNaN(x[k + 1]) ? first : k + 1;
      double here = sign * (y[k] - x[k]);
      double there = sign * (y[next] - x[next]);
      if (here >= 0) {
        xs.add(x[k]);
        ys.add(y[k]);
      }
      if (here * there < 0) {
        double crossing = x[k] + (x[next] - x[k]) * here / (here - there);
        xs.add(crossing);
        ys.add(crossing);
      }
    }
    return new Curve(xs.build().toArray(), ys.build().toArray());
  }

  /** The curve with a point of the diagonal put in, if it crosses within {@code reach} of it. */
  static Curve through(Curve curve, double point, double reach) {
    double[] x = curve.x();
    double[] y = curve.y();
    for (int k = 1; k < x.length; k++) {
      if ((y[k - 1] - x[k - 1]) * (y[k] - x[k]) <= 0
          && Math.abs((x[k - 1] + x[k]) / 2 - point) <= reach) {
        return new Curve(inserted(x, k, point), inserted(y, k, point));
      }
    }
    return curve;
  }

  private static double[] inserted(double[] values, int at, double value) {
    return IntStream.rangeClosed(0, values.length)
        .mapToDouble(k -> k == at ? value : values[k < at ? k : k - 1])
        .toArray();
  }
}
