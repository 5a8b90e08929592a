package org.forager.analysis.draws;

/**
 * The scale on which chains move a value between two bounds. It is logarithmic if the value keeps
 * its sign, so that the ridge along which a product is fixed becomes straight.
 */
public record SamplingScale(double low, double high) {
  public boolean isStraight() {
    return low < 0 && high > 0;
  }

  /** The value, moved if need be to lie {@code margin} inside the bounds, or else midway. */
  public double inside(double value, double margin) {
    double room = Math.min(margin, (high - low) / 2);
    return Math.min(Math.max(value, low + room), high - room);
  }

  public double coordinate(double value) {
    return isStraight() ? value : Math.log(Math.abs(value));
  }

  public double value(double coordinate) {
    return isStraight() ? coordinate : Math.copySign(Math.exp(coordinate), low >= 0 ? 1 : -1);
  }

  /** The length of the interval on this scale. */
  public double width() {
    return Math.abs(coordinate(high) - coordinate(low));
  }

  /** The log density, less a constant, of a prior that is uniform between the bounds. */
  public double logPrior(double coordinate) {
    double value = value(coordinate);
    return value > low && value < high ? (isStraight() ? 0 : coordinate) : Double.NEGATIVE_INFINITY;
  }
}
