package org.forager.acceptance.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.Message;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.library.Forager;

/** The rows and the end of one run of a model given as text. */
record Solved(List<double[]> rows, Run.End end) {
  /** The text follows {@code model M} on line 1, so its own lines count from 2. */
  static Model model(String text) {
    return Forager.parse("model M\n" + text);
  }

  static Solved of(String text, double until, int rows, String... columns) {
    return of(model(text), Accuracy.DEFAULT, until, rows, columns);
  }

  static Solved of(Model model, Accuracy accuracy, double until, int rows, String... columns) {
    List<double[]> kept = new ArrayList<>();
    Run run =
        new Run(
            0,
            null,
            rows,
            row -> until * row / (rows - 1),
            List.of(columns),
            accuracy,
            () -> false);
    return new Solved(kept, model.simulate(run, (t, values) -> kept.add(values.clone())));
  }

  /** The first column at the end of a run that must not fail. */
  static double last(String text, double until, String column) {
    return of(text, until, 2, column).last(0);
  }

  double at(int row, int column) {
    end.orThrow();
    return rows.get(row)[column];
  }

  double last(int column) {
    return at(rows.size() - 1, column);
  }

  /** Asserts the code and the line of the failure, and returns its text. */
  String failure(String code, int line) {
    Message failure = end.failure();
    assertNotNull(failure, "the run should have failed");
    assertEquals(code, failure.code(), failure.toString());
    assertEquals(line, failure.place().line(), failure.toString());
    return failure.text();
  }
}
