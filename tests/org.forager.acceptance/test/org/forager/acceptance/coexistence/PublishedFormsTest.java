package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertNote;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/** Published models as people write them, against their closed forms. */
class PublishedFormsTest {
  private static Result invasion(Model model, String... options) {
    return Forager.analyse(model, "invasion", options);
  }

  @Test
  void aMapFindsObligateMutualists() {
    Model model =
        Forager.parse(
            """
            model M
            parameter d = 1
            parameter b = 3
            consumer A { starts 0.01  grows b * B / (1 + B) - 0.1 * A  loses d }
            consumer B { starts 0.01  grows b * A / (1 + A) - 0.1 * B  loses d }
            """);
    Result result = Forager.analyse(model, "outcomes", "x=d=0.1..3", "y=b=0.1..5", "points=21");
    assertOutcome("priority", "|A+B", result);
    Table grid = result.table("grid");
    for (int row = 0; row < grid.rows(); row++) {
      double fold = Math.pow(Math.sqrt(grid.number(row, "d")) + Math.sqrt(0.1), 2);
      assertEquals(grid.number(row, "b") > fold ? "|A+B" : "", grid.get(row, "survivors"));
    }
  }

  @Test
  void mutualistsThatExplodeAreSaidTo() {
    assertNote("without bound", invasion(Forager.parse(Cases.RIVALS), "set=ab=-2", "set=ba=-2"));
  }

  @Test
  void aLatentStageIsNoAlleeEffect() {
    // R0 is beta * 0.2 / 0.22 / 0.5.
    Model model =
        Forager.parse(
            """
            model M
            parameter beta = 2
            parameter removal = 0.5
            state S starts 0.99
            state E starts 0.01
            S' = 0.02 - beta * S * I - 0.02 * S
            E' = beta * S * I - 0.22 * E
            consumer I { starts 0.01  grows 0.2 * E / I  loses removal }
            """);
    assertOutcome("exclusion", "I", invasion(model, "set=beta=0.56"));
    assertOutcome("extinction", "", invasion(model, "set=beta=0.54"));
    assertTrue(
        Forager.analyse(model, "evolution", "x=removal=0.1..1", "points=5")
            .verdict()
            .contains("ever lower"));
  }

  @Test
  void stagesAreTriedThroughTheSeasonsWhateverTheyStartAt() {
    // C leaves a mean R of 0.5, at which the adults about replace themselves if m is 0.5.
    Model model =
        Forager.parse(
            """
            model M
            parameter m = 0.7
            resource R { starts 1  renews 2 + sin(2 * pi * t) - R }
            consumer C { starts 0.5  eats R at R efficiency 1  loses 0.5 }
            consumer J { starts 0  immigrates R * A  loses 5 }
            consumer A { starts 0  eats R at R  immigrates 5 * J  loses m }
            """);
    assertOutcome("exclusion", "J+A", invasion(model, "period=1", "set=m=0.3"));
    assertOutcome("exclusion", "C", invasion(model, "period=1", "set=A=0.1"));
  }

  @Test
  void forcingHidesNoAlternativeState() {
    // The cull costs a rate of 0.105, far below the best growth of 0.8.
    Model culled =
        Forager.parse(
            """
            model M
            consumer A { starts 0.01  grows (A / 0.2 - 1) * (1 - A) }
            event cull every 1 { A = 0.9 * A }
            """);
    assertOutcome("priority", "|A", invasion(culled));
    // The two species are mirror images, and each harms the other twice as much as itself.
    Model stages =
        Forager.parse(
            """
            model M
            let f = 2 + sin(2 * pi * t)
            consumer J { starts 0.2  immigrates f * A  loses 1 + J + 2 * K }
            consumer A { starts 0.1  immigrates 0.9 * J  loses 0.5 }
            consumer K { starts 0.1  immigrates f * B  loses 1 + K + 2 * J }
            consumer B { starts 0.1  immigrates 0.9 * K  loses 0.5 }
            """);
    assertOutcome("priority", "J+A|K+B", invasion(stages, "period=1"));
  }

  @Test
  void hawksAndDovesKeepTheirTotal() {
    Model model =
        Forager.parse(
            """
            model M
            let mean = (H * (2 * D - H) + D * D) / (H + D)
            consumer H { starts 0.3  grows 2 * D - H - mean }
            consumer D { starts 0.7  grows D - mean }
            """);
    Result result = invasion(model);
    assertOutcome("coexistence", "H+D", result);
    assertClose(1, rate(result, "H", "D"), 1e-9);
  }

