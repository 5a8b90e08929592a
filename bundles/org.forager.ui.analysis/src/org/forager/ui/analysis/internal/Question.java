package org.forager.ui.analysis.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.analysis.Analyses;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.presentation.results.MapRevision;
import org.jspecify.annotations.Nullable;

/** What a result is the answer to. */
record Question(Model model, String kind, Map<String, String> options) {
  /** The options that numbers depend on: all but those of the figure. */
  Map<String, String> numerical() {
    Map<String, String> numerical = new LinkedHashMap<>(options);
    if (Analyses.kinds().contains(kind)) {
      Analyses.figureOptions(kind).forEach(option -> numerical.remove(option.name()));
    }
    return numerical;
  }

  /**
   * Whether another's result serves this one too, with another figure or at another point of a map.
   */
  boolean canReuse(@Nullable Question other) {
    return other != null
        && kind.equals(other.kind)
        && numerical().equals(other.numerical())
        && (model.equals(other.model) || MapRevision.isSameMap(kind, options, model, other.model));
  }

  /** Gives a result the figure that is asked for. */
  Result finished(Result bare) {
    return Analyses.figure(kind, options).apply(bare);
  }

  /** Whether it differs from an earlier one only in what a click on that one's charts sets. */
  boolean movesAlongAxes(Question earlier, Result answer) {
    if (!earlier.options.equals(options) || !earlier.model.system().equals(model.system())) {
      return false;
    }
    Map<String, Double> before = new HashMap<>(earlier.model.settings());
    Map<String, Double> after = new HashMap<>(model.settings());
    for (Chart chart : answer.charts()) {
      if (chart.pick() instanceof Chart.SetValues axes) {
        before.keySet().removeAll(List.of(axes.x(), axes.y()));
        after.keySet().removeAll(List.of(axes.x(), axes.y()));
      }
    }
    return before.equals(after);
  }
}
