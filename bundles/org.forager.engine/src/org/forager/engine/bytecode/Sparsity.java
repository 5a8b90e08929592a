package org.forager.engine.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.FormulaNode.Kind;
import org.forager.engine.graph.IndexRange;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Output;

/**
 * Finds which entries of {@code x} each output reads, without writing out the loops as formulas.
 */
final class Sparsity {
  private static final long ENTRY_LIMIT = 40_000_000;
  private static final int[] NONE = {};

  private final FormulaGraph graph;
  private final int from;
  private final int to;

  /** For a closed node the columns that it reads; for an array, those of each element. */
  private final Map<FormulaNode, int[][]> read = new HashMap<>();

  /** The member that each loop is at, by the position of its bit. */
  private final int[] members = new int[Long.SIZE];

  private final int[] stamps;
  private final int[] gathered;
  private int stamp;
  private int count;
  private long entries;

  private Sparsity(FormulaGraph graph, int from, int to) {
    this.graph = graph;
    this.from = from;
    this.to = to;
    stamps = new int[to];
    gathered = new int[to];
  }

  /** For each output value, the columns from {@code from} up to {@code to} that it reads. */
  static int[][] of(FormulaGraph graph, List<Output> outputs, int from, int to) {
    Sparsity sparsity = new Sparsity(graph, from, to);
    List<Output> hoisted = Hoisting.of(graph, outputs);
    for (FormulaNode node : FormulaGraph.reachable(Output.values(hoisted))) {
      if (node.isArray() && node.reads(InputArray.STATE)) {
        sparsity.read.put(node, sparsity.array(node));
      }
    }
    List<int[]> rows = new ArrayList<>();
    for (Output output : hoisted) {
      rows.addAll(sparsity.elements(output.loops(), output.value()));
    }
    return rows.toArray(new int[0][]);
  }

  private int[][] array(FormulaNode node) {
    int[][] rows = new int[(int) IndexRange.count(node.extents())][];
    switch (node.kind()) {
      case TABLE -> elements(node.loops(), node.argument(0)).toArray(rows);
      case SUMS_BEFORE, SUMS_FROM -> {
        int[][] terms = Objects.requireNonNull(read.get(node.argument(0)));
        int length = node.extents().getLast().size() - 1;
        boolean before = node.kind() == Kind.SUMS_BEFORE;
        for (int row = 0; row < terms.length / length; row++) {
          begin();
          rows[row * (length + 1) + (before ? 0 : length)] = NONE;
          for (int k = 0; k < length; k++) {
            int at = before ? k : length - 1 - k;
            gather(terms[row * length + at]);
            rows[row * (length + 1) + (before ? at + 1 : at)] = end();
          }
        }
      }
      case PRODUCT -> {
        begin();
        Arrays.stream(read.getOrDefault(node.argument(1), new int[0][])).forEach(this::gather);
        Arrays.fill(rows, end());
      }
      default -> {
        List<List<int[]>> parts =
            Stream.<List<int[]>>generate(ArrayList::new).limit(rows.length).toList();
        Iterator<int[]> values = elements(node.loops(), node.argument(0)).iterator();
        each(node.loops(), () -> parts.get(position(node, 1, node.extents())).add(values.next()));
        for (int i = 0; i < rows.length; i++) {
          begin();
          parts.get(i).forEach(this::gather);
          rows[i] = end();
        }
      }
    }
    return rows;
  }

  private List<int[]> elements(List<Loop> loops, FormulaNode value) {
    List<Runnable> readers = new ArrayList<>();
    Map<FormulaNode, Long> visited = new HashMap<>();
    Deque<FormulaNode> open = new ArrayDeque<>(List.of(value));
    // The loops that a sum between the value and a node runs, which hide the outer ones.
    visited.put(value, 0L);
    while (!open.isEmpty()) {
      FormulaNode node = open.pop();
      long summed = Objects.requireNonNull(visited.get(node)) | Loop.mask(node.loops());
      if (!node.reads(InputArray.STATE)) {
        continue;
      }
      if (node.kind() == Kind.LOAD || node.kind() == Kind.AT) {
        List<Loop> inner = graph.loops(node.free() & summed);
        readers.add(() -> each(inner, () -> gather(node)));
        continue;
      }
      for (int i = 0; i < node.arity(); i++) {
        Long before = visited.get(node.argument(i));
        if (before == null || (summed & ~before) != 0) {
          visited.put(node.argument(i), before == null ? summed : summed | before);
          open.push(node.argument(i));
        }
      }
    }
    List<int[]> rows = new ArrayList<>();
    each(
        loops,
        () -> {
          begin();
          readers.forEach(Runnable::run);
          rows.add(end());
        });
    return rows;
  }

  private void each(List<Loop> loops, Runnable body) {
    if (loops.isEmpty()) {
      body.run();
      return;
    }
    Loop loop = loops.getFirst();
    List<Loop> rest = loops.subList(1, loops.size());
    int slot = Long.numberOfTrailingZeros(loop.bit());
    int outer = members[slot];
    for (int i = 0; i < loop.extent().size(); i++) {
      members[slot] = loop.extent().first() + i;
      each(rest, body);
    }
    members[slot] = outer;
  }

  private void gather(FormulaNode leaf) {
    if (leaf.kind() == Kind.LOAD) {
      gather(leaf.block().offset() + position(leaf, 0, leaf.block().extents()));
    } else {
      FormulaNode array = leaf.argument(0);
      gather(Objects.requireNonNull(read.get(array))[position(leaf, 1, array.extents())]);
    }
  }

  private int position(FormulaNode node, int first, List<IndexRange> extents) {
    int position = 0;
    for (int i = 0; i < extents.size(); i++) {
      position =
          position * extents.get(i).size()
              + extents.get(i).position(value(node.argument(first + i)));
    }
    return position;
  }

  /** The value of a subscript, which is made of numbers and indices. */
  private double value(FormulaNode node) {
    return switch (node.kind()) {
      case NUMBER -> node.number();
      case INDEX -> members[Long.numberOfTrailingZeros(node.loop().bit())];
      case APPLY -> node.op().apply(values(node, 0));
      case CALL -> node.callee().value(values(node, 0));
      case SUM -> {
        double[] total = {0};
        each(node.loops(), () -> total[0] += value(node.argument(0)));
        yield total[0];
      }
      default -> tabulated(node.argument(0), values(node, 1));
    };
  }

  private double tabulated(FormulaNode table, double[] subscripts) {
    int[] outer = members.clone();
    for (int i = 0; i < subscripts.length; i++) {
      members[Long.numberOfTrailingZeros(table.loops().get(i).bit())] = (int) subscripts[i];
    }
    double value = value(table.argument(0));
    System.arraycopy(outer, 0, members, 0, outer.length);
    return value;
  }

  private double[] values(FormulaNode node, int first) {
    double[] values = new double[node.arity() - first];
    Arrays.setAll(values, i -> value(node.argument(first + i)));
    return values;
  }

  private void begin() {
    stamp++;
    count = 0;
  }

  private void gather(int[] columns) {
    for (int column : columns) {
      gather(column);
    }
  }

  private void gather(int column) {
    if (column >= from && column < to && stamps[column] != stamp) {
      stamps[column] = stamp;
      gathered[count++] = column;
    }
  }

  private int[] end() {
    entries += count;
    if (entries > ENTRY_LIMIT) {
      throw graph.tooLarge("its Jacobian has more than " + ENTRY_LIMIT + " entries");
    }
    return count == 0 ? NONE : Arrays.copyOf(gathered, count);
  }
}
