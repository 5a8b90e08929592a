package org.forager.analysis.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.engine.StepSink;

/** One column of a model, followed in time and summed up in one number. */
record Response(String column, double until, String measure) {
  static final int ROWS = 201;

  static final String FINAL = "final";

  /** The column at evenly spaced times, and the measure of it. */
  record Course(double[] values, double measured) {}

  double[] times(boolean discrete) {
    if (discrete && (until < ROWS || !measure.equals(FINAL))) {
      return IntStream.rangeClosed(0, (int) until).asDoubleStream().toArray();
    }
    Span span = new Span("t", 0, until);
    return IntStream.range(0, ROWS)
        .mapToDouble(row -> discrete ? Math.rint(span.at(row, ROWS)) : span.at(row, ROWS))
        .toArray();
  }

  Course course(Model model, Context context) {
    return solve(model, times(model.system().discrete()), context);
  }

  /** The measure alone, with no more rows than it needs. */
  double measured(Model model, Context context) {
    boolean everyStep = model.system().discrete() && !measure.equals(FINAL);
    return solve(model, everyStep ? times(true) : new double[] {0, until}, context).measured();
  }

  String description() {
    String end = Numbers.rounded(until, 6);
    return switch (measure) {
      case "mean" -> "the mean of " + column + " up to t = " + end;
      case "min" -> "the minimum of " + column + " up to t = " + end;
      case "max" -> "the maximum of " + column + " up to t = " + end;
      default -> column + " at t = " + end;
    };
  }

  private Course solve(Model model, double[] times, Context context) {
    DoubleStream.Builder rows = DoubleStream.builder();
    Run run = context.applyTo(Run.at(times, List.of(column)));
    if (measure.equals(FINAL) || model.system().discrete()) {
      model.simulate(run, (t, row) -> rows.add(row[0])).orThrow();
      double[] values = rows.build().toArray();
      return new Course(values, ofRows(values));
    }
    Measure gathered = Measure.of(measure, until);
    StepSink sink =
        new StepSink() {
          @Override
          public void row(double t, double[] row) {
            rows.add(row[0]);
            gathered.row(row[0]);
          }

          @Override
          public void step(double from, double to, DoubleUnaryOperator within) {
            gathered.step(from, to, within);
          }
        };
    model.simulate(run, sink).orThrow();
    return new Course(rows.build().toArray(), gathered.value());
  }

  private double ofRows(double[] values) {
    return switch (measure) {
      case "mean" -> Arrays.stream(values).sum() / values.length;
      case "min" -> Arrays.stream(values).min().orElseThrow();
      case "max" -> Arrays.stream(values).max().orElseThrow();
      default -> values[values.length - 1];
    };
  }
}
