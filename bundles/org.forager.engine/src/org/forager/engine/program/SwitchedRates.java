package org.forager.engine.program;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.forager.core.expr.Op;
import org.forager.core.system.IndexSet;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.bytecode.SymbolicJacobian;
import org.forager.engine.graph.Derivatives;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.LocalCoupling;
import org.forager.engine.graph.Output;
import org.forager.engine.history.HistoryPlan;
import org.forager.engine.lowering.EventPlan;
import org.forager.engine.lowering.GraphLowering;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.lowering.Switch;
import org.forager.engine.lowering.SwitchFinder;
import org.jspecify.annotations.Nullable;

/** A model's rates and conditions as they read the modes of its switches. Thread-safe. */
public final class SwitchedRates {
  /** How far below 0 a fixed density such as {@code 0.3 - 0.1 * t} may come by rounding. */
  private static final double ROUNDING = 1e-12;

  private final List<Switch> switches;
  private final List<@Nullable IntervalTape> tapes = new ArrayList<>();
  private final int coordinates;
  private final int count;
  private final boolean incomplete;
  private final Routine change;
  private final Routine growth;
  private final Routine conditions;
  private final Routine deficits;
  private final Routine gauges;
  private final Routine leaves;
  private final List<Routine> columns = new ArrayList<>();
  private final List<Routine> effects = new ArrayList<>();
  private final BitSet remembered = new BitSet();
  private final Lazy<Routine> drift;
  private final Lazy<SymbolicJacobian> stiffSlopes;

  SwitchedRates(FormulaGraph graph, GraphLowering lowering, Program program) {
    List<Output> whens = new ArrayList<>();
    for (EventPlan event : program.events()) {
      FormulaNode condition = event.condition();
      whens.add(new Output(condition == null ? graph.number(0) : truth(graph, condition)));
    }
    List<FormulaNode> roots = Output.values(whens);
    roots.addAll(Output.values(program.change().outputs()));
    roots.addAll(Output.values(program.growth().outputs()));
    List<Output> negative = new ArrayList<>();
    for (NameSlot entry : program.layout().entries()) {
      if (entry.sort() == NameSlot.Sort.FIXED) {
        negative.addAll(
            Output.map(
                lowering.outputs(entry),
                density -> graph.apply(Op.LT, density, graph.number(-ROUNDING))));
      }
    }
    roots.addAll(Output.values(negative));
    int firstRemembered = roots.size();
    FastPlan fast = program.fast();
    if (fast != null) {
      roots.addAll(Output.values(fast.residual.outputs()));
    }
    for (HistoryPlan.Lag lag : program.past().lags()) {
      roots.addAll(List.of(lag.value(), lag.lag()));
    }
    for (HistoryPlan.Patchy patches : program.past().patches()) {
      patches.visits().forEach(visit -> roots.add(visit.rate()));
    }
    SwitchFinder found = new SwitchFinder(lowering, roots);
    for (FormulaNode node :
        FormulaGraph.reachable(
            roots.subList(firstRemembered, roots.size()).stream().map(found::held).toList())) {
      if (node.kind() == FormulaNode.Kind.LOAD && node.block().source() == InputArray.MODE) {
        remembered.set(node.block().offset());
      }
    }
    coordinates = program.coordinates();
    switches = found.all();
    count = found.count();
    incomplete = found.isIncomplete();
    change = held(graph, found, program.change());
    growth = held(graph, found, program.growth());
    // Discrete time has no modes.
    UnaryOperator<Routine> asRun =
        plain -> program.system().discrete() ? plain : held(graph, found, plain);
    conditions = asRun.apply(new Routine(graph, whens));
    deficits = asRun.apply(new Routine(graph, negative));
    for (Routine group : program.columns().groups()) {
      columns.add(count == 0 ? group : new Routine(graph, found.sharing(group.outputs())));
    }
    for (EventPlan event : program.events()) {
      Routine plain = event.effects();
      effects.add(count == 0 ? plain : new Routine(graph, found.sharing(plain.outputs())));
    }
    List<Output> all = new ArrayList<>();
    List<Output> ends = new ArrayList<>();
    for (int i = 0, position = 0; i < switches.size(); i++) {
      Output gauge = switches.get(i).gauge();
      all.add(gauge);
      IntervalTape tape = gauge.value().readsTime() ? IntervalTape.of(gauge, position) : null;
      tapes.add(tape);
      if (tape != null) {
        ends.addAll(tape.leaves());
        position += Output.size(tape.leaves());
      }
    }
    stiffSlopes =
        new Lazy<>(
            graph,
            () -> {
              long axes = 0;
              for (IndexSet set : program.system().sets()) {
                axes |= set.grid() == null ? 0 : graph.loopsOver(set.symbol().name());
              }
              return axes == 0
                  ? change.slopes()
                  : new SymbolicJacobian(
                      graph, LocalCoupling.of(graph, change.outputs(), axes), 0, change.reach());
            });
    gauges = new Routine(graph, all);
    leaves = new Routine(graph, ends);
    drift = new Lazy<>(graph, () -> new Routine(graph, Derivatives.directional(graph, all, 1)));
  }

