package org.forager.acceptance.dynamics;

import static org.forager.acceptance.coexistence.Cases.saved;
import static org.forager.acceptance.dynamics.Cases.assertClose;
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
import java.util.SplittableRandom;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class BifurcationTest {
  private static Result diagram(String text, String... options) {
    return run(model(text), "bifurcation", options);
  }

  /** All the points, as type and value in turn. */
  private static void assertPoints(Table points, String parameter, Object... expected) {
    assertEquals(expected.length / 2, points.rows(), Arrays.toString(column(points, parameter)));
    for (int row = 0; row < points.rows(); row++) {
      double value = ((Number) expected[2 * row + 1]).doubleValue();
      assertEquals(expected[2 * row], points.get(row, "type"));
      assertEquals(value, points.number(row, parameter), 1e-6 * Math.abs(value) + 1e-9);
    }
  }

  @Test
  void enrichmentLetsThePredatorInAndThenMakesItCycle() {
    Result result = run(example("classics/rosenzweig-macarthur"), "bifurcation", "x=K=0..1.5");
    assertPoints(result.table("points"), "K", "transcritical", 0.2, "hopf", 0.7);
    assertEquals("supercritical", result.table("points").get(1, "detail"));
    Table branches = result.table("branches");
    for (int row = 0; row < branches.rows(); row++) {
      double capacity = branches.number(row, "K");
      if (branches.number(row, "predator") > 0 && Math.abs(capacity - 0.7) > 1e-6) {
        assertEquals(0.5 * (1 - 0.2 / capacity), branches.number(row, "predator"), 1e-9);
        assertEquals(capacity < 0.7, branches.get(row, "stable"));
      }
    }
    assertEquals(1.5, Arrays.stream(column(result.table("cycles"), "K")).max().orElseThrow());
  }

  @Test
  void randomPredatorsAndPreyHaveTheirPointsWhereTheFormulasSay() {
    Model model = example("classics/rosenzweig-macarthur");
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 4; trial++) {
      double half = Math.pow(10, random.nextDouble(-3, 3));
      double death = random.nextDouble(0.05, 0.4);
      double needed = death * half / (0.5 - death);
      Result result =
          run(
              model.with("half", half).with("m", death),
              "bifurcation",
              "x=K=0.." + 1.2 * (half + 2 * needed),
              "searches=3");
      assertPoints(result.table("points"), "K", "transcritical", needed, "hopf", half + 2 * needed);
    }
  }

  @Test
  void harvestingHasAFold() {
    Result result =
        diagram(
            "parameter h = 0.1  resource fish { starts 1  renews fish * (1 - fish) - h }",
            "x=h=0.01..0.5");
    assertPoints(result.table("points"), "h", "fold", 0.25);
    assertEquals(0.5, result.table("points").number(0, "fish"), 1e-7);
  }

  @Test
  void foldsCloseToACuspAreToldApart() {
    double half = 2 * Math.pow(1e-4 / 3, 1.5);
    assertPoints(
        diagram(
                "parameter p = 0  state x starts 1  x' = p + 1e-4 * (x - 3) - (x - 3)^3",
                "x=p=-1..1")
            .table("points"),
        "p",
        "fold",
        -half,
        "fold",
        half);
  }

  @Test
  void anIsolatedLoopIsFoundAndClosed() {
    Result result =
        diagram(
            "parameter p = 0  state x starts 1  x' = 0.25 - (x - 2)^2 - (p - 1)^2", "x=p=-1..3");
    assertPoints(result.table("points"), "p", "fold", 0.5, "fold", 1.5);
    assertEquals(1.0, result.summary().get("branches"));
  }

  @Test
  void branchesThatCrossAwayFromZeroAreSwitchedTo() {
    assertPoints(
        diagram(
                "parameter p = 0  state x starts 1  x' = (x - 1 - p^2) * (3 * p - x - 1)",
                "x=p=0..3",
                "searches=2")
            .table("points"),
        "p",
        "transcritical",
        1,
        "transcritical",
        2);
    assertPoints(
        diagram(
                "parameter p = 0  state x starts 1  x' = (p - 0.3) * (x - 2) - (x - 2)^3",
                "x=p=-1..1")
            .table("points"),
        "p",
        "pitchfork",
        0.3);
    assertPoints(
        diagram("parameter p = 0  state x starts 1  x' = (p - 0.3) * x - x^3", "x=p=-1..1")
            .table("points"),
        "p",
        "pitchfork",
        0.3);
  }

  @Test
  void aBranchTurnsBackAtAKink() {
    Result result =
        diagram(
            "parameter p = 0  state x starts 1  x' = p - 0.4 - max(0.1 * (x - 2), 0.3 * (2 - x))",
            "x=p=0..1");
    assertPoints(result.table("points"), "p", "fold", 0.4);
    assertEquals(1.0, result.summary().get("branches"));
  }

  @Test
  void essentialResourcesChangeHandsAtTheEdgesOfTheWedge() {
    Table points = saved("classics/tilman-essential", "supplyGradient").table("points");
    double[] visible =
        Arrays.stream(rows(points, "changesStable", true))
            .mapToDouble(row -> points.number(row, "S1"))
            .toArray();
    assertArrayEquals(new double[] {1, 5.5, 13}, visible, 1e-7);
  }

  @Test
  void aSubcriticalHopfPointLeadsToAFoldOfCycles() {
    // In polar form r' = r (p + r^2 - r^4), so cycles have p = r^4 - r^2 and fold at -1/4.
    Result result =
        diagram(
            """
        parameter p = 0  state x starts 0.5  state y starts 0.5
        let g = p + (x^2 + y^2) - (x^2 + y^2)^2
        x' = g * x - 2 * y  y' = g * y + 2 * x
        """,
            "x=p=-0.5..0.3",
            "searches=3");
    assertPoints(result.table("points"), "p", "hopf", 0);
    assertEquals("subcritical", result.table("points").get(0, "detail"));
    assertPoints(result.table("cyclePoints"), "p", "fold", -0.25);
    Table cycles = result.table("cycles");
    assertTrue(cycles.rows() > 10);
    for (int row = 0; row < cycles.rows(); row++) {
      double square = Math.pow(cycles.number(row, "max.x"), 2);
      assertEquals(square * square - square, cycles.number(row, "p"), 1e-6);
      assertEquals(Math.PI, cycles.number(row, "period"), 1e-6);
      if (Math.abs(square - 0.5) > 1e-3) {
        assertEquals(square > 0.5, cycles.get(row, "stable"));
      }
    }
  }

  @Test
  void aNarrowBubbleOfCyclesIsNotSteppedOver() {
    Result result =
        diagram(
            """
        parameter p = 0  state x starts 0.5  state y starts 0.5
        let g = 1e-4 * (0.04 - 1e4 * (p - 0.3737)^2) - (x^2 + y^2)
        x' = g * x - y  y' = g * y + x
        """,
            "x=p=0..1",
            "searches=2",
            "points=0");
    assertPoints(result.table("points"), "p", "hopf", 0.3717, "hopf", 0.3757);
  }

  @Test
  void neutralCyclesAreNoHopfPoints() {
    Result result =
        run(example("classics/lotka-volterra"), "bifurcation", "x=m=0.2..1", "searches=3");
    assertEquals(0, result.table("points").rows());
    assertEquals(0, rows(result.table("branches"), "stable", true).length);
  }

  @Test
  void theLogisticMapFlipsAndItsOrbitsFollowTheFormula() {
    Result result =
        diagram(
            "time discrete  parameter r = 2  state x starts 0.3  next x = r * x * (1 - x)",
            "x=r=0.5..3.9",
            "points=35");
    assertPoints(result.table("points"), "r", "transcritical", 1, "flip", 3);
    Table cycles = result.table("cycles");
    int[] doubled =
        Arrays.stream(rows(cycles, "period", 2.0))
            .filter(row -> cycles.number(row, "r") > 3.05)
            .toArray();
    assertEquals(4, doubled.length);
    for (int row : doubled) {
      double r = cycles.number(row, "r");
      assertClose(
          (r + 1 + Math.sqrt((r - 3) * (r + 1))) / (2 * r), cycles.number(row, "max.x"), 1e-8);
    }
    assertEquals("irregular", cycles.get(cycles.rows() - 1, "kind"));
  }

  @Test
  void theDelayedLogisticMapHasATorus() {
    String pair =
        "time discrete  parameter r = 2  state x starts 0.3  state y starts 0.3  next x = r * x * (1 - y)  next y = x";
    Table points = diagram(pair, "x=r=1.5..2.2", "points=5").table("points");
    assertPoints(points, "r", "torus", 2);
    assertClose(6, points.number(0, "period"), 1e-6);
  }

  @Test
  void aDelayBringsAHopfPoint() {
    Result result =
        diagram(
            "parameter lag = 1  state N starts 0.5  N' = N * (1 - delay(N, lag))",
            "x=lag=0.5..2",
            "points=4");
    assertPoints(result.table("points"), "lag", "hopf", Math.PI / 2);
    assertClose(2 * Math.PI, result.table("points").number(0, "period"), 1e-6);
    assertEquals("cycle", result.table("cycles").get(0, "kind"));
  }

  @Test
  void everyHopfPointOfADelayHasTheSameFrequency() {
    // At x = 1 the characteristic equation is l = -0.1 - 0.4 exp(-l lag).
    double frequency = Math.sqrt(0.15);
    double first = Math.acos(-0.25) / frequency;
    Result result =
        diagram(
            """
        parameter lag = 2
        resource x { starts 0.5  renews 0.2 * delay(x, lag) / (1 + delay(x, lag)^10) - 0.1 * x }
        """,
            "x=lag=0..25",
            "searches=2",
            "points=0");
    assertPoints(
        result.table("points"), "lag", "hopf", first, "hopf", first + 2 * Math.PI / frequency);
  }

  @Test
  void aConservedTotalIsVariedThroughAStartingValue() {
    String closed =
        """
        parameter m = 0.3  parameter e = 0.5
        resource R { starts 1  renews m * C / e }
        consumer C { starts 0.1  eats R at R efficiency e  loses m }
        """;
    assertPoints(diagram(closed, "x=R=0..2").table("points"), "R", "transcritical", 0.4);
    assertPoints(diagram(closed, "x=e=0.05..1").table("points"), "e", "transcritical", 0.2);
  }

  @Test
  void snailsCoexistAboveThePublishedRatio() {
    Table points =
        run(example("papers/snails"), "bifurcation", "x=ratio=0.01..0.3", "searches=4")
            .table("points");
    assertClose(0.11380715, points.number(row(points, "changesStable", true), "ratio"), 1e-6);
  }

  @Test
  void diggersOnPatchesInvadeBelowTheClosedForm() {
    Table points =
        run(example("papers/patches"), "bifurcation", "x=QD=0.52..0.6", "searches=2", "points=0")
            .table("points");
    assertPoints(points, "QD", "transcritical", 0.55);
  }

  @Test
  void saysWhatItCannotDo() {
    assertRefused(
        "do not depend on the starting value",
        example("classics/chemostat"),
        "bifurcation",
        "x=nutrient=0..1");
    assertRefused("Did you mean", example("classics/chemostat"), "bifurcation", "x=suply=0..1");
    assertNoted(
        diagram(
            "parameter p = 0  state x starts 1  x' = (if p < 0.5 then 1 else 2) - x", "x=p=0..1"),
        "could not be followed beyond p = 0.5");
  }

  @Test
  void aSlowMotionBesideAHopfPointDoesNotDecideItsKind() {
    for (int sign : new int[] {1, -1}) {
      String text =
          """
          parameter p = 0
          let g = -p + %d * (x^2 + y^2)
          state x starts 0.1  x' = g * x - y
          state y starts 0.1  y' = g * y + x
          state z starts 0.1  z' = %d * -1e-6 * z
          """
              .formatted(sign, sign);
      Table points = diagram(text, "x=p=-0.5..0.4", "points=0").table("points");
      assertEquals(sign > 0 ? "subcritical" : "supercritical", points.get(0, "detail"));
    }
  }

  @Test
  void aCycleWithAFlatTopHasItsPeriod() {
    // Off its plateau at 1, z follows a circle that is turned once in 2 pi / w.
    String text =
        """
        parameter w = 1
        state x starts 0.1  x' = x * (1 - x^2 - y^2) - w * delay(y, 0)
        state y starts 0.1  y' = y * (1 - x^2 - y^2) + w * x
        state z starts 0    z' = 50 * (tanh(40 * x) - z)
        """;
    Table cycles = diagram(text, "x=w=0.5..1", "points=3", "show=z").table("cycles");
    assertEquals(3, cycles.rows());
    for (int row = 0; row < cycles.rows(); row++) {
      assertClose(2 * Math.PI / cycles.number(row, "w"), cycles.number(row, "period"), 1e-4);
    }
  }

  @Test
  void aDyingOscillationOfAMapIsNoCycle() {
    String text =
        "time discrete  parameter r = 1  resource N { starts 0.5  renews ricker(N, r, 1) }";
    Table cycles = diagram(text, "x=r=1.97..1.99").table("cycles");
    assertTrue(Arrays.stream(column(cycles, "period")).noneMatch(period -> period > 1));
  }
}
