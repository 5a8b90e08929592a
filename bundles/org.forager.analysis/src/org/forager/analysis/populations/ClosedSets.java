package org.forager.analysis.populations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.forager.analysis.geometry.Vectors;
import org.forager.core.system.Role;

/**
 * Sets of variables that stay at zero once all of them are zero. An <em>inflow</em> of a variable
 * is a term that does not vanish with the variable itself; a set is closed if its members' inflows
 * vanish with it. Not thread-safe.
 */
final class ClosedSets {
  private final TermGraph graph;
  private final Orders orders;
  private final List<List<TermGraph.Change>> inflows = new ArrayList<>();

  /** For each variable, those that its inflows read, and those whose inflows read it. */
  private final BitSet[] sources;

  private final BitSet[] targets;

  /** The variables with a gain in proportion to themselves. */
  final BitSet selfSustaining = new BitSet();

  /** The greatest closed set. */
  final BitSet closable;

  ClosedSets(TermGraph graph, Orders orders) {
    this.graph = graph;
    this.orders = orders;
    int n = graph.variables.size();
    sources = new BitSet[n];
    targets = new BitSet[n];
    Arrays.setAll(sources, v -> new BitSet());
    Arrays.setAll(targets, v -> new BitSet());
    BitSet candidates = new BitSet();
    for (int v = 0; v < n; v++) {
      inflows.add(new ArrayList<>());
      if (!graph.is(v, Role.LEVEL) && !graph.is(v, Role.PATCHES)) {
        candidates.set(v);
        sort(v);
      }
    }
    closable = greatest(candidates, candidates, new BitSet());
  }

  private void sort(int v) {
    Orders alone = orders.as(Vectors.set(v));
    for (TermGraph.Change change : graph.changes.get(v)) {
      Orders.Limit limit = alone.of(change);
      if (limit.order() > 0) {
        selfSustaining.set(v, selfSustaining.get(v) || (change.gain() && !limit.isZero()));
      } else if (change.gain() || !graph.is(v, Role.CONSUMER)) {
        // Nothing is taken from a consumer that is not there, so its losses do not count.
        inflows.get(v).add(change);
        sources[v].or(change.value().reads());
      }
    }
    sources[v].stream().forEach(source -> targets[source].set(v));
  }

  List<TermGraph.Change> inflows(int variable) {
    return inflows.get(variable);
  }

  /**
   * The greatest closed part of a set, of which only {@code suspects} may be open at first. It is
   * empty as soon as one of {@code needed} has to go.
   */
  BitSet greatest(BitSet set, BitSet suspects, BitSet needed) {
    BitSet kept = (BitSet) set.clone();
    BitSet open = (BitSet) suspects.clone();
    Orders vanishing = orders.leniently(kept);
    for (int v = open.nextSetBit(0); v >= 0; v = open.nextSetBit(0)) {
      open.clear(v);
      if (kept.get(v) && !allVanish(inflows.get(v), vanishing)) {
        if (needed.get(v)) {
          return new BitSet();
        }
        kept.clear(v);
        open.or(targets[v]);
        vanishing = orders.leniently(kept);
      }
    }
    return kept;
  }

  private static boolean allVanish(List<TermGraph.Change> terms, Orders vanishing) {
    return terms.stream().allMatch(term -> vanishing.of(term).order() > 0);
  }

  /**
   * A smallest closed set that holds a closable variable. Where births need both parents and food,
   * either would do, so the variables least like a part of the same population are given up first.
   */
  BitSet smallest(int variable, IntPredicate kin) {
    BitSet set = reach(variable, sources, closable);
    BitSet loop = loop(variable, set);
    BitSet needed = Vectors.set(variable);
    List<Integer> others =
        set.stream()
            .filter(v -> v != variable)
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(loop::get)
                    .thenComparing(kin::test)
                    .thenComparing(v -> !selfSustaining.get(v))
                    .thenComparing(v -> graph.is(v, Role.CONSUMER)))
            .toList();
    for (int v : others) {
      if (set.get(v)) {
        BitSet without = (BitSet) set.clone();
        without.clear(v);
        BitSet rest = greatest(without, targets[v], needed);
        if (rest.isEmpty()) {
          needed.set(v);
        } else {
          set = rest;
        }
      }
    }
    return set;
  }

  /** The variables within a set that feed a given one, and are fed by it. */
  BitSet loop(int variable, BitSet within) {
    BitSet loop = reach(variable, sources, within);
    loop.and(reach(variable, targets, within));
    return loop;
  }

  private static BitSet reach(int start, BitSet[] next, BitSet within) {
    BitSet seen = new BitSet();
    BitSet open = Vectors.set(start);
    for (int v = start; v >= 0; v = open.nextSetBit(0)) {
      seen.set(v);
      open.or(next[v]);
      open.and(within);
      open.andNot(seen);
    }
    return seen;
  }
}
