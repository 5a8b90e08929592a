package org.forager.engine.lowering;

import org.forager.core.Place;
import org.forager.engine.graph.Output;
import org.forager.engine.lowering.Callees.Measured;
import org.jspecify.annotations.Nullable;

/**
 * A place where the rates jump or bend. Its mode is a whole number that a run holds still during a
 * step, so that the solver sees smooth rates, and changes where the gauge says so.
 *
 * @param gauge the value that decides the mode
 * @param first where its modes begin
 * @param knots for a series, what divides it into segments
 */
public record Switch(Type type, Output gauge, int first, @Nullable Measured knots, Place place) {
  /** How the mode follows from the gauge. */
  public enum Type {
    /** -1, 0 or 1: the two sides of a comparison, and equality between them. */
    SIGN,
    FLOOR,
    SEGMENT
  }

  /** Never decreases as the gauge grows. */
  public double mode(double value) {
    if (type == Type.SIGN) {
      return Math.signum(value);
    }
    return knots == null || Double.isNaN(value) ? Math.floor(value) : knots.segment(value);
  }

  /** The least value of the gauge in a mode; NaN for the mode of an undefined gauge. */
  public double lowest(double mode) {
    if (type == Type.SIGN) {
      return mode < 0 ? Double.NEGATIVE_INFINITY : mode * Double.MIN_VALUE;
    }
    if (knots == null || Double.isNaN(mode)) {
      return mode;
    }
    return mode == 0 ? Double.NEGATIVE_INFINITY : knots.samples().get((int) mode - 1, 0);
  }

  /** The greatest value of the gauge in a mode. */
  public double highest(double mode) {
    boolean last = type == Type.SIGN ? mode > 0 : knots != null && mode == knots.samples().rows();
    return last
        ? Double.POSITIVE_INFINITY
        : Math.max(lowest(mode), Math.nextDown(lowest(mode + 1)));
  }

  /** Like {@code ==}, but an undefined gauge is a mode too. */
  public static boolean same(double a, double b) {
    return a == b || (Double.isNaN(a) && Double.isNaN(b));
  }
}
