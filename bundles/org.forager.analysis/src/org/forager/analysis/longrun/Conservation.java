package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.EquationSystem;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Finds the weighted sums of coordinates that never change: the directions at right angles to the
 * rates of change at many scattered states.
 */
final class Conservation {
  private Conservation() {}

  /** The weights of independent conserved totals. */
  static List<double[]> find(LongRunStructure layout, Model model) {
    int n = layout.typical.length;
    Rates rates = model.rates();
    SplittableRandom random = new SplittableRandom(2);
    if (n == 0 || isRegular(rates, layout.time, layout.somewhere(random, 0))) {
      return List.of();
    }
    List<double[]> samples = new ArrayList<>();
    List<double[]> states = new ArrayList<>();
    int wanted = 2 * n + (layout.keepsTime ? 400 : 40);
    for (int trial = 0; trial < 5 * wanted && samples.size() < wanted; trial++) {
      double[] change = new double[n];
      double[] state = layout.somewhere(random, trial % 2 == 0 ? 0.3 : trial % 7);
      rates.change(layout.anyTime(random), state, change);
      if (Vectors.finite(change)) {
        samples.add(change);
        states.add(state);
      }
    }
    if (samples.size() <= n) {
      return List.of();
    }
    double[] scale = new double[n];
    for (int i = 0; i < n; i++) {
      int column = i;
      double[] sizes =
          samples.stream()
              .mapToDouble(s -> Math.abs(s[column]))
              .filter(v -> v > 0)
              .sorted()
              .toArray();
      scale[i] = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    }
    for (int k = 0; k < samples.size(); k++) {
      double[] sample = samples.get(k);
      double[] state = states.get(k);
      Arrays.setAll(sample, i -> sample[i] / scale[i]);
      double largest = Math.max(Vectors.largest(sample), 1e-3 * turnover(layout, state, sample));
      Arrays.setAll(sample, i -> largest > 0 ? sample[i] / largest : 0);
    }
    SingularValueDecomposition svd =
        new SingularValueDecomposition(
            new Array2DRowRealMatrix(samples.toArray(double[][]::new), false));
    double[] values = svd.getSingularValues();
    List<double[]> basis = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      if (values[k] <= 1e-11 * values[0]) {
        basis.add(svd.getV().getColumn(k));
      }
    }
    return tidy(basis, scale);
  }

  /**
   * How large the gains and losses behind some rates may be. Where one type has nearly all the
   * sites its own cancel, but their rounding stays.
   */
  private static double turnover(LongRunStructure layout, double[] state, double[] rates) {
    double fastest = 0;
    double commonest = 0;
    for (int i = 0; i < state.length; i++) {
      double size = state[i] / layout.typical[i];
      fastest = Math.max(fastest, Math.abs(rates[i]) / size);
      commonest = Math.max(commonest, size);
    }
    return fastest * commonest;
  }

  /**
   * How many totals hold only while delayed values equal present ones. If one does, its value at an
   * equilibrium depends on what is in transit, and all but areas are counted.
   */
  static int inTransit(LongRunStructure layout, List<double[]> totals) {
    EquationSystem system = layout.model.system();
    List<double[]> matter = totals.stream().filter(weights -> !layout.isArea(weights)).toList();
    if (matter.isEmpty()
        || !Dependencies.ofDynamics(system, flow -> true, false).contains(Expr.Delay.class)) {
      return 0;
    }
    UnaryOperator<Expr> lagging =
        part ->
            part instanceof Expr.Delay delay ? Exprs.product(Exprs.num(0.9), delay.value()) : part;
    Rates rates =
        layout.model.rebuilt(system.map(formula -> Exprs.rewrite(formula, lagging))).rates();
    SplittableRandom random = new SplittableRandom(4);
    double[] change = new double[layout.typical.length];
    for (int trial = 0; trial < 8; trial++) {
      rates.change(layout.time, layout.somewhere(random, 0), change);
      for (double[] weights : matter) {
        double sum = 0;
        double size = 0;
        for (int i = 0; i < change.length; i++) {
          sum += weights[i] * change[i];
          size += Math.abs(weights[i] * change[i]);
        }
        if (Math.abs(sum) > 1e-9 * size) {
          return matter.size();
        }
      }
    }
    return 0;
  }

  private static boolean isRegular(Rates rates, double time, double[] state) {
    double[][] jacobian = new double[state.length][state.length];
    rates.jacobian(time, state, jacobian);
    for (double[] row : jacobian) {
      Arrays.setAll(row, j -> row[j] * state[j]);
      double largest = Vectors.largest(row);
      if (!(largest > 0) || Double.isInfinite(largest)) {
        return false;
      }
      Arrays.setAll(row, j -> row[j] / largest);
    }
    return new LUDecomposition(new Array2DRowRealMatrix(jacobian, false), 1e-6)
        .getSolver()
        .isNonSingular();
  }

  /** Separates the totals from each other, and clears the weights of rounding errors. */
  private static List<double[]> tidy(List<double[]> basis, double[] scale) {
    for (double[] row : basis) {
      int pivot = 0;
      for (int i = 0; i < row.length; i++) {
        pivot = Math.abs(row[i]) > Math.abs(row[pivot]) ? i : pivot;
      }
      eliminate(basis, row, pivot);
    }
    for (double[] row : basis) {
      Arrays.setAll(row, i -> Math.abs(row[i]) < 1e-11 ? 0 : row[i] / scale[i]);
      double first = Arrays.stream(row).filter(weight -> weight != 0).findFirst().orElse(1);
      for (int i = 0; i < row.length; i++) {
        double weight = row[i] / first;
        double whole = Math.rint(weight);
        row[i] = Math.abs(weight - whole) < 1e-10 * Math.abs(whole) ? whole : weight;
      }
    }
    return List.copyOf(basis);
  }

  /** Scales a row to 1 at its pivot, and takes it out of the other rows. */
  private static void eliminate(List<double[]> rows, double[] row, int pivot) {
    double head = row[pivot];
    Arrays.setAll(row, i -> row[i] / head);
    for (double[] other : rows) {
      double factor = other[pivot];
      if (other != row && factor != 0) {
        for (int i = 0; i < row.length; i++) {
          double rest = other[i] - factor * row[i];
          other[i] = Math.abs(rest) < 1e-11 * Math.abs(other[i]) ? 0 : rest;
        }
      }
    }
  }

  /** The totals as they bind on a face. One with no pivot cannot be met there. */
  static List<ConservedTotal> onFace(LongRun view, List<double[]> conserved, BitSet face) {
    int n = view.size();
    double[] start = view.model().start();
    List<double[]> rows = new ArrayList<>();
    for (double[] weights : conserved) {
      double[] row = new double[n + 1];
      for (int i = 0; i < n; i++) {
        row[i] = face.get(i) ? weights[i] : 0;
        row[n] += weights[i] * start[i];
      }
      rows.add(row);
    }
    int[] pivots = new int[rows.size()];
    for (int k = 0; k < pivots.length; k++) {
      double[] row = rows.get(k);
      double best = 0;
      pivots[k] = -1;
      for (int i = 0; i < n; i++) {
        double merit = Math.abs(row[i]) * view.typical(i) * (view.optional(i) ? 1e-6 : 1);
        if (merit > best) {
          best = merit;
          pivots[k] = i;
        }
      }
      if (pivots[k] >= 0) {
        eliminate(rows, row, pivots[k]);
      }
    }
    return IntStream.range(0, pivots.length)
        .filter(k -> pivots[k] >= 0 || rows.get(k)[n] != 0)
        .mapToObj(k -> new ConservedTotal(Arrays.copyOf(rows.get(k), n), rows.get(k)[n], pivots[k]))
        .toList();
  }
}
