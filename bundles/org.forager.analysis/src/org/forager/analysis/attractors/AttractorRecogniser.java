package org.forager.analysis.attractors;

import java.util.Arrays;
import java.util.BitSet;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.analysis.Context;
import org.forager.core.model.Accuracy;
import org.jspecify.annotations.Nullable;

/** Tells from the stages of one run what it has come to. */
final class AttractorRecogniser {
  /** Something without an exponent is dying if its mean falls to this share between the windows. */
  private static final double DECLINES = 0.9;

  /**
   * A run closes in on an equilibrium if its distance shrinks to this share between the windows.
   */
  private static final double CLOSES = 0.999;

  /** Below this share of its typical size, a distance from 0 does not count. */
  private static final double NOTHING = 1e-9;

  /** Shooting that has failed this often will not close this run. */
  private static final int MOST_SHOTS = 3;

  private final LongRun view;
  private final BitSet within;
  private final double[] first;
  private final Context context;
  private final RunSettings settings;
  private final Roots roots;
  private final double[] peak;
  private String growing = "";
  private int shots;

  /** What had vanished in the stage before, and where that stage ended. */
  private BitSet vanished = new BitSet();

  private double[] before;

  AttractorRecogniser(
      LongRun view, BitSet within, double[] first, Context context, RunSettings settings) {
    this.view = view;
    this.within = within;
    this.first = first;
    this.before = first;
    this.context = context;
    this.settings = settings;
    this.roots = new Roots(view, context);
    this.peak = Arrays.stream(first).map(Math::abs).toArray();
  }

  /** Takes in a stage, and says how often its liveliest variable swings in a window. */
  int observe(CommunityRun run) {
    int swings = 0;
    growing = "";
    for (int i = within.previousSetBit(peak.length); i >= 0; i = within.previousSetBit(i - 1)) {
      peak[i] = Math.max(peak[i], Vectors.largest(run.density(i)));
      swings = Math.max(swings, run.windows().rises(run.density(i)).length);
      growing = run.windows().runsAway(run.density(i)) ? view.name(i) : growing;
    }
    return swings;
  }

  /** A variable that grew all through the last stage, or an empty string. */
  String growing() {
    return growing;
  }

  /** The attractor, or null if it is not yet in sight; {@code again} would repeat this stage. */
  @Nullable ReachedAttractor recognise(
      CommunityRun run, int swings, boolean last, RunWindows.Plan again) {
    double[] state = run.end().clone();
    BitSet dying = new BitSet();
    for (PopulationBlock block : view.populations().closed()) {
      if (within.get(block.lead()) && isDying(run, block)) {
        block.population().coordinates().forEach(dying::set);
      }
    }
    dying.stream().forEach(i -> state[i] = 0);
    boolean swinging = swings >= RunSettings.LEAST_SWINGS;
    ReachedAttractor found = view.isForced() ? null : equilibrium(run, state, last);
    if (found == null && !view.isForced()) {
      found = JointCollapse.recognise(roots, run, peak);
    }
    if (found == null) {
      found =
          UnboundedGrowth.recognise(
              roots.rates(),
              run,
              state,
              first,
              again,
              unbounded -> {
                unbounded.or(dying);
                return swinging && isSteady(run, unbounded, settings.agreement());
              });
    }
    if (found == null && (view.isForced() || swings > 1)) {
      found = closed(run, state, dying, again.start());
    }
    if (found != null) {
      return found;
    }
    if (!areResourcesSettled(run, dying)) {
      return null;
    }
    boolean jumpy = !view.events().isEmpty() && Double.isNaN(view.forcing().period());
    if ((view.isForced() || swinging)
        && isSteady(run, dying, jumpy ? RunSettings.JUMPY_AGREEMENT : settings.agreement())) {
      return averaged(run, state, false, again);
    }
    if (last && swings >= settings.swings() && isSteady(run, dying, RunSettings.ROUGH_AGREEMENT)) {
      return confirmed(averaged(run, state, true, again), dying);
    }
    return null;
  }

