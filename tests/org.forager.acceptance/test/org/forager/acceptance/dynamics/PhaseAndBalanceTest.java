package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertClose;
import static org.forager.acceptance.dynamics.Cases.assertDigits;
import static org.forager.acceptance.dynamics.Cases.assertNoted;
import static org.forager.acceptance.dynamics.Cases.assertRefused;
import static org.forager.acceptance.dynamics.Cases.column;
import static org.forager.acceptance.dynamics.Cases.example;
import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.row;
import static org.forager.acceptance.dynamics.Cases.rows;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class PhaseAndBalanceTest {
  @Test
  void nullclinesFollowTheirFormulas() {
    Result result =
        run(
            example("classics/rosenzweig-macarthur"),
            "phase",
            "x=prey=0..1.1",
            "y=predator=0..0.9");
    Table lines = result.table("nullclines");
    assertTrue(
        rows(lines, "variable", "prey").length > 100
            && rows(lines, "variable", "predator").length > 100);
    for (int row = 0; row < lines.rows(); row++) {
      double prey = lines.number(row, "prey");
      double predator = lines.number(row, "predator");
      assertEquals(
          0,
          "prey".equals(lines.get(row, "variable"))
              ? prey * ((1 - prey) * (0.3 + prey) - predator)
              : predator * (prey - 0.2),
          1e-9);
    }
    assertEquals(3, rows(result.table("equilibria"), "stable", false).length);
    assertEquals(new Chart.AddPoint("orbits"), result.charts().getFirst().pick());
  }

  @Test
  void orbitsStartWhereAskedAndKeepVolterrasIntegral() {
    Table orbits =
        run(
                example("classics/lotka-volterra"),
                "phase",
                "x=prey=0..100",
                "y=predator=0..30",
                "orbits=25,3")
            .table("orbits");
    DoubleBinaryOperator integral = (x, y) -> 0.02 * x - 0.5 * Math.log(x) + 0.1 * y - Math.log(y);
    int[] second = rows(orbits, "orbit", 2.0);
    assertTrue(second.length > 100);
    for (int row : second) {
      assertEquals(
          integral.applyAsDouble(25, 3),
          integral.applyAsDouble(orbits.number(row, "prey"), orbits.number(row, "predator")),
          1e-5);
    }
  }

  @Test
  void twoConsumersMakeAPlaneOnceTheirFoodIsFast() {
    Result result =
        run(
            example("papers/snails"),
            "phase",
            "x=digger=0..0.003",
            "y=grazer=0..0.002",
            "points=21",
            "until=100");
    assertNoted(result, "fast");
    Table equilibria = result.table("equilibria");
    assertClose(2.04478278e-3, equilibria.number(row(equilibria, "stable", true), "digger"), 1e-6);
    assertTrue(result.table("nullclines").rows() > 20);
  }

  @Test
  void aConservedTotalGivesTheThirdVariable() {
    Model closed =
        model(
            """
        resource N { starts 2  renews 0.2 * Z }
        consumer P { starts 0.5  eats N at N efficiency 1 }
        consumer Z { starts 0.5  eats P at P efficiency 1  loses 0.2 }
        """);
    Table lines = run(closed, "phase", "x=P=0..3", "y=Z=0..3", "points=31").table("nullclines");
    int[] own =
        Arrays.stream(rows(lines, "variable", "P"))
            .filter(row -> lines.number(row, "P") > 0)
            .toArray();
    assertTrue(own.length > 20);
    Arrays.stream(own)
        .forEach(row -> assertEquals(3, lines.number(row, "P") + 2 * lines.number(row, "Z"), 1e-8));
  }

  @Test
  void balanceTakesConsumptionAtTheTimeAsked() {
    Table curves =
        run(
                example("papers/kelp-undergrazed"),
                "balance",
                "x=kelp=0..100",
                "scenario=larvae",
                "at=10",
                "points=3")
            .table("curves");
    assertClose(50 * Math.expm1(0.25), curves.number(1, "production"), 1e-12);
    assertClose(-Math.expm1(-1.1) * 10 / 3, curves.number(1, "consumption"), 1e-12);
  }

  @Test
  void balanceAlongARunExplainsEachStep() {
    Result result =
        run(example("papers/kelp-two-storms"), "balance", "x=kelp=0..250", "along", "until=300");
    Table curves = result.table("curves");
    for (int step = 56; step < 300; step++) {
      assertClose(
          curves.number(step + 1, "kelp"),
          curves.number(step, "kelp")
              + curves.number(step, "production")
              - curves.number(step, "consumption"),
          1e-12);
    }
    assertDigits("226.773775", result.table("equilibria").number(3, "kelp"));
  }

  @Test
  void balanceTellsCloseEquilibriaApartAndSkipsJumps() {
    Table close =
        run(
                model(
                    "resource R { starts 1  renews R * (1 - R) }  consumer C { fixed 1  eats R at 0.25 - 1e-10 }"),
                "balance",
                "x=R=0.0137..1")
            .table("equilibria");
    assertArrayEquals(new double[] {0.5 - 1e-5, 0.5 + 1e-5}, column(close, "R"), 1e-9);
    assertEquals(false, close.get(0, "stable"));
    assertEquals(true, close.get(1, "stable"));
    assertEquals(
        0,
        run(model("state x starts 1  x' = if x < 0.51234 then 1 else -1"), "balance", "x=x=0..1")
            .table("equilibria")
            .rows());
  }

  @Test
  void balanceOfATotalNeedsARun() {
    assertRefused("'along'", example("papers/snails"), "balance", "x=algae=0..2");
    assertEquals(
        11,
        run(example("papers/snails"), "balance", "x=algae=0..2", "along", "points=11")
            .table("curves")
            .rows());
  }

  @Test
  void restOnAThresholdIsPointedOut() {
    Model model =
        model(
            """
            resource N { starts 0.1  renews N * (1 - N) }
            consumer F { starts 1  eats N at if N > 0.4 then 1 else 0 efficiency 0.5  loses 0.1 }
            """);
    assertNoted(run(model, "balance", "x=N=0..1.7"), "At N = 0.4 a net gain jumps");
    assertNoted(run(model, "phase", "x=N=0..1.2", "y=F=0..2"), "not among the equilibria");
  }
}
