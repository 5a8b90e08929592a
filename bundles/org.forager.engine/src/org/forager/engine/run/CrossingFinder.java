package org.forager.engine.run;

import java.util.Arrays;
import org.forager.core.Place;

/**
 * Finds the first time within a step at which a watched value leaves its range: a gauge its mode, a
 * guarded coordinate the positive numbers, or a sliding share the range from 0 to 1. It looks
 * inside the step, more closely wherever a value could have left and come back.
 */
final class CrossingFinder {
  /** Beside time 0 digits never run out, so the search ends at this share of its interval. */
  private static final double FINEST = 1e-16;

  /** Enough for the occasional bisections alone to reach the last digit. */
  private static final int MOST_ROUNDS = 200;

  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int DEPTH = 20;

  /** The most pieces that one step is sampled in. */
  private static final int PIECES = 256;

  /** The closer looks that one step may take. */
  private static final int BUDGET = 400;

  private final ContinuousRun run;
  private final SwitchModes switchModes;
  private final SlidingMode sliding;
  private final StateTransform transform;
  private final int[] watched;
  private final double[] y;
  private final double[] x;
  private final double[] rates;

  /** How far each guarded coordinate moved in the last step. */
  private final double[] moved;

  /** The coordinates that come near enough to 0 in this step to be watched. */
  private final int[] near;

  private final double[] lowest;
  private final double[] highest;
  private final double[][] pool = new double[5 + 2 * (DEPTH + 1)][];
  private int nearCount;
  private int count;
  private int looks;

  /** A length of time over which the gauges have lately been smooth. */
  private double piece = Double.POSITIVE_INFINITY;

  private boolean rough;
  private int leaver = -1;

  CrossingFinder(
      ContinuousRun run,
      SwitchModes switchModes,
      TransformedOde dynamics,
      StateTransform transform) {
    this.run = run;
    this.switchModes = switchModes;
    this.transform = transform;
    sliding = dynamics.sliding();
    watched = switchModes.watched();
    y = new double[dynamics.size()];
    x = new double[run.x.length];
    rates = new double[run.size];
    moved = new double[run.size];
    near = new int[run.size];
    lowest = new double[2 * watched.length + run.size];
    highest = new double[lowest.length];
  }

  /** After a restart, nothing is known of where the guarded coordinates are heading. */
  void restart() {
    Arrays.fill(moved, Double.POSITIVE_INFINITY);
  }

  /** The line of the switch that was crossed last, or else of the model. */
  Place place() {
    return leaver >= 0 && leaver < watched.length
        ? switchModes.owner(watched[leaver]).place()
        : run.program.system().symbol().place();
  }

  /**
   * A time just past the first crossing in the last step, or infinity.
   *
   * @param fresh whether an event has just put a gauge near its edge, from where it may soon return
   */
  double first(double from, double[] before, double to, double[] after, boolean fresh) {
    nearCount = 0;
    for (int i = 0; transform.isGuarding() && i < moved.length; i++) {
      if (transform.isGuarded(i)) {
        double change = Math.abs(after[i] - before[i]);
        if (Math.min(before[i], after[i]) + transform.margin(i) < 2 * Math.max(change, moved[i])) {
          near[nearCount++] = i;
        }
        moved[i] = change;
      }
    }
    return nearCount + watched.length == 0 ? NONE : search(from, to, fresh);
  }

  private double search(double from, double to, boolean fresh) {
    setRanges();
    looks = 0;
    double found = NONE;
    double a = from;
    for (double share = 0x1p-28;
        fresh && watched.length > 0 && share < 1 && found == NONE;
        share *= 16) {
      double b = from + share * (to - from);
      found = scan(a, b);
      a = b;
    }
    // The steps know nothing of the gauges, so the pieces have a length control of their own.
    while (a < to && found == NONE) {
      double width = watched.length == 0 ? to - from : Math.max(piece, (to - from) / PIECES);
      double b = a + 1.5 * width >= to || a + width == a ? to : a + width;
      rough = false;
      found = scan(a, b);
      piece = rough ? (b - a) / 2 : Math.max(Math.min(piece, 2 * (to - from)), 2 * (b - a));
      a = b;
    }
    for (int k = 0; k < watched.length; k++) {
      IntervalSearch enclosure =
          switchModes.isPinned(watched[k]) ? null : switchModes.enclosure(watched[k]);
      double limit = Math.min(found, to);
      double exit = enclosure == null ? NONE : enclosure.firstExit(from, limit, this::leaves, 100);
      if (exit < limit && outside(sample(exit, 0)) >= 0) {
        found = exit;
        leaver = k;
      }
    }
    if (found == NONE && watched.length > 0) {
      sample(to, 0);
      switchModes.dropOffsets();
    }
    return found;
  }

  private void setRanges() {
    count = 0;
    double[] modes = run.evaluator.modes();
    for (int m : watched) {
      boolean pinned = switchModes.isPinned(m);
      lowest[count] = pinned ? Double.NEGATIVE_INFINITY : switchModes.owner(m).lowest(modes[m]);
      highest[count++] = pinned ? Double.POSITIVE_INFINITY : switchModes.owner(m).highest(modes[m]);
    }
    for (int k = 0; k < sliding.count(); k++) {
      lowest[count] = 0;
      highest[count++] = 1;
      for (CoincidentSwitch coincident : sliding.coincidentSwitches(k)) {
        int at = Arrays.binarySearch(watched, coincident.mode());
        lowest[at] = coincident.edge() - coincident.slack();
        highest[at] = coincident.edge() + coincident.slack();
      }
    }
    for (int k = 0; k < nearCount; k++) {
      lowest[count] = -transform.margin(near[k]);
      highest[count++] = Double.POSITIVE_INFINITY;
    }
  }

