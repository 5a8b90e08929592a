package org.forager.engine.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;
import org.forager.engine.graph.Block;
import org.forager.engine.graph.Graph;
import org.forager.engine.graph.Node;
import org.forager.engine.graph.Output;
import org.forager.engine.graph.Source;

/**
 * The formulas for all parameters and starting values. They read an array of the same layout in
 * which NaN stands for each value that has not been set.
 */
public final class Setup extends Lowering {
  private final Map<String, Node> tables = new HashMap<>();

  private Setup(Graph graph, Layout layout, Survey survey) {
    super(graph, layout, survey.structural(), false);
  }

  public static List<Output> of(Graph graph, Layout layout, Survey survey) {
    Setup setup = new Setup(graph, layout, survey);
    List<Output> outputs = new ArrayList<>();
    for (Entry entry : layout.entries()) {
      if (entry.sort() != Entry.Sort.FORMULA) {
        outputs.addAll(setup.outputs(entry));
      }
      if (entry.sort() == Entry.Sort.FIXED) {
        for (Instance all : setup.instances(entry.symbol().indices(), setup.scope(Place.NOWHERE))) {
          outputs.add(new Output(setup.given(entry, graph.indices(all.loops())), all.loops()));
        }
      }
    }
    setup.verify();
    return outputs;
  }

  private Node given(Entry entry, List<Node> at) {
    return graph.load(new Block(Source.PARAMETER, entry.given(), entry.extents()), at);
  }

  private Node isSet(Node given) {
    return graph.apply(Op.EQ, given, given);
  }

  @Override
  Node stored(Entry entry, List<Node> at, Scope scope) {
    if (at.isEmpty()) {
      Node given = given(entry, at);
      return graph.choose(
          isSet(given), given, entry.is(Role.LEVEL) ? level(entry) : definition(entry, at, scope));
    }
    Node table = tables.get(entry.name());
    if (table == null) {
      Instance all = instances(entry.symbol().indices(), scope(entry.symbol().place())).getFirst();
      List<Node> indices = graph.indices(all.loops());
      Node given = given(entry, indices);
      table =
          graph.table(
              all.loops(),
              graph.choose(isSet(given), given, definition(entry, indices, all.scope())));
      tables.put(entry.name(), table);
    }
    return graph.at(table, at);
  }

  /** A level that neither has a start nor was set shares what the others leave. */
  private Node level(Entry entry) {
    Declaration.Levels resource =
        (Declaration.Levels) layout.system().find(entry.owner()).orElseThrow();
    List<Node> taken = new ArrayList<>();
    List<Node> sharing = new ArrayList<>();
    for (Declaration.Level level : resource.levels()) {
      Entry other = layout.entry(level.symbol().name());
      Node given = given(other, List.of());
      Expr start = level.start();
      Node own = start == null ? graph.number(0) : lower(start, level.symbol().place());
      if (start != null && other.given() == entry.given()) {
        return own;
      }
      taken.add(graph.choose(isSet(given), given, own));
      sharing.add(start == null ? graph.apply(Op.NOT, isSet(given)) : graph.number(0));
    }
    return graph.divide(graph.subtract(graph.number(1), graph.add(taken)), graph.add(sharing));
  }

  @Override
  Node time() {
    return graph.number(0);
  }

  @Override
  Node delay(Node value, Node lag, Place place) {
    return value;
  }

  @Override
  Node accessible(String patches, Node threshold) {
    return graph.number(Double.NaN);
  }
}
