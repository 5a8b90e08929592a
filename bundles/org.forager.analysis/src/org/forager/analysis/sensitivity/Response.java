package org.forager.analysis.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.internal.Peaks;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.model.Run;

/** One column of a model, followed in time and summed up in one number. */
record Response(String column, double until, String measure) {
  static final int ROWS = 201;

  /** Extremes and means need more rows than a chart does. */
  private static final int DENSE_ROWS = 2001;

  static final String FINAL = "final";

  /** The column at evenly spaced times, and the measure of it. */
  record Course(double[] values, double measured) {}

  double[] times(boolean discrete) {
    int wanted = measure.equals(FINAL) ? ROWS : DENSE_ROWS;
    if (discrete && (until < wanted || !measure.equals(FINAL))) {
      return IntStream.rangeClosed(0, (int) until).asDoubleStream().toArray();
    }
    Span span = new Span("t", 0, until);
    return IntStream.range(0, wanted)
        .mapToDouble(row -> discrete ? Math.rint(span.at(row, wanted)) : span.at(row, wanted))
        .toArray();
  }

  Course course(Model model, Context context) {
    boolean discrete = model.system().discrete();
    double[] values = solve(model, times(discrete), context);
    double measured =
        switch (measure) {
          case "mean" -> mean(values, discrete);
          case "min" -> extreme(values, -1, discrete);
          case "max" -> extreme(values, 1, discrete);
          default -> values[values.length - 1];
        };
    return new Course(values, measured);
  }

  /** The measure alone, with no more rows than it needs. */
  double measured(Model model, Context context) {
    return measure.equals(FINAL)
        ? solve(model, new double[] {until}, context)[0]
        : course(model, context).measured();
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

  private double[] solve(Model model, double[] times, Context context) {
    DoubleStream.Builder values = DoubleStream.builder();
    model
        .simulate(context.applyTo(Run.at(times, List.of(column))), (t, row) -> values.add(row[0]))
        .orThrow();
    return values.build().toArray();
  }

  /** Simpson's rule, or the plain mean of the steps. */
  private static double mean(double[] values, boolean discrete) {
    if (discrete) {
      return Arrays.stream(values).sum() / values.length;
    }
    int last = values.length - 1;
    double sum = values[0] + values[last];
    for (int i = 1; i < last; i++) {
      sum += values[i] * (i % 2 == 1 ? 4 : 2);
    }
    return sum / (3 * last);
  }

  private static double extreme(double[] values, int sign, boolean discrete) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      if (Double.isNaN(values[i]) || sign * values[i] > sign * values[best]) {
        best = i;
      }
    }
    return discrete ? values[best] : Peaks.height(values, best);
  }
}
