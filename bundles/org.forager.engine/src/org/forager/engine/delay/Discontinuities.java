package org.forager.engine.delay;

import java.util.Arrays;

/**
 * The times at which the past is not smooth. A jump comes back after each lag as a jump in the
 * rates, then in their slopes and so on, until the solver no longer notices (Bellen and Zennaro,
 * Numerical Methods for Delay Differential Equations, 2003, chapter 4).
 */
final class Discontinuities {
  private double[] times = new double[16];
  private int[] echoes = new int[16];
  private int count;

  /** Notes a break that has come back so many times, and forgets any later one. */
  void add(double t, int echo) {
    int least = echo;
    while (count > 0 && times[count - 1] >= t) {
      count--;
      least = times[count] == t ? Math.min(least, echoes[count]) : least;
    }
    if (count == times.length) {
      times = Arrays.copyOf(times, 2 * count);
      echoes = Arrays.copyOf(echoes, 2 * count);
    }
    times[count] = t;
    echoes[count++] = least;
  }

  /** How many breaks lie at or before t. This number names the smooth span that t is in. */
  int span(double t) {
    int found = Arrays.binarySearch(times, 0, count, t);
    return found >= 0 ? found + 1 : -found - 1;
  }

  double start(int span) {
    return span == 0 ? Double.NEGATIVE_INFINITY : times[Math.min(span, count) - 1];
  }

  double end(int span) {
    return span >= count ? Double.POSITIVE_INFINITY : times[span];
  }

  /** The fewest echoes among the breaks between two different spans. */
  int sharpest(int one, int other) {
    int least = Integer.MAX_VALUE - 1;
    for (int i = Math.min(one, other); i < Math.min(count, Math.max(one, other)); i++) {
      least = Math.min(least, echoes[i]);
    }
    return least;
  }
}
