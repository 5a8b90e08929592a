package org.forager.analysis.display;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.result.Palette;
import org.forager.core.system.Role;

/** One colour for a species in every chart, and spare ones for communities. Not thread-safe. */
public final class Colours {
  private static final int DISTINCT = 10;

  private final Map<String, Integer> columns;
  private final Map<String, Integer> families = new HashMap<>();
  private final List<Integer> spare = new ArrayList<>();
  private final Map<List<String>, Integer> communities = new HashMap<>();

  public Colours(Model model) {
    columns = Palette.of(model);
    Set<Integer> taken = new HashSet<>();
    for (Coordinate coordinate : model.coordinates()) {
      if (coordinate.role() == Role.CONSUMER) {
        taken.add(of(coordinate.name()) % DISTINCT);
        families.putIfAbsent(coordinate.owner(), of(coordinate.name()));
        families.putIfAbsent(Rewriting.family(coordinate.name()), of(coordinate.name()));
      }
    }
    IntStream.range(0, DISTINCT).filter(c -> !taken.contains(c)).forEach(spare::add);
  }

  /** The colour of a column; a consumer's growth has that of the consumer. */
  public int of(String column) {
    String name = column;
    for (String prefix : List.of(Model.GROWTH, Model.LOG_GAIN)) {
      name = column.startsWith(prefix) ? column.substring(prefix.length()) : name;
    }
    // A population has the colour of its first consumer.
    String first = name.split("\\+", 2)[0];
    return columns.getOrDefault(
        name, columns.getOrDefault(first, families.getOrDefault(first, Palette.INK)));
  }

  /** Grey for nobody, a species' own colour, or for several a colour that no consumer has. */
  public int of(List<String> community) {
    if (community.size() < 2) {
      return community.isEmpty() ? Palette.GREY : of(community.getFirst());
    }
    return spare(community, 0);
  }

  /**
   * The colour of alternative end states. It is never the first spare one, which means coexistence.
   */
  public int ofAlternatives(String label) {
    return spare(List.of(label), 1);
  }

  private int spare(List<String> key, int first) {
    int unused =
        spare.stream()
            .skip(first)
            .filter(colour -> !communities.containsValue(colour))
            .findFirst()
            .orElse(
                spare.isEmpty()
                    ? communities.size()
                    : spare.get(communities.size() % spare.size()));
    return communities.computeIfAbsent(List.copyOf(key), absent -> unused);
  }
}
