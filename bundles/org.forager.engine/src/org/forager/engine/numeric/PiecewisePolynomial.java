package org.forager.engine.numeric;

import java.util.Arrays;

/**
 * Functions of one variable, each a polynomial of degree 7 on one panel after another. That is the
 * degree of the best dense output, so a step of a solver is stored without loss.
 */
public final class PiecewisePolynomial {
  /** How many samples make a polynomial. */
  public static final int NODES = 8;

  /** The powers of a variable from -1 to 1, then the integral up to the panel's middle. */
  private static final int STRIDE = NODES + 1;

  private static final double[] POINTS = new double[NODES];
  private static final double[][] POWERS = new double[NODES][];

  static {
    Arrays.setAll(POINTS, j -> -Math.cos(Math.PI * (j + 0.5) / NODES));
    Arrays.setAll(POWERS, PiecewisePolynomial::lagrange);
  }

  private final int channels;
  private double[] starts = new double[4];
  private double[] halves = new double[4];
  private double[] terms;
  private int count;

  public PiecewisePolynomial(int channels) {
    this.channels = channels;
    terms = new double[starts.length * channels * STRIDE];
  }

  private static double[] lagrange(int node) {
    double[] powers = new double[NODES];
    powers[0] = 1;
    for (int other = 0; other < NODES; other++) {
      for (int p = NODES - 1; p >= 0 && other != node; p--) {
        powers[p] =
            ((p > 0 ? powers[p - 1] : 0) - POINTS[other] * powers[p])
                / (POINTS[node] - POINTS[other]);
      }
    }
    return powers;
  }

  /**
   * Where a sample is taken: at Chebyshev's points, none of which is an end, where a jump may be.
   */
  public static double node(int j, double from, double to) {
    return from + (to - from) * 0.5 * (1 + POINTS[j]);
  }

  /**
   * Adds a panel. The one before it now ends at {@code from}.
   *
   * @param samples the value of channel c at node j is at {@code c * NODES + j}
   */
  public void add(double from, double to, double[] samples) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      halves = Arrays.copyOf(halves, 2 * count);
      terms = Arrays.copyOf(terms, 2 * terms.length);
    }
    starts[count] = from;
    halves[count] = (to - from) / 2;
    for (int c = 0; c < channels; c++) {
      int at = (count * channels + c) * STRIDE;
      double first = samples[c * NODES];
      Arrays.fill(terms, at, at + STRIDE, 0);
      for (int j = 1; j < NODES; j++) {
        double rise = samples[c * NODES + j] - first;
        for (int p = 0; p < NODES; p++) {
          terms[at + p] += rise * POWERS[j][p];
        }
      }
      terms[at] += first;
      terms[at + NODES] =
          (count == 0 ? 0 : integral(count - 1, c, from)) - integral(count, c, from);
    }
    count++;
  }

  public int count() {
    return count;
  }

  /** Keeps only the first panels. */
  public void truncate(int kept) {
    count = kept;
  }

  /** Forgets the first panels. */
  public void forget(int dropped) {
    count -= dropped;
    System.arraycopy(starts, dropped, starts, 0, count);
    System.arraycopy(halves, dropped, halves, 0, count);
    System.arraycopy(terms, dropped * channels * STRIDE, terms, 0, count * channels * STRIDE);
  }

  public double start(int panel) {
    return starts[panel];
  }

  /** The last panel that starts at or before t, or else the first. */
  public int find(double t) {
    int low = 0;
    int high = count - 1;
    if (starts[high] <= t) {
      return high;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= t) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public double value(int panel, int channel, double t) {
    int at = (panel * channels + channel) * STRIDE;
    double s = (t - starts[panel]) / halves[panel] - 1;
    double sum = 0;
    for (int p = NODES - 1; p >= 0; p--) {
      sum = sum * s + terms[at + p];
    }
    return sum;
  }

  public double slope(int panel, int channel, double t) {
    int at = (panel * channels + channel) * STRIDE;
    double s = (t - starts[panel]) / halves[panel] - 1;
    double sum = 0;
    for (int p = NODES - 1; p >= 1; p--) {
      sum = sum * s + p * terms[at + p];
    }
    return sum / halves[panel];
  }

  /** The integral from the start of the first panel that there ever was. */
  public double integral(int panel, int channel, double t) {
    int at = (panel * channels + channel) * STRIDE;
    double s = (t - starts[panel]) / halves[panel] - 1;
    double q = s * s;
    double odd =
        terms[at]
            + q
                * (terms[at + 2] * (1.0 / 3)
                    + q * (terms[at + 4] * 0.2 + q * terms[at + 6] * (1.0 / 7)));
    double even =
        terms[at + 1] * 0.5
            + q
                * (terms[at + 3] * 0.25
                    + q * (terms[at + 5] * (1.0 / 6) + q * terms[at + 7] * 0.125));
    return terms[at + NODES] + halves[panel] * (s * odd + q * even);
  }
}
