package org.forager.engine.patch;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.forager.engine.numeric.PiecewisePolynomial;

/**
 * The densities from one threshold up to the next. Where patches are visited at a total rate V, a
 * share exp(-V a) of those that enter reach age a, and the food that the stretch holds is the
 * integral of that share over density. The integral is expanded in powers of V once for each
 * quarter of an octave, so that it then costs one polynomial. Thread-safe.
 */
final class ThresholdInterval {
  /** Under a negative visit rate, weights beyond e to this power mean nothing. */
  private static final int MOST_GROWTH = 50;

  /** A series whose last term exceeds its first by more than this is not used. */
  private static final int CONVERGENT = 40;

  /** e to the minus this is below the rounding of a sum. */
  private static final int VANISHED = 38;

  /** A bound on the work for an integrand that oscillates very fast. */
  private static final int MOST_PIECES = 40_000;

  /** Within a quarter octave each term is below a ninth of the one before. */
  private static final int TERMS = 16;

  private static final int OCTAVES = 40;
  private static final double[] DIVERGES = {};

  /** The positive half of Gauss's rule with eight points. */
  private static final double[] POINTS = {
    0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
  };

  private static final double[] WEIGHTS = {
    0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626
  };

  /** Takes the nodes of a quadrature over density. */
  @FunctionalInterface
  interface Sink {
    void add(double age, double width);
  }

  final RegrowthCurve orbit;
  private final AtomicReferenceArray<double[]> series = new AtomicReferenceArray<>(8 * OCTAVES);
  private final double meanAge;

  ThresholdInterval(RegrowthCurve orbit) {
    this.orbit = orbit;
    double[] sum = new double[1];
    if (isBounded()) {
      integrate(0, 0, (age, width) -> sum[0] += age * width);
    }
    meanAge = sum[0];
  }

  /** Whether a patch at the threshold grows. */
  boolean rises() {
    return orbit.direction > 0 && orbit.age() > 0;
  }

  /** Whether it then reaches the next threshold. */
  boolean passes() {
    return rises() && orbit.fate() == RegrowthCurve.Fate.ARRIVES;
  }

  private boolean isBounded() {
    return orbit.fate() != RegrowthCurve.Fate.UNBOUNDED;
  }

  /** Writes the food held, and its derivative by the visit rate; infinity if there is no bound. */
  void held(double rate, double[] result) {
    if (orbit.fate() == RegrowthCurve.Fate.UNDEFINED
        || Double.isNaN(rate)
        || (passes() && rate * orbit.age() < -MOST_GROWTH)) {
      result[0] = Double.NaN;
      result[1] = Double.NaN;
    } else if (!rises()) {
      result[0] = 0;
      result[1] = 0;
    } else if (rate == 0 && isBounded()) {
      result[0] = orbit.end() - orbit.start;
      result[1] = -meanAge;
    } else if (rate <= orbit.finalSlope() && !passes()) {
      result[0] = isBounded() ? Double.NaN : Double.POSITIVE_INFINITY;
      result[1] = 0;
    } else {
      if (!fromSeries(rate, result)) {
        double[] sums = moments(rate, 1, 2);
        result[0] = sums[0];
        result[1] = -sums[1];
      }
      double tail = tail(rate);
      if (tail != 0) {
        result[0] += tail / (rate - orbit.finalSlope());
        result[1] -=
            tail / (rate - orbit.finalSlope()) * (orbit.age() + 1 / (rate - orbit.finalSlope()));
      }
    }
  }

  /** The speed at the last age that was followed, times the share of patches that get there. */
  private double tail(double rate) {
    double exposure = rate * orbit.age();
    if (passes() || exposure > (isBounded() ? 12 : 700)) {
      return 0;
    }
    double rest = orbit.end() - orbit.start - orbit.distance();
    return Math.exp(-exposure) * (isBounded() ? -orbit.finalSlope() * rest : orbit.lastSpeed());
  }

