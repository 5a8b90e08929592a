package org.forager.acceptance.chance;

import static org.forager.acceptance.chance.Ensembles.assertMoments;
import static org.forager.acceptance.chance.Ensembles.assertRisk;
import static org.forager.acceptance.chance.Ensembles.attempt;
import static org.forager.acceptance.chance.Ensembles.ensemble;
import static org.forager.acceptance.chance.Ensembles.last;
import static org.forager.acceptance.chance.Ensembles.run;
import static org.forager.acceptance.chance.Ensembles.series;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs in whole individuals, against the closed forms of birth and death processes. */
class IndividualsTest {
  private static final String BIRTH_DEATH = "consumer N { starts 1 grows 1 loses 0.8 }";

  @ParameterizedTest
  @ValueSource(doubles = {20, 3000, 1e6, 1e10})
  void birthsAndDeathsHaveKendallsMomentsAtEverySize(double size) {
    Result result = ensemble(BIRTH_DEATH, "until=0.5 step=0.5 runs=400 individuals=" + size);
    double gain = Math.exp(0.1);
    assertMoments(result, "N", gain, 1.8 / 0.2 * gain * (gain - 1) / size);
    assertEquals(size > 1000, String.valueOf(result.summary().get("solver")).contains("leaps"));
  }

  @Test
  void theErrorOfLeapsStaysBelowTheNoise() {
    // A first-order leap would be out by a hundred standard deviations here.
    double end = series("consumer N { starts 1 loses 1 }", "until=3 individuals=1e12", "N")[1000];
    assertEquals(Math.exp(-3), end, 4 * Math.sqrt(Math.exp(-3) / 1e12));
  }

  @Test
  void extinctionFollowsKendall() {
    Result result = ensemble(BIRTH_DEATH, "until=5 step=5 runs=4000 individuals=2");
    assertRisk(result, "N", Math.pow(0.8 * (Math.E - 1) / (Math.E - 0.8), 2));
  }

  @Test
  void theTimeOfExtinctionDoesNotDependOnTheRows() {
    String text = "consumer N { starts 1 loses 1 }";
    Result result = ensemble(text, "until=20 step=20 runs=4000 individuals=10");
    double median = -Math.log(1 - Math.pow(0.5, 0.1));
    assertEquals(median, last(result, "extinctions", "N", "medianTime"), 0.1);
    assertRisk(
        ensemble(text, "until=1 step=1 runs=4000 individuals=10 threshold=0.3"),
        "N",
        binomialUpTo(3, 10, Math.exp(-1)));
  }

