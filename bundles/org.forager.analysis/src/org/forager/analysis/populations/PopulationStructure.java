package org.forager.analysis.populations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.verdicts.Population;
import org.forager.core.model.Coordinate;
import org.forager.core.system.Role;
import org.jspecify.annotations.Nullable;

/** The populations of a model at given values of its parameters. Compared by identity. */
public final class PopulationStructure {
  private static final int[] NONE = {};

  private final List<PopulationBlock> blocks;
  private final List<PopulationBlock> closed;
  private final BitSet alone;
  private final BitSet dividing;
  private final List<BitSet> readers;
  private final List<int[]> units = new ArrayList<>();
  private final int[][] unitOf;
  private final @Nullable PopulationBlock[] blockOf;

  PopulationStructure(
      List<PopulationBlock> blocks, BitSet alone, BitSet dividing, List<BitSet> readers) {
    this.blocks = List.copyOf(blocks);
    this.closed = blocks.stream().filter(block -> !block.population().open()).toList();
    this.alone = alone;
    this.dividing = dividing;
    this.readers = readers;
    unitOf = new int[readers.size()][];
    blockOf = new PopulationBlock[readers.size()];
    Arrays.setAll(unitOf, i -> alone.get(i) ? new int[] {i} : NONE);
    for (PopulationBlock block : blocks) {
      int[] unit = block.population().coordinates().stream().mapToInt(i -> i).toArray();
      for (int i : unit) {
        unitOf[i] = block.population().open() ? NONE : unit;
        blockOf[i] = block;
      }
    }
    IntStream.range(0, unitOf.length)
        .filter(i -> unitOf[i].length > 0 && unitOf[i][0] == i)
        .forEach(i -> units.add(unitOf[i]));
  }

  /** For a model too large to write out, in which no consumer gains but through its own growth. */
  public static PopulationStructure plain(List<Coordinate> coordinates) {
    List<PopulationBlock> blocks = new ArrayList<>();
    BitSet alone = new BitSet();
    BitSet all = new BitSet();
    all.set(0, coordinates.size());
    for (int i = 0; i < coordinates.size(); i++) {
      if (coordinates.get(i).role() == Role.CONSUMER) {
        String name = coordinates.get(i).name();
        alone.set(i);
        blocks.add(
            new PopulationBlock(
                new Population(
                    blocks.size(), new TreeMap<>(Map.of(i, name)), name, List.of(i), false),
                Vectors.set(i),
                PopulationBlock.Form.SIMPLE,
                new BitSet(),
                coordinates.get(i).place()));
      }
    }
    return new PopulationStructure(
        blocks, alone, new BitSet(), Collections.nCopies(coordinates.size(), all));
  }

  /** All populations, by their index. */
  public List<PopulationBlock> blocks() {
    return blocks;
  }

  /** The populations without immigrants, which can be absent and so can invade. */
  public List<PopulationBlock> closed() {
    return closed;
  }

  /** The population to which a coordinate belongs, if any. */
  public @Nullable PopulationBlock block(int coordinate) {
    return blockOf[coordinate];
  }

  /**
   * The coordinates that stay at 0 by themselves and change in proportion to their own density:
   * simple consumers, and resources that only grow from their own kind.
   */
  public BitSet alone() {
    return alone;
  }

  /** The sets of coordinates that can be absent: the closed populations, and such resources. */
  public List<int[]> units() {
    return units;
  }

  /** The one of the {@link #units} that holds a coordinate; empty if none does. */
  public int[] unit(int coordinate) {
    return unitOf[coordinate];
  }

  /** The variables of the structured populations by which some formula divides. */
  public BitSet dividing() {
    return dividing;
  }

  /** What a coordinate's change depends on; for a simple consumer, its change per capita. */
  public BitSet reads(int coordinate) {
    return readers.get(coordinate);
  }
}
