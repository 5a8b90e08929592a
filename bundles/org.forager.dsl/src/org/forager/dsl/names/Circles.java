package org.forager.dsl.names;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.dsl.syntax.Report;

/** Finds definitions that depend on themselves. */
final class Circles {
  private static final int MOST_SHOWN = 12;

  private final Report report;
  private final List<Entry> path = new ArrayList<>();
  private final Map<Entry, Integer> positions = new HashMap<>();
  private final Set<Entry> done = new HashSet<>();

  private Circles(Report report) {
    this.report = report;
  }

  /** Marks one name in each circle, which is enough to stop whoever follows the definitions. */
  static void find(List<Entry> entries, Report report) {
    entries.forEach(new Circles(report)::visit);
  }

  private void visit(Entry entry) {
    Integer position = positions.get(entry);
    if (position != null && !entry.isCircular()) {
      entry.markCircular();
      List<Entry> circle = path.subList(position, path.size());
      String shown =
          circle.stream().limit(MOST_SHOWN).map(Entry::name).collect(Collectors.joining(" -> "));
      report.error(
          "circular-definition",
          "'"
              + entry.name()
              + "' is defined by way of itself: "
              + shown
              + (circle.size() > MOST_SHOWN ? " -> ... -> " : " -> ")
              + entry.name()
              + ". Give one of these a value that does not need the others.",
          entry.place());
    } else if (position == null && done.add(entry)) {
      positions.put(entry, path.size());
      path.add(entry);
      for (Entry needed : entry.needs()) {
        visit(needed);
      }
      positions.remove(path.removeLast());
    }
  }
}
