package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.engine.graph.Cancellation;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;

/** Finds the flows that must stay accurate relative to a rare density, and repairs them. */
final class RareDensityFlows {
  private final FormulaGraph graph;
  private final List<VariableFlows> flowsByVariable;

  /** The consumers by whose densities a formula divides. */
  private final Map<FormulaNode, Set<FormulaNode>> divisors = new HashMap<>();

  private RareDensityFlows(FormulaGraph graph, List<VariableFlows> flowsByVariable) {
    this.graph = graph;
    this.flowsByVariable = flowsByVariable;
  }

  static List<VariableFlows> accurate(FormulaGraph graph, List<VariableFlows> flowsByVariable) {
    RareDensityFlows rarity = new RareDensityFlows(graph, flowsByVariable);
    List<FormulaNode> values = new ArrayList<>();
    flowsByVariable.forEach(
        variableFlows -> variableFlows.items().forEach(item -> values.add(item.value())));
    FormulaGraph.reachable(values).forEach(rarity::survey);
    return flowsByVariable.stream().map(rarity::repaired).toList();
  }

  private void survey(FormulaNode node) {
    add(node, Cancellation.divisors(node, this::isConsumer));
    for (int i = 0; i < node.arity() && !divisors.isEmpty(); i++) {
      add(node, divisors.getOrDefault(node.argument(i), Set.of()));
    }
  }

  private void add(FormulaNode node, Set<FormulaNode> densities) {
    if (!densities.isEmpty()) {
      divisors.computeIfAbsent(node, key -> new HashSet<>()).addAll(densities);
    }
  }

  private boolean isConsumer(FormulaNode load) {
    int position = load.block().offset();
    return flowsByVariable.stream()
        .map(VariableFlows::entry)
        .anyMatch(
            entry ->
                entry.is(Role.CONSUMER)
                    && position >= entry.state()
                    && position < entry.state() + entry.size());
  }

  private VariableFlows repaired(VariableFlows variableFlows) {
    List<VariableFlows.Item> items = new ArrayList<>();
    for (VariableFlows.Item item : variableFlows.items()) {
      Set<FormulaNode> densities = new HashSet<>(divisors.getOrDefault(item.value(), Set.of()));
      // What is eaten of a consumer is divided by its density later, and recruits are its future.
      if (variableFlows.entry().is(Role.CONSUMER) && !item.perCapita()) {
        densities.add(variableFlows.self());
      }
      // Transport is in proportion to the density that it moves, so no digits are lost in it.
      FormulaNode value =
          item.flow().kind() == Flow.Kind.MOVEMENT
              ? item.value()
              : Cancellation.repaired(graph, item.value(), densities);
      items.add(new VariableFlows.Item(item.flow(), item.loss(), item.perCapita(), value));
    }
    FormulaNode next = variableFlows.next();
    return new VariableFlows(
        variableFlows.entry(),
        variableFlows.first(),
        variableFlows.loops(),
        variableFlows.self(),
        next == null ? null : Cancellation.repaired(graph, next, Set.of(variableFlows.self())),
        items);
  }
}
