package org.forager.analysis.invasion;

import java.util.List;
import java.util.stream.Collectors;

/**
 * How assembly ends.
 *
 * @param word coexistence, exclusion, extinction, priority or undecided
 * @param endStates the consumers of each end state
 */
public record Outcome(String word, List<List<String>> endStates) {
  public static final Outcome UNDECIDED = new Outcome("undecided", List.of());

  static Outcome of(List<List<String>> endStates) {
    int members = endStates.getFirst().size();
    String word =
        endStates.size() > 1
            ? "priority"
            : members == 0 ? "extinction" : members == 1 ? "exclusion" : "coexistence";
    return new Outcome(word, endStates);
  }

  /** The end states joined by "|", each as "a+b". */
  public String survivors() {
    return endStates.stream()
        .map(names -> String.join("+", names))
        .collect(Collectors.joining("|"));
  }

  /** For a chart: "a + b", "a or b", "none". */
  public String label() {
    return endStates.isEmpty()
        ? word
        : endStates.stream().map(Outcome::label).collect(Collectors.joining(" or "));
  }

  static String label(List<String> names) {
    return names.isEmpty()
        ? "none"
        : names.size() > 5 ? names.size() + " consumers" : String.join(" + ", names);
  }
}
