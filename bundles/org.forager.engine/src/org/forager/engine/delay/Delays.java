package org.forager.engine.delay;

import java.util.Arrays;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.engine.history.BoundFormulas;
import org.forager.engine.history.HistoryPlan;
import org.forager.engine.numeric.PiecewisePolynomial;

/**
 * The delayed values along a run. Each is read from its own record, so it can be any formula, other
 * delays included, and an event that changes a parameter does not change the past. Within a step
 * every delay reads from one smooth span of its record; the step ends where it would leave it. Not
 * thread-safe.
 */
public final class Delays {
  /** The relative error of a lag that varies, and so of the time that it reads. */
  private static final double LAG_ERROR = 1e-11;

  /** A reading point that moves slower than this, against time, is taken to stand still. */
  private static final double STANDSTILL = 1e-6;

  /** A step is not ended at a panel nearer than this share of the lag, or steps would dwindle. */
  private static final double LEAST_STRIDE = 1e-3;

  /** A step may read this many earlier steps, so that it cannot pass over a brief episode. */
  private static final int MOST_PANELS = 8;

  private final List<HistoryPlan.Lag> delays;
  private final int[] slots;
  private final BoundFormulas lagFormulas;
  private final BoundFormulas valueFormulas;
  private final BoundFormulas beforeFormulas;
  private final double[] first;
  private final double[] befores;
  private final PiecewisePolynomial history;
  private final Discontinuities breaks = new Discontinuities();
  private final boolean constant;
  private final int mostEchoes;
  private final double start;
  private final double[] initial;
  private final double[] lags;
  private final double[] present;

  /** At the start of the step: the time that each delay reads, its speed, and its span. */
  private final double[] reads;

  private final double[] speeds;
  private final int[] spans;
  private final boolean[] overlaps;
  private double stepStart = Double.NaN;
  private double stepLength;
  private int wrong = -1;
  private double wrongLag;

  /**
   * Begins a run.
   *
   * @param history holds the value of delay k in channel k
   * @param x the start, with each delayed value equal to the present one
   */
  public Delays(
      List<HistoryPlan.Lag> delays,
      BoundFormulas lagFormulas,
      BoundFormulas valueFormulas,
      BoundFormulas beforeFormulas,
      int channels,
      PiecewisePolynomial history,
      double start,
      double[] x) {
    this.delays = delays;
    this.lagFormulas = lagFormulas;
    this.valueFormulas = valueFormulas;
    this.beforeFormulas = beforeFormulas;
    first = x.clone();
    befores = new double[delays.size()];
    this.history = history;
    this.start = start;
    int count = delays.size();
    slots = delays.stream().mapToInt(HistoryPlan.Lag::slot).toArray();
    initial = Arrays.stream(slots).mapToDouble(slot -> x[slot]).toArray();
    constant = delays.stream().allMatch(delay -> delay.lag().isConstant());
    lags = new double[count];
    present = new double[channels];
    reads = new double[count];
    speeds = new double[count];
    spans = new int[count];
    overlaps = new boolean[count];
    breaks.add(start, 0);
    // The echoes of several lags multiply, and the error control copes with the later, milder ones.
    long different = delays.stream().map(HistoryPlan.Lag::lag).distinct().count();
    if (constant && count > 0) {
      lagFormulas.values(start, x, lags);
      different = Arrays.stream(lags).distinct().count();
    }
    mostEchoes = different <= 2 ? 7 : different <= 4 ? 4 : different <= 12 ? 2 : 1;
  }

  /** Notes that anything may jump at a time. */
  public void jump(double t) {
    breaks.add(t, 0);
    stepStart = Double.NaN;
  }

  /** Fills the slots for an output row or an event; at a break, with the value after it. */
  public void recall(double t, double[] x) {
    fill(t, x, false);
  }

  /** Fills the slots within a step. */
  public void supply(double t, double[] x) {
    fill(t, x, true);
  }

  private void fill(double t, double[] x, boolean inStep) {
    // A lag or a present value may read other slots, so the rounds go on until nothing changes.
    for (int round = 0; round <= slots.length && slots.length > 0; round++) {
      lagFormulas.values(t, x, lags);
      boolean usedPresent = false;
      boolean changed = false;
      for (int k = 0; k < slots.length; k++) {
        boolean brief =
            lags[k] <= blur(t, k)
                || (inStep
                    && lags[k] < stepLength / 4
                    && breaks.end(spans[k]) == Double.POSITIVE_INFINITY);
        if (brief && !usedPresent) {
          valueFormulas.values(t, x, present);
          usedPresent = true;
        }
        double value = read(k, t, inStep, brief);
        changed |= Double.compare(value, x[slots[k]]) != 0;
        x[slots[k]] = value;
      }
      if (!changed || (constant && !usedPresent)) {
        return;
      }
    }
  }

