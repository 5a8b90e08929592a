package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.Place;
import org.forager.core.expr.Op;
import org.forager.engine.graph.ArrayBlock;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.FormulaNode.Kind;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Output;
import org.forager.engine.lowering.Callees.Measured;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Switch}es in some formulas, and rewrites the formulas to read their modes. */
public final class SwitchFinder {
  /** One comparison over more elements than this is left to the solver's control of error. */
  private static final int ELEMENT_LIMIT = 20_000;

  private final FormulaGraph graph;
  private final Map<FormulaNode, FormulaNode> held = new HashMap<>();
  private final Map<List<Object>, FormulaNode> modes = new HashMap<>();
  private final List<Switch> switches = new ArrayList<>();
  private int count;
  private boolean incomplete;

  public SwitchFinder(GraphLowering lowering, List<FormulaNode> roots) {
    graph = lowering.graph;
    for (FormulaNode node : FormulaGraph.reachable(roots)) {
      FormulaNode changed = hold(graph.rebuild(node, this::held), lowering.place(node));
      if (changed.id() != node.id()) {
        held.put(node, changed);
      }
    }
  }

  /** A root, or a part of one, as it reads the modes. */
  public FormulaNode held(FormulaNode node) {
    return held.getOrDefault(node, node);
  }

  /** Other formulas, rewritten only as far as they share switches with the roots. */
  public List<Output> sharing(List<Output> outputs) {
    for (FormulaNode node : FormulaGraph.reachable(Output.values(outputs))) {
      if (!held.containsKey(node)) {
        held.put(node, shared(graph.rebuild(node, this::held)));
      }
    }
    return Output.map(outputs, this::held);
  }

  /** A comparison of two values that a switch compares too reads its mode. */
  private FormulaNode shared(FormulaNode node) {
    if (node.kind() != Kind.APPLY || !node.op().isComparison() || !moves(node)) {
      return node;
    }
    FormulaNode a = node.argument(0);
    FormulaNode b = node.argument(1);
    FormulaNode gauge = a.id() <= b.id() ? graph.subtract(a, b) : graph.subtract(b, a);
    return modes.containsKey(Arrays.asList(Switch.Type.SIGN, gauge, null))
        ? hold(node, Place.NOWHERE)
        : node;
  }

  /** Inner switches come before those that read them. */
  public List<Switch> all() {
    return switches;
  }

  /** How many modes there are. */
  public int count() {
    return count;
  }

  /** Whether some comparison was too large to be located. */
  public boolean isIncomplete() {
    return incomplete;
  }

  private static boolean moves(FormulaNode node) {
    return node.readsTime() || node.reads(InputArray.STATE);
  }

  private FormulaNode hold(FormulaNode node, Place place) {
    if (!moves(node) || (node.kind() != Kind.APPLY && node.kind() != Kind.CALL)) {
      return node;
    }
    boolean jumps =
        node.kind() == Kind.APPLY
            && (node.op().isComparison()
                || node.is(Op.FLOOR)
                || node.is(Op.CEIL)
                || node.is(Op.MOD));
    if (!node.isClosed() && Loop.count(graph.loops(node.free())) > ELEMENT_LIMIT) {
      incomplete |= jumps;
      return node;
    }
    if (!jumps) {
      if (!node.reads(InputArray.STATE)) {
        watch(node, place);
      }
      return node;
    }
    FormulaNode a = node.argument(0);
    return switch (node.op()) {
      case FLOOR -> mode(Switch.Type.FLOOR, a, null, place);
      case CEIL -> graph.negate(mode(Switch.Type.FLOOR, graph.negate(a), null, place));
      case MOD -> {
        FormulaNode b = node.argument(1);
        yield graph.subtract(
            a, graph.multiply(b, mode(Switch.Type.FLOOR, graph.divide(a, b), null, place)));
      }
      default -> graph.apply(node.op(), sign(a, node.argument(1), place), graph.number(0));
    };
  }

  /** A bend in a function of time may be the only trace of a short pulse, so a step ends there. */
  private void watch(FormulaNode node, Place place) {
    FormulaNode a = node.argument(0);
    if (node.kind() == Kind.CALL) {
      if (node.callee() instanceof Measured series) {
        mode(Switch.Type.SEGMENT, a, series, place);
      }
    } else if (node.is(Op.MIN) || node.is(Op.MAX)) {
      sign(a, node.argument(1), place);
    } else if (node.is(Op.ABS) || isBell(node)) {
      sign(a, graph.number(0), place);
    }
    if (node.is(Op.EXP) || node.is(Op.POW)) {
      watchWaves(node, place);
    }
  }

  /** Seasonal pulses, such as exp(k * (cos(t) - 1)), peak where the wave within them turns. */
  private void watchWaves(FormulaNode pulse, Place place) {
    for (FormulaNode wave : FormulaGraph.reachable(List.of(pulse))) {
      if ((wave.is(Op.SIN) || wave.is(Op.COS))
          && wave.readsTime()
          && (wave.free() & ~pulse.free()) == 0) {
        FormulaNode halfTurns = graph.divide(wave.argument(0), graph.number(Math.PI));
        mode(
            Switch.Type.FLOOR,
            wave.is(Op.COS) ? halfTurns : graph.subtract(halfTurns, graph.number(0.5)),
            null,
            place);
      }
    }
  }

  /** Bell-shaped pulses, such as exp(-((t - 50) / w)^2), peak where the base of a power is 0. */
  private static boolean isBell(FormulaNode node) {
    FormulaNode base = node.argument(0);
    return base.readsTime()
        && (node.is(Op.POW) || (node.is(Op.MUL) && base.equals(node.argument(1))));
  }

  /** The sign of a - b, with one switch for both orders. */
  private FormulaNode sign(FormulaNode a, FormulaNode b, Place place) {
    return a.id() <= b.id()
        ? mode(Switch.Type.SIGN, graph.subtract(a, b), null, place)
        : graph.negate(sign(b, a, place));
  }

  private FormulaNode mode(
      Switch.Type type, FormulaNode gauge, @Nullable Measured knots, Place place) {
    return modes.computeIfAbsent(
        Arrays.asList(type, gauge, knots),
        key -> {
          List<Loop> loops = graph.loops(gauge.free());
          Switch made = new Switch(type, new Output(gauge, loops), count, knots, place);
          switches.add(made);
          count += made.gauge().size();
          return graph.load(
              new ArrayBlock(InputArray.MODE, made.first(), Loop.extents(loops)),
              graph.indices(loops));
        });
  }
}
