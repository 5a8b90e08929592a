package org.forager.engine.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** One result of compiled code for each value of the loops, the last varying fastest. */
public record Output(FormulaNode value, List<Loop> loops) {
  public Output(FormulaNode value) {
    this(value, List.of());
  }

  public int size() {
    return loops.isEmpty() ? 1 : (int) Loop.count(loops);
  }

  public static int size(List<Output> outputs) {
    int size = 0;
    for (Output output : outputs) {
      size = Math.addExact(size, output.size());
    }
    return size;
  }

  public static List<FormulaNode> values(List<Output> outputs) {
    List<FormulaNode> values = new ArrayList<>();
    for (Output output : outputs) {
      values.add(output.value);
    }
    return values;
  }

  /** The same outputs, each with its value replaced. */
  public static List<Output> map(List<Output> outputs, UnaryOperator<FormulaNode> change) {
    List<Output> changed = new ArrayList<>();
    for (Output output : outputs) {
      changed.add(new Output(change.apply(output.value), output.loops));
    }
    return changed;
  }
}
