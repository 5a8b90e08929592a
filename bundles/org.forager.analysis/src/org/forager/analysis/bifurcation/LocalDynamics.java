package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.ConservedTotal;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.model.Rates;
import org.forager.engine.Engine;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;

/** Small motions about an equilibrium, among those present and with the conserved totals kept. */
final class LocalDynamics {
  /** The step of second differences of the Jacobian, as a share of each density. */
  private static final double NUDGE = 1e-4;

  private final LongRun view;
  private final Rates rates;
  private final double[] state;
  private final int[] free;
  private final double[] units;

  /** How the state moves with each free coordinate. */
  private final RealMatrix embedding;

  private final List<Complex> values = new ArrayList<>();

  LocalDynamics(LongRun view, BitSet face, double[] state) {
    this(view, view.rates(), face, state);
  }

  LocalDynamics(LongRun view, Rates rates, BitSet face, double[] state) {
    this.view = view;
    this.rates = rates;
    this.state = state;
    List<ConservedTotal> totals =
        view.totals(face).stream().filter(total -> total.pivot() >= 0).toList();
    int[] pivots = totals.stream().mapToInt(ConservedTotal::pivot).toArray();
    this.free = face.stream().filter(i -> Arrays.stream(pivots).noneMatch(p -> p == i)).toArray();
    this.units =
        Arrays.stream(free)
            .mapToDouble(i -> view.signed(i) || state[i] == 0 ? view.typical(i) : state[i])
            .toArray();
    this.embedding = new Array2DRowRealMatrix(state.length, free.length);
    IntStream.range(0, free.length).forEach(k -> embedding.setEntry(free[k], k, units[k]));
    if (pivots.length > 0) {
      RealMatrix weights =
          new Array2DRowRealMatrix(
              totals.stream().map(ConservedTotal::weights).toArray(double[][]::new));
      RealMatrix own = weights.getSubMatrix(IntStream.range(0, pivots.length).toArray(), pivots);
      RealMatrix yielding =
          new SingularValueDecomposition(own).getSolver().solve(weights.multiply(embedding));
      for (int m = 0; m < pivots.length; m++) {
        embedding.setRow(pivots[m], MathArrays.scale(-1, yielding.getRow(m)));
      }
    }
    double[][] matrix = jacobian(new double[free.length]).getData();
    if (Arrays.stream(matrix).allMatch(Vectors::finite)) {
      Engine.eigenvalues(matrix)
          .forEach(
              e -> values.add(new Complex(e.real() + (view.discrete() ? 1 : 0), e.imaginary())));
    } else {
      values.addAll(Collections.nCopies(free.length, Complex.NaN));
    }
  }

  private RealMatrix jacobian(double[] offset) {
    double[][] whole = new double[state.length][state.length];
    rates.jacobian(view.time(), MathArrays.ebeAdd(state, embedding.operate(offset)), whole);
    double[][] rows = new double[free.length][];
    Arrays.setAll(rows, k -> MathArrays.scale(1 / units[k], whole[free[k]]));
    return new Array2DRowRealMatrix(rows, false).multiply(embedding);
  }

  /** The largest modulus of an eigenvalue. */
  double size() {
    return values.stream().mapToDouble(Complex::norm).max().orElse(0);
  }

  /** Changes sign where a multiplier passes -1. */
  double flipTest() {
    return values.stream()
        .map(value -> value.add(1))
        .reduce(Complex.ONE, Complex::multiply)
        .getReal();
  }

  private Complex gap(Complex a, Complex b) {
    return view.discrete() ? a.multiply(b).subtract(1) : a.add(b);
  }

  /** Changes sign where two eigenvalues sum to 0, or two multipliers have the product 1. */
  double pairTest() {
    Complex product = Complex.ONE;
    for (int i = 0; i < values.size(); i++) {
      for (int j = 0; j < i; j++) {
        product = product.multiply(gap(values.get(i), values.get(j)));
      }
    }
    return product.getReal();
  }