  private boolean fromSeries(double rate, double[] result) {
    long quarter = Double.doubleToRawLongBits(rate) >> 50;
    long bin = quarter - 4L * (Double.MAX_EXPONENT - OCTAVES);
    if (bin < 0 || bin >= series.length()) {
      return false;
    }
    double centre = Double.longBitsToDouble((2 * quarter + 1) << 49);
    double[] terms = series.get((int) bin);
    if (terms == null) {
      terms = moments(centre, centre, TERMS);
      terms = terms[TERMS - 1] <= CONVERGENT * terms[0] ? terms : DIVERGES;
      series.set((int) bin, terms);
    }
    if (terms.length == 0) {
      return false;
    }
    double inverse = 1 / centre;
    double z = (centre - rate) * inverse;
    double square = z * z;
    double even = 0;
    double odd = 0;
    double evenSlope = 0;
    double oddSlope = 0;
    for (int n = TERMS - 2; n >= 0; n -= 2) {
      evenSlope = evenSlope * square + even;
      oddSlope = oddSlope * square + odd;
      even = even * square + terms[n];
      odd = odd * square + terms[n + 1];
    }
    result[0] = even + z * odd;
    result[1] = -(odd + 2 * z * (evenSlope + z * oddSlope)) * inverse;
    return true;
  }

  /** The integrals over density of exp(-rate a) (unit a)^n / n!. */
  private double[] moments(double rate, double unit, int count) {
    double[] sums = new double[count];
    integrate(
        rate,
        Math.abs(rate),
        (age, width) -> {
          double term = width * Math.exp(-rate * age);
          double scaled = unit * age;
          for (int n = 0; n < sums.length; n++) {
            sums[n] += term;
            term *= scaled;
          }
        });
    double factorial = 1;
    for (int n = 1; n < count; n++) {
      factorial *= n;
      sums[n] /= factorial;
    }
    return sums;
  }

  /** The food held at a complex visit rate, as its two parts; NaN where that is not known well. */
  double[] held(double real, double imaginary) {
    double[] sum = new double[2];
    if (!rises()) {
      return sum;
    }
    if (!passes() && real <= Math.max(orbit.finalSlope() / 2, orbit.finalSlope())) {
      return new double[] {Double.NaN, Double.NaN};
    }
    Sink add =
        (age, width) -> {
          double size = width * Math.exp(-real * age);
          sum[0] += size * Math.cos(imaginary * age);
          sum[1] -= size * Math.sin(imaginary * age);
        };
    integrate(real, Math.hypot(real, imaginary), add);
    double gap = real - orbit.finalSlope();
    double size = tail(real) / Math.hypot(gap, imaginary);
    double phase = imaginary * orbit.age() + Math.atan2(imaginary, gap);
    return new double[] {sum[0] + size * Math.cos(phase), sum[1] - size * Math.sin(phase)};
  }

  /**
   * Gives the nodes for an integrand that falls as exp(-decay age), and changes no faster than at
   * the rate {@code pace}. If there would be too many, the last has a width of NaN.
   */
  void integrate(double decay, double pace, Sink sink) {
    PiecewisePolynomial path = orbit.path;
    double bulk = 0;
    int pieces = 0;
    for (int panel = 0; panel < path.count(); panel++) {
      double from = path.start(panel);
      double end = orbit.panelEnd(panel);
      while (from < end) {
        double to = pace * (end - from) > 2.5 ? Math.min(end, from + 2 / pace) : end;
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        for (int j = 0; j < 2 * POINTS.length; j++) {
          double age = middle + (j % 2 == 0 ? half : -half) * POINTS[j / 2];
          sink.add(age, half * WEIGHTS[j / 2] * path.slope(panel, 0, age));
        }
        from = to;
        double moved = path.value(panel, 0, to);
        bulk = bulk == 0 || decay * to < 3 ? moved : bulk;
        if (decay * to > VANISHED && decay * to > VANISHED + Math.log(moved / bulk)) {
          return;
        }
        if (++pieces > MOST_PIECES) {
          sink.add(to, Double.NaN);
          return;
        }
      }
    }
  }
}
