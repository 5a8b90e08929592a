package org.forager.acceptance.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;

/** What the tests of this package share. */
final class Cases {
  private Cases() {}

  static Model example(String name) {
    return org.forager.acceptance.coexistence.Cases.example(name);
  }

  static Model model(String text) {
    return Forager.parse("model Test\n" + text);
  }

  static Result run(Model model, String kind, String... options) {
    return Forager.analyse(model, kind, options);
  }

  static double[] column(Table table, String name) {
    return IntStream.range(0, table.rows()).mapToDouble(row -> table.number(row, name)).toArray();
  }

  /** The rows with this value in a column. */
  static int[] rows(Table table, String column, Object value) {
    return IntStream.range(0, table.rows())
        .filter(row -> value.equals(table.get(row, column)))
        .toArray();
  }

  /** The only row with this value in a column. */
  static int row(Table table, String column, Object value) {
    int[] rows = rows(table, column, value);
    assertEquals(1, rows.length, "rows with " + column + " = " + value);
    return rows[0];
  }

  /** The values of some columns at one time. */
  static double[] at(Model model, double time, String... columns) {
    double[] values = new double[columns.length];
    model
        .simulate(
            Run.at(new double[] {time}, List.of(columns)),
            (t, row) -> System.arraycopy(row, 0, values, 0, row.length))
        .orThrow();
    return values;
  }

  static void assertClose(double expected, double actual, double relative) {
    assertEquals(expected, actual, relative * Math.abs(expected));
  }

  /** Holds a value to a published one, to the last digit printed. */
  static void assertDigits(String printed, double actual) {
    assertEquals(
        Double.parseDouble(printed),
        actual,
        printed.equals("0") ? 1e-6 : 0.51 * new BigDecimal(printed).ulp().doubleValue());
  }

  static void assertNoted(Result result, String words) {
    assertTrue(
        result.notes().stream().anyMatch(note -> note.contains(words)), result.notes().toString());
  }

  static void assertRefused(String words, Model model, String kind, String... options) {
    String message =
        assertThrows(ForagerException.class, () -> run(model, kind, options)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
