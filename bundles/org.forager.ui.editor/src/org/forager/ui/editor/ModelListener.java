package org.forager.ui.editor;

import org.forager.dsl.Reading;
import org.jspecify.annotations.Nullable;

/** Hears, on the UI thread, what happens to an open model. */
public interface ModelListener {
  /** Another model is the active one, or none is. Only {@link OpenModels#follow} calls this. */
  default void activated(@Nullable OpenModel model) {}

  /** The present text has been read. A reading that typing has overtaken is never announced. */
  default void read(OpenModel model, Reading reading) {}

  default void caretMoved(OpenModel model, int offset) {}

  default void closed(OpenModel model) {}

  /** The user has renamed something; the text that has the new name is yet to be read. */
  default void renamed(OpenModel model, String from, String to) {}
}