  private static FormulaNode truth(FormulaGraph graph, FormulaNode condition) {
    boolean logical =
        condition.kind() == FormulaNode.Kind.APPLY
            && (condition.op().isComparison()
                || condition.is(Op.AND)
                || condition.is(Op.OR)
                || condition.is(Op.NOT));
    return logical ? condition : graph.apply(Op.NE, condition, graph.number(0));
  }

  private static Routine held(FormulaGraph graph, SwitchFinder found, Routine plain) {
    return found.count() == 0
        ? plain
        : new Routine(graph, Output.map(plain.outputs(), found::held));
  }

  public List<Switch> switches() {
    return switches;
  }

  /** The gauge of a switch as a function of time, if it is one whose range can be bounded. */
  public @Nullable IntervalTape tape(int position) {
    return tapes.get(position);
  }

  /** How many modes there are. */
  public int count() {
    return count;
  }

  /** Whether some comparison was too large to be located. */
  public boolean isIncomplete() {
    return incomplete;
  }

  public Routine change() {
    return change;
  }

  /** The Jacobian of {@link #change} for a solver; on an axis, only its {@link LocalCoupling}. */
  public SymbolicJacobian stiffSlopes() {
    return stiffSlopes.get();
  }

  public Routine growth() {
    return growth;
  }

  /** For each event, whether its {@code when} holds. */
  public Routine conditions() {
    return conditions;
  }

  /** For each element of each fixed consumer, whether its density is below 0. */
  public Routine deficits() {
    return deficits;
  }

  /** {@link ColumnResolver#groups} as they read the modes. */
  public List<Routine> columns() {
    return columns;
  }

  /**
   * Whether {@link #drift} is all of a gauge's motion: it reads no fast resource, delay or patches.
   */
  public boolean canSlide(Switch owner) {
    return !FormulaGraph.readsState(List.of(owner.gauge().value()), coordinates, Integer.MAX_VALUE);
  }

  /** Whether a switch acts on a delayed formula, a lag, visits to patches or a fast resource. */
  public boolean isRemembered(Switch owner) {
    return !remembered.get(owner.first(), owner.first() + owner.gauge().size()).isEmpty();
  }

  /** {@link EventPlan#effects} as they read the modes. */
  public Routine effects(int event) {
    return effects.get(event);
  }

  /** The gauge of each mode. */
  public Routine gauges() {
    return gauges;
  }

  /** The {@link IntervalTape#leaves} of all tapes. */
  public Routine leaves() {
    return leaves;
  }

  /** How fast each gauge moves when {@code x} moves at a given rate. */
  public Routine drift() {
    return drift.get();
  }
}
