package org.forager.engine.patch;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;
import org.forager.engine.numeric.PiecewisePolynomial;
import org.forager.solvers.Solvers;

/**
 * How far the density of an undisturbed patch has moved at each age, up or down. It is solved to
 * twelve digits and kept, so that work on patches needs only quadrature over age. Immutable.
 */
final class RegrowthCurve {
  /** Ends the search for a scale where the renewal has none, as with a power of the density. */
  private static final double LEAST_SCALE = 1e-30;

  /** Every run reads this curve, so it is solved about as tightly as rounding allows. */
  private static final double RTOL = 5e-13;

  /** The curve ends where what is left to go is about this share of the way. */
  private static final double ARRIVED = 1e-10;

  /** A zero of the renewal within this share of the way is taken as the curve's end. */
  private static final double AT_ZERO = 1e-9;

  /** Enough for bisection alone to reach the last digit. */
  private static final int MOST_ROUNDS = 60;

  /** Two units in the last place. */
  private static final double ROUNDING = 4e-16;

  /** Past this density, growth is taken to have no bound. */
  private static final double BOUNDLESS = 1e40;

  private static final int MOST_STEPS = 20_000;

  /** How an orbit ends. */
  enum Fate {
    /** At the density where it was asked to stop. */
    ARRIVES,
    SETTLES,
    UNBOUNDED,
    /** Where the renewal is NaN, or too rough to follow. */
    UNDEFINED
  }

  final double start;

  /** 1 for growth and -1 for decline. */
  final int direction;

  /** The distance from the start, by age. */
  final PiecewisePolynomial path = new PiecewisePolynomial(1);

  private Fate fate = Fate.SETTLES;
  private double age;
  private double distance;
  private double end;
  private double lastSpeed;
  private double finalSlope;

  private RegrowthCurve(double start, int direction) {
    this.start = start;
    this.direction = direction;
    end = start;
  }

  /** Follows a patch until it settles, grows to {@code ceiling} or declines to 0. */
  static RegrowthCurve from(DoubleUnaryOperator renewal, double start, double ceiling) {
    double rate = renewal.applyAsDouble(start);
    RegrowthCurve orbit = new RegrowthCurve(start, rate < 0 ? -1 : 1);
    if (!Double.isFinite(rate)) {
      orbit.fate = Fate.UNDEFINED;
    } else if (rate < 0 && start <= 0) {
      orbit.fate = Fate.ARRIVES;
    } else if (rate != 0) {
      orbit.follow(renewal, rate < 0 ? 0 : ceiling);
    }
    return orbit;
  }

  /** Not an orbit but a ruler, for densities at which patches rest: age is then distance. */
  static RegrowthCurve ruler(double from, double to) {
    RegrowthCurve orbit = new RegrowthCurve(from, 1);
    double[] samples = new double[PiecewisePolynomial.NODES];
    Arrays.setAll(samples, j -> PiecewisePolynomial.node(j, 0, to - from));
    orbit.path.add(0, to - from, samples);
    orbit.age = to - from;
    orbit.distance = to - from;
    orbit.end = to;
    return orbit;
  }

  private void follow(DoubleUnaryOperator renewal, double stop) {
    double room = Math.abs(stop - start);
    double scale = start > 0 ? start : Math.min(1, room);
    DoubleUnaryOperator speed =
        moved -> {
          double rate = direction * renewal.applyAsDouble(start + direction * moved);
          return Double.isNaN(rate) ? 0 : rate;
        };
    lastSpeed = speed.applyAsDouble(0);
    // A start at 0 says nothing of the units.
    while (start == 0
        && scale > LEAST_SCALE
        && Math.abs(speed.applyAsDouble(scale) / lastSpeed - 1) > 2) {
      scale /= 2;
    }
    Stepper stepper =
        Solvers.explicit().stepper(autonomous(speed), Tolerance.uniform(1, RTOL, 1e-15 * scale));
    double fastest = lastSpeed;
    stepper.start(0, new double[1], 0.02 * Math.min(scale, room) / lastSpeed);
    while (lastSpeed > 0 && (age == 0 || lastSpeed * age > ARRIVED * distance)) {
      // A long step could pass over a narrow dip in the renewal.
      double reach = distance > 1e3 * scale ? 3 * distance : 0.2 * (scale + distance);
      Stepper.Status status = stepper.step(Math.min(age + reach / lastSpeed, 1e300));
      if (status != Stepper.Status.DONE || path.count() == MOST_STEPS || distance > BOUNDLESS) {
        fate = direction > 0 && distance > 1e4 * scale ? Fate.UNBOUNDED : Fate.UNDEFINED;
        end = start + direction * distance;
        finalSlope =
            status == Stepper.Status.DONE ? slope(renewal, 1e-6 * end) : Double.POSITIVE_INFINITY;
        return;
      }
      keep(stepper);
      lastSpeed = speed.applyAsDouble(distance);
      fastest = Math.max(fastest, lastSpeed);
      if (distance >= room) {
        age = solve(path.count() - 1, room);
        distance = room;
        end = stop;
        fate = direction < 0 && renewal.applyAsDouble(0) >= 0 ? Fate.SETTLES : Fate.ARRIVES;
        return;
      }
    }
    settle(renewal);
    // A rate such as sqrt(1 - x) may be undefined beyond its zero, but nowhere else.
    if (Double.isNaN(renewal.applyAsDouble(start + direction * distance))
        && speed.applyAsDouble(distance * (1 - ARRIVED)) > 0.05 * fastest) {
      fate = Fate.UNDEFINED;
    }
  }

