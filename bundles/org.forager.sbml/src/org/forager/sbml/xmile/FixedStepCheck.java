package org.forager.sbml.xmile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.model.Run;
import org.forager.dsl.ModelReader;
import org.forager.engine.Engine;

/** Runs a model by its file's own method and accurately, and says where the two differ. */
final class FixedStepCheck {
  /** A share of a stock's largest value; less does not show in a chart or in three digits. */
  private static final double VISIBLE = 1e-3;

  private static final int ROWS = 1000;
  private static final double MOST_STEPS = 1e7;
  private static final long PATIENCE_NANOS = 20_000_000_000L;

  private final XmileDocument document;
  private final List<String> stocks;
  private final long steps;
  private final long[] at;
  private final long began = System.nanoTime();

  FixedStepCheck(XmileDocument document, List<String> stocks) {
    this.document = document;
    this.stocks = stocks;
    steps = Math.round((document.stop - document.start) / document.step);
    at =
        IntStream.rangeClosed(0, ROWS)
            .mapToLong(row -> Math.round((double) steps * row / ROWS))
            .distinct()
            .toArray();
  }

  /** The sentence, or nothing if the numbers agree. Both models are given as text. */
  Optional<String> finding(String continuous, Supplier<String> stepped) {
    String method = document.method();
    if (stocks.isEmpty()
        || steps == 0
        || Set.of("rk45", "gear", "rk2 auto", "rk4 auto").contains(method)) {
      return Optional.empty();
    }
    boolean euler = method.equals("euler");
    String own =
        "the file's "
            + (euler ? "Euler" : method.toUpperCase(Locale.ROOT))
            + " steps of "
            + Numbers.rounded(document.step, 6);
    String advice = euler ? " 'forager import --stepped' keeps the file's steps." : "";
    String unsure =
        "Forager solves the equations in continuous time, and could not check whether "
            + own
            + " give the same numbers."
            + advice;
    if (steps > MOST_STEPS
        || !(euler || (Set.of("rk2", "rk4").contains(method) && !continuous.contains("delay(")))) {
      return Optional.of(unsure);
    }
    try {
      Model model = compiled(continuous);
      return difference(
              course(model, document.step),
              euler ? course(compiled(stepped.get()), 1) : rungeKutta(model, method.equals("rk4")))
          .map(
              words ->
                  "With "
                      + own
                      + ", "
                      + words
                      + " Forager solves the equations accurately, in continuous time."
                      + advice);
    } catch (ForagerException | CancellationException failed) {
      return Optional.of(unsure);
    }
  }

  private static Model compiled(String text) {
    return Engine.compile(ModelReader.read(text, Path.of("imported.crm")).orThrow());
  }

  private boolean isOverdue() {
    return System.nanoTime() - began > PATIENCE_NANOS;
  }

  private List<double[]> course(Model model, double step) {
    List<double[]> rows = new ArrayList<>();
    Run run =
        Run.at(Arrays.stream(at).mapToDouble(k -> k * step).toArray(), stocks)
            .with(Accuracy.DEFAULT, this::isOverdue);
    model.simulate(run, (t, values) -> rows.add(values.clone())).orThrow();
    return rows;
  }

  private List<double[]> rungeKutta(Model model, boolean fourth) {
    double[] shares = fourth ? new double[] {0, 0.5, 0.5, 1} : new double[] {0, 1};
    double[] weights =
        fourth ? new double[] {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6} : new double[] {0.5, 0.5};
    Rates rates = model.rates();
    List<String> names = model.coordinates().stream().map(Coordinate::name).toList();
    int[] places = stocks.stream().mapToInt(names::indexOf).toArray();
    double[] state = model.start().clone();
    double[] slope = new double[state.length];
    double[] trial = new double[state.length];
    List<double[]> rows = new ArrayList<>();
    for (long k = 0; k <= steps; k++) {
      if (k == at[rows.size()]) {
        rows.add(Arrays.stream(places).mapToDouble(place -> state[place]).toArray());
      }
      if (isOverdue()) {
        throw new CancellationException();
      }
      double[] before = state.clone();
      for (int stage = 0; stage < shares.length; stage++) {
        for (int i = 0; i < state.length; i++) {
          trial[i] = before[i] + shares[stage] * document.step * slope[i];
        }
        rates.change((k + shares[stage]) * document.step, trial, slope);
        for (int i = 0; i < state.length; i++) {
          state[i] += weights[stage] * document.step * slope[i];
        }
      }
    }
    return rows;
  }

  private Optional<String> difference(List<double[]> accurate, List<double[]> fixed) {
    double worst = VISIBLE;
    Optional<String> words = Optional.empty();
    for (int stock = 0; stock < stocks.size(); stock++) {
      int column = stock;
      double size = accurate.stream().mapToDouble(row -> Math.abs(row[column])).max().orElse(0);
      for (int row = 0; row < at.length; row++) {
        double theirs = fixed.get(row)[stock];
        double ours = accurate.get(row)[stock];
        double gap =
            theirs == ours
                ? 0
                : Double.isNaN(theirs) ? Double.POSITIVE_INFINITY : Math.abs(theirs - ours) / size;
        if (gap > worst) {
          worst = gap;
          words =
              Optional.of(
                  "'%s' is %s at time %s, where Forager has %s."
                      .formatted(
                          stocks.get(stock),
                          Numbers.rounded(theirs, 5),
                          Numbers.rounded(document.start + at[row] * document.step, 8),
                          Numbers.rounded(ours, 5)));
        }
      }
    }
    return words;
  }
}
