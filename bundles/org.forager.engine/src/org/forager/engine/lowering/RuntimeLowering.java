package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.Term;
import org.forager.core.system.Visit;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.graph.ArrayBlock;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.Output;
import org.forager.engine.history.HistoryPlan;

/** Lowers the formulas of a model as it runs, and gives its delays and patches their slots. */
public final class RuntimeLowering extends GraphLowering {
  /** Not a name that a model can use. */
  private static final String DENSITY = "`density`";

  private final Map<List<Object>, FormulaNode> slots = new HashMap<>();
  private final List<HistoryPlan.Lag> lags = new ArrayList<>();
  private final Map<String, List<HistoryPlan.Access>> accessible = new HashMap<>();
  final ChanceLowering chance;
  private int width;

  public RuntimeLowering(FormulaGraph graph, StateLayout layout, ModelTraits survey) {
    super(graph, layout, survey.structural(), survey.unrolled());
    width = layout.width();
    chance = new ChanceLowering(graph, layout);
  }

  @Override
  FormulaNode random(RandomSource source, Expr.External call, IndexScope scope) {
    return chance.lower(source, call.arguments().stream().map(part -> lower(part, scope)).toList());
  }

  @Override
  FormulaNode stored(NameSlot entry, List<FormulaNode> at, IndexScope scope) {
    if (entry.sort() == NameSlot.Sort.FIXED) {
      FormulaNode set =
          graph.load(
              new ArrayBlock(InputArray.PARAMETER, entry.given() + entry.size(), entry.extents()),
              at);
      return graph.choose(graph.apply(Op.EQ, set, set), set, definition(entry, at, scope));
    }
    return graph.load(
        entry.sort() == NameSlot.Sort.PARAMETER
            ? new ArrayBlock(InputArray.PARAMETER, entry.given(), entry.extents())
            : new ArrayBlock(InputArray.STATE, entry.state(), entry.extents()),
        at);
  }

  @Override
  FormulaNode time() {
    return graph.time();
  }

  @Override
  FormulaNode delay(Expr.Delay delay, IndexScope scope) {
    FormulaNode value = lower(delay.value(), scope);
    FormulaNode lag = lower(delay.lag(), scope);
    FormulaNode before = delay.before() == null ? null : lower(delay.before(), scope);
    if ((value.isNumber() && (before == null || before.equals(value))) || lag.is(0)) {
      return value;
    }
    return slots.computeIfAbsent(
        Arrays.asList(value, lag, before, delay.averaged()),
        key -> {
          lags.add(new HistoryPlan.Lag(width, value, lag, before, delay.averaged(), scope.place()));
          return graph.load(InputArray.STATE, width++);
        });
  }

  @Override
  FormulaNode accessible(String patches, FormulaNode threshold) {
    return slots.computeIfAbsent(
        List.of(patches, threshold),
        key -> {
          accessible
              .computeIfAbsent(patches, name -> new ArrayList<>())
              .add(new HistoryPlan.Access(width, threshold));
          return graph.load(InputArray.STATE, width++);
        });
  }

  /** The delays and patches; called once, after all other formulas have been lowered. */
  public HistoryPlan past() {
    Map<String, List<HistoryPlan.Cut>> cuts = new HashMap<>();
    for (Visit visit : layout.system().equations().visits()) {
      for (Instance instance : instances(visit.indices(), scope(visit.place()))) {
        FormulaNode threshold = lower(visit.threshold(), instance.scope());
        accessible(visit.patches(), threshold);
        cuts.computeIfAbsent(visit.patches(), name -> new ArrayList<>())
            .add(
                new HistoryPlan.Cut(
                    threshold, lower(visit.rate(), instance.scope()), visit.place()));
      }
    }
    List<HistoryPlan.Patchy> patches = new ArrayList<>();
    for (NameSlot entry : layout.variables()) {
      if (entry.sort() == NameSlot.Sort.PATCHES) {
        patches.add(patchy(entry, cuts.getOrDefault(entry.name(), List.of())));
      }
    }
    return new HistoryPlan(
        layout.system(),
        layout.coordinates(),
        width,
        List.copyOf(lags),
        patches,
        formulas -> new Routine(graph, formulas.stream().map(Output::new).toList()));
  }

  private HistoryPlan.Patchy patchy(NameSlot entry, List<HistoryPlan.Cut> cuts) {
    Term renews = ((Declaration.Patches) layout.system().find(entry.name()).orElseThrow()).renews();
    Expr ofOne =
        Exprs.rewrite(
            renews.value(),
            expr ->
                expr instanceof Expr.Ref ref && ref.name().equals(entry.name())
                    ? new Expr.Index(DENSITY)
                    : expr);
    int density = width++;
    return new HistoryPlan.Patchy(
        entry.symbol(),
        entry.state(),
        density,
        lower(ofOne, scope(renews.place()).with(DENSITY, graph.load(InputArray.STATE, density))),
        renews.place(),
        graph.load(InputArray.PARAMETER, entry.given()),
        List.copyOf(accessible.getOrDefault(entry.name(), List.of())),
        cuts);
  }
}
