package org.forager.acceptance.structure;

import static org.forager.acceptance.structure.StructuredRuns.assertClose;
import static org.forager.acceptance.structure.StructuredRuns.at;
import static org.forager.acceptance.structure.StructuredRuns.cells;
import static org.forager.acceptance.structure.StructuredRuns.message;
import static org.forager.acceptance.structure.StructuredRuns.model;
import static org.forager.acceptance.structure.StructuredRuns.one;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Result;
import org.forager.dsl.ModelReader;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folds, ranges, events for each member, late events, interpolation and implicit values. */
class SmallerFormsTest {
  @Test
  void foldsAndRangesAtAnySize() {
    Model model =
        model(
            """
        parameter n = 5
        set s = 1 .. n
        state x[i in s] starts i
        x[i]' = 0
        let least = min(j in s: (x[j] - 3.2)^2)
        let most = max(j in 2 .. n - 1: x[j])
        let average = mean(j in s: x[j])
        let ratio = product(j in 2 .. n: x[j] / x[j - 1])
        let below[i in s] = sum(j in 1 .. i - 1: x[j])
        let above[i in s] = sum(j in i .. n: x[j])
        let near[i in s] = mean(j in max(1, i - 1) .. min(n, i + 1): x[j])
        let peak[i in s] = max(j in 1 .. i: -(x[j] - 2)^2)
        """);
    for (Model sized :
        List.of(model, model.with("n", 120), model.rebuilt(model.system().expanded()))) {
      double n = sized.value("n");
      assertArrayEquals(
          new double[] {0.04, n - 1, (n + 1) / 2, n, 0, 6, n * (n + 1) / 2 - 3, 1.5, 3, -1, 0},
          at(
              sized,
              0,
              "least",
              "most",
              "average",
              "ratio",
              "below[1]",
              "below[4]",
              "above[3]",
              "near[1]",
              "near[3]",
              "peak[1]",
              "peak[4]"),
          1e-9);
    }
    message(
        "index-outside-set",
        "set s = 1 .. 3\nparameter a[i in s] = i\nlet b[i in s] = sum(j in 1 .. i + 1: a[j])");
  }

  @Test
  void aFeedingLineCanRunOverARange() {
    Model model =
        model(
            "set s = 1 .. 3\nconsumer N[i in s] { starts 1  eats N[j] for j in 1 .. i - 1 at j * N[j] efficiency 0.5 }");
    double[] change = new double[3];
    model.rates().change(0, model.start(), change);
    assertArrayEquals(new double[] {-2, 0.5 - 2, 1.5}, change, 1e-12);
  }

