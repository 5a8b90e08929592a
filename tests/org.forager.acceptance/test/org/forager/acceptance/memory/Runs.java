package org.forager.acceptance.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.library.Forager;

/** Short ways to run a model in these tests. */
final class Runs {
  private Runs() {}

  static Model example(String path) {
    return Forager.load(Path.of(System.getProperty("forager.root"), "dsl-examples", path));
  }

  static Model model(String body) {
    return Forager.parse("model Test\n" + body);
  }

  static double[] times(double until, int intervals) {
    return IntStream.rangeClosed(0, intervals).mapToDouble(i -> until * i / intervals).toArray();
  }

  static double[][] rows(Model model, double[] times, String... columns) {
    return rows(model, Accuracy.DEFAULT, times, columns);
  }

  static double[][] rows(Model model, Accuracy accuracy, double[] times, String... columns) {
    List<double[]> rows = new ArrayList<>();
    model
        .simulate(
            Run.at(times, List.of(columns)).with(accuracy, () -> false),
            (t, values) -> rows.add(values.clone()))
        .orThrow();
    return rows.toArray(double[][]::new);
  }

  static Run.End end(Model model, double until) {
    return model.simulate(Run.at(new double[] {until}, List.of()), (t, values) -> {});
  }

  /** Asserts a column at 41 times, to a tolerance relative to the greater of its value and 0.01. */
  static void follows(
      String body, String column, double until, DoubleUnaryOperator exact, double tolerance) {
    double[] times = times(until, 40);
    double[][] rows = rows(model(body), times, column);
    for (int i = 0; i < times.length; i++) {
      double expected = exact.applyAsDouble(times[i]);
      assertEquals(
          expected,
          rows[i][0],
          tolerance * Math.max(0.01, Math.abs(expected)),
          "t = " + times[i] + " in " + body);
    }
  }

  static void fails(String body, double until, String code, double time) {
    Run.End end = end(model(body), until);
    assertEquals(code, Objects.requireNonNull(end.failure(), body).code());
    assertTrue(end.failure().place().line() > 1);
    assertEquals(time, end.time(), 1e-3);
  }
}
