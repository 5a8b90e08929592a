package org.forager.analysis.geometry;

/** The heights of peaks and troughs that fall between evenly spaced samples. */
public final class Peaks {
  private Peaks() {}

  /** The vertex of the parabola through a sample and its neighbours; at a jump, the sample. */
  public static double height(double[] values, int at) {
    if (at < 2 || at > values.length - 3) {
      return values[at];
    }
    double bend = bend(values, at);
    boolean smooth = bend * bend(values, at - 1) > 0 && bend * bend(values, at + 1) > 0;
    double slope = (values[at + 1] - values[at - 1]) / 2;
    return smooth && Math.abs(slope) <= Math.abs(bend)
        ? values[at] - slope * slope / (2 * bend)
        : values[at];
  }

  private static double bend(double[] values, int at) {
    return values[at - 1] - 2 * values[at] + values[at + 1];
  }
}
