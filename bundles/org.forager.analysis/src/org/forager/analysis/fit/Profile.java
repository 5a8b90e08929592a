package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import org.forager.analysis.fit.Descent.Fit;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * One side of an unknown's profile: the best fit at each of its values, out to the interval's end.
 */
final class Profile {
  private static final int MOST_STEPS = 60;

  /** An interval is open if it reaches this many times the estimate, or as small a part of it. */
  private static final double REACH = Math.log(1e5);

  /** Why the profile ends. */
  enum End {
    /** The fit has become significantly worse. */
    CROSSED,
    /** The data set no limit before the bound, which may be infinite. */
    OPEN,
    /** The model cannot be solved further out. */
    LOST
  }

  /** What was found; {@code limit} is NaN if the profile was lost. */
  record Side(List<Fit> points, End end, double limit) {}

  private final Misfit misfit;
  private final Optimum optimum;
  private final int index;
  private final Unknown unknown;
  private final double rise;
  private final List<Fit> points = new ArrayList<>();

  /** {@code rise} is how much the sum of squares has grown at the end of the interval. */
  Profile(Misfit misfit, Optimum optimum, int index, double rise) {
    this.misfit = misfit;
    this.optimum = optimum;
    this.index = index;
    this.unknown = optimum.unknowns().get(index);
    this.rise = rise;
  }

  /**
   * Walks down (-1) or up (1) from the estimate.
   *
   * @param halfWidth a first idea of the distance to the end, or NaN
   */
  Side walk(int side, double halfWidth) {
    double bound = side < 0 ? unknown.low() : unknown.high();
    double centre = at(optimum.fit());
    double room = Math.abs(unknown.scaled(bound) - centre);
    double reach = bound == 0 || Double.isInfinite(bound) ? Math.min(room, REACH) : room;
    double step =
        Double.isNaN(halfWidth)
            ? 0.3
            : Math.clamp(halfWidth / unknown.stretch(optimum.values()[index]) / 3.5, 1e-9, 0.3);
    double shortest = step / 200;
    Fit before = optimum.fit();
    Fit last = before;
    double gone = 0;
    for (int k = 0; k < MOST_STEPS && gone < reach; k++) {
      double further = Math.min(gone + step, reach);
      Fit next =
          fit(further == room ? unknown.scaled(bound) : centre + side * further, before, last);
      double gain = height(next) - height(last);
      // A leap may be the other unknowns' failure to follow, and not the data's verdict.
      if (gain > 0.7 && step > shortest) {
        step = (further - gone) / 3;
        continue;
      }
      if (Double.isInfinite(next.cost())) {
        break;
      }
      points.add(next);
      if (height(next) >= 1) {
        return new Side(points, End.CROSSED, crossing(last, next));
      }
      step = Math.min(2, (further - gone) * Math.clamp(0.3 / Math.max(gain, 1e-9), 0.5, 2));
      before = last;
      last = next;
      gone = further;
    }
    return gone < reach
        ? new Side(points, End.LOST, Double.NaN)
        : new Side(points, End.OPEN, bound);
  }

  private double crossing(Fit inside, Fit outside) {
    double from = at(inside);
    double width = at(outside) - from;
    try {
      double share =
          new BrentSolver(1e-9, 1e-5, 1e-5)
              .solve(
                  40,
                  x -> {
                    Fit fit =
                        x == 0 ? inside : x == 1 ? outside : fit(from + x * width, outside, inside);
                    return Math.min(height(fit), 10) - 1;
                  },
                  0,
                  1,
                  (1 - height(inside)) / (height(outside) - height(inside)) * (1 - 1e-9));
      return unknown.value(from + share * width);
    } catch (MathRuntimeException e) {
      // The profile jumps here, and the outer point is the cautious answer.
      return outside.values()[index];
    }
  }

  /** The best fit at a coordinate, sought from the line through two known ones. */
  private Fit fit(double scaled, Fit other, Fit near) {
    double[] still = near.values().clone();
    double[] ahead = still.clone();
    double along = at(near) == at(other) ? 0 : (scaled - at(near)) / (at(near) - at(other));
    for (int i = 0; i < ahead.length; i++) {
      Unknown each = optimum.unknowns().get(i);
      double here = each.scaled(still[i]);
      double move = Math.clamp(along * (here - each.scaled(other.values()[i])), -5, 5);
      ahead[i] = each.value(Math.clamp(here + move, each.least(), each.most()));
    }
    still[index] = unknown.value(scaled);
    ahead[index] = still[index];
    double[] start = along == 0 || misfit.cost(ahead) > misfit.cost(still) ? still : ahead;
    return Descent.from(misfit, optimum.unknowns(), start, index, Descent.Care.PROFILE);
  }

  private double at(Fit fit) {
    return unknown.scaled(fit.values()[index]);
  }

  /** 0 at the estimate and 1 at the end of the interval; for a linear model, a straight line. */
  private double height(Fit fit) {
    return Math.sqrt(Math.max(0, fit.cost() - optimum.cost()) / rise);
  }
}
