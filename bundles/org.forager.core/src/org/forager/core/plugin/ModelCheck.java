package org.forager.core.plugin;

import java.util.List;
import org.forager.core.Message;
import org.forager.core.system.EquationSystem;

/** Looks for mistakes in a model that has no other errors; for {@code org.forager.core.checks}. */
public interface ModelCheck {
  List<Message> check(EquationSystem system);
}
