package org.forager.analysis.attractors;

import java.util.Arrays;
import java.util.BitSet;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.RandomForcing;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Shortfall;
import org.forager.core.Message;
import org.forager.core.analysis.Context;
import org.forager.core.model.Run;
import org.forager.core.system.Declaration;
import org.forager.core.system.Event;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run over ever longer stages until it is seen to settle, to repeat, to fluctuate
 * steadily or to grow without bound. If it does none of these within its budget, no attractor is
 * claimed, and the result says why.
 */
public final class AttractorFinder {
  /** The attractor that a run reached, or else why none is known. */
  public record Fate(@Nullable ReachedAttractor reached, @Nullable Shortfall shortfall) {
    public @Nullable Attractor attractor() {
      return reached == null ? null : reached.attractor();
    }
  }

  /** After an overflow the run is taken again, to this share of the time, and this often. */
  private static final double BEFORE_FAILURE = 0.1;

  private static final int MOST_FAILURES = 2;

  private final LongRun view;
  private final BitSet within;
  private final Context context;
  private final RunSettings settings;
  private final double[] first;
  private final AttractorRecogniser recogniser;

  private AttractorFinder(
      LongRun view, double[] start, BitSet within, Context context, RunSettings settings) {
    this.view = view;
    this.within = within;
    this.context = context;
    this.settings = settings;
    this.first = view.placedOn(within, start);
    this.recogniser = new AttractorRecogniser(view, within, first, this.context, settings);
  }

  /** Follows a run on a face; what is on the face but missing from {@code start} is seeded. */
  public static Fate follow(
      LongRun view, double[] start, BitSet within, Context context, RunSettings settings) {
    return new AttractorFinder(view, start, within, context, settings).follow();
  }

  /** Whether an attractor is a cycle that {@link #close} can follow. */
  public static boolean canClose(LongRun view, Attractor near) {
    return period(view, near) > 0 && CycleShooting.applies(view);
  }

  /** The stable cycle that one at neighbouring values of the parameters has become, or null. */
  public static @Nullable ReachedAttractor close(
      LongRun view, Attractor near, BitSet within, Context context, RunSettings settings) {
    return canClose(view, near) && view.faceOf(near.state()).equals(within)
        ? CycleShooting.close(
            view, near.state(), AttractorTour.origin(view), period(view, near), settings, context)
        : null;
  }

  private static double period(LongRun view, Attractor near) {
    double season = view.forcing().period();
    return near instanceof Attractor.Cycle cycle
        ? cycle.period()
        : near instanceof Attractor.Forced forced
            ? Math.max(1, Math.rint(forced.period() / season)) * season
            : Double.NaN;
  }

  public static boolean setsParameter(LongRun view, Event event) {
    return event.assignments().stream()
        .anyMatch(
            set ->
                view.model().system().find(set.target().name()).orElse(null)
                    instanceof Declaration.Parameter);
  }

  private Fate follow() {
    if (RandomForcing.acts(view)) {
      return new RandomRegime(view, within, first).follow(settings, context);
    }
    // A restart would undo what events have done to parameters, and lose what is in transit.
    boolean resumes =
        !view.dependsOnHistory()
            && view.events().stream().noneMatch(event -> setsParameter(view, event));
    boolean repeats = !Double.isNaN(view.forcing().period()) || view.forcing().longest() == 0;
    double clock = AttractorTour.origin(view);
    double[] state = first;
    double length = firstLength(view, quickestPace());
    int window = RunSettings.FIRST_ROWS;
    long steps = 0;
    int failures = 0;
    for (int stage = 0; ; stage++) {
      RunWindows.Plan plan = plan(view, clock, length, window);
      plan =
          resumes ? plan : new RunWindows.Plan(0, clock + plan.lead(), plan.spacing(), plan.rows());
      CommunityRun run = CommunityRun.of(view, state, plan, settings.steps(), context);
      Message failure = run == null ? null : run.windows().end.failure();
      double time = run == null ? length : run.windows().end.time() - plan.start();
      if (run == null || failure != null) {
        // Unbounded growth overflows or stalls the solver; it can be told from the time before
        // that.
        length = BEFORE_FAILURE * time;
        if (++failures > MOST_FAILURES || !(length > 0) || stage >= RunSettings.STAGES) {
          return failure != null
              ? failed(Shortfall.Kind.FAILED, failure.text(), time)
              : failed(
                  recogniser.growing().isEmpty() ? Shortfall.Kind.STALLED : Shortfall.Kind.GROWING,
                  recogniser.growing(),
                  Double.NaN);
        }
        continue;
      }
      Run.End end = run.windows().end;
      long cost = end.steps() * RunSettings.cost(view);
      steps += cost;
      int swings = recogniser.observe(run);
      boolean swinging = swings >= RunSettings.LEAST_SWINGS;
      long budget =
          swinging || view.isForced()
              ? settings.steps()
              : Math.min(
                  settings.steps(), RunSettings.STEPS_WITHOUT_SWINGS * RunSettings.cost(view));
      boolean last = stage >= RunSettings.STAGES || steps + RunSettings.LONGER * cost > budget;
      double next = repeats ? clock : end.time();
      ReachedAttractor reached =
          recogniser.recognise(
              run,
              swings,
              last,
              resumes ? new RunWindows.Plan(next, plan.lead(), plan.spacing(), plan.rows()) : plan);
      if (reached != null) {
        return new Fate(reached, null);
      }
      for (PopulationBlock block : view.populations().closed()) {
        if (within.get(block.lead()) && sinksAndReturns(run.gain(block), block.isSimple())) {
          return failed(Shortfall.Kind.SINKING, block.population().label(), time);
        }
      }
      if (last) {
        return failed(
            recogniser.growing().isEmpty() ? Shortfall.Kind.UNSETTLED : Shortfall.Kind.GROWING,
            recogniser.growing(),
            time);
      }
      state = resumes ? resumed(run, swings) : first;
      clock = resumes ? next : clock;
      length *=
          !swinging && cost < settings.steps() / 100 ? 2 * RunSettings.LONGER : RunSettings.LONGER;
      window =
          Math.clamp(
              Integer.highestOneBit(RunSettings.ROWS_A_SWING * swings + 1),
              window,
              Math.clamp(
                  Integer.highestOneBit(RunSettings.MOST_VALUES / Math.max(1, view.size())),
                  RunSettings.FIRST_ROWS,
                  RunSettings.MOST_ROWS));
    }
  }

