package org.forager.acceptance.chance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.stream.IntStream;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;

/** Runs models given as text, and compares their moments with closed forms. */
final class Ensembles {
  /** Seeds are fixed; this many standard errors keeps a change of streams from failing a test. */
  static final double ERRORS = 4;

  private Ensembles() {}

  /** The text follows {@code model M} on line 1, so its own lines count from 2. */
  static Model model(String text) {
    return Forager.parse("model M\n" + text);
  }

  /** Options are separated by spaces. The analysis may have failed. */
  static Result attempt(String text, String kind, String options) {
    return Forager.analyse(model(text), kind, options.split(" ", -1));
  }

  static Result run(String text, String kind, String options) {
    Result result = attempt(text, kind, options);
    assertNull(result.failure());
    return result;
  }

  static Result ensemble(String text, String options) {
    return run(text, "ensemble", options);
  }

  /** One column of the rows of {@code simulate}. */
  static double[] series(String text, String options, String column) {
    Table table = run(text, "simulate", options).table("series");
    return IntStream.range(0, table.rows()).mapToDouble(row -> table.number(row, column)).toArray();
  }

  /** A cell in the last row that a table has for a name. */
  static double last(Result result, String tableName, String name, String column) {
    Table table = result.table(tableName);
    int row =
        IntStream.range(0, table.rows())
            .filter(k -> name.equals(table.get(k, "name")))
            .max()
            .orElseThrow();
    return table.number(row, column);
  }

  static double runs(Result result) {
    return Double.parseDouble(String.valueOf(result.summary().get("runs")));
  }

  /** Compares the last mean and variance. The variance's error allows for a kurtosis of 5. */
  static void assertMoments(Result result, String name, double mean, double variance) {
    double runs = runs(result);
    assertEquals(
        mean, last(result, "bands", name, "mean"), ERRORS * Math.sqrt(variance / runs), "mean");
    double sd = last(result, "bands", name, "sd");
    assertEquals(variance, sd * sd, ERRORS * variance * Math.sqrt(4 / runs), "variance");
  }

  static void assertRisk(Result result, String name, double risk) {
    assertEquals(
        risk,
        last(result, "extinctions", name, "probability"),
        ERRORS * Math.sqrt(risk * (1 - risk) / runs(result)));
  }
}
