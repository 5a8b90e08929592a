package org.forager.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.forager.core.analysis.Context;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** What the data say of the unknowns near the optimum, from the slopes of the residuals. */
final class Information {
  /** Below this singular value, with every unknown's effect scaled to 1, a direction is open. */
  private static final double OPEN = 1e-5;

  private final Misfit misfit;
  private final Optimum optimum;
  private final double[] lengths;
  private final int[] felt;
  private final double[] singular;
  private final double[][] directions;
  private final double variance;

  Information(Misfit misfit, Optimum optimum, Context context) {
    this.misfit = misfit;
    this.optimum = optimum;
    double[] residuals = Objects.requireNonNull(misfit.residuals(optimum.values()));
    int count = optimum.unknowns().size();
    Misfit close = misfit.beside(optimum.values());
    List<double[]> slopes =
        context.map(
            count,
            i ->
                Descent.slopes(
                    close, optimum.unknowns().get(i), i, optimum.values(), residuals, true));
    lengths =
        slopes.stream()
            .mapToDouble(column -> Math.sqrt(Arrays.stream(column).map(x -> x * x).sum()))
            .toArray();
    double noise = 1e-6 * misfit.size(residuals);
    felt = IntStream.range(0, count).filter(i -> lengths[i] > noise).toArray();
    singular = new double[felt.length];
    directions = new double[felt.length][count];
    if (felt.length > 0) {
      RealMatrix scaled =
          new Array2DRowRealMatrix(Math.max(residuals.length, felt.length), felt.length);
      for (int k = 0; k < felt.length; k++) {
        for (int row = 0; row < residuals.length; row++) {
          scaled.setEntry(row, k, slopes.get(felt[k])[row] / lengths[felt[k]]);
        }
      }
      SingularValueDecomposition parts = new SingularValueDecomposition(scaled);
      for (int d = 0; d < felt.length; d++) {
        singular[d] = parts.getSingularValues()[d];
        for (int k = 0; k < felt.length; k++) {
          directions[d][felt[k]] = parts.getV().getEntry(k, d);
        }
      }
    }
    variance = freedom() > 0 ? optimum.cost() / freedom() : Double.NaN;
  }

  /** How many separate quantities the data fix. */
  int rank() {
    return (int) Arrays.stream(singular).filter(value -> value >= OPEN).count();
  }

  /** The residual degrees of freedom. */
  int freedom() {
    return misfit.data().size() - rank();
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
        && open().stream().allMatch(direction -> Math.abs(direction[unknown]) < 1e-3);
  }

  /** Directions in which nothing changes, in units of each unknown's effect. */
  List<double[]> open() {
    return Arrays.asList(directions).subList(rank(), directions.length);
  }

  /** Directions in which effects nearly cancel, so that two or more values are unsure by 30%. */
  List<double[]> weak() {
    return IntStream.range(0, rank())
        .filter(d -> singular[d] < 0.1)
        .filter(
            d ->
                Arrays.stream(felt)
                        .filter(
                            i ->
                                Math.abs(directions[d][i]) > 0.1
                                    && Math.sqrt(variance)
                                            * Math.abs(directions[d][i])
                                            / singular[d]
                                        > 0.3 * lengths[i] * share(i))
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
    double[] gradient = new double[lengths.length];
    gradient[unknown] = 1;
    return isFixed(unknown) ? error(gradient) : Double.NaN;
  }

  /** The standard error of a function that the data fix, from its gradient by the values. */
  double error(double[] gradient) {
    double sum = 0;
    for (int d = 0; d < rank(); d++) {
      double along = 0;
      for (int i : felt) {
        along +=
            gradient[i]
                * optimum.unknowns().get(i).stretch(optimum.values()[i])
                * directions[d][i]
                / lengths[i];
      }
      sum += Math.pow(along / singular[d], 2);
    }
    return Math.sqrt(variance * sum);
  }
}
