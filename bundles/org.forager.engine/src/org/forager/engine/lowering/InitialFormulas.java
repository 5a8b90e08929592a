package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;
import org.forager.engine.graph.ArrayBlock;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.Output;

/**
 * The formulas for all parameters and starting values. They read an array of the same layout in
 * which NaN stands for each value that has not been set.
 */
public final class InitialFormulas extends GraphLowering {
  private final Map<String, FormulaNode> tables = new HashMap<>();

  private InitialFormulas(FormulaGraph graph, StateLayout layout, ModelTraits survey) {
    super(graph, layout, survey.structural(), false);
  }

  public static List<Output> of(FormulaGraph graph, StateLayout layout, ModelTraits survey) {
    InitialFormulas setup = new InitialFormulas(graph, layout, survey);
    List<Output> outputs = new ArrayList<>();
    for (NameSlot entry : layout.entries()) {
      if (entry.sort() != NameSlot.Sort.FORMULA) {
        outputs.addAll(setup.outputs(entry));
      }
      if (entry.sort() == NameSlot.Sort.FIXED) {
        for (Instance all : setup.instances(entry.symbol().indices(), setup.scope(Place.NOWHERE))) {
          outputs.add(new Output(setup.given(entry, graph.indices(all.loops())), all.loops()));
        }
      }
    }
    setup.verify();
    return outputs;
  }

  private FormulaNode given(NameSlot entry, List<FormulaNode> at) {
    return graph.load(new ArrayBlock(InputArray.PARAMETER, entry.given(), entry.extents()), at);
  }

  private FormulaNode isSet(FormulaNode given) {
    return graph.apply(Op.EQ, given, given);
  }

  @Override
  FormulaNode stored(NameSlot entry, List<FormulaNode> at, IndexScope scope) {
    if (at.isEmpty()) {
      FormulaNode given = given(entry, at);
      return graph.choose(
          isSet(given), given, entry.is(Role.LEVEL) ? level(entry) : definition(entry, at, scope));
    }
    FormulaNode table = tables.get(entry.name());
    if (table == null) {
      Instance all = instances(entry.symbol().indices(), scope(entry.symbol().place())).getFirst();
      List<FormulaNode> indices = graph.indices(all.loops());
      FormulaNode given = given(entry, indices);
      table =
          graph.table(
              all.loops(),
              graph.choose(isSet(given), given, definition(entry, indices, all.scope())));
      tables.put(entry.name(), table);
    }
    return graph.at(table, at);
  }

  /** A level that neither has a start nor was set shares what the others leave. */
  private FormulaNode level(NameSlot entry) {
    Declaration.Levels resource =
        (Declaration.Levels) layout.system().find(entry.owner()).orElseThrow();
    List<FormulaNode> taken = new ArrayList<>();
    List<FormulaNode> sharing = new ArrayList<>();
    for (Declaration.Level level : resource.levels()) {
      NameSlot other = layout.entry(level.symbol().name());
      FormulaNode given = given(other, List.of());
      Expr start = level.start();
      FormulaNode own = start == null ? graph.number(0) : lower(start, level.symbol().place());
      if (start != null && other.given() == entry.given()) {
        return own;
      }
      taken.add(graph.choose(isSet(given), given, own));
      sharing.add(start == null ? graph.apply(Op.NOT, isSet(given)) : graph.number(0));
    }
    return graph.divide(graph.subtract(graph.number(1), graph.add(taken)), graph.add(sharing));
  }

  @Override
  FormulaNode time() {
    return graph.number(0);
  }

  @Override
  FormulaNode delay(Expr.Delay delay, IndexScope scope) {
    return lower(delay.value(), scope);
  }

  @Override
  FormulaNode accessible(String patches, FormulaNode threshold) {
    return graph.number(Double.NaN);
  }
}