  private double read(int k, double t, boolean inStep, boolean brief) {
    double lag = lags[k];
    double blur = blur(t, k);
    if (!(lag >= -blur && Double.isFinite(lag))) {
      wrong = k;
      wrongLag = lag;
      return Double.NaN;
    }
    if (lag <= blur) {
      return present[k];
    }
    int span = inStep ? spans[k] : breaks.span(t - lag + blur);
    if (span == 0 && delays.get(k).before() != null) {
      beforeFormulas.values(Math.min(t - lag, start), first, befores);
      return befores[k];
    }
    if (span == 0 || history.count() == 0) {
      return initial[k];
    }
    double end = breaks.end(span);
    double then = Math.min(Math.max(t - lag, breaks.start(span)), end);
    int panel =
        history.find(Math.min(Math.max(then, breaks.start(span) + blur), Math.nextDown(end)));
    if (then < history.start(0) - blur && history.start(0) > start) {
      throw ForagerException.numerics(
          "delay-too-long",
          "At t = "
              + Numbers.rounded(t, 6)
              + " this delay reaches further back than the steps that fit in memory.",
          delays.get(k).place());
    }
    double value = history.value(panel, k, then);
    overlaps[k] |= inStep && (brief || then > stepStart + blur);
    // Adding the change since then to the present value keeps most of a brief delay inside the
    // solver.
    return brief ? present[k] + (value - history.value(history.count() - 1, k, t)) : value;
  }

  /** Times closer than this are one. */
  private double blur(double t, int k) {
    double size = Double.isFinite(lags[k]) ? Math.abs(lags[k]) : 0;
    return 32 * Math.ulp(Math.abs(t) + size) + (constant ? 0 : LAG_ERROR * size);
  }

  /**
   * Begins a step, and returns whether a delayed value may jump or bend here.
   *
   * @param x the state at t, with its slots recalled
   */
  public boolean begin(double t, double[] x) {
    if (slots.length == 0) {
      return false;
    }
    lagFormulas.values(t, x, lags);
    int echo = Integer.MAX_VALUE;
    for (int k = 0; k < slots.length; k++) {
      if (!(lags[k] >= -blur(t, k) && Double.isFinite(lags[k]))) {
        throw negative(k, lags[k], t);
      }
      double read = t - lags[k];
      if (constant || Double.isNaN(stepStart)) {
        speeds[k] = 1;
      } else if (t - stepStart > 1e3 * blur(t, k)) {
        speeds[k] = (read - reads[k]) / (t - stepStart);
      }
      reads[k] = read;
      int span = breaks.span(read + (speeds[k] < -STANDSTILL ? -2 : 2) * blur(t, k));
      echo = span == spans[k] ? echo : Math.min(echo, breaks.sharpest(span, spans[k]) + 1);
      spans[k] = span;
    }
    stepStart = t;
    wrong = -1;
    if (echo <= mostEchoes) {
      breaks.add(t, echo);
      for (int k = 0; k < slots.length; k++) {
        spans[k] = lags[k] <= 2 * blur(t, k) ? breaks.span(t) : spans[k];
      }
    }
    return echo < Integer.MAX_VALUE;
  }

  /** The time at which the step has to end, as far as that can be foreseen. */
  public double limit() {
    double limit = Double.POSITIVE_INFINITY;
    for (int k = 0; k < slots.length; k++) {
      if (speeds[k] > STANDSTILL) {
        double end = breaks.end(spans[k]);
        int panel =
            spans[k] == 0 || history.count() == 0
                ? history.count()
                : history.find(reads[k]) + MOST_PANELS;
        if (panel < history.count() && history.start(panel) - reads[k] > LEAST_STRIDE * lags[k]) {
          end = Math.min(end, history.start(panel));
        }
        limit =
            Math.min(limit, constant ? end + lags[k] : stepStart + (end - reads[k]) / speeds[k]);
      }
    }
    return limit <= stepStart ? Math.nextUp(stepStart) : limit;
  }

  /** Begins an attempt at a step of about this length. */
  public void attempt(double length) {
    stepLength = length;
    Arrays.fill(overlaps, false);
  }

  /** Whether delay k has read from within the step since the attempt began. */
  public boolean overlaps(int k) {
    return overlaps[k];
  }

  /** Whether lags can change within a step. */
  public boolean vary() {
    return !constant;
  }

  /** Whether a delay would read outside its span at a time, given the supplied state there. */
  public boolean strays(double t, double[] x) {
    lagFormulas.values(t, x, lags);
    for (int k = 0; k < slots.length; k++) {
      double read = t - lags[k];
      double blur = blur(t, k);
      if (read > breaks.end(spans[k]) + 3 * blur || read < breaks.start(spans[k]) - 3 * blur) {
        return true;
      }
    }
    return false;
  }

  /** After a failed step: stops the run with the reason, if a lag was to blame. */
  public void explain(double t) {
    if (wrong >= 0) {
      throw negative(wrong, wrongLag, t);
    }
  }

  private ForagerException negative(int k, double lag, double t) {
    String what = lag < 0 ? "falls below 0" : "is not a finite number";
    return ForagerException.numerics(
        "bad-lag",
        "The lag of this delay "
            + what
            + " at t = "
            + Numbers.rounded(t, 6)
            + ". A delay cannot look into the future.",
        delays.get(k).place());
  }
}
