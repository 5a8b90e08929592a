package org.forager.engine.program;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.core.system.Declaration;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.bytecode.SymbolicJacobian;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.Output;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.lowering.StateLayout;
import org.forager.engine.lowering.VariableFlows;

/** The equations of the fast resources, in groups that do not act on each other. Immutable. */
final class FastPlan {
  /** The most values that are solved for together. */
  private static final int GROUP_LIMIT = 2000;

  /** Where the fast values begin in {@code x}. All other positions here count from it. */
  final int first;

  final int count;
  final Routine residual;
  final SymbolicJacobian slopes;

  /** Whether the equations are linear in the fast values, so that one Newton step solves them. */
  final boolean linear;

  /** Where each one's starting value is among the parameters. */
  final int[] starts;

  /** For a level, the first level of its resource and how many there are; for a pool, 0 levels. */
  final int[] firstLevel;

  final int[] levels;
  final int[][] groups;

  /** The entries of {@link #slopes} in each group's rows. */
  final int[][] entries;

  /** Each one's position within its group. */
  final int[] within;

  FastPlan(FormulaGraph graph, StateLayout layout, List<VariableFlows> flowsByVariable) {
    first = layout.coordinates();
    count = layout.solved() - first;
    List<Output> outputs =
        flowsByVariable.stream()
            .filter(variableFlows -> variableFlows.first() >= first)
            .map(variableFlows -> variableFlows.output(variableFlows.change(graph)))
            .toList();
    residual = new Routine(graph, outputs);
    slopes = new SymbolicJacobian(graph, outputs, first, first + count);
    linear = !reads(slopes.routine());
    starts = new int[count];
    firstLevel = new int[count];
    levels = new int[count];
    int[] leaders = IntStream.range(0, count).toArray();
    for (NameSlot entry : layout.variables()) {
      for (int i = 0; entry.sort() == NameSlot.Sort.FAST && i < entry.size(); i++) {
        int k = entry.state() + i - first;
        starts[k] = entry.given() + i;
        if (layout.system().find(entry.owner()).orElseThrow()
            instanceof Declaration.Levels resource) {
          firstLevel[k] = layout.levels(resource).getFirst().state() - first;
          levels[k] = resource.levels().size();
          leaders[k] = firstLevel[k];
        }
      }
    }
    int[] rows = slopes.rows();
    for (int entry = 0; entry < rows.length; entry++) {
      leaders[leader(leaders, rows[entry])] = leader(leaders, slopes.columns()[entry] - first);
    }
    Map<Integer, List<Integer>> members =
        IntStream.range(0, count).boxed().collect(Collectors.groupingBy(k -> leader(leaders, k)));
    Map<Integer, List<Integer>> owned =
        IntStream.range(0, rows.length)
            .boxed()
            .collect(Collectors.groupingBy(entry -> leader(leaders, rows[entry])));
    groups = members.values().stream().map(FastPlan::unboxed).toArray(int[][]::new);
    entries =
        members.keySet().stream()
            .map(key -> unboxed(owned.getOrDefault(key, List.of())))
            .toArray(int[][]::new);
    within = new int[count];
    for (int[] group : groups) {
      if (group.length > GROUP_LIMIT) {
        throw graph.tooLarge("more than " + GROUP_LIMIT + " fast values depend on each other");
      }
      for (int i = 0; i < group.length; i++) {
        within[group[i]] = i;
      }
    }
  }

  private static int[] unboxed(List<Integer> numbers) {
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }

  private static int leader(int[] leaders, int member) {
    int leader = member;
    while (leaders[leader] != leader) {
      leaders[leader] = leaders[leaders[leader]];
      leader = leaders[leader];
    }
    return leader;
  }

  boolean reads(Routine routine) {
    return FormulaGraph.readsState(Output.values(routine.outputs()), first, first + count);
  }

  /** One equation of each resource in levels is redundant; its place goes to "they sum to 1". */
  boolean isTotal(int k) {
    return levels[k] > 0 && k == firstLevel[k];
  }
}