  private static Ode autonomous(DoubleUnaryOperator speed) {
    return new Ode() {
      @Override
      public int size() {
        return 1;
      }

      @Override
      public void rates(double t, double[] y, double[] result) {
        result[0] = speed.applyAsDouble(y[0]);
      }
    };
  }

  private void keep(Stepper stepper) {
    double[] samples = new double[PiecewisePolynomial.NODES];
    double[] value = new double[1];
    for (int j = 0; j < samples.length; j++) {
      stepper.interpolate(PiecewisePolynomial.node(j, age, stepper.time()), value);
      samples[j] = value[0];
    }
    path.add(age, stepper.time(), samples);
    age = stepper.time();
    distance = stepper.state()[0];
  }

  /** Finds the zero that the orbit has all but reached, exactly if it is a round number. */
  private void settle(DoubleUnaryOperator renewal) {
    end = Math.max(0, start + direction * distance);
    finalSlope = Math.min(0, slope(renewal, 1e-5 * direction * distance));
    double rest = lastSpeed / -finalSlope;
    double round =
        end < AT_ZERO * distance ? 0 : new BigDecimal(end).round(new MathContext(9)).doubleValue();
    if (renewal.applyAsDouble(round) == 0) {
      end = round;
    } else if (Math.abs(rest) < AT_ZERO * distance) {
      end += direction * rest;
    }
  }

  /** The derivative of the renewal at the end, from the side that the orbit came by. */
  private double slope(DoubleUnaryOperator renewal, double step) {
    double near = renewal.applyAsDouble(end - step);
    double middle = renewal.applyAsDouble(end - 2 * step);
    double far = renewal.applyAsDouble(end - 3 * step);
    return (2.5 * (near - middle) - 1.5 * (middle - far)) / step;
  }

  Fate fate() {
    return fate;
  }

  /** The age up to which it was followed. */
  double age() {
    return age;
  }

  /** How far it had moved by then. */
  double distance() {
    return distance;
  }

  double lastSpeed() {
    return lastSpeed;
  }

  /** The density at which it arrives or settles, or was given up. */
  double end() {
    return end;
  }

  /** The rate at which the speed grows with age in the end; below 0 where the orbit settles. */
  double finalSlope() {
    return finalSlope;
  }

  double density(double at) {
    return at >= age ? end : start + direction * path.value(path.find(at), 0, at);
  }

  /**
   * The age at a density: minus infinity if that is behind the start, infinity if beyond the end.
   */
  double ageAt(double density) {
    double moved = direction * (density - start);
    if (moved <= 0 || moved >= distance) {
      return moved == 0 ? 0 : moved * Double.POSITIVE_INFINITY;
    }
    int low = 0;
    int high = path.count();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (path.value(middle, 0, path.start(middle)) <= moved) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return solve(low, moved);
  }

  double panelEnd(int panel) {
    return panel + 1 < path.count() ? path.start(panel + 1) : age;
  }

  /** Newton's method, kept within the panel by bisection. */
  private double solve(int panel, double moved) {
    double low = path.start(panel);
    double high = panelEnd(panel);
    double at = (low + high) / 2;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double excess = path.value(panel, 0, at) - moved;
      if (Math.abs(excess) <= ROUNDING * moved) {
        break;
      }
      low = excess < 0 ? at : low;
      high = excess < 0 ? high : at;
      double next = at - excess / path.slope(panel, 0, at);
      at = next > low && next < high ? next : (low + high) / 2;
    }
    return at;
  }
}
