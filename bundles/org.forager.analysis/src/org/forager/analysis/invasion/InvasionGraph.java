package org.forager.analysis.invasion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.longrun.Rate;

/** Which community each successful invasion can lead to (Hofbauer and Schreiber 2022). */
final class InvasionGraph {
  /** An invasion, between positions in the list of residents. */
  record Edge(int from, int invader, int to) {}

  private final Assembly assembly;
  private final List<Resident> residents;
  private final List<Edge> edges = new ArrayList<>();

  InvasionGraph(Assembly assembly) {
    this.assembly = assembly;
    this.residents = assembly.residents();
    for (int from = 0; from < residents.size(); from++) {
      for (Map.Entry<Integer, Rate> rate : residents.get(from).rates().entrySet()) {
        if (rate.getValue().sign() > 0) {
          link(from, rate.getKey());
        }
      }
    }
  }

  private void link(int from, int invader) {
    LongRun view = assembly.view();
    BitSet face = (BitSet) residents.get(from).members().clone();
    face.set(invader);
    IntStream.range(0, view.size()).filter(i -> !view.optional(i)).forEach(face::set);
    int[] ends =
        IntStream.range(0, residents.size()).filter(to -> residents.get(to).holds(face)).toArray();
    boolean establishes =
        Arrays.stream(ends).anyMatch(to -> residents.get(to).members().get(invader));
    Arrays.stream(ends)
        .filter(to -> !establishes || residents.get(to).members().get(invader))
        .forEach(to -> edges.add(new Edge(from, invader, to)));
  }

  List<Edge> edges() {
    return edges;
  }

  /** A circle of invasions in words, if there is one. */
  Optional<String> circle() {
    List<List<Integer>> next = new ArrayList<>();
    residents.forEach(resident -> next.add(new ArrayList<>()));
    edges.forEach(edge -> next.get(edge.from()).add(edge.to()));
    BitSet seen = new BitSet();
    for (int start = 0; start < residents.size(); start++) {
      List<Integer> circle = walk(start, new ArrayList<>(), seen, next);
      if (!circle.isEmpty()) {
        return Optional.of(
            "Every community can be invaded, and invasions lead round in a circle, as in rock–paper–scissors: "
                + circle.stream()
                    .map(k -> Outcome.label(residents.get(k).names()))
                    .collect(Collectors.joining(" → "))
                + ".");
      }
    }
    return Optional.empty();
  }

  private static List<Integer> walk(
      int node, List<Integer> path, BitSet seen, List<List<Integer>> next) {
    int earlier = path.indexOf(node);
    if (earlier >= 0) {
      return Stream.concat(path.subList(earlier, path.size()).stream(), Stream.of(node)).toList();
    }
    if (!seen.get(node)) {
      seen.set(node);
      path.add(node);
      for (int to : next.get(node)) {
        List<Integer> circle = walk(to, path, seen, next);
        if (!circle.isEmpty()) {
          return circle;
        }
      }
      path.removeLast();
    }
    return List.of();
  }
}
