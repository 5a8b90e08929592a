package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Evidence;
import org.forager.analysis.verdicts.Population;

/** Where a successful invasion can lead, between places in the list of communities. */
record InvasionEdge(int from, Population invader, int to) {
  static List<InvasionEdge> of(Evidence evidence) {
    List<Community> communities = evidence.communities();
    List<InvasionEdge> edges = new ArrayList<>();
    for (int from = 0; from < communities.size(); from++) {
      for (Community.Invasion invasion : communities.get(from).invasions()) {
        if (invasion.exponent().sign() > 0) {
          Population invader = invasion.invader();
          BitSet set = Vectors.set(invader.index());
          Stream.concat(
                  communities.get(from).residents().stream(),
                  evidence.populations().stream().filter(Population::open))
              .forEach(each -> set.set(each.index()));
          int[] ends =
              IntStream.range(0, communities.size())
                  .filter(to -> communities.get(to).holds(set))
                  .toArray();
          boolean establishes =
              Arrays.stream(ends).anyMatch(to -> communities.get(to).has(invader));
          for (int to : ends) {
            if (!establishes || communities.get(to).has(invader)) {
              edges.add(new InvasionEdge(from, invader, to));
            }
          }
        }
      }
    }
    return edges;
  }
}
