package org.forager.ui.charts.internal;

/** Two scales laid over a plot area, whose size is in pixels. */
public record Frame(Stretch x, Stretch y, int width, int height) {
  public double across(double value) {
    return x.share(value) * (width - 1);
  }

  public double down(double value) {
    return (1 - y.share(value)) * (height - 1);
  }

  public double xShare(double pixel) {
    return pixel / Math.max(1, width - 1);
  }

  public double yShare(double pixel) {
    return 1 - pixel / Math.max(1, height - 1);
  }
}
