package org.forager.ui.analysis;

import java.util.Optional;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/** Ties a control to the place in the manual that F1 opens. */
public final class HelpTopics {
  private static final String KEY = "org.forager.help";

  private HelpTopics() {}

  /**
   * Gives a control, and all in it, a topic.
   *
   * @param topic the name of a page without its folder and ending, and then perhaps a heading or a
   *     term in it, as in {@code outcomes points}
   */
  public static void set(Control control, String topic) {
    control.setData(KEY, topic);
  }

  public static Optional<String> of(@Nullable Control control) {
    if (control == null) {
      return Optional.empty();
    }
    return control.getData(KEY) instanceof String topic
        ? Optional.of(topic)
        : of(control.getParent());
  }
}
