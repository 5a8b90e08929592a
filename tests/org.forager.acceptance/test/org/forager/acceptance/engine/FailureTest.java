package org.forager.acceptance.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.junit.jupiter.api.Test;

class FailureTest {
  @Test
  void aBlowUpKeepsTheRowsBeforeIt() {
    Solved run = Solved.of("state y starts 1\ny' = -y\nstate x starts 1\nx' = x^2", 2, 21, "x");
    assertTrue(run.failure("blow-up", 5).contains("'x'"));
    assertEquals(1, run.end().time(), 1e-6);
    assertEquals(10, run.rows().get(9)[0], 1e-5);
    Solved.of("consumer C {\nstarts 1\ngrows 10 }", 100, 2, "C").failure("blow-up", 4);
    Solved.of("state x starts 0\nx' = exp(x)", 2, 2, "x").failure("blow-up", 3);
    Solved.of("time discrete\nstate x starts 2\nnext x = x^2", 20, 2, "x").failure("blow-up", 4);
  }

  @Test
  void anUndefinedRateNamesItsOrigin() {
    Solved run =
        Solved.of(
            "state x starts 1\nx' = -1\nlet root = sqrt(x)\nstate y starts 0\ny' = root",
            2,
            5,
            "y");
    assertTrue(run.failure("not-a-number", 4).contains("'y'"));
    assertEquals(1, run.end().time(), 1e-6);
    assertEquals(1, Solved.of("state x starts 0\nx' = 1 / x", 1, 2, "x").rows().size());
    Solved.of("state x starts 0\nx' = log(1 - t)", 2, 2, "x").failure("not-a-number", 3);
    Solved.of("state x starts 1\nx' = -1 / x", 2, 2, "x").failure("step-too-small", 3);
  }

  @Test
  void aPoolDrivenBelowZeroNamesTheLineThatTakes() {
    String text =
        "resource R { starts 1  renews 0.5 }\nconsumer A { fixed 1  eats R at 9 * R }\nconsumer B { fixed 1\neats R at 1 }";
    Solved run = Solved.of(text, 1, 11, "R");
    assertTrue(run.failure("below-zero", 5).contains("'R'"));
    assertEquals(Math.log(19) / 9, run.end().time(), 1e-7);
    assertEquals(4, run.rows().size());
  }

  @Test
  void soDoesADipThatWouldRecover() {
    Solved run = Solved.of("resource R { starts 0.999  renews cos(t) }", 10, 2, "R");
    run.failure("below-zero", 2);
    assertEquals(Math.PI + Math.asin(0.999), run.end().time(), 1e-5);
  }

  @Test
  void soDoesAConsumerWithAConstantLoss() {
    Solved eaten =
        Solved.of("consumer C { starts 1 }\nconsumer P { fixed 1  eats C at 2 }", 1, 2, "C");
    eaten.failure("below-zero", 3);
    assertEquals(0.5, eaten.end().time(), 1e-8);
    Solved.of("consumer C { starts 1\nloses 2 / C }", 1, 2, "C").failure("below-zero", 3);
    Solved.of("time discrete\nconsumer C { starts 1\nloses 1.5 }", 5, 6, "C")
        .failure("below-zero", 4);
  }

  @Test
  void aFixedDensityCannotBeNegativeEither() {
    Solved run = Solved.of("consumer C { fixed 0.9 + sin(t) }", 100, 2, "C");
    assertTrue(run.failure("below-zero", 2).contains("'C'"));
    assertEquals(Math.PI + Math.asin(0.9), run.end().time(), 1e-9);
    assertEquals(
        1 + Math.sin(100), Solved.last("consumer C { fixed 1 + sin(t) }", 100, "C"), 1e-15);
    Solved.of("time discrete\nconsumer C { fixed 3 - t }", 9, 10, "C").failure("below-zero", 3);
  }

  @Test
  void aHopelessRunStopsEarly() {
    Solved.of("state x starts 0\nx' = floor(1e30 * (t + 1))", 1, 2, "x").failure("step-limit", 2);
    Solved run = Solved.of("state x starts 0\nx' = cos(1e9 * t)", 1e4, 2, "x");
    run.failure("step-limit", 2);
  }

  @Test
  void aRunCanBeCancelled() {
    Model model = Solved.model("state x starts 0\nx' = cos(t)");
    AtomicInteger asked = new AtomicInteger();
    Run run =
        Run.at(new double[] {1e6}, List.of("x"))
            .with(Accuracy.DEFAULT, () -> asked.incrementAndGet() > 3);
    assertThrows(CancellationException.class, () -> model.simulate(run, (t, values) -> {}));
  }
}
