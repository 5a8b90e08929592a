package org.forager.acceptance.chance;

import static org.forager.acceptance.chance.Ensembles.assertMoments;
import static org.forager.acceptance.chance.Ensembles.assertRisk;
import static org.forager.acceptance.chance.Ensembles.ensemble;
import static org.forager.acceptance.chance.Ensembles.series;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events that fire randomly, against the counts of Poisson processes. */
class RandomEventsTest {
  private static final String COUNT = "parameter n = 0 state x starts 0 x' = 1 ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.5|6",
        "x^2|21.3333333",
        "t^2|21.3333333",
        "if mod(t, 1) > 0.999 then 2000 else 0|8",
        "max(0, 10 * (x - 3))|5",
        "2 after 1|6"
      })
  void firingsArePoissonWithTheIntegralOfTheRate(String rate, double mean) {
    String text = COUNT + "event e randomly at " + rate + " { n = n + 1 }";
    assertMoments(ensemble(text, "until=4 step=4 runs=400 show=n"), "n", mean, mean);
  }

  @Test
  void aStepOfAMapHasTheRateBeforeIt() {
    String text = "time discrete parameter n = 0 event e randomly at t { n = n + 1 }";
    assertMoments(ensemble(text, "until=4 runs=1000 show=n"), "n", 6, 6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " individuals=1"})
  void aRateMayFollowWhatTheEventChanges(String counted) {
    // Yule's process.
    String text = "state x starts 3 x' = 0 event e randomly at x { x = x + 1 }";
    assertMoments(
        ensemble(text, "until=1 step=1 runs=1000" + counted),
        "x",
        3 * Math.E,
        3 * Math.E * (Math.E - 1));
  }

  @Test
  void eachMemberHasItsOwnTimes() {
    String text =
        """
        space s = 1 .. 2
        consumer N[i in s] { starts 1 grows 1 - N[i] }
        event wipe[i in s] randomly at 1 { N[i] = 0 }
        """;
    assertRisk(ensemble(text, "until=1 step=1 runs=1000"), "N", Math.pow(1 - Math.exp(-1), 2));
  }

  @Test
  void aHigherRateAddsFiringsAndMovesNone() {
    String text = COUNT + "parameter r = 1 event e randomly at r { n = n + 1 }";
    double[] few = series(text, "until=50 show=n", "n");
    double[] many = series(text, "until=50 show=n set=r=1.3", "n");
    for (int row = 1; row < few.length; row++) {
      assertTrue(many[row] - many[row - 1] >= few[row] - few[row - 1]);
    }
    assertTrue(many[1000] > few[1000]);
  }
}
