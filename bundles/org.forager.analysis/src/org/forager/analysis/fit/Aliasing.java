package org.forager.analysis.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;

/**
 * Recognises a cycle that is too fast for the data. With one count a year, a cycle of ten years and
 * one of 10/11 of a year pass through the very same points.
 */
final class Aliasing {
  private static final int LOOKS = 12;
  private static final int MOST_TIMES = 2000;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private Aliasing() {}

  /** Whether the model, of its own accord, turns more often than it was measured. */
  static boolean outruns(Misfit misfit, double[] values) {
    if (!misfit.predictor().runsFreely()) {
      return false;
    }
    for (Observations.Experiment experiment : misfit.data().experiments()) {
      double[] seen = experiment.times();
      if (seen.length < 3 || seen.length > MOST_TIMES) {
        continue;
      }
      int count = LOOKS * seen.length;
      // Uneven, lest these times be fooled in the same way.
      double[] times =
          IntStream.range(0, count)
              .mapToDouble(
                  k ->
                      seen[0]
                          + (seen[seen.length - 1] - seen[0])
                              * (k + (double) k * k * GOLDEN % 1)
                              / count)
              .toArray();
      try {
        double[][] rows =
            misfit
                .predictor()
                .predict(
                    new Observations.Experiment(experiment.settings(), times),
                    values,
                    false,
                    misfit.context())
                .rows();
        if (IntStream.range(0, rows[0].length)
            .anyMatch(
                c ->
                    turns(Arrays.stream(rows).mapToDouble(row -> row[c]).toArray())
                        > seen.length)) {
          return true;
        }
      } catch (ForagerException e) {
        return false;
      }
    }
    return false;
  }

  /** Counts the turns that are larger than a hundredth of the largest value. */
  private static int turns(double[] values) {
    double least = 0.01 * Arrays.stream(values).map(Math::abs).max().orElse(0);
    double extreme = values[0];
    int direction = 1;
    int turns = 0;
    for (double value : values) {
      if (direction * (extreme - value) > least) {
        direction = -direction;
        turns++;
      }
      extreme = direction > 0 ? Math.max(extreme, value) : Math.min(extreme, value);
    }
    return turns;
  }
}
