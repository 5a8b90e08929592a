package org.forager.course.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Numbers all that can be varied: the time, either model's variables, the reference's parameters.
 */
final class SampleAxes {
  static final int TIME = 0;

  private final List<String> names = new ArrayList<>(List.of(ExpandedModel.TIME));
  private final Map<String, Integer> ofReference = new LinkedHashMap<>();
  private final Map<String, Integer> ofMine = new LinkedHashMap<>();

  SampleAxes(ExpandedModel mine, ExpandedModel reference) {
    addVariables(reference, ofReference);
    reference.parameters.keySet().forEach(name -> add(name, ofReference));
    addVariables(mine, ofMine);
  }

  private void addVariables(ExpandedModel side, Map<String, Integer> numbers) {
    for (String name : side.variables.keySet()) {
      add(name, numbers);
      if (side.inPatches(name)) {
        add(ExpandedModel.onePatch(name), numbers);
      }
    }
  }

  private void add(String name, Map<String, Integer> numbers) {
    numbers.put(name, names.size());
    names.add(name);
  }

  int count() {
    return names.size();
  }

  String name(int axis) {
    return names.get(axis);
  }

  Map<String, Integer> ofReference() {
    return ofReference;
  }

  int reference(String name) {
    return Objects.requireNonNull(ofReference.get(name), name);
  }

  /** The axis of one of my variables that has no counterpart. */
  int mine(String name) {
    return Objects.requireNonNull(ofMine.get(name), name);
  }
}
