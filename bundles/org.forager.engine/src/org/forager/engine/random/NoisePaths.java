package org.forager.engine.random;

/**
 * Gaussian noise that can be read at any time without its past. Both paths are built by halving
 * intervals and drawing each midpoint given the ends (Lévy's construction), so they are exact in
 * distribution on their grids.
 */
public final class NoisePaths {
  /** Brownian increments over 2 to this power of time are drawn directly. */
  private static final int TOP_LEVEL = 40;

  /** Points this many correlation times apart are independent to within rounding. */
  private static final double FORGOTTEN = 40;

  /** Positions are exact up to here, so the grid points at its multiples are drawn directly. */
  private static final long WIDEST = 1L << 53;

  private NoisePaths() {}

  /** An independent standard normal for each position. */
  public static double independent(long stream, long position) {
    return Streams.normal(Streams.key(stream, position));
  }

  /**
   * A stationary autoregressive series of standard normals, which moves smoothly with {@code decay}
   * and tends to {@link #independent}.
   *
   * @param decay the correlation of neighbouring positions is exp(-decay)
   */
  public static double red(long stream, long position, double decay) {
    long gap = Long.lowestOneBit(position | WIDEST);
    if (gap * decay > FORGOTTEN || gap == WIDEST) {
      return independent(stream, position);
    }
    long key = Streams.key(Streams.key(stream, position), Double.doubleToLongBits(decay));
    double known = RecentValues.get(key);
    if (!Double.isNaN(known)) {
      return known;
    }
    double ends = red(stream, position - gap, decay) + red(stream, position + gap, decay);
    return RecentValues.put(
        key,
        ends / (2 * Math.cosh(gap * decay))
            + Math.sqrt(Math.tanh(gap * decay)) * independent(stream, position));
  }

  /**
   * The increment of one Brownian path over the interval at a position, where intervals have the
   * length 2 to the power {@code level}. Every level shows the same path.
   */
  public static double brownian(long stream, int level, long position) {
    long key = Streams.key(Streams.key(stream, level), position);
    double known = RecentValues.get(key);
    if (!Double.isNaN(known)) {
      return known;
    }
    double length = Math.scalb(1.0, level);
    if (level >= TOP_LEVEL) {
      return Math.sqrt(length) * Streams.normal(key);
    }
    double bridge = Math.sqrt(length / 2) * independent(Streams.key(stream, level), position & ~1L);
    double half = brownian(stream, level + 1, position >> 1) / 2;
    return RecentValues.put(key, (position & 1) == 0 ? half + bridge : half - bridge);
  }
}
