package org.forager.engine.history;

import java.util.Arrays;
import org.forager.core.ForagerException;
import org.forager.core.solver.Stepper;
import org.forager.engine.numeric.AndersonAcceleration;
import org.forager.engine.numeric.PiecewisePolynomial;
import org.forager.solvers.Bisection;
import org.jspecify.annotations.Nullable;

/**
 * One step of a run with memory, while it is being found. The channels over the step are guessed,
 * the solver steps with the slots that follow from the guess, and its solution gives the channels
 * anew. Where no slot reads from within the step, the first round is the last.
 */
final class StepWindow {
  /** The history's polynomials cannot be held much closer than this to rounded values. */
  private static final double TIGHTEST = 1e-12;

  /** The share of a step to which the moment that a delay leaves its span is found. */
  private static final double TIME_RESOLUTION = 1e-14;

  /** Keeps an allowed error above 0 where the value is 0. */
  private static final double LEAST_ALLOWED = 1e-270;

  /** A relative change of the size of rounding, which shows how noisy a formula is. */
  private static final double NUDGE = 1e-13;

  private static final int NODES = PiecewisePolynomial.NODES;

  /** Interpolation errs most at the ends, and a corner near one shows nowhere else. */
  private static final double[] PROBES = {1e-6, 1 - 1e-6};

  private final HistoryRecorder recorder;
  private final PiecewisePolynomial history;
  private final Stepper solver;
  private final RunHistory.Expander expander;
  private final int channels;
  private final int delays;
  private final int foods;
  private final double tolerance;
  private final double[] x;
  private final double[] y;
  private final double[] values;
  private final double[] slots;
  private final double[] means;

  /** The channels at the nodes: as guessed, and as they come out. */
  private final double[] guess;

  private final double[] outcome;
  private final double[] weights;
  private final double[] foodSamples;

  /** The channels and then the patches' slots at the start: value, slope and half the curvature. */
  private final double[][] trend;

  private final double[] sizes;
  private final double[] noise;

  /** How much each channel changes over the last few digits of the time. */
  private final double[] jitter;

  private final AndersonAcceleration anderson;

  private boolean noiseKnown;
  private boolean weighed;
  private int earlier;
  private double from;
  private double to;

  StepWindow(HistoryRecorder recorder, Stepper solver, int size, RunHistory.Expander expander) {
    this.recorder = recorder;
    this.solver = solver;
    this.expander = expander;
    history = recorder.history;
    channels = recorder.plan.channels.size();
    delays = recorder.plan.delays;
    foods = recorder.foodSlots.length;
    tolerance = Math.max(recorder.accuracy.rtol(), TIGHTEST);
    x = recorder.first.clone();
    y = new double[size];
    values = new double[channels];
    slots = new double[foods];
    means = new double[foods];
    guess = new double[channels * NODES];
    outcome = new double[channels * NODES];
    weights = new double[channels * NODES];
    foodSamples = new double[foods * NODES];
    trend = new double[channels + foods][3];
    sizes = new double[channels];
    noise = new double[channels];
    jitter = new double[channels];
    anderson = new AndersonAcceleration(guess.length);
  }

  /**
   * Begins at a point, and returns whether the rates may jump there.
   *
   * @param lastLength the length of the step before, or 0 if it says nothing about this one
   */
  boolean open(double t, double[] state, double lastLength) {
    from = t;
    earlier = history.count();
    // Rounding error comes and goes, so it is remembered while a channel is nothing else.
    for (int c = 0; c < delays; c++) {
      noise[c] = sizes[c] > noise[c] ? 0 : noise[c];
    }
    expander.expand(state, x);
    recorder.recall(t, x);
    boolean breaks = recorder.delays.begin(t, x);
    recorder.formulas.values(t, x, values);
    for (int c = 0; c < trend.length; c++) {
      PiecewisePolynomial source = c < channels ? history : recorder.food;
      int channel = c < channels ? c : c - channels;
      trend[c][0] = c < channels ? values[c] : x[recorder.foodSlots[channel]];
      trend[c][1] = 0;
      trend[c][2] = 0;
      if (lastLength > 0 && !breaks) {
        int panel = source.count() - 1;
        trend[c][1] = source.slope(panel, channel, t);
        trend[c][2] = (trend[c][1] - source.slope(panel, channel, t - lastLength / 2)) / lastLength;
      }
    }
    recorder.resume();
    return breaks;
  }

  /** Guesses the channels and the food up to a time, from their trend or as constant. */
  void extrapolate(double end, boolean flat) {
    to = end;
    for (int j = 0; j < NODES; j++) {
      double since = flat ? 0 : PiecewisePolynomial.node(j, 0, to - from);
      for (int c = 0; c < trend.length; c++) {
        double value = trend[c][0] + since * (trend[c][1] + since * trend[c][2]);
        if (c < channels) {
          guess[c * NODES + j] = c < delays ? value : Math.max(0, value);
        } else {
          foodSamples[(c - channels) * NODES + j] = value;
        }
      }
    }
    record(guess);
    recordFood();
    recorder.delays.attempt(to - from);
    noiseKnown = false;
    weighed = false;
  }

  /** Ends the window earlier. The guess stays the same function. */
  void shorten(double end) {
    for (int c = 0; c < channels; c++) {
      for (int j = 0; j < NODES; j++) {
        guess[c * NODES + j] = history.value(earlier, c, PiecewisePolynomial.node(j, from, end));
      }
    }
    to = end;
    record(guess);
    weighed = false;
  }

  private void record(double[] samples) {
    history.truncate(earlier);
    history.add(from, to, samples);
  }

