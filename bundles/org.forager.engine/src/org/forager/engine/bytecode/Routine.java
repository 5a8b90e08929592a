package org.forager.engine.bytecode;

import java.util.List;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Output;
import org.forager.engine.history.CompiledFormulas;
import org.jspecify.annotations.Nullable;

/** Outputs that are computed together. Bytecode is made when first needed. Thread-safe. */
public final class Routine implements CompiledFormulas {
  private static final double[] NO_MODES = {};

  private record Compiled(Kernel prototype, Kernel.Storage storage) {}

  private final FormulaGraph graph;
  private final List<Output> outputs;
  private final int size;
  private volatile @Nullable Compiled compiled;
  private volatile @Nullable SymbolicJacobian slopes;
  private volatile int reach = -1;
  private volatile double operations = -1;

  public Routine(FormulaGraph graph, List<Output> outputs) {
    this.graph = graph;
    this.outputs = List.copyOf(outputs);
    size = Output.size(outputs);
  }

  @Override
  public int size() {
    return size;
  }

  public List<Output> outputs() {
    return outputs;
  }

  /** How much of {@code x} it reads: the entries before this one. */
  public int reach() {
    if (reach < 0) {
      int end = 0;
      for (FormulaNode node : FormulaGraph.reachable(Output.values(outputs))) {
        if (node.kind() == FormulaNode.Kind.LOAD && node.block().source() == InputArray.STATE) {
          end = Math.max(end, node.block().offset() + node.block().size());
        }
      }
      reach = end;
    }
    return reach;
  }

  /** About how many operations one evaluation takes. */
  public double operations() {
    if (operations < 0) {
      double total = 0;
      synchronized (graph) {
        for (FormulaNode node : FormulaGraph.reachable(Output.values(outputs))) {
          total +=
              node.isConstant() || node.arity() == 0 ? 0 : Loop.count(graph.loops(node.free()));
        }
      }
      operations = total;
    }
    return operations;
  }

  /** An instance that reads these arrays, which are not copied. */
  public Kernel kernel(double[] parameters, double[] modes) {
    Compiled code = compiled;
    if (code == null) {
      code = compile();
    }
    return code.prototype().instance(code.storage(), parameters, modes);
  }

  /** The values of outputs that read only parameters. */
  public double[] constants(double[] parameters) {
    double[] result = new double[size];
    kernel(parameters, NO_MODES).run(0, NO_MODES, result);
    return result;
  }

  private Compiled compile() {
    synchronized (graph) {
      Compiled code = compiled;
      if (code == null) {
        MethodSchedule schedule = new MethodSchedule(Hoisting.of(graph, outputs));
        code = new Compiled(KernelGenerator.generate(graph, schedule), schedule.storage());
        compiled = code;
      }
      return code;
    }
  }

  /** The derivatives by every entry of {@code x}. */
  public SymbolicJacobian slopes() {
    SymbolicJacobian made = slopes;
    if (made == null) {
      made = new SymbolicJacobian(graph, outputs, 0, reach());
      slopes = made;
    }
    return made;
  }
}
