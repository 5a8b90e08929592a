package org.forager.engine.run;

import org.forager.core.model.Accuracy;
import org.forager.core.solver.Tolerance;
import org.forager.core.system.Role;
import org.forager.engine.program.Evaluator;
import org.forager.engine.program.Program;

/**
 * How each coordinate is given to the solver, and how accurately it is followed.
 *
 * <p>One whose change is proportional to itself keeps its sign and is accurate relative to its own
 * size. While it is rare the solver sees its logarithm, so it cannot underflow or turn negative,
 * and a steady decline costs no steps. Other pools, levels and consumers are <em>guarded</em>: the
 * run watches for them to cross 0.
 */
final class StateTransform {
  /** Below minus this, a logarithm stands for less than the floor of densities. */
  private static final int LOG_FLOOR = 645;

  /** A value this small is near underflow, and is rare whatever its peak or the tolerance. */
  private static final double ALWAYS_RARE = 1e-250;

  /** Below this a value is solved as a logarithm, whatever its peak or the tolerance. */
  private static final double ALWAYS_SCARCE = 1e-200;

  /** A logarithm is not given up below this, well clear of where it is taken up. */
  private static final double LEAST_COMMON = 1e-150;

  /** An absolute tolerance never loosens a logarithm's beyond this. */
  private static final double LOOSEST_LOG = 1e-5;

  /** A logarithm's error is absolute; its relative tolerance only allows for rounding. */
  private static final double LOG_ROUNDING = 1e-14;

  /** What a step's result asks for. */
  enum Verdict {
    FINE,
    /** Some coordinate should be coded otherwise from here on. */
    RECODE,
    /** A sign has changed that cannot: the step has to be taken again, in logarithms. */
    REDO
  }

  private static final double STRICT = 1e-300;

  /** Below this share of its peak a population forces a change to logarithms. */
  private static final double RARE = 1e-8;

  /** Below this share it joins such a change, to spare another restart. */
  private static final double SCARCE = 1e-4;

  /** Above this share it returns to plain values, which need no exponential. */
  private static final double COMMON = 1e-2;

  private final Program program;
  private final int size;
  private final double rtol;

  /** The user's absolute tolerance, or NaN. */
  private final double atol;

  private final Tolerance tolerance;

  /** The absolute tolerance of each coordinate that is not followed relative to its size. */
  private final double[] ordinary;

  /** That of one which is, while it leaves 0 or reaches it. */
  private final double loose;

  /** The size above which it has left 0 again. */
  private final double recovered;

  private final double[] least;
  private final double[] peak;
  private final double[] sign;
  private final boolean[] logged;
  private final boolean[] forced;
  private final boolean[] relaxed;
  private final boolean[] guarded;

  /** While a component of y stays between these, nothing needs a second look. */
  private final double[] low;

  private final double[] high;
  private final int[] logs;
  private int logCount;

  /** False only while no coordinate is guarded. */
  private boolean guarding;

  private double[] proportional;
  private final CellScales cells;

  StateTransform(Evaluator evaluator, Accuracy accuracy, double[] start, int gains) {
    program = evaluator.program();
    size = start.length;
    // Less is beneath the rounding of the steps.
    rtol = Math.max(accuracy.rtol(), 1e-15);
    Double given = accuracy.atol();
    atol = given == null || !(given > 0) ? Double.NaN : given;
    tolerance = Tolerance.uniform(size + gains, rtol, rtol);
    ordinary = new double[size];
    least = new double[size];
    peak = new double[size];
    sign = new double[size];
    logged = new boolean[size];
    forced = new boolean[size];
    relaxed = new boolean[size];
    guarded = new boolean[size];
    low = new double[size];
    high = new double[size];
    logs = new int[size];
    proportional = program.proportional().constants(evaluator.parameters());
    double largest = 0;
    for (double value : start) {
      largest = Math.max(largest, Math.abs(value));
    }
    double typical = largest == 0 ? 1 : Math.min(1, largest);
    double smallest = typical;
    for (double value : start) {
      smallest = Math.abs(value) > 1e-8 * typical ? Math.min(smallest, Math.abs(value)) : smallest;
    }
    double share = Math.max(1e-15, 1e-7 * rtol);
    loose = share * typical;
    cells = new CellScales(program, share);
    recovered = 1e-7 * typical;
    for (int i = 0; i < size; i++) {
      least[i] = program.role(i) == Role.STATE ? Double.NEGATIVE_INFINITY : 0;
      double own = program.role(i) == Role.STATE ? Math.abs(start[i]) : Math.min(1, start[i]);
      ordinary[i] =
          hasAtol() ? atol : share * (program.role(i) == Role.LEVEL ? 1 : Math.max(own, smallest));
    }
  }

