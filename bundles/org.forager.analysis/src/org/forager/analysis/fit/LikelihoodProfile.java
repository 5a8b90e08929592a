package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * One side of an unknown's profile: the best fit at each of its values, out to the interval's end.
 */
final class LikelihoodProfile {
  private static final int MOST_STEPS = 100;

  /** An interval is open if it reaches this factor beyond both the estimate and the guess. */
  private static final double REACH = Math.log(1e5);

  /** Steps on the unknown's scale: the usual first one, the longest, and the shortest first one. */
  private static final double FIRST_STEP = 0.3;

  private static final double LONGEST_STEP = 2;
  private static final double SHORTEST_STEP = 1e-9;

  /** Each step aims to climb this share of the way to the end, and is taken again above a leap. */
  private static final double CLIMB = 0.3;

  private static final double LEAP = 0.7;

  /** A leap that remains in a step this much shorter than the first is real. */
  private static final double SHORTENING = 200;

  /** The end is found to this share of its last step, in at most so many fits. */
  private static final double END_ACCURACY = 1e-5;

  private static final int MOST_FITS = 40;

  /** Heights are cut off here, so that a failed fit does not throw the root finder. */
  private static final double HIGHEST = 10;

  /** The other unknowns are carried along their line by at most this much. */
  private static final double LONGEST_CARRY = 5;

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
  record Side(List<FitPoint> points, End end, double limit) {}

  private final FitObjective objective;
  private final BestFit optimum;
  private final int index;
  private final EstimatedValue unknown;
  private final double rise;
  private final List<FitPoint> points = new ArrayList<>();

  /** {@code rise} is how much the sum of squares has grown at the end of the interval. */
  LikelihoodProfile(FitObjective objective, BestFit optimum, int index, double rise) {
    this.objective = objective;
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
    // An estimate that has run away says nothing of where its limit lies.
    double home = Math.max(0, side * (unknown.scaled(unknown.guess()) - centre));
    double reach = bound == 0 || Double.isInfinite(bound) ? Math.min(room, home + REACH) : room;
    double step =
        Double.isNaN(halfWidth)
            ? FIRST_STEP
            : Math.clamp(
                CLIMB * halfWidth / unknown.stretch(optimum.values()[index]),
                SHORTEST_STEP,
                FIRST_STEP);
    double shortest = step / SHORTENING;
    FitPoint before = optimum.fit();
    FitPoint last = before;
    double gone = 0;
    for (int k = 0; k < MOST_STEPS && gone < reach; k++) {
      double further = Math.min(gone + step, reach);
      FitPoint next =
          fit(further == room ? unknown.scaled(bound) : centre + side * further, before, last);
      double gain = height(next) - height(last);
      // A leap may be the other unknowns' failure to follow, and not the data's verdict.
      if (gain > LEAP && step > shortest) {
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
      step =
          Math.min(
              LONGEST_STEP,
              (further - gone) * Math.clamp(CLIMB / Math.max(gain, SHORTEST_STEP), 0.5, 2));
      before = last;
      last = next;
      gone = further;
    }
    return gone < reach
        ? new Side(points, End.LOST, Double.NaN)
        : new Side(points, End.OPEN, bound);
  }

  private double crossing(FitPoint inside, FitPoint outside) {
    double from = at(inside);
    double width = at(outside) - from;
    try {
      double share =
          new BrentSolver(SHORTEST_STEP, END_ACCURACY, END_ACCURACY)
              .solve(
                  MOST_FITS,
                  x -> {
                    FitPoint fit =
                        x == 0 ? inside : x == 1 ? outside : fit(from + x * width, outside, inside);
                    return Math.min(height(fit), HIGHEST) - 1;
                  },
                  0,
                  1,
                  (1 - height(inside)) / (height(outside) - height(inside)) * (1 - SHORTEST_STEP));
      return unknown.value(from + share * width);
    } catch (MathRuntimeException e) {
      // The profile jumps here, and the outer point is the cautious answer.
      return outside.values()[index];
    }
  }

  /** The best fit at a coordinate, sought from the line through two known ones. */
  private FitPoint fit(double scaled, FitPoint other, FitPoint near) {
    double[] still = near.values().clone();
    double[] ahead = still.clone();
    double along = at(near) == at(other) ? 0 : (scaled - at(near)) / (at(near) - at(other));
    for (int i = 0; i < ahead.length; i++) {
      EstimatedValue each = optimum.unknowns().get(i);
      double here = each.scaled(still[i]);
      double move =
          Math.clamp(
              along * (here - each.scaled(other.values()[i])), -LONGEST_CARRY, LONGEST_CARRY);
      ahead[i] = each.value(Math.clamp(here + move, each.least(), each.most()));
    }
    still[index] = unknown.value(scaled);
    ahead[index] = still[index];
    double[] start = along == 0 || objective.cost(ahead) > objective.cost(still) ? still : ahead;
    return LeastSquaresDescent.from(
        objective, optimum.unknowns(), start, index, LeastSquaresDescent.Precision.PROFILE);
  }

  private double at(FitPoint fit) {
    return unknown.scaled(fit.values()[index]);
  }

  /** 0 at the estimate and 1 at the end of the interval; for a linear model, a straight line. */
  private double height(FitPoint fit) {
    return Math.sqrt(Math.max(0, fit.cost() - optimum.cost()) / rise);
  }
}
