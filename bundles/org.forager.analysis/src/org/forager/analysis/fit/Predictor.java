package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.roots.Stability;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.jspecify.annotations.Nullable;

/** What a model says of one experiment: its time course, or its equilibrium. Thread-safe. */
final class Predictor {
  private final Model model;
  private final List<String> names;
  private final List<String> columns;
  private final @Nullable Settling settling;

  /** For some experiments, a stable equilibrium that lies very close to the one sought. */
  private final Map<List<Double>, double[]> nearby;

  /** The columns at each time, and what there is to say about how they were found. */
  record Prediction(double[][] rows, List<String> notes) {}

  /** {@code unknowns} are the names that are set, after the conditions. */
  Predictor(Model model, Observations data, List<String> unknowns, boolean steady) {
    this.model = model;
    this.names = Stream.concat(data.conditions().stream(), unknowns.stream()).toList();
    this.columns = data.columns();
    this.settling = steady ? Settling.of(model, data.conditions()) : null;
    this.nearby = Map.of();
  }

  private Predictor(Predictor other, Map<List<Double>, double[]> nearby) {
    this.model = other.model;
    this.names = other.names;
    this.columns = other.columns;
    this.settling = other.settling;
    this.nearby = nearby;
  }

  /** For values very close to these. It is quicker, and never jumps to another equilibrium. */
  Predictor beside(Observations data, double[] values, Context context) {
    Map<List<Double>, double[]> states = new HashMap<>();
    if (settling != null) {
      for (Observations.Experiment experiment : data.experiments()) {
        configured(settling, joined(experiment, values))
            .solve(context)
            .map(Settling.Point::equilibrium)
            .filter(found -> found.stability() == Stability.STABLE)
            .ifPresent(found -> states.put(experiment.settings(), found.state()));
      }
    }
    return new Predictor(this, states);
  }

  /** Whether this is a course in continuous time whose swings no event or clock dictates. */
  boolean runsFreely() {
    AtomicBoolean forced = new AtomicBoolean();
    model
        .system()
        .map(
            formula -> {
              forced.compareAndSet(false, Exprs.contains(formula, Expr.TIME::equals));
              return formula;
            });
    return !steady()
        && !model.system().discrete()
        && model.system().events().isEmpty()
        && !forced.get();
  }

  boolean steady() {
    return settling != null;
  }

  /**
   * Solves one experiment.
   *
   * @param explain whether notes are wanted
   * @throws ForagerException if the model cannot be solved with these values
   */
  Prediction predict(
      Observations.Experiment experiment, double[] values, boolean explain, Context context) {
    double[] all = joined(experiment, values);
    return settling == null
        ? course(all, experiment.times(), context)
        : equilibrium(
            configured(settling, all), nearby.get(experiment.settings()), explain, context);
  }

  private static double[] joined(Observations.Experiment experiment, double[] values) {
    return DoubleStream.concat(
            experiment.settings().stream().mapToDouble(x -> x), Arrays.stream(values))
        .toArray();
  }

  private Prediction course(double[] values, double[] times, Context context) {
    Model set = model;
    for (int i = 0; i < values.length; i++) {
      set = set.with(names.get(i), values[i]);
    }
    List<double[]> rows = new ArrayList<>(times.length);
    Run.End end =
        set.simulate(context.applyTo(Run.at(times, columns)), (t, row) -> rows.add(row.clone()))
            .orThrow();
    return new Prediction(rows.toArray(double[][]::new), end.notes());
  }

  private Settling configured(Settling base, double[] values) {
    Settling set = base;
    for (int i = 0; i < values.length; i++) {
      set = set.with(names.get(i), values[i]);
    }
    return set;
  }

  private Prediction equilibrium(
      Settling set, double @Nullable [] hint, boolean explain, Context context) {
    Settling.Point point =
        Optional.ofNullable(hint)
            .flatMap(state -> set.beside(state, context))
            .or(() -> set.solve(context))
            .orElseThrow(
                () ->
                    ForagerException.numerics(
                        "fit-failed",
                        "No equilibrium was found.",
                        model.system().symbol().place()));
    List<String> notes = new ArrayList<>();
    if (explain) {
      notes.addAll(set.notes());
      if (point.equilibrium().stability() == Stability.UNSTABLE) {
        notes.add("Some of the fitted equilibria are unstable: a run would not settle at them.");
      }
    }
    return new Prediction(
        new double[][] {columns.stream().mapToDouble(point::value).toArray()}, notes);
  }
}
