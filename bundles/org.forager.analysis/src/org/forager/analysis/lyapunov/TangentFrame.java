package org.forager.analysis.lyapunov;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.forager.analysis.attractors.AttractorTour;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Perpendicular disturbances that ride along a run, and are made perpendicular again after each
 * stretch (Benettin, Galgani, Giorgilli and Strelcyn 1980). Not thread-safe.
 */
final class TangentFrame {
  /** In one stretch no disturbance should change by more e-folds than this, or it loses digits. */
  private static final double WIDEST = 3;

  /** A stretch is at most this much longer than the last, and as much shorter after a miss. */
  private static final double CHANGE = 1.5;

  /** A stretch is not shortened beyond this share of the first: an event can erase a direction. */
  private static final double SHORTEST = 1e-3;

  /** Nor is it lengthened beyond this many times the first, as it would be in a neutral model. */
  private static final double LONGEST = 20;

  private final TangentFlow flow;
  private final boolean discrete;
  private final double first;
  private final double[] logs;
  private double[] state;
  private RealMatrix frame;
  private double time;
  private double stretch;

  TangentFrame(LongRun view, TangentFlow flow, double[] start) {
    this.flow = flow;
    this.discrete = view.discrete();
    this.state = start;
    this.logs = new double[start.length];
    this.time = AttractorTour.origin(view);
    double turnover = Vectors.largest(view.turnover());
    this.first = discrete || !(turnover > 0 && Double.isFinite(turnover)) ? 1 : 1 / turnover;
    this.stretch = first;
    // Disturbances along the axes could stay in a face, and miss what grows across it.
    SplittableRandom random = new SplittableRandom(1);
    double[][] mixed = new double[start.length][];
    Arrays.setAll(mixed, i -> random.doubles(start.length, -1, 1).toArray());
    this.frame = new QRDecomposition(new Array2DRowRealMatrix(mixed, false)).getQ();
  }

  /** The time that some stretches cover; NaN if the run fails. */
  double pilot(int stretches) {
    double from = time;
    for (int k = 0; k < stretches; k++) {
      if (!step(Double.POSITIVE_INFINITY)) {
        return Double.NaN;
      }
    }
    return time - from;
  }

  /** The mean growth of each disturbance over some more time; null if the run fails. */
  double @Nullable [] rates(double length) {
    Arrays.fill(logs, 0);
    double until = time + length;
    while (until - time > SHORTEST * SHORTEST * first) {
      if (!step(until - time)) {
        return null;
      }
    }
    return MathArrays.scale(1 / length, logs);
  }

  private boolean step(double most) {
    double length = Math.min(stretch, most);
    TangentFlow.Stretch next = flow.advance(time, length, state);
    if (next == null) {
      return false;
    }
    QRDecomposition qr =
        new QRDecomposition(new Array2DRowRealMatrix(next.matrix(), false).multiply(frame));
    double[] gains = new double[logs.length];
    Arrays.setAll(gains, k -> Math.log(Math.abs(qr.getR().getEntry(k, k))));
    double widest = Vectors.largest(gains);
    if (!discrete && widest > CHANGE * CHANGE * WIDEST && length > SHORTEST * first) {
      stretch = length / CHANGE / CHANGE;
      return step(most);
    }
    if (!discrete && length == stretch) {
      double factor = Math.clamp(WIDEST / widest, 1 / CHANGE, CHANGE);
      stretch = Math.clamp(factor * stretch, SHORTEST * first, LONGEST * first);
    }
    Arrays.setAll(logs, k -> logs[k] + gains[k]);
    frame = qr.getQ();
    state = next.end();
    time += length;
    return true;
  }
}
