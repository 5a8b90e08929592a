package org.forager.engine.lowering;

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
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.Sums;
import org.forager.engine.lowering.GraphLowering.Instance;
import org.jspecify.annotations.Nullable;

/** Sorts a model's flows by the variables that they change. */
public final class FlowsByVariable {
  private final RuntimeLowering lowering;
  private final FormulaGraph graph;
  private final Map<String, List<VariableFlows>> byName = new LinkedHashMap<>();

  private FlowsByVariable(RuntimeLowering lowering) {
    this.lowering = lowering;
    graph = lowering.graph;
  }

  /** The ledgers of the coordinates and the fast resources, in the order of {@code x}. */
  public static List<VariableFlows> of(RuntimeLowering lowering) {
    FlowsByVariable flowsByVariable = new FlowsByVariable(lowering);
    for (NameSlot entry : lowering.layout.variables()) {
      if (entry.sort() != NameSlot.Sort.PATCHES) {
        flowsByVariable.open(entry);
      }
    }
    for (Flow flow : lowering.layout.system().equations().flows()) {
      flowsByVariable.post(flow, flow.from(), true);
      flowsByVariable.post(flow, flow.to(), false);
    }
    List<VariableFlows> all = new ArrayList<>();
    for (List<VariableFlows> elements : flowsByVariable.byName.values()) {
      elements.forEach(element -> all.add(lowering.chance.completed(element)));
    }
    return RareDensityFlows.accurate(flowsByVariable.graph, all);
  }

  private void open(NameSlot entry) {
    EquationSystem system = lowering.layout.system();
    Expr next =
        system.discrete()
                && system.find(entry.name()).orElse(null) instanceof Declaration.State state
            ? state.equation().value()
            : null;
    List<VariableFlows> elements = new ArrayList<>();
    for (Instance instance :
        lowering.instances(entry.symbol().indices(), lowering.scope(entry.symbol().place()))) {
      elements.add(
          new VariableFlows(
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
    List<VariableFlows> elements = target == null ? null : byName.get(target.name());
    if (target == null || elements == null || elements.isEmpty()) {
      return;
    }
    // A rate per parent, or per migrant, is no rate per capita of the stage or place that gains.
    Expr own =
        flow.kind() != Flow.Kind.FEEDING && target.equals(flow.consumer())
            ? flow.perCapita()
            : null;
    Expr rate = own == null ? flow.rate() : own;
    VariableFlows whole = elements.getFirst();
    List<Binding> rest = new ArrayList<>(flow.indices());
    IndexScope aligned = lowering.isUnrolled() ? null : align(whole, target, rest, flow.place());
    for (Instance instance :
        aligned == null
            ? lowering.instances(flow.indices(), lowering.scope(flow.place()))
            : lowering.instances(rest, aligned)) {
      FormulaNode value = lowering.lower(rate, instance.scope());
      VariableFlows variableFlows = whole;
      if (aligned != null) {
        value = Sums.over(graph, instance.loops(), value);
      } else if (lowering.isUnrolled()) {
        variableFlows =
            elements.get(lowering.lower(target, instance.scope()).block().offset() - whole.first());
      } else {
        List<FormulaNode> at = lowering.subscripts(target, instance.scope());
        value =
            graph.at(
                graph.scatter(instance.loops(), value, whole.entry().extents(), at),
                graph.indices(whole.loops()));
      }
      variableFlows.items().add(new VariableFlows.Item(flow, loss, own != null, value));
    }
  }

  /**
   * If the flow runs over the whole of its target, as in {@code R[j] for j in foods}, binds those
   * indices to the target's own loops and takes them out of {@code indices}.
   */
  private @Nullable IndexScope align(
      VariableFlows whole, Ref target, List<Binding> indices, Place place) {
    IndexScope scope = lowering.scope(place);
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
