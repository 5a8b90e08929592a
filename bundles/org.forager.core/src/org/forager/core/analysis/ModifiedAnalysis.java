package org.forager.core.analysis;

import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.result.Result;

/** An analysis as a modifier runs it. */
record ModifiedAnalysis(Analysis plain, AnalysisModifier modifier) implements Analysis {
  @Override
  public String description() {
    return plain.description();
  }

  @Override
  public List<Option> options() {
    return plain.options();
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    return modifier.run(plain, model, arguments, context);
  }
}
