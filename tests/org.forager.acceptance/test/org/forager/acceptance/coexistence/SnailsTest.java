package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;

/** Wilson et al. 1999, against values computed from the paper's equations with SciPy. */
class SnailsTest {
  private static final Model SNAILS = Cases.example("papers/snails");
  private static final Model FAST = Cases.example("papers/snails-fast");

  @Test
  void followsThePublishedTrajectory() {
    Table series = Forager.analyse(SNAILS, "simulate", "until=10000", "step=1").table("series");
    List<String> columns = List.of("algae", "algae.thin", "algae.thick", "digger", "grazer");
    double[][] expected = {
      {10, 0.4163554, 0.7277525, 0.1943265, 5.186062e-4, 6.293619e-4},
      {73, 0.3302230, 0.7750594, 0.1444187, 5.370483e-4, 7.426312e-4},
      {1000, 0.2838138, 0.7874369, 0.1181709, 6.390137e-4, 9.310545e-4},
      {10000, 0.2718998, 0.6840655, 0.1166601, 1.525626e-3, 3.242865e-4}
    };
    for (double[] row : expected) {
      for (int k = 0; k < columns.size(); k++) {
        assertClose(row[k + 1], series.number((int) row[0], columns.get(k)), 1e-6);
      }
    }
  }

  @Test
  void hasAnEquilibriumForEachSnailAlone() {
    for (Model model : List.of(SNAILS, FAST)) {
      Table table = Forager.analyse(model, "equilibria").table("equilibria");
      assertEquals(3, table.rows());
      assertEquals(1, table.number(0, "algae.thick"), 1e-12);
      assertClose(2.04478278e-3, table.number(1, "digger"), 1e-6);
      assertClose(0.25013298, table.number(1, "algae.bare"), 1e-6);
      assertClose(0.63554925, table.number(1, "algae.thin"), 1e-6);
      assertClose(1.39936207e-3, table.number(2, "grazer"), 1e-6);
      assertClose(0.11899050, table.number(2, "algae.thick"), 1e-6);
      assertArrayEquals(new int[] {1}, Cases.rows(table, "stable", true));
      assertClose(2.03341893e-4, table.number(2, "leading"), 1e-6);
    }
  }

  @Test
  void theDiggerExcludesTheGrazer() {
    for (Model model : List.of(SNAILS, FAST, SNAILS.with("alpha0", 100))) {
      Result result = Forager.analyse(model, "invasion");
      assertOutcome("exclusion", "digger", result);
      assertTrue(result.verdict().startsWith("The digger excludes the grazer"), result.verdict());
      assertClose(2.03341893e-4, rate(result, "digger", "grazer"), 1e-6);
      assertClose(-3.56176768e-4, rate(result, "grazer", "digger"), 1e-6);
      assertClose(0.26335194, result.table("requirements").number(0, "Rstar"), 1e-6);
      assertClose(0.20480645, result.table("requirements").number(1, "Rstar"), 1e-6);
    }
  }

  @Test
  void theyCoexistBeyondTheCriticalRatio() {
    Result result = Forager.analyse(SNAILS, "invasion", "set=ratio=0.2");
    assertOutcome("coexistence", "digger+grazer", result);
    assertTrue(result.verdict().startsWith("The digger and the grazer coexist"), result.verdict());
    assertClose(3.26227422e-4, rate(result, "grazer", "digger"), 1e-6);
    assertOutcome("exclusion", "digger", Forager.analyse(SNAILS, "invasion", "set=ratio=0.113807"));
    assertOutcome(
        "coexistence", "digger+grazer", Forager.analyse(SNAILS, "invasion", "set=ratio=0.113808"));
    Table boundary =
        Forager.analyse(SNAILS, "outcomes", "x=ratio=0.01..0.3", "y=alpha0=0.5..50", "points=5")
            .table("boundaries");
    assertTrue(boundary.rows() > 50);
    for (int row = 0; row < boundary.rows(); row++) {
      assertClose(0.11380715, boundary.number(row, "ratio"), 1e-6);
    }
  }

  @Test
  void aHeldBiomassGivesTheQuasiSteadyAlgae() {
    for (Model model : List.of(SNAILS, FAST)) {
      Table scan =
          Forager.analyse(model, "scan", "x=digger=0..0.005", "set=grazer=0", "points=6")
              .table("scan");
      for (int row = 0; row < scan.rows(); row++) {
        double cleared = scan.number(row, "digger") / 6.13e-3;
        double bare = cleared / (1 + cleared);
        double thick = 0.06 / ((0.06 + cleared) * (1 + cleared));
        double algae = 0.0888 * (1 - bare - thick) + 1.81 * thick;
        assertClose(algae, scan.number(row, "algae"), 1e-9);
        assertClose(4.12e-5 / 6.13e-3 * algae - 0.00177, scan.number(row, "growth.digger"), 1e-8);
        assertClose(
            8.37e-6 / 1.89e-4 * (1.81 - 0.0888) * thick - 0.00907,
            scan.number(row, "growth.grazer"),
            1e-8);
        assertEquals(0, scan.number(row, "grazer"));
      }
    }
  }

  @Test
  void figures2To4FollowTheClosedForms() {
    for (String figure : List.of("figure2Diggers", "figure2Grazers", "figure3B", "figure4B")) {
      Table scan = Cases.saved("papers/snails", figure).table("scan");
      boolean grazed = figure.endsWith("Grazers");
      assertEquals(figure.endsWith("B") ? 303 : 101, scan.rows());
      for (int row = 0; row < scan.rows(); row++) {
        double ratio = figure.endsWith("B") ? 0.04 + 0.02 * (row / 101) : 0.06;
        double dug = grazed ? 0 : scan.number(row, "digger") / 6.13e-3;
        double topped = grazed ? scan.number(row, "grazer") * ratio / 1.89e-4 : 0;
        double above = aboveThin(ratio, dug, topped);
        assertEquals(
            4.12e-5 / 6.13e-3 * (0.0888 / (1 + dug) + above) - 0.00177,
            scan.number(row, "growth.digger"),
            1e-11);
        assertEquals(8.37e-6 / 1.89e-4 * above - 0.00907, scan.number(row, "growth.grazer"), 1e-11);
      }
    }
  }

  @Test
  void figure5MatchesTheClosedFormsCellByCell() {
    for (String figure : List.of("figure5", "figure5Detail")) {
      Table grid = Cases.saved("papers/snails", figure).table("grid");
      for (int row = 0; row < grid.rows(); row++) {
        double digger = grid.number(row, "deltaD") * 6.13e-3 / 4.12e-5;
        double grazer = grid.number(row, "deltaG") * 1.89e-4 / 8.37e-6;
        double dug =
            digger >= 1.81
                ? 0
                : new BrentSolver(1e-12)
                    .solve(200, x -> 0.0888 / (1 + x) + aboveThin(0.06, x, 0) - digger, 0, 100);
        assertEquals(
            Cases.survivors(
                1.81 - digger,
                1.81 - 0.0888 - grazer,
                0.0888 + grazer - digger,
                aboveThin(0.06, dug, 0) - grazer),
            grid.get(row, "survivors"),
            figure + ", row " + row);
      }
    }
    assertClose(2.97, SNAILS.value("R*D/φ1"), 2e-3);
    assertClose(2.31, SNAILS.value("R*G/φ1"), 2e-3);
  }

  /** The algae within a grazer's reach, at these rates of clearing. */
  private static double aboveThin(double ratio, double dug, double topped) {
    return (1.81 - 0.0888) * ratio / ((ratio + dug + topped) * (1 + dug));
  }
}
