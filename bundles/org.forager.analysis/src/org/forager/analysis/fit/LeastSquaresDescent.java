package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.LocalizedCoreFormats;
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
 * One descent to a minimum of the cost within the bounds, by Levenberg and Marquardt's method.
 *
 * <p>Hipparchus gets the problem rotated so that the residuals lie along the first axis and the
 * slopes fill a triangle. Its steps are the same, and its matrices do not grow with the data.
 */
final class LeastSquaresDescent implements ValueAndJacobianFunction {
  static final int NONE = -1;

  /** The step of a difference, on the unknowns' scales. */
  private static final double STEP = 3e-4;

  /** The longest move: a longer one can leave a value where it no longer has any effect. */
  private static final double STRIDE = 1.5;

  /** A descent has stalled when this many steps together gain less than {@link #STALLED}. */
  private static final int STALLED_STEPS = 20;

  private static final double STALLED = 1e-6;

  /** Damping, as shares of the length of the residuals and of the data. */
  private static final double DAMPING = 1e-2;

  private static final double LEAST_DAMPING = 1e-8;

  /** The residual where the model has no answer: worse than any other, with a finite square. */
  private static final double FAILED = 1e140;

  /** Steps are ended by the cost, and by their length only at the limit of rounding. */
  private static final double SHORTEST_STEP = 1e-14;

  private static final int TRIES_A_STEP = 10;

  /** How closely a minimum is sought. */
  enum Precision {
    ROUGH(1e-5, 60),
    PROFILE(1e-7, 100),
    FINE(1e-13, 400);

    private final double tolerance;
    private final int iterations;

    Precision(double tolerance, int iterations) {
      this.tolerance = tolerance;
      this.iterations = iterations;
    }
  }

  private final FitObjective objective;
  private final List<EstimatedValue> unknowns;
  private final double[] start;
  private final int[] free;
  private final Precision precision;
  private double[] anchor;
  private double[] lastPoint = new double[0];
  private @Nullable Residuals lastResiduals;
  private FitPoint best;
  private final List<Double> costs = new ArrayList<>();

  private LeastSquaresDescent(
      FitObjective objective,
      List<EstimatedValue> unknowns,
      double[] start,
      int held,
      Precision precision) {
    this.objective = objective;
    this.unknowns = unknowns;
    this.start = start;
    this.precision = precision;
    this.free = IntStream.range(0, start.length).filter(i -> i != held).toArray();
    this.anchor = Arrays.stream(free).mapToDouble(i -> unknowns.get(i).scaled(start[i])).toArray();
    this.best = new FitPoint(start, Double.POSITIVE_INFINITY, false);
  }

  /** Descends from {@code start}, keeping the unknown {@code held} where it is. */
  static FitPoint from(
      FitObjective objective,
      List<EstimatedValue> unknowns,
      double[] start,
      int held,
      Precision precision) {
    return new LeastSquaresDescent(objective, unknowns, start, held, precision).run();
  }

