package org.forager.acceptance.chance;

import static org.forager.acceptance.chance.Ensembles.assertMoments;
import static org.forager.acceptance.chance.Ensembles.attempt;
import static org.forager.acceptance.chance.Ensembles.ensemble;
import static org.forager.acceptance.chance.Ensembles.model;
import static org.forager.acceptance.chance.Ensembles.run;
import static org.forager.acceptance.chance.Ensembles.series;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.result.Result;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random drivers: their distributions, their memory, and that a seed fixes the weather. */
class RandomDriversTest {
  private static final String WEATHER =
      """
      parameter k = 1
      random rain = gamma(2, 0.5) every 0.7
      random warmth = normal(0, 0.3) memory 2
      consumer N { starts 1  grows rain + warmth  loses k * N  fluctuates 0.2 }
      event fire randomly at 0.5 * N { N = N / 2 }
      """;

  private static double[] draws(String distribution) {
    return series("time discrete random x = " + distribution, "until=200", "x");
  }

  /** A driver's name fixes its ranks, so each distribution can be held to Hipparchus's. */
  private static void assertRanks(String distribution, DoubleUnaryOperator below) {
    double[] ranks = draws("uniform(0, 1)");
    double[] values = draws(distribution);
    for (int i = 0; i < ranks.length; i++) {
      assertEquals(ranks[i], below.applyAsDouble(values[i]), 1e-6, distribution);
    }
  }

  @Test
  void eachDistributionHasItsQuantiles() {
    assertRanks("normal(15, 3)", new NormalDistribution(15, 3)::cumulativeProbability);
    assertRanks(
        "lognormal(1, 0.5)",
        x -> new NormalDistribution(1, 0.5).cumulativeProbability(Math.log(x)));
    for (double a : new double[] {0.05, 0.7, 3, 500, 2e6}) {
      assertRanks("gamma(" + a + ", 2)", new GammaDistribution(a, 2)::cumulativeProbability);
      for (double b : new double[] {0.6, 4, 900}) {
        if (a < 1e6) {
          assertRanks(
              "beta(" + a + ", " + b + ")", new BetaDistribution(a, b)::cumulativeProbability);
        }
      }
    }
    double[] ranks = draws("uniform(0, 1)");
    double[] heads = draws("bernoulli(0.3)");
    for (double mean : new double[] {0.2, 12, 45, 3000}) {
      double[] counts = draws("poisson(" + mean + ")");
      for (int i = 0; i < ranks.length; i++) {
        assertEquals(
            new PoissonDistribution(mean).inverseCumulativeProbability(ranks[i]), counts[i]);
        assertEquals(ranks[i] > 0.7 ? 1 : 0, heads[i]);
      }
    }
  }

  @Test
  void periodsAndElementsAreIndependent() {
    String text =
        """
        set s = 1 .. 3
        random x[i in s] = uniform(0, 1) every 0.1
        random y = uniform(0, 1) every 0.1
        state z starts 0
        z' = sum(i in s: x[i]) + y
        """;
    assertMoments(ensemble(text, "until=1 step=1 runs=1000"), "z", 2, 4 * 10 * 0.01 / 12);
  }

  @Test
  void redNoiseHasItsVarianceAndMemory() {
    String text = "random x = normal(1, 2) memory 3  state z starts 0  z' = x";
    Result result = ensemble(text, "until=6 step=6 runs=1500");
    assertMoments(result, "x", 1, 4);
    assertMoments(result, "z", 6, 2 * 4 * 9 * (2 - 1 + Math.exp(-2)));
    String map = "time discrete random x = normal(0, 1) memory 3  let d = x - delay(x, 2)";
    assertMoments(ensemble(map, "until=5 runs=3000"), "d", 0, 2 * (1 - Math.exp(-2.0 / 3)));
  }

