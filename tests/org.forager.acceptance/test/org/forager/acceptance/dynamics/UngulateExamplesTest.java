package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertDigits;
import static org.forager.acceptance.dynamics.Cases.at;
import static org.forager.acceptance.dynamics.Cases.column;
import static org.forager.acceptance.dynamics.Cases.example;
import static org.forager.acceptance.dynamics.Cases.rows;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.stream.IntStream;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

/**
 * The two models after Murray and Baird, against values computed from the same equations with
 * SciPy.
 */
class UngulateExamplesTest {
  private static final Model MOUTH = example("papers/ungulates-mouth-size");
  private static final Model BODY = example("papers/ungulates-body-size");

  private static void assertPrinted(String printed, double... actual) {
    String[] expected = printed.split(" ", -1);
    assertEquals(expected.length, actual.length);
    IntStream.range(0, actual.length).forEach(k -> assertDigits(expected[k], actual[k]));
  }

  @Test
  void mouthSizeHasOneUnstableCrossing() {
    Result result = run(MOUTH, "isoclines", "x=H=0..6", "y=L=0..3");
    Table crossings = result.table("crossings");
    assertEquals(1, crossings.rows());
    assertPrinted(
        "2.97400 0.520455 2.91801 2.41183",
        crossings.number(0, "H"),
        crossings.number(0, "L"),
        crossings.number(0, "density.a"),
        crossings.number(0, "density.b"));
    assertEquals(false, crossings.get(0, "stable"));
    assertEquals("priority", result.summary().get("outcome"));
    assertPrinted(
        "0.728099 2.31072 -0.00799247 0.483756 2.20184 -0.133169",
        at(
            MOUTH.with("H", 4).with("L", 0.6),
            0,
            "diet[topi]",
            "intake[topi]",
            "gain[topi]",
            "diet[wildebeest]",
            "intake[wildebeest]",
            "gain[wildebeest]"));
  }

  @Test
  void mouthSizeRunsEndWhereTheRegionsSay() {
    mouth(10, 1, 1, 1, "10.00000 1.00000 0 0", "");
    mouth(2.5, 2, 1, 1, "1.92531 0.336932 0 4.82804", "N[wildebeest]");
    mouth(3.1, 2.8, 1, 1, "2.26968 0.397199 0 6.97555", "N[wildebeest]");
    mouth(3.4, 2.5, 1, 0.01, "3.00797 0.494374 5.33610 0", "N[topi]|N[wildebeest]");
    mouth(3.4, 2.5, 0.01, 1, "2.69933 0.472388 0 5.88634", "N[topi]|N[wildebeest]");
    mouth(6, 3, 1, 1, "5.23793 0.794700 6.40219 0", "N[topi]");
  }

  private static void mouth(
      double stem, double leaf, double topi, double wildebeest, String end, String survivors) {
    Model model =
        MOUTH
            .with("supplyH", stem)
            .with("supplyL", leaf)
            .with("N[topi]", topi)
            .with("N[wildebeest]", wildebeest);
    assertPrinted(end, at(model, 1e5, "H", "L", "N[topi]", "N[wildebeest]"));
    assertEquals(
        survivors,
        run(model, "isoclines", "x=H=0..10", "y=L=0..3", "points=61").summary().get("survivors"));
  }

  @Test
  void bodySizeCrossingsAreStableOnlyWithSelection() {
    Table selecting = run(BODY, "isoclines", "x=CC=0..80", "y=CW=0..160").table("crossings");
    assertPrinted("10.3893 18.9893 13.8541", column(selecting, "CC"));
    assertPrinted("29.9070 54.6630 68.3023", column(selecting, "CW"));
    assertEquals(3, rows(selecting, "stable", true).length);
    assertEquals("N[medium]", selecting.get(1, "invaders"));
    Table plain =
        run(BODY.withScenario("noSelection"), "isoclines", "x=CC=0..80", "y=CW=0..160")
            .table("crossings");
    assertPrinted("16.0464 29.1392 28.2621", column(plain, "CC"));
    assertPrinted("25.3669 46.0648 54.2626", column(plain, "CW"));
    IntStream.range(0, 3).forEach(row -> assertNull(plain.get(row, "stable")));
  }

  @Test
  void bodySizeRunsEndWhereTheRegionsSay() {
    body(20, 200, 1, "20.0000 200.000 0 0 0", "");
    body(10, 20, 1, "6.33612 15.5152 0.958217 0 0", "N[small]");
    body(30, 60, 1, "8.53059 33.0564 0 1.65049 0", "N[medium]");
    body(55, 125, 1, "13.8541 68.3023 0 1.95916 0.366676", "N[medium]+N[large]");
    body(100, 200, 1, "13.6604 69.8619 0 0 2.04387", "N[large]");
    body(55.27, 85.03, 1, "10.3893 29.9070 5.85178 1.73915 0", "N[small]+N[medium]");
    body(55, 125, 0, "27.4892 62.4754 0 0 0.797153", "N[large]");
  }

  private static void body(
      double contents, double wall, double selection, String end, String survivors) {
    Model model = BODY.with("supplyCC", contents).with("supplyCW", wall).with("sel", selection);
    assertPrinted(end, at(model, 6e6, "CC", "CW", "N[small]", "N[medium]", "N[large]"));
    assertEquals(
        survivors,
        run(model, "isoclines", "x=CC=0..100", "y=CW=0..200", "points=61")
            .summary()
            .get("survivors"));
  }
}