  private FitPoint run() {
    if (residuals(anchor) == null || free.length == 0) {
      return new FitPoint(start, best.cost(), true);
    }
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(precision.tolerance)
          .withParameterRelativeTolerance(SHORTEST_STEP)
          .optimize(
              new LeastSquaresBuilder()
                  .model(this)
                  .start(anchor.clone())
                  .target(new double[1 + 2 * free.length])
                  .checker((iteration, previous, current) -> stalled())
                  .lazyEvaluation(true)
                  .parameterValidator(this::confined)
                  .maxIterations(precision.iterations)
                  .maxEvaluations(TRIES_A_STEP * precision.iterations)
                  .build());
      return new FitPoint(best.values(), best.cost(), true);
    } catch (MathIllegalStateException e) {
      // Any other complaint is that rounding allows no further gain.
      boolean exhausted = e.getSpecifier() == LocalizedCoreFormats.MAX_COUNT_EXCEEDED;
      return new FitPoint(best.values(), best.cost(), !exhausted);
    }
  }

  /** Along a valley that runs to infinity each step gains a little, for ever. */
  private boolean stalled() {
    costs.add(best.cost());
    return costs.size() > STALLED_STEPS
        && costs.get(costs.size() - 1 - STALLED_STEPS) < best.cost() * (1 + STALLED);
  }

  private RealVector confined(RealVector point) {
    double[] inside = point.toArray();
    for (int k = 0; k < inside.length; k++) {
      EstimatedValue unknown = unknowns.get(free[k]);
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

  private @Nullable Residuals residuals(double[] point) {
    if (!Arrays.equals(point, lastPoint) || point.length == 0) {
      double[] values = values(point);
      lastPoint = point.clone();
      // Let go first, as they may be millions.
      lastResiduals = null;
      lastResiduals = objective.residuals(values);
      if (lastResiduals != null && lastResiduals.cost() < best.cost()) {
        best = new FitPoint(values, lastResiduals.cost(), false);
      }
    }
    return lastResiduals;
  }

  @Override
  public RealVector computeValue(double[] point) {
    Residuals residuals = residuals(point);
    double[] rotated = new double[1 + 2 * free.length];
    rotated[0] = residuals == null ? FAILED : Math.min(FAILED, Math.sqrt(residuals.cost()));
    return new ArrayRealVector(rotated, false);
  }

  @Override
  public RealMatrix computeJacobian(double[] point) {
    anchor = point.clone();
    double[][] jacobian = new double[1 + 2 * free.length][free.length];
    Residuals residuals = residuals(point);
    if (residuals != null) {
      double[] values = values(point);
      FitObjective close = free.length > 1 ? objective.beside(values) : objective;
      double[][] columns = new double[1 + free.length][];
      for (int k = 0; k < free.length; k++) {
        columns[1 + k] =
            slopes(
                close,
                unknowns.get(free[k]),
                free[k],
                values,
                residuals,
                precision == Precision.FINE);
      }
      int n = residuals.count();
      columns[0] = new double[n + 1];
      Arrays.setAll(
          columns[0], i -> i < n ? residuals.get(i) : Math.sqrt(residuals.error().remainder()));
      double[][] triangle = GramSchmidt.triangle(columns);
      // Rows without a residual damp directions that the data leave open, and move no minimum.
      double damping = DAMPING * Math.sqrt(residuals.cost()) + LEAST_DAMPING * residuals.size();
      for (int k = 0; k < free.length; k++) {
        EstimatedValue unknown = unknowns.get(free[k]);
        boolean pressed =
            triangle[0][1 + k] > 0 ? point[k] <= unknown.least() : point[k] >= unknown.most();
        for (int row = 0; row < triangle.length && !pressed; row++) {
          jacobian[row][k] = triangle[row][1 + k];
        }
        jacobian[triangle.length + k][k] = damping;
      }
    }
    return new Array2DRowRealMatrix(jacobian, false);
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }

  /**
   * The derivatives of the weighted residuals along one unknown's scale. The last is a 0, for the
   * error model's remainder. The model is never asked beyond a bound.
   *
   * @param precise whether they are of second order
   */
  static double[] slopes(
      FitObjective objective,
      EstimatedValue unknown,
      int index,
      double[] values,
      Residuals residuals,
      boolean precise) {
    DoubleFunction<double @Nullable []> moved =
        step -> {
          double scaled = unknown.scaled(values[index]) + step;
          if (scaled < unknown.scaled(unknown.low()) || scaled > unknown.scaled(unknown.high())) {
            return null;
          }
          double[] other = values.clone();
          other[index] = unknown.value(scaled);
          return objective.predicted(other);
        };
    double size = Math.min(precise ? STEP : STEP / 10, (unknown.most() - unknown.least()) / 5);
    double[] up = moved.apply(size);
    double step = up == null ? -size : size;
    double[] near = up == null ? moved.apply(step) : up;
    double[] slopes = new double[residuals.count() + 1];
    if (near != null) {
      double[] opposite = precise && up != null ? moved.apply(-step) : null;
      double[] far = precise && opposite == null ? moved.apply(2 * step) : null;
      for (int i = 0; i < near.length; i++) {
        double change = residuals.change(i, near[i]);
        if (opposite != null) {
          change = (change - residuals.change(i, opposite[i])) / 2;
        } else if (far != null) {
          change = 2 * change - residuals.change(i, far[i]) / 2;
        }
        slopes[i] = change / step;
      }
    }
    return slopes;
  }
}
