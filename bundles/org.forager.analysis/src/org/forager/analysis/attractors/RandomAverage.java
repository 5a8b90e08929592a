package org.forager.analysis.attractors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.forager.analysis.exponents.RareCopy;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.analysis.Context;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;

/**
 * The slopes of log gains in a random environment, with errors from batch means. One run goes on
 * through doubling lengths, and merges its batches in pairs at each, until the slopes are known.
 */
public final class RandomAverage {
  private static final int BATCHES = 32;

  /** The first batches, in which the run forgets its start, are left out. */
  private static final int BURN_IN = 2;

  /** An error is this many standard errors, which 99.5% of runs stay within. */
  private static final double ERRORS = 3;

  /** One verdict wants its rates to this share. */
  private static final double FINE = 0.01;

  /** A point of a map wants only signs, with a margin since it looks at each doubling. */
  private static final double COARSE = 0.5;

  /** One verdict uses this share of its budget in any case, to meet what happens seldom. */
  private static final int LEAST_SHARE = 32;

  /** Mutants are compared over this many first lengths; half as many with a solver. */
  private static final int COMPARED = 8;

  private static final String LUCK = "luck·";

  private final LongRun view;
  private final Model model;
  private final double[] state;
  private final List<String> columns;
  private final double floor;
  private final Context context;
  private final List<double[]> rows = new ArrayList<>();
  private List<Exponent> found;
  private boolean finished;

  /** The columns of {@code model} are followed from a state of the view. */
  public RandomAverage(
      LongRun view,
      Model model,
      double[] state,
      List<String> columns,
      double pace,
      Context context) {
    this.view = view;
    this.model = model;
    this.state = RareCopy.extended(model, state);
    this.columns = columns;
    this.floor = RunSettings.solverError(view, context) * pace;
    this.context = context;
    found = Collections.nCopies(columns.size(), Exponent.UNDEFINED);
  }

  /** The steps that one question may take. */
  static long budget(LongRun view, RunSettings settings) {
    return 4 * settings.steps() / RunSettings.cost(view);
  }

  /**
   * The exponent of an absent consumer. Its own white noise adds a martingale to its log, which
   * averages to 0. That is taken off, and most of the error with it.
   */
  static Exponent ofConsumer(
      LongRun view, PopulationBlock block, double[] state, RunSettings settings, Context context) {
    String name = view.name(block.lead());
    boolean noisy =
        Chance.sources(view.model().system()).stream()
            .anyMatch(RandomSource.WhiteNoise.class::isInstance);
    Model model =
        noisy
            ? view.derived(List.of(LUCK, name), system -> withLuck(system, name))
            : view.runnable();
    List<String> columns =
        noisy ? List.of(LUCK, Model.LOG_GAIN + name) : List.of(Model.LOG_GAIN + name);
    return new RandomAverage(view, model, state, columns, view.pace(block), context)
        .lengthened(settings, noisy)
        .getLast();
  }

  private static EquationSystem withLuck(EquationSystem system, String name) {
    Symbol luck = Symbol.of(LUCK);
    List<Expr> terms = new ArrayList<>(system.discrete() ? List.of(luck.ref()) : List.of());
    if (system.find(name).orElse(null) instanceof Declaration.Consumer consumer) {
      for (Term term : consumer.grows()) {
        if (Chance.source(term.value()) instanceof RandomSource.WhiteNoise noise) {
          Expr sigma = noise.sigma(Exprs.children(term.value()));
          Expr log =
              system.discrete()
                  ? Exprs.apply(Op.LOG, Exprs.sum(Expr.ONE, term.value()))
                  : term.value();
          terms.add(Exprs.sum(log, Exprs.product(Exprs.num(0.5), sigma, sigma)));
        }
      }
    }
    // As a let, the noise is only read here, and does not count as the state's own.
    Symbol change = Symbol.of(LUCK + "change");
    return system
        .with(new Declaration.Let(change, Exprs.sum(terms)))
        .with(
            new Declaration.State(
                luck, Expr.ZERO, new Term(change.ref(), system.symbol().place())));
  }