  @Test
  void aSeedFixesARunWhateverItsRowsSolverAndTolerance() {
    double[] fine = series(WEATHER, "until=10 step=0.1", "N");
    assertEquals(fine[100], series(WEATHER, "until=20 step=10 rtol=1e-11", "N")[1], 1e-6);
    assertEquals(fine[100], series(WEATHER, "until=10 step=10 solver=radau", "N")[1], 1e-6);
    assertNotEquals(fine[100], series(WEATHER, "until=10 step=10 seed=2", "N")[1], 1e-3);
  }

  @Test
  void aRunCanBeTakenUpFromAnyState() {
    Model model = model(WEATHER).withSeed(5);
    Run.Sink none = (t, row) -> {};
    Run whole = Run.at(new double[] {10}, List.of());
    double[] half = model.simulate(Run.at(new double[] {4.321}, List.of()), none).state();
    assertArrayEquals(
        model.simulate(whole, none).state(),
        model.simulate(whole.from(4.321, half), none).state(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"set=k=5", "individuals=100"})
  void otherSettingsKeepTheWeather(String setting) {
    for (String driver : List.of("rain", "warmth")) {
      assertArrayEquals(
          series(WEATHER, "until=5 step=0.5", driver),
          series(
              "random extra = normal(0, 1) every 1\n" + WEATHER,
              "until=5 step=0.5 " + setting,
              driver));
    }
  }

  @Test
  void anAnalysisWithoutChanceSaysWhatItHeld() {
    String text = "random r = lognormal(0, 1) every 1  consumer N { starts 1 grows r - N }";
    Result result = run(text, "equilibria", "set=N=1");
    assertTrue(result.verdict().contains("r held at its mean"), result.verdict());
    assertEquals(Math.exp(0.5), result.table("equilibria").number(1, "N"), 1e-9);
  }

  @Test
  void unitsAreConverted() {
    String text = "time in day  random x = uniform(1 [cm], 20 [mm]) every 1 [week]";
    double[] rain = series(text, "until=7 step=1", "x");
    assertTrue(rain[0] > 1 && rain[0] < 2);
    assertEquals(rain[0], rain[6]);
    assertNotEquals(rain[0], rain[7]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "random x = normal(0, -1) every 1|bad-distribution",
        "random x = beta(0, 1) every 1|bad-distribution",
        "random x = normal(0, 1) memory 0|bad-distribution",
        "random x = norml(0, 1) every 1|bad-distribution",
        "random x = poisson(1, 2) every 1|bad-distribution",
        "random x = 2 * normal(0, 1) every 1|bad-distribution",
        "random x = normal(0, 1)|missing-interval",
        "random x = normal(0, 1) every 1 parameter p = x|not-constant",
        "state x starts 1 x' = 0 event e randomly at -1 { x = 0 }|bad-rate",
        "fast resource R { renews 1 - R fluctuates 1 }|misplaced",
        "time in day consumer N { starts 1 grows 1 fluctuates 1 [1/day] }|unit-mismatch"
      })
  void aMistakeHasItsPlace(String text, String code) {
    List<Message> messages = assertThrows(ForagerException.class, () -> model(text)).messages();
    assertTrue(
        messages.stream().anyMatch(each -> each.code().equals(code) && each.place().line() == 2),
        messages.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"set=p=2", "set=q=0.3"})
  void aValueThatLeavesItsDomainStopsTheRun(String setting) {
    String text =
        """
        parameter p = 0.5  parameter q = 0
        random x = bernoulli(p + q * t) every 1
        state z starts 0  z' = x
        """;
    Message failure = attempt(text, "simulate", "until=9 " + setting).failure();
    assertNotNull(failure);
    assertEquals("bad-distribution", failure.code(), failure.toString());
    assertEquals(3, failure.place().line());
  }

  @Test
  void theNewWordsAreStillNames() {
    String text =
        """
        parameter fluctuates = 2  parameter randomly = 1  parameter memory = 3
        state random starts 0
        random' = fluctuates * memory
        event randomly at randomly { random = 0 }
        """;
    assertEquals(6, series(text, "until=2 step=2", "random")[1], 1e-9);
  }
}
