package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.geometry.SparseElimination;
import org.forager.analysis.geometry.Vectors;
import org.forager.core.expr.Expr;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * The weighted sums of coordinates that never change: the directions at right angles to the rates
 * of change at many scattered states.
 *
 * @param delays what holds the parts in transit, if there are any
 * @param hidden how many more totals there are, whose parts in transit cannot be told
 */
record Conservation(List<double[]> weights, @Nullable DelayLines delays, int hidden) {
  /** A singular value, or a weight, below this share of the largest is rounding. */
  private static final double ROUNDING = 1e-11;

  /** A Jacobian whose pivots all exceed this share of their rows is plainly regular. */
  private static final double REGULAR = 1e-6;

  /** Samples beyond twice the coordinates; seasons need more, to meet a short one. */
  private static final int SPARE_SAMPLES = 40;

  private static final int SEASONAL_SAMPLES = 400;

  /** A total is rather solved for a resource than for something that may be absent. */
  private static final double MAY_BE_ABSENT = 1e-6;

  static Conservation find(LongRunStructure structure, Model model) {
    List<double[]> all = weights(structure, model);
    List<double[]> matter = all.stream().filter(weights -> !structure.isArea(weights)).toList();
    if (matter.isEmpty()
        || !Dependencies.ofDynamics(model.system(), flow -> true, false)
            .contains(Expr.Delay.class)) {
      return new Conservation(all, null, 0);
    }
    DelayLines delays = structure.patches ? null : new DelayLines(structure, model);
    if (delays != null && matter.stream().noneMatch(delays::carries)) {
      return new Conservation(all, null, 0);
    }
    return delays != null && matter.stream().allMatch(delays::isLinear)
        ? new Conservation(all, delays, 0)
        : new Conservation(all.stream().filter(structure::isArea).toList(), null, matter.size());
  }

  private static List<double[]> weights(LongRunStructure structure, Model model) {
    Rates rates = model.rates();
    SplittableRandom random = new SplittableRandom(2);
    int n = structure.typical.length;
    if (n == 0 || isRegular(rates, structure.time, structure.somewhere(random, 0))) {
      return List.of();
    }
    List<double[]> samples = new ArrayList<>();
    List<double[]> sizes = new ArrayList<>();
    int wanted =
        2 * n
            + (structure.usesTime && structure.timeline.runs() ? SEASONAL_SAMPLES : SPARE_SAMPLES);
    double[] change = new double[structure.typical.length];
    for (int trial = 0; trial < 5 * wanted && samples.size() < wanted; trial++) {
      double[] state = structure.somewhere(random, trial % 2 == 0 ? 0.3 : trial % 7);
      rates.change(structure.anyTime(random), state, change);
      if (Vectors.finite(change)) {
        samples.add(change.clone());
        sizes.add(
            IntStream.range(0, n).mapToDouble(i -> state[i] / structure.typical[i]).toArray());
      }
    }
    if (samples.size() <= n) {
      return List.of();
    }
    double[] scale = new double[n];
    for (int i = 0; i < n; i++) {
      int column = i;
      double[] seen =
          samples.stream()
              .mapToDouble(s -> Math.abs(s[column]))
              .filter(v -> v > 0)
              .sorted()
              .toArray();
      scale[i] = seen.length == 0 ? 1 : seen[seen.length / 2];
    }
    for (int k = 0; k < samples.size(); k++) {
      double[] sample = samples.get(k);
      Arrays.setAll(sample, i -> sample[i] / scale[i]);
      double largest = Math.max(Vectors.largest(sample), 1e-3 * turnover(sizes.get(k), sample));
      Arrays.setAll(sample, i -> largest > 0 ? sample[i] / largest : 0);
    }
    SingularValueDecomposition svd =
        new SingularValueDecomposition(
            new Array2DRowRealMatrix(samples.toArray(double[][]::new), false));
    double[] values = svd.getSingularValues();
    List<double[]> basis =
        IntStream.range(0, n)
            .filter(k -> values[k] <= ROUNDING * values[0])
            .mapToObj(svd.getV()::getColumn)
            .toList();
    return tidy(basis, scale);
  }

