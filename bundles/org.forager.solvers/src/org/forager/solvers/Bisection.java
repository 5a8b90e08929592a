package org.forager.solvers;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;

/**
 * Two numbers with the end of a condition between them: it holds at {@code inside}, and not at
 * {@code outside}. This is for conditions and for functions that may jump. The root of a smooth
 * function is found sooner by Hipparchus's {@code BrentSolver}.
 */
public record Bisection(double inside, double outside) {
  /**
   * Halves the gap until it is no wider than {@code resolution}, which is given the present inside
   * and outside, or until no number lies within it.
   */
  public Bisection narrowed(DoublePredicate holds, DoubleBinaryOperator resolution) {
    double in = inside;
    double out = outside;
    while (Math.abs(out - in) > resolution.applyAsDouble(in, out)) {
      double middle = in + (out - in) / 2;
      if (!(middle > Math.min(in, out) && middle < Math.max(in, out))) {
        break;
      }
      if (holds.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return new Bisection(in, out);
  }

  /** Halves the gap to the last digit, but at most 64 times: digits never run out beside 0. */
  public Bisection narrowed(DoublePredicate holds) {
    double least = Math.scalb(Math.abs(outside - inside), -Long.SIZE);
    return narrowed(holds, (in, out) -> least);
  }
}
