package org.forager.course.compare;

import java.util.function.DoubleUnaryOperator;

/** How a process depends on one variable, told from its power at very low and very high values. */
enum ResponseShape {
  LINEAR("is proportional to %s (type I)"),
  SATURATING("levels off as %s rises (type II)"),
  SIGMOID("is S-shaped in %s (type III)"),
  FLAT("does not depend on %s"),
  OTHER("depends on %s");

  /** Shapes differ by whole powers, so a measured power this near one is that one. */
  private static final double SAME_POWER = 0.02;

  /** A multiple of the ordinary food at which any response shows its first power. */
  private static final double SCARCE = 1e-8;

  /** A multiple at which any response shows its last power. */
  private static final double ABUNDANT = 1e8;

  private final String words;

  ResponseShape(String words) {
    this.words = words;
  }

  String in(String variable) {
    return words.replace("%s", variable);
  }

  boolean isHolling() {
    return compareTo(SIGMOID) <= 0;
  }

  /** The shape of a rate, given as a function of a multiple of some ordinary value. */
  static ResponseShape of(DoubleUnaryOperator rate) {
    double low = power(rate, SCARCE);
    double middle = power(rate, 1);
    double high = power(rate, ABUNDANT);
    if (near(low, 0) && Math.abs(middle) < 1e-9 && near(high, 0)) {
      return FLAT;
    }
    if (near(low, 1) && near(middle, 1) && near(high, 1)) {
      return LINEAR;
    }
    return !near(high, 0)
        ? OTHER
        : near(low, 1) ? SATURATING : low > 1.1 && Double.isFinite(low) ? SIGMOID : OTHER;
  }

  private static double power(DoubleUnaryOperator rate, double at) {
    return Math.log(rate.applyAsDouble(2 * at) / rate.applyAsDouble(at)) / Math.log(2);
  }

  private static boolean near(double power, double wanted) {
    return Math.abs(power - wanted) < SAME_POWER;
  }
}
