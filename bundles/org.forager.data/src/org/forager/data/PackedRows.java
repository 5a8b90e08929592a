package org.forager.data;

import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.RandomAccess;

/** Rows of cells, packed as bytes. An object for each cell would take ten times the memory. */
final class PackedRows extends AbstractList<DataRow> implements RandomAccess {
  private final Ints lines = new Ints();
  private final Ints rowEnds = new Ints();
  private final Ints cellEnds = new Ints();
  private final BitSet stored = new BitSet();
  private byte[] text;

  /** Whole numbers in blocks, which grow without being copied. */
  private static final class Ints {
    private static final int BLOCK = 1 << 12;

    private final List<int[]> blocks = new ArrayList<>();
    private int size;

    void add(int value) {
      if (size % BLOCK == 0) {
        blocks.add(new int[BLOCK]);
      }
      blocks.getLast()[size++ % BLOCK] = value;
    }

    /** Before the first there is 0, so that ends serve as starts. */
    int get(int index) {
      return index < 0 ? 0 : blocks.get(index / BLOCK)[index % BLOCK];
    }
  }

  PackedRows(int expectedBytes) {
    text = new byte[expectedBytes];
  }

  void append(DataRow row) {
    for (DataCell cell : row.cells()) {
      byte[] bytes = cell.text().getBytes(StandardCharsets.UTF_8);
      int start = cellEnds.get(cellEnds.size - 1);
      if (start + bytes.length > text.length) {
        text = Arrays.copyOf(text, start + start / 2 + bytes.length);
      }
      System.arraycopy(bytes, 0, text, start, bytes.length);
      if (cell.stored()) {
        stored.set(cellEnds.size);
      }
      cellEnds.add(start + bytes.length);
    }
    lines.add(row.number());
    rowEnds.add(cellEnds.size);
  }

  DataCell cell(int row, int column) {
    int index = rowEnds.get(row - 1) + column;
    if (index >= rowEnds.get(row)) {
      return new DataCell("", lines.get(row), column + 1, false);
    }
    int start = cellEnds.get(index - 1);
    return new DataCell(
        new String(text, start, cellEnds.get(index) - start, StandardCharsets.UTF_8),
        lines.get(row),
        column + 1,
        stored.get(index));
  }

  @Override
  public DataRow get(int row) {
    return new DataRow(
        lines.get(row),
        new LazyList<>(rowEnds.get(row) - rowEnds.get(row - 1), column -> cell(row, column)));
  }

  @Override
  public int size() {
    return lines.size;
  }
}
