package org.forager.analysis.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Community;
import org.forager.analysis.verdicts.Population;

/** Splits populations into webs that do not act on one another, and joins the webs' end states. */
final class SeparateWebs {
  /** Beyond this many combinations of end states, the rest are left out. */
  private static final int MOST_COMBINATIONS = 1024;

  /** Some populations, and all the variables that they are linked to. */
  record Web(BitSet set, BitSet coordinates) {}

  private SeparateWebs() {}

  static List<Web> of(LongRun view, BitSet set) {
    int[] leader = IntStream.range(0, view.size()).toArray();
    IntUnaryOperator head =
        i -> {
          int at = i;
          while (leader[at] != at) {
            leader[at] = leader[leader[at]];
            at = leader[at];
          }
          return at;
        };
    IntPredicate acts =
        i -> {
          PopulationBlock block = view.populations().block(i);
          return block == null || block.population().open() || set.get(block.population().index());
        };
    for (int i : IntStream.range(0, leader.length).filter(acts).toArray()) {
      IntStream.concat(
              view.populations().reads(i).stream(), Arrays.stream(view.populations().unit(i)))
          .filter(acts)
          .forEach(j -> leader[head.applyAsInt(j)] = head.applyAsInt(i));
    }
    Map<Integer, Web> webs = new LinkedHashMap<>();
    for (int index : set.stream().toArray()) {
      webs.computeIfAbsent(
              head.applyAsInt(view.populations().blocks().get(index).lead()),
              key -> new Web(new BitSet(), new BitSet()))
          .set
          .set(index);
    }
    IntStream.range(0, leader.length)
        .forEach(
            i ->
                Optional.ofNullable(webs.get(head.applyAsInt(i)))
                    .ifPresent(web -> web.coordinates.set(i)));
    return List.copyOf(webs.values());
  }

  /** Every way to take one of each web's end states; at most one more than the limit. */
  static List<Community> joined(List<Web> webs, List<List<Community>> ends) {
    List<Community> joined = ends.getFirst();
    for (int k = 1; k < webs.size(); k++) {
      Web web = webs.get(k);
      List<Community> own = ends.get(k);
      joined =
          joined.stream()
              .flatMap(others -> own.stream().map(end -> joined(others, end, web)))
              .limit(MOST_COMBINATIONS + 1)
              .toList();
    }
    return joined;
  }

  static boolean isComplete(List<Community> joined) {
    return joined.size() <= MOST_COMBINATIONS;
  }

  private static Community joined(Community others, Community own, Web web) {
    Comparator<Population> order = Comparator.comparingInt(Population::index);
    List<Population> residents =
        Stream.concat(
                others.residents().stream(),
                own.residents().stream().filter(each -> !others.has(each)))
            .sorted(order)
            .toList();
    List<Community.Invasion> invasions =
        Stream.concat(
                others.invasions().stream().filter(each -> !web.set.get(each.invader().index())),
                own.invasions().stream().filter(each -> web.set.get(each.invader().index())))
            .sorted(Comparator.comparing(Community.Invasion::invader, order))
            .toList();
    Attractor a = others.attractor();
    Attractor b = own.attractor();
    if (a == null || b == null) {
      return new Community(residents, null, invasions);
    }
    double[] state = a.state().clone();
    double[] mean = a.mean().clone();
    web.coordinates.stream().forEach(i -> state[i] = b.state()[i]);
    web.coordinates.stream().forEach(i -> mean[i] = b.mean()[i]);
    Predicate<Class<?>> either = sort -> sort.isInstance(a) || sort.isInstance(b);
    Attractor attractor =
        either.test(Attractor.Unbounded.class)
            ? new Attractor.Unbounded(state)
            : either.test(Attractor.Irregular.class)
                ? new Attractor.Irregular(state, mean, isRandom(a) || isRandom(b))
                : either.test(Attractor.Forced.class)
                    ? new Attractor.Forced(state, mean, Double.NaN)
                    : a instanceof Attractor.FixedPoint && b instanceof Attractor.FixedPoint
                        ? new Attractor.FixedPoint(state)
                        : new Attractor.Oscillation(state, mean);
    return new Community(residents, attractor, invasions);
  }

  private static boolean isRandom(Attractor attractor) {
    return attractor instanceof Attractor.Irregular irregular && irregular.random();
  }
}