  @Test
  void aSetTakesItsMembersFromAFile(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("uptake.csv"),
        "species,nitrate,silica\nasterionella,1,2\nE. gracilis,3,4\n");
    Path file =
        Files.writeString(
            folder.resolve("m.crm"),
            """
        model M
        set species = rows("uptake.csv")
        set foods = columns("uptake.csv")
        parameter c[i in species, j in foods] = table("uptake.csv", i, j)
        let all[i in species] = sum(j in foods: c[i, j]) + 10 * c[asterionella, silica]
        """);
    assertArrayEquals(
        new double[] {23, 27}, at(Forager.load(file), 0, "all[asterionella]", "all[E. gracilis]"));
    message("cannot-read", "set s = rows(\"absent.csv\")");
  }

  @Test
  void eachMemberHasItsOwnEvent() {
    Model model =
        model(
                "parameter n = 3\nset s = 1 .. n\nconsumer N[i in s] { starts 10  grows 0  loses 0.1 * i }\nevent die[i in s] when N[i] < 1 { N[i] = 0 }")
            .with("n", 4);
    assertArrayEquals(
        new double[] {10 * Math.exp(-0.7), 10 * Math.exp(-1.4), 10 * Math.exp(-2.1), 0},
        cells(model, 7, "N"),
        1e-6);
    Model all =
        model(
            "set s = 1 .. 2\nstate x[i in s] starts 0\nx[i]' = 0\nevent e[i in s] at i { x = i }");
    assertArrayEquals(new double[] {1, 1}, cells(all, 1.5, "x"));
  }

  @Test
  void aLateEventKeepsEveryTriggerHoweverBrief() {
    String text =
        "state x starts 0\nx' = 1\nstate n starts 0\nn' = 0\nevent reset when x > 1 { x = 0 }\nevent count when x > 1 after 2.5 { n = n + t }";
    assertEquals(0, one(model(text), 3.4, "n"));
    assertEquals(3.5 + 4.5 + 5.5, one(model(text), 6, "n"), 1e-8);
    assertEquals(
        5,
        one(
            model(
                "time discrete\nstate n starts 0\nnext n = n\nevent e when t >= 3 after 2 { n = t }"),
            9,
            "n"));
  }

  @Test
  void anExportRefusesALateEventByName() {
    Model model =
        model(
            "state x starts 0\nx' = 1\nevent late when x > 1 after 2 { x = 0 }\nevent reset when x > 1 { x = 0 }");
    for (String format : List.of("sbml", "r", "python")) {
      assertTrue(
          assertThrows(ForagerException.class, () -> Extensions.EXPORTERS.get(format).write(model))
              .getMessage()
              .contains("'late'"));
    }
  }

  @Test
  void aDelayHasItsOwnValueBeforeTheStart() {
    assertEquals(
        1 + 5 * 2 + 1.5 + 1.5 * 1.5 * 2.5,
        one(model("state x starts 1\nx' = delay(x, 2, 5)"), 3.5, "x"),
        1e-7);
    assertEquals(-2, one(model("state x starts 0\nx' = delay(0, 2, t)"), 3, "x"), 1e-8);
    assertEquals(
        14, one(model("time discrete\nstate x starts 0\nnext x = x + delay(x, 2, 7)"), 3, "x"));
  }

  @Test
  void interpolationIsLinearBetweenAndLevelBeyond() {
    Model model =
        model(
            "time in day\nparameter top = 0.4\nlet y = interpolate(t, [144, 288, 432] [h], [0.3, top, 0.1])");
    assertArrayEquals(
        new double[] {0.3, 0.35, 0.2, 0.1},
        java.util.stream.DoubleStream.of(0, 9, 16, 30).map(t -> one(model, t, "y")).toArray(),
        1e-12);
    message("wrong-arguments", "let y = interpolate(t, [2, 1], [0, 1])");
    message("wrong-arguments", "let y = interpolate(t, [1, 2], [0])");
  }

  @Test
  void anImplicitValueIsSolvedAndDifferentiated() {
    Model rogers =
        model(
            "state N starts 1\nN' = -eaten\nlet eaten solves eaten = N * (1 - exp(0.8 * (0.2 * eaten - 1)))");
    double[][] slope = new double[1][1];
    for (double prey : new double[] {1e-30, 1e-3, 1, 20, 1e4}) {
      double eaten = rogers.rates().value("eaten", 0, new double[] {prey});
      double missed = Math.exp(0.8 * (0.2 * eaten - 1));
      assertClose(eaten, prey * (1 - missed), 1e-9);
      rogers.rates().jacobian(0, new double[] {prey}, slope);
      assertClose(-(1 - missed) / (1 + prey * 0.16 * missed), slope[0][0], 1e-5);
    }
    assertEquals(-2, one(model("let x solves x^3 = -8"), 0, "x"), 1e-12);
    assertTrue(Double.isNaN(one(model("let x solves 1 / (x - 3.3) = 0"), 0, "x")));
    assertEquals(
        2, one(model("set s = 1 .. 2\nlet x solves 6 = sum(i in s: i * x)"), 0, "x"), 1e-12);
    assertEquals("g", model("let x solves x = 3 [g] * exp(-x / (1 [kg]))").unit("x"));
  }

  @Test
  void twoTrapsAreWarnedOf() {
    String dying =
        "set s = 1 .. 2\nconsumer N[i in s] { starts i  grows 0.1 }\nlet all = sum(i in s: N[i])\nevent e when all > %s { N = 1 }";
    assertEquals(5, message("true-at-start", dying.formatted(2)).place().line());
    Result run = Forager.analyse(model(dying.formatted(4)), "simulate", "until=1", "set=N=5");
    assertTrue(run.notes().toString().contains("already true at the start"));
    String scenario =
        "parameter K = 10\nparameter half = K / 2\nresource R { starts half  renews K - R }\nscenario s { %s }";
    message("stale-value", scenario.formatted("R = half  K = 100"));
    assertEquals(
        List.of(),
        ModelReader.read("model M\n" + scenario.formatted("K = 2 * K"), Path.of("m.crm"))
            .messages());
  }
}
