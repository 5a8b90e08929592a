package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.IndexRange;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Output;
import org.forager.engine.graph.Sums;

/**
 * Turns a model's formulas into nodes. Named formulas are put in place, since the graph shares what
 * is equal. Subclasses say what the names of parameters and variables stand for.
 */
public abstract class GraphLowering {
  /** A formula's scope for one value of some indices, or for all if they are loops. */
  record Instance(IndexScope scope, List<Loop> loops) {}

  final FormulaGraph graph;
  final StateLayout layout;
  private final Set<String> structural;
  private final boolean unrolled;
  private final SubscriptCheck subscripts;
  private final Map<List<Object>, FormulaNode> inlined = new HashMap<>();
  private final Set<String> open = new HashSet<>();
  private final Map<FormulaNode, Place> places = new HashMap<>();

  GraphLowering(FormulaGraph graph, StateLayout layout, Set<String> structural, boolean unrolled) {
    this.graph = graph;
    this.layout = layout;
    this.structural = structural;
    this.unrolled = unrolled;
    subscripts = new SubscriptCheck(graph);
  }

  /** The value of a parameter, a variable or a fixed consumer. */
  abstract FormulaNode stored(NameSlot entry, List<FormulaNode> at, IndexScope scope);

  abstract FormulaNode time();

  abstract FormulaNode delay(Expr.Delay delay, IndexScope scope);

  abstract FormulaNode accessible(String patches, FormulaNode threshold);

  /** Outside a run, a source of chance is at its mean. */
  FormulaNode random(RandomSource source, Expr.External call, IndexScope scope) {
    return lower(Chance.mean(call), scope);
  }

  final boolean isUnrolled() {
    return unrolled;
  }

  /** Checks the subscripts of all that has been lowered. */
  public final void verify() {
    subscripts.verify();
  }

  /** The line on which an operation first appears. */
  final Place place(FormulaNode node) {
    return places.getOrDefault(node, layout.system().symbol().place());
  }

  final IndexScope scope(Place place) {
    return new IndexScope(Map.of(), graph.number(1), place);
  }

  /**
   * One instance with a loop for each binding, or where sets are written out one for each element.
   */
  final List<Instance> instances(List<Binding> bindings, IndexScope outer) {
    List<Instance> instances = List.of(new Instance(outer, List.of()));
    for (Binding binding : bindings) {
      IndexRange extent = layout.extent(binding.set());
      List<Instance> longer = new ArrayList<>();
      for (Instance instance : instances) {
        IndexScope scope = instance.scope();
        if (!unrolled && extent.size() > 0) {
          Loop loop = graph.loop(binding.set(), extent, scope.taken());
          List<Loop> loops = new ArrayList<>(instance.loops());
          loops.add(loop);
          longer.add(new Instance(scope.with(binding.index(), graph.index(loop)), loops));
          continue;
        }
        for (int i = 0; i < extent.size(); i++) {
          longer.add(
              new Instance(
                  scope.with(binding.index(), graph.number(extent.first() + i)), List.of()));
        }
      }
      instances = longer;
    }
    return instances;
  }

  /** Every element of a name. */
  public final List<Output> outputs(NameSlot entry) {
    List<Output> outputs = new ArrayList<>();
    for (Instance instance : instances(entry.symbol().indices(), scope(entry.symbol().place()))) {
      outputs.add(new Output(lower(entry.symbol().ref(), instance.scope()), instance.loops()));
    }
    return outputs;
  }

  /** A formula outside any set. */
  public final FormulaNode lower(Expr expr, Place place) {
    return lower(expr, scope(place));
  }

  final FormulaNode lower(Expr expr, IndexScope scope) {
    return switch (expr) {
      case Expr.Num num -> graph.number(num.value());
      case Expr.Time time -> time();
      case Expr.Index index ->
          Objects.requireNonNull(scope.indices().get(index.name()), index.name());
      case Expr.Ref ref -> named(layout.entry(ref.name()), subscripts(ref, scope), scope);
      case Expr.Apply apply -> apply(apply, scope);
      case Expr.SumOver sum -> {
        List<FormulaNode> terms = new ArrayList<>();
        for (Instance instance : instances(List.of(sum.over()), scope)) {
          terms.add(Sums.over(graph, instance.loops(), lower(sum.body(), instance.scope())));
        }
        yield graph.add(terms);
      }
      case Expr.Fold fold -> {
        IndexRange extent = layout.extent(fold.over().set());
        yield extent.size() == 0
            ? graph.number(fold.neutral())
            : fold(fold, extent.first(), extent.size(), scope);
      }
      case Expr.Choose choose -> choose(choose, scope);
      case Expr.Lookup cell -> {
        String table = "the table " + cell.table().source();
        FormulaNode row = position(cell.row(), cell.table().rows(), table, "its rows", scope);
        FormulaNode column =
            position(cell.column(), cell.table().columns(), table, "its columns", scope);
        yield graph.call(Callees.table(cell.table()), List.of(row, column));
      }
      case Expr.Series series ->
          graph.call(new Callees.Measured(series.samples()), List.of(lower(series.time(), scope)));
      case Expr.Delay delay -> delay(delay, scope);
      case Expr.Accessible food -> accessible(food.patches(), lower(food.threshold(), scope));
      case Expr.External call when call.function() instanceof RandomSource source ->
          random(source, call, scope);
      case Expr.External call ->
          graph.call(
              new Callees.Plugged(call.name(), call.function(), -1),
              lower(call.arguments(), scope));
    };
  }

