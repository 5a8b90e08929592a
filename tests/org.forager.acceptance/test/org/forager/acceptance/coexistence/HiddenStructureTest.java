package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertNote;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

/**
 * Plain states in the long run: quotas, which pass a shortage on, and tallies, which never rest.
 */
class HiddenStructureTest {
  private static final Model DROOP =
      Forager.parse(
          """
          model M
          parameter D = 0.3
          parameter mu = 1
          resource R { starts 1  renews chemostat(R, D, 2) }
          state Q starts 2e-9
          Q' = monod(R, 5e-9, 0.2) - mu * (Q - 1e-9)
          consumer N { starts 1e5  eats R at monod(R, 5e-9, 0.2)  grows mu * (1 - 1e-9 / Q)  loses D }
          """);

  private static final String CYCLE =
      """
      model M
      parameter K = 6
      resource R { starts 1  renews logistic(R, 1, K) }
      consumer A { starts 0.5  eats R at R handling 1 efficiency 1  loses 0.5 }
      consumer B { starts 0.1  eats R at 0.2 * R efficiency 1  loses 0.3 }
      """;

  @Test
  void growthOnAQuotaIsBoundedByItsNutrient() {
    Table scan = Forager.analyse(DROOP, "scan", "x=D=0.1..0.7", "points=4").table("scan");
    for (int row = 0; row < scan.rows(); row++) {
      double dilution = scan.number(row, "D");
      double uptake = dilution / (1 - dilution);
      assertClose(0.2 * uptake / (5 - uptake), scan.number(row, "R"), 1e-8);
    }
    assertEquals(2, Forager.analyse(DROOP, "invasion").table("communities").rows());
  }

  @Test
  void aMutantHasItsOwnQuota() {
    // With uptake v it grows at mu v / (mu q + v), whose slope at equilibrium is (D / mu)^2.
    Table table = Forager.analyse(DROOP, "evolution", "x=mu=1..2", "points=3").table("gradient");
    for (int row = 0; row < table.rows(); row++) {
      assertClose(Math.pow(0.3 / table.number(row, "mu"), 2), table.number(row, "gradient"), 1e-5);
    }
  }

  @Test
  void whatGrowsBesideACycleChangesNoVerdict() {
    for (String beside :
        new String[] {
          "state y starts 0  y' = 0.5 * A",
          "resource y { starts 0  renews 0.5 * A }",
          "state y starts 1  y' = 0.01 * y"
        }) {
      Result result = Forager.analyse(Forager.parse(CYCLE + beside), "invasion");
      assertOutcome("coexistence", "A+B", result);
      // From SciPy's DOP853, averaged over whole cycles.
      assertEquals(0.20174307, rate(result, "B", "A"), Cases.rates(result, "B", "A", "error")[0]);
    }
  }

  @Test
  void aTallyHidesNoEquilibrium() {
    Model model =
        Forager.parse(
            CYCLE
                + "state y starts 0  y' = A  state z starts 0  z' = y  event reset every 5 { y = 0 }");
    Result result = Forager.analyse(model, "equilibria", "set=K=2");
    assertEquals("Found 4 equilibria. One is stable, with A alone.", result.verdict());
    assertNote("starting value: z and y", result);
    Table points = Forager.analyse(model, "bifurcation", "x=K=2..4", "points=0").table("points");
    assertClose(3, points.number(Cases.rows(points, "type", "hopf")[0], "K"), 1e-6);
    Model map =
        Forager.parse(
            "model M time discrete state x starts 1  next x = 2 + x / 2  state y starts 0  next y = y + x");
    assertClose(4, Forager.analyse(map, "equilibria").table("equilibria").number(0, "x"), 1e-9);
  }

  @Test
  void aTallyWithinAConservedTotalIsAResult() {
    Model model =
        Forager.parse(
            "model M parameter k = 1 resource x { starts 3  renews -k * x } state y starts 0  y' = k * x");
    assertClose(3, Forager.analyse(model, "equilibria").table("equilibria").number(0, "y"), 1e-9);
  }
}
