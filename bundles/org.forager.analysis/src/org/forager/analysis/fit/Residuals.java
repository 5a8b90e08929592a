package org.forager.analysis.fit;

/** How far one set of predictions lies from the data, with the error model tuned to them. */
final class Residuals {
  private final Observations data;
  private final ErrorModel error;
  private final double[] predicted;
  private final double cost;
  private final double size;

  Residuals(Observations data, ErrorModel untuned, double[] predicted) {
    this.data = data;
    this.error = untuned.tunedTo(data, predicted);
    this.predicted = predicted;
    double squares = error.remainder();
    double sizes = 0;
    for (int i = 0; i < predicted.length; i++) {
      Measurement m = data.get(i);
      squares += Math.pow(error.residual(m, predicted[i]), 2);
      sizes += Math.pow(error.size(m), 2);
    }
    this.cost = squares;
    this.size = Math.sqrt(sizes);
  }

  ErrorModel error() {
    return error;
  }

  double[] predicted() {
    return predicted;
  }

  int count() {
    return predicted.length;
  }

  double get(int i) {
    return error.residual(data.get(i), predicted[i]);
  }

  /**
   * How a residual changes with another prediction. The tuning is held: it is at its best, so the
   * slope of the cost is the same either way.
   */
  double change(int i, double other) {
    Measurement m = data.get(i);
    return error.residual(m, other) - error.residual(m, predicted[i]);
  }

  /** The length of the change in all the residuals. */
  double distanceTo(double[] others) {
    double sum = 0;
    for (int i = 0; i < others.length; i++) {
      sum += Math.pow(change(i, others[i]), 2);
    }
    return Math.sqrt(sum);
  }

  /** The sum of squares, which for counts is the deviance. */
  double cost() {
    return cost;
  }

  /** The weighted length of the data, against which the solver's error is measured. */
  double size() {
    return size;
  }

  /** The rise in the cost that is one unit of deviance. */
  double unitDeviance() {
    return error.isDeviance() ? 1 : cost / predicted.length;
  }
}
