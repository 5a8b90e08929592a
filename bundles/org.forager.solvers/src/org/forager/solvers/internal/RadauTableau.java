package org.forager.solvers.internal;

/**
 * The five-stage Radau IIA method. Its nodes are the zeros of P5(2x - 1) - P4(2x - 1), with P the
 * Legendre polynomials. With A its matrix, inverse(T) inverse(A) T is block diagonal: the real
 * eigenvalue, then a block [re, -im; im, re] for each complex pair.
 */
final class RadauTableau {
  static final int STAGES = 5;
  static final double[] NODES = {
    0.05710419611451768, 0.2768430136381238, 0.5835904323689168, 0.8602401356562195, 1.0
  };
  static final double REAL = 6.2867047517292765;
  static final double[] PAIR_REAL = {5.70095329867179, 3.655694325463572};
  static final double[] PAIR_IMAGINARY = {3.2102656003085497, 6.543736899360077};
  static final double[][] T = {
    {
      0.013576867344947943,
      -0.011478515255229515,
      -0.01401985889287541,
      -0.010242047817908826,
      0.04767387729029572
    },
    {
      0.0016179004017190875,
      -0.007668830749180163,
      0.024708578426518527,
      0.05017286451737106,
      -0.09433181918161143
    },
    {
      0.07915785334744721,
      0.01939846399882895,
      0.08180035370375117,
      -0.23053953404341795,
      0.1027030453801259
    },
    {
      0.41225608268046143,
      0.40760117128019907,
      0.19968242788680252,
      0.37789390224886127,
      0.46674413033249434
    },
    {1.0, 1.0, 0, 1.0, 0}
  };
  static final double[][] T_INVERSE = {
    {
      27.697693775684087,
      12.783337911304406,
      3.20848938671343,
      -0.9514904122489162,
      0.7415504960259897
    },
    {
      -33.041880213519,
      -17.376953479063566,
      -0.17212906325400557,
      -0.09916977798254265,
      0.5312281158383066
    },
    {
      -8.611443979875292,
      9.699991409528808,
      1.9147286396968743,
      2.41869200608494,
      -1.0474634879353375
    },
    {
      5.344186437834912,
      4.593615567759161,
      -3.0363603234594243,
      1.050660190231459,
      -0.27277861186429625
    },
    {
      3.748059807439805,
      -3.984965736343885,
      -1.0444156416080188,
      1.1840985681379486,
      -0.44991777015678036
    }
  };

  private static final double[] SCALES = scales();

  private RadauTableau() {}

  /**
   * The weights of the stages' increments in the collocation polynomial at x, a share of the step.
   */
  static void weights(double x, double[] result) {
    double d0 = x - NODES[0];
    double d1 = x - NODES[1];
    double d2 = x - NODES[2];
    double d3 = x - NODES[3];
    double d4 = x - 1;
    result[0] = SCALES[0] * x * d1 * d2 * d3 * d4;
    result[1] = SCALES[1] * x * d0 * d2 * d3 * d4;
    result[2] = SCALES[2] * x * d0 * d1 * d3 * d4;
    result[3] = SCALES[3] * x * d0 * d1 * d2 * d4;
    result[4] = SCALES[4] * x * d0 * d1 * d2 * d3;
  }

  /** The derivatives of {@link #weights} at an x that is no node. */
  static double[] slopes(double x) {
    double[] slopes = new double[STAGES];
    for (int j = 0; j < STAGES; j++) {
      double product = SCALES[j];
      double sum = 1;
      for (int k = 0; k < STAGES; k++) {
        if (k != j) {
          product *= x - NODES[k];
          sum += x / (x - NODES[k]);
        }
      }
      slopes[j] = product * sum;
    }
    return slopes;
  }

  private static double[] scales() {
    double[] scales = new double[STAGES];
    for (int j = 0; j < STAGES; j++) {
      double product = NODES[j];
      for (int k = 0; k < STAGES; k++) {
        product *= k == j ? 1 : NODES[j] - NODES[k];
      }
      scales[j] = 1 / product;
    }
    return scales;
  }

  /** The sum of five vectors, one for each stage, with factors. */
  static void mix(double[] factors, double[][] vectors, double[] result) {
    double[] a = vectors[0];
    double[] b = vectors[1];
    double[] c = vectors[2];
    double[] d = vectors[3];
    double[] e = vectors[4];
    double fa = factors[0];
    double fb = factors[1];
    double fc = factors[2];
    double fd = factors[3];
    double fe = factors[4];
    for (int i = 0; i < a.length; i++) {
      result[i] = fa * a[i] + fb * b[i] + fc * c[i] + fd * d[i] + fe * e[i];
    }
  }

  /** Whether a component's rate is 0 throughout, so that not even rounding may move it. */
  static boolean rests(double[][] stageRates, int component) {
    for (double[] stage : stageRates) {
      if (stage[component] != 0) {
        return false;
      }
    }
    return true;
  }
}
