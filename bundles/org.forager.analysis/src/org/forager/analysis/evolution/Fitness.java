package org.forager.analysis.evolution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.invasion.Assembly;
import org.forager.analysis.longrun.Attractor;
import org.forager.analysis.longrun.Effort;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Orbit;
import org.forager.analysis.longrun.Rate;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.jspecify.annotations.Nullable;

/** The long-run growth of rare mutants among residents. Thread-safe. */
final class Fitness {
  /** Where each mutant needs a run, this many mutants ride along in one run. */
  private static final int BATCH = 26;

  /**
   * The mutants' rates among one resident.
   *
   * @param rates empty where the resident dies out, or its fate is unknown
   * @param noise below this, a difference between two of the rates means nothing
   * @param drift how far from 0 the averaging may leave the rate of a neutral mutant
   */
  record Among(double[] rates, double noise, double drift, boolean atRest, boolean known) {
    /** With all rates 0 if none of them, however different the mutant, is more than drift. */
    Among withoutDrift() {
      return Arrays.stream(rates).allMatch(rate -> Math.abs(rate) <= drift)
          ? new Among(new double[rates.length], noise, drift, atRest, known)
          : this;
    }
  }

  private final Model model;
  private final Arguments arguments;
  private final String consumer;
  private final String trait;
  private final Context context;
  private final LongRun single;
  private @Nullable LongRun batch;

  Fitness(Model model, String consumer, String trait, Arguments arguments, Context context) {
    this.model = model;
    this.arguments = arguments;
    this.consumer = consumer;
    this.trait = trait;
    this.context = context.part();
    this.single = view(1);
  }

  private LongRun view(int mutants) {
    LongRun view = Assembly.view(Mutation.of(model, consumer, trait, mutants), arguments);
    int resident = index(view, consumer);
    if (!view.optional(resident)) {
      throw ForagerException.model(
          "cannot-evolve",
          "'"
              + consumer
              + "' gains immigrants or recruits, which are no part of its per-capita growth, so growth when rare is not its fitness.",
          view.model().coordinates().get(resident).place());
    }
    return view.model().start()[resident] > 0
        ? view
        : view.with(consumer, 0.1 * view.typical(resident));
  }

  private static int index(LongRun view, String name) {
    return IntStream.range(0, view.size())
        .filter(i -> view.name(i).equals(name))
        .findFirst()
        .orElseThrow();
  }

  private synchronized LongRun batch() {
    LongRun known = batch;
    if (known == null) {
      known = view(BATCH);
      batch = known;
    }
    return known;
  }

  List<String> notes() {
    return Assembly.notes(Assembly.view(model, arguments));
  }

  Among among(double resident, double[] mutants, Effort effort) {
    LongRun view = single.with(trait, resident).with(Mutation.name(0, trait), resident);
    Attractor attractor = Orbit.fromStart(view, context, effort).attractor();
    int index = index(view, consumer);
    if (attractor == null
        || attractor.mean()[index] == 0
        || attractor.kind() == Attractor.Kind.UNBOUNDED) {
      return new Among(
          new double[0], 0, 0, true, attractor != null && attractor.mean()[index] == 0);
    }
    Attractor general = attractor.forAnyInvader().orElse(null);
    // A mutant's private states differ from the resident's, and have to settle too.
    if (general == null || view.size() > model.coordinates().size() + 1) {
      return byRuns(resident, mutants, effort, view.pace(index));
    }
    boolean atRest = general.kind() == Attractor.Kind.EQUILIBRIUM;
    double noise = (atRest ? 1e-10 : 1e-7) * view.pace(index);
    int mutant = index(view, Mutation.name(0, consumer));
    Rate copy = general.rate(view, view.rates(), mutant);
    double drift = 0;
    double[] rates = new double[mutants.length];
    for (int k = 0; k < rates.length; k++) {
      context.checkCancelled();
      LongRun own = view.with(Mutation.name(0, trait), mutants[k]);
      Rate rate = general.rate(own, own.rates(), mutant);
      rates[k] = rate.value() - copy.value();
      drift = Math.max(drift, rate.error() + copy.error() + Math.abs(copy.value()));
      noise = Math.max(noise, general.kind() == Attractor.Kind.IRREGULAR ? rate.error() : 0);
    }
    return new Among(rates, noise, atRest ? 0 : drift, atRest, true);
  }

  /**
   * Rates are taken relative to a copy of the resident in the same run, which cancels most error.
   */
  private Among byRuns(double resident, double[] mutants, Effort effort, double pace) {
    double[] rates = new double[mutants.length];
    double noise = 1e-7 * pace;
    double drift = 0;
    boolean atRest = true;
    for (int first = 0; first < mutants.length; first += BATCH - 1) {
      LongRun view = batch().with(trait, resident);
      for (int k = 0; k < BATCH; k++) {
        boolean used = k > 0 && first + k <= mutants.length;
        view = view.with(Mutation.name(k, trait), used ? mutants[first + k - 1] : resident);
      }
      Attractor attractor = Orbit.fromStart(view, context, effort).attractor();
      if (attractor == null || attractor.kind() == Attractor.Kind.UNBOUNDED) {
        return new Among(new double[0], 0, 0, false, false);
      }
      atRest &= attractor.kind() == Attractor.Kind.EQUILIBRIUM;
      Rates evaluator = view.rates();
      Rate copy = attractor.rate(view, evaluator, index(view, Mutation.name(0, consumer)));
      for (int k = 1; k < BATCH && first + k <= mutants.length; k++) {
        Rate rate = attractor.rate(view, evaluator, index(view, Mutation.name(k, consumer)));
        rates[first + k - 1] = rate.value() - copy.value();
        drift = Math.max(drift, rate.error() + copy.error() + Math.abs(copy.value()));
        noise = Math.max(noise, attractor.kind() == Attractor.Kind.IRREGULAR ? rate.error() : 0);
      }
    }
    return new Among(rates, noise, atRest ? 0 : drift, atRest, true);
  }
}
