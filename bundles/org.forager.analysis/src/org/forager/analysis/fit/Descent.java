package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * One descent to a minimum of the misfit within the bounds, by Levenberg and Marquardt's method.
 */
final class Descent implements ValueAndJacobianFunction {
  static final int NONE = -1;

  /** The step of a difference, on the unknowns' scales. */
  private static final double STEP = 3e-4;

  /** The longest move: a longer one can leave a value where it no longer has any effect. */
  private static final double STRIDE = 1.5;

  /** Values, and their sum of squares, which is infinite if the model failed. */
  record Fit(double[] values, double cost, boolean converged) {}

  /** How closely a minimum is sought. */
  enum Care {
    ROUGH(1e-5, 60),
    PROFILE(1e-7, 100),
    FINE(1e-13, 400);

    private final double tolerance;
    private final int iterations;

    Care(double tolerance, int iterations) {
      this.tolerance = tolerance;
      this.iterations = iterations;
    }
  }

  private final Misfit misfit;
  private final List<Unknown> unknowns;
  private final double[] start;
  private final int[] free;
  private final Care care;
  private double[] anchor;
  private double[] lastPoint = new double[0];
  private double @Nullable [] lastResiduals;
  private Fit best;
  private final List<Double> costs = new ArrayList<>();

  private Descent(Misfit misfit, List<Unknown> unknowns, double[] start, int held, Care care) {
    this.misfit = misfit;
    this.unknowns = unknowns;
    this.start = start;
    this.care = care;
    this.free = IntStream.range(0, start.length).filter(i -> i != held).toArray();
    this.anchor = Arrays.stream(free).mapToDouble(i -> unknowns.get(i).scaled(start[i])).toArray();
    this.best = new Fit(start, Double.POSITIVE_INFINITY, false);
  }

  /** Descends from {@code start}, keeping the unknown {@code held} where it is. */
  static Fit from(Misfit misfit, List<Unknown> unknowns, double[] start, int held, Care care) {
    return new Descent(misfit, unknowns, start, held, care).run();
  }

