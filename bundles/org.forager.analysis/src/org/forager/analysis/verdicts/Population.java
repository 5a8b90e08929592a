package org.forager.analysis.verdicts;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Variables that feed one another and vanish together, such as a species' stages or sites.
 *
 * @param index its place among the model's populations
 * @param consumers the names of its consumers by coordinate; one name if the model gives it one
 * @param label its name in sentences and charts, such as {@code A} for {@code A[1]+A[2]}
 * @param coordinates all of its variables, as places in the model's state
 * @param open whether it has immigrants from outside, and so is never absent for good
 */
public record Population(
    int index,
    SortedMap<Integer, String> consumers,
    String label,
    List<Integer> coordinates,
    boolean open) {
  public Population {
    consumers = Collections.unmodifiableSortedMap(new TreeMap<>(consumers));
    coordinates = List.copyOf(coordinates);
  }

  /** Its name in tables, such as {@code J+A}. */
  public String name() {
    return String.join("+", consumers.values());
  }

  /** The consumers of some populations, in the order of the text and joined by "+". */
  public static String names(List<Population> populations) {
    SortedMap<Integer, String> all = new TreeMap<>();
    populations.forEach(population -> all.putAll(population.consumers));
    return String.join("+", all.values());
  }

  public static List<String> labels(List<Population> populations) {
    return populations.stream().map(Population::label).toList();
  }
}
