package org.forager.core.analysis;

import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.result.Result;

/**
 * Turns a model into a result; for the extension point {@code org.forager.core.analyses}. Its
 * command, its {@code analysis} statement and its form all come from {@link #options}. One instance
 * serves all threads.
 */
public interface Analysis {
  /** What it does, in one sentence. */
  String description();

  List<Option> options();

  /**
   * Runs it. The model already has the scenario and the settings that the user asked for.
   *
   * @throws ForagerException if it does not apply to this model, with the reason
   */
  Result run(Model model, Arguments arguments, Context context);
}
