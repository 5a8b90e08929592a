package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Accuracy;
import org.jspecify.annotations.Nullable;

/**
 * How far a model lies from the data, as residuals whose sum of squares is least where the
 * likelihood is greatest. Thread-safe.
 *
 * @param log whether errors are lognormal
 * @param separate whether each column has a variance of its own
 * @param patience how often one run may look up from its work before it is given up. Wild values
 *     can ask for millions of steps; counting, unlike a clock, gives the same fit every time
 */
record Misfit(
    Observations data,
    Predictor predictor,
    boolean log,
    boolean separate,
    long patience,
    Context context) {
  /** The floor of a prediction whose logarithm is taken, so that the search can climb out. */
  static final double TINY = 1e-300;

  Misfit on(Observations part) {
    return new Misfit(part, predictor, log, separate, patience, context);
  }

  /** For taking differences around these values. */
  Misfit beside(double[] values) {
    return new Misfit(
        data, predictor.beside(data, values, context), log, separate, patience, context);
  }

  Misfit within(double rtol) {
    Accuracy own = context.accuracy();
    return new Misfit(
        data,
        predictor,
        log,
        separate,
        patience,
        new Context(new Accuracy(rtol, own.atol(), own.solver()), 1, context.monitor()));
  }

  /** With patience for runs many times as long as those from these values. */
  Misfit patientBeyond(double[] values) {
    long longest = 0;
    for (Observations.Experiment experiment : data.experiments()) {
      AtomicLong looks = new AtomicLong();
      try {
        predictor.predict(experiment, values, false, counting(looks, Long.MAX_VALUE));
        longest = Math.max(longest, looks.get());
      } catch (ForagerException e) {
        longest = Math.max(longest, Math.min(looks.get(), 1000));
      }
    }
    return new Misfit(data, predictor, log, separate, 1000 + 10 * longest, context);
  }

  private Context counting(AtomicLong looks, long most) {
    return context.with(
        new Monitor() {
          @Override
          public boolean cancelled() {
            return looks.incrementAndGet() > most || context.monitor().cancelled();
          }
        });
  }

  double onScale(double value) {
    return log ? Math.log(Math.max(value, TINY)) : value;
  }

  /** Observed less fitted, on the scale of the error; null where the model has no answer. */
  double @Nullable [] residuals(double[] values) {
    context.checkCancelled();
    List<double[][]> solved = new ArrayList<>();
    try {
      for (Observations.Experiment experiment : data.experiments()) {
        solved.add(
            predictor
                .predict(experiment, values, false, counting(new AtomicLong(), patience))
                .rows());
      }
    } catch (CancellationException e) {
      context.checkCancelled();
      return null;
    } catch (ForagerException e) {
      return null;
    }
    double[] residuals = new double[data.size()];
    for (int i = 0; i < residuals.length; i++) {
      Observations.Measurement m = data.all().get(i);
      residuals[i] =
          onScale(m.value()) - onScale(solved.get(m.experiment())[m.moment()][m.column()]);
      if (!(Math.abs(residuals[i]) < 1e100)) {
        return null;
      }
    }
    return residuals;
  }

  /**
   * The factor for each residual. With separate variances it brings each column to their geometric
   * mean, which makes the weighted sum of squares a function of the likelihood alone.
   */
  double[] weights(double[] residuals) {
    double[] weights = new double[residuals.length];
    Arrays.fill(weights, 1);
    if (separate) {
      double[] variances = variances(residuals);
      double mean =
          Math.exp(
              data.all().stream()
                  .mapToDouble(m -> Math.log(variances[m.column()]))
                  .average()
                  .orElse(0));
      Arrays.setAll(weights, i -> Math.sqrt(mean / variances[data.all().get(i).column()]));
    }
    return weights;
  }

  /** Each column's mean square, though never less than the solver's own error. */
  double[] variances(double[] residuals) {
    double[] sums = new double[data.columns().size()];
    int[] counts = new int[sums.length];
    for (int i = 0; i < residuals.length; i++) {
      Observations.Measurement m = data.all().get(i);
      sums[m.column()] += residuals[i] * residuals[i] + Math.pow(1e-9 * size(m), 2) + 1e-200;
      counts[m.column()]++;
    }
    return IntStream.range(0, sums.length).mapToDouble(c -> sums[c] / counts[c]).toArray();
  }

  /** The weighted sum of squares; infinite where the model has no answer. */
  double cost(double[] values) {
    return costOf(residuals(values));
  }

  double costOf(double @Nullable [] residuals) {
    if (residuals == null) {
      return Double.POSITIVE_INFINITY;
    }
    double[] weights = weights(residuals);
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> Math.pow(weights[i] * residuals[i], 2))
        .sum();
  }

  /** The weighted length of the data, against which the solver's error is measured. */
  double size(double[] residuals) {
    double[] weights = weights(residuals);
    return Math.sqrt(
        IntStream.range(0, weights.length)
            .mapToDouble(i -> Math.pow(weights[i] * size(data.all().get(i)), 2))
            .sum());
  }

  private double size(Observations.Measurement measurement) {
    return log ? 1 : measurement.value();
  }
}
