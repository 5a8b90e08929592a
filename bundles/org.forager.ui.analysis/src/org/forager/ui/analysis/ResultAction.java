package org.forager.ui.analysis;

import org.eclipse.swt.widgets.Shell;

/** A button on results; for the extension point {@code org.forager.ui.analysis.resultActions}. */
public interface ResultAction {
  /** Whether the button is enabled. It is asked at every change, so it must be quick. */
  default boolean enabled(LiveResult result) {
    return result.current();
  }

  /** Runs on the UI thread. The text of a {@link ForagerException} is shown in a dialog. */
  void run(LiveResult result, Shell shell);
}
