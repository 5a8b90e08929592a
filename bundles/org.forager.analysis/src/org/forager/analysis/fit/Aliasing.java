package org.forager.analysis.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;

/**
 * Recognises a cycle that is too fast for the data. With one count a year, a cycle of ten years and
 * one of 10/11 of a year pass through the very same points.
 */
final class Aliasing {
  /** The model is looked at this many times for each measurement. */
  private static final int LOOKS = 12;

  /** Data with more times than this are too dense to be outrun by a model that can be solved. */
  private static final int MOST_TIMES = 2000;

  /** A swing counts if it is this share of the largest value. */
  private static final double LEAST_SWING = 0.01;

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private Aliasing() {}

  /** Whether the model, of its own accord, turns more often than it was measured. */
  static boolean outruns(FitObjective objective, double[] values) {
    if (!objective.solver().runsFreely()) {
      return false;
    }
    for (Experiment experiment : objective.data().experiments()) {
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
        double[][] columns =
            objective
                .solver()
                .predict(
                    new Experiment(experiment.treatment(), times),
                    values,
                    false,
                    objective.context())
                .columns();
        if (Arrays.stream(columns).anyMatch(column -> turns(column) > seen.length)) {
          return true;
        }
      } catch (ForagerException e) {
        return false;
      }
    }
    return false;
  }

  private static int turns(double[] values) {
    double least = LEAST_SWING * Arrays.stream(values).map(Math::abs).max().orElse(0);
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
