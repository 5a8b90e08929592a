package org.forager.analysis.invasion;

import java.util.List;
import java.util.stream.Stream;
import org.forager.analysis.exponents.SteadyGrowth;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Community;
import org.forager.core.result.Table;

/** What a rare population with stages or places looks like, where the residents are at rest. */
final class InvaderTables {
  /** The tables cover this many communities, the smallest first; each row costs a solve. */
  private static final int MOST_COMMUNITIES = 32;

  private InvaderTables() {}

  /** The tables {@code structure} and {@code reproduction}, where they have rows. */
  static List<Table> of(LongRun view, List<Community> communities) {
    Table.Builder structure =
        Table.builder(
            "structure", Table.Column.named("invader", "residents", "community", "part", "share"));
    Table.Builder reproduction =
        Table.builder(
            "reproduction", Table.Column.named("invader", "residents", "community", "R0"));
    SteadyGrowth growth = new SteadyGrowth(view, view.rates());
    for (int k = 0; k < Math.min(MOST_COMMUNITIES, communities.size()); k++) {
      Community community = communities.get(k);
      for (Community.Invasion invasion : community.invasions()) {
        PopulationBlock block = view.populations().blocks().get(invasion.invader().index());
        if (!block.isSimple()
            && community.attractor() instanceof Attractor.FixedPoint rest
            && Double.isFinite(invasion.exponent().value())) {
          List<Integer> parts = invasion.invader().coordinates();
          double[] shares =
              parts.size() > 1 ? growth.distribution(block, rest.state()) : new double[0];
          for (int part = 0; part < shares.length; part++) {
            if (view.isConsumer(parts.get(part)) && shares[part] >= 0) {
              structure.row(
                  invasion.invader().name(),
                  community.name(),
                  k + 1,
                  view.name(parts.get(part)),
                  shares[part]);
            }
          }
          double offspring = growth.reproduction(block, rest.state());
          if (Double.isFinite(offspring)) {
            reproduction.row(invasion.invader().name(), community.name(), k + 1, offspring);
          }
        }
      }
    }
    return Stream.of(structure.build(), reproduction.build())
        .filter(table -> table.rows() > 0)
        .toList();
  }
}
