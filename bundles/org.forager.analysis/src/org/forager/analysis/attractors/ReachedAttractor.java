package org.forager.analysis.attractors;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.forager.analysis.exponents.RareCopy;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.RandomForcing;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/** An attractor, with what it takes to average the growth of rare populations over it. */
public final class ReachedAttractor {
  /** Averaging rates over rows is good to this share of their terms, at best. */
  private static final double REPLAY_ERROR = 1e-6;

  private static final int MOST_DOUBLINGS = 7;
  private static final String PREFIX = "running·";

  private final Attractor attractor;
  private final Map<Integer, Exponent> measured;
  private final RunWindows.@Nullable Plan plan;
  private final @Nullable RunWindows sample;

  /**
   * Gathers what a run has shown.
   *
   * @param measured exponents by the index of their population
   * @param plan a run from the attractor's state that covers it; null where one state stands for it
   * @param sample the coordinates along it, if rates can be averaged over them without a run
   */
  ReachedAttractor(
      Attractor attractor,
      Map<Integer, Exponent> measured,
      RunWindows.@Nullable Plan plan,
      @Nullable RunWindows sample) {
    this.attractor = attractor;
    this.measured = measured;
    this.plan = plan;
    this.sample = sample;
  }

  public static ReachedAttractor at(double[] equilibrium) {
    return new ReachedAttractor(new Attractor.FixedPoint(equilibrium), Map.of(), null, null);
  }

  public Attractor attractor() {
    return attractor;
  }

  /** The same, with one more exponent that need not be measured again. */
  ReachedAttractor knowing(PopulationBlock block, Exponent exponent) {
    Map<Integer, Exponent> more = new HashMap<>(measured);
    more.put(block.population().index(), exponent);
    return new ReachedAttractor(attractor, more, plan, sample);
  }

  /** The same for invaders with other traits; empty if it holds only for those that were run. */
  public Optional<ReachedAttractor> forAnyInvader() {
    return attractor instanceof Attractor.Unbounded
        ? Optional.empty()
        : Optional.of(new ReachedAttractor(attractor, Map.of(), plan, sample));
  }

  /** Whether a simple population's exponent can be had without another run. */
  public boolean needsNoRun() {
    return plan == null || sample != null;
  }

  /** The long-run growth of a population that is rare here. */
  public Exponent exponent(
      LongRun view, Rates rates, PopulationBlock block, RunSettings settings, Context context) {
    Exponent known = measured.get(block.population().index());
    if (known != null) {
      return known;
    }
    if (plan == null) {
      return new SteadyGrowth(view, rates).exponent(block, attractor.state());
    }
    if (block.isSimple() && RandomForcing.acts(view)) {
      // In an empty lottery the first to come takes all, whatever the weather.
      Exponent now = new SteadyGrowth(view, rates).exponent(block, attractor.state());
      return now.value() == Double.POSITIVE_INFINITY
          ? now
          : RandomAverage.ofConsumer(view, block, attractor.state(), settings, context);
    }
    if (block.isSimple()) {
      SteadyGrowth growth = new SteadyGrowth(view, rates);
      return sample != null
          ? average(view, view.pace(block), state -> growth.exponent(block, state))
          : along(
                  view,
                  view.runnable(),
                  List.of(Model.LOG_GAIN + view.name(block.lead())),
                  view.pace(block),
                  settings,
                  context)
              .getFirst();
    }
    Model copy =
        view.derived(
            List.of(PREFIX, block.lead()),
            system -> new RareCopy(view, block, PREFIX, true).addedTo(system, formula -> formula));
    return along(view, copy, List.of(RareCopy.gain(PREFIX)), view.pace(block), settings, context)
        .getFirst();
  }