  /**
   * A resource that has been eaten to nothing may be on its way back. It counts as gone only once
   * it has declined through a whole stage in which nothing else has come or gone.
   */
  private boolean areResourcesSettled(CommunityRun run, BitSet dying) {
    BitSet gone = (BitSet) dying.clone();
    int[] faded =
        within.stream()
            .filter(
                i ->
                    view.optional(i)
                        && !view.isConsumer(i)
                        && run.windows().furthest(run.density(i), 0, 1)
                            < RunSettings.DYING * peak[i])
            .toArray();
    Vectors.put(gone, faded, true);
    boolean settled =
        faded.length == 0
            || (gone.equals(vanished)
                && Arrays.stream(faded)
                    .allMatch(
                        i ->
                            Math.abs(run.end()[i])
                                <= Math.max(
                                    Math.abs(before[i]), RunSettings.FLOOR * view.typical(i))));
    vanished = gone;
    before = run.end();
    return settled;
  }

  /** The attractor, if all that seemed to die out does decline there. */
  private @Nullable ReachedAttractor confirmed(@Nullable ReachedAttractor reached, BitSet dying) {
    ReachedAttractor known = reached;
    for (PopulationBlock block : view.populations().closed()) {
      if (known != null && dying.get(block.lead())) {
        Exponent exponent = known.exponent(view, roots.rates(), block, settings, context);
        known = exponent.sign() < 0 ? known.knowing(block, exponent) : null;
      }
    }
    return known;
  }

  private @Nullable ReachedAttractor closed(
      CommunityRun run, double[] state, BitSet dying, double time) {
    BitSet alive = view.faceOf(state);
    boolean faded =
        alive.stream()
            .anyMatch(
                i ->
                    view.canBeAbsent(i)
                        && run.windows().furthest(run.density(i), 0, 1)
                            < RunSettings.GONE * peak[i]);
    double period =
        shots < MOST_SHOTS && !faded && CycleShooting.applies(view)
            ? CycleShooting.period(run, alive)
            : Double.NaN;
    if (Double.isNaN(period)) {
      return null;
    }
    shots++;
    return confirmed(CycleShooting.close(view, state, time, period, settings, context), dying);
  }

  private boolean isDying(CommunityRun run, PopulationBlock block) {
    RunWindows windows = run.windows();
    double[] gain = run.gain(block);
    double most =
        block.population().coordinates().stream()
            .filter(view::isConsumer)
            .mapToDouble(i -> Math.max(1, peak[i] / view.typical(i)))
            .sum();
    double left = windows.furthest(run.total(block), 0, 1) / most;
    boolean declines =
        windows.slope(gain, 0) < 0
            && windows.slope(gain, 1) < 0
            && gain[2 * windows.window] < gain[0] - 1;
    // A structured population has no gain of its own to read once only the solver's error is left.
    return left == 0
            && !view.events().isEmpty()
            && gain[2 * windows.window] == Double.NEGATIVE_INFINITY
        || (left < RunSettings.DYING && declines)
        || (!block.isSimple()
            && left < RunSettings.GONE
            && !(gain[2 * windows.window] > gain[0] + 1
                && windows.slope(gain, 0) > 0
                && windows.slope(gain, 1) > 0));
  }

  private @Nullable ReachedAttractor equilibrium(CommunityRun run, double[] state, boolean last) {
    RunWindows windows = run.windows();
    double[] guess = new double[state.length];
    Arrays.setAll(guess, i -> windows.mean(run.density(i), 1));
    for (int[] unit : view.populations().units()) {
      if (Arrays.stream(unit)
          .allMatch(
              i ->
                  windows.furthest(run.density(i), 0, 1) <= RunSettings.FADING * peak[i]
                      && Math.abs(state[i]) <= 0.7 * Math.abs(run.density(i)[0]))) {
        Arrays.stream(unit).forEach(i -> guess[i] = 0);
      }
    }
    if (!last && distance(run, guess, 1) > RunSettings.IN_SIGHT / 3) {
      return null;
    }
    double[] root = roots.saturated(guess, within, new BitSet()).orElse(null);
    if (root == null) {
      return null;
    }
    double distance = distance(run, root, 1);
    boolean closing = !view.dependsOnHistory() && distance < CLOSES * distance(run, root, 0);
    // A rough solver's ripples round an equilibrium are no cycle.
    double atRest =
        RunSettings.AT_REST * Math.max(1, context.accuracy().rtol() / Accuracy.DEFAULT.rtol());
    if (distance > atRest
        && !(closing && distance < (last ? RunSettings.IN_SIGHT : RunSettings.NEAR))) {
      return null;
    }
    Stability stability = roots.classify(root, within).stability();
    boolean rests = stability != Stability.UNSTABLE && distance <= atRest;
    return stability == Stability.STABLE || rests ? ReachedAttractor.at(root) : null;
  }

