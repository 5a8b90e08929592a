package org.forager.engine.jump;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.forager.engine.random.CountDraws;
import org.forager.engine.random.Streams;

/**
 * Makes many jumps at once where numbers are large, by the weak trapezoidal method of Anderson and
 * Mattingly: two Poisson half steps, of second order in the mean. Jumps of anything that is scarce
 * stay single, at the rates at the start of the leap, and each one ends a leap.
 */
public final class Leaps {
  /** A leap can be cut at this many places. */
  public static final int PARTS = 1 << 10;

  /** With fewer jumps than this left in a count, it is scarce. No leap can then empty one. */
  private static final double SCARCE = 1000;

  /**
   * A leap turns over this share of a count n, divided by the fourth root of n. Its error, the
   * square of the share, then stays a hundredth of the noise, which is one over the root of n.
   */
  private static final double TURNOVER = 0.1;

  /** The share stops shrinking here, where the error is that of the differential equations. */
  private static final double LEAST_TURNOVER = 1e-4;

  /** A rate may change with the time by this many times the turnover within a leap. */
  private static final double DRIFT = 4;

  /** A leap costs about as much as this many exact jumps for each kind, up to ten kinds. */
  private static final int COST = 10;

  private final HeadCount census;
  private final JumpNetwork network;
  private final double[] initial;
  private final double[] single;
  private final double[] gross;
  private final double[] made;
  private final double[] part;
  private final double[] trial;
  private final boolean[] scarce;
  private double longest = Double.POSITIVE_INFINITY;
  private long number;

  /** The single jump at the end of the leap, or -1. */
  private int closing;

  public Leaps(HeadCount census) {
    this.census = census;
    network = census.network;
    initial = new double[network.count()];
    single = new double[initial.length];
    made = new double[initial.length];
    part = new double[initial.length];
    scarce = new boolean[initial.length];
    gross = new double[census.counts.length];
    trial = new double[gross.length];
  }

  /**
   * Draws a leap that ends by {@code bound}, and returns its end; NaN if exact jumps are quicker.
   * The counts stay as they are until {@link #take}.
   */
  public double draw(double t, double bound) {
    boolean any = false;
    for (double count : census.counts) {
      any |= Math.abs(count) >= SCARCE;
    }
    if (!any) {
      return Double.NaN;
    }
    double total = census.read(t);
    System.arraycopy(census.rates, 0, initial, 0, initial.length);
    double singles = partition();
    double length = Math.min(longest, bound - t);
    double least = 1;
    for (int i = 0; i < gross.length; i++) {
      if (gross[i] > 0) {
        double count = Math.abs(census.counts[i]);
        double share = Math.max(LEAST_TURNOVER, TURNOVER / Math.sqrt(Math.sqrt(count)));
        length = Math.min(length, share * count / gross[i]);
        least = Math.min(least, share);
      }
    }
    double shortest = COST * Math.min(COST, initial.length) / (total - singles);
    if (network.variesSmoothly()) {
      while (length >= shortest && !isSteady(t, length, DRIFT * least)) {
        length /= 2;
      }
      longest = 2 * Math.max(length, Math.min(longest, shortest));
    }
    if (!(Math.min(length, 1 / singles) >= shortest) || t + length == t) {
      return Double.NaN;
    }
    double wait = census.random.nextExponential() / singles;
    closing = wait < length ? census.pick(single, singles) : -1;
    length = Math.min(length, wait);
    halves(t, length);
    number++;
    return length >= bound - t ? bound : t + length;
  }

  /** Sorts the jumps into single and leaping ones, and returns the total rate of the single. */
  private double partition() {
    Arrays.fill(gross, 0);
    double singles = 0;
    for (int j = 0; j < initial.length; j++) {
      scarce[j] = false;
      for (int k = network.firsts[j]; k < network.firsts[j + 1]; k++) {
        scarce[j] |=
            Math.abs(census.counts[network.targets[k]]) < SCARCE * Math.abs(network.sizes[k]);
      }
      single[j] = scarce[j] ? initial[j] : 0;
      singles += Math.abs(single[j]);
      for (int k = network.firsts[j]; k < network.firsts[j + 1] && !scarce[j]; k++) {
        gross[network.targets[k]] += Math.abs(initial[j] * network.sizes[k]);
      }
    }
    return singles;
  }

  /** Whether the time alone changes no rate by more than a share, or by that share of one jump. */
  private boolean isSteady(double t, double length, double share) {
    for (double when : new double[] {t + length / Math.E, t + length}) {
      census.read(when);
      for (int j = 0; j < initial.length; j++) {
        if (Math.abs(census.rates[j] - initial[j]) > share * (Math.abs(initial[j]) + 1 / length)) {
          return false;
        }
      }
    }
    return true;
  }

  private void halves(double t, double length) {
    for (int j = 0; j < made.length; j++) {
      made[j] = scarce[j] ? 0 : signedPoisson(initial[j] * length / 2);
    }
    census.after(made, trial);
    census.show(trial);
    census.read(t + length / 2);
    for (int j = 0; j < made.length; j++) {
      double atEnd = 2 * census.rates[j] - initial[j];
      // A rate that has only dropped must not be extrapolated into running backwards.
      boolean reversed = atEnd * initial[j] < 0 && census.rates[j] * initial[j] >= 0;
      made[j] += scarce[j] || reversed ? 0 : signedPoisson(atEnd * length / 2);
    }
    census.show(census.counts);
  }

  private double signedPoisson(double mean) {
    return Math.copySign(CountDraws.poisson(census.random, Math.abs(mean)), mean);
  }

  /**
   * Shows the densities after some of the leap's {@link #PARTS}. The jumps are shared out by
   * halving, with numbers of their own, so looking changes nothing and all looks agree.
   */
  public void show(double parts) {
    if (parts >= PARTS) {
      census.after(made, trial);
    } else {
      for (int j = 0; j < made.length; j++) {
        part[j] = Math.copySign(madeBy(j, parts), made[j]);
      }
      census.after(part, trial);
    }
    census.show(trial);
  }

  private double madeBy(int jump, double parts) {
    long key = Streams.key(Streams.key(census.stream, number), jump);
    double before = 0;
    double within = Math.abs(made[jump]);
    int from = 0;
    for (int half = PARTS / 2; half > 0 && within > 0; half /= 2) {
      double early =
          CountDraws.binomial(new SplittableRandom(Streams.key(key, from + half)), within, 0.5);
      if (parts < from + half) {
        within = early;
      } else {
        before += early;
        within -= early;
        from += half;
      }
    }
    return before + Math.floor(within * Math.min(1, parts - from));
  }

  /** Makes some of the leap's parts; all of them take its closing jump too. */
  public void take(int parts, double t) {
    show(parts);
    System.arraycopy(trial, 0, census.counts, 0, trial.length);
    if (parts == PARTS && closing >= 0) {
      census.move(closing, Math.signum(initial[closing]), census.counts);
      census.undoOverdraft(closing, initial[closing]);
    }
    for (int i = 0; i < trial.length; i++) {
      // Only a rate that soars within the leap can take so many.
      census.counts[i] = census.isSigned(i) ? census.counts[i] : Math.max(0, census.counts[i]);
    }
    census.publish(t);
  }
}
