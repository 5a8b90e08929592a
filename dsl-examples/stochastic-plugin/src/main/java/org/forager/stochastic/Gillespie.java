package org.forager.stochastic;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.analysis.Context;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Rates;
import org.forager.core.system.Role;

/** One realisation by the direct method (Gillespie 1977, J. Phys. Chem. 81: 2340). */
final class Gillespie {
  private static final long MOST_JUMPS = 50_000_000;

  private final List<Jumps.Jump> jumps;
  private final List<Coordinate> coordinates;
  private final Rates rates;
  private final double size;
  private final long[] counts;
  private final double[] densities;
  private final double[] propensities;

  /** {@code size} is how many individuals make a density of 1. */
  Gillespie(Jumps jumps, long[] start, double size) {
    this.jumps = jumps.all();
    this.coordinates = jumps.model().coordinates();
    this.rates = jumps.model().rates();
    this.size = size;
    this.counts = start.clone();
    this.densities = Arrays.stream(start).mapToDouble(count -> count / size).toArray();
    this.propensities = new double[this.jumps.size()];
  }

  /** The densities at each of some rising times. */
  double[][] run(double[] times, SplittableRandom random, Context context) {
    double[][] path = new double[times.length][];
    double t = 0;
    int row = 0;
    for (long made = 0; made < MOST_JUMPS; made++) {
      double total = updatePropensities(t);
      t += total == 0 ? Double.POSITIVE_INFINITY : random.nextExponential() / total;
      while (row < times.length && times[row] < t) {
        path[row++] = densities.clone();
      }
      if (row == times.length) {
        return path;
      }
      jump(choose(random.nextDouble() * total));
      if (made % 4096 == 0) {
        context.checkCancelled();
      }
    }
    throw ForagerException.numerics(
        "too-many-steps",
        "One run took "
            + MOST_JUMPS
            + " jumps by t = "
            + Numbers.rounded(t, 4)
            + ". Use a smaller size or a shorter time.",
        Place.NOWHERE);
  }

  /** A negative rate is the same flow backwards, and keeps its sign here. */
  private double updatePropensities(double t) {
    double total = 0;
    for (int i = 0; i < propensities.length; i++) {
      Jumps.Jump jump = jumps.get(i);
      double rate = size * rates.value(jump.rate(), t, densities);
      int source = rate < 0 ? jump.to() : jump.from();
      if (!Double.isFinite(rate)) {
        throw failure(
            "The rate of '" + jump.label() + "' is undefined", t, Math.max(jump.from(), jump.to()));
      }
      if (rate != 0
          && source != Jumps.OUTSIDE
          && counts[source] == 0
          && coordinates.get(source).role() != Role.STATE) {
        throw failure(
            "'" + jump.label() + "' would take " + coordinates.get(source).name() + " below 0",
            t,
            source);
      }
      propensities[i] = rate;
      total += Math.abs(rate);
    }
    return total;
  }

  private int choose(double draw) {
    int last = 0;
    double left = draw;
    for (int i = 0; i < propensities.length && left >= 0; i++) {
      if (propensities[i] != 0) {
        last = i;
        left -= Math.abs(propensities[i]);
      }
    }
    return last;
  }

  private void jump(int chosen) {
    int step = propensities[chosen] > 0 ? 1 : -1;
    add(jumps.get(chosen).from(), -step);
    add(jumps.get(chosen).to(), step);
  }

  private void add(int coordinate, int step) {
    if (coordinate != Jumps.OUTSIDE) {
      counts[coordinate] += step;
      densities[coordinate] = counts[coordinate] / size;
    }
  }

  private ForagerException failure(String what, double t, int coordinate) {
    return ForagerException.numerics(
        "stochastic-failed",
        what + " at t = " + Numbers.rounded(t, 4) + ".",
        coordinates.get(coordinate).place());
  }
}
