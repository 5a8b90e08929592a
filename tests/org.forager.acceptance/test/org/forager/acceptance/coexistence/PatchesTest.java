package org.forager.acceptance.coexistence;

import static org.forager.acceptance.coexistence.Cases.assertClose;
import static org.forager.acceptance.coexistence.Cases.assertNote;
import static org.forager.acceptance.coexistence.Cases.assertOutcome;
import static org.forager.acceptance.coexistence.Cases.rate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;

/** Richards et al. 2000, against closed forms and values computed with SciPy. */
class PatchesTest {
  private static final Model PATCHES = Cases.example("papers/patches");

  @Test
  void grazersInvadeBelowThePublishedBounds() {
    Map<String, double[]> bounds =
        Map.of(
            "linearRenewal", new double[] {0.027067057, 0.14715178, 0.22466448, 0.30805027},
            "base", new double[] {0.014200503, 0.10658519, 0.17357193, 0.24845200},
            "logisticRenewal", new double[] {0.038132584, 0.14393249, 0.20794939, 0.27649739},
            "lateRenewal", new double[] {0.067526833, 0.17860069, 0.23927011, 0.30214138},
            "earlyRenewal", new double[] {0.024206303, 0.11844529, 0.18196162, 0.25291233});
    double[] needs = {0.2, 0.4, 0.5, 0.6};
    bounds.forEach(
        (scenario, bound) -> {
          for (int k = 0; k < needs.length; k++) {
            Result result =
                Forager.analyse(PATCHES.withScenario(scenario).with("QD", needs[k]), "invasion");
            // With h * sigma = 2, the grazer's rate at accessible food A is (A / QG - 1) / (1 + 2
            // A).
            double rate = rate(result, "grazer", "digger");
            assertClose(bound[k], (1 + rate) / (1 / 0.15 - 2 * rate), 1e-6);
            assertClose(needs[k], result.table("requirements").number(0, "Rstar"), 1e-8);
          }
        });
  }

  @Test
  void givesTheThreeCasesOfFigure2() {
    double[][] cases = {
      {0.4, -0.23857497, 0.24193548}, {0.5, 0.11665139, 0.06451613}, {0.6, 0.43846944, -0.05376344}
    };
    List<String> survivors = List.of("digger", "digger+grazer", "grazer");
    for (int k = 0; k < cases.length; k++) {
      Result result = Forager.analyse(PATCHES.with("QD", cases[k][0]), "invasion");
      assertOutcome(k == 1 ? "coexistence" : "exclusion", survivors.get(k), result);
      assertClose(cases[k][1], rate(result, "grazer", "digger"), 1e-6);
      assertClose(cases[k][2], rate(result, "digger", "grazer"), 1e-6);
      assertNote("'diggersArrive' is ignored", result);
    }
    Table table = Forager.analyse(PATCHES, "equilibria").table("equilibria");
    assertArrayEquals(new int[] {3}, Cases.rows(table, "stable", true));
    assertClose(0.6, table.number(3, "food"), 1e-8);
    assertClose(0.15527437, table.number(3, "digger"), 1e-7);
    assertClose(0.12238146, table.number(3, "grazer"), 1e-7);
  }

  @Test
  void followsTheTrajectoriesOfFigure2InBothForms() {
    double[][] early = {
      {0.5105913, 0.3222472, 0.02281729},
      {0.6355375, 0.03837666, 0.2599159},
      {0.6492731, 0.002473089, 0.2999789}
    };
    double[][] late = {
      {0.5, 0.35, 0}, {0.6018813, 0.1468029, 0.1329139}, {0.6499872, 4.321929e-5, 0.3032748}
    };
    List<String> columns = List.of("food", "digger", "grazer");
    for (String file : List.of("papers/patches", "papers/patches-delay")) {
      for (int k = 0; k < 3; k++) {
        Table at35 =
            Forager.analyse(
                    Cases.example(file).with("QD", 0.4 + 0.1 * k),
                    "simulate",
                    "until=35",
                    "step=35")
                .table("series");
        Table figure = Cases.saved(file, "figure2" + "ABC".charAt(k)).table("series");
        for (int c = 0; c < 3; c++) {
          assertClose(early[k][c], at35.number(1, columns.get(c)), 1e-4);
          assertEquals(
              late[k][c],
              figure.number(figure.rows() - 1, columns.get(c)),
              1e-4 * late[k][c] + 1e-9);
        }
      }
    }
  }

  @Test
  void invasionOfUnboundedFoodGetsItsLimit() {
    Model linear = PATCHES.withScenario("linearRenewal");
    assertClose(2, rate(Forager.analyse(linear, "invasion"), "digger", ""), 1e-9);
    assertNote("without bound", Forager.analyse(linear, "equilibria"));
  }

