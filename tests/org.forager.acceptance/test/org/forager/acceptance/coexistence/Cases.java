package org.forager.acceptance.coexistence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;

/** Models and look-ups that the tests of this package share. */
final class Cases {
  private Cases() {}

  static Model example(String file) {
    return Forager.load(Path.of(System.getProperty("forager.root"), "dsl-examples", file + ".crm"));
  }

  static void assertClose(double expected, double actual, double relative) {
    assertEquals(expected, actual, relative * Math.abs(expected));
  }

  static int[] rows(Table table, String column, Object value) {
    return IntStream.range(0, table.rows())
        .filter(row -> value.equals(table.get(row, column)))
        .toArray();
  }

  /** The rates of an invader into each attractor of some residents. */
  static double[] rates(Result result, String invader, String residents, String column) {
    Table table = result.table("rates");
    return Arrays.stream(rows(table, "invader", invader))
        .filter(row -> residents.equals(table.get(row, "residents")))
        .mapToDouble(row -> table.number(row, column))
        .toArray();
  }

  static double rate(Result result, String invader, String residents) {
    double[] rates = rates(result, invader, residents, "rate");
    assertEquals(1, rates.length, invader + " into " + residents);
    return rates[0];
  }

  static void assertOutcome(String outcome, String survivors, Result result) {
    assertEquals(
        outcome + " " + survivors,
        result.summary().get("outcome") + " " + result.summary().get("survivors"),
        result.verdict());
  }

  static void assertNote(String part, Result result) {
    assertTrue(
        result.notes().stream().anyMatch(note -> note.contains(part)), result.notes().toString());
  }

  static void assertRefused(String part, Model model, String kind, String... options) {
    String message =
        assertThrows(ForagerException.class, () -> Forager.analyse(model, kind, options))
            .getMessage();
    assertTrue(String.valueOf(message).contains(part), message);
  }

  /** Lotka-Volterra competitors a and b; {@code ab} is the effect of b on a. */
  static final String RIVALS =
      """
      model Rivals
      parameter ab = 0.5
      parameter ba = 0.5
      consumer a { starts 0.1  grows 1 - a - ab * b }
      consumer b { starts 0.2  grows 1 - b - ba * a }
      """;
}
