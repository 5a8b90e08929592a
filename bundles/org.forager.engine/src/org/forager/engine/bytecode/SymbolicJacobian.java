package org.forager.engine.bytecode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.solver.Jacobian;
import org.forager.engine.graph.Derivatives;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.InputArray;
import org.forager.engine.graph.Output;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic Jacobian of some outputs by a range of {@code x}, as the entries that can differ
 * from 0. A small model gets a formula for each entry. A large one keeps its loops: one directional
 * derivative is compiled, and run once for each group of columns that share no row. Thread-safe.
 */
public final class SymbolicJacobian {
  /** Beyond this many columns times operations, formulas for single entries are too much code. */
  private static final long WRITTEN_OUT = 100_000;

  /** The most comparisons that grouping the columns may take. */
  private static final long GROUPING = 200_000_000;

  private final Routine routine;
  private final int width;
  private final int[] rows;
  private final int[] columns;

  /** The entries of each group of columns, or null if each entry has its own formula. */
  private final int @Nullable [][] groups;

  public SymbolicJacobian(FormulaGraph graph, List<Output> outputs, int from, int to) {
    synchronized (graph) {
      List<FormulaNode> nodes = FormulaGraph.reachable(Output.values(outputs));
      boolean small = (long) nodes.size() * (to - from) <= WRITTEN_OUT;
      for (FormulaNode node : nodes) {
        small &= node.isClosed();
      }
      if (small && Output.size(outputs) == outputs.size()) {
        List<Output> entries = new ArrayList<>();
        int[][] places = writeOut(graph, nodes, outputs, from, to, entries);
        rows = places[0];
        columns = places[1];
        routine = new Routine(graph, entries);
        groups = null;
        width = to;
      } else {
        int[][] pattern = Sparsity.of(graph, outputs, from, to);
        columns = Arrays.stream(pattern).flatMapToInt(Arrays::stream).toArray();
        rows = new int[columns.length];
        for (int row = 0, entry = 0; row < pattern.length; row++) {
          Arrays.fill(rows, entry, entry + pattern[row].length, row);
          entry += pattern[row].length;
        }
        int[] colours = colour(pattern, to);
        groups = bucket(entry -> colours[columns[entry]]);
        routine = new Routine(graph, Derivatives.directional(graph, outputs, 0));
        width = Math.max(to, new Routine(graph, outputs).reach());
      }
    }
  }

  private static int[][] writeOut(
      FormulaGraph graph,
      List<FormulaNode> nodes,
      List<Output> outputs,
      int from,
      int to,
      List<Output> entries) {
    int[] rows = new int[outputs.size() * (to - from)];
    int[] columns = new int[rows.length];
    for (int column = from; column < to; column++) {
      FormulaNode variable = graph.load(InputArray.STATE, column);
      Derivatives by =
          new Derivatives(graph, nodes, leaf -> graph.number(leaf.equals(variable) ? 1 : 0));
      for (int row = 0; row < outputs.size(); row++) {
        FormulaNode entry = by.of(outputs.get(row).value());
        if (!entry.is(0)) {
          rows[entries.size()] = row;
          columns[entries.size()] = column;
          entries.add(new Output(entry));
        }
      }
    }
    return new int[][] {
      Arrays.copyOf(rows, entries.size()), Arrays.copyOf(columns, entries.size())
    };
  }

  /** Greedy colouring: no two columns of one colour meet in a row. */
  private int[] colour(int[][] pattern, int count) {
    if (Arrays.stream(pattern).mapToLong(row -> (long) row.length * row.length).sum() > GROUPING) {
      return IntStream.range(0, count).toArray();
    }
    int[] colours = new int[count];
    Arrays.fill(colours, -1);
    int[] barredFor = new int[count + 1];
    Arrays.fill(barredFor, -1);
    for (int[] entries : bucket(entry -> columns[entry])) {
      int column = columns[entries[0]];
      for (int entry : entries) {
        for (int neighbour : pattern[rows[entry]]) {
          if (colours[neighbour] >= 0) {
            barredFor[colours[neighbour]] = column;
          }
        }
      }
      int colour = 0;
      while (barredFor[colour] == column) {
        colour++;
      }
      colours[column] = colour;
    }
    return colours;
  }

  /** The entries that share a key, for each key that has any. */
  private int[][] bucket(java.util.function.IntUnaryOperator key) {
    int[] sizes = new int[IntStream.range(0, rows.length).map(key).max().orElse(-1) + 1];
    for (int entry = 0; entry < rows.length; entry++) {
      sizes[key.applyAsInt(entry)]++;
    }
    int[][] buckets = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int entry = 0; entry < rows.length; entry++) {
      int bucket = key.applyAsInt(entry);
      buckets[bucket][--sizes[bucket]] = entry;
    }
    return Arrays.stream(buckets).filter(bucket -> bucket.length > 0).toArray(int[][]::new);
  }

  /** The caller must not change it. */
  public int[] rows() {
    return rows;
  }

  /** The caller must not change it. */
  public int[] columns() {
    return columns;
  }

  public Routine routine() {
    return routine;
  }

  /** The entries as computed by a kernel of {@link #routine}, for one thread. */
  public Jacobian jacobian(Kernel kernel) {
    int[][] passes = groups;
    double[] seed = new double[passes == null ? 0 : width];
    double[] product = new double[passes == null ? 0 : routine.size()];
    kernel.direct(seed);
    return new Jacobian() {
      @Override
      public int[] rows() {
        return rows;
      }

      @Override
      public int[] columns() {
        return columns;
      }

      @Override
      public void values(double t, double[] x, double[] result) {
        if (passes == null) {
          kernel.run(t, x, result);
          return;
        }
        for (int[] entries : passes) {
          for (int entry : entries) {
            seed[columns[entry]] = 1;
          }
          kernel.run(t, x, product);
          for (int entry : entries) {
            result[entry] = product[rows[entry]];
            seed[columns[entry]] = 0;
          }
        }
      }
    };
  }
}
