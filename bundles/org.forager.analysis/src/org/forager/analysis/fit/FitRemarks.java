package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a fit has to tell beside its numbers.
 *
 * @param warnings doubts that could change the answer, and so belong in the verdict
 */
record FitRemarks(List<String> warnings, List<String> notes) {
  FitRemarks() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  void warn(String text) {
    warnings.add(text);
  }

  void note(String text) {
    notes.add(text);
  }

  /** The end of the verdict. */
  String sentences() {
    return warnings.stream()
        .distinct()
        .map(text -> " Warning: " + text)
        .collect(Collectors.joining());
  }

  /** The warnings again, for scripts, and the lesser doubts. */
  List<String> all() {
    return Stream.concat(warnings.stream(), notes.stream()).toList();
  }
}
