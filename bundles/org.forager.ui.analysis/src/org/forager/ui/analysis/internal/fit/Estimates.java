package org.forager.ui.analysis.internal.fit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.forager.core.Numbers;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.ui.analysis.LiveResult;

/** Reads the estimates of a fit. */
final class Estimates {
  private static final int DIGITS = 6;

  private Estimates() {}

  static boolean ready(LiveResult fit) {
    Result result = fit.result();
    return fit.current() && result != null && !of(fit).isEmpty();
  }

  /** Each estimate, rounded for a person to read unless its standard error is finer than that. */
  static Map<String, Double> of(LiveResult fit) {
    Table table = Objects.requireNonNull(fit.result()).table("estimates");
    Map<String, Double> values = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      double value = table.number(row, "estimate");
      int digits = table.number(row, "se") < 1e-4 * Math.abs(value) ? DIGITS + 3 : DIGITS;
      values.put(
          String.valueOf(table.get(row, "name")),
          Double.parseDouble(Numbers.rounded(value, digits)));
    }
    // The model has no place for a value that holds in only some experiments.
    values.keySet().removeIf(name -> name.contains("@"));
    return values;
  }
}
