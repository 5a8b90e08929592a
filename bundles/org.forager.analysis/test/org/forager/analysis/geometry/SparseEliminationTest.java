package org.forager.analysis.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.junit.jupiter.api.Test;

class SparseEliminationTest {
  @Test
  void solvesRandomSystemsThatNeedPivots() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int n = random.nextInt(2, 9);
      double[][] matrix = new double[n][n];
      double[] solution = random.doubles(n).toArray();
      for (int i = 0; i < n; i++) {
        Arrays.setAll(matrix[i], j -> random.nextBoolean() ? 0 : random.nextDouble(-1, 1));
        matrix[i][(i + 1) % n] = n;
      }
      double[] right = new Array2DRowRealMatrix(matrix).operate(solution);
      assertTrue(SparseElimination.solve(matrix, right, 0));
      assertArrayEquals(solution, right, 1e-9);
    }
    assertFalse(SparseElimination.solve(new double[][] {{1, 2}, {2, 4}}, new double[2], 0));
  }
}
