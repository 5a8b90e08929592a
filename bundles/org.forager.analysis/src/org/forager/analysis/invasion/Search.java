package org.forager.analysis.invasion;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How hard to look for the residents' attractors.
 *
 * @param hints the residents at nearby parameter values
 * @param memo if given, spares the search for equilibria that are known already
 */
public record Search(Depth depth, List<Resident> hints, @Nullable Memo memo) {
  public static final Search THOROUGH = new Search(Depth.THOROUGH, List.of(), null);

  /** From the most careful to the quickest. */
  public enum Depth {
    THOROUGH,
    /** Several starts for each set of residents. */
    SURVEY,
    /** From the hints, and further only where something must have been missed. */
    FOLLOW
  }

  /**
   * The equilibria of one set of residents.
   *
   * @param unsettled those that are neutral, or that a cycle may surround
   */
  public record Rests(List<double[]> stable, List<double[]> unsettled) {}

  /** Remembers the equilibria of faces that do not depend on all that is being varied. */
  @FunctionalInterface
  public interface Memo {
    /** What {@code search} gives, perhaps from memory; null if this face is not remembered. */
    @Nullable Rests recall(BitSet face, Supplier<Rests> search);
  }
}
