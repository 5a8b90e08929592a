package org.forager.solvers.internal;

/**
 * A weighted sum of vectors. The loops are written out for up to six terms, so that each runs once
 * over the components and the JIT compiler can vectorise it.
 */
final class WeightedSum {
  private static final int WIDEST = 6;

  private final double[][] vectors;
  private final double[] weights;
  private final int[] sources;
  private int count;

  /** The vectors are looked up at each use, so their owner may swap them. */
  WeightedSum(double[] allWeights, double[][] vectors) {
    this.vectors = vectors;
    weights = new double[allWeights.length];
    sources = new int[allWeights.length];
    weigh(allWeights, allWeights.length - 1);
  }

  /** Takes new weights, for the vectors up to {@code last}. */
  WeightedSum weigh(double[] allWeights, int last) {
    int kept = 0;
    for (int j = 0; j <= last; j++) {
      if (allWeights[j] != 0) {
        weights[kept] = allWeights[j];
        sources[kept++] = j;
      }
    }
    count = kept;
    return this;
  }

  static WeightedSum[] ofRows(double[][] rows, double[][] vectors) {
    WeightedSum[] combinations = new WeightedSum[rows.length];
    for (int i = 0; i < rows.length; i++) {
      combinations[i] = new WeightedSum(rows[i], vectors);
    }
    return combinations;
  }

  /** Writes base + h * sum. */
  void add(double[] out, double[] base, double h) {
    double[] from = base;
    int at = 0;
    while (count - at > WIDEST) {
      add6(out, from, h, at);
      from = out;
      at += WIDEST;
    }
    switch (count - at) {
      case 1 -> add1(out, from, h, at);
      case 2 -> add2(out, from, h, at);
      case 3 -> add3(out, from, h, at);
      case 4 -> add4(out, from, h, at);
      case 5 -> add5(out, from, h, at);
      case 6 -> add6(out, from, h, at);
      default -> System.arraycopy(from, 0, out, 0, out.length);
    }
  }

  private void add1(double[] out, double[] base, double h, int at) {
    double w0 = h * weights[at];
    double[] k0 = vectors[sources[at]];
    for (int i = 0; i < out.length; i++) {
      out[i] = base[i] + (w0 * k0[i]);
    }
  }

  private void add2(double[] out, double[] base, double h, int at) {
    double w0 = h * weights[at];
    double w1 = h * weights[at + 1];
    double[] k0 = vectors[sources[at]];
    double[] k1 = vectors[sources[at + 1]];
    for (int i = 0; i < out.length; i++) {
      out[i] = base[i] + (w0 * k0[i] + w1 * k1[i]);
    }
  }

  private void add3(double[] out, double[] base, double h, int at) {
    double w0 = h * weights[at];
    double w1 = h * weights[at + 1];
    double w2 = h * weights[at + 2];
    double[] k0 = vectors[sources[at]];
    double[] k1 = vectors[sources[at + 1]];
    double[] k2 = vectors[sources[at + 2]];
    for (int i = 0; i < out.length; i++) {
      out[i] = base[i] + (w0 * k0[i] + w1 * k1[i] + w2 * k2[i]);
    }
  }

  private void add4(double[] out, double[] base, double h, int at) {
    double w0 = h * weights[at];
    double w1 = h * weights[at + 1];
    double w2 = h * weights[at + 2];
    double w3 = h * weights[at + 3];
    double[] k0 = vectors[sources[at]];
    double[] k1 = vectors[sources[at + 1]];
    double[] k2 = vectors[sources[at + 2]];
    double[] k3 = vectors[sources[at + 3]];
    for (int i = 0; i < out.length; i++) {
      out[i] = base[i] + (w0 * k0[i] + w1 * k1[i] + w2 * k2[i] + w3 * k3[i]);
    }
  }

  private void add5(double[] out, double[] base, double h, int at) {
    double w0 = h * weights[at];
    double w1 = h * weights[at + 1];
    double w2 = h * weights[at + 2];
    double w3 = h * weights[at + 3];
    double w4 = h * weights[at + 4];
    double[] k0 = vectors[sources[at]];
    double[] k1 = vectors[sources[at + 1]];
    double[] k2 = vectors[sources[at + 2]];
    double[] k3 = vectors[sources[at + 3]];
    double[] k4 = vectors[sources[at + 4]];
    for (int i = 0; i < out.length; i++) {
      out[i] = base[i] + (w0 * k0[i] + w1 * k1[i] + w2 * k2[i] + w3 * k3[i] + w4 * k4[i]);
    }
  }

  private void add6(double[] out, double[] base, double h, int at) {
    double w0 = h * weights[at];
    double w1 = h * weights[at + 1];
    double w2 = h * weights[at + 2];
    double w3 = h * weights[at + 3];
    double w4 = h * weights[at + 4];
    double w5 = h * weights[at + 5];
    double[] k0 = vectors[sources[at]];
    double[] k1 = vectors[sources[at + 1]];
    double[] k2 = vectors[sources[at + 2]];
    double[] k3 = vectors[sources[at + 3]];
    double[] k4 = vectors[sources[at + 4]];
    double[] k5 = vectors[sources[at + 5]];
    for (int i = 0; i < out.length; i++) {
      out[i] =
          base[i] + (w0 * k0[i] + w1 * k1[i] + w2 * k2[i] + w3 * k3[i] + w4 * k4[i] + w5 * k5[i]);
    }
  }
}
