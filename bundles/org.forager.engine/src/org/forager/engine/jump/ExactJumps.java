package org.forager.engine.jump;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.random.Streams;

/**
 * Gillespie's direct method, which is exact. The next jump comes when the integral of the total
 * rate reaches an exponential draw. Looking at the run on the way uses no random numbers.
 */
public final class ExactJumps {
  /** How closely a parabola has to follow a total rate that varies with the time. */
  private static final double TOLERANCE = 1e-5;

  /** An error of this many jumps in a window is never seen, however it compares with the rate. */
  private static final double NEGLIGIBLE = 1e-10;

  /** Where the parabola is tested: the golden section, which no period divides. */
  private static final double PROBE = 0.3819660112501051;

  /** The first window. Each later one is at most twice the last, so no season is stepped over. */
  private static final double FIRST_WINDOW = 0x1p-20;

  private final HeadCount census;
  private final JumpNetwork network;
  private final JumpPicker picker;
  private double hazard;
  private double window = FIRST_WINDOW;
  private double time;

  /** The total rate where {@link #next} last looked; NaN if it varied on the way. */
  private double total;

  private boolean due;

  /** A {@code floors} entry is the density below which a {@link #burst} leaves the jump alone. */
  public ExactJumps(HeadCount census, double[] floors) {
    this.census = census;
    network = census.network;
    double[] counts = new double[floors.length];
    Arrays.setAll(counts, i -> Math.max(0, Math.ceil(floors[i] * network.scales[i])));
    picker = PickerGenerator.picker(network.count(), counts.length);
    picker.attach(census, counts);
    hazard = census.random.nextExponential();
  }

  /** Where the last {@link #burst} ended. */
  public double time() {
    return time;
  }

  /**
   * Makes up to {@code most} jumps before {@code limit}, at rates that do not vary with the time,
   * and returns how many. It ends after a jump at a floor, and before one at an undefined rate.
   */
  public int burst(double start, double limit, int most) {
    Kernel kernel = census.kernel;
    SplittableRandom random = census.random;
    JumpPicker own = picker;
    double[] x = census.x;
    double[] rates = census.rates;
    double t = start;
    double left = hazard;
    int made = 0;
    while (made < most) {
      kernel.run(t, x, rates);
      double sum = own.total(rates);
      double next = t + left / sum;
      if (!(next < limit && sum < Double.POSITIVE_INFINITY)) {
        break;
      }
      t = next;
      made++;
      double mark = uniform(random) * sum;
      left = -Math.log(uniform(random));
      if (!own.jump(rates, mark)) {
        census.undoOverdraft(own.last, rates[own.last]);
        break;
      }
    }
    time = t;
    hazard = left;
    return made;
  }

  /**
   * The time of the next jump, or an earlier time up to {@code bound} from which to look again.
   * {@link #reach} has to follow before the run goes on from there.
   */
  public double next(double t, double bound) {
    total = census.read(t);
    double wait = hazard / total;
    if (network.variesSmoothly() && bound - t > 16 * Math.ulp(t)) {
      return alongCurve(t, bound, Math.min(2 * wait, bound - t));
    }
    due = t + wait < bound;
    return due ? t + wait : bound;
  }

  /** Integrates the total rate by Simpson's rule, over a window in which a parabola fits it. */
  private double alongCurve(double t, double bound, double wanted) {
    double first = total;
    total = Double.NaN;
    for (double h = Math.max(Math.min(window, wanted), 4 * Math.ulp(t)); ; h /= 2) {
      double end = h >= bound - t ? bound : t + h;
      double middle = census.read(t + h / 2);
      double last = census.read(end);
      double slope = 4 * middle - 3 * first - last;
      double bend = 2 * (first - 2 * middle + last);
      double error = Math.abs(first + PROBE * (slope + PROBE * bend) - census.read(t + PROBE * h));
      if (error <= TOLERANCE * middle || error * h <= NEGLIGIBLE || h <= 16 * Math.ulp(t)) {
        window = h < wanted ? 2 * h : Math.max(window, h);
        double used = h * (first + slope / 2 + bend / 3);
        due = used > hazard;
        if (!due) {
          hazard -= used;
          return end;
        }
        return Math.min(end, t + h * share(first, slope, bend, hazard / h));
      }
    }
  }

  /** Where in 0..1 the integral of a parabola reaches an area, by Newton's method in a bracket. */
  private static double share(double first, double slope, double bend, double area) {
    double low = 0;
    double high = 1;
    double s = 0.5;
    for (int i = 0; i < 60; i++) {
      double excess = s * (first + s * (slope / 2 + s * bend / 3)) - area;
      if (Math.abs(excess) <= NEGLIGIBLE * area) {
        break;
      }
      low = excess < 0 ? s : low;
      high = excess < 0 ? high : s;
      double newton = s - excess / (first + s * (slope + s * bend));
      s = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return s;
  }

  /** Goes from one time to that which {@link #next} gave, and says whether it made a jump. */
  public boolean reach(double from, double to) {
    if (!due) {
      hazard = Double.isNaN(total) ? hazard : Math.max(0, hazard - total * (to - from));
      return false;
    }
    double sum = Double.isNaN(total) ? census.read(to) : total;
    if (sum > 0) {
      picker.jump(census.rates, uniform(census.random) * sum);
      census.undoOverdraft(picker.last, census.rates[picker.last]);
      census.publish(to);
    }
    hazard = -Math.log(uniform(census.random));
    return true;
  }

  /** Above 0 and below 1. Its logarithm is quicker here than a call for an exponential. */
  private static double uniform(SplittableRandom random) {
    return Streams.uniform(random.nextLong());
  }
}
