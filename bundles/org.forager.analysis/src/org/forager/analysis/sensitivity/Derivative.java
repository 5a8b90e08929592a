package org.forager.analysis.sensitivity;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;

/**
 * How a response changes with one parameter, from differences at two step sizes with Richardson's
 * extrapolation. Differences see moving events, switches and delays, which variational equations
 * would miss.
 *
 * @param slope of the measure
 * @param error its estimated absolute error
 * @param course the slope of the column at each time
 */
record Derivative(double slope, double error, double[] course) {
  /** No other step is tried once the slope is known to this share of itself. */
  private static final double GOOD_SLOPE = 1e-6;

  /** Nor once the elasticity is known to this, which serves where the slope is 0. */
  private static final double GOOD_ELASTICITY = 1e-7;

  private static final double[] STEPS = {1e-3, 1e-4, 1e-5, 1e-6};

  /** Tries shorter steps until the estimate is good or rounding takes over. */
  static Derivative of(
      Model model,
      String name,
      double scale,
      Response response,
      Response.Course base,
      Context context) {
    Derivative best = null;
    for (double step : STEPS) {
      Derivative next = withStep(model, name, step * scale, response, base, context);
      if (best != null && !(next.error() < best.error()) && best.trusted(base.measured(), scale)) {
        break;
      }
      if (best == null || next.error() < best.error() || Double.isNaN(best.error())) {
        best = next;
      }
      if (best.error()
          <= GOOD_SLOPE * Math.abs(best.slope())
              + GOOD_ELASTICITY * Math.abs(base.measured()) / scale) {
        break;
      }
    }
    return Objects.requireNonNull(best);
  }

  /** Whether it is known to 1%, or its elasticity to 1e-4. */
  boolean trusted(double value, double scale) {
    return error <= 0.01 * Math.abs(slope) + 1e-4 * Math.abs(value) / scale;
  }

  private static Derivative withStep(
      Model model,
      String name,
      double h,
      Response response,
      Response.Course base,
      Context context) {
    double value = model.value(name);
    DoubleFunction<double[]> rise =
        step -> rise(response.course(model.with(name, value + step), context), base);
    // Most values in ecology have no meaning below 0.
    if (value == 0) {
      return oneSided(rise, h);
    }
    try {
      return central(rise, h);
    } catch (ForagerException outside) {
      try {
        return oneSided(rise, h);
      } catch (ForagerException above) {
        return oneSided(rise, -h);
      }
    }
  }

  private static Derivative central(DoubleFunction<double[]> rise, double h) {
    double[] up = rise.apply(h);
    double[] down = rise.apply(-h);
    double[] halfUp = rise.apply(h / 2);
    double[] halfDown = rise.apply(-h / 2);
    double[] slopes = new double[up.length];
    Arrays.setAll(slopes, i -> (8 * (halfUp[i] - halfDown[i]) - (up[i] - down[i])) / (6 * h));
    int last = slopes.length - 1;
    double truncation = Math.abs(slopes[last] - (halfUp[last] - halfDown[last]) / h);
    // Where the response is smooth this cancels; at a kink it is the gap between the two slopes.
    double kink = Math.abs(4 * (halfUp[last] + halfDown[last]) - (up[last] + down[last])) / h;
    return new Derivative(slopes[last], truncation + kink / 2, Arrays.copyOf(slopes, last));
  }

  private static Derivative oneSided(DoubleFunction<double[]> rise, double h) {
    double[] whole = rise.apply(h);
    double[] half = rise.apply(h / 2);
    double[] quarter = rise.apply(h / 4);
    double[] slopes = new double[whole.length];
    Arrays.setAll(slopes, i -> (whole[i] - 12 * half[i] + 32 * quarter[i]) / (3 * h));
    int last = slopes.length - 1;
    double lower = (8 * quarter[last] - 2 * half[last]) / h;
    return new Derivative(
        slopes[last], Math.abs(slopes[last] - lower), Arrays.copyOf(slopes, last));
  }

  /** The differences from the base course, and last that of the measure. */
  private static double[] rise(Response.Course course, Response.Course base) {
    double[] rise = new double[base.values().length + 1];
    for (int i = 0; i < base.values().length; i++) {
      rise[i] = course.values()[i] - base.values()[i];
    }
    rise[rise.length - 1] = course.measured() - base.measured();
    return rise;
  }
}