  private void recordFood() {
    recorder.food.truncate(0);
    recorder.food.add(from, to, foodSamples);
  }

  /** Makes the food over the window from the guess. */
  void feed() {
    for (int j = 0; j < NODES && foods > 0; j++) {
      recorder.integrateFood(PiecewisePolynomial.node(j, from, to), slots);
      for (int i = 0; i < foods; i++) {
        foodSamples[i * NODES + j] = slots[i];
      }
    }
    recordFood();
  }

  private void complete(double t) {
    solver.interpolate(t, y);
    expander.expand(y, x);
    recorder.supply(t, x);
  }

  /** The first time at which a delay leaves its span, or the end. */
  double firstStray() {
    double inside = from;
    for (int j = 0; j <= NODES && recorder.delays.vary(); j++) {
      double outside = j == NODES ? to : PiecewisePolynomial.node(j, from, to);
      if (strays(outside)) {
        return new Bisection(inside, outside)
            .narrowed(
                t -> !strays(t), (in, out) -> 4 * Math.ulp(out) + TIME_RESOLUTION * (to - from))
            .outside();
      }
      inside = outside;
    }
    return to;
  }

  private boolean strays(double t) {
    complete(t);
    return recorder.delays.strays(t, x);
  }

  /** Evaluates the channels on the solver's step, and returns how far off the guess was. */
  double mismatch() {
    Arrays.fill(sizes, 0);
    for (int j = 0; j < NODES; j++) {
      double t = PiecewisePolynomial.node(j, from, to);
      complete(t);
      recorder.formulas.values(t, x, values);
      for (int c = 0; c < channels; c++) {
        outcome[c * NODES + j] = values[c];
        sizes[c] = Math.max(sizes[c], Math.abs(values[c]));
      }
    }
    double largest = 0;
    for (int c = 0; c < channels; c++) {
      double rise = Math.abs(outcome[(c + 1) * NODES - 1] - outcome[c * NODES]);
      jitter[c] = Double.isFinite(rise) ? 8 * Math.ulp(to) / (to - from) * rise : 0;
      boolean read = (c >= delays || recorder.delays.overlaps(c)) && Double.isFinite(sizes[c]);
      for (int at = c * NODES; at < (c + 1) * NODES; at++) {
        double gap = Math.abs(outcome[at] - guess[at]);
        // What is left of a mismatch has the same sign step after step, so it must be well within.
        largest =
            read
                ? Math.max(
                    largest,
                    excess(
                        c,
                        (c < delays ? 1 : 10) * gap,
                        Math.max(Math.abs(outcome[at]), 0.1 * sizes[c])))
                : largest;
        weights[at] = weighed ? weights[at] : read ? 1 / allowed(c, sizes[c] + gap) : 0;
      }
    }
    if (!weighed) {
      anderson.reset();
    }
    weighed = true;
    return largest;
  }

  private double allowed(int channel, double size) {
    if (channel >= delays) {
      // What counts of a visit rate is its integral.
      return recorder.foodTolerance * (size + 0.01 / (to - from));
    }
    Double absolute = recorder.accuracy.atol();
    return tolerance * size
        + noise[channel]
        + jitter[channel]
        + (absolute == null ? LEAST_ALLOWED : absolute);
  }

  /**
   * An error as a multiple of what is allowed, which is no less than a formula's rounding error.
   */
  private double excess(int channel, double error, double size) {
    if (channel < delays && !noiseKnown && error > allowed(channel, size)) {
      measureNoise();
      noiseKnown = true;
    }
    return error / allowed(channel, size);
  }

  /** How much the delayed formulas change when the state does in its last few digits. */
  private void measureNoise() {
    double[] nudged = x.clone();
    double[] centre = new double[channels];
    double[] moved = new double[channels];
    recorder.formulas.values(to, nudged, centre);
    for (int trial = 1; trial <= 6; trial++) {
      for (int j = 0; j < x.length; j++) {
        nudged[j] = x[j] * (1 + NUDGE * (0.618034 * trial * (j + 1) % 1 - 0.5));
      }
      recorder.formulas.values(to, nudged, moved);
      for (int c = 0; c < delays; c++) {
        double change = 20 * Math.abs(moved[c] - centre[c]);
        noise[c] = change > noise[c] ? change : noise[c];
      }
    }
  }

  /** Why the run cannot go on to the end of a window that has been closed, or null if it can. */
  @Nullable ForagerException fault() {
    return recorder.fault(to, values);
  }

  /** Moves the guess towards the outcome. */
  void improve() {
    anderson.improve(guess, outcome, weights);
    record(guess);
    feed();
  }

  /**
   * Records the outcome, and returns the error of its polynomials as a multiple of that allowed.
   */
  double close() {
    record(outcome);
    double largest = 0;
    for (double share : PROBES) {
      double t = from + share * (to - from);
      complete(t);
      recorder.formulas.values(t, x, values);
      for (int c = 0; c < channels; c++) {
        double error = Math.abs(values[c] - history.value(earlier, c, t));
        // A formula that is undefined throughout may be one that nothing reads.
        if (!(Double.isNaN(values[c]) && Double.isNaN(outcome[c * NODES]))) {
          largest =
              Math.max(largest, excess(c, error, Math.max(Math.abs(values[c]), 0.03 * sizes[c])));
        }
      }
      recorder.integrateFood(t, slots);
      recorder.means(slots, means);
      for (int i = 0; i < foods; i++) {
        double allowed = 3 * recorder.foodTolerance * (slots[i] + 0.05 * means[i]) + LEAST_ALLOWED;
        largest = Math.max(largest, Math.abs(slots[i] - recorder.food.value(0, i, t)) / allowed);
      }
    }
    return largest;
  }
}
