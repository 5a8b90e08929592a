package org.forager.analysis.fit;

import java.util.Comparator;
import java.util.List;
import org.forager.analysis.display.Progress;
import org.forager.core.analysis.Context;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The estimates and how sure they are.
 *
 * @param quantile Student's t for the level of confidence, or the normal quantile if the variance
 *     is known; NaN if no data are left over
 * @param rise the growth in the sum of squares at which an interval ends
 * @param sides each unknown's profile downwards and then upwards; empty if there are none
 */
record ConfidenceIntervals(
    BestFit optimum,
    FisherInformation information,
    double quantile,
    double rise,
    List<LikelihoodProfile.Side> sides) {
  private static final int MOST_RESTARTS = 3;

  /** Differences below this share of the rise are within the accuracy of a profile. */
  private static final double FLAT = 1e-3;

  /** However exact the data, their variance is taken as this many times the solver's noise... */
  private static final double NOISE_FOLD = 100;

  /** ...and above 0. */
  private static final double LEAST_VARIANCE = 1e-200;

  /** A profile that comes upon a better fit than the optimum starts the work anew from there. */
  static ConfidenceIntervals from(
      FitObjective objective, BestFit first, double level, boolean profiles, Context context) {
    BestFit optimum = first;
    for (int restarts = 0; ; restarts++) {
      double left = Math.pow(0.1, restarts);
      ConfidenceIntervals found =
          at(objective, optimum, level, profiles, Progress.share(context, 1 - left, 0.9 * left, 1));
      FitPoint best =
          found.sides.stream()
              .flatMap(side -> side.points().stream())
              .min(Comparator.comparingDouble(FitPoint::cost))
              .orElse(optimum.fit());
      if (!(best.cost() < optimum.cost() - FLAT * found.rise)) {
        return found;
      }
      if (restarts == MOST_RESTARTS) {
        return new ConfidenceIntervals(
            optimum.unsettled(), found.information, found.quantile, found.rise, found.sides);
      }
      optimum = BestFit.near(objective, optimum.unknowns(), best.values());
    }
  }

  private static ConfidenceIntervals at(
      FitObjective objective, BestFit optimum, double level, boolean profiles, Context context) {
    FisherInformation information =
        new FisherInformation(objective, optimum, Progress.share(context, 0, 1, 20));
    if (Double.isNaN(information.variance())) {
      return new ConfidenceIntervals(optimum, information, Double.NaN, Double.NaN, List.of());
    }
    double quantile =
        (objective.error().isDeviance()
                ? new NormalDistribution()
                : new TDistribution(information.freedom()))
            .inverseCumulativeProbability((1 + level) / 2);
    // Data without noise still leave as much doubt as the solver's error does.
    double rise =
        quantile
            * quantile
            * Math.max(
                information.variance(), Math.max(NOISE_FOLD * optimum.noise(), LEAST_VARIANCE));
    List<LikelihoodProfile.Side> sides =
        !profiles
            ? List.of()
            : Progress.share(context, 1, 19, 20)
                .map(
                    2 * optimum.unknowns().size(),
                    k ->
                        new LikelihoodProfile(objective, optimum, k / 2, rise)
                            .walk(
                                k % 2 == 0 ? -1 : 1,
                                information.error(k / 2)
                                    * Math.sqrt(rise / information.variance())));
    return new ConfidenceIntervals(optimum, information, quantile, rise, sides);
  }

  List<EstimatedValue> unknowns() {
    return optimum.unknowns();
  }

  double value(int unknown) {
    return optimum.values()[unknown];
  }

  /** The lower (-1) or upper (1) end of an interval; not finite if it has none. */
  double limit(int unknown, int side) {
    if (!sides.isEmpty()) {
      return side(unknown, side).limit();
    }
    EstimatedValue own = unknowns().get(unknown);
    return Math.clamp(
        value(unknown) + side * quantile * information.error(unknown), own.low(), own.high());
  }

  LikelihoodProfile.Side side(int unknown, int side) {
    return sides.get(2 * unknown + (side < 0 ? 0 : 1));
  }

  /**
   * Whether the data limit an unknown on at least one side, other than through the ranges of the
   * rest.
   */
  boolean identified(int unknown) {
    return information.isFixed(unknown)
        && (sides.isEmpty()
            || side(unknown, -1).end() != LikelihoodProfile.End.OPEN
            || side(unknown, 1).end() != LikelihoodProfile.End.OPEN);
  }

  /**
   * The side, -1 or 1, towards which the fit never gets worse although the other side has a limit;
   * 0 if there is none. The estimate is then merely where the search stopped.
   */
  int runaway(int unknown) {
    for (int side = -1; side <= 1 && !sides.isEmpty(); side += 2) {
      LikelihoodProfile.Side own = side(unknown, side);
      if (own.end() == LikelihoodProfile.End.OPEN
          && (Double.isInfinite(own.limit())
              || information.isFixed(unknown)
              || !information.hasEffect(unknown))
          && !unknowns().get(unknown).onBound(value(unknown))
          && side(unknown, -side).end() == LikelihoodProfile.End.CROSSED
          && own.points().stream()
              .allMatch(point -> point.cost() <= optimum.cost() + FLAT * rise)) {
        return side;
      }
    }
    return 0;
  }
}
