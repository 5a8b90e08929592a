package org.forager.analysis.fit;

import java.util.Comparator;
import java.util.List;
import org.forager.analysis.display.Progress;
import org.forager.analysis.fit.Descent.Fit;
import org.forager.core.analysis.Context;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The estimates and how sure they are.
 *
 * @param quantile Student's t for the level of confidence; NaN if no data are left over
 * @param rise the growth in the sum of squares at which an interval ends
 * @param sides each unknown's profile downwards and then upwards; empty if there are none
 */
record Inference(
    Optimum optimum,
    Information information,
    double quantile,
    double rise,
    List<Profile.Side> sides) {
  private static final int MOST_RESTARTS = 3;

  /** A profile that comes upon a better fit than the optimum starts the work anew from there. */
  static Inference from(
      Misfit misfit, Optimum first, double level, boolean profiles, Context context) {
    Optimum optimum = first;
    for (int restarts = 0; ; restarts++) {
      double left = Math.pow(0.1, restarts);
      Inference found =
          at(misfit, optimum, level, profiles, Progress.share(context, 1 - left, 0.9 * left, 1));
      Fit best =
          found.sides.stream()
              .flatMap(side -> side.points().stream())
              .min(Comparator.comparingDouble(Fit::cost))
              .orElse(optimum.fit());
      if (!(best.cost() < optimum.cost() - 1e-3 * found.rise)) {
        return found;
      }
      if (restarts == MOST_RESTARTS) {
        Optimum unsettled =
            new Optimum(optimum.unknowns(), new Fit(optimum.values(), optimum.cost(), false));
        return new Inference(unsettled, found.information, found.quantile, found.rise, found.sides);
      }
      optimum = Optimum.near(misfit, optimum.unknowns(), best.values());
    }
  }

  private static Inference at(
      Misfit misfit, Optimum optimum, double level, boolean profiles, Context context) {
    Information information = new Information(misfit, optimum, Progress.share(context, 0, 1, 20));
    if (information.freedom() < 1) {
      return new Inference(optimum, information, Double.NaN, Double.NaN, List.of());
    }
    double quantile =
        new TDistribution(information.freedom()).inverseCumulativeProbability((1 + level) / 2);
    // Data without noise still leave as much doubt as the solver's error does.
    double rise =
        quantile
            * quantile
            * Math.max(information.variance(), Math.max(100 * optimum.noise(misfit), 1e-200));
    List<Profile.Side> sides =
        !profiles
            ? List.of()
            : Progress.share(context, 1, 19, 20)
                .map(
                    2 * optimum.unknowns().size(),
                    k ->
                        new Profile(misfit, optimum, k / 2, rise)
                            .walk(
                                k % 2 == 0 ? -1 : 1,
                                information.error(k / 2)
                                    * Math.sqrt(rise / information.variance())));
    return new Inference(optimum, information, quantile, rise, sides);
  }

  List<Unknown> unknowns() {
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
    Unknown own = unknowns().get(unknown);
    return Math.clamp(
        value(unknown) + side * quantile * information.error(unknown), own.low(), own.high());
  }

  Profile.Side side(int unknown, int side) {
    return sides.get(2 * unknown + (side < 0 ? 0 : 1));
  }

  /**
   * Whether the data limit an unknown on at least one side, other than through the ranges of the
   * rest.
   */
  boolean identified(int unknown) {
    return information.isFixed(unknown)
        && (sides.isEmpty()
            || side(unknown, -1).end() != Profile.End.OPEN
            || side(unknown, 1).end() != Profile.End.OPEN);
  }
}
