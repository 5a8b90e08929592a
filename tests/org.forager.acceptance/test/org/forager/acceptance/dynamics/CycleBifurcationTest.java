package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.rows;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class CycleBifurcationTest {
  private static double[] values(Table table, String type, String parameter) {
    return Arrays.stream(rows(table, "type", type))
        .mapToDouble(row -> table.number(row, parameter))
        .toArray();
  }

  private static Table onCycles(String text, String range) {
    return run(model(text), "bifurcation", range, "points=0").table("cyclePoints");
  }

  @Test
  void theLogisticMapDoublesAtFeigenbaumsValues() {
    String map = "time discrete\nparameter r = 3\nstate x starts 0.3\nnext x = r * x * (1 - x)";
    double[] flips = values(onCycles(map, "x=r=2.5..4"), "flip", "r");
    assertEquals(1 + Math.sqrt(6), flips[0], 1e-7);
    assertEquals(3.5440903596, flips[1], 1e-7);
    assertEquals(3.5644072661, flips[2], 1e-7);
  }

  /** Over a period the log of a rare population gains 2 + log(1 - h). */
  @Test
  void aHarvestedCycleEndsWhereTheHarvestOutweighsGrowth() {
    Model model =
        model(
            "parameter h = 0.5\nconsumer N { starts 1  grows 1 - N }\nevent cull every 2 { N = (1 - h) * N }");
    Table points = run(model, "bifurcation", "x=h=0.1..0.95").table("points");
    assertEquals(1 - Math.exp(-2), values(points, "transcritical", "h")[0], 1e-6);
  }

  /** Runs in SciPy repeat every year at 0.1, and every other year at 0.5. */
  @Test
  void aYearlyCycleDoubles() {
    Model model =
        model(
            """
            parameter eps = 0.5
            resource x { starts 0.3  renews 2 * pi * (1 + eps * sin(2 * pi * t)) * x * (1 - x) }
            consumer y { starts 0.2  eats x at 4 * pi * x / (0.35 + x) efficiency 1  loses 2 * pi }
            """);
    Result result = run(model, "bifurcation", "x=eps=0.1..0.5", "period=1", "searches=2");
    assertEquals(1, values(result.table("points"), "flip", "eps").length);
  }

  /**
   * The complex roots of the empty state cross the axis at births of about 4.8, but it has no
   * cycle.
   */
  @Test
  void anAbsentPopulationHasNoHopfPoint() {
    Model model =
        model(
            """
            parameter births = 2
            consumer N { starts 1  immigrates births * delay(N, 1)  loses 0.5 + N }
            """);
    Table points = run(model, "bifurcation", "x=births=0.1..12", "points=0").table("points");
    assertEquals(0.5, values(points, "transcritical", "births")[0], 1e-6);
    assertEquals(0, values(points, "hopf", "births").length);
  }

  /** The sum y^2 / 2 - x^2 / 2 + x^3 / 3 tends to p, and at 0 its level holds the saddle. */
  @Test
  void aCycleEndsOnASaddle() {
    String text =
        """
        parameter p = -0.1
        state x starts 1.1
        state y starts 0
        x' = y
        y' = x - x^2 - y * (y^2 / 2 - x^2 / 2 + x^3 / 3 - p)
        """;
    assertEquals(0, values(onCycles(text, "x=p=-0.25..0.1"), "homoclinic", "p")[0], 1e-3);
  }
}