  private boolean hasAtol() {
    return !Double.isNaN(atol);
  }

  Tolerance tolerance() {
    return tolerance;
  }

  void parametersChanged(double[] parameters) {
    proportional = program.proportional().constants(parameters);
  }

  boolean isGuarding() {
    return guarding;
  }

  boolean isGuarded(int i) {
    return guarded[i];
  }

  /** How far below 0 a guarded coordinate may come by the solver's error alone. */
  double margin(int i) {
    return tolerance.absolute()[i];
  }

  boolean isLogged(int i) {
    return logged[i];
  }

  boolean hasLogs() {
    return logCount > 0;
  }

  /** The coordinates as formulas see them. */
  void decode(double[] y, double[] x) {
    System.arraycopy(y, 0, x, 0, size);
    for (int k = 0; k < logCount; k++) {
      int i = logs[k];
      x[i] =
          sign[i]
              * (y[i] < -LOG_FLOOR ? Simulation.FLOOR : Math.max(Simulation.FLOOR, Math.exp(y[i])));
    }
  }

  /** The coordinates as they are reported: without the floor, and without error below 0. */
  void densities(double[] y, double[] x) {
    for (int i = 0; i < size; i++) {
      x[i] = Math.max(y[i], least[i]);
    }
    for (int k = 0; k < logCount; k++) {
      x[logs[k]] = sign[logs[k]] * Math.exp(y[logs[k]]);
    }
  }

  /** Turns the rates of change of {@code x} into those of y. */
  void encodeRates(double[] x, double[] rates) {
    for (int k = 0; k < logCount; k++) {
      rates[logs[k]] /= x[logs[k]];
    }
  }

  /** An event gives a value to a coordinate that formulas saw as {@code seen}. */
  void assign(int i, double value, double seen, double[] y) {
    boolean multiplied =
        logged[i]
            && Math.abs(seen) <= Simulation.FLOOR
            && value / seen > 0
            && Math.abs(value) < ALWAYS_SCARCE;
    if (multiplied) {
      y[i] += Math.log(value / seen);
    } else {
      y[i] = value;
      logged[i] = false;
      listLogs();
    }
  }

  /** Looks at the result of a step. */
  Verdict review(double[] y) {
    Verdict verdict = Verdict.FINE;
    if (cells.follow(y, logged)) {
      for (int i = 0; i < size; i++) {
        if (cells.tolerance(i) > 0 && !logged[i] && sign[i] == 0) {
          keepPlain(i, y[i]);
        }
      }
    }
    for (int i = 0; i < size; i++) {
      if (y[i] < low[i] || y[i] > high[i]) {
        Verdict own = review(i, y[i]);
        verdict = own.compareTo(verdict) > 0 ? own : verdict;
      }
    }
    return verdict;
  }

  private Verdict review(int i, double value) {
    if (logged[i]) {
      return Verdict.RECODE;
    }
    if (sign[i] != 0 && sign[i] * value <= 0) {
      forced[i] = true;
      return Verdict.REDO;
    }
    if (sign[i] != 0 && Math.abs(value) < rare(i)) {
      return Verdict.RECODE;
    }
    keepPlain(i, value);
    return Verdict.FINE;
  }

  private double rare(int i) {
    return hasAtol() ? ALWAYS_RARE : Math.max(RARE * peak[i], ALWAYS_RARE);
  }

