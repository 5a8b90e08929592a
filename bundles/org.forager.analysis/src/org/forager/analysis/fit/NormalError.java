package org.forager.analysis.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.forager.core.analysis.Arguments;

/**
 * Normal errors of the values or of their logarithms.
 *
 * @param weights the factor for each column's residuals
 */
record NormalError(boolean logarithmic, Variance variance, double[] weights) implements ErrorModel {
  /** No variance is taken to be less than this relative error of the solver would give. */
  private static final double SOLVER_ERROR = 1e-9;

  /** Keeps the variance of a column of zeros, met exactly, from being 0. */
  private static final double LEAST_VARIANCE = 1e-200;

  enum Variance {
    SHARED,
    SEPARATE,
    KNOWN
  }

  /** Refuses data that cannot have such errors. */
  static NormalError of(Observations data, Arguments arguments) {
    boolean logarithmic = arguments.text("error").equals("lognormal");
    Variance variance =
        arguments.has("sd")
            ? Variance.KNOWN
            : arguments.text("variance").equals("separate") ? Variance.SEPARATE : Variance.SHARED;
    for (int i = 0; i < data.size(); i++) {
      if (logarithmic && data.get(i).value() <= 0) {
        throw data.fault(
            i,
            "and lognormal error needs values above 0. Use normal error or, for counts, poisson or negbinomial.");
      }
      if (variance == Variance.KNOWN && !(data.get(i).spread() > 0)) {
        throw data.fault(
            i,
            "but it has no standard deviation above 0. Give it one, or leave the row out with the option 'where'.");
      }
    }
    double[] weights = new double[data.columns().size()];
    Arrays.fill(weights, 1);
    return new NormalError(logarithmic, variance, weights);
  }

  /**
   * With separate variances the weights bring each column to their geometric mean, which makes the
   * weighted sum of squares a function of the likelihood alone.
   */
  @Override
  public ErrorModel tunedTo(Observations data, double[] predicted) {
    if (variance != Variance.SEPARATE) {
      return this;
    }
    double[] variances = variances(data, predicted);
    double mean =
        Math.exp(
            data.replicates().stream()
                    .mapToDouble(one -> one.values().length * Math.log(variances[one.column()]))
                    .sum()
                / data.size());
    return new NormalError(
        logarithmic,
        variance,
        Arrays.stream(variances).map(own -> Math.sqrt(mean / own)).toArray());
  }

  /** Each column's mean square; NaN for a column without measurements. */
  double[] variances(Observations data, double[] predicted) {
    double[] sums = new double[weights.length];
    int[] counts = new int[sums.length];
    for (int i = 0; i < predicted.length; i++) {
      Measurement m = data.get(i);
      sums[m.column()] +=
          Math.pow(difference(m, predicted[i]), 2)
              + Math.pow(SOLVER_ERROR * (logarithmic ? 1 : m.value()), 2)
              + LEAST_VARIANCE;
      counts[m.column()]++;
    }
    return IntStream.range(0, sums.length).mapToDouble(c -> sums[c] / counts[c]).toArray();
  }

  /** Observed less predicted, on the scale of the error but without weights. */
  double difference(Measurement m, double predicted) {
    return logarithmic
        ? Math.log(m.value()) - Math.log(Math.max(predicted, TINY))
        : m.value() - predicted;
  }

  private double weight(Measurement m) {
    return variance == Variance.KNOWN ? 1 / m.spread() : weights[m.column()];
  }

  @Override
  public double residual(Measurement m, double predicted) {
    return weight(m) * difference(m, predicted);
  }

  @Override
  public double size(Measurement m) {
    return weight(m) * (logarithmic ? 1 : m.value());
  }

  @Override
  public boolean isDeviance() {
    return variance == Variance.KNOWN;
  }

  @Override
  public double logLikelihood(Observations data, double cost) {
    int n = data.size();
    double ofLogs = logarithmic ? data.stream().mapToDouble(m -> Math.log(m.value())).sum() : 0;
    return variance == Variance.KNOWN
        ? -(cost + n * Math.log(2 * Math.PI)) / 2
            - data.stream().mapToDouble(m -> Math.log(m.spread())).sum()
            - ofLogs
        : -n / 2.0 * (Math.log(2 * Math.PI * Math.max(cost, TINY) / n) + 1) - ofLogs;
  }

  @Override
  public int ownEstimates() {
    return switch (variance) {
      case SHARED -> 1;
      case SEPARATE -> weights.length;
      case KNOWN -> 0;
    };
  }

  @Override
  public String objection(Measurement m, double predicted) {
    return logarithmic && predicted <= 0 ? "lognormal error needs a value above 0" : "";
  }
}
