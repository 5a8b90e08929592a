package org.forager.analysis.attractors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.SparseElimination;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.analysis.Context;
import org.forager.core.model.Eigenvalue;
import org.forager.core.system.Event;
import org.forager.engine.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Closes a stable cycle by Newton's method on the map over one period, with densities in
 * logarithms. It spares the long run that a slowly attracting cycle needs, and starts as well from
 * the cycle at neighbouring values of the parameters.
 */
final class CycleShooting {
  /** The map's Jacobian costs a run for each variable, so with more an average is cheaper. */
  private static final int MOST_VARIABLES = 12;

  private static final int MOST_ITERATIONS = 10;

  /** The step of the differences, against which the solver's error is a thousandth. */
  private static final double NUDGE = 1e-5;

  /** No step changes a log density, or the log of the period, by more than these. */
  private static final double LONGEST_STEP = 2;

  private static final double LONGEST_PERIOD_STEP = 0.2;

  /** The Jacobian is kept for as long as each step shrinks the miss to this share. */
  private static final double CONTRACTS = 0.25;

  /** A multiplier this near 1 cannot be told from it by differences. */
  private static final double NEUTRAL = 5e-3;

  /**
   * An orbit that swings by less than this share is an equilibrium, which closes with any period.
   */
  private static final double LEAST_SWING = 1e-3;

  /** Rows in half a period: enough for the mean over a sharp peak. */
  private static final int ROWS = 128;

  /** A cycle may take this many turns to close, and seems to once it misses by this share. */
  private static final int MOST_TURNS = 4;

  private static final double REPEATS = 0.05;

  private final LongRun view;
  private final Context context;
  private final RunSettings settings;
  private final double start;
  private final int[] free;
  private final boolean[] logged;
  private final boolean forced;

  private CycleShooting(
      LongRun view, double[] state, double start, RunSettings settings, Context context) {
    this.view = view;
    this.start = start;
    this.settings = settings;
    this.context = context;
    this.forced = view.isForced();
    this.free = Vectors.indices(view.faceOf(state));
    this.logged = new boolean[free.length];
    for (int k = 0; k < free.length; k++) {
      logged[k] = state[free[k]] > 0 && (!view.signed(free[k]) || view.optional(free[k]));
    }
  }

  /** Whether the state at one time fixes a smooth future, with no total to make cycles neutral. */
  static boolean applies(LongRun view) {
    return !view.hasMemory()
        && !view.discrete()
        && view.conservedCount() == 0
        && (!view.isForced()
            || (!Double.isNaN(view.forcing().period())
                && view.events().stream()
                    .allMatch(
                        event ->
                            event.trigger() instanceof Event.Every
                                && !AttractorFinder.setsParameter(view, event))));
  }

  /**
   * The stable cycle near a state at time {@code start}, or null. A forced one keeps its period.
   */
  static @Nullable ReachedAttractor close(
      LongRun view,
      double[] state,
      double start,
      double period,
      RunSettings settings,
      Context context) {
    CycleShooting shooting = new CycleShooting(view, state, start, settings, context);
    return shooting.free.length > MOST_VARIABLES || shooting.free.length < (shooting.forced ? 1 : 2)
        ? null
        : shooting.solve(shooting.encoded(state), period);
  }

  private double[] encoded(double[] state) {
    double[] u = new double[free.length];
    Arrays.setAll(
        u, k -> logged[k] ? Math.log(state[free[k]]) : state[free[k]] / view.typical(free[k]));
    return u;
  }

  private double[] decoded(double[] u) {
    double[] state = new double[view.size()];
    for (int k = 0; k < free.length; k++) {
      double value = logged[k] ? Math.exp(u[k]) : u[k] * view.typical(free[k]);
      state[free[k]] = view.signed(free[k]) ? value : Math.max(0, value);
    }
    return state;
  }

  private double @Nullable [] after(double[] u, double period) {
    RunWindows run =
        RunWindows.of(
            view.runnable(),
            decoded(u),
            new RunWindows.Plan(start, period, 0, 0),
            List.of(),
            settings.steps() / MOST_ITERATIONS,
            context);
    double[] end = run == null || run.end.failure() != null ? null : encoded(run.end.state());
    return end != null && Vectors.finite(end) ? end : null;
  }

  private double @Nullable [][] monodromy(double[] u, double[] end, double period) {
    double[][] matrix = new double[free.length][free.length];
    for (int l = 0; l < free.length; l++) {
      double[] moved = u.clone();
      double nudge =
          Math.max(NUDGE, 0.1 * Math.sqrt(context.accuracy().rtol()))
              * (logged[l] ? 1 : Math.max(1, Math.abs(u[l])));
      moved[l] += nudge;
      double[] there = after(moved, period);
      if (there == null) {
        return null;
      }
      for (int k = 0; k < free.length; k++) {
        matrix[k][l] = (there[k] - end[k]) / nudge;
      }
    }
    return matrix;
  }

  private double[] velocity(double[] u) {
    double[] state = decoded(u);
    double[] change = new double[state.length];
    view.rates().change(view.time(), state, change);
    return IntStream.range(0, free.length)
        .mapToDouble(k -> change[free[k]] / (logged[k] ? state[free[k]] : view.typical(free[k])))
        .toArray();
  }

