package org.forager.analysis.geometry;

import java.util.Arrays;
import java.util.List;

/** Joined points in a plane; a closed curve ends where it began. */
public record Curve(double[] x, double[] y) {
  /** Several curves as one, with a NaN between each two. */
  public static Curve join(List<Curve> curves) {
    int length = Math.max(0, curves.stream().mapToInt(curve -> curve.x.length + 1).sum() - 1);
    Curve whole = new Curve(new double[length], new double[length]);
    Arrays.fill(whole.x, Double.NaN);
    Arrays.fill(whole.y, Double.NaN);
    int at = 0;
    for (Curve curve : curves) {
      System.arraycopy(curve.x, 0, whole.x, at, curve.x.length);
      System.arraycopy(curve.y, 0, whole.y, at, curve.y.length);
      at += curve.x.length + 1;
    }
    return whole;
  }
}
