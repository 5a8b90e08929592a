package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.List;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Output;
import org.jspecify.annotations.Nullable;

/**
 * The flows into and out of one variable, or if it has loops, of all its elements.
 *
 * @param first the position in {@code x} of its first element
 * @param self the variable's own value
 * @param next for a plain state in discrete time, its equation as written
 */
public record VariableFlows(
    NameSlot entry,
    int first,
    List<Loop> loops,
    FormulaNode self,
    @Nullable FormulaNode next,
    List<Item> items) {

  /** What one flow adds or takes; where {@code perCapita}, for each unit of the variable. */
  public record Item(Flow flow, boolean loss, boolean perCapita, FormulaNode value) {}

  public Output output(FormulaNode value) {
    return new Output(value, loops);
  }

  public FormulaNode change(FormulaGraph graph) {
    return graph.add(graph.multiply(self, net(graph, true)), net(graph, false));
  }

  /** What one flow adds to the rate of change. */
  public FormulaNode share(FormulaGraph graph, Item item) {
    FormulaNode value = item.perCapita() ? graph.multiply(self, item.value()) : item.value();
    return item.loss() ? graph.negate(value) : value;
  }

  /** Its flows where it is: all but movement to and from other places. */
  public VariableFlows local() {
    return new VariableFlows(
        entry,
        first,
        loops,
        self,
        next,
        items.stream().filter(item -> item.flow().kind() != Flow.Kind.MOVEMENT).toList());
  }

  /** The per-capita growth of a consumer, without immigration; 0 for other variables. */
  public FormulaNode growth(FormulaGraph graph) {
    return entry.is(Role.CONSUMER)
        ? graph.subtract(net(graph, true), mortality(graph))
        : graph.number(0);
  }

  /** 1 more than the growth. Losses go first, so that {@code loses 1} cancels exactly. */
  public FormulaNode multiplier(FormulaGraph graph) {
    return entry.is(Role.CONSUMER)
        ? graph.subtract(ownMultiplier(graph), mortality(graph))
        : graph.number(1);
  }

  /** The value after one step of discrete time. */
  public FormulaNode stepped(FormulaGraph graph) {
    if (next != null) {
      return next;
    }
    FormulaNode kept =
        graph.subtract(graph.multiply(self, ownMultiplier(graph)), total(graph, false, true));
    return graph.add(kept, total(graph, false, false));
  }

  private FormulaNode ownMultiplier(FormulaGraph graph) {
    return graph.add(
        graph.subtract(graph.number(1), total(graph, true, true)), total(graph, true, false));
  }

  /** The share of a consumer that others eat. */
  private FormulaNode mortality(FormulaGraph graph) {
    FormulaNode eaten = total(graph, false, true);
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

  private FormulaNode net(FormulaGraph graph, boolean perCapita) {
    return graph.subtract(total(graph, perCapita, false), total(graph, perCapita, true));
  }

  private FormulaNode total(FormulaGraph graph, boolean perCapita, boolean loss) {
    List<FormulaNode> terms = new ArrayList<>();
    for (Item item : items) {
      if (item.perCapita() == perCapita && item.loss() == loss) {
        terms.add(item.value());
      }
    }
    return graph.add(terms);
  }
}
