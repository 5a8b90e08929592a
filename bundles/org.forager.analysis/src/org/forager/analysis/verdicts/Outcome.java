package org.forager.analysis.verdicts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How assembly ends, in a word and names.
 *
 * @param word coexistence, exclusion, extinction, priority or undecided
 * @param survivors the end states joined by "|", each as "a+b"
 * @param endStates the labels of the populations in each end state
 */
public record Outcome(String word, String survivors, List<List<String>> endStates) {
  public static final Outcome UNDECIDED = new Outcome("undecided", "", List.of());

  /** More names than this do not fit on a chart. */
  private static final int MOST_NAMED = 5;

  /** The outcome with these end states; those with the same populations count once. */
  public static Outcome of(List<List<Population>> endStates) {
    Map<String, List<String>> ends = new LinkedHashMap<>();
    endStates.forEach(end -> ends.putIfAbsent(Population.names(end), Population.labels(end)));
    if (ends.isEmpty()) {
      return UNDECIDED;
    }
    int size = endStates.getFirst().size();
    String word =
        ends.size() > 1
            ? "priority"
            : size == 0 ? "extinction" : size == 1 ? "exclusion" : "coexistence";
    return new Outcome(word, String.join("|", ends.keySet()), List.copyOf(ends.values()));
  }

  /** For a chart: "a + b", "a or b", "none". */
  public String label() {
    return endStates.isEmpty()
        ? word
        : endStates.stream().map(Outcome::label).collect(Collectors.joining(" or "));
  }

  public static String label(List<String> labels) {
    return labels.isEmpty()
        ? "none"
        : labels.size() > MOST_NAMED ? labels.size() + " consumers" : String.join(" + ", labels);
  }
}
