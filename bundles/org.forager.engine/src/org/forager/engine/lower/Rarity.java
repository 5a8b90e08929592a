package org.forager.engine.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.system.Role;
import org.forager.engine.graph.Cancellation;
import org.forager.engine.graph.Graph;
import org.forager.engine.graph.Node;

/** Finds the flows that must stay accurate relative to a rare density, and repairs them. */
final class Rarity {
  private final Graph graph;
  private final List<Ledger> ledgers;

  /** The consumers by whose densities a formula divides. */
  private final Map<Node, Set<Node>> divisors = new HashMap<>();

  private Rarity(Graph graph, List<Ledger> ledgers) {
    this.graph = graph;
    this.ledgers = ledgers;
  }

  static List<Ledger> accurate(Graph graph, List<Ledger> ledgers) {
    Rarity rarity = new Rarity(graph, ledgers);
    List<Node> values = new ArrayList<>();
    ledgers.forEach(ledger -> ledger.items().forEach(item -> values.add(item.value())));
    Graph.reachable(values).forEach(rarity::survey);
    return ledgers.stream().map(rarity::repaired).toList();
  }

  private void survey(Node node) {
    add(node, Cancellation.divisors(node, this::isConsumer));
    for (int i = 0; i < node.arity() && !divisors.isEmpty(); i++) {
      add(node, divisors.getOrDefault(node.argument(i), Set.of()));
    }
  }

  private void add(Node node, Set<Node> densities) {
    if (!densities.isEmpty()) {
      divisors.computeIfAbsent(node, key -> new HashSet<>()).addAll(densities);
    }
  }

  private boolean isConsumer(Node load) {
    int position = load.block().offset();
    return ledgers.stream()
        .map(Ledger::entry)
        .anyMatch(
            entry ->
                entry.is(Role.CONSUMER)
                    && position >= entry.state()
                    && position < entry.state() + entry.size());
  }

  private Ledger repaired(Ledger ledger) {
    List<Ledger.Item> items = new ArrayList<>();
    for (Ledger.Item item : ledger.items()) {
      Set<Node> densities = new HashSet<>(divisors.getOrDefault(item.value(), Set.of()));
      // What is eaten of a consumer is divided by its density later, and recruits are its future.
      if (ledger.entry().is(Role.CONSUMER) && !item.perCapita()) {
        densities.add(ledger.self());
      }
      Node value = Cancellation.repaired(graph, item.value(), densities);
      items.add(new Ledger.Item(item.flow(), item.loss(), item.perCapita(), value));
    }
    Node next = ledger.next();
    return new Ledger(
        ledger.entry(),
        ledger.first(),
        ledger.loops(),
        ledger.self(),
        next == null ? null : Cancellation.repaired(graph, next, Set.of(ledger.self())),
        items);
  }
}
