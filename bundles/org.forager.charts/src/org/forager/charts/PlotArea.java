package org.forager.charts;

/** Two scales laid over a rectangle of a canvas: where each pair of values is drawn. */
public record PlotArea(Box box, Scale x, Scale y) {
  /** In widths of the plot. What a log axis cannot show lies here, so areas reach the edge. */
  private static final double FAR = 1e9;

  public double across(double value) {
    return box.left() + box.width() * Math.clamp(x.fraction(value), -FAR, FAR);
  }

  public double down(double value) {
    return box.bottom() - box.height() * Math.clamp(y.fraction(value), -FAR, FAR);
  }

  /** The fraction of the x axis that lies left of a place. */
  public double xFraction(double across) {
    return (across - box.left()) / box.width();
  }

  /** The fraction of the y axis that lies below a place. */
  public double yFraction(double down) {
    return (box.bottom() - down) / box.height();
  }
}
