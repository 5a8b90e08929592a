package org.forager.analysis.attractors;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.forager.analysis.attractors.AttractorFinder.Fate;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.RandomForcing;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Shortfall;
import org.forager.core.Message;
import org.forager.core.analysis.Context;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run in a random environment until each population has died out or fluctuates steadily.
 * Every run starts at t = 0 and lasts a power of 2, so runs at neighbouring parameters see the same
 * weather.
 */
final class RandomRegime {
  /** The first run lasts this many of the slowest time scales, so that each batch spans eight. */
  private static final int FIRST_SCALES = 256;

  /** The steps of a map are cheap, and it takes at least this many. */
  private static final int FIRST_STEPS = 2048;

  private static final int ROWS = 256;
  private static final int LONGER = 4;

  /** A steady variable's means in two windows agree to this share of its spread, four errors. */
  private static final double AGREEMENT = 0.6;

  /** A persisting population comes near its highest value again in each of this many stretches. */
  private static final int STRETCHES = 8;

  /** This many times its typical size is growth without bound. */
  private static final double BOUNDLESS = 1e30;

  private final LongRun view;
  private final BitSet within;
  private final double[] first;

  RandomRegime(LongRun view, BitSet within, double[] first) {
    this.view = view;
    this.within = within;
    this.first = first;
  }

  static double firstLength(LongRun view) {
    double scale = RandomForcing.timeScale(view);
    double seasons = view.forcing().longest();
    double pace = view.populations().closed().stream().mapToDouble(view::pace).max().orElse(0);
    scale = Math.max(scale, pace > 0 && Double.isFinite(pace) ? 1 / pace : 1);
    double length = FIRST_SCALES * (seasons > scale ? seasons : scale);
    return Math.scalb(1.0, Math.getExponent(Math.max(length, view.discrete() ? FIRST_STEPS : 0)));
  }

  Fate follow(RunSettings settings, Context context) {
    long budget = RandomAverage.budget(view, settings);
    for (double length = firstLength(view); ; length *= LONGER) {
      RunWindows.Plan plan = new RunWindows.Plan(0, length / 4, length / 2 / ROWS, ROWS);
      CommunityRun run = CommunityRun.of(view, first, plan, budget, context);
      if (run == null) {
        return failed(Shortfall.Kind.STALLED, "", Double.NaN);
      }
      double[] state = run.end().clone();
      if (within.stream().anyMatch(i -> Math.abs(state[i]) > BOUNDLESS * view.typical(i))) {
        return reached(new Attractor.Unbounded(state), plan);
      }
      Message failure = run.windows().end.failure();
      if (failure != null) {
        return failed(Shortfall.Kind.FAILED, failure.text(), run.windows().end.time());
      }
      budget -= run.windows().end.steps();
      boolean last = budget < LONGER * run.windows().end.steps() || run.windows().end.steps() == 0;
      Attractor regime = regime(run, state, last);
      if (regime != null) {
        return reached(regime, plan);
      }
      if (last) {
        return failed(Shortfall.Kind.UNSETTLED, "", run.windows().end.time());
      }
    }
  }

  private @Nullable Attractor regime(CommunityRun run, double[] state, boolean last) {
    BitSet gone = new BitSet();
    for (PopulationBlock block : view.populations().closed()) {
      if (!within.get(block.lead()) || isDying(run, block, last)) {
        block.population().coordinates().forEach(gone::set);
      } else if (!recurs(run.total(block)) || !isSteady(run.windows(), run.logSize(block), 1)) {
        return null;
      }
    }
    double[] mean = new double[state.length];
    for (int i = 0; i < state.length; i++) {
      double[] density = run.density(i);
      if (gone.get(i)
          || run.windows().furthest(density, 0, 1) < RunSettings.GONE * view.typical(i)) {
        state[i] = 0;
      } else if (view.populations().block(i) == null
          && !isSteady(run.windows(), density, view.typical(i))) {
        return null;
      } else {
        mean[i] = Arrays.stream(density).average().orElseThrow();
      }
    }
    return new Attractor.Irregular(state, mean, true);
  }

  /** One that has only begun to decline gets the benefit of the doubt while the budget lasts. */
  private static boolean isDying(CommunityRun run, PopulationBlock block, boolean last) {
    double left = run.windows().furthest(run.total(block), 0, 1);
    return left < RunSettings.GONE
        || ((last || left < RunSettings.DYING)
            && run.windows().exponent(run.gain(block), true).sign() < 0);
  }

  /** A population whose log only wanders, as at a boundary between outcomes, fails this. */
  private static boolean recurs(double[] total) {
    double peak = Arrays.stream(total).max().orElseThrow();
    int rows = total.length / STRETCHES;
    for (int from = 0; from + rows <= total.length; from += rows) {
      if (Arrays.stream(total, from, from + rows).max().orElseThrow() < RunSettings.FADING * peak) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSteady(RunWindows windows, double[] series, double size) {
    return Math.abs(windows.mean(series, 0) - windows.mean(series, 1))
        <= AGREEMENT * Math.max(windows.deviation(series, 0), windows.deviation(series, 1))
            + RunSettings.AT_REST * size;
  }

  private static Fate reached(Attractor attractor, RunWindows.Plan plan) {
    return new Fate(new ReachedAttractor(attractor, Map.of(), plan, null), null);
  }

  private static Fate failed(Shortfall.Kind kind, String subject, double time) {
    return new Fate(null, new Shortfall(kind, subject, time));
  }
}
