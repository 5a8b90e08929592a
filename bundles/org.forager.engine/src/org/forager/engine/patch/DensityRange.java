package org.forager.engine.patch;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.model.Spread;
import org.forager.engine.numeric.PiecewisePolynomial;

/**
 * A range of densities through which undisturbed patches all move one way, or in which they rest.
 * Patches never overtake each other, so the share above a moving density changes only when a visit
 * cuts a patch from above it to below it. That share is thus the one at the start, times exp(-the
 * visits made while the moving density was above their thresholds). Places are ages on one orbit.
 */
final class DensityRange {
  /** A jump in the starting distribution is never fitted, so halving must stop. */
  private static final int MOST_HALVINGS = 30;

  /** A bound on the work for a starting distribution that is rough everywhere. */
  private static final int MOST_PANELS = 2000;

  /** The relative error in food that a panel of the starting distribution may cause. */
  private static final double FIT_ERROR = 1e-9;

  /** A panel is tested this near its ends, where a jump would hide from its nodes. */
  private static final double NEAR_END = 1e-4;

  /** The visits of each kind up to a time. */
  interface Visits {
    /**
     * Their number for each patch, from the start of the distribution to {@code ago} before now.
     */
    double upTo(int visit, double ago);

    /** The same up to now. */
    double total(int visit);

    /** The time since the start of the distribution. */
    double elapsed();
  }

  final RegrowthCurve orbit;
  final boolean moves;

  /** The place of each threshold, infinite if it is outside the lane. */
  final double[] marks;

  /** The share above each place at the start; beyond {@code reach} it stays as it is there. */
  final PiecewisePolynomial initial = new PiecewisePolynomial(1);

  private final int[] visitLevels;
  private final double upstream;
  private final double reach;

  /** {@code upstream} is the share above the densities that flow into the lane. */
  DensityRange(
      RegrowthCurve orbit, boolean moves, Renewal renewal, Spread spread, double upstream) {
    this.orbit = orbit;
    this.moves = moves;
    this.upstream = upstream;
    visitLevels = renewal.visitLevels;
    marks = Arrays.stream(renewal.thresholds).map(orbit::ageAt).toArray();
    double last = orbit.ageAt(orbit.direction > 0 ? spread.highest() : spread.lowest());
    reach = Math.clamp(last, 0, orbit.age());
    double[] edges =
        DoubleStream.concat(
                Arrays.stream(spread.corners()).map(orbit::ageAt),
                DoubleStream.concat(DoubleStream.of(0, reach), coarseEdges()))
            .filter(place -> place >= 0 && place <= reach)
            .sorted()
            .distinct()
            .toArray();
    double scale =
        Math.max(Math.min(spread.highest(), 1e3 * spread.lowest()), 1e-3 * spread.highest());
    for (int i = 1; i < edges.length; i++) {
      sample(spread.above(), edges[i - 1], edges[i], Math.min(scale, typical(renewal, scale)), 0);
    }
    double[] beyond = new double[PiecewisePolynomial.NODES];
    Arrays.fill(beyond, orbit.direction > 0 ? 0 : 1);
    initial.add(reach, 2 * reach + 1, beyond);
  }

  private static double typical(Renewal renewal, double otherwise) {
    int count = renewal.thresholds.length;
    return count > 0 && renewal.thresholds[count - 1] > 0
        ? renewal.thresholds[count - 1]
        : otherwise;
  }

  /** Places between which the orbit's speed is smooth and changes by no great factor. */
  DoubleStream coarseEdges() {
    return IntStream.range(1, (orbit.path.count() + 11) / 12)
        .mapToDouble(i -> orbit.path.start(12 * i));
  }

  private void sample(DoubleUnaryOperator above, double from, double to, double scale, int depth) {
    double[] samples = new double[PiecewisePolynomial.NODES];
    Arrays.setAll(
        samples, j -> above.applyAsDouble(orbit.density(PiecewisePolynomial.node(j, from, to))));
    int panel = initial.count();
    initial.add(from, to, samples);
    double error = 0;
    for (double share : new double[] {NEAR_END, 0.5, 1 - NEAR_END}) {
      double place = from + share * (to - from);
      error =
          Math.max(
              error,
              Math.abs(initial.value(panel, 0, place) - above.applyAsDouble(orbit.density(place))));
    }
    double width = Math.abs(orbit.density(to) - orbit.density(from));
    if (depth < MOST_HALVINGS
        && panel < MOST_PANELS
        && error * Math.min(width, 1e6 * scale)
            > FIT_ERROR * Math.min(scale, orbit.density(from) + width)) {
      initial.truncate(panel);
      sample(above, from, (from + to) / 2, scale, depth + 1);
      sample(above, (from + to) / 2, to, scale, depth + 1);
    }
  }

  double lowest() {
    return Math.min(orbit.start, orbit.end());
  }

  double highest() {
    return Math.max(orbit.start, orbit.end());
  }

  /** How far the patches have moved along the lane. */
  double shift(Visits visits) {
    return moves ? visits.elapsed() : 0;
  }

  /** The place of the highest patch in a lane that rises. */
  double front(Visits visits) {
    return Math.min(orbit.age(), reach + shift(visits));
  }

  /** The share of patches above a place. */
  double above(double place, Visits visits) {
    double origin = place - shift(visits);
    double share = origin < 0 ? upstream : initial.value(initial.find(origin), 0, origin);
    if (share == 0) {
      return 0;
    }
    double exposure = 0;
    for (int k = 0; k < visitLevels.length; k++) {
      double since = place - marks[visitLevels[k]];
      if (orbit.direction < 0) {
        exposure += since <= 0 ? visits.total(k) : visits.upTo(k, since);
      } else if (since > 0) {
        exposure += visits.total(k) - (moves ? visits.upTo(k, since) : 0);
      }
    }
    return share * Math.exp(-exposure);
  }
}
