package org.forager.engine.random;

import org.forager.core.chance.Chance;
import org.hipparchus.special.Erf;

/**
 * Random numbers that are addressed by a key, not drawn in sequence. Keys are derived from one
 * another with the mixing function of SplitMix64.
 */
public final class Streams {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;
  private static final double ROOT_TWO = Math.sqrt(2);

  private Streams() {}

  /** The key of one part of what {@code parent} addresses. */
  public static long key(long parent, long part) {
    return mix(parent + mix((part + 1) * GOLDEN));
  }

  public static long key(String name) {
    long key = 0;
    for (int i = 0; i < name.length(); i++) {
      key = key(key, name.charAt(i));
    }
    return key;
  }

  /** The seed of one run of an ensemble. The first run has the ensemble's own. */
  public static long seedOfRun(long seed, long run) {
    return run == 0 ? seed : key(mix(seed), run) & Chance.LARGEST_SEED;
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Strictly between 0 and 1. */
  public static double uniform(long key) {
    return ((key >>> 12) + 0.5) * 0x1p-52;
  }

  static double normal(long key) {
    return ROOT_TWO * Erf.erfInv(2 * uniform(key) - 1);
  }

  /** The chance that a standard normal is below z. */
  static double below(double z) {
    return 0.5 * Erf.erfc(-z / ROOT_TWO);
  }
}
