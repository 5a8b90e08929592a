package org.forager.engine.jump;

import java.util.Arrays;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.engine.random.CountDraws;

/**
 * One step of discrete time in whole individuals. The losses from a count compete for its members,
 * so they are multinomial, and gains from outside are Poisson. The mean is the deterministic step.
 */
public final class CountedStep {
  /** Losses may pass the whole by this share through rounding. */
  private static final double ROUNDING = 1e-12;

  private final HeadCount census;
  private final JumpNetwork network;
  private final double[] losses;
  private final double[] gains;
  private final double[] staying;
  private final double[] undecided;
  private final double[] arrived;

  public CountedStep(HeadCount census) {
    this.census = census;
    network = census.network;
    losses = new double[census.counts.length];
    gains = new double[losses.length];
    staying = new double[losses.length];
    undecided = new double[losses.length];
    arrived = new double[losses.length];
  }

  /** Steps from {@code t}. {@link HeadCount#settle} has to follow. */
  public void take(double t) {
    census.read(t);
    double[] counts = census.counts;
    Arrays.fill(losses, 0);
    Arrays.fill(gains, 0);
    Arrays.fill(arrived, 0);
    for (int j = 0; j < network.count(); j++) {
      if (end(j, -1) >= 0) {
        losses[end(j, -1)] += Math.abs(census.rates[j]);
      }
    }
    for (int i = 0; i < counts.length; i++) {
      refuseNegative(i, t);
      staying[i] = counts[i];
      undecided[i] = Math.max(counts[i], losses[i]);
    }
    for (int j = 0; j < network.count(); j++) {
      draw(j);
    }
    for (int i = 0; i < counts.length; i++) {
      // Losses beyond those present fall on the newborn of the same step.
      double born = gains[i] - Math.max(0, losses[i] - counts[i]);
      if (born < -ROUNDING * losses[i]) {
        noteOverdraft(i);
      }
      counts[i] = staying[i] + arrived[i] + CountDraws.poisson(census.random, Math.max(0, born));
    }
  }

  private void draw(int jump) {
    int from = end(jump, -1);
    int to = end(jump, 1);
    double mean = Math.abs(census.rates[jump]);
    if (from >= 0) {
      double share = mean >= undecided[from] * (1 - ROUNDING) ? 1 : mean / undecided[from];
      double moved = mean == 0 ? 0 : CountDraws.binomial(census.random, staying[from], share);
      staying[from] -= moved;
      undecided[from] -= mean;
      if (to >= 0) {
        arrived[to] += moved;
        gains[to] += mean * Math.max(0, 1 - census.counts[from] / losses[from]);
      }
    } else if (to >= 0) {
      gains[to] += mean;
    }
  }

  /** The coordinate that a jump now takes from (-1) or gives to (1); -1 if there is none. */
  private int end(int jump, int side) {
    for (int k = network.firsts[jump]; k < network.firsts[jump + 1]; k++) {
      if (network.sizes[k] * census.rates[jump] * side > 0) {
        return network.targets[k];
      }
    }
    return -1;
  }

  private void noteOverdraft(int coordinate) {
    int largest = -1;
    for (int j = 0; j < network.count(); j++) {
      if (end(j, -1) == coordinate
          && (largest < 0 || Math.abs(census.rates[j]) > Math.abs(census.rates[largest]))) {
        largest = j;
      }
    }
    census.noteOverdraft(largest, coordinate);
  }

  private void refuseNegative(int i, double t) {
    if (census.counts[i] < 0) {
      throw ForagerException.numerics(
          "below-zero",
          HeadCount.when(t)
              + " '"
              + census.coordinate(i).name()
              + "' is "
              + Numbers.rounded(census.x[i], 6)
              + ", so it cannot be counted in individuals.",
          census.coordinate(i).place());
    }
  }
}
