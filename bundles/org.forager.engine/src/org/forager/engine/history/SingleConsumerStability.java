package org.forager.engine.history;

import org.forager.engine.patch.SteadyPatches;

/**
 * The stability of one consumer on patches, quickly enough for every point of a map. With T(λ) the
 * food's response to the visit rate, the characteristic function is (λ - p)(1 - b·T) - ρ c·T. Since
 * T is the Laplace transform of a kernel of one sign, it and its differences are bounded to the
 * right of a real root by their values there. Those bounds show whether any other root lies to the
 * right.
 */
final class SingleConsumerStability {
  /** The secant method ends at this relative step, when its error is far smaller. */
  private static final double CONVERGED = 1e-7;

  /** A loop gain below 1 rules out other unstable roots. The margin covers its error. */
  private static final double SAFE_GAIN = 0.999;

  private SingleConsumerStability() {}

  /** The leading root, or NaN if it is not real or cannot be shown to lead. */
  static double leadingRoot(DelayedFeedback feedback, int consumer, int channel) {
    SteadyPatches patches = feedback.patches(channel);
    int visit = feedback.visit(channel);
    int[] slots = feedback.outlets[channel];
    double[] growth = feedback.rows[consumer];
    double[] visits = feedback.rows[channel];
    double own = growth[consumer];
    double drive = visits[consumer];
    double pace = patches.pace();
    double[] steady = new double[slots.length];
    double[] response = new double[slots.length];
    patches.slopes(visit, steady);
    double root =
        own
            + drive
                * SteadySolver.dot(growth, slots, steady)
                / (1 - SteadySolver.dot(visits, slots, steady));
    double before = 0;
    double excessBefore = root;
    for (int round = 0; ; round++) {
      if (round == 20 || !(Math.abs(root) < pace)) {
        return Double.NaN;
      }
      patches.response(visit, root, response);
      double excess =
          own
              + drive
                  * SteadySolver.dot(growth, slots, response)
                  / (1 - SteadySolver.dot(visits, slots, response))
              - root;
      double change = excess == 0 ? 0 : excess * (root - before) / (excessBefore - excess);
      before = root;
      excessBefore = excess;
      root += change;
      if (Math.abs(change) <= CONVERGED * Math.abs(root)) {
        break;
      }
    }
    // The kernel's transform is convex, so a difference to the left overstates its slope.
    double reach = 0.01 * pace;
    double[] left = steady;
    patches.response(visit, before - reach, left);
    double gain = 0;
    for (int i = 0; i < slots.length; i++) {
      double slope = Math.abs(left[i] - response[i]) / reach;
      gain +=
          Math.abs(visits[slots[i]] * response[i])
              + Math.abs((root - own) * visits[slots[i]] + drive * growth[slots[i]]) * slope;
    }
    return gain < SAFE_GAIN ? root : Double.NaN;
  }
}
