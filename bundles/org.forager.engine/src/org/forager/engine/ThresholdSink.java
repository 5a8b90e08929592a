package org.forager.engine;

import org.forager.core.model.Run;

/** A sink that is told when populations cross a threshold, however far apart the rows are. */
public interface ThresholdSink extends Run.Sink {
  /** While a coordinate stays above this density, it cannot take anything across the threshold. */
  double floor(int coordinate);

  /** Whether the coordinates put any population on another side than at the last {@link #cross}. */
  boolean isCrossed(double[] state);

  /** Is called when {@link #isCrossed} has turned true. */
  void cross(double t, double[] state);
}