  private @Nullable ReachedAttractor solve(double[] u, double guess) {
    int n = free.length;
    double period = guess;
    double[][] matrix = null;
    double before = Double.POSITIVE_INFINITY;
    double matrixMiss = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] end = after(u, period);
      if (end == null) {
        return null;
      }
      double[] right = new double[n + 1];
      Arrays.setAll(right, k -> k < n ? u[k] - end[k] : 0);
      double miss = Vectors.largest(right);
      boolean closed =
          miss <= Math.max(RunSettings.solverError(view, context), settings.agreement() / 100);
      if (matrix == null || (closed ? matrixMiss > RunSettings.NEAR : miss > CONTRACTS * before)) {
        matrix = monodromy(u, end, period);
        matrixMiss = miss;
      }
      if (matrix == null || closed) {
        return matrix == null ? null : measured(u, period, matrix, miss);
      }
      before = miss;
      if (!SparseElimination.solve(bordered(matrix, u, end, period), right, 0)) {
        return null;
      }
      double share =
          Math.min(
              1,
              Math.min(
                  LONGEST_STEP / Vectors.largest(right), LONGEST_PERIOD_STEP / Math.abs(right[n])));
      Arrays.setAll(u, k -> u[k] + share * right[k]);
      period *= Math.exp(share * right[n]);
    }
    return null;
  }

  /** The last unknown is the log of the period; the last row keeps the step across the orbit. */
  private double[][] bordered(double[][] matrix, double[] u, double[] end, double period) {
    int n = free.length;
    double[][] bordered = new double[n + 1][n + 1];
    double[] here = forced ? new double[n] : velocity(u);
    double[] there = forced ? here : velocity(end);
    for (int k = 0; k < n; k++) {
      System.arraycopy(matrix[k], 0, bordered[k], 0, n);
      bordered[k][k] -= 1;
      bordered[k][n] = there[k] * period;
      bordered[n][k] = here[k] * period;
    }
    bordered[n][n] = forced ? 1 : 0;
    return bordered;
  }

  private @Nullable ReachedAttractor measured(
      double[] u, double period, double[][] matrix, double miss) {
    List<Eigenvalue> multipliers = new ArrayList<>(Engine.eigenvalues(matrix));
    if (!forced) {
      multipliers.remove(
          Collections.min(
              multipliers,
              Comparator.comparingDouble(
                  value -> Math.hypot(value.real() - 1, value.imaginary()))));
    }
    double largest = multipliers.stream().mapToDouble(Eigenvalue::modulus).max().orElseThrow();
    double[] state = decoded(u);
    int rows = forced ? (int) Math.rint(period / view.forcing().period()) : ROWS;
    CommunityRun run =
        largest < 1 - NEUTRAL
            ? CommunityRun.of(
                view,
                state,
                new RunWindows.Plan(start, 0, period / (2 * rows), rows),
                settings.steps(),
                context)
            : null;
    if (run == null || run.windows().end.failure() != null) {
      return null;
    }
    double[] mean = new double[state.length];
    Arrays.setAll(
        mean,
        i ->
            IntStream.range(0, rows)
                .mapToDouble(row -> run.density(i)[2 * row])
                .average()
                .orElseThrow());
    if (!forced
        && Arrays.stream(free)
            .allMatch(
                i ->
                    Arrays.stream(run.density(i))
                        .allMatch(
                            value ->
                                Math.abs(value - mean[i])
                                    <= LEAST_SWING
                                        * Math.max(
                                            Math.abs(mean[i]),
                                            view.signed(i) ? view.typical(i) : 0)))) {
      return null;
    }
    Map<Integer, Exponent> exponents = new HashMap<>();
    double error = RunSettings.solverError(view, context) + miss / (1 - largest);
    for (PopulationBlock block : view.populations().closed()) {
      if (block.isSimple()) {
        double[] gain = run.gain(block);
        exponents.put(
            block.population().index(),
            new Exponent((gain[2 * rows] - gain[0]) / period, error * view.pace(block)));
      }
    }

    Attractor attractor =
        forced
            ? new Attractor.Forced(state, mean, period)
            : new Attractor.Cycle(state, mean, period, List.copyOf(multipliers));
    return new ReachedAttractor(
        attractor,
        exponents,
        new RunWindows.Plan(start, 0, period, 1),
        forced ? null : run.windows());
  }

  /** The time after which the end of a run seems to repeat, or NaN. */
  static double period(CommunityRun run, BitSet alive) {
    RunWindows windows = run.windows();
    boolean forced = run.view().isForced();
    double[] marks =
        forced
            ? IntStream.rangeClosed(windows.window, 2 * windows.window).asDoubleStream().toArray()
            : alive.stream()
                .mapToObj(i -> windows.rises(run.density(i)))
                .filter(rises -> rises.length > 1)
                .min(Comparator.comparingInt(rises -> rises.length))
                .orElse(new double[0]);
    for (int lag = 1; lag < marks.length && lag <= MOST_TURNS; lag++) {
      double last = marks[marks.length - 1];
      double earlier = marks[marks.length - 1 - lag];
      if (alive.stream()
          .allMatch(
              i ->
                  Math.abs(at(run.density(i), last) - at(run.density(i), earlier))
                      <= REPEATS * windows.furthest(run.density(i), 0, 1))) {
        return (last - earlier) * (forced ? run.view().forcing().period() : windows.plan.spacing());
      }
    }
    return Double.NaN;
  }

  private static double at(double[] series, double row) {
    int before = Math.min((int) row, series.length - 2);
    return series[before] + (row - before) * (series[before + 1] - series[before]);
  }
}
