package org.forager.dsl.checks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;
import org.forager.core.system.Transfer;
import org.forager.dsl.syntax.MessageList;

/** Checks that each stage that is left after a fixed time can keep count of its cohorts. */
final class TimedStageChecks {
  private final EquationSystem system;
  private final MessageList report;
  private final Constants constants;

  private TimedStageChecks(EquationSystem system, MessageList report) {
    this.system = system;
    this.report = report;
    constants = new Constants(system);
  }

  static void run(EquationSystem system, MessageList report) {
    TimedStageChecks checks = new TimedStageChecks(system, report);
    for (Declaration stage : system.declarations()) {
      if (!lines(stage).isEmpty()) {
        checks.durations(stage);
        checks.cohorts(stage);
      }
    }
  }

  private static List<Transfer.Timed> lines(Declaration stage) {
    return stage.transfers().stream()
        .filter(Transfer.Timed.class::isInstance)
        .map(Transfer.Timed.class::cast)
        .toList();
  }

  private void durations(Declaration stage) {
    for (Map<String, Integer> indices :
        constants.combinations(stage.symbol().indices(), Map.of())) {
      List<Transfer.Timed> own =
          lines(stage).stream()
              .filter(line -> constants.value(line.where(), indices) != 0)
              .toList();
      if (own.size() > 1) {
        report.error(
            "duplicate",
            "'"
                + stage.name()
                + "' is already left after a fixed time. Keep one 'after' line for it.",
            own.get(1).place());
      } else if (!own.isEmpty() && !(constants.value(own.getFirst().duration(), indices) > 0)) {
        report.error(
            "bad-duration",
            "The time in '" + stage.name() + "' must be above 0.",
            own.getFirst().place());
      }
    }
  }

  private void cohorts(Declaration stage) {
    String left = "'" + stage.name() + "' is left after a fixed time";
    for (Transfer line : stage.transfers()) {
      if (line instanceof Transfer.Transport
          || (line instanceof Transfer.Direct direct && direct.kind() == Flow.Kind.MOVEMENT)) {
        report.error(
            "bad-duration",
            left
                + ", so it cannot move: migrants would lose their age. Let another stage move, or leave this one 'at' a rate.",
            line.place());
      }
    }
    for (Event event : system.writtenEvents()) {
      for (Assignment change : event.assignments()) {
        if (change.target().name().equals(stage.name())) {
          report.error(
              "bad-duration",
              left
                  + ", so an event cannot set it: the ages of what it adds or removes are unknown. Let the event change a parameter of its losses, or leave the stage 'at' a rate.",
              change.place());
        }
      }
    }
    Set<String> reached = new HashSet<>();
    Deque<Declaration> open = new ArrayDeque<>(List.of(stage));
    while (!open.isEmpty()) {
      Declaration from = open.pop();
      for (Transfer.Timed line : lines(from)) {
        if (!line.to().name().equals(from.name()) && reached.add(line.to().name())) {
          system.find(line.to().name()).ifPresent(open::push);
        }
      }
    }
    if (reached.contains(stage.name())) {
      report.error(
          "bad-duration",
          left + ", and so is every stage on the way back to it. Leave one of them 'at' a rate.",
          lines(stage).getFirst().place());
    }
  }
}
