package org.forager.analysis.draws;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * How far Markov chains can be trusted, at their worst coordinate: split R-hat and the effective
 * size, both of ranks made normal, after Vehtari et al. 2021 (Bayesian Analysis 16:667).
 */
record ChainDiagnostics(double rhat, double effectiveSize) {
  /**
   * For each chain, its points in order; all are equally long. Only every {@code stride}th is used.
   */
  static ChainDiagnostics of(List<List<double[]>> chains, int stride) {
    int half = chains.getFirst().size() / stride / 2;
    double rhat = 1;
    double size = Double.POSITIVE_INFINITY;
    for (int c = 0; c < chains.getFirst().getFirst().length; c++) {
      int coordinate = c;
      double[] values =
          chains.stream()
              .flatMapToDouble(
                  chain ->
                      IntStream.range(0, 2 * half)
                          .mapToDouble(i -> chain.get(i * stride)[coordinate]))
              .toArray();
      double median =
          Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElseThrow();
      ChainDiagnostics bulk = ofHalves(normalScores(values), half);
      // Chains may agree in their centres and differ in their widths.
      ChainDiagnostics tails =
          ofHalves(
              normalScores(Arrays.stream(values).map(x -> Math.abs(x - median)).toArray()), half);
      rhat = Math.max(rhat, Math.max(bulk.rhat, tails.rhat));
      size = Math.min(size, Math.min(bulk.effectiveSize, tails.effectiveSize));
    }
    return new ChainDiagnostics(rhat, size);
  }

  /** Ties, which every refused proposal makes, share their mean rank. */
  private static double[] normalScores(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] scores = new double[sorted.length];
    for (int first = 0, end = 0; first < sorted.length; first = end) {
      while (end < sorted.length && sorted[end] == sorted[first]) {
        end++;
      }
      double share = ((first + 1 + end) / 2.0 - 0.375) / (sorted.length + 0.25);
      Arrays.fill(scores, first, end, Math.sqrt(2) * Erf.erfInv(2 * share - 1));
    }
    return Arrays.stream(values).map(value -> scores[Arrays.binarySearch(sorted, value)]).toArray();
  }

  /**
   * {@code values} are sequences of {@code length}, one after another, and are centred in place.
   */
  private static ChainDiagnostics ofHalves(double[] values, int length) {
    int count = values.length / length;
    double[] means = new double[count];
    Arrays.setAll(
        means, k -> Arrays.stream(values, k * length, (k + 1) * length).average().orElseThrow());
    Arrays.setAll(values, i -> values[i] - means[i / length]);
    double grand = Arrays.stream(means).average().orElseThrow();
    double between =
        Arrays.stream(means).map(mean -> Math.pow(mean - grand, 2)).sum() / (count - 1);
    double variance = autocovariance(values, length, 0);
    if (!(variance > 0)) {
      return new ChainDiagnostics(Double.POSITIVE_INFINITY, 1);
    }
    double within = variance * length / (length - 1);
    double pooled = variance + between;
    // Geyer's sum: pairs of autocorrelations, while they stay positive and fall.
    double time = -1;
    double pair = 2;
    for (int lag = 0; lag + 1 < length && pair > 0; lag += 2) {
      double both = autocovariance(values, length, lag) + autocovariance(values, length, lag + 1);
      pair = Math.min(pair, 2 - (2 * within - both) / pooled);
      time += 2 * Math.max(0, pair);
      if (time > values.length / (double) (2 * count)) {
        break;
      }
    }
    return new ChainDiagnostics(Math.sqrt(pooled / within), values.length / Math.max(1, time));
  }

  private static double autocovariance(double[] centred, int length, int lag) {
    double sum = 0;
    for (int start = 0; start < centred.length; start += length) {
      for (int i = start; i + lag < start + length; i++) {
        sum += centred[i] * centred[i + lag];
      }
    }
    return sum / centred.length;
  }
}
