package org.forager.analysis.exponents;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.forager.engine.Engine;
import org.junit.jupiter.api.Test;

class DominantModeTest {
  private static DominantMode of(double[][] matrix) {
    return DominantMode.of(
        direction -> Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new),
        matrix.length,
        false);
  }

  @Test
  void agreesWithTheEigenvaluesOfRandomBlocksWithGaps() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int n = random.nextInt(2, 8);
      double[][] matrix = new double[n][n];
      for (int i = 0; i < n; i++) {
        int row = i;
        Arrays.setAll(
            matrix[i],
            j -> j == row ? -random.nextDouble(3) : random.nextBoolean() ? 0 : random.nextDouble());
      }
      assertEquals(
          Engine.eigenvalues(matrix).getFirst().real(),
          of(matrix).rate(),
          1e-9,
          Arrays.deepToString(matrix));
    }
  }

  @Test
  void diffusionBetweenDeadlyEndsHasASine() {
    int n = 300;
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      int row = i;
      Arrays.setAll(matrix[i], j -> j == row ? -2 : Math.abs(j - row) == 1 ? 1 : 0);
    }
    DominantMode mode = of(matrix);
    assertEquals(2 * Math.cos(Math.PI / (n + 1)) - 2, mode.rate(), 1e-12);
    assertEquals(Math.sin(Math.PI / (n + 1)), mode.direction()[0], 1e-6);
  }

  @Test
  void aBlockNeedNotBeLinear() {
    // N' = N - N^2 / X and X' = 4 N grow at 1 - N / X = 4 N / X, which is 0.8.
    DominantMode mode =
        DominantMode.of(
            v -> new double[][] {{1 - 2 * v[0] / v[1], v[0] * v[0] / (v[1] * v[1])}, {4, 0}},
            2,
            false);
    assertEquals(0.8, mode.rate(), 1e-10);
  }
}