  /** Chooses each coordinate's coding and tolerance before a restart, and changes y to suit. */
  void recode(double[] y) {
    cells.follow(y, logged);
    guarding = false;
    for (int i = 0; i < size; i++) {
      boolean keepsSign = proportional[i] != 0 && !relaxed[i];
      double common = Math.max(hasAtol() ? 1e3 * atol : COMMON * peak[i], LEAST_COMMON);
      if (logged[i] && !(keepsSign && (forced[i] || y[i] <= Math.log(common)))) {
        y[i] = sign[i] * Math.exp(y[i]);
        logged[i] = false;
      }
      double scarce = Math.max(hasAtol() ? 0 : SCARCE * peak[i], ALWAYS_SCARCE);
      if (!logged[i] && keepsSign && y[i] != 0 && (forced[i] || Math.abs(y[i]) < scarce)) {
        sign[i] = Math.signum(y[i]);
        y[i] = Math.log(Math.abs(y[i]));
        logged[i] = true;
      }
      forced[i] = false;
      if (logged[i]) {
        guarded[i] = false;
        low[i] = Double.NEGATIVE_INFINITY;
        high[i] = Math.max(Math.log(common), y[i]);
        tolerance.relative()[i] = LOG_ROUNDING;
        tolerance.absolute()[i] =
            hasAtol() ? Math.max(rtol, Math.min(LOOSEST_LOG, atol / Math.exp(high[i]))) : rtol;
      } else {
        keepPlain(i, y[i]);
      }
    }
    listLogs();
  }

  private void listLogs() {
    logCount = 0;
    for (int i = 0; i < size; i++) {
      if (logged[i]) {
        logs[logCount++] = i;
      }
    }
  }

  private void keepPlain(int i, double value) {
    double magnitude = Math.abs(value);
    peak[i] = Math.max(peak[i], magnitude);
    relaxed[i] &= magnitude <= recovered;
    // A stage that is left after a fixed time is a difference of what entered and what left, so
    // it is only as accurate as those, and rounding may take it just below 0.
    boolean timed = program.isTimedStage(i);
    boolean relative =
        !hasAtol() && !timed && (proportional[i] != 0 || program.role(i) == Role.CONSUMER);
    boolean signed = timed || program.role(i) == Role.STATE;
    boolean waiting = value == 0 || relaxed[i] || (value < 0 && !signed);
    sign[i] = proportional[i] != 0 && !waiting ? Math.signum(value) : 0;
    guarded[i] = !signed && sign[i] == 0;
    guarding |= guarded[i];
    tolerance.relative()[i] = rtol;
    tolerance.absolute()[i] =
        !relative
            ? ordinary[i]
            : sign[i] == 0 && cells.tolerance(i) > 0 && !relaxed[i]
                ? Math.max(STRICT, cells.tolerance(i))
                : waiting ? loose : STRICT;
    if (sign[i] != 0) {
      double far = hasAtol() ? Double.POSITIVE_INFINITY : 4 * peak[i];
      low[i] = sign[i] > 0 ? rare(i) : -far;
      high[i] = sign[i] > 0 ? far : -rare(i);
    } else {
      high[i] = !waiting ? Double.POSITIVE_INFINITY : relaxed[i] ? recovered : 0;
      low[i] = signed && waiting ? -high[i] : Double.NEGATIVE_INFINITY;
    }
  }

  /**
   * Whether some consumer is at 0 and about to leave it, so that the first step should be short.
   */
  boolean isLeavingZero(double[] y) {
    for (int i = 0; i < size; i++) {
      if (y[i] == 0 && !logged[i] && proportional[i] == 0 && program.role(i) == Role.CONSUMER) {
        return true;
      }
    }
    return false;
  }

  /**
   * No step can keep the relative accuracy of something tiny that reaches 0 in finite time, or
   * leaps from near it. Gives it an absolute tolerance until it has recovered, and says whether
   * that is news.
   */
  boolean relax(int i, double value) {
    boolean helps =
        (logged[i] || tolerance.absolute()[i] == STRICT) && Math.abs(value) <= recovered;
    relaxed[i] |= helps;
    return helps;
  }
}
