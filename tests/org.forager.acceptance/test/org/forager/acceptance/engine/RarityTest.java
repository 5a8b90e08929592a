package org.forager.acceptance.engine;

import static org.forager.acceptance.engine.Solved.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RarityTest {
  @ParameterizedTest
  @ValueSource(doubles = {230, 2000})
  void aConsumerRecoversOnTimeHoweverRare(double dip) {
    Model model = Solved.model("consumer C { starts 1  grows if t < " + dip + " then -1 else 1 }");
    Solved run = Solved.of(model, Accuracy.DEFAULT, 2 * dip, 3, "C", "logGain.C");
    assertEquals(Math.exp(-dip), run.at(1, 0), 1e-6 * Math.exp(-dip));
    assertEquals(-dip, run.at(1, 1), 1e-6);
    assertEquals(1, run.last(0), 1e-6);
  }

  @Test
  void soDoesOneThatIsEatenOrCulled() {
    String text =
        """
        consumer C { starts 1  grows 1 }
        consumer P { fixed if t < 500 then 3 else 0  eats C at ivlev(C, 1e9, 1e-9) }
        event cull at 500 { C = C / 2 }
        """;
    assertEquals(0.5, last(text, 1500, "C"), 1e-6);
  }

  @Test
  void aTrickleOfImmigrantsIsFollowedFromZero() {
    String text = "consumer C { starts 0  grows 1  immigrates 1e-100 }";
    assertEquals(1e-100 * Math.expm1(230), last(text, 230, "C"), 1e-5);
    String late =
        "consumer C { starts 1  loses 1  immigrates max(0, x) }\nstate x starts -200\nx' = 1";
    assertEquals(9 + Math.exp(-10), last(late, 210, "C"), 1e-6);
  }

  @Test
  void anAbsentConsumerStaysAbsentAndStillGains() {
    String text =
        "resource R { starts 1  renews 1e4 * (1 - R) }\nconsumer C { starts 0  eats R at R efficiency 2  loses 1 }\n";
    Solved run =
        Solved.of(text + "event cull at 1 { C = C / 4 }", 1000, 2, "C", "logGain.C", "growth.C");
    assertEquals(0, run.last(0));
    assertEquals(1000 - Math.log(4), run.last(1), 1e-6);
    assertEquals(1, run.last(2), 1e-9);
  }

  /**
   * With a + b = 2 the product of the three over the cube of their sum is constant (May and Leonard
   * 1975).
   */
  @Test
  void cyclicCompetitionNeverTurnsNegative() {
    Model model =
        Solved.model(
            """
            parameter a = 0.8
            parameter b = 1.3
            consumer x { starts 0.6  grows 1 - x - a * y - b * z }
            consumer y { starts 0.3  grows 1 - b * x - y - a * z }
            consumer z { starts 0.1  grows 1 - a * x - b * y - z }
            """);
    for (Double atol : Arrays.asList(null, 1e-6)) {
      Solved run =
          Solved.of(
              model, new Accuracy(1e-8, atol, Accuracy.AUTOMATIC), 20_000, 2001, "x", "y", "z");
      run.end().orThrow();
      run.rows().forEach(row -> assertTrue(row[0] >= 0 && row[1] >= 0 && row[2] >= 0));
      for (int species = 0; atol == null && species < 3; species++) {
        int column = species;
        assertTrue(
            run.rows().stream().skip(500).anyMatch(row -> row[column] > 0.9), "each comes back");
      }
    }
    Solved neutral =
        Solved.of(model.with("b", 1.2).with("z", 1e-60), Accuracy.DEFAULT, 5000, 2, "x", "y", "z");
    double sum = neutral.last(0) + neutral.last(1) + neutral.last(2);
    double invariant = neutral.last(0) * neutral.last(1) * neutral.last(2) / Math.pow(sum, 3);
    assertEquals(1, invariant / (0.18e-60 / 0.729), 1e-5);
  }

  @Test
  void aPoolIsAccurateWhenTinyToo() {
    String text =
        """
        resource prey { starts 1e-40  renews prey }
        consumer predator { starts 1  eats prey at prey efficiency 1  loses 1 }
        let energy = prey - log(prey) + predator - log(predator)
        """;
    assertEquals(1 + 40 * Math.log(10), last(text, 500, "energy"), 1e-4);
  }

  @Test
  void aPoolMayEmptyInFiniteTime() {
    Solved run = Solved.of("resource R { starts 1  renews -sqrt(R) }", 4, 5, "R");
    assertEquals(0.25, run.at(1, 0), 1e-8);
    assertEquals(0, run.last(0), 1e-12);
  }

  @Test
  void discreteTimeKeepsARareConsumerToo() {
    String text =
        "time discrete\nconsumer C { starts 1  loses 1  grows if t < 50 then 1e-20 else 1e20 }";
    Solved run = Solved.of(text, 100, 101, "C", "logGain.C");
    assertEquals(1, run.at(10, 0) / 1e-200, 1e-12);
    assertEquals(-1000 * Math.log(10), run.at(50, 1), 1e-9);
    assertEquals(1, run.last(0), 1e-12);
  }
}
