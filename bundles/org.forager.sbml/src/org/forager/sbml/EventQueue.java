package org.forager.sbml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.sbml.reading.FormulaText;
import org.forager.sbml.reading.ImportedFormula;
import org.forager.sbml.reading.Statements;

/**
 * Writes events that act one at a time, as SBML's do, where the language's would act together. Each
 * event has a queue of its triggerings, and a few more events take turns to pick the next that is
 * due.
 */
final class EventQueue {
  /** Triggerings of one event that can wait at once; the imported model's user can raise it. */
  private static final int LENGTH = 100;

  /** A congruential generator whose products a double holds exactly. */
  private static final int PRIME = 67_108_859;

  private static final int MULTIPLIER = 26_590_841;

  private static final String NEVER = "1 / 0";

  private final ReactionNetwork network;
  private final EventImport writer;
  private final String length;
  private final String queue;
  private final String place;
  private final String turn;
  private final String chosen;
  private final List<String> statements = new ArrayList<>();

  EventQueue(ReactionNetwork network, EventImport writer) {
    this.network = network;
    this.writer = writer;
    length = fresh("queue_length");
    queue = fresh("queue");
    place = fresh("place");
    turn = fresh("turn");
    chosen = fresh("chosen");
  }

  private String fresh(String wish) {
    return FormulaText.name(network.names.fresh(wish));
  }

