package org.forager.engine.lowering;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Op;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.IndexRange;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Output;
import org.forager.engine.graph.Sums;

/** Refuses subscripts that leave their sets, unless a condition on the indices guards them. */
final class SubscriptCheck {
  private record Doubt(
      FormulaNode subscript, FormulaNode outside, String user, String set, Place place) {}

  private final FormulaGraph graph;
  private final List<Doubt> doubts = new ArrayList<>();

  SubscriptCheck(FormulaGraph graph) {
    this.graph = graph;
  }

  /** Whether the subscript is certainly inside, so that nothing needs checking. */
  static boolean isInside(FormulaNode subscript, IndexRange extent) {
    if (subscript.kind() == FormulaNode.Kind.INDEX) {
      IndexRange own = subscript.loop().extent();
      return extent.contains(own.first()) && extent.contains(own.first() + own.size() - 1);
    }
    return subscript.isNumber() && extent.contains(subscript.number());
  }

  /** {@code user} and {@code set} are words for the message. */
  void doubt(FormulaNode subscript, IndexRange extent, String user, String set, IndexScope scope) {
    if (!subscript.isStructural()) {
      throw ForagerException.model(
          "index-not-constant",
          "An index of " + user + " changes with time or with a variable.",
          scope.place());
    }
    FormulaNode inside =
        graph.apply(
            Op.AND,
            graph.apply(Op.GE, subscript, graph.number(extent.first())),
            graph.apply(Op.LT, subscript, graph.number(extent.first() + extent.size())),
            graph.apply(Op.EQ, subscript, graph.apply(Op.FLOOR, subscript)));
    FormulaNode outside = graph.apply(Op.AND, scope.guard(), graph.apply(Op.NOT, inside));
    Doubt doubt = new Doubt(subscript, outside, user, set, scope.place());
    if (outside.is(1) && subscript.isNumber()) {
      throw refusal(doubt, subscript.number());
    }
    if (!outside.is(0)) {
      doubts.add(doubt);
    }
  }

  /** Tries every value of the indices. */
  void verify() {
    Set<FormulaNode> verified = new HashSet<>();
    List<Doubt> open = List.copyOf(doubts);
    doubts.clear();
    for (Doubt doubt : open) {
      if (!verified.add(doubt.outside())) {
        continue;
      }
      List<Loop> loops = graph.loops(doubt.outside().free() | doubt.subscript().free());
      if (constants(new Output(Sums.over(graph, loops, doubt.outside())))[0] > 0) {
        double[] outside = constants(new Output(doubt.outside(), loops));
        int first =
            IntStream.range(0, outside.length)
                .filter(i -> outside[i] != 0)
                .findFirst()
                .orElseThrow();
        throw refusal(doubt, constants(new Output(doubt.subscript(), loops))[first]);
      }
    }
  }

  private double[] constants(Output output) {
    return new Routine(graph, List.of(output)).constants(new double[0]);
  }

  private static ForagerException refusal(Doubt doubt, double member) {
    return ForagerException.model(
        "index-outside-set",
        "The index "
            + Numbers.exact(member)
            + " of "
            + doubt.user()
            + " is not in "
            + doubt.set()
            + ".",
        doubt.place());
  }
}
