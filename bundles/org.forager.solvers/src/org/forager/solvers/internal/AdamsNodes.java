package org.forager.solvers.internal;

import java.util.Arrays;

/**
 * The times at which a multistep method knows the rates, and the weights of the polynomials through
 * them. Node 0 is the end of the step, node 1 its start, and the others lie further back.
 */
final class AdamsNodes {
  // Gauss's rule on [0, 1], exact up to degree 11.
  private static final double[] POINTS = {
    0.033765242898423986, 0.16939530676686774, 0.38069040695840155,
    0.61930959304159845, 0.83060469323313226, 0.96623475710157601
  };
  private static final double[] WEIGHTS = {
    0.085662246189585173, 0.18038078652406930, 0.23395696728634552,
    0.23395696728634552, 0.18038078652406930, 0.085662246189585173
  };

  final double[] times;

  /** The times from the start of the step, in steps. */
  private final double[] x;

  AdamsNodes(int most) {
    times = new double[most];
    x = new double[most];
  }

  /** Sets the end of the step. */
  void reach(double end) {
    times[0] = end;
    double scale = 1 / (end - times[1]);
    for (int j = 0; j < x.length; j++) {
      x[j] = (times[j] - times[1]) * scale;
    }
  }

  /** The weights of the divided difference over the nodes from {@code first} to {@code last}. */
  void difference(int first, int last, double[] weights) {
    for (int j = first; j <= last; j++) {
      weights[j] = 1 / (monic(first, j - 1, x[j]) * monic(j + 1, last, x[j]));
    }
  }

  /** The integral over the step of the monic polynomial that is 0 at these nodes. */
  double area(int first, int last) {
    double area = 0;
    for (int g = 0; g < POINTS.length; g++) {
      area += WEIGHTS[g] * monic(first, last, POINTS[g]);
    }
    return area;
  }

  private double monic(int first, int last, double at) {
    double product = 1;
    for (int m = first; m <= last; m++) {
      product *= at - x[m];
    }
    return product;
  }

  /**
   * The weights that integrate the polynomial through these nodes over a share of the step, which
   * is above 0. {@code difference} holds the weights of their {@link #difference}.
   */
  void integral(int first, int last, double share, double[] difference, double[] weights) {
    Arrays.fill(weights, 0);
    for (int g = 0; g < POINTS.length; g++) {
      double at = share * POINTS[g];
      double monic = share * WEIGHTS[g] * monic(first, last, at);
      for (int j = first; j <= last; j++) {
        weights[j] += monic / (at - x[j]) * difference[j];
      }
    }
  }
}