  private double[] leaves(double t) {
    run.interpolate(t, y);
    run.complete(t, y, x);
    return switchModes.leaves(t, x, new double[switchModes.leafCount()]);
  }

  private double[] sample(double t, int slot) {
    if (pool[slot] == null) {
      pool[slot] = new double[lowest.length];
    }
    double[] values = pool[slot];
    run.interpolate(t, y);
    int at = 0;
    if (watched.length > 0) {
      run.complete(t, y, x);
      if (sliding.count() > 0) {
        sliding.rates(t, x, rates);
      }
      double[] gauges = switchModes.gauges(t, x);
      for (int m : watched) {
        values[at++] = gauges[m];
      }
      for (int k = 0; k < sliding.count(); k++) {
        values[at++] = sliding.share(k);
      }
    }
    for (int k = 0; k < nearCount; k++) {
      values[at++] = y[near[k]];
    }
    return values;
  }

  private boolean isInside(int k, double value) {
    return Double.isNaN(lowest[k])
        ? Double.isNaN(value)
        : value >= lowest[k] && value <= highest[k];
  }

  /** The first value that is out of its range, or -1. */
  private int outside(double[] values) {
    for (int k = 0; k < count; k++) {
      if (!isInside(k, values[k])) {
        return k;
      }
    }
    return -1;
  }

  private double scan(double a, double b) {
    return b > a ? scan(a, sample(a, 0), sample(a + (b - a) / 2, 1), b, sample(b, 2), 0) : NONE;
  }

  private double scan(double a, double[] v0, double[] v2, double b, double[] v4, int depth) {
    double middle = a + (b - a) / 2;
    double early = a + (middle - a) / 2;
    double late = middle + (b - middle) / 2;
    double[] v1 = sample(early, 5 + 2 * depth);
    double[] v3 = sample(late, 6 + 2 * depth);
    boolean doubtful = false;
    for (int k = 0; k < count && !doubtful && depth < DEPTH && looks < BUDGET; k++) {
      doubtful = isDoubtful(k, v0[k], v1[k], v2[k], v3[k], v4[k]);
    }
    if (doubtful) {
      looks++;
      double found = scan(a, v0, v1, middle, v2, depth + 1);
      return found != NONE ? found : scan(middle, v2, v3, b, v4, depth + 1);
    }
    if (early > a && outside(v1) >= 0) {
      return refine(a, v0, early, v1);
    }
    if (middle > a && outside(v2) >= 0) {
      return refine(early, v1, middle, v2);
    }
    if (late > a && outside(v3) >= 0) {
      return refine(middle, v2, late, v3);
    }
    return b > a && outside(v4) >= 0 ? refine(late, v3, b, v4) : NONE;
  }

  /** Whether five even samples are too rough to trust, or turn close to the end of the range. */
  private boolean isDoubtful(int k, double a, double b, double c, double d, double e) {
    double least = Math.min(Math.min(Math.min(a, b), Math.min(c, d)), e);
    double most = Math.max(Math.max(Math.max(a, b), Math.max(c, d)), e);
    double roughness = Math.abs(a - 4 * b + 6 * c - 4 * d + e);
    double room = Math.min(least - lowest[k], highest[k] - most);
    boolean unresolved = roughness > 0.1 * (most - least) && roughness > 0.5 * room;
    rough |= unresolved && k < watched.length;
    return unresolved
        || turnsNearEnd(k, a, b, c)
        || turnsNearEnd(k, b, c, d)
        || turnsNearEnd(k, c, d, e);
  }

  private boolean turnsNearEnd(int k, double before, double at, double after) {
    double bend = before - 2 * at + after;
    if (!(Math.abs(before - after) < 2 * Math.abs(bend)) || !isInside(k, at)) {
      return false;
    }
    double turn = at - (before - after) * (before - after) / (8 * bend) - bend / 4;
    return !isInside(k, turn);
  }

  /**
   * False position with the Illinois rule, and a bisection now and then, down to the last digit.
   */
  private double refine(double inside, double[] atInside, double beyond, double[] atBeyond) {
    double a = inside;
    double b = beyond;
    double[] left = copy(atInside, 3);
    double finest = (b - a) * FINEST;
    leaver = outside(atBeyond);
    double right = atBeyond[leaver];
    double weight = 1;
    for (int i = 0, lastSide = 0; i < MOST_ROUNDS && b - a > Math.max(Math.ulp(b), finest); i++) {
      double edge = right < lowest[leaver] ? lowest[leaver] : highest[leaver];
      double share =
          weight * (left[leaver] - edge) / (weight * (left[leaver] - edge) - (right - edge));
      double least = Math.max(Math.ulp(b), finest);
      double t = i % 4 == 3 || !(share >= 0 && share <= 1) ? a + (b - a) / 2 : a + share * (b - a);
      t = Math.max(a + least, Math.min(b - least, t));
      if (!(t > a && t < b)) {
        break;
      }
      double[] values = sample(t, 4);
      int out = outside(values);
      if (out >= 0) {
        weight = lastSide > 0 ? weight / 2 : 1;
        b = t;
        leaver = out;
        right = values[out];
      } else {
        weight = lastSide < 0 ? weight * 2 : 1;
        a = t;
        copy(values, 3);
      }
      lastSide = out >= 0 ? 1 : -1;
    }
    return b;
  }

  private double[] copy(double[] values, int slot) {
    if (pool[slot] == null) {
      pool[slot] = new double[lowest.length];
    }
    System.arraycopy(values, 0, pool[slot], 0, count);
    return pool[slot];
  }
}
