package org.forager.core.analysis;

import org.forager.core.model.Model;
import org.forager.core.result.Result;

/**
 * An option that every analysis gains, and that changes how it is run; for the extension point
 * {@code org.forager.core.modifiers}. An analysis that has an option of the same name keeps its
 * own. One instance serves all threads.
 */
public interface AnalysisModifier {
  Option option();

  /** Runs in place of the analysis, when the option is given. */
  Result run(Analysis analysis, Model model, Arguments arguments, Context context);
}
