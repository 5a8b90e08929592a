package org.forager.analysis.mechanisms;

import java.util.LinkedHashMap;
import java.util.Map;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.verdicts.Population;
import org.forager.core.expr.Expr;
import org.forager.core.system.Flow;
import org.jspecify.annotations.Nullable;

/** The consumers of a population, one for each stage and place, with their coordinates. */
record Members(Map<String, Integer> coordinates) {
  static Members of(LongRun view, Population population) {
    Map<String, Integer> coordinates = new LinkedHashMap<>();
    population.coordinates().stream()
        .filter(view::isConsumer)
        .forEach(i -> coordinates.put(view.name(i), i));
    return new Members(coordinates);
  }

  boolean has(Expr.@Nullable Ref variable) {
    return variable != null && coordinates.containsKey(variable.name());
  }

  /** 1 if a flow adds to the population, -1 if it takes from it, and otherwise 0. */
  int sign(Flow flow) {
    return Boolean.compare(has(flow.to()), has(flow.from()));
  }

  double total(double[] state) {
    return coordinates.values().stream().mapToDouble(i -> state[i]).sum();
  }
}
