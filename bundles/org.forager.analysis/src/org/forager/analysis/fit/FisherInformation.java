package org.forager.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.forager.core.analysis.Context;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** What the data say of the unknowns near the optimum, from the slopes of the residuals. */
final class FisherInformation {
  /** Below this singular value, with every unknown's effect scaled to 1, a direction is open. */
  private static final double OPEN = 1e-5;

  /**
   * Below this one it is weak, if it also leaves two values unsure by {@link #UNSURE} of
   * themselves.
   */
  private static final double WEAK = 0.1;

  private static final double UNSURE = 0.3;

  /**
   * An unknown takes part in an open direction from this share of it, and in a weak one from that.
   */
  static final double PART_OF_OPEN = 1e-3;

  static final double PART_OF_WEAK = 0.1;

  /** An effect below this share of the data may be the solver's error. */
  private static final double NO_EFFECT = 1e-6;

  private final FitObjective objective;
  private final BestFit optimum;
  private final double[] lengths;
  private final int[] felt;
  private final double[] singular;
  private final double[][] directions;
  private final double variance;

  FisherInformation(FitObjective objective, BestFit optimum, Context context) {
    this.objective = objective;
    this.optimum = optimum;
    Residuals residuals = Objects.requireNonNull(objective.residuals(optimum.values()));
    int count = optimum.unknowns().size();
    FitObjective close = objective.beside(optimum.values());
    List<double[]> slopes =
        context.map(
            count,
            i ->
                LeastSquaresDescent.slopes(
                    close, optimum.unknowns().get(i), i, optimum.values(), residuals, true));
    for (int row = 0; row < residuals.count(); row++) {
      double factor =
          residuals.error().fisherFactor(objective.data().get(row), residuals.predicted()[row]);
      for (double[] column : slopes) {
        column[row] *= factor;
      }
    }
    lengths =
        slopes.stream().mapToDouble(column -> Math.sqrt(GramSchmidt.dot(column, column))).toArray();
    double noise = NO_EFFECT * residuals.size();
    felt = IntStream.range(0, count).filter(i -> lengths[i] > noise).toArray();
    singular = new double[felt.length];
    directions = new double[felt.length][count];
    if (felt.length > 0) {
      double[][] triangle =
          GramSchmidt.triangle(Arrays.stream(felt).mapToObj(slopes::get).toArray(double[][]::new));
      for (double[] row : triangle) {
        Arrays.setAll(row, k -> row[k] / lengths[felt[k]]);
      }
      SingularValueDecomposition parts =
          new SingularValueDecomposition(new Array2DRowRealMatrix(triangle, false));
      for (int d = 0; d < felt.length; d++) {
        singular[d] = parts.getSingularValues()[d];
        for (int k = 0; k < felt.length; k++) {
          directions[d][felt[k]] = parts.getV().getEntry(k, d);
        }
      }
    }
    variance =
        objective.error().isDeviance()
            ? 1
            : freedom() > 0 ? optimum.cost() / freedom() : Double.NaN;
  }

  /** How many separate quantities the data fix. */
  int rank() {
    return (int) Arrays.stream(singular).filter(value -> value >= OPEN).count();
  }

  /** The residual degrees of freedom. */
  int freedom() {
    return objective.data().size() - rank();
  }

  double variance() {
    return variance;
  }

  /** The length of an unknown's effect on the residuals, for a unit step on its scale. */
  double effect(int unknown) {
    return lengths[unknown];
  }

  boolean hasEffect(int unknown) {
    return Arrays.stream(felt).anyMatch(i -> i == unknown);
  }

  /** Whether an unknown has an effect that no change in the others can undo. */
  boolean isFixed(int unknown) {
    return hasEffect(unknown)
        && open().stream().allMatch(direction -> Math.abs(direction[unknown]) < PART_OF_OPEN);
  }

  /** Directions in which nothing changes, in units of each unknown's effect. */
  List<double[]> open() {
    return Arrays.asList(directions).subList(rank(), directions.length);
  }

  /** Directions in which effects nearly cancel, so that two or more values are unsure. */
  List<double[]> weak() {
    return IntStream.range(0, rank())
        .filter(d -> singular[d] < WEAK)
        .filter(
            d ->
                Arrays.stream(felt)
                        .filter(
                            i ->
                                Math.abs(directions[d][i]) > PART_OF_WEAK
                                    && Math.sqrt(variance)
                                            * Math.abs(directions[d][i])
                                            / singular[d]
                                        > UNSURE * lengths[i] * share(i))
                        .count()
                    > 1)
        .mapToObj(d -> directions[d])
        .toList();
  }

  /** The step on an unknown's scale that is a unit step in its logarithm. */
  double share(int unknown) {
    double value = optimum.values()[unknown];
    return Math.abs(value) / optimum.unknowns().get(unknown).stretch(value);
  }

  /** The standard error of one unknown; NaN if the data do not fix it. */
  double error(int unknown) {
    return isFixed(unknown) ? error(only(unknown)) : Double.NaN;
  }

  /** The standard error of a function that the data fix, from its gradient by the values. */
  double error(double[] gradient) {
    double[] spread = spread(gradient);
    return Math.sqrt(variance * GramSchmidt.dot(spread, spread));
  }

  /** The correlation of two estimates; NaN unless the data fix both. */
  double correlation(int one, int other) {
    if (!isFixed(one) || !isFixed(other)) {
      return Double.NaN;
    }
    double[] a = spread(only(one));
    double[] b = spread(only(other));
    return one == other
        ? 1
        : Math.clamp(
            GramSchmidt.dot(a, b)
                / Math.sqrt(GramSchmidt.dot(a, a))
                / Math.sqrt(GramSchmidt.dot(b, b)),
            -1,
            1);
  }

  private double[] only(int unknown) {
    double[] gradient = new double[lengths.length];
    gradient[unknown] = 1;
    return gradient;
  }

  /** How far a function moves for a unit of error along each direction that the data fix. */
  private double[] spread(double[] gradient) {
    double[] spread = new double[rank()];
    for (int d = 0; d < spread.length; d++) {
      for (int i : felt) {
        spread[d] +=
            gradient[i]
                * optimum.unknowns().get(i).stretch(optimum.values()[i])
                * directions[d][i]
                / lengths[i]
                / singular[d];
      }
    }
    return spread;
  }
}
