package org.forager.acceptance.coexistence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.SavedAnalysis;
import org.forager.library.Forager;

/** Models and look-ups that the tests of the analyses share. */
public final class Cases {
  private static final Map<String, Model> EXAMPLES = new ConcurrentHashMap<>();
  private static final Map<String, Result> SAVED = new ConcurrentHashMap<>();

  private Cases() {}

  public static Model example(String file) {
    return EXAMPLES.computeIfAbsent(
        file,
        key ->
            Forager.load(
                Path.of(System.getProperty("forager.root"), "dsl-examples", file + ".crm")));
  }

  /** The result of an example's saved analysis; it is worked out once for all tests. */
  public static Result saved(String file, String name) {
    return SAVED.computeIfAbsent(
        file + " " + name,
        key -> {
          Model model = example(file);
          SavedAnalysis saved =
              model.system().analyses().stream()
                  .filter(each -> each.symbol().name().equals(name))
                  .findFirst()
                  .orElseThrow();
          Path folder =
              Path.of(System.getProperty("forager.root"), "dsl-examples", file).resolveSibling("");
          return Analyses.run(
              saved.kind(), model, Analyses.texts(saved, model), folder, Context.standard());
        });
  }

  /** Who of a digger and a grazer persists, from whether each grows alone and beside the other. */
  static String survivors(
      double diggerAlone, double grazerAlone, double diggerInvades, double grazerInvades) {
    boolean diggers = diggerAlone > 0 && (grazerAlone < 0 || diggerInvades > 0);
    boolean grazers = grazerAlone > 0 && (diggerAlone < 0 || grazerInvades > 0);
    return diggers && grazers ? "digger+grazer" : diggers ? "digger" : grazers ? "grazer" : "";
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

  /** Fourteen consumers on one food, of which N[6] has the lowest R*, 0.202. */
  static final String CROWD =
"""
model Crowd
set species = 1 .. 14
parameter S = 10
resource R { starts 1  renews S - R }
consumer N[i in species] { starts 0.1  eats R at R efficiency 1  loses 0.2 + 0.01 * abs(i - 6.2) }
""";
}
