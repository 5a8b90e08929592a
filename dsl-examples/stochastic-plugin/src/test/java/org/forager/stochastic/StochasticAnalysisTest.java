package org.forager.stochastic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.forager.core.ForagerException;
import org.forager.core.result.Table;
import org.forager.library.Forager;
import org.junit.jupiter.api.Test;

class StochasticAnalysisTest {
  private static final int RUNS = 20_000;
  private static final String BIRTH_DEATH =
      """
      model BirthDeath
      parameter b = 1
      parameter d = 0.7
      consumer N { starts 0.3  grows b  loses d }
      """;

  private static Table end(String text, String... options) {
    return Forager.analyse(Forager.parse(text), "stochastic", options).table("extinction");
  }

  /** The exact moments and extinction probability of the linear process (Kendall 1948). */
  @Test
  void birthAndDeathMatchTheExactProcess() {
    Table end = end(BIRTH_DEATH, "size=10", "until=3", "runs=" + RUNS);
    double growth = Math.exp(0.3 * 3);
    double gone = Math.pow(0.7 * (growth - 1) / (growth - 0.7), 3);
    double sd = Math.sqrt(3 * 1.7 / 0.3 * growth * (growth - 1)) / 10;
    assertEquals(gone, end.number(0, "probability"), 4 * Math.sqrt(gone * (1 - gone) / RUNS));
    assertEquals(0.3 * growth, end.number(0, "mean"), 4 * sd / Math.sqrt(RUNS));
    assertEquals(sd, end.number(0, "sd"), 0.04 * sd);
  }

  @Test
  void immigrationAndDeathSettleToPoisson() {
    Table end =
        end(
            "model Island  set s = 1 .. 2  parameter m[i in s] = 9  state x[i in s] starts 0  x[i]' = m[i] - x[i]",
            "size=1",
            "until=12",
            "runs=" + RUNS,
            "set=m=2");
    assertEquals(2, end.number(1, "mean"), 4 * Math.sqrt(2.0 / RUNS));
    assertEquals(Math.exp(-2), end.number(1, "probability"), 0.01);
  }

  @Test
  void theSeedDecidesTheResult() {
    double first = end(BIRTH_DEATH, "until=2", "seed=5").number(0, "mean");
    assertEquals(first, end(BIRTH_DEATH, "until=2", "seed=5").number(0, "mean"));
    assertNotEquals(first, end(BIRTH_DEATH, "until=2", "seed=6").number(0, "mean"));
  }

  @Test
  void ratesThatVaryWithTimeAreRefused() {
    String seasonal = "model Seasons  let b = 1 + sin(t)  consumer N { starts 1  grows b }";
    assertTrue(
        assertThrows(ForagerException.class, () -> end(seasonal))
            .getMessage()
            .contains("vary with time"));
  }
}
