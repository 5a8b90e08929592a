package org.forager.charts;

/** The room that words take on each side of a plot. */
record Margins(double left, double top, double right, double bottom) {
  static final Margins NONE = new Margins(0, 0, 0, 0);

  /** Room for these or for the others. */
  Margins or(Margins other) {
    return new Margins(
        Math.max(left, other.left),
        Math.max(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }
}