  /**
   * How large the gains and losses behind some rates may be. Where one type has nearly all the
   * sites its own cancel, but their rounding stays.
   */
  private static double turnover(double[] sizes, double[] rates) {
    double fastest = 0;
    for (int i = 0; i < sizes.length; i++) {
      fastest = Math.max(fastest, Math.abs(rates[i]) / sizes[i]);
    }
    return fastest * Vectors.largest(sizes);
  }

  private static boolean isRegular(Rates rates, double time, double[] state) {
    double[][] jacobian = new double[state.length][state.length];
    rates.jacobian(time, state, jacobian);
    long[] filled =
        Arrays.stream(jacobian)
            .mapToLong(row -> Arrays.stream(row).filter(entry -> entry != 0).count())
            .toArray();
    // Resources come first in most models and touch every consumer; last, they cause no fill.
    int[] order =
        IntStream.range(0, state.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> filled[i]))
            .mapToInt(i -> i)
            .toArray();
    double[][] matrix = new double[order.length][];
    for (int k = 0; k < order.length; k++) {
      double[] full = jacobian[order[k]];
      double[] row = Arrays.stream(order).mapToDouble(j -> full[j] * state[j]).toArray();
      double largest = Vectors.largest(row);
      if (!(largest > 0) || Double.isInfinite(largest)) {
        return false;
      }
      Arrays.setAll(row, j -> row[j] / largest);
      matrix[k] = row;
    }
    return SparseElimination.solve(matrix, new double[order.length], REGULAR);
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
      Arrays.setAll(row, i -> Math.abs(row[i]) < ROUNDING ? 0 : row[i] / scale[i]);
      double first = Arrays.stream(row).filter(weight -> weight != 0).findFirst().orElse(1);
      for (int i = 0; i < row.length; i++) {
        double weight = row[i] / first;
        double whole = Math.rint(weight);
        row[i] = Math.abs(weight - whole) < 10 * ROUNDING * Math.abs(whole) ? whole : weight;
      }
    }
    return basis;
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
          other[i] = Math.abs(rest) < ROUNDING * Math.abs(other[i]) ? 0 : rest;
        }
      }
    }
  }

  /** The value of a total at the start. */
  double value(double[] total, double[] start) {
    double held = new ConservedTotal(total, 0, -1, null).excess(start);
    double value = held + (delays == null ? 0 : delays.atStart(total, start));
    return Math.abs(value) < ROUNDING * Math.abs(held) ? 0 : value;
  }

  /** The totals as they bind on a face. One with no pivot cannot be met there. */
  List<ConservedTotal> onFace(LongRun view, BitSet face) {
    int n = view.size();
    double[] start = view.model().start();
    // A row holds the weights on the face, the value, and then the weights of all coordinates.
    List<double[]> rows = new ArrayList<>();
    for (double[] total : weights) {
      double[] row = new double[2 * n + 1];
      face.stream().forEach(i -> row[i] = total[i]);
      row[n] = value(total, start);
      System.arraycopy(total, 0, row, n + 1, n);
      rows.add(row);
    }
    int[] pivots = new int[rows.size()];
    for (int k = 0; k < pivots.length; k++) {
      double[] row = rows.get(k);
      double best = 0;
      pivots[k] = -1;
      for (int i = 0; i < n; i++) {
        double merit =
            Math.abs(row[i]) * view.typical(i) * (view.canBeAbsent(i) ? MAY_BE_ABSENT : 1);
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
        .mapToObj(
            k ->
                new ConservedTotal(
                    Arrays.copyOf(rows.get(k), n),
                    rows.get(k)[n],
                    pivots[k],
                    delays == null
                        ? null
                        : delays.transit(Arrays.copyOfRange(rows.get(k), n + 1, 2 * n + 1))))
        .toList();
  }
}
