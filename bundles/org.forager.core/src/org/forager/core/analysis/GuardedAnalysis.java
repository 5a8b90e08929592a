package org.forager.core.analysis;

import java.util.List;
import org.forager.core.model.Model;
import org.forager.core.plugin.Extensions;
import org.forager.core.result.Result;

/** An analysis whose every fault names its plug-in, whoever calls it. */
record GuardedAnalysis(String kind) implements Analysis {
  @Override
  public String description() {
    return Extensions.ANALYSES.call(kind, Analysis::description);
  }

  @Override
  public List<Option> options() {
    return Extensions.ANALYSES.call(kind, analysis -> List.copyOf(analysis.options()));
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    return Extensions.ANALYSES.call(
        kind,
        analysis ->
            GridRefinement.checked(
                analysis.run(model, arguments, context),
                model,
                context,
                (fewer, quiet) -> analysis.run(fewer, arguments, quiet)));
  }
}