  @Test
  void oneFounderReachesAVastCapacity() {
    Model model =
        Forager.parse(
            """
            model M
            resource R { starts 1  renews logistic(R, 1, 1e18) }
            consumer A { starts 1  eats R at 1e-18 * R efficiency 1  loses 0.3 }
            """);
    assertClose(
        1e18, Forager.analyse(model, "equilibria").table("equilibria").number(1, "R"), 1e-9);
  }

  @Test
  void selectionTowardsACollapseIsPointedOut() {
    // The prey's Allee threshold is 0.2, and the predator holds it at 0.7 / a.
    Model model =
        Forager.parse(
            """
            model M
            parameter a = 1
            resource R { starts 1  renews R * (R / 0.2 - 1) * (1 - R) }
            consumer P { starts 0.05  eats R at a * R efficiency 1  loses 0.7 }
            """);
    assertNote("extinction", Forager.analyse(model, "evolution", "x=a=1..4", "points=3"));
  }

  @Test
  void aNegativeRootIsNoCommunity() {
    Model model =
        Forager.parse(
            """
            model M
            state J starts 1
            state A starts 1
            J' = A - J / (1 + J^2) - 0.05 * J - J * P
            A' = J / (1 + J^2) - 0.1 * A
            consumer P { starts 0.01  grows J  loses 1 }
            """);
    Result result = invasion(model);
    assertOutcome("exclusion", "P", result);
    assertClose(Math.sqrt(179) - 1, rate(result, "P", ""), 1e-9);
    assertNote("start below 0", Forager.analyse(model, "equilibria"));
  }

  @Test
  void aStateThatCanTurnNegativeKeepsItsRoots() {
    Model model =
        Forager.parse(
            """
            model M
            state x starts 1
            x' = x - x^3 - 0.1
            consumer P { starts 0.01  grows x - P }
            """);
    assertOutcome("priority", "|P", invasion(model));
  }

  @Test
  void tinyUnitsAreNotTakenForZero() {
    Model chemostat =
        Forager.parse(
            """
            model M
            resource S { starts 0  renews chemostat(S, 0.3, 2e-13) }
            consumer A { starts 1e3  eats S at 1e-20 * monod(S, 1, 5e-14) efficiency 1e20  loses 0.3 }
            consumer B { starts 1e3  eats S at 1e-20 * monod(S, 0.55, 5e-15) efficiency 1e20  loses 0.3 }
            """);
    assertClose(6.0 / 56 - 0.3, rate(invasion(chemostat), "A", "B"), 1e-8);
    Model rivals =
        Forager.parse(
            """
            model M
            parameter K = 1
            consumer A { starts 1e-19  grows 1 - (A + B / 2) / K }
            consumer B { starts 2e-19  grows 1 - (B + A / 2) / K }
            """);
    for (double capacity : new double[] {1e-18, 1}) {
      Table table = Forager.analyse(rivals, "equilibria", "set=K=" + capacity).table("equilibria");
      assertEquals(4, table.rows());
      assertClose(capacity / 1.5, table.number(3, "A"), 1e-9);
    }
  }

  @Test
  void theLotteryHasAStorageEffect() {
    double[] births = {1, Math.E, 1, 1 / Math.E};
    double expected = 0;
    for (double b : births) {
      expected += Math.log(0.8 + 0.2 * 0.9 / (b * b)) / 4;
    }
    for (String free : new String[] {"0.2 * (A + B)", "1 - 0.8 * (A + B)"}) {
      Model model =
          Forager.parse(
              """
              model M
              time discrete
              let a = exp(sin(pi * t / 2))
              let b = 0.9 / a
              consumer A { starts 0.5  grows free * a / (a * A + b * B)  loses 0.2 }
              consumer B { starts 0.5  grows free * b / (a * A + b * B)  loses 0.2 }
              let free =
              """
                  + free);
      Result seasonal = invasion(model, "period=4");
      assertOutcome("coexistence", "A+B", seasonal);
      assertClose(expected, rate(seasonal, "B", "A"), 1e-7);
      assertOutcome("exclusion", "A", invasion(model, "at=0"));
    }
  }

  @Test
  void aKernelNarrowerThanTheResourcesBranches() {
    Model model =
        Forager.parse(
            """
            model M
            parameter x = 0.3
            parameter width = 0.5
            state resident starts 0
            resident' = N * (x - resident)
            consumer N { starts 0.1  grows 1 - exp(-(x - resident)^2 / (2 * width^2)) * N / exp(-x^2 / 2) }
            """);
    for (double width : new double[] {0.9, 1.1}) {
      Table table =
          Forager.analyse(model, "evolution", "x=x=-1..1.2", "points=11", "set=width=" + width)
              .table("strategies");
      assertEquals(0, table.number(0, "x"), 1e-6);
      assertEquals(width < 1 ? "branching point" : "stable strategy", table.get(0, "type"));
    }
  }
}
