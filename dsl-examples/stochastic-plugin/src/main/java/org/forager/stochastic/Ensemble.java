package org.forager.stochastic;

import java.util.Arrays;
import java.util.List;

/** One variable across all runs: its mean, spread and chance of being gone, at each time. */
record Ensemble(double[] mean, double[] sd, double[] low, double[] high, double[] absent) {
  static Ensemble of(List<double[][]> paths, int coordinate) {
    int rows = paths.getFirst().length;
    Ensemble all =
        new Ensemble(
            new double[rows],
            new double[rows],
            new double[rows],
            new double[rows],
            new double[rows]);
    for (int row = 0; row < rows; row++) {
      int at = row;
      double[] values = paths.stream().mapToDouble(path -> path[at][coordinate]).sorted().toArray();
      int n = values.length;
      double mean = Arrays.stream(values).sum() / n;
      all.mean[row] = mean;
      all.sd[row] =
          Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (n - 1));
      all.low[row] = values[n / 20];
      all.high[row] = values[n - 1 - n / 20];
      all.absent[row] = (double) Arrays.stream(values).filter(x -> x == 0).count() / n;
    }
    return all;
  }
}