  private static double binomialUpTo(int most, int trials, double p) {
    double term = Math.pow(1 - p, trials);
    double sum = term;
    for (int k = 1; k <= most; k++) {
      term *= (trials - k + 1.0) / k * p / (1 - p);
      sum += term;
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 1e5})
  void ratesMayVaryWithTime(double size) {
    String options = "until=4 step=4 runs=500 individuals=" + size;
    double waves = 4 + (1 - Math.cos(28)) / 7;
    assertMoments(
        ensemble("consumer N { starts 0 immigrates 1 + sin(7 * t) }", options),
        "N",
        waves,
        waves / size);
    assertMoments(
        ensemble(
            "consumer N { starts 0 immigrates if mod(t, 1) < 0.001 then 500 else 0 }", options),
        "N",
        2,
        2 / size);
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 1e6})
  void aRunIsTheSameWhateverItsRows(double size) {
    String options = " individuals=" + size;
    double[] fine = series(BIRTH_DEATH, "until=2 step=0.01" + options, "N");
    double[] coarse = series(BIRTH_DEATH, "until=3 step=1" + options, "N");
    assertEquals(fine[100], coarse[1]);
    assertEquals(fine[200], coarse[2]);
    assertFalse(Arrays.equals(coarse, series(BIRTH_DEATH, "until=3 step=1 seed=2" + options, "N")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "time discrete\n"})
  void aMealAndItsBirthAreOneJump(String time) {
    String text =
        time
            + "resource R { starts 1 } consumer C { starts 0.1 eats R at 0.5 * R efficiency 1 }"
            + " let total = R + C";
    for (double total : series(text, "until=10 step=1 individuals=100", "total")) {
      assertEquals(1.1, total, 1e-12);
    }
  }

  @Test
  void aRareConsumerLivesBesideALeapingResource() {
    String text =
        "resource R { starts 1e6 renews 1e6 renews -R } consumer C { starts 3 loses R / 1e6 }";
    Result result = ensemble(text, "until=1 step=1 runs=500 individuals=1");
    assertMoments(result, "R", 1e6, 1e6 * (1 - Math.exp(-2)));
    assertMoments(result, "C", 3 / Math.E, 3 / Math.E * (1 - 1 / Math.E));
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 1e12})
  void aStepOfAMapIsBinomialAndPoisson(double size) {
    String text = "time discrete consumer N { starts 1 grows 0.4 loses 0.2 loses 0.1 }";
    assertMoments(
        ensemble(text, "until=1 runs=4000 individuals=" + size), "N", 1.1, (0.4 + 0.21) / size);
  }

  @Test
  void aConditionIsLocatedWithinALeap() {
    String text =
        "parameter hit = 0 consumer N { starts 1 grows 1 } event e when N > 2 { hit = N }";
    assertEquals(2, series(text, "until=1 step=1 individuals=1e6 show=hit", "hit")[1], 1e-4);
  }

  @Test
  void levelsKeepTheirSites() {
    String text =
        """
        resource A {
          level a holds 1  level b holds 1  level c holds 1
          transition a -> b at 1  transition b -> c at 1  transition c -> a at 1
        }
        event e every 1 { A.a = A.a / 2  A.b = A.b + A.a / 2 }
        """;
    for (double total : series(text, "until=10 step=0.5 individuals=10", "A")) {
      assertEquals(1, total, 1e-12);
    }
  }

  @Test
  void aNetRateIsNoted() {
    String options = "until=1 individuals=10";
    List<String> notes = run("consumer N { starts 1\ngrows 1 - N }", "simulate", options).notes();
    assertTrue(notes.getFirst().contains("line 3 is a net rate"), notes.toString());
    assertEquals(List.of(), run(BIRTH_DEATH, "simulate", options).notes());
  }

  @Test
  void nothingIsTakenThatIsNotThere() {
    String text = "resource R { starts 1 } consumer C { fixed 1 eats R at 1 }";
    Result result = ensemble(text, "until=20 runs=20 individuals=5");
    assertEquals(0, last(result, "bands", "R", "mean"));
    assertTrue(result.notes().getFirst().contains("takes more of 'R' than there is"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "time discrete"})
  void aCountThatOverflowsIsNamed(String time) {
    Message failure =
        attempt(time + "\nconsumer N { starts 1 grows 1 }", "simulate", "until=99 individuals=1e14")
            .failure();
    assertNotNull(failure);
    assertEquals("count-overflow", failure.code());
    assertEquals(3, failure.place().line());
  }

  @Test
  void aDelayIsRefusedAtItsLine() {
    String text = "consumer N { starts 1\nloses delay(N, 1) }";
    ForagerException refusal =
        assertThrows(
            ForagerException.class, () -> attempt(text, "simulate", "until=1 individuals=9"));
    assertEquals(3, refusal.messages().getFirst().place().line());
  }

  @Test
  void aThinlySpreadPopulationKeepsItsTotalAsItMoves() {
    String text =
        "space s = 0 .. 2 cells 50 consumer C[x in s] { starts 1 diffuses 0.1 drifts 0.1 }"
            + " let N = integral(x in s: C[x])";
    for (double total : series(text, "until=1 step=0.5 individuals=5 show=N", "N")) {
      assertEquals(2, total, 1e-12);
    }
    assertEquals(
        2, last(ensemble(text, "until=1 runs=2 individuals=5"), "bands", "C", "mean"), 1e-12);
  }

  @Test
  void stagesMatureOneByOne() {
    String text = "consumer N { stage a { starts 1 } stage b { starts 0 } transition a -> b at 1 }";
    double share = 1 - Math.exp(-1);
    assertMoments(
        ensemble(text, "until=1 step=1 runs=1000 individuals=10"),
        "N.b",
        share,
        share * (1 - share) / 10);
  }
}
