package org.forager.acceptance.memory;

import static org.forager.acceptance.memory.Runs.model;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyPatchTest {
  private static final Model PATCHES = Runs.example("papers/patches.crm");

  private static double root(UnivariateFunction f, double low, double high) {
    return new BrentSolver(1e-15, 1e-15, 0).solve(200, f, low, high);
  }

  private static double mean(String renews, double threshold, double visits) {
    String body =
        "resource food in patches { renews %s } consumer C { fixed 1 depletes food to %s at %s }";
    return model(body.formatted(renews, threshold, visits)).rates().value("food", 0, new double[0]);
  }

  /** The food above xG where diggers live alone: Richards et al.'s bound on QG. */
  private static double bound(int i, int j, double need) {
    Model model = PATCHES.with("i", i).with("j", j).with("QD", need);
    Rates rates = model.rates();
    double diggers = root(density -> rates.growth(0, 0, new double[] {density, 0}), 1e-6, 50);
    double intake = (rates.growth(1, 0, new double[] {diggers, 0}) + 1) / (0.01 + 1 / 30.0);
    return intake / (1 - 0.01 * intake) / 200;
  }

  @Test
  void givesThePublishedBoundsForEveryShapeOfRenewal() {
    double[] needs = {0.2, 0.4, 0.5, 0.6};
    double[][] humped = {
      {0.038132584, 0.14393249, 0.20794939, 0.27649739},
      {0.067526833, 0.17860069, 0.23927011, 0.30214138},
      {0.024206303, 0.11844529, 0.18196162, 0.25291233}
    };
    for (int n = 0; n < needs.length; n++) {
      double q = needs[n];
      assertEquals(q * Math.exp(-0.4 / q), bound(0, 0, q), 1e-10);
      assertEquals(q * Math.pow(0.9 / 0.5, -0.9 / q), bound(0, 1, q), 1e-10);
      assertEquals(humped[0][n], bound(1, 1, q), 6e-9);
      assertEquals(humped[1][n], bound(2, 1, q), 6e-9);
      assertEquals(humped[2][n], bound(1, 2, q), 6e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-13, 1e-6, 0.01, 0.7, 3, 40, 1e4, 1e13})
  void matchesClosedFormsAtAnyVisitRate(double v) {
    assertEquals(1, mean("2", 0, v) / (2 / v), 1e-9);
    assertEquals(1, mean("2 * (5e9 - food)", 0, v) / (1e10 / (v + 2)), 1e-9);
    assertEquals(1, mean("2e-12 - 2 * food", 0, v) / (2e-12 / (v + 2)), 1e-9);
    double stopped = -Math.expm1(-v / 2) * 2 / v;
    assertEquals(1, mean("if food < 1 then 2 else 0", 0, v) / stopped, 1e-8);
    assertEquals(1, mean("if food < 1 then 2 else -1", 0, v) / stopped, 1e-8);
    assertEquals(
        1, mean("min(2, 4 - 2 * food)", 0, v) / (stopped + Math.exp(-v / 2) * 2 / (v + 2)), 1e-8);
  }

  @Test
  void handlesRenewalsThatArriveDeclineOrExplode() {
    assertEquals(2 / Math.E, mean("2 * sqrt(1 - food)", 0, 1), 1e-9);
    assertEquals(0.5 * 3 / (3 - 2), mean("2 * food", 0.5, 3), 1e-9);
    assertEquals(0.5 * 2.01 / 0.01, mean("2 * food", 0.5, 2.01), 1e-5);
    assertEquals(Double.POSITIVE_INFINITY, mean("2 * food", 0.5, 1.9));
    assertEquals(Double.POSITIVE_INFINITY, mean("food^2", 0.5, 100));
    assertEquals(0, mean("food * (1 - food)", 0, 0.1));
    assertEquals(1, mean("food * (1 - food)", 0, 0));
    assertEquals(1, mean("food * (1 - food)", 2, 5));
    assertEquals(1, mean("food * (1 - food)^2", 2, 5), 1e-9);
    assertEquals(0, mean("food * (1 - food) * (food - 0.3)", 0.2, 1));
    assertEquals(1, mean("food * (1 - food) * (food - 0.3)", 0.2, 0));
    assertEquals(Double.NaN, mean("-1", 0.5, 1));
    assertEquals(Double.NaN, mean("1 + sqrt(1 - food)", 0.5, 1));
  }

  @Test
  void agreesWithQuadratureOverDensityForManyConsumers() {
    Model model =
        model(
            """
            set s = 1 .. 5
            parameter x[i in s] = 0.5
            resource food in patches { renews 3 * food * (1 - food) }
            consumer C[i in s] { starts 1 depletes food to x[i] at 10 handling 0.05 efficiency 1 }
            """);
    Random random = new Random(2);
    for (int trial = 0; trial < 10; trial++) {
      double[] x = random.doubles(5, 0.02, 0.95).toArray();
      x[4] = trial % 2 == 0 ? x[3] : 1.5;
      double[] densities = random.doubles(5, 0.2, 1).toArray();
      Model set = model;
      for (int k = 0; k < 5; k++) {
        set = set.with("x[" + (k + 1) + "]", x[k]);
      }
      Rates rates = set.rates();
      double[] intakes =
          IntStream.range(0, 5).mapToDouble(k -> rates.growth(k, 0, densities)).toArray();
      UnivariateFunction above =
          y ->
              Math.exp(
                  -IntStream.range(0, 5)
                      .filter(k -> x[k] < y)
                      .mapToDouble(
                          k ->
                              10
                                  * densities[k]
                                  * (1 - 0.05 * intakes[k])
                                  * Math.log(y * (1 - x[k]) / (x[k] * (1 - y)))
                                  / 3)
                      .sum());
      for (int k = 0; k < 5; k++) {
        double from = x[k];
        double[] edges =
            DoubleStream.concat(
                    Arrays.stream(x), DoubleStream.of(0.99, 0.9999, 1 - 1e-6, 1 - 1e-11))
                .filter(y -> y >= from && y < 1)
                .sorted()
                .distinct()
                .toArray();
        double food = 0;
        for (int e = 1; e < edges.length; e++) {
          food +=
              new IterativeLegendreGaussIntegrator(12, 1e-12, 1e-13)
                  .integrate(100_000, above, edges[e - 1], edges[e]);
        }
        assertEquals(10 * food / (1 + 0.5 * food), intakes[k], 1e-9);
      }
    }
  }

  @Test
  void givesTheLimitOfInvasionIntoFoodWithoutBound() {
    Rates rates = PATCHES.with("j", 0).rates();
    for (double[] few : new double[][] {{0, 0}, {0.19, 0}, {0.1, 0.09}, {1e-200, 0}}) {
      assertEquals(2, rates.growth(0, 0, few), 1e-12);
      assertEquals(Double.POSITIVE_INFINITY, rates.value("food", 0, few));
    }
    assertEquals(
        0.1 + 20 / (100 * 0.201 - 20), rates.value("food", 0, new double[] {0.201, 0}), 1e-7);
    assertTrue(Double.isFinite(rates.value("food", 0, new double[] {0.1, 0.101})));
  }

  @Test
  void hasTheJacobianOfItsRates() {
    Rates rates = PATCHES.withScenario("logisticRenewal").rates();
    for (double[] state : new double[][] {{0.05, 0.1}, {0, 0.1}, {0.05, 0}, {0, 0}}) {
      double[][] jacobian = new double[2][2];
      rates.jacobian(0, state, jacobian);
      for (int j = 0; j < 2; j++) {
        double[] up = state.clone();
        double[] down = state.clone();
        up[j] += 1e-6;
        down[j] -= 1e-6;
        rates.change(0, up.clone(), up);
        rates.change(0, down.clone(), down);
        assertEquals((up[0] - down[0]) / 2e-6, jacobian[0][j], 1e-7);
        assertEquals((up[1] - down[1]) / 2e-6, jacobian[1][j], 1e-7);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 20, 3, 1, 0.05})
  void hasTheSpectrumOfTheWellMixedModelThatFreeSpaceReducesTo(double r) {
    // The mean obeys A' = r (1 - A) - v A exactly, with v = 10 C / (1 + A).
    Model model =
        model(
            "parameter r = 1 resource food in patches { renews r * (1 - food) } consumer C { starts 1 depletes food to 0 at 10 handling 0.1 efficiency 0.5 loses 1 }");
    double food = 0.25;
    double consumers = r * (1 - food) / 2;
    double slope = 10 / Math.pow(1 + food, 2);
    double trace = -r - consumers * slope;
    Complex expected = new Complex(trace * trace / 4 - consumers * slope).sqrt().add(trace / 2);
    Eigenvalue found = model.with("r", r).rates().spectrum(0, new double[] {consumers}).getFirst();
    assertEquals(expected.getReal(), found.real(), 1e-8);
    assertEquals(expected.getImaginary(), found.imaginary(), 1e-8);
  }

  @Test
  void hasTheLeadingRootAtWhichARunSettles() {
    Model model = PATCHES.withScenario("logisticRenewal").with("QG", 0.18);
    double[][] rows =
        Runs.rows(
            model,
            new Accuracy(1e-9, null, "auto"),
            new double[] {100, 130, 160},
            "digger",
            "grazer");
    double rate = Math.log((rows[2][0] - rows[1][0]) / (rows[1][0] - rows[0][0])) / 30;
    assertEquals(rate, model.rates().spectrum(0, rows[2]).getFirst().real(), 0.01 * -rate);
  }

  @Test
  void showsTheDistributionOfDensities() {
    Model model =
        model(
            "resource food in patches { starts 0.3 renews 1 - food } consumer C { fixed 1 depletes food to 0.2 at 2 }");
    Result steady = Forager.analyse(model, "distribution", "bins=10");
    Table table = steady.table("distribution");
    assertEquals(0.2 + 0.8 / 3, (Double) steady.summary().get("mean"), 1e-9);
    assertEquals(1 - 0.8 / Math.sqrt(2), (Double) steady.summary().get("median"), 1e-8);
    for (int row = 0; row < 10; row++) {
      double from = Math.min(1, (1 - row / 10.0) / 0.8);
      double to = Math.min(1, (0.9 - row / 10.0) / 0.8);
      assertEquals(from * from - to * to, table.number(row, "share"), 1e-9);
    }
    Table course =
        Forager.analyse(model, "distribution", "times=0,1", "bins=10", "max=1")
            .table("distribution");
    assertEquals(1, course.number(2, "share"));
    // The patches that nobody has visited are at 1 - 0.7 / e = 0.742.
    assertEquals(0.3 * 0.3 / 0.64, course.number(17, "share"), 1e-7);
    assertEquals(0, course.number(17, "above"));
    assertThrows(
        ForagerException.class,
        () -> Forager.analyse(model("state x starts 1 x' = 0"), "distribution"));
  }
}
