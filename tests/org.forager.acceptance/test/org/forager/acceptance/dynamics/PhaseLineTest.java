package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.column;
import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.junit.jupiter.api.Test;

class PhaseLineTest {
  @Test
  void anAlleeEffectHasAThresholdBetweenTwoStableStates() {
    Result result =
        run(model("consumer N { starts 1  grows (N - 0.3) * (1 - N) }"), "phase", "x=N=0..1.2");
    assertArrayEquals(new double[] {0, 0.3, 1}, column(result.table("equilibria"), "N"), 1e-9);
    assertEquals(false, result.table("equilibria").get(1, "stable"));
    assertEquals(0.6 * 0.3 * 0.4, result.table("line").number(200, "change.N"), 1e-12);
  }

  @Test
  void aResourceIsMadeFastAndTheSentenceSaysSo() {
    Model model =
        model(
            """
            resource R { starts 1  renews 2 - R }
            consumer C { starts 1  eats R at R efficiency 1  loses 0.5 }
            """);
    Result result = run(model, "phase", "x=C=0..4");
    assertEquals(2 * (2.0 / 3 - 0.5), result.table("line").number(200, "change.C"), 1e-9);
    assertTrue(result.verdict().contains("reduced"));
  }
}
