package org.forager.engine.history;

import java.util.concurrent.CancellationException;
import org.forager.core.ForagerException;
import org.forager.core.solver.Stepper;

/**
 * Lets any solver step a model with memory. A step stands once its {@link StepWindow} agrees with
 * itself and is smooth enough to be recorded, so steps may be far longer than a lag or than the
 * time between visits to a patch.
 */
final class WindowStepper implements Stepper {
  /** The shortest step, as a share of the longest so far. */
  private static final double SHORTEST_OF_LONGEST = 1e-11;

  /** The shortest step before any has been taken, as a share of the time ahead. */
  private static final double SHORTEST_OF_RUN = 1e-14;

  /** Until a step is taken, the shortest falls to this share of the one last tried. */
  private static final double SHORTEST_OF_TRIED = 1e-12;

  /** A fault is reported once steps have closed in on it to this share of the longest. */
  private static final double FAULT_LOCATED = 1e-7;

  /** A step below this share of the time has made no progress. */
  private static final double NO_PROGRESS = 1e-10;

  /** A delay that leaves its span within this share of the step's end needs no shorter step. */
  private static final double AT_THE_END = 1e-10;

  /** After this many steps in a row that are forced or make no progress, the run fails. */
  private static final int MOST_FORCED = 2000;

  /** The iteration is given up when its mismatch grows to this multiple of its best. */
  private static final int DIVERGING = 30;

  private static final int MOST_ROUNDS = 14;

  private final HistoryRecorder recorder;
  private final Stepper solver;
  private final StepWindow window;
  private final double[] y;
  private double time;
  private double proposal;
  private double lastLength;
  private double longest;

  /** Whether the solver has to be started again. */
  private boolean restart;

  private Status status = Status.DONE;
  private int rounds;

  /** The steps in a row that were too short to get anywhere. */
  private int forced;

  WindowStepper(HistoryRecorder recorder, Stepper solver, int size, RunHistory.Expander expander) {
    this.recorder = recorder;
    this.solver = solver;
    window = new StepWindow(recorder, solver, size, expander);
    y = new double[size];
  }

  @Override
  public void start(double t, double[] state, double step) {
    System.arraycopy(state, 0, y, 0, y.length);
    time = t;
    proposal = step > 0 ? step : Double.POSITIVE_INFINITY;
    lastLength = 0;
    restart = true;
  }

  @Override
  public Status step(double bound) {
    restart |= window.open(time, y, lastLength);
    double limit = recorder.delays.limit();
    limit = limit > bound - 16 * Math.ulp(bound) ? bound : limit;
    // A jump that nobody has located is passed in a step too short to matter.
    double shortest =
        Math.max(
            64 * Math.ulp(time),
            longest > 0 ? SHORTEST_OF_LONGEST * longest : SHORTEST_OF_RUN * (limit - time));
    double h = Math.max(proposal, shortest);
    boolean flat = h > 20 * lastLength;
    while (true) {
      if (recorder.cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      double end = time + 1.05 * h >= limit ? limit : time + h;
      double error = attempt(end, flat, Double.isInfinite(h));
      double length = status == Status.DONE ? solver.time() - time : end - time;
      boolean tiny = length <= 1.1 * shortest;
      ForagerException fault = Double.isNaN(error) ? null : window.fault();
      if (fault != null && (tiny || (error <= 1 && length < FAULT_LOCATED * longest))) {
        recorder.retreat(time);
        throw fault;
      }
      // Steps close in on a fault, so that the rows before it are kept.
      error = fault == null ? error : Double.NaN;
      if (status == Status.DONE && (error <= 1 || tiny)) {
        forced = error <= 1 && length > NO_PROGRESS * Math.abs(time) ? 0 : forced + 1;
        return forced > MOST_FORCED
            ? fail(Status.STEP_TOO_SMALL)
            : accept(h, length, solver.time() == limit, error);
      }
      if (status != Status.DONE && (tiny || (flat && rounds == 0))) {
        return fail(status);
      }
      flat |= status != Status.DONE;
      restart = true;
      h =
          Math.max(
              shortest,
              length
                  * (Double.isNaN(error)
                      ? 0.4
                      : Math.clamp(0.8 * Math.pow(error, -1.0 / 6), 0.1, 0.8)));
      shortest =
          longest > 0
              ? shortest
              : Math.min(
                  shortest, Math.max(64 * Math.ulp(time), SHORTEST_OF_TRIED * length + 1e-280));
    }
  }

  /**
   * Tries a step that ends no later than {@code end}; returns its error, or NaN if there is none.
   */
  private double attempt(double end, boolean flat, boolean unknownScale) {
    window.extrapolate(end, flat);
    double to = end;
    double before = Double.POSITIVE_INFINITY;
    int relocations = 0;
    for (rounds = 0; rounds < MOST_ROUNDS; rounds++) {
      if (restart || rounds > 0) {
        solver.start(time, y, unknownScale && rounds == 0 ? 0 : to - time);
      }
      status = solver.step(to);
      if (status != Status.DONE) {
        return Double.NaN;
      }
      if (solver.time() < to) {
        to = solver.time();
        window.shorten(to);
        before = Double.POSITIVE_INFINITY;
      }
      double stray = relocations < 4 ? window.firstStray() : to;
      if (to - stray > AT_THE_END * (to - time) + 8 * Math.ulp(to)) {
        relocations++;
        to = stray;
        window.shorten(to);
        continue;
      }
      double mismatch = window.mismatch();
      // In the first round the food is only extrapolated, so it has yet to be shown right.
      if (mismatch <= 1 && (rounds > 0 || recorder.foodSlots.length == 0)) {
        return window.close();
      }
      if (!(mismatch <= DIVERGING * before)) {
        return Double.NaN;
      }
      before = rounds == 0 ? before : Math.min(before, mismatch);
      window.improve();
    }
    return Double.NaN;
  }

  private Status accept(double wanted, double length, boolean cutShort, double error) {
    double gain =
        error <= 1
            ? Math.min(0.85 * Math.pow(error, -1.0 / 8), rounds > 9 ? 0.9 : rounds > 6 ? 1.3 : 4)
            : 2;
    proposal =
        cutShort && gain > 1 && Double.isFinite(wanted)
            ? Math.max(wanted, length * gain)
            : length * gain;
    lastLength = length;
    longest = Math.max(longest, length);
    recorder.tidy();
    time = solver.time();
    System.arraycopy(solver.state(), 0, y, 0, y.length);
    restart = false;
    return Status.DONE;
  }

  private Status fail(Status how) {
    recorder.retreat(time);
    recorder.delays.explain(time);
    return how;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double[] state() {
    return y;
  }

  @Override
  public void interpolate(double t, double[] result) {
    solver.interpolate(t, result);
  }

  @Override
  public int culprit() {
    return solver.culprit();
  }

  @Override
  public String methods() {
    return solver.methods();
  }
}
