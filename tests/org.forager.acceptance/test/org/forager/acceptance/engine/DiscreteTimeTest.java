package org.forager.acceptance.engine;

import static org.forager.acceptance.engine.Solved.last;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.junit.jupiter.api.Test;

class DiscreteTimeTest {
  @Test
  void bevertonHoltFollowsItsClosedForm() {
    Solved run =
        Solved.of("time discrete\nstate x starts 0.1\nnext x = 2 * x / (1 + x)", 10, 21, "x");
    for (int row = 0; row <= 20; row++) {
      assertEquals(1 / (1 + 9 * Math.pow(2, -(row / 2))), run.at(row, 0), 1e-14);
    }
  }

  @Test
  void aFixedConsumerMayVaryAndBeSet() {
    String text = "time discrete\nresource R { starts 100 }\nconsumer C { fixed t  eats R at 1 }\n";
    assertEquals(100 - 45, last(text, 10, "R"));

    assertEquals(
        70, Solved.of(Solved.model(text).with("C", 3), Accuracy.DEFAULT, 10, 2, "R").last(0));
  }

  @Test
  void eventsComeAfterAStep() {
    String text = "time discrete\nstate x starts 1\nnext x = 2 * x\nevent e when x > 5 { x = 1 }";
    Solved run = Solved.of(text, 4, 5, "x");
    assertArrayEquals(
        new double[] {1, 2, 4, 1, 2}, run.rows().stream().mapToDouble(row -> row[0]).toArray());
  }

  @Test
  void aDelayOfOneStepGivesFibonacciNumbers() {
    assertEquals(
        267_914_296, last("time discrete\nstate x starts 1\nnext x = x + delay(x, 1)", 40, "x"));
  }

  @Test
  void anAbsentParasitoidHasALimit() {
    Model model =
        Solved.model(
            """
            time discrete
            resource host { starts 1  renews host }
            consumer P { starts 0  eats host at 2 * host * (1 - exp(-0.1 * P)) / P efficiency 1  loses 1 }
            """);
    assertEquals(8, Solved.of(model, Accuracy.DEFAULT, 3, 2, "host").last(0));
    assertEquals(0.6, model.rates().growth(1, 0, new double[] {8, 0}), 1e-14);
    assertEquals(1.6, model.rates().spectrum(0, new double[] {8, 0}).getLast().real(), 1e-12);
  }
}
