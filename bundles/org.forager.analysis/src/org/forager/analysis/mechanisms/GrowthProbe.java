package org.forager.analysis.mechanisms;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.analysis.attractors.AttractorTour;
import org.forager.analysis.exponents.RareCopy;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.core.analysis.Context;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;

/**
 * The growth of some populations as a function of its inputs, with the values that those take along
 * an attractor. The mix of a population's stages or places is one more input. Not thread-safe.
 */
final class GrowthProbe {
  /** What the names of the variables that hold a population's mix begin with. */
  static final String COPY = "mix·";

  private final LongRun view;
  private final List<PopulationBlock> blocks;
  private final List<String> inputs;
  private final int[] leads;
  private final Rates rates;
  private final AttractorTour tour;

  /** {@code asked} are the factors that the user has named, if any. */
  GrowthProbe(
      LongRun view,
      Attractor attractor,
      List<PopulationBlock> blocks,
      List<String> asked,
      Context context) {
    this.view = view;
    this.blocks = blocks;
    List<Integer> key = blocks.stream().map(PopulationBlock::lead).toList();
    Model sampled =
        view.derived(List.of(COPY, key), system -> new GrowthInputs(withCopies(system)).system());
    Model opened =
        view.derived(
            List.of(COPY, key, asked),
            system -> {
              GrowthInputs named = new GrowthInputs(withCopies(system));
              Set<String> lets =
                  named.system().all(Declaration.Let.class).stream()
                      .map(Declaration::name)
                      .filter(
                          name ->
                              asked.isEmpty()
                                  ? named.competition().contains(name)
                                  : asked.contains(name) || asked.contains(Rewriting.family(name)))
                      .collect(Collectors.toSet());
              return named.opened(lets);
            });
    this.inputs = opened.coordinates().stream().map(Coordinate::name).toList();
    this.leads = blocks.stream().mapToInt(each -> inputs.indexOf(view.name(each.lead()))).toArray();
    this.rates = opened.rates();
    double pace = blocks.stream().mapToDouble(view::pace).min().orElseThrow();
    this.tour = AttractorTour.of(view, attractor, sampled, inputs, pace, context);
  }

  private static String prefix(PopulationBlock block) {
    return COPY + block.lead() + "·";
  }

  private EquationSystem withCopies(EquationSystem plain) {
    EquationSystem system = plain;
    for (PopulationBlock block : blocks) {
      if (!block.isSimple()) {
        system = new RareCopy(view, block, prefix(block), true).addedTo(system, formula -> formula);
      }
    }
    return system;
  }

  List<String> inputs() {
    return inputs;
  }

  AttractorTour tour() {
    return tour;
  }

  int populations() {
    return blocks.size();
  }

  /** The growth of the k-th population; in discrete time, the log of its multiplier. */
  double growth(int k, double[] values) {
    if (blocks.get(k).isSimple()) {
      double growth = rates.growth(leads[k], 0, values);
      return view.discrete() ? Math.log1p(growth) : growth;
    }
    double growth = rates.value(prefix(blocks.get(k)) + "growth·", 0, values);
    return view.discrete() ? Math.log(growth) : growth;
  }
}
