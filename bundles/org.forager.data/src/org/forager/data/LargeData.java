package org.forager.data;

/** Keeps the memory that millions of rows take close to what they need. */
public final class LargeData {
  /** From so many values on, each dead array is worth a collection. */
  private static final int MANY = 1_000_000;

  private LargeData() {}

  /**
   * Frees the arrays of an earlier step, if there are many values. Arrays so large go straight to
   * the old generation, which Java's serial collector would rather grow than collect.
   */
  public static void release(long values) {
    if (values >= MANY) {
      System.gc();
    }
  }
}