  private Fit run() {
    if (residuals(anchor) == null || free.length == 0) {
      return new Fit(start, best.cost(), true);
    }
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(care.tolerance)
          .withParameterRelativeTolerance(1e-14)
          .optimize(
              new LeastSquaresBuilder()
                  .model(this)
                  .start(anchor.clone())
                  .target(new double[misfit.data().size() + free.length])
                  .checker((iteration, previous, current) -> stalled())
                  .lazyEvaluation(true)
                  .parameterValidator(this::confined)
                  .maxIterations(care.iterations)
                  .maxEvaluations(10 * care.iterations)
                  .build());
      return new Fit(best.values(), best.cost(), true);
    } catch (MathIllegalStateException e) {
      // Any other complaint is that rounding allows no further gain.
      boolean exhausted =
          e.getSpecifier() == org.hipparchus.exception.LocalizedCoreFormats.MAX_COUNT_EXCEEDED;
      return new Fit(best.values(), best.cost(), !exhausted);
    }
  }

  /** Along a valley that runs to infinity each step gains a little, for ever. */
  private boolean stalled() {
    costs.add(best.cost());
    return costs.size() > 20 && costs.get(costs.size() - 21) < best.cost() * (1 + 1e-6);
  }

  private RealVector confined(RealVector point) {
    double[] inside = point.toArray();
    for (int k = 0; k < inside.length; k++) {
      Unknown unknown = unknowns.get(free[k]);
      double near =
          Double.isNaN(inside[k])
              ? anchor[k]
              : Math.clamp(inside[k], anchor[k] - STRIDE, anchor[k] + STRIDE);
      inside[k] = Math.clamp(near, unknown.least(), unknown.most());
    }
    return new ArrayRealVector(inside, false);
  }

  private double[] values(double[] point) {
    double[] values = start.clone();
    for (int k = 0; k < free.length; k++) {
      values[free[k]] = unknowns.get(free[k]).value(point[k]);
    }
    return values;
  }

  private double @Nullable [] residuals(double[] point) {
    if (!Arrays.equals(point, lastPoint) || point.length == 0) {
      double[] values = values(point);
      lastPoint = point.clone();
      lastResiduals = misfit.residuals(values);
      double cost = misfit.costOf(lastResiduals);
      if (cost < best.cost()) {
        best = new Fit(values, cost, false);
      }
    }
    return lastResiduals;
  }

  @Override
  public RealVector computeValue(double[] point) {
    double[] residuals = residuals(point);
    double[] weighted = new double[misfit.data().size() + free.length];
    if (residuals == null) {
      Arrays.fill(weighted, 1e140);
    } else {
      double[] weights = misfit.weights(residuals);
      Arrays.setAll(weighted, i -> i < weights.length ? weights[i] * residuals[i] : 0);
    }
    return new ArrayRealVector(weighted, false);
  }

  @Override
  public RealMatrix computeJacobian(double[] point) {
    anchor = point.clone();
    int n = misfit.data().size();
    double[][] jacobian = new double[n + free.length][free.length];
    double[] residuals = residuals(point);
    if (residuals != null) {
      double[] values = values(point);
      double[] weights = misfit.weights(residuals);
      Misfit close = free.length > 1 ? misfit.beside(values) : misfit;
      // Rows without a residual damp directions that the data leave open, and move no minimum.
      double damping = 1e-2 * Math.sqrt(misfit.costOf(residuals)) + 1e-8 * misfit.size(residuals);
      for (int k = 0; k < free.length; k++) {
        Unknown unknown = unknowns.get(free[k]);
        double[] slopes = slopes(close, unknown, free[k], values, residuals, care == Care.FINE);
        double gradient =
            IntStream.range(0, n).mapToDouble(i -> slopes[i] * weights[i] * residuals[i]).sum();
        boolean pressed = gradient > 0 ? point[k] <= unknown.least() : point[k] >= unknown.most();
        for (int i = 0; i < n && !pressed; i++) {
          jacobian[i][k] = slopes[i];
        }
        jacobian[n + k][k] = damping;
      }
    }
    return new Array2DRowRealMatrix(jacobian, false);
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }

  /**
   * The derivatives of the weighted residuals along one unknown's scale. The model is never asked
   * beyond a bound.
   *
   * @param precise whether they are of second order
   */
  static double[] slopes(
      Misfit misfit,
      Unknown unknown,
      int index,
      double[] values,
      double[] residuals,
      boolean precise) {
    DoubleFunction<double @Nullable []> moved =
        step -> {
          double scaled = unknown.scaled(values[index]) + step;
          if (scaled < unknown.scaled(unknown.low()) || scaled > unknown.scaled(unknown.high())) {
            return null;
          }
          double[] other = values.clone();
          other[index] = unknown.value(scaled);
          return misfit.residuals(other);
        };
    double size = Math.min(precise ? STEP : STEP / 10, (unknown.most() - unknown.least()) / 5);
    double[] up = moved.apply(size);
    double step = up == null ? -size : size;
    double[] near = up == null ? moved.apply(step) : up;
    double[] slopes = new double[residuals.length];
    if (near != null) {
      double[] opposite = precise && up != null ? moved.apply(-step) : null;
      double[] far = precise && opposite == null ? moved.apply(2 * step) : null;
      double[] weights = misfit.weights(residuals);
      for (int i = 0; i < slopes.length; i++) {
        double change =
            opposite != null
                ? (near[i] - opposite[i]) / 2
                : far != null
                    ? 2 * (near[i] - residuals[i]) - (far[i] - residuals[i]) / 2
                    : near[i] - residuals[i];
        slopes[i] = weights[i] * change / step;
      }
    }
    return slopes;
  }
}
