package org.forager.dsl.names;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.dsl.syntax.MessageList;

/** Finds definitions that depend on themselves. */
final class CircularDefinitions {
  private static final int MOST_SHOWN = 12;

  private final MessageList report;
  private final List<DeclaredName> path = new ArrayList<>();
  private final Map<DeclaredName, Integer> positions = new HashMap<>();
  private final Set<DeclaredName> done = new HashSet<>();

  private CircularDefinitions(MessageList report) {
    this.report = report;
  }

  /** Marks one name in each circle, which is enough to stop whoever follows the definitions. */
  static void find(List<DeclaredName> entries, MessageList report) {
    entries.forEach(new CircularDefinitions(report)::visit);
  }

  private void visit(DeclaredName entry) {
    Integer position = positions.get(entry);
    if (position != null && !entry.isCircular()) {
      entry.markCircular();
      List<DeclaredName> circle = path.subList(position, path.size());
      String shown =
          circle.stream()
              .limit(MOST_SHOWN)
              .map(DeclaredName::name)
              .collect(Collectors.joining(" -> "));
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
      for (DeclaredName needed : entry.needs()) {
        visit(needed);
      }
      positions.remove(path.removeLast());
    }
  }
}