  /**
   * Runs until each slope is known well enough, or the budget is spent.
   *
   * @param relative whether the first column is taken off all of them
   */
  List<Exponent> lengthened(RunSettings settings, boolean relative) {
    boolean thorough = settings.steps() >= RunSettings.THOROUGH.steps();
    double wanted = thorough ? FINE : COARSE;
    double length = RandomRegime.firstLength(view);
    long budget = budget(view, settings);
    long steps = run(length, 0, wanted, relative, budget);
    if (steps > 0 && (thorough || !isKnown(wanted, relative))) {
      int doublings = Math.getExponent((double) budget / steps);
      int least =
          thorough ? Math.max(0, Math.getExponent((double) budget / steps / LEAST_SHARE)) : 0;
      if (doublings > 0 && (least > 0 || !isKnown(wanted, relative))) {
        run(Math.scalb(length, least), doublings - least, wanted, relative, 2 * budget);
      }
    }
    return found;
  }

  /**
   * The slope of each column less that of the first, over a length that does not depend on them.
   * All share one weather, so the difference between like mutants has a small error.
   */
  public List<Exponent> compared() {
    double length = RandomRegime.firstLength(view) * (view.discrete() ? COMPARED : COMPARED / 2);
    run(length, 0, 0, true, budget(view, RunSettings.THOROUGH));
    return found;
  }

  /** Returns the steps taken, or 0 if the run ended early. */
  private long run(double length, int doublings, double wanted, boolean relative, long budget) {
    rows.clear();
    finished = false;
    int half = BATCHES / 2;
    // A run asks whether it is cancelled every few steps, which makes a budget that is not a clock.
    long[] asks = {budget / 4};
    double[] batch = {length / BATCHES};
    Run request =
        new Run(
            0,
            state,
            BATCHES + 1L + (long) half * doublings,
            row ->
                length
                    / BATCHES
                    * (row < half
                        ? row
                        : Math.scalb((double) (half + row % half), (int) (row / half) - 1)),
            columns,
            context.accuracy(),
            () -> finished || --asks[0] < 0 || context.monitor().cancelled());
    try {
      Run.End end =
          model.simulate(
              request,
              (t, values) -> {
                rows.add(values.clone());
                if (rows.size() > BATCHES && !finished) {
                  found = slopes(batch[0], relative);
                  finished = doublings > 0 && isKnown(wanted, relative);
                  mergePairs();
                  batch[0] *= 2;
                }
              });
      return end.failure() == null ? end.steps() : 0;
    } catch (CancellationException stopped) {
      context.checkCancelled();
      return 0;
    }
  }

  private void mergePairs() {
    for (int row = BATCHES - 1; row > 0; row -= 2) {
      rows.remove(row);
    }
  }

  private boolean isKnown(double share, boolean relative) {
    return found.stream()
        .skip(relative ? 1 : 0)
        .allMatch(rate -> rate.error() <= share * Math.abs(rate.value()) + 2 * floor);
  }

  private List<Exponent> slopes(double batch, boolean relative) {
    List<Exponent> slopes = new ArrayList<>();
    int count = BATCHES - BURN_IN;
    for (int column = 0; column < columns.size(); column++) {
      double mean = rise(BURN_IN, BATCHES, column, relative) / count;
      double squares = 0;
      for (int row = BURN_IN; row < BATCHES; row++) {
        squares += Math.pow(rise(row, row + 1, column, relative) - mean, 2);
      }
      slopes.add(
          Double.isInfinite(rows.get(BATCHES)[column])
              ? new Exponent(rows.get(BATCHES)[column], 0)
              : new Exponent(
                  mean / batch, ERRORS * Math.sqrt(squares / (count - 1) / count) / batch + floor));
    }
    return slopes;
  }

  private double rise(int from, int to, int column, boolean relative) {
    double base = relative ? rows.get(to)[0] - rows.get(from)[0] : 0;
    return rows.get(to)[column] - rows.get(from)[column] - base;
  }
}
