package org.forager.engine.lower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Expr.Ref;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.engine.graph.Graph;
import org.forager.engine.graph.Node;
import org.forager.engine.graph.Sums;
import org.forager.engine.lower.Lowering.Instance;
import org.jspecify.annotations.Nullable;

/** Sorts a model's flows by the variables that they change. */
public final class Ledgers {
  private final Running lowering;
  private final Graph graph;
  private final Map<String, List<Ledger>> byName = new LinkedHashMap<>();

  private Ledgers(Running lowering) {
    this.lowering = lowering;
    graph = lowering.graph;
  }

  /** The ledgers of the coordinates and the fast resources, in the order of {@code x}. */
  public static List<Ledger> of(Running lowering) {
    Ledgers ledgers = new Ledgers(lowering);
    for (Entry entry : lowering.layout.variables()) {
      if (entry.sort() != Entry.Sort.PATCHES) {
        ledgers.open(entry);
      }
    }
    for (Flow flow : lowering.layout.system().equations().flows()) {
      ledgers.post(flow, flow.from(), true);
      ledgers.post(flow, flow.to(), false);
    }
    List<Ledger> all = new ArrayList<>();
    for (List<Ledger> elements : ledgers.byName.values()) {
      all.addAll(elements);
    }
    return Rarity.accurate(ledgers.graph, all);
  }

  private void open(Entry entry) {
    EquationSystem system = lowering.layout.system();
    Expr next =
        system.discrete()
                && system.find(entry.name()).orElse(null) instanceof Declaration.State state
            ? state.equation().value()
            : null;
    List<Ledger> elements = new ArrayList<>();
    for (Instance instance :
        lowering.instances(entry.symbol().indices(), lowering.scope(entry.symbol().place()))) {
      elements.add(
          new Ledger(
              entry,
              entry.state() + elements.size(),
              instance.loops(),
              lowering.lower(entry.symbol().ref(), instance.scope()),
              next == null ? null : lowering.lower(next, instance.scope()),
              new ArrayList<>()));
    }
    byName.put(entry.name(), elements);
  }

  private void post(Flow flow, @Nullable Ref target, boolean loss) {
    List<Ledger> elements = target == null ? null : byName.get(target.name());
    if (target == null || elements == null || elements.isEmpty()) {
      return;
    }
    Expr own = flow.kind() == Flow.Kind.FEEDING ? null : flow.perCapita();
    Expr rate = own == null ? flow.rate() : own;
    Ledger whole = elements.getFirst();
    List<Binding> rest = new ArrayList<>(flow.indices());
    Scope aligned = lowering.isUnrolled() ? null : align(whole, target, rest, flow.place());
    for (Instance instance :
        aligned == null
            ? lowering.instances(flow.indices(), lowering.scope(flow.place()))
            : lowering.instances(rest, aligned)) {
      Node value = lowering.lower(rate, instance.scope());
      Ledger ledger = whole;
      if (aligned != null) {
        value = Sums.over(graph, instance.loops(), value);
      } else if (lowering.isUnrolled()) {
        ledger =
            elements.get(lowering.lower(target, instance.scope()).block().offset() - whole.first());
      } else {
        List<Node> at = lowering.subscripts(target, instance.scope());
        value =
            graph.at(
                graph.scatter(instance.loops(), value, whole.entry().extents(), at),
                graph.indices(whole.loops()));
      }
      ledger.items().add(new Ledger.Item(flow, loss, own != null, value));
    }
  }

  /**
   * If the flow runs over the whole of its target, as in {@code R[j] for j in foods}, binds those
   * indices to the target's own loops and takes them out of {@code indices}.
   */
  private @Nullable Scope align(Ledger whole, Ref target, List<Binding> indices, Place place) {
    Scope scope = lowering.scope(place);
    for (int i = 0; i < whole.loops().size(); i++) {
      String set = whole.entry().symbol().indices().get(i).set();
      if (!(target.subscripts().get(i) instanceof Expr.Index index)
          || !indices.remove(new Binding(index.name(), set))) {
        return null;
      }
      scope = scope.with(index.name(), graph.index(whole.loops().get(i)));
    }
    return scope;
  }
}
