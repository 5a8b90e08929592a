package org.forager.analysis.longrun;

import org.forager.core.model.Rates;

/**
 * States along a fluctuating attractor. Where the present state is all that matters, the growth of
 * any rare consumer can be averaged over them without another run.
 */
public final class Tour {
  private final Stretch stretch;
  private final double[] state;
  private final boolean irregular;

  /** The consumers that are 0 in {@code state} are absent all along. */
  Tour(Stretch stretch, double[] state, boolean irregular) {
    this.stretch = stretch;
    this.state = state;
    this.irregular = irregular;
  }

  Rate average(LongRun view, Rates rates, int consumer) {
    double[] gain = new double[2 * stretch.window + 1];
    double[] here = new double[state.length];
    for (int row = 0; row + 1 < gain.length; row++) {
      for (int i = 0; i < here.length; i++) {
        here[i] = state[i] == 0 && view.isConsumer(i) ? 0 : stretch.density(i)[row];
      }
      gain[row + 1] = gain[row] + stretch.spacing * Rate.at(view, rates, consumer, here).value();
    }
    Rate rate = stretch.rate(gain, irregular);
    return new Rate(rate.value(), rate.error() + 1e-6 * view.pace(consumer));
  }
}
