package org.forager.ui.analysis.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;

/**
 * A model and what its sliders show. Starting values are worked out beforehand, off the UI thread:
 * that of patches or of a fast resource takes a solver.
 */
public record Values(Model model, Map<String, Double> starts) {
  static Values of(Model model, List<Knob> knobs) {
    Map<String, Double> starts = new HashMap<>();
    for (Knob knob : knobs) {
      if (knob.group() == Knob.Group.START) {
        starts.put(knob.name(), value(model, knob.name()));
      }
    }
    return new Values(model, starts);
  }

  public double get(String name) {
    Double start = starts.get(name);
    return start == null ? value(model, name) : start;
  }

  /** A value, or NaN if the model has no single number of that name. */
  static double value(Model model, String name) {
    try {
      return model.value(name);
    } catch (ForagerException e) {
      return Double.NaN;
    }
  }
}
