package org.forager.engine.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.forager.engine.graph.Callee;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.FormulaNode.Kind;
import org.forager.engine.graph.IndexRange;
import org.forager.engine.graph.Output;
import org.jspecify.annotations.Nullable;

/**
 * Divides the work among methods small enough for the JIT to compile, and finds room for the values
 * that pass between them.
 */
final class MethodSchedule {
  /** Operations in one method; HotSpot leaves a method of more than 8,000 bytes interpreted. */
  private static final int METHOD_SIZE = 200;

  /** Numbers beyond these are read from an array, since a class holds only 65,535 constants. */
  private static final int LITERALS = 8000;

  /** An output and where its first value goes. */
  record Store(Output output, int position) {}

  /** The work of one method: closed nodes in an order of evaluation, and then outputs. */
  static final class Part {
    final List<FormulaNode> steps = new ArrayList<>();
    final List<Store> stores = new ArrayList<>();
    private int size;
  }

  final List<Part> preparing = new ArrayList<>();
  final List<Part> running = new ArrayList<>();
  private final Map<FormulaNode, Part> homes = new HashMap<>();
  private final Map<FormulaNode, Integer> scalars = new HashMap<>();
  private final Map<FormulaNode, Integer> arrays = new HashMap<>();
  private final Map<FormulaNode, Integer> matrices = new HashMap<>();
  private final Map<FormulaNode, Integer> callees = new HashMap<>();
  private final List<Integer> sizes = new ArrayList<>();

  MethodSchedule(List<Output> outputs) {
    List<FormulaNode> nodes = FormulaGraph.reachable(Output.values(outputs));
    int literals = 0;
    for (FormulaNode node : nodes) {
      if (node.isNumber() && ++literals > LITERALS) {
        scalars.put(node, scalars.size());
      }
      reserve(node);
      if (node.isClosed() && node.arity() > 0) {
        Part part = room(node.isConstant() ? preparing : running, !node.loops().isEmpty());
        part.steps.add(node);
        homes.put(node, part);
      }
      for (int i = 0; i < node.arity(); i++) {
        pass(node.argument(i), homes.get(node));
      }
    }
    int position = 0;
    for (Output output : outputs) {
      Part part = room(running, !output.loops().isEmpty());
      part.stores.add(new Store(output, position));
      position += output.size();
      pass(output.value(), part);
    }
  }

  private void reserve(FormulaNode node) {
    if (node.kind() == Kind.MATRIX) {
      matrices.put(node, matrices.size());
    } else if (node.isArray() || node.kind() == Kind.CALL) {
      arrays.put(node, sizes.size());
      sizes.add(node.isArray() ? Math.toIntExact(IndexRange.count(node.extents())) : node.arity());
      if (node.kind() == Kind.CALL) {
        callees.put(node, callees.size());
      }
    }
  }

  /** A loop gets a method of its own, which the JIT can compile as soon as it is hot. */
  private static Part room(List<Part> parts, boolean loop) {
    if (loop || parts.isEmpty() || parts.getLast().size >= METHOD_SIZE) {
      parts.add(new Part());
    }
    Part part = parts.getLast();
    part.size += loop ? METHOD_SIZE : 1;
    return part;
  }

  private void pass(FormulaNode value, @Nullable Part user) {
    Part home = homes.get(value);
    if (home != null && !home.equals(user) && !value.isArray()) {
      scalars.putIfAbsent(value, scalars.size());
    }
  }

  /** Where a value is kept among {@link Kernel#scalars}, or -1 if it is not. */
  int scalar(FormulaNode node) {
    return scalars.getOrDefault(node, -1);
  }

  /** Where an array, or the arguments of a call, are kept among {@link Kernel#arrays}. */
  int array(FormulaNode node) {
    return Objects.requireNonNull(arrays.get(node));
  }

  int matrix(FormulaNode node) {
    return Objects.requireNonNull(matrices.get(node));
  }

  int callee(FormulaNode node) {
    return Objects.requireNonNull(callees.get(node));
  }

  Kernel.Storage storage() {
    double[] first = new double[scalars.size()];
    for (Map.Entry<FormulaNode, Integer> scalar : scalars.entrySet()) {
      first[scalar.getValue()] = scalar.getKey().isNumber() ? scalar.getKey().number() : 0;
    }
    Callee[] functions = new Callee[callees.size()];
    for (Map.Entry<FormulaNode, Integer> call : callees.entrySet()) {
      functions[call.getValue()] = call.getKey().callee();
    }
    int[] lengths = new int[sizes.size()];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = sizes.get(i);
    }
    return new Kernel.Storage(first, lengths, matrices.size(), functions);
  }
}