  private static Fate failed(Shortfall.Kind kind, String subject, double time) {
    return new Fate(null, new Shortfall(kind, subject, time));
  }

  /** Only a simple population's gain goes on below the least double. */
  private static boolean sinksAndReturns(double[] gain, boolean simple) {
    double depth = simple ? RunSettings.BOTTOMLESS : RunSettings.BOTTOMLESS / 2;
    return RunWindows.climb(gain, 1) > depth && RunWindows.climb(gain, -1) > depth;
  }

  private double quickestPace() {
    double pace = view.populations().closed().stream().mapToDouble(view::pace).max().orElse(0);
    if (pace == 0) {
      double[][] jacobian = new double[first.length][first.length];
      view.rates().jacobian(view.time(), first, jacobian);
      for (int i = 0; i < first.length; i++) {
        pace = Math.max(pace, Math.abs(jacobian[i][i]));
      }
    }
    return pace > 0 && Double.isFinite(pace) ? pace : 1;
  }

  /** The length of the first window. */
  static double firstLength(LongRun view, double pace) {
    double period =
        Double.isNaN(view.forcing().period()) ? view.forcing().longest() : view.forcing().period();
    return period > 0
        ? RunSettings.FIRST_PERIODS * period
        : view.discrete() ? RunSettings.FIRST_STEPS : RunSettings.FIRST_GENERATIONS / pace;
  }

  /** Rows lie whole periods or steps apart where there are such, and an odd number of them. */
  static RunWindows.Plan plan(LongRun view, double start, double length, int window) {
    double unit =
        Double.isNaN(view.forcing().period()) && view.discrete() ? 1 : view.forcing().period();
    if (Double.isNaN(unit)) {
      return new RunWindows.Plan(start, 2 * length, length / window, window);
    }
    double spacing = unit * ((long) (length / unit / RunSettings.MOST_ROWS) | 1);
    int rows = (int) Math.clamp(8 * Math.ceil(length / spacing / 8), 8, 2 * RunSettings.MOST_ROWS);
    return new RunWindows.Plan(start, 2 * rows * spacing, spacing, rows);
  }

  private double[] resumed(CommunityRun run, int swings) {
    double[] state = run.end().clone();
    for (int[] unit : view.populations().units()) {
      double size =
          Arrays.stream(unit)
              .filter(i -> unit.length == 1 || view.isConsumer(i))
              .mapToDouble(i -> Math.abs(state[i]) / view.typical(i))
              .sum();
      // The plain states of a population that is this rare hold nothing but the solver's error.
      boolean noisy =
          unit.length > 1 && size < RunSettings.GONE && Arrays.stream(unit).anyMatch(view::signed);
      if (within.get(unit[0])
          && (noisy || size < RunSettings.FLOOR)
          && (unit.length > 1 || !view.signed(unit[0]))) {
        Arrays.stream(unit)
            .forEach(
                i -> state[i] = Math.max(size, RunSettings.FLOOR) * view.typical(i) / unit.length);
      }
    }
    for (int i = within.nextSetBit(0);
        i >= 0 && !view.isForced() && swings == 0;
        i = within.nextSetBit(i + 1)) {
      // A run can rest on an unstable equilibrium, by symmetry or because it began there.
      if (run.windows().furthest(run.density(i), state[i], 1)
          <= RunSettings.AT_REST / 1e3 * Math.abs(state[i])) {
        state[i] +=
            RunSettings.AT_REST
                * Vectors.jitter(i)
                * (state[i] == 0 && view.signed(i) && !view.canBeAbsent(i)
                    ? view.typical(i)
                    : state[i]);
      }
    }
    return view.isForced() ? state : view.placedOn(within, state);
  }
}