  @Test
  void mapsMatchTheClosedFormsCellByCell() {
    checkMap("figure1A", Double.POSITIVE_INFINITY, need -> need * Math.exp(-0.4 / need));
    checkMap("figure1B", 1, need -> need * Math.pow(0.9 / 0.5, -0.9 / need));
  }

  @Test
  void figure4MatchesQuadratureCellByCell() {
    DoubleUnaryOperator logistic = bound(odds -> odds);
    assertClose(0.20794939, logistic.applyAsDouble(0.5), 1e-7);
    checkMap("figure4", 1, logistic);
    Result figure = Cases.saved("papers/patches", "figure4");
    checkEdge(figure, "lateRenewal", bound(odds -> odds - Math.exp(-odds)));
    checkEdge(figure, "earlyRenewal", bound(odds -> odds + Math.exp(odds)));
  }

  /**
   * The food within a grazer's reach where diggers leave themselves just their need.
   *
   * @param age the time that a patch takes to reach a density, against the log odds of that density
   */
  private static DoubleUnaryOperator bound(DoubleUnaryOperator age) {
    double dug = Math.log(0.1 / 0.9);
    DoubleBinaryOperator above =
        (from, visits) ->
            new IterativeLegendreGaussIntegrator(16, 1e-10, 1e-13)
                .integrate(
                    100_000,
                    odds ->
                        Math.exp(-visits * (age.applyAsDouble(odds) - age.applyAsDouble(dug)))
                            / (2 + 2 * Math.cosh(odds)),
                    from,
                    28);
    Map<Double, Double> known = new HashMap<>();
    return need ->
        need >= 0.9
            ? 0.5
            : known.computeIfAbsent(
                need,
                key ->
                    above.applyAsDouble(
                        0,
                        new BrentSolver(1e-12)
                            .solve(200, visits -> above.applyAsDouble(dug, visits) - need, 0, 12)));
  }

  private static void checkMap(String figure, double capacity, DoubleUnaryOperator bound) {
    Result result = Cases.saved("papers/patches", figure);
    Table grid = result.table("grid");
    assertEquals(101 * 101, grid.rows());
    for (int row = 0; row < grid.rows(); row++) {
      double digger = grid.number(row, "QD");
      double grazer = grid.number(row, "QG");
      double[] margins = {
        capacity - 0.1 - digger,
        capacity - 0.5 - grazer,
        grazer + 0.4 - digger,
        bound.applyAsDouble(digger) - grazer
      };
      if (Arrays.stream(margins).allMatch(margin -> Math.abs(margin) > 1e-9)) {
        assertEquals(
            Cases.survivors(margins[0], margins[1], margins[2], margins[3]),
            grid.get(row, "survivors"),
            figure + " at " + digger + ", " + grazer);
        assertNotEquals("undecided", grid.get(row, "outcome"));
      }
    }
    checkEdge(result, figure.equals("figure4") ? "logisticRenewal" : "", bound);
  }

  private static void checkEdge(Result result, String scenario, DoubleUnaryOperator bound) {
    Table edges = result.table("boundaries");
    int checked = 0;
    for (int row = 0; row < edges.rows(); row++) {
      Set<Object> sides =
          new HashSet<>(Arrays.asList(edges.get(row, "between"), edges.get(row, "and")));
      double digger = edges.number(row, "QD");
      if (sides.equals(Set.of("digger", "digger + grazer"))
          && digger < 0.85
          && (scenario.isEmpty() || scenario.equals(edges.get(row, "scenario")))) {
        assertEquals(bound.applyAsDouble(digger), edges.number(row, "QG"), 1e-6);
        checked++;
      }
    }
    assertTrue(checked > 50);
  }

  @Test
  void onePatchGrowsBackAsItsRenewalSays() {
    Model patch = Cases.example("papers/patch-renewal");
    Table series =
        Forager.analyse(
                patch, "simulate", "until=0.1", "step=0.1", "scenarios=linear,freeSpace,logistic")
            .table("series");
    assertClose(1, series.number(1, "patch"), 1e-7);
    assertClose(1 - 0.9 * Math.exp(-2), series.number(3, "patch"), 1e-7);
    assertClose(1 / (1 + 9 * Math.exp(-2)), series.number(5, "patch"), 1e-7);
  }

  @Test
  void diggingDepthBranchesUnlessTheTradeOffBendsSharply() {
    Model model = Cases.example("papers/digging-depth");
    for (double bend : new double[] {0.8, 1.2, 1.4, 2}) {
      Table strategies =
          Forager.analyse(model.with("bend", bend), "evolution", "x=depth=0.05..0.55", "points=12")
              .table("strategies");
      assertEquals(1, strategies.rows());
      assertClose(0.3, strategies.number(0, "depth"), 1e-6);
      assertEquals(true, strategies.get(0, "convergent"));
      assertEquals(bend > 9.0 / 7, strategies.get(0, "uninvadable"));
    }
  }
}
