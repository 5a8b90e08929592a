package org.forager.solvers.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An order of elimination that keeps the factors of a sparse matrix sparse: always the component
 * with the fewest neighbours next (George and Liu, The evolution of the minimum degree ordering
 * algorithm, SIAM Review 31, 1989). It finds bands and hubs however the components are numbered.
 */
final class EliminationOrder {
  /** Below this size, dense elimination is too quick for the bookkeeping to pay. */
  private static final int LEAST_SIZE = 24;

  /** The components, in the order of their elimination. */
  final int[] order;

  /** The factors by rows, both counted in that order; the columns of a row ascend. */
  final int[] rowStarts;

  final int[] columns;
  final int[] diagonal;

  /** Where each entry of the Jacobian lies in the factors. */
  final int[] slots;

  /** The multiplications in one factorisation. */
  final double work;

  private EliminationOrder(
      int[] order, int[][] later, int[] entryRows, int[] entryColumns, double work) {
    this.order = order;
    this.work = work;
    int size = order.length;
    int[] position = new int[size];
    for (int k = 0; k < size; k++) {
      position[order[k]] = k;
    }
    rowStarts = new int[size + 1];
    for (int k = 0; k < size; k++) {
      rowStarts[k + 1] += 1 + later[k].length;
      for (int neighbour : later[k]) {
        rowStarts[position[neighbour] + 1]++;
      }
    }
    for (int k = 0; k < size; k++) {
      rowStarts[k + 1] += rowStarts[k];
    }
    columns = new int[rowStarts[size]];
    diagonal = new int[size];
    int[] free = rowStarts.clone();
    for (int k = 0; k < size; k++) {
      diagonal[k] = free[k];
      columns[free[k]++] = k;
      for (int neighbour : later[k]) {
        columns[free[k]++] = position[neighbour];
        columns[free[position[neighbour]]++] = k;
      }
      Arrays.sort(columns, diagonal[k], free[k]);
    }
    slots = new int[entryRows.length];
    for (int entry = 0; entry < slots.length; entry++) {
      int row = position[entryRows[entry]];
      slots[entry] =
          Arrays.binarySearch(
              columns, rowStarts[row], rowStarts[row + 1], position[entryColumns[entry]]);
    }
  }

  /** The plan for a pattern, or null if dense algebra is faster. */
  static @Nullable EliminationOrder of(int size, int[] rows, int[] columns) {
    if (size < LEAST_SIZE || rows.length > (double) size * size / 4) {
      return null;
    }
    List<Set<Integer>> neighbours = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      neighbours.add(new HashSet<>());
    }
    for (int entry = 0; entry < rows.length; entry++) {
      if (rows[entry] != columns[entry]) {
        neighbours.get(rows[entry]).add(columns[entry]);
        neighbours.get(columns[entry]).add(rows[entry]);
      }
    }
    TreeSet<Long> waiting = new TreeSet<>();
    for (int i = 0; i < size; i++) {
      waiting.add(key(i, neighbours.get(i)));
    }
    int[] order = new int[size];
    int[][] later = new int[size][];
    double work = 0;
    for (int k = 0; k < size; k++) {
      int next = waiting.removeFirst().intValue();
      order[k] = next;
      later[k] = neighbours.get(next).stream().mapToInt(Integer::intValue).toArray();
      work += Math.pow(later[k].length + 1.0, 2);
      if (work > Math.pow(size, 3) / 30) {
        return null;
      }
      // Once the rest is a clique, elimination adds no links.
      boolean fills = later[k].length < waiting.size();
      for (int neighbour : later[k]) {
        Set<Integer> own = neighbours.get(neighbour);
        waiting.remove(key(neighbour, own));
        if (fills) {
          own.addAll(neighbours.get(next));
          own.remove(neighbour);
        }
        own.remove(next);
        waiting.add(key(neighbour, own));
      }
      neighbours.set(next, Set.of());
    }
    return new EliminationOrder(order, later, rows, columns, work);
  }

  private static long key(int component, Set<Integer> neighbours) {
    return (long) neighbours.size() << 32 | component;
  }
}
