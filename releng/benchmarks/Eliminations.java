import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.forager.engine.numeric.Determinant;
import org.forager.engine.program.SmallLinearSystem;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowFieldMatrix;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.LUDecomposition;

/**
 * Times the engine's two eliminations against those of Hipparchus, which they stand in for. Run it
 * as {@code java -cp "PRODUCT/lib/*" releng/benchmarks/Eliminations.java}.
 */
public final class Eliminations {
  private static volatile double sink;

  private Eliminations() {}

  public static void main(String[] args) {
    System.out.println(
        "size: ns for a real solve (own, Hipparchus), a complex determinant (own, Hipparchus)");
    for (int size : new int[] {2, 4, 16}) {
      Random random = new Random(size);
      double[][] real = new double[size][];
      double[][] imaginary = new double[size][];
      Arrays.setAll(real, i -> random.doubles(size).toArray());
      Arrays.setAll(imaginary, i -> random.doubles(size).toArray());
      SmallLinearSystem own = new SmallLinearSystem(size);
      double[] right = new double[size];
      System.out.printf(
          Locale.ROOT,
          "%d: %.0f %.0f, %.0f %.0f%n",
          size,
          nanos(() -> solve(own, real, right)),
          nanos(
              () ->
                  new LUDecomposition(new Array2DRowRealMatrix(real, false))
                      .getSolver()
                      .solve(new ArrayRealVector(real[0], false))
                      .getEntry(0)),
          nanos(() -> Determinant.log(copy(real), copy(imaginary))[0]),
          nanos(() -> determinant(real, imaginary)));
    }
  }

  private static double solve(SmallLinearSystem system, double[][] matrix, double[] right) {
    for (int i = 0; i < right.length; i++) {
      System.arraycopy(matrix[i], 0, system.row(i), 0, right.length);
      right[i] = matrix[0][i];
    }
    system.factor();
    system.solve(right);
    return right[0];
  }

  private static double determinant(double[][] real, double[][] imaginary) {
    Complex[][] matrix = new Complex[real.length][real.length];
    for (int i = 0; i < real.length * real.length; i++) {
      int row = i / real.length;
      int column = i % real.length;
      matrix[row][column] = new Complex(real[row][column], imaginary[row][column]);
    }
    return new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(matrix, false))
        .getDeterminant()
        .norm();
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** The best of many short batches, which leaves out compilation and other processes. */
  private static double nanos(DoubleSupplier work) {
    long best = Long.MAX_VALUE;
    for (int batch = 0; batch < 1500; batch++) {
      long start = System.nanoTime();
      for (int i = 0; i < 100; i++) {
        sink = work.getAsDouble();
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 100.0;
  }
}
