package org.forager.analysis.coexistence;

import java.util.List;
import java.util.Optional;
import org.forager.analysis.assembly.Assembly;
import org.forager.analysis.assembly.SearchPlan;
import org.forager.analysis.attractors.AttractorFinder;
import org.forager.analysis.attractors.ReachedAttractor;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.invasion.VerdictWording;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Population;
import org.forager.analysis.verdicts.Verdict;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Result;

/** A model's long run, as {@code invasion} sees it. Immutable and thread-safe. */
public final class Coexistence {
  private final LongRun view;

  private Coexistence(LongRun view) {
    this.view = view;
  }

  /** The model's own long run, with its seasons and recurring events. */
  public static Coexistence of(Model model) {
    return at(model, Double.NaN);
  }

  /** The long run of the model's rates as they are at one time. */
  public static Coexistence at(Model model, double time) {
    return new Coexistence(
        LongRun.lasting(Accumulators.setAside(model, List.of()).model(), Double.NaN, time));
  }

  /** The same with another value of a parameter; nothing is compiled again. */
  public Coexistence with(String name, double value) {
    return new Coexistence(view.with(name, value));
  }

  /** The model whose coordinates the states list. It lacks the variables that only add up. */
  public Model model() {
    return view.model();
  }

  public List<Population> populations() {
    return view.populations().blocks().stream().map(PopulationBlock::population).toList();
  }

  /** Where a run from a state ends; empty if it neither settles nor repeats within its budget. */
  public Optional<Attractor> attractor(double[] start, Context context) {
    return Optional.ofNullable(
        AttractorFinder.follow(view, start, view.faceOf(start), context, RunSettings.THOROUGH)
            .attractor());
  }

  /** The exponent of a population where a run of the others from a state ends. */
  public Exponent exponent(Population invader, double[] start, Context context) {
    double[] without = start.clone();
    invader.coordinates().forEach(i -> without[i] = 0);
    ReachedAttractor reached =
        invader.open()
            ? null
            : AttractorFinder.follow(
                    view, without, view.faceOf(without), context, RunSettings.THOROUGH)
                .reached();
    return reached == null
        ? Exponent.UNDEFINED
        : reached.exponent(
            view,
            view.rates(),
            view.populations().blocks().get(invader.index()),
            RunSettings.THOROUGH,
            context);
  }

  /** Who persists, with every community that was found and its exponents. */
  public Verdict verdict(Context context) {
    return Assembly.verdict(view, SearchPlan.THOROUGH, context);
  }

  /** A verdict in the words of {@code invasion}, with whatever was assumed that could change it. */
  public String sentence(Verdict verdict) {
    return new Assumptions(view)
        .stated(Result.builder().verdict(new VerdictWording(verdict, view).sentence()).build())
        .verdict();
  }
}
