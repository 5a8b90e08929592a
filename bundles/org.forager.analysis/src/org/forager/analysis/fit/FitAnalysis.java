package org.forager.analysis.fit;

import java.util.List;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Result;

/** Estimates parameters and starting values from data, by maximum likelihood. */
public final class FitAnalysis implements Analysis {
  @Override
  public String description() {
    return "Finds the parameters and starting values that best match a data file, and how sure they are.";
  }

  @Override
  public List<Option> options() {
    return FitOptions.ALL;
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    FitOptions.check(arguments);
    return new FitRun(model, arguments, context).result();
  }
}
