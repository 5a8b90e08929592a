package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.fit.Experiment.Treatment;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;

/** Where the model is solved to draw its curves: along time, or else along each condition. */
final class FitCurves {
  /** Points on a curve. Each along a condition is a solution of its own, so they are fewer. */
  private static final int TIMES = 401;

  private static final int SETTINGS = 61;

  /** More times of measurement than this would add nothing that can be seen. */
  private static final int MOST_OWN_TIMES = 2000;

  /** For a curve along time, in place of the position of a condition. */
  static final int TIME = -1;

  /**
   * One curve.
   *
   * @param along the position of a condition, or {@link #TIME}
   * @param runs what is solved, whose times together give a point for each x
   * @param experiments those whose measurements lie on it
   */
  record FitCurve(
      int along, String label, double[] x, List<Experiment> runs, Set<Integer> experiments) {
    /** By column, and then by x. Where the model has no answer there is NaN, a gap in the line. */
    double[][] solve(
        FitObjective objective, ExperimentSolver solver, int columns, double[] values) {
      double[][] solved = new double[columns][x.length];
      int at = 0;
      for (Experiment run : runs) {
        int start = at;
        at += run.times().length;
        try {
          double[][] part = solver.predict(run, values, false, objective.context()).columns();
          IntStream.range(0, columns)
              .forEach(c -> System.arraycopy(part[c], 0, solved[c], start, part[c].length));
        } catch (ForagerException e) {
          Arrays.stream(solved)
              .forEach(
                  column -> Arrays.fill(column, start, start + run.times().length, Double.NaN));
        }
      }
      return solved;
    }
  }

  private FitCurves() {}

  /** {@code until} is how far time courses go at least. */
  static List<FitCurve> of(Model model, Observations data, double until) {
    return data.design().timed()
        ? IntStream.range(0, data.experiments().size())
            .filter(e -> data.experiments().get(e).times().length > 0)
            .mapToObj(e -> course(model, data, e, until))
            .toList()
        : IntStream.range(0, data.conditions().size())
            .boxed()
            .flatMap(c -> along(data, c).stream())
            .toList();
  }

  private static FitCurve course(Model model, Observations data, int number, double until) {
    Experiment own = data.experiments().get(number);
    Experiment run = own;
    if (own.restarts().isEmpty()) {
      Span span = new Span("t", 0, Math.max(until, own.times()[own.times().length - 1]));
      run =
          new Experiment(
              own.treatment(),
              DoubleStream.concat(
                      own.times().length > MOST_OWN_TIMES
                          ? DoubleStream.empty()
                          : Arrays.stream(own.times()),
                      IntStream.range(0, TIMES).mapToDouble(k -> span.at(k, TIMES)))
                  .map(t -> model.system().discrete() ? Math.rint(t) : t)
                  .sorted()
                  .distinct()
                  .toArray());
    }
    return new FitCurve(TIME, data.label(number), run.times(), List.of(run), Set.of(number));
  }

  /** A curve for each setting of the other conditions. */
  private static List<FitCurve> along(Observations data, int condition) {
    Map<Treatment, List<Integer>> series = new LinkedHashMap<>();
    for (int e = 0; e < data.experiments().size(); e++) {
      series
          .computeIfAbsent(
              set(data.experiments().get(e).treatment(), condition, 0), absent -> new ArrayList<>())
          .add(e);
    }
    series.values().removeIf(members -> members.size() < 2);
    List<FitCurve> curves = new ArrayList<>();
    series.forEach(
        (rest, members) -> {
          double[] own =
              members.stream()
                  .mapToDouble(e -> data.experiments().get(e).settings().get(condition))
                  .toArray();
          DoubleSummaryStatistics extent = Arrays.stream(own).summaryStatistics();
          Span span = new Span("", extent.getMin(), extent.getMax());
          double[] x =
              DoubleStream.concat(
                      Arrays.stream(own),
                      IntStream.range(0, SETTINGS).mapToDouble(k -> span.at(k, SETTINGS)))
                  .sorted()
                  .distinct()
                  .toArray();
          double[] times = data.experiments().get(members.getFirst()).times();
          curves.add(
              new FitCurve(
                  condition,
                  series.size() > 1 ? data.label(rest, condition) : "",
                  x,
                  Arrays.stream(x)
                      .mapToObj(value -> new Experiment(set(rest, condition, value), times))
                      .toList(),
                  Set.copyOf(members)));
        });
    return curves;
  }

  private static Treatment set(Treatment treatment, int condition, double value) {
    List<Double> settings = new ArrayList<>(treatment.settings());
    settings.set(condition, value);
    return treatment.with(settings);
  }
}
