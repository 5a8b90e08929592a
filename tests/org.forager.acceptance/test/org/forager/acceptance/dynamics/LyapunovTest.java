package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertRefused;
import static org.forager.acceptance.dynamics.Cases.column;
import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.junit.jupiter.api.Test;

class LyapunovTest {
  private static final String LOGISTIC =
      "time discrete\nparameter r = 4\nstate x starts 0.3\nnext x = r * x * (1 - x)";

  private static double[] exponents(Result result) {
    return column(result.table("exponents"), "exponent");
  }

  @Test
  void theLogisticMapHasItsClosedForms() {
    Result chaos = run(model(LOGISTIC), "lyapunov");
    assertEquals(Math.log(2), exponents(chaos)[0], 1e-3);
    assertTrue(chaos.verdict().contains("chaos"), chaos.verdict());
    Result along = run(model(LOGISTIC), "lyapunov", "x=r=2.6..3.3", "points=2");
    assertEquals(Math.log(0.6), exponents(along)[0], 1e-9);
    assertEquals(Math.log(3.3 * 3.3 - 6.6 - 4) / 2, exponents(along)[1], 1e-6);
    assertTrue(along.verdict().startsWith("No chaos"), along.verdict());
  }

  @Test
  void lorenzsExponentsSumToTheDivergence() {
    Result result =
        run(
            model(
                """
                state x starts 1
                state y starts 1
                state z starts 20
                x' = 10 * (y - x)
                y' = x * (28 - z) - y
                z' = x * y - 8 / 3 * z
                """),
            "lyapunov");
    double[] errors = column(result.table("exponents"), "error");
    assertEquals(0.9056, exponents(result)[0], errors[0]);
    assertEquals(0, exponents(result)[1], errors[1]);
    assertEquals(-41.0 / 3, Arrays.stream(exponents(result)).sum(), 1e-4);
    assertTrue(errors[0] < 0.03);
  }

  @Test
  void aCycleIsNoChaos() {
    Result result =
        run(
            model(
                """
                state x starts 0.5
                state y starts 0
                x' = x - 3 * y - x * (x^2 + y^2)
                y' = y + 3 * x - y * (x^2 + y^2)
                """),
            "lyapunov");
    assertEquals(0, exponents(result)[0], 1e-6);
    assertEquals(-2, exponents(result)[1], 1e-6);
    assertFalse(result.verdict().contains("chaos"));
  }

  /** In 1 / N the model is linear, with the multiplier 2 exp(-2) in a period. */
  @Test
  void eventsActOnDisturbances() {
    Model model = model("consumer N { starts 1  grows 1 - N }\nevent cull every 2 { N = N / 2 }");
    assertEquals(Math.log(2) / 2 - 1, exponents(run(model, "lyapunov"))[0], 1e-5);
    Model map =
        model(
            "time discrete\nstate x starts 1\nnext x = 1 + x / 2\nevent cull every 3 { x = x / 5 }");
    assertEquals(Math.log(0.125 / 5) / 3, exponents(run(map, "lyapunov"))[0], 1e-5);
  }

  @Test
  void aCycleWithADelayIsRefused() {
    Model model = model("consumer N { starts 0.5  grows 1 - delay(N, 2) }");
    assertRefused("only at an equilibrium", model, "lyapunov");
  }
}
