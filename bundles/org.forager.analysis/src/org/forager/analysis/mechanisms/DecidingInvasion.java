package org.forager.analysis.mechanisms;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Exponent;
import org.forager.analysis.verdicts.Population;
import org.forager.analysis.verdicts.Verdict;
import org.forager.core.system.Flow;

/** An invasion on which it depends whether a population persists. */
record DecidingInvasion(Population invader, Community community, Exponent exponent) {
  /** Each population's invasions of what is left without it, of all and of each end state. */
  static List<DecidingInvasion> of(Verdict verdict) {
    List<List<Population>> pools = new ArrayList<>(List.of(verdict.evidence().populations()));
    verdict.endStates().stream()
        .map(Community::residents)
        .filter(residents -> residents.size() > 1)
        .forEach(pools::add);
    Set<DecidingInvasion> found = new LinkedHashSet<>();
    for (List<Population> pool : pools) {
      for (Population invader : pool) {
        BitSet others = new BitSet();
        pool.forEach(each -> others.set(each.index(), each.index() != invader.index()));
        for (Community community : verdict.evidence().communities()) {
          if (community.holds(others)) {
            community
                .exponent(invader)
                .ifPresent(rate -> found.add(new DecidingInvasion(invader, community, rate)));
          }
        }
      }
    }
    return List.copyOf(found);
  }

  /** The invader, and then the residents that are neither its food nor its enemies. */
  List<PopulationBlock> compared(LongRun view, List<Flow> flows) {
    return Stream.concat(
            Stream.of(invader),
            community.residents().stream()
                .filter(each -> !each.open())
                .filter(
                    each -> !eats(view, flows, each, invader) && !eats(view, flows, invader, each)))
        .map(each -> view.populations().blocks().get(each.index()))
        .toList();
  }

  private static boolean eats(LongRun view, List<Flow> flows, Population eater, Population food) {
    Members eaters = Members.of(view, eater);
    Members eaten = Members.of(view, food);
    return flows.stream()
        .anyMatch(
            flow ->
                flow.kind() == Flow.Kind.FEEDING
                    && eaters.has(flow.consumer())
                    && eaten.has(flow.from()));
  }

  /** "a among b and c", or "a alone". */
  String title() {
    return invader.label()
        + (community.residents().isEmpty()
            ? " alone"
            : " among " + Words.list(Population.labels(community.residents())));
  }
}
