package org.forager.core.analysis;

import java.util.List;
import java.util.Optional;
import org.forager.core.model.Run;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** Whoever waits for an analysis. Its methods may be called from any thread. */
public interface Monitor {
  /** Nobody is watching. */
  Monitor NONE = new Monitor() {};

  default boolean cancelled() {
    return false;
  }

  /** The share of the work that is done, from 0 to 1. */
  default void progress(double done) {}

  /** Whether coarse results are worth making while the work goes on. */
  default boolean wantsPreviews() {
    return false;
  }

  default void preview(Result coarse) {}

  /**
   * Offers the first table, all numbers, row by row: time first, then the other columns. If a sink
   * is returned the rows go there, and the result's own table is left empty.
   */
  default Optional<Run.Sink> stream(List<Table.Column> columns) {
    return Optional.empty();
  }
}
