package org.forager.engine.patch;

import java.util.function.DoubleUnaryOperator;

/** Adaptive quadrature by Gauss's rule of 7 points within Kronrod's of 15. */
final class GaussKronrod {
  private static final double[] POINTS = {
    0.9914553711208126,
    0.9491079123427585,
    0.8648644233597691,
    0.7415311855993945,
    0.5860872354676911,
    0.4058451513773972,
    0.20778495500789848
  };
  private static final double[] WEIGHTS = {
    0.022935322010529224,
    0.06309209262997856,
    0.10479001032225019,
    0.14065325971552592,
    0.1690047266392679,
    0.19035057806478542,
    0.20443294007529889,
    0.20948214108472782
  };
  private static final double[] GAUSS = {
    0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694
  };

  private GaussKronrod() {}

  /** The integral, to a tolerance relative to itself plus {@code others}. */
  static double integrate(
      DoubleUnaryOperator f, double from, double to, double tolerance, double others) {
    return integrate(f, from, to, tolerance, others, 14);
  }

  private static double integrate(
      DoubleUnaryOperator f, double from, double to, double tolerance, double others, int depth) {
    double middle = (from + to) / 2;
    double half = (to - from) / 2;
    double centre = f.applyAsDouble(middle);
    double fine = WEIGHTS[POINTS.length] * centre;
    double coarse = GAUSS[POINTS.length] * centre;
    for (int j = 0; j < POINTS.length; j++) {
      double pair =
          f.applyAsDouble(middle - half * POINTS[j]) + f.applyAsDouble(middle + half * POINTS[j]);
      fine += WEIGHTS[j] * pair;
      coarse += GAUSS[j] * pair;
    }
    double size = Math.abs(half * fine) + others;
    if (depth == 0 || !(Math.abs(half * (fine - coarse)) > tolerance * size)) {
      return half * fine;
    }
    return integrate(f, from, middle, tolerance, size, depth - 1)
        + integrate(f, middle, to, tolerance, size, depth - 1);
  }
}
