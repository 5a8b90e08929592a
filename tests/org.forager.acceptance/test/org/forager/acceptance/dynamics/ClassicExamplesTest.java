package org.forager.acceptance.dynamics;

import static org.forager.acceptance.coexistence.Cases.saved;
import static org.forager.acceptance.dynamics.Cases.assertClose;
import static org.forager.acceptance.dynamics.Cases.at;
import static org.forager.acceptance.dynamics.Cases.example;
import static org.forager.acceptance.dynamics.Cases.row;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.forager.core.model.Model;
import org.forager.core.result.Table;
import org.junit.jupiter.api.Test;

/** The classics that the tests of single analyses do not already hold to closed forms. */
class ClassicExamplesTest {
  @Test
  void theChemostatSettlesAtRStarAndWashesOut() {
    Model model = example("classics/chemostat");
    double needed = 2 * 0.25 / (0.8 - 0.25);
    assertArrayEquals(
        new double[] {needed, 0.5 * (10 - needed)}, at(model, 500, "nutrient", "microbes"), 1e-7);
    Table points = saved("classics/chemostat", "washout").table("points");
    assertClose(0.8 * 10 / 12, points.number(row(points, "type", "transcritical"), "D"), 1e-8);
  }

  @Test
  void substitutableResourcesSupportBothConsumers() {
    assertArrayEquals(
        new double[] {2, 2, 5, 2.5},
        at(example("classics/tilman-substitutable"), 3000, "R1", "R2", "A", "B"),
        1e-6);
  }

  /** The value comes from shooting with SciPy. */
  @Test
  void theFoodChainDoublesItsPeriodOnTheWayToChaos() {
    Table points = saved("classics/food-chain", "routeToChaos").table("cyclePoints");
    assertClose(2.29088322, points.number(Cases.rows(points, "type", "flip")[0], "b1"), 1e-6);
    assertClose(60.767224, points.number(0, "period"), 1e-6);
  }

  @Test
  void nicholsonAndBaileysMapIsTheTextbookOne() {
    double host = 25;
    double parasitoid = 10;
    for (int step = 0; step < 25; step++) {
      double escape = Math.exp(-0.068 * parasitoid);
      parasitoid = host * (1 - escape);
      host *= 2 * escape;
    }
    assertArrayEquals(
        new double[] {host, parasitoid},
        at(example("classics/nicholson-bailey"), 25, "host", "parasitoid"),
        1e-9);
  }
}
