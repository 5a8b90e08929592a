package org.forager.analysis.verdicts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** The parts of a directed graph in which every node leads to every other (Kosaraju's method). */
final class StrongComponents {
  private StrongComponents() {}

  /** The parts with more than one node; {@code next[i]} holds the nodes to which i leads. */
  static List<BitSet> of(BitSet[] next) {
    BitSet[] previous = new BitSet[next.length];
    Arrays.setAll(previous, i -> new BitSet());
    for (int i = 0; i < next.length; i++) {
      for (int j = next[i].nextSetBit(0); j >= 0; j = next[i].nextSetBit(j + 1)) {
        previous[j].set(i);
      }
    }
    List<Integer> finished = new ArrayList<>();
    BitSet seen = new BitSet();
    IntStream.range(0, next.length).forEach(i -> finished.addAll(walk(i, next, seen)));
    seen.clear();
    List<BitSet> parts = new ArrayList<>();
    for (int start : finished.reversed()) {
      BitSet part = new BitSet();
      walk(start, previous, seen).forEach(part::set);
      if (part.cardinality() > 1) {
        parts.add(part);
      }
    }
    return parts;
  }

  /** The unseen nodes that a start leads to, each after all that it leads to. */
  private static List<Integer> walk(int start, BitSet[] next, BitSet seen) {
    List<Integer> finished = new ArrayList<>();
    Deque<int[]> path = new ArrayDeque<>();
    if (!seen.get(start)) {
      seen.set(start);
      path.push(new int[] {start, -1});
    }
    while (!path.isEmpty()) {
      int[] top = path.element();
      top[1] = next[top[0]].nextSetBit(top[1] + 1);
      if (top[1] < 0) {
        finished.add(path.pop()[0]);
      } else if (!seen.get(top[1])) {
        seen.set(top[1]);
        path.push(new int[] {top[1], -1});
      }
    }
    return finished;
  }
}
