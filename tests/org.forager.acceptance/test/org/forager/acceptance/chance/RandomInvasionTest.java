package org.forager.acceptance.chance;

import static org.forager.acceptance.chance.Ensembles.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invasion, outcomes and evolution in random environments; see tests/reference/chance.py. */
class RandomInvasionTest {
  private static final String LOTTERY =
      """
      time discrete
      set fish = [a, b]
      parameter death = 0.1
      parameter lead = 0.05
      parameter edge[i in fish] = [lead, 0]
      random luck[i in fish] = normal(edge[i], 0.5)
      consumer N[i in fish] {
        starts 0.5
        grows death * exp(luck[i]) / sum(j in fish: exp(luck[j]) * N[j])
        loses death
      }
      """;

  /** The first rate of an invader that is a number must hold the true one within its error. */
  private static void assertRate(Result result, String invader, double truth, double largestError) {
    Table rates = result.table("rates");
    int row =
        IntStream.range(0, rates.rows())
            .filter(
                k ->
                    invader.equals(rates.get(k, "invader"))
                        && Double.isFinite(rates.number(k, "rate")))
            .findFirst()
            .orElseThrow();
    assertEquals(truth, rates.number(row, "rate"), rates.number(row, "error"), result.verdict());
    assertTrue(rates.number(row, "error") <= largestError, result.verdict());
  }

  @Test
  void longLifeLetsTheWeakerFishCoexist() {
    Result result = run(LOTTERY, "invasion", "seed=1");
    assertEquals("coexistence", result.summary().get("outcome"), result.verdict());
    assertRate(result, "N[a]", 0.0296282, 3e-4);
    assertRate(result, "N[b]", 0.0178657, 3e-4);
  }

  @Test
  void annualFishStoreNothing() {
    Result result = run(LOTTERY, "invasion", "set=death=1");
    assertEquals("N[a]", result.summary().get("survivors"), result.verdict());
    assertRate(result, "N[b]", -0.05, 2e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "consumer N { starts 1 grows 1 - N fluctuates 0.8 }|0.68|1e-4|N",
        "consumer N { starts 1 grows 0.3 - N fluctuates 1 }|-0.2|1e-4|''",
        "time discrete consumer N { starts 1 grows exp(0.1 - N) loses 1 fluctuates 0.6 }|-0.08|1e-4|''",
        "consumer N { starts 1 grows 1 - N } event e randomly at 0.5 { N = N / 2 }|0.6534264|0.01|N",
        "random r = uniform(0, 1) every 2 consumer N { starts 1 grows (if t < 9 then 0 else r) - N }|0.5|0.01|N",
        "time discrete consumer N { stage a { starts 1 } stage b { starts 1 } transition a -> b at 0.3 transition b -> a at 0.2 grows 1 / (1 + N) fluctuates 0.5 }|0.5681472|0.01|N"
      })
  void aLonePopulationHasItsClosedForm(String text, double rate, double error, String survivors) {
    Result result = run(text, "invasion", "seed=1");
    assertRate(result, "N", rate, error);
    assertEquals(survivors, result.summary().get("survivors"), result.verdict());
  }

  @Test
  void aTieIsNotDecided() {
    Result result = run(LOTTERY, "invasion", "set=death=1 set=lead=0");
    assertEquals("undecided", result.summary().get("outcome"), result.verdict());
  }

  @Test
  void frozenTimeHoldsTheWeatherAtItsMean() {
    Result result = run(LOTTERY, "invasion", "at=0");
    assertTrue(result.verdict().contains("luck held at its mean"), result.verdict());
    assertEquals("N[a]", result.summary().get("survivors"));
  }

  @Test
  void germinationEvolvesToTheBestBet() {
    // Crowding that hits all seeds alike leaves Cohen's optimum, (p Y - s) / (Y - s), as it is.
    String text =
        """
        time discrete
        parameter g = 0.5
        random rain = bernoulli(0.6)
        consumer N { starts 1  grows (rain * g * 20 + (1 - g) * 0.8) / (1 + N)  loses 1 }
        """;
    Result result = run(text, "evolution", "x=g=0.3..0.8 points=4");
    assertEquals(11.2 / 19.2, result.table("strategies").number(0, "g"), 0.015, result.verdict());
    assertEquals("stable strategy", result.table("strategies").get(0, "type"));
    assertTrue(result.verdict().contains("±"), result.verdict());
  }
}
