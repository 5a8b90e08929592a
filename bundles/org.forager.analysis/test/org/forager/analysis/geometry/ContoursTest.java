package org.forager.analysis.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.junit.jupiter.api.Test;

class ContoursTest {
  private static final Span SIDE = new Span("x", -2, 2);

  private static List<Curve> zero(DoubleBinaryOperator f) {
    return Contours.zero(f, SIDE, SIDE, 30, Context.standard());
  }

  @Test
  void aCircleIsOneClosedCurveOfRefinedPoints() {
    List<Curve> curves = zero((x, y) -> x * x + y * y - 1);
    assertEquals(1, curves.size());
    Curve circle = curves.getFirst();
    assertEquals(circle.x()[0], circle.x()[circle.x().length - 1]);
    for (int k = 0; k < circle.x().length; k++) {
      assertEquals(1, Math.hypot(circle.x()[k], circle.y()[k]), 1e-10);
    }
  }

  @Test
  void polesAndJumpsAreNoZeros() {
    assertEquals(List.of(), zero((x, y) -> 1 / (x - 0.3)));
    assertEquals(List.of(), zero((x, y) -> x + y > 0.3 ? 1 : -1));
  }

  @Test
  void everyGridPointLiesInsideItsOwnRegionAlone() {
    Random random = new Random(1);
    double[] grid = Contours.grid(SIDE, 9);
    for (int trial = 0; trial < 40; trial++) {
      int[][] labels = new int[9][];
      Arrays.setAll(labels, i -> random.ints(9, 0, 3).toArray());
      Partition partition =
          Partition.of(grid, grid, labels, (i, j, k, l) -> random.nextDouble(0.2, 0.8));
      for (int label = 0; label < 3; label++) {
        Curve outline = partition.outline(label);
        for (int i = 1; i < 8; i++) {
          for (int j = 1; j < 8; j++) {
            assertEquals(labels[i][j] == label, encloses(outline, grid[i], grid[j] + 1e-9));
          }
        }
      }
    }
  }

  private static boolean encloses(Curve outline, double x, double y) {
    boolean inside = false;
    double[] xs = outline.x();
    double[] ys = outline.y();
    for (int k = 1; k < xs.length; k++) {
      if ((ys[k - 1] - y) * (ys[k] - y) < 0) {
        inside ^= x < xs[k - 1] + (y - ys[k - 1]) / (ys[k] - ys[k - 1]) * (xs[k] - xs[k - 1]);
      }
    }
    return inside;
  }
}
