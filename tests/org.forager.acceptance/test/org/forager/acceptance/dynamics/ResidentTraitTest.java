package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.forager.core.model.Model;
import org.forager.core.result.Layer;
import org.forager.core.result.Result;
import org.junit.jupiter.api.Test;

class ResidentTraitTest {
  private static Result shading(String trait) {
    return run(
        model(
            "parameter k = 0.1\nlet kappa = 0.2 + "
                + trait
                + " * W\n"
                + """
                consumer W {
                  starts 1
                  grows 10 * k / kappa * log(120 / (20 + 100 * exp(-kappa)))
                  loses 0.1 + 5 * k^2
                }
                """),
        "evolution",
        "x=k=0.03..1",
        "points=21");
  }

  /** The strategy that needs least light minimises (0.1 + 5 k^2) / k. */
  @Test
  void theResidentsCastTheShade() {
    Result result = shading("resident(k)");
    double best = result.table("strategies").number(0, "k");
    assertEquals(Math.sqrt(0.02), best, 1e-5);
    assertFalse(result.verdict().contains("Warning"));
    assertTrue(
        result.charts().getFirst().layers().stream()
            .anyMatch(
                layer ->
                    layer instanceof Layer.Line line
                        && IntStream.range(0, line.x().length)
                            .anyMatch(k -> line.x()[k] == best && line.y()[k] == best)));
  }

  @Test
  void aTraitTimesItsOwnDensityIsWarnedOf() {
    assertTrue(shading("k").verdict().contains("write resident(k)"));
    Model plain =
        model("parameter r = 1\nconsumer N { starts 1  grows r * (1 - N)  loses r^2 / 9 }");
    assertFalse(run(plain, "evolution", "x=r=1..2", "points=5").verdict().contains("Warning"));
  }
}