  /** The largest relative distance from a state within a window. */
  private double distance(CommunityRun run, double[] state, int half) {
    double distance = 0;
    for (int i = within.nextSetBit(0); i >= 0; i = within.nextSetBit(i + 1)) {
      double size = state[i] == 0 ? peak[i] : Math.abs(state[i]);
      distance =
          Math.max(
              distance,
              run.windows().furthest(run.density(i), state[i], half)
                  / (size + NOTHING * view.typical(i)));
    }
    return distance;
  }

  /** Whether both windows have the same mean and spread, for all but the ignored. */
  private boolean isSteady(CommunityRun run, BitSet ignored, double agreement) {
    RunWindows windows = run.windows();
    double noise =
        Math.max(RunSettings.DYING, RunSettings.SOLVER_ERRORS * context.accuracy().rtol());
    for (int i = within.nextSetBit(0); i >= 0; i = within.nextSetBit(i + 1)) {
      if (ignored.get(i)) {
        continue;
      }
      PopulationBlock block = view.populations().block(i);
      boolean logs = block != null && block.lead() == i && !block.population().open();
      double[] series = block != null && logs ? run.logSize(block) : run.density(i);
      double spread = windows.deviation(series, 1);
      double size = logs ? 1 : Math.abs(windows.mean(series, 1)) + RunSettings.FADING * peak[i];
      double allowed =
          Math.max(agreement, view.hasMemory() ? RunSettings.MEMORY_AGREEMENT : 0) * spread
              + noise * (size + 10 * spread);
      if (!(Math.abs(windows.mean(series, 0) - windows.mean(series, 1)) <= allowed
          && Math.abs(windows.deviation(series, 0) - spread) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /** Whether something that is no closed population is on its way to 0. */
  private boolean hasFaded(CommunityRun run, int i) {
    double[] density = run.density(i);
    double left = run.windows().furthest(density, 0, 1);
    PopulationBlock block = view.populations().block(i);
    if (block == null) {
      return left < RunSettings.GONE * peak[i];
    }
    return block.population().open()
        && left < RunSettings.AT_REST * peak[i]
        && run.windows().mean(density, 1) < DECLINES * run.windows().mean(density, 0);
  }

  private ReachedAttractor averaged(
      CommunityRun run, double[] state, boolean irregular, RunWindows.Plan again) {
    BitSet face = view.faceOf(state);
    double[] mean = new double[state.length];
    double[] point = state.clone();
    for (int i = 0; i < mean.length; i++) {
      boolean absent = (!face.get(i) && view.populations().block(i) != null) || hasFaded(run, i);
      mean[i] = absent ? 0 : run.windows().mean(run.density(i), 1);
      point[i] = absent ? 0 : state[i];
    }
    // Events that wait for a threshold may never come.
    boolean still =
        view.forcing().longest() == 0
            && face.stream()
                .allMatch(
                    i ->
                        run.windows().furthest(run.density(i), point[i], 1)
                            <= RunSettings.AT_REST
                                * Math.max(Math.abs(point[i]), NOTHING * peak[i]));
    Attractor attractor =
        still
            ? new Attractor.FixedPoint(point)
            : irregular
                ? new Attractor.Irregular(point, mean)
                : view.forcing().longest() != 0
                    ? new Attractor.Forced(point, mean, view.forcing().period())
                    : new Attractor.Oscillation(point, mean);
    return new ReachedAttractor(
        attractor,
        run.exponents(irregular, context),
        again,
        view.isForced() || view.hasMemory() ? null : run.windows());
  }
}
