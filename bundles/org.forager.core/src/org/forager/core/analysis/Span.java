package org.forager.core.analysis;

/** A name and the values that it runs through; {@code low} is below {@code high}. */
public record Span(String name, double low, double high) {
  /** The value at one of {@code count} evenly spaced points, which include both ends. */
  public double at(int point, int count) {
    return point == count - 1 && count > 1
        ? high
        : low + (high - low) * point / Math.max(1, count - 1);
  }
}
