package org.forager.analysis.fit;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.forager.analysis.fit.Observations.Replicate;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Accuracy;
import org.forager.data.LargeData;
import org.jspecify.annotations.Nullable;

/**
 * How far a model lies from the data, for any values of the estimates. Thread-safe.
 *
 * @param budget how often one run may ask whether it is cancelled before it is given up. Wild
 *     values can need millions of steps; counting, unlike a clock, gives the same fit every time
 * @param solved is told of each set of values that is tried
 */
record FitObjective(
    Observations data,
    ExperimentSolver solver,
    ErrorModel error,
    long budget,
    Runnable solved,
    Context context) {
  /** A prediction beyond this has blown up, and its square might overflow. */
  static final double LARGEST = 1e100;

  /** A run's budget is this, plus {@link #BUDGET_FOLD} times what a sound run needs. */
  private static final long LEAST_BUDGET = 1000;

  private static final long BUDGET_FOLD = 10;

  FitObjective(Observations data, ExperimentSolver solver, ErrorModel error, Context context) {
    this(data, solver, error, Long.MAX_VALUE, () -> {}, context);
  }

  FitObjective on(Observations part) {
    return new FitObjective(part, solver, error, budget, solved, context);
  }

  FitObjective with(ErrorModel other) {
    return new FitObjective(data, solver, other, budget, solved, context);
  }

  /** For work of no known length: half done after {@code usual} tries, and never quite done. */
  FitObjective reporting(Context progress, int usual) {
    AtomicLong tries = new AtomicLong();
    Runnable count =
        () -> progress.monitor().progress(1 - (double) usual / (tries.incrementAndGet() + usual));
    return new FitObjective(data, solver, error, budget, count, context);
  }

  /** For taking differences around these values. */
  FitObjective beside(double[] values) {
    return new FitObjective(
        data, solver.beside(data, values, context), error, budget, solved, context);
  }

  /** With a relative tolerance no finer than this. */
  FitObjective within(double rtol) {
    Accuracy own = context.accuracy();
    Accuracy coarse = new Accuracy(Math.max(rtol, own.rtol()), own.atol(), own.solver());
    return new FitObjective(
        data, solver, error, budget, solved, new Context(coarse, 1, context.monitor()));
  }

  /** With a budget for runs many times as long as those from these values. */
  FitObjective budgetedAt(double[] values) {
    long longest = 0;
    for (Experiment experiment : data.experiments()) {
      AtomicLong asked = new AtomicLong();
      try {
        solver.predict(experiment, values, false, counting(asked, Long.MAX_VALUE));
        longest = Math.max(longest, asked.get());
      } catch (ForagerException e) {
        longest = Math.max(longest, Math.min(asked.get(), LEAST_BUDGET));
      }
    }
    return new FitObjective(
        data, solver, error, LEAST_BUDGET + BUDGET_FOLD * longest, solved, context);
  }

  private Context counting(AtomicLong asked, long most) {
    return context.with(
        new Monitor() {
          @Override
          public boolean cancelled() {
            return asked.incrementAndGet() > most || context.monitor().cancelled();
          }
        });
  }

  /** The model's value for each measurement; null where the model has no answer. */
  double @Nullable [] predicted(double[] values) {
    context.checkCancelled();
    solved.run();
    try {
      double[] predicted =
          gathered(
              experiment ->
                  solver.predict(experiment, values, false, counting(new AtomicLong(), budget)));
      for (double value : predicted) {
        if (!(Math.abs(value) < LARGEST)) {
          return null;
        }
      }
      return predicted;
    } catch (CancellationException e) {
      context.checkCancelled();
      return null;
    } catch (ForagerException e) {
      return null;
    }
  }

  /** Picks the value for each measurement out of the solutions, one experiment at a time. */
  double[] gathered(Function<Experiment, ExperimentSolver.Prediction> solve) {
    LargeData.release(data.size());
    double[] predicted = new double[data.size()];
    double[][] columns = {};
    int current = -1;
    int i = 0;
    for (Replicate replicate : data.replicates()) {
      if (replicate.experiment() != current) {
        current = replicate.experiment();
        columns = solve.apply(data.experiments().get(current)).columns();
      }
      for (int moment : replicate.moments()) {
        predicted[i++] = columns[replicate.column()][moment];
      }
    }
    return predicted;
  }

  /** Null where the model has no answer. */
  @Nullable Residuals residuals(double[] values) {
    double[] predicted = predicted(values);
    return predicted == null ? null : new Residuals(data, error, predicted);
  }

  /** The weighted sum of squares; infinite where the model has no answer. */
  double cost(double[] values) {
    Residuals residuals = residuals(values);
    return residuals == null ? Double.POSITIVE_INFINITY : residuals.cost();
  }
}
