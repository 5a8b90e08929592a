package org.forager.ui.charts.internal;

/**
 * Joins the steps of a line that runs left to right into one stroke, for as long as that stroke
 * misses none of them visibly. A smooth curve then costs tens of strokes instead of hundreds.
 */
final class Straightener implements Tracing.Sink, AutoCloseable {
  private static final double TOLERANCE = 0.1;

  private final Tracing.Sink next;
  private double fromX = Double.NaN;
  private double fromY = Double.NaN;
  private double heldX;
  private double heldY;
  private boolean holding;

  /** The slopes from the stroke's start that pass near every point since. */
  private double leastSlope;

  private double mostSlope;

  Straightener(Tracing.Sink next) {
    this.next = next;
  }

  @Override
  public void to(double x, double y) {
    double slope = (y - fromY) / (x - fromX);
    if (!(slope >= leastSlope && slope <= mostSlope)) {
      close();
    }
    double run = x - fromX;
    if (!(run > 0 && Double.isFinite(run + y - fromY))) {
      close();
      pass(x, y);
      return;
    }
    double least = (y - TOLERANCE - fromY) / run;
    double most = (y + TOLERANCE - fromY) / run;
    leastSlope = holding ? Math.max(leastSlope, least) : least;
    mostSlope = holding ? Math.min(mostSlope, most) : most;
    heldX = x;
    heldY = y;
    holding = true;
  }

  @Override
  public void column(int x, double top, double bottom) {
    next.column(x, top, bottom);
  }

  /** Ends the stroke at the last point given. */
  @Override
  public void close() {
    if (holding) {
      holding = false;
      pass(heldX, heldY);
    }
  }

  private void pass(double x, double y) {
    next.to(x, y);
    fromX = x;
    fromY = y;
  }
}
