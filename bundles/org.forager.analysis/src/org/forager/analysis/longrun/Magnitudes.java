package org.forager.analysis.longrun;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Vectors;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;

/**
 * The order of magnitude of each coordinate, to which tolerances are relative. It is the starting
 * value, unless that is 0 or next to it. Such a start may mean "rare" or a very large unit, and the
 * rates tell which. They also tell a lone founder from the multitude that it will become.
 */
final class Magnitudes {
  private static final double RARE = 1e-12;
  private static final int MOST_VARIABLES = 200;

  /** Powers of ten: as good as 0, the least that needs no magnitude of its own, and plenty. */
  private static final int NOTHING = -60;

  private static final int ORDINARY = -7;
  private static final int PLENTY = 12;

  /** How many decades above its start a coordinate is tried. */
  private static final int FURTHEST = 24;

  /** What tells only beyond this many is raised; searches reach four decades further than that. */
  private static final int NEAREST = 9;

  private final Rates rates;
  private final double time;
  private final double[] state;

  private Magnitudes(Model model, double time) {
    this.rates = model.rates();
    this.time = time;
    this.state = model.start().clone();
    // Off any equilibrium, where rates that cancel would be all rounding.
    for (int i = 0; i < state.length; i++) {
      state[i] *= 0.7 + 0.1 * Vectors.jitter(i);
    }
  }

  static double[] of(Model model, double time) {
    List<Coordinate> coordinates = model.coordinates();
    double[] start = model.start();
    double[] typical = fromStarts(coordinates, start);
    int[] unknown =
        IntStream.range(0, start.length)
            .filter(i -> coordinates.get(i).role() != Role.LEVEL && Math.abs(start[i]) <= RARE)
            .toArray();
    if (start.length > MOST_VARIABLES || !model.system().all(Declaration.Patches.class).isEmpty()) {
      return typical;
    }
    Magnitudes probe = new Magnitudes(model, time);
    double[] usual = typical.clone();
    // The second round sees each variable beside the others at the sizes found for them.
    for (int round = 0; round < 2; round++) {
      for (int i : unknown) {
        double felt = probe.felt(i);
        if (!Double.isNaN(felt)) {
          typical[i] = Double.isFinite(felt) ? felt : usual[i];
          probe.state[i] = (0.7 + 0.1 * Vectors.jitter(i)) * typical[i];
        }
      }
    }
    for (int i = 0; i < start.length; i++) {
      if (coordinates.get(i).role() != Role.LEVEL) {
        typical[i] = probe.raised(i, typical[i]);
      }
    }
    return typical;
  }

  private static double[] fromStarts(List<Coordinate> coordinates, double[] start) {
    double[] typical = new double[start.length];
    double consumers =
        IntStream.range(0, start.length)
            .filter(i -> coordinates.get(i).role() == Role.CONSUMER && start[i] > RARE)
            .mapToDouble(i -> Math.log(start[i]))
            .average()
            .orElse(0);
    for (int i = 0; i < start.length; i++) {
      Role role = coordinates.get(i).role();
      if (role != Role.LEVEL && Math.abs(start[i]) > RARE) {
        typical[i] = Math.abs(start[i]);
      } else {
        typical[i] = role == Role.CONSUMER ? Math.exp(consumers) : 1;
      }
    }
    return typical;
  }

  /**
   * The size by which a coordinate has changed by half every rate that it ever does. Infinite if
   * that is an ordinary size, and NaN if there is no such rate.
   */
  private double felt(int i) {
    double[] without = responses(i, NOTHING);
    double[] almost = responses(i, NOTHING + 1);
    double[] small = responses(i, ORDINARY);
    double[] large = responses(i, PLENTY);
    int[] affected =
        IntStream.range(0, without.length)
            .filter(k -> without[k] != 0 && Double.isFinite(without[k]))
            .filter(k -> !differs(without[k], almost[k]))
            .filter(k -> differs(without[k], small[k]) || differs(without[k], large[k]))
            .toArray();
    if (affected.length == 0) {
      return Double.NaN;
    }
    double size = Double.POSITIVE_INFINITY;
    for (int power = ORDINARY; power > NOTHING; power--) {
      double[] here = responses(i, power);
      if (!IntStream.of(affected).allMatch(k -> differs(without[k], here[k]))) {
        break;
      }
      size = Math.pow(10, power);
    }
    return size;
  }

  /** The size at which a coordinate first tells on a rate, if searches would not reach that far. */
  private double raised(int i, double typical) {
    int own = (int) Math.round(Math.log10(typical));
    double[] here = responses(i, own);
    double[] next = responses(i, own + 1);
    double[] further = responses(i, own + 2);
    // Any bend near the start, away from a pure power, shows that the start is of the right size.
    for (int k = 0; k < here.length; k++) {
      double square = next[k] * next[k];
      if (!(Math.abs(here[k] * further[k] - square) <= 1e-6 * square)) {
        return typical;
      }
    }
    int[] steady =
        IntStream.range(0, here.length)
            .filter(k -> here[k] != 0 && !differs(here[k], next[k]))
            .toArray();
    IntPredicate tells =
        power -> {
          double[] there = responses(i, power);
          return IntStream.of(steady).anyMatch(k -> differs(here[k], there[k]));
        };
    if (tells.test(own + NEAREST) || !tells.test(own + FURTHEST)) {
      return typical;
    }
    return Math.pow(
        10,
        IntStream.rangeClosed(own + NEAREST, own + FURTHEST)
            .filter(tells)
            .findFirst()
            .orElseThrow());
  }

  private static boolean differs(double reference, double value) {
    return !(Math.abs(value - reference) <= 0.5 * Math.abs(reference));
  }

  /** All rates with one coordinate at a power of ten, and last its own rate per capita. */
  private double[] responses(int i, int power) {
    double[] there = state.clone();
    there[i] = Math.pow(10, power);
    double[] change = new double[there.length];
    rates.change(time, there, change);
    double[] responses = Arrays.copyOf(change, change.length + 1);
    responses[change.length] = change[i] / there[i];
    return responses;
  }
}