  /** One of the two eigenvalues that come nearest to that; NaN if there are no two. */
  Complex critical() {
    Complex best = Complex.NaN;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < values.size(); i++) {
      for (int j = 0; j < i; j++) {
        double gap = gap(values.get(i), values.get(j)).norm();
        best = gap < least ? values.get(i) : best;
        least = Math.min(least, gap);
      }
    }
    return best;
  }

  /** Positive where that pair oscillates, and negative at a saddle that is only balanced. */
  double oscillation() {
    Complex value = critical();
    double real = value.getReal();
    return view.discrete() && value.getImaginary() == 0
        ? -Math.pow((real - 1 / real) / 2, 2)
        : Math.pow(value.getImaginary(), 2) - (view.discrete() ? 0 : real * real);
  }

  /**
   * A positive multiple of the first Lyapunov coefficient at a Hopf point, which is negative where
   * the cycle that is born attracts (Kuznetsov, Elements of Applied Bifurcation Theory). A complex
   * vector is held as its real parts and then its imaginary ones.
   */
  double lyapunovCoefficient() {
    if (!(oscillation() > 0)) {
      return Double.NaN;
    }
    int n = free.length;
    RealMatrix a = jacobian(new double[n]);
    RealMatrix none = a.scalarMultiply(0);
    RealMatrix turn =
        MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(Math.sqrt(oscillation()));
    var kernel = new SingularValueDecomposition(complex(a, turn.scalarMultiply(-1)));
    double[] q = kernel.getV().getColumn(2 * n - 1);
    double[] p = kernel.getU().getColumn(2 * n - 1);
    RealMatrix[] first = new RealMatrix[2];
    RealMatrix second = none;
    for (int part = 0; part < 2; part++) {
      double[] step = MathArrays.scale(NUDGE, Arrays.copyOfRange(q, part * n, part * n + n));
      RealMatrix high = jacobian(step).subtract(a);
      RealMatrix low = jacobian(MathArrays.scale(-1, step)).subtract(a);
      first[part] = high.subtract(low).scalarMultiply(0.5 / NUDGE);
      second = second.add(high.add(low).scalarMultiply(1 / (NUDGE * NUDGE)));
    }
    RealMatrix along = complex(first[0], first[1]);
    RealMatrix against = complex(first[0], first[1].scalarMultiply(-1));
    double[] shift = solve(complex(a, none), against.operate(q));
    double[] overtone =
        solve(complex(a.scalarMultiply(-1), turn.scalarMultiply(2)), along.operate(q));
    double[] cubic =
        MathArrays.ebeAdd(
            MathArrays.ebeAdd(complex(second, none).operate(q), against.operate(overtone)),
            MathArrays.scale(-2, along.operate(shift)));
    return inner(p, cubic).divide(inner(p, q)).getReal() / Math.sqrt(oscillation());
  }

  private static double[] solve(RealMatrix matrix, double[] right) {
    return new SingularValueDecomposition(matrix)
        .getSolver()
        .solve(new ArrayRealVector(right, false))
        .toArray();
  }

  private static RealMatrix complex(RealMatrix real, RealMatrix imaginary) {
    int n = real.getRowDimension();
    RealMatrix whole = new Array2DRowRealMatrix(2 * n, 2 * n);
    whole.setSubMatrix(real.getData(), 0, 0);
    whole.setSubMatrix(real.getData(), n, n);
    whole.setSubMatrix(imaginary.getData(), n, 0);
    whole.setSubMatrix(imaginary.scalarMultiply(-1).getData(), 0, n);
    return whole;
  }

  private static Complex inner(double[] p, double[] v) {
    int n = p.length / 2;
    return new Complex(
        MathArrays.linearCombination(p, v),
        IntStream.range(0, n).mapToDouble(k -> p[k] * v[n + k] - p[n + k] * v[k]).sum());
  }
}