  /** The mean of a growth rate over the states of an attractor that {@link #needsNoRun}. */
  public Exponent average(LongRun view, double pace, Function<double[], Exponent> growth) {
    RunWindows windows = sample;
    if (windows == null) {
      return growth.apply(attractor.state());
    }
    double[] gain = new double[2 * windows.window + 1];
    double[] here = new double[view.size()];
    for (int row = 0; row + 1 < gain.length; row++) {
      for (int i = 0; i < here.length; i++) {
        here[i] = attractor.mean()[i] == 0 ? 0 : windows.column(i)[row];
      }
      gain[row + 1] = gain[row] + windows.plan.spacing() * growth.apply(here).value();
    }
    // Over exactly one period, plain means converge fastest; every other row shows their error.
    Exponent mean =
        attractor instanceof Attractor.Cycle cycle
            ? overPeriod(gain, cycle.period())
            : windows.exponent(gain, attractor instanceof Attractor.Irregular);
    return new Exponent(mean.value(), mean.error() + REPLAY_ERROR * pace);
  }

  private static Exponent overPeriod(double[] gain, double period) {
    double alternate = 0;
    for (int row = 0; row + 1 < gain.length; row++) {
      alternate += (row % 2 == 0 ? 1 : -1) * (gain[row + 1] - gain[row]);
    }
    return new Exponent(gain[gain.length - 1] / period, 2 * Math.abs(alternate) / period);
  }

  /**
   * The slopes of some log gains in a run along the attractor, which is lengthened until they are
   * known well or the budget is spent.
   *
   * @param model the view's runnable one, or that with rare copies
   */
  public List<Exponent> along(
      LongRun view,
      Model model,
      List<String> gains,
      double pace,
      RunSettings settings,
      Context context) {
    if (RandomForcing.acts(view)) {
      return new RandomAverage(view, model, attractor.state(), gains, pace, context)
          .lengthened(settings, false);
    }
    RunWindows.Plan next =
        plan != null
            ? plan
            : AttractorFinder.plan(
                view, 0, AttractorFinder.firstLength(view, pace), RunSettings.FIRST_ROWS / 8);
    List<Exponent> best = Collections.nCopies(gains.size(), Exponent.UNDEFINED);
    double floor = RunSettings.solverError(view, context) * pace;
    boolean irregular = attractor instanceof Attractor.Irregular;
    long budget = 4 * settings.steps() / RunSettings.cost(view);
    for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
      RunWindows run =
          RunWindows.of(
              model, RareCopy.extended(model, attractor.state()), next, gains, budget, context);
      if (run == null || run.end.failure() != null) {
        break;
      }
      List<Exponent> means =
          IntStream.range(0, gains.size())
              .mapToObj(k -> run.exponent(run.column(k), irregular))
              .toList();
      best = means.stream().map(mean -> new Exponent(mean.value(), mean.error() + floor)).toList();
      budget -= run.end.steps();

      if (budget < 2 * run.end.steps()
          || means.stream()
              .allMatch(
                  mean ->
                      irregular
                          ? mean.sign() != 0
                          : mean.error()
                              <= settings.precision() * Math.abs(mean.value()) + floor)) {
        break;
      }
      next = next.times(2);
    }
    return best;
  }

  /** Whether two searches seem to have found the same thing. */
  public static boolean same(Attractor a, Attractor b, LongRun view) {
    if (a instanceof Attractor.FixedPoint || b instanceof Attractor.FixedPoint) {
      return a.getClass() == b.getClass() && view.same(a.state(), b.state(), RunSettings.AT_REST);
    }
    if (a instanceof Attractor.Unbounded || b instanceof Attractor.Unbounded) {
      return a.getClass() == b.getClass() && view.faceOf(a.state()).equals(view.faceOf(b.state()));
    }
    boolean rough = a instanceof Attractor.Irregular || b instanceof Attractor.Irregular;
    return view.faceOf(a.state()).equals(view.faceOf(b.state()))
        && view.same(a.mean(), b.mean(), rough ? RunSettings.IN_SIGHT : RunSettings.SAME_MEAN);
  }
}