  List<String> statements(List<SbmlEvent> events) {
    declare(
        "How many triggerings of one event can wait. With more, the run stops at a value that is not a number.",
        "parameter "
            + length
            + " = "
            + (events.stream().allMatch(event -> event.delay() == null) ? LENGTH / 10 : LENGTH));
    declare("", "set " + queue + " = 1 .. " + length);
    declare(
        "0 before the start, 1 while no event is due, 2 while one is chosen, and 3 while it acts.",
        "parameter " + turn + " = 0");
    declare("The number of the event that acts.", "parameter " + chosen + " = 0");
    List<String> next = new ArrayList<>();
    events.forEach(event -> next.add(queued(event, next.size() + 1)));
    List<String> ranks = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      ImportedFormula priority = events.get(i).priority();
      ranks.add(priority == null ? "-" + NEVER : "(" + writer.text(priority) + ")");
    }
    String highest = "";
    if (events.size() > 1 && events.stream().anyMatch(event -> event.priority() != null)) {
      highest = fresh("highest_priority");
      declare(
          "Among the events that are due.",
          "let "
              + highest
              + " = max("
              + IntStream.range(0, events.size())
                  .mapToObj(
                      i ->
                          "if t >= %s then %s else -%s".formatted(next.get(i), ranks.get(i), NEVER))
                  .collect(Collectors.joining(", "))
              + ")");
    }
    List<String> leads = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      leads.add(
          "t >= "
              + next.get(i)
              + (highest.isEmpty() ? "" : " and not (" + ranks.get(i) + " < " + highest + ")"));
    }
    List<String> resume = new ArrayList<>(List.of(chosen + " = 0", turn + " = 1"));
    List<ImportedFormula> priorities =
        events.stream().map(SbmlEvent::priority).filter(Objects::nonNull).toList();
    if (priorities.size() > 1
        && !(priorities.stream().allMatch(ImportedFormula.Constant.class::isInstance)
            && Set.copyOf(priorities).size() == priorities.size())) {
      resume.add(drawLots(leads));
    }
    StringBuilder choice = new StringBuilder();
    for (int i = 0; i < events.size(); i++) {
      choice.append("if ").append(leads.get(i)).append(" then ").append(i + 1).append(" else ");
    }
    event("begin", "at 0", turn + " = 1");
    event(
        "notice",
        "when " + turn + " == 1 and (t >= " + String.join(" or t >= ", next) + ")",
        turn + " = 2");
    event("choose", "when " + turn + " == 2", chosen + " = " + choice + "0", turn + " = 3");
    event("resume", "when " + turn + " == 3", resume.toArray(String[]::new));
    return statements;
  }

  /**
   * SBML picks at random among equal priorities. Narrows the leading events to one, and returns the
   * next draw.
   */
  private String drawLots(List<String> leads) {
    String lot = fresh("lot");
    String winner = fresh("winning_ticket");
    Random random = new Random(1);
    List<String> tickets =
        leads.stream()
            .map(lead -> "mod(%s * %d, %d)".formatted(lot, 1 + random.nextInt(PRIME - 1), PRIME))
            .toList();
    declare(
        "Decides among equal priorities. Any whole number from 1 to a million gives another random order.",
        "parameter " + lot + " = 1");
    declare(
        "",
        "let "
            + winner
            + " = max("
            + IntStream.range(0, leads.size())
                .mapToObj(i -> "if " + leads.get(i) + " then " + tickets.get(i) + " else 0")
                .collect(Collectors.joining(", "))
            + ")");
    for (int i = 0; i < leads.size(); i++) {
      leads.set(i, leads.get(i) + " and " + tickets.get(i) + " == " + winner);
    }
    return "%1$s = mod(%1$s * %2$d, %3$d)".formatted(lot, MULTIPLIER, PRIME);
  }

  /**
   * Writes one event's queue and what fills and empties it. Returns the name of the time at which
   * it is next due.
   */
  private String queued(SbmlEvent event, int number) {
    String id = event.id();
    String armed = fresh(id + "_armed");
    String waiting = fresh(id + "_waiting");
    String due = fresh(id + "_due");
    String next = fresh(id + "_next");
    String first = fresh(id + "_first");
    statements.add("");
    declare(
        event.title(),
        "parameter " + armed + " = " + (event.trigger().flag("initialValue", true) ? 0 : 1));
    declare("", "parameter " + waiting + " = 0");
    declare("", "parameter %s = min(%s in %s: %s)".formatted(next, place, queue, at(due)));
    declare(
        "",
        "parameter %s = min(%s in %s: if %s == %s then %s else %s)"
            .formatted(first, place, queue, at(due), next, place, length));
    List<String> join =
        new ArrayList<>(
            List.of(
                armed + " = 0",
                "%1$s = if %1$s < %2$s then %1$s + 1 else 0 / 0".formatted(waiting, length)));
    List<String> leave = new ArrayList<>(List.of(waiting + " = " + waiting + " - 1"));
    BiConsumer<String, String> column =
        (name, value) -> {
          declare("", "parameter " + each(name) + " = " + NEVER);
          join.add(
              "%s = if %s == %s + 1 then %s else %s"
                  .formatted(each(name), place, waiting, value, at(name)));
          leave.add(
              "%1$s = if %2$s < %3$s then %4$s else if %2$s < %5$s then %6$s[%2$s + 1] else %7$s"
                  .formatted(each(name), place, first, at(name), length, name, NEVER));
        };
    ImportedFormula delay = event.delay();
    // A negative delay is no SBML, and its root stops the run.
    column.accept(
        due,
        delay == null
            ? "t"
            : delay instanceof ImportedFormula.Constant constant && constant.value() >= 0
                ? "t + " + writer.text(delay)
                : "t + (%1$s) + 0 * sqrt(%1$s)".formatted(writer.text(delay)));
    Map<String, ImportedFormula> values = new LinkedHashMap<>(event.values());
    if (event.readsEarly()) {
      values.replaceAll(
          (target, value) -> {
            if (!writer.varies(value)) {
              return value;
            }
            String kept = fresh(id + "_" + target);
            column.accept(kept, "(" + writer.text(value) + ")");
            return new ImportedFormula.Text(
                "sum(%1$s in %2$s: if %1$s == %3$s then %4$s else 0)"
                    .formatted(place, queue, first, at(kept)));
          });
    }
    String condition = "(" + writer.text(event.condition()) + ")";
    event(
        id + "_triggered",
        "when %s > 0 and %s == 1 and %s".formatted(turn, armed, condition),
        join.toArray(String[]::new));
    List<String> lapse = new ArrayList<>(List.of(armed + " = 1"));
    if (!event.persists()) {
      lapse.addAll(List.of(waiting + " = 0", due + " = " + NEVER));
    }
    event(
        id + "_lapsed",
        "when %s > 0 and %s == 0 and not %s".formatted(turn, armed, condition),
        lapse.toArray(String[]::new));
    leave.addAll(0, writer.assignments(writer.held(values)));
    event(id, "when " + chosen + " == " + number, leave.toArray(String[]::new));
    return next;
  }

  private String at(String name) {
    return name + "[" + place + "]";
  }

  private String each(String name) {
    return name + "[" + place + " in " + queue + "]";
  }

  private void declare(String documentation, String statement) {
    statements.add(Statements.documentation(documentation) + Statements.wrapped(statement));
  }

  private void event(String name, String trigger, String... assignments) {
    statements.add(writer.statement(name, trigger, List.of(assignments)));
  }
}
