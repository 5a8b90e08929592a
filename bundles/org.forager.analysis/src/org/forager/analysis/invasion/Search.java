package org.forager.analysis.invasion;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.forager.analysis.longrun.Attractor;
import org.jspecify.annotations.Nullable;

/**
 * How hard to look for the residents' attractors.
 *
 * @param hints the residents at nearby parameter values
 * @param memo if given, spares the search for attractors that are known already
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
   * What the search of one set of residents found, in a form that suits any invader.
   *
   * @param reason why a run came to no end, or null
   */
  public record Findings(List<Attractor> attractors, @Nullable String reason) {}

  /** Remembers the findings on faces that do not depend on all that is being varied. */
  @FunctionalInterface
  public interface Memo {
    /** What {@code search} gives, perhaps from memory; empty if this face is not remembered. */
    Optional<Findings> recall(BitSet face, Supplier<Optional<Findings>> search);
  }
}
