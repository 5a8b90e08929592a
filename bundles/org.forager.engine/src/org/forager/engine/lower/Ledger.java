package org.forager.engine.lower;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.engine.graph.Graph;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Node;
import org.forager.engine.graph.Output;
import org.jspecify.annotations.Nullable;

/**
 * The flows into and out of one variable, or if it has loops, of all its elements.
 *
 * @param first the position in {@code x} of its first element
 * @param self the variable's own value
 * @param next for a plain state in discrete time, its equation as written
 */
public record Ledger(
    Entry entry, int first, List<Loop> loops, Node self, @Nullable Node next, List<Item> items) {

  /** What one flow adds or takes; where {@code perCapita}, for each unit of the variable. */
  public record Item(Flow flow, boolean loss, boolean perCapita, Node value) {}

  public Output output(Node value) {
    return new Output(value, loops);
  }

  public Node change(Graph graph) {
    return graph.add(graph.multiply(self, net(graph, true)), net(graph, false));
  }

  /** What one flow adds to the rate of change. */
  public Node share(Graph graph, Item item) {
    Node value = item.perCapita() ? graph.multiply(self, item.value()) : item.value();
    return item.loss() ? graph.negate(value) : value;
  }

  /** The per-capita growth of a consumer, without immigration; 0 for other variables. */
  public Node growth(Graph graph) {
    return entry.is(Role.CONSUMER)
        ? graph.subtract(net(graph, true), mortality(graph))
        : graph.number(0);
  }

  /** 1 more than the growth. Losses go first, so that {@code loses 1} cancels exactly. */
  public Node multiplier(Graph graph) {
    return entry.is(Role.CONSUMER)
        ? graph.subtract(ownMultiplier(graph), mortality(graph))
        : graph.number(1);
  }

  /** The value after one step of discrete time. */
  public Node stepped(Graph graph) {
    if (next != null) {
      return next;
    }
    Node kept =
        graph.subtract(graph.multiply(self, ownMultiplier(graph)), total(graph, false, true));
    return graph.add(kept, total(graph, false, false));
  }

  private Node ownMultiplier(Graph graph) {
    return graph.add(
        graph.subtract(graph.number(1), total(graph, true, true)), total(graph, true, false));
  }

  /** The share of a consumer that others eat. */
  private Node mortality(Graph graph) {
    Node eaten = total(graph, false, true);
    return eaten.is(0) ? eaten : graph.divide(eaten, self);
  }

  public boolean isEaten() {
    for (Item item : items) {
      if (item.loss() && !item.perCapita()) {
        return true;
      }
    }
    return false;
  }

  private Node net(Graph graph, boolean perCapita) {
    return graph.subtract(total(graph, perCapita, false), total(graph, perCapita, true));
  }

  private Node total(Graph graph, boolean perCapita, boolean loss) {
    List<Node> terms = new ArrayList<>();
    for (Item item : items) {
      if (item.perCapita() == perCapita && item.loss() == loss) {
        terms.add(item.value());
      }
    }
    return graph.add(terms);
  }
}
