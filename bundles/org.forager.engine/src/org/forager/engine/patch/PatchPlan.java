package org.forager.engine.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.forager.core.Place;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.history.CompiledFormulas;
import org.forager.engine.history.HistoryPlan;

/** The compiled formulas of one resource in patches, and the orbits solved for it. Thread-safe. */
public final class PatchPlan {
  private static final int MOST_KEPT = 512;

  /** Numbers that decide an orbit. */
  private record Key(double[] numbers) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && Arrays.equals(numbers, key.numbers);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(numbers);
    }
  }

  final HistoryPlan.Patchy patchy;
  final int width;
  final CompiledFormulas renews;

  /**
   * The start, the thresholds of the accessible foods and of the visits, the renewal's constants.
   */
  final CompiledFormulas constants;

  /** Whether the renewal's constants are all listed, so that equal values mean equal orbits. */
  final boolean comparable;

  /** The mean, then each accessible food. */
  private final int[] slots;

  private final int firstChannel;
  private final Map<Key, ThresholdInterval> stretches = new ConcurrentHashMap<>();

  /**
   * {@code firstChannel} is the position of this resource's first visit rate among all channels.
   */
  public PatchPlan(HistoryPlan past, HistoryPlan.Patchy patchy, int firstChannel) {
    this.patchy = patchy;
    this.firstChannel = firstChannel;
    width = past.width();
    renews = past.compile(List.of(patchy.renews()));
    List<FormulaNode> formulas = new ArrayList<>(List.of(patchy.start()));
    patchy.accessible().forEach(access -> formulas.add(access.threshold()));
    patchy.visits().forEach(visit -> formulas.add(visit.threshold()));
    comparable = collect(patchy.renews(), formulas, new HashSet<>());
    constants = past.compile(formulas);
    slots =
        IntStream.concat(
                IntStream.of(patchy.mean()),
                patchy.accessible().stream().mapToInt(HistoryPlan.Access::slot))
            .toArray();
  }

  private static boolean collect(FormulaNode node, List<FormulaNode> found, Set<FormulaNode> seen) {
    if (node.isStructural() || !seen.add(node)) {
      return true;
    }
    if (node.isConstant()) {
      return node.isClosed() && !node.isArray() && found.add(node);
    }
    boolean complete = true;
    for (int i = 0; i < node.arity(); i++) {
      complete &= collect(node.argument(i), found, seen);
    }
    return complete;
  }

  /** Where the mean and then each accessible food lie in the vector that formulas read. */
  public int[] slots() {
    return slots;
  }

  public int firstChannel() {
    return firstChannel;
  }

  public int visits() {
    return patchy.visits().size();
  }

  public String name() {
    return patchy.symbol().name();
  }

  public Place place() {
    return patchy.symbol().place();
  }

  /** The points of a map share their orbits, unless an axis changes the renewal or a threshold. */
  ThresholdInterval stretch(double[] numbers, Supplier<ThresholdInterval> solve) {
    if (!comparable) {
      return solve.get();
    }
    Key key = new Key(numbers);
    ThresholdInterval stretch = stretches.get(key);
    if (stretch == null) {
      if (stretches.size() >= MOST_KEPT) {
        stretches.clear();
      }
      stretch = solve.get();
      stretches.put(key, stretch);
    }
    return stretch;
  }
}
