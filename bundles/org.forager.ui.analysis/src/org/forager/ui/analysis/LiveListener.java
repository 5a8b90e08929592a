package org.forager.ui.analysis;

import org.jspecify.annotations.Nullable;

/** Hears about the active model, on the UI thread. */
public interface LiveListener {
  /**
   * Another model is active, or its compiled form, its values or its errors have changed. Null
   * means that no model is open.
   */
  default void modelChanged(@Nullable LiveModel model) {}

  /** A result of the active model has a new answer, or has started, failed or made progress. */
  default void resultChanged(LiveResult result) {}

  /** A result of the active model was opened, closed, renamed or brought to the top. */
  default void resultsChanged(LiveModel model) {}
}
