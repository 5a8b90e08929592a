package org.forager.acceptance.dynamics;

import static org.forager.acceptance.dynamics.Cases.assertRefused;
import static org.forager.acceptance.dynamics.Cases.model;
import static org.forager.acceptance.dynamics.Cases.rows;
import static org.forager.acceptance.dynamics.Cases.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

class CodimensionTwoTest {
  private static Result plane(String text, String x, String y) {
    return run(model("parameter a = 0.5\nparameter b = 0.1\n" + text), "bifurcation", x, y);
  }

  private static void assertPoint(Result result, String type, int index, double a, double b) {
    Table points = result.table("points");
    assertTrue(index < rows(points, "type", type).length, result.verdict());
    assertEquals(a, points.number(rows(points, "type", type)[index], "a"), 1e-6);
    assertEquals(b, points.number(rows(points, "type", type)[index], "b"), 1e-6);
  }

  /** The values were computed with SciPy. */
  @Test
  void bazykinsPredatorHasTwoDoubleZerosAndACusp() {
    Result result =
        plane(
            """
            resource x { starts 5  renews x - x^2 / 100 }
            consumer y { starts 2  eats x at x / (1 + a * x) efficiency 1  loses 1 + b * y }
            """,
            "x=a=0.2..1",
            "y=b=0..0.3");
    assertPoint(result, "bogdanov-takens", 0, 0.4536243, 0.1751276);
    assertPoint(result, "bogdanov-takens", 1, 0.8607045, 0.0060588);
    assertPoint(result, "cusp", 0, 0.9012327, 0.0035684);
    assertTrue(result.verdict().contains("2 steady states"), result.verdict());
  }

  /** Guckenheimer and Holmes's formula gives the coefficient b - 1/8 for these terms. */
  @Test
  void quadraticTermsMoveTheBautinPoint() {
    Result result =
        plane(
            """
            state x starts 0.01
            state y starts 0
            x' = a * x - y - x^2 + x * y + b * x * (x^2 + y^2) - x * (x^2 + y^2)^2
            y' = x + a * y + b * y * (x^2 + y^2) - y * (x^2 + y^2)^2
            """,
            "x=a=-0.05..0.04",
            "y=b=0..0.3");
    assertPoint(result, "bautin", 0, 0, 0.125);
  }

  @Test
  void aMapFlipsAlongItsClosedForm() {
    Result result =
        plane(
            "time discrete\nstate x starts 0.3\nnext x = a * b * x * (1 - x)",
            "x=a=2..3",
            "y=b=1..1.3");
    Table curves = result.table("curves");
    assertTrue(rows(curves, "type", "flip").length > 5);
    for (int row : rows(curves, "type", "flip")) {
      assertEquals(3, curves.number(row, "a") * curves.number(row, "b"), 1e-7);
    }
  }

  @Test
  void oneParameterTwiceIsRefused() {
    Model model = model("parameter a = 1\nconsumer N { starts 1  grows a - N }");
    assertRefused("two different", model, "bifurcation", "x=a=0..1", "y=a=0..1");
  }
}
