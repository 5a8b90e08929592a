package org.forager.engine.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Spread;
import org.forager.solvers.Bisection;

/**
 * Divides the densities that patches have or can get into {@link DensityRange}s, from the lowest
 * up.
 */
final class DensityRanges {
  /** How far a range starts from a zero of the renewal, relative to the density. */
  private static final double CLEARANCE = 1e-8;

  /** A share of patches this small may lie where the renewal is undefined. */
  private static final double NO_PATCHES = 1e-9;

  private static final int MOST = 200;

  private final Renewal renewal;
  private final Spread spread;
  private final List<DensityRange> ranges = new ArrayList<>();
  private final double lowest;
  private final double highest;
  private final double smallest;

  private DensityRanges(Renewal renewal, Spread spread) {
    this.renewal = renewal;
    this.spread = spread;
    double[] seeds =
        DoubleStream.concat(
                Arrays.stream(renewal.thresholds),
                DoubleStream.of(spread.lowest(), spread.highest()))
            .sorted()
            .toArray();
    lowest = seeds[0];
    highest = seeds[seeds.length - 1];
    smallest = Arrays.stream(seeds).filter(seed -> seed > 0).findFirst().orElse(1);
  }

  static List<DensityRange> of(Renewal renewal, Spread spread) {
    DensityRanges cover = new DensityRanges(renewal, spread);
    cover.cover(cover.lowest, cover.highest);
    cover.ranges.sort(Comparator.comparingDouble(DensityRange::lowest));
    return cover.ranges;
  }

  /** No orbit leaves a zero of the renewal, so a lane starts this far from one. */
  private double gap(double density) {
    return CLEARANCE * (density > 0 ? density : smallest);
  }

  /** 2 where the renewal is undefined. */
  private int sign(double density) {
    double rate = renewal.applyAsDouble(density);
    return Double.isFinite(rate) ? (int) Math.signum(rate) : 2;
  }

  private void cover(double from, double to) {
    double density = from;
    for (int round = 0; density <= to; round++) {
      if (round > MOST || ranges.size() > MOST) {
        throw failure("changes its sign too often", density);
      }
      int sign = sign(density);
      double end;
      if (sign == 1) {
        RegrowthCurve orbit =
            add(density, density == lowest ? 1 : spread.above().applyAsDouble(density));
        end = orbit.fate() == RegrowthCurve.Fate.SETTLES ? orbit.end() : Math.max(to, orbit.end());
      } else {
        end = endOfSign(density, to, sign);
        if (sign == -1) {
          descend(density, end == highest ? end : Math.max(density, end - gap(end)));
        } else if (end > density + gap(density)) {
          rest(density, end, sign == 2);
        }
      }
      density = end + gap(end);
    }
  }

  private void descend(double bottom, double top) {
    RegrowthCurve orbit = add(top, top == highest ? 0 : spread.above().applyAsDouble(top));
    if (orbit.fate() == RegrowthCurve.Fate.SETTLES && orbit.end() > bottom + 2 * gap(bottom)) {
      cover(bottom, orbit.end() - gap(orbit.end()));
    }
  }

  private void rest(double from, double to, boolean undefined) {
    if (undefined && spread.above().applyAsDouble(from) > NO_PATCHES) {
      throw failure("is undefined", to);
    }
    ranges.add(new DensityRange(RegrowthCurve.ruler(from, to), false, renewal, spread, 1));
  }

  private RegrowthCurve add(double start, double upstream) {
    RegrowthCurve orbit = renewal.stretch(start, Double.POSITIVE_INFINITY).orbit;
    ranges.add(new DensityRange(orbit, true, renewal, spread, upstream));
    return orbit;
  }

  /** The last density up to {@code to} before the renewal's sign changes. */
  private double endOfSign(double from, double to, int sign) {
    double low = from;
    while (low < to) {
      double high =
          Math.min(
              to,
              low
                  + Math.max(
                      gap(low), Math.min((to - from) / 256, 0.05 * Math.max(low, smallest))));
      if (sign(high) != sign) {
        return new Bisection(low, high)
            .narrowed(density -> sign(density) == sign, (in, out) -> 0.01 * gap(in))
            .inside();
      }
      low = high;
    }
    return to;
  }

  private ForagerException failure(String what, double density) {
    return ForagerException.numerics(
        "patches-renewal",
        "The renewal of '"
            + renewal.plan.name()
            + "' "
            + what
            + " at densities that its patches have, such as "
            + Numbers.rounded(density, 6)
            + ".",
        renewal.plan.patchy.renewsPlace());
  }
}
