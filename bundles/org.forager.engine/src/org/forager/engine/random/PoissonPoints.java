package org.forager.engine.random;

import java.util.Arrays;

/**
 * Points scattered over time and height, one to a unit of area. Those below a curve come at the
 * times of a Poisson process with that curve as its rate, so a higher rate adds events and moves
 * none. Heights are cut into layers that double, and each layer into blocks with their own keys.
 */
public final class PoissonPoints {
  /** The lowest layer holds all heights below 2 to this power. */
  public static final int BOTTOM = -40;

  private final long stream;
  private double[] times = {};
  private double[] heights = {};
  private int first;

  public PoissonPoints(long stream) {
    this.stream = stream;
  }

  /**
   * The time of the first point after {@code t} that may lie below a ceiling. Calls come in the
   * order of time.
   */
  public double next(double t, double ceiling) {
    int layers = Math.max(0, Math.getExponent(ceiling) + 1 - BOTTOM) + 1;
    if (layers > times.length) {
      int known = times.length;
      times = Arrays.copyOf(times, layers);
      heights = Arrays.copyOf(heights, layers);
      Arrays.fill(times, known, layers, Double.NEGATIVE_INFINITY);
    }
    first = 0;
    for (int layer = 0; layer < layers; layer++) {
      if (times[layer] <= t) {
        find(layer, t);
      }
      first = times[layer] < times[first] ? layer : first;
    }
    return times[first];
  }

  /** The height of the point that {@link #next} last gave. */
  public double height() {
    return heights[first];
  }

  private void find(int layer, double t) {
    double thickness = Math.scalb(1.0, BOTTOM + Math.max(0, layer - 1));
    for (long block = (long) Math.floor(t * thickness); ; block++) {
      long key = Streams.key(Streams.key(stream, layer), block);
      double within = 0;
      for (int point = 0; within < 1; point += 2) {
        within -= Math.log(Streams.uniform(Streams.key(key, point)));
        double time = (block + within) / thickness;
        if (within < 1 && time > t) {
          times[layer] = time;
          heights[layer] =
              thickness * (Math.min(1, layer) + Streams.uniform(Streams.key(key, point + 1)));
          return;
        }
      }
    }
  }
}
