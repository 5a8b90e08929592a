package org.forager.core.result;

import java.util.List;

/**
 * An axis of a chart. An end that is NaN follows the data.
 *
 * @param categories if not empty, the labels of the positions 0, 1, 2 and so on
 */
public record Axis(
    String name, String unit, boolean log, double low, double high, List<String> categories) {
  public Axis {
    categories = List.copyOf(categories);
  }

  public static Axis of(String name, String unit) {
    return new Axis(name, unit, false, Double.NaN, Double.NaN, List.of());
  }

  public Axis between(double newLow, double newHigh) {
    return new Axis(name, unit, log, newLow, newHigh, categories);
  }

  public Axis logarithmic(boolean isLog) {
    return new Axis(name, unit, isLog, low, high, categories);
  }

  public Axis labelled(List<String> labels) {
    return new Axis(name, unit, false, -0.5, labels.size() - 0.5, labels);
  }

  /** The name with its unit. */
  public String title() {
    return unit.isEmpty() || unit.equals("1") ? name : name + " (" + unit + ")";
  }
}
