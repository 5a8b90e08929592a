package org.forager.engine.random;

import org.jspecify.annotations.Nullable;

/**
 * Remembers costly values by their 64-bit keys, because a solver asks for the same weather at every
 * stage of a step. Threads share it without locks: entries are immutable, and a lost one is only
 * computed again.
 */
final class RecentValues {
  private static final int SLOTS = 1 << 14;

  private record Known(long key, double value) {}

  private static final @Nullable Known[] TABLE = new Known[SLOTS];

  private RecentValues() {}

  /** NaN if it is not known. */
  static double get(long key) {
    Known known = TABLE[(int) key & (SLOTS - 1)];
    return known != null && known.key() == key ? known.value() : Double.NaN;
  }

  static double put(long key, double value) {
    TABLE[(int) key & (SLOTS - 1)] = new Known(key, value);
    return value;
  }
}
