package org.forager.analysis.attractors;

import org.forager.analysis.longrun.LongRun;
import org.forager.core.analysis.Context;

/**
 * The budgets and tolerances of the search for an attractor. All are shares, counts or steps, so
 * none depends on the units of time or density.
 *
 * @param steps of the solver, for a small model without memory
 * @param agreement how closely two windows of a run must agree for it to count as repeating
 * @param swings how many a window must hold before its average stands for an irregular attractor
 * @param precision the share of an exponent to which a run of its own is lengthened
 */
public record RunSettings(long steps, double agreement, int swings, double precision) {
  /** For one point of a map, where an exponent only has to place a boundary between two points. */
  public static final RunSettings MAP = new RunSettings(40_000, 2e-4, 12, 0.02);

  /** For one run among many. */
  public static final RunSettings QUICK = new RunSettings(40_000, 2e-4, 12, 2e-4);

  public static final RunSettings THOROUGH = new RunSettings(600_000, 1e-6, 40, 1e-6);

  /**
   * Each stage of a run is this much longer; not round, so that rows do not keep step with a cycle.
   */
  static final double LONGER = 2.3137;

  /** Enough stages to span nine decades of time scales, and more where nothing swings. */
  static final int STAGES = 24;

  /** A run that does not swing is settling or growing, and needs no long average. */
  static final long STEPS_WITHOUT_SWINGS = 20_000;

  /** A step of a model with this many more variables costs about one step of a small one. */
  static final int VARIABLES_A_STEP = 20;

  /** A step with delays or patches costs about this many plain ones. */
  public static final int MEMORY_COST = 4;

  /** The first window, in the generations of the quickest consumer, in periods, and in steps. */
  static final double FIRST_GENERATIONS = 15;

  static final double FIRST_PERIODS = 8;
  static final double FIRST_STEPS = 64;

  /** Rows in a window: at first, for each swing, and at most for small and for large models. */
  static final int FIRST_ROWS = 256;

  static final int ROWS_A_SWING = 64;
  static final int MOST_ROWS = 8192;
  static final int MOST_VALUES = 50 * MOST_ROWS;

  /** The phase at which seasons are sampled: the golden section, where no event is likely. */
  static final double PHASE = 0.381966;

  /** Fewer swings than this in a window are a transient. */
  static final int LEAST_SWINGS = 3;

  /** A population that declines all through a stage, to this share of its peak, is dying out. */
  static final double DYING = 1e-7;

  /** Below this share of its peak only the solver's error is left of a variable. */
  static final double GONE = 1e-12;

  /** No density is resumed below this share of its typical size, so that none underflows. */
  static final double FLOOR = 1e-100;

  /** A fall and a rise of this many e-folds are more than doubles hold: the cycle has no floor. */
  static final double BOTTOMLESS = 700;

  /** A run this near an equilibrium, as a share of each density, is at it. */
  static final double AT_REST = 1e-6;

  /** A run that closes in on a stable equilibrium from this near is taken to reach it. */
  static final double NEAR = 0.02;

  /**
   * The same at the end of the budget, and the distance at which Newton's method is worth trying.
   */
  static final double IN_SIGHT = 0.3;

  /** What declines to this share of its peak is left out of the guess for Newton's method. */
  static final double FADING = 1e-3;

  /** The windows of an irregular run agree to this share of their spread. */
  static final double ROUGH_AGREEMENT = 0.25;

  /** Jumps that do not keep time with the rows spoil the fast convergence of means beyond this. */
  static final double JUMPY_AGREEMENT = 3e-3;

  /** With memory the solver's own error keeps two windows this far apart. */
  static final double MEMORY_AGREEMENT = 1e-4;

  /**
   * The error of a long average, in the solver's relative tolerances; and the least with memory.
   */
  static final double SOLVER_ERRORS = 30;

  static final double MEMORY_ERROR = 1e-5;

  /** Two regular attractors whose means agree to this share are the same. */
  static final double SAME_MEAN = 0.03;

  /** How many times a small model's work this one takes, for its size. */
  public static int bulk(LongRun view) {
    return 1 + view.size() / VARIABLES_A_STEP;
  }

  /** The cost of one step of a view, in plain steps. */
  static long cost(LongRun view) {
    return (long) bulk(view) * (view.hasMemory() ? MEMORY_COST : 1);
  }

  /** How far the solver's error may move an average rate, as a share of its terms. */
  static double solverError(LongRun view, Context context) {
    return Math.max(SOLVER_ERRORS * context.accuracy().rtol(), view.hasMemory() ? MEMORY_ERROR : 0);
  }
}