  /** Written out by halves, so that its depth stays small. */
  private FormulaNode fold(Expr.Fold fold, int first, int count, IndexScope scope) {
    int half = count / 2;
    return count == 1
        ? lower(fold.body(), scope.with(fold.over().index(), graph.number(first)))
        : graph.apply(
            fold.op(),
            fold(fold, first, half, scope),
            fold(fold, first + half, count - half, scope));
  }

  private List<FormulaNode> lower(List<Expr> exprs, IndexScope scope) {
    List<FormulaNode> nodes = new ArrayList<>();
    for (Expr expr : exprs) {
      nodes.add(lower(expr, scope));
    }
    return nodes;
  }

  final List<FormulaNode> subscripts(Expr.Ref ref, IndexScope scope) {
    NameSlot entry = layout.entry(ref.name());
    List<FormulaNode> at = lower(ref.subscripts(), scope);
    for (int i = 0; i < at.size(); i++) {
      if (!SubscriptCheck.isInside(at.get(i), entry.extents().get(i))) {
        String set = "the set '" + entry.symbol().indices().get(i).set() + "'";
        subscripts.doubt(at.get(i), entry.extents().get(i), "'" + entry.name() + "'", set, scope);
      }
    }
    return at;
  }

  private FormulaNode position(Expr expr, int size, String user, String set, IndexScope scope) {
    FormulaNode position = lower(expr, scope);
    if (!SubscriptCheck.isInside(position, new IndexRange(1, size))) {
      subscripts.doubt(position, new IndexRange(1, size), user, set, scope);
    }
    return position;
  }

  private FormulaNode named(NameSlot entry, List<FormulaNode> at, IndexScope scope) {
    if (entry.size() == 0) {
      return graph.number(Double.NaN);
    }
    return entry.sort() == NameSlot.Sort.FORMULA || structural.contains(entry.name())
        ? definition(entry, at, scope)
        : stored(entry, at, scope);
  }

  /** The formula that defines one element of a name. */
  final FormulaNode definition(NameSlot entry, List<FormulaNode> at, IndexScope scope) {
    Expr definition = entry.definition();
    if (definition == null) {
      return graph.number(Double.NaN);
    }
    FormulaNode guard = at.isEmpty() ? graph.number(1) : scope.guard();
    List<Object> key = List.of(entry.name(), at, guard);
    FormulaNode node = inlined.get(key);
    if (node == null) {
      if (!open.add(entry.name())) {
        throw ForagerException.model(
            "circular-definition",
            "'" + entry.name() + "' is defined by itself.",
            entry.symbol().place());
      }
      IndexScope own = new IndexScope(Map.of(), guard, entry.symbol().place());
      for (int i = 0; i < at.size(); i++) {
        own = own.with(entry.symbol().indices().get(i).index(), at.get(i));
      }
      node = lower(definition, own);
      open.remove(entry.name());
      inlined.put(key, node);
    }
    return node;
  }

  private FormulaNode apply(Expr.Apply apply, IndexScope scope) {
    List<Expr> arguments = apply.arguments();
    Op op = apply.op();
    if (op == Op.IF) {
      FormulaNode condition = lower(arguments.getFirst(), scope);
      if (condition.isNumber()) {
        return lower(arguments.get(condition.is(0) ? 2 : 1), scope);
      }
      return graph.choose(
          condition,
          lower(arguments.get(1), given(condition, true, scope)),
          lower(arguments.get(2), given(condition, false, scope)));
    }
    if (op == Op.AND || op == Op.OR) {
      FormulaNode result = lower(arguments.getFirst(), scope);
      for (Expr next : arguments.subList(1, arguments.size())) {
        boolean decided = result.isNumber() && result.is(0) == (op == Op.AND);
        result =
            graph.apply(
                op, result, decided ? result : lower(next, given(result, op == Op.AND, scope)));
      }
      return result;
    }
    FormulaNode node = graph.apply(op, lower(arguments, scope).toArray(new FormulaNode[0]));
    if (op.isComparison() || op.isFunction()) {
      places.putIfAbsent(node, scope.place());
    }
    return node;
  }

  /** The scope in which a condition is known to hold, or known not to. */
  private IndexScope given(FormulaNode condition, boolean holds, IndexScope scope) {
    FormulaNode guard = scope.guard();
    if (condition.isStructural()) {
      guard = graph.apply(Op.AND, guard, holds ? condition : graph.apply(Op.NOT, condition));
    } else if (condition.is(holds ? Op.AND : Op.OR)) {
      return given(condition.argument(1), holds, given(condition.argument(0), holds, scope));
    }
    return new IndexScope(scope.indices(), guard, scope.place());
  }

  private FormulaNode choose(Expr.Choose choose, IndexScope scope) {
    int size = choose.items().size();
    FormulaNode position = position(choose.position(), size, "a list", "the list", scope);
    if (position.isNumber()) {
      return lower(choose.items().get(new IndexRange(1, size).position(position.number())), scope);
    }
    List<FormulaNode> items = new ArrayList<>();
    for (Expr item : choose.items()) {
      FormulaNode chosen = graph.apply(Op.EQ, position, graph.number(items.size() + 1));
      items.add(lower(item, item instanceof Expr.Num ? scope : given(chosen, true, scope)));
    }
    return items.stream().allMatch(FormulaNode::isNumber)
        ? graph.call(
            Callees.list(items.stream().mapToDouble(FormulaNode::number).toArray()),
            List.of(position))
        : among(position, items, 0, size);
  }

  private FormulaNode among(FormulaNode position, List<FormulaNode> items, int from, int to) {
    int middle = (from + to) >>> 1;
    return to - from == 1
        ? items.get(from)
        : graph.choose(
            graph.apply(Op.LE, position, graph.number(middle)),
            among(position, items, from, middle),
            among(position, items, middle, to));
  }
}
