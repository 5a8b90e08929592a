package org.forager.analysis.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Elements;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Expr.Ref;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.model.RunNote;
import org.forager.core.system.Assignment;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;

/**
 * A run in which everything that changes one variable is booked. The totals are solved as further
 * variables, so they do not depend on the rows asked for.
 *
 * @param values the variable at each time
 * @param last the coordinates, and the parameters that events set, in the last row
 * @param end how the run ended; after a failure the arrays hold what was reached
 */
public record Ledger(
    double[] times,
    double[] values,
    List<Entry> processes,
    List<Entry> events,
    Map<String, Double> last,
    Run.End end,
    List<String> notes) {

  /** A process or an event: its signed rate at each time, and its sum since the start. */
  public record Entry(
      String label, String consumer, boolean consumes, double[] rate, double[] total) {}

  /** The renewal of patches is a difference over this share of the run. */
  private static final double NUDGE = 1e-5;

  /** Runs a model with rows at evenly spaced times; a map has a row a step if they suffice. */
  public static Ledger of(Model model, String name, double until, int rows, Context context) {
    Processes found = new Processes(model, name);
    List<Processes.Process> processes = found.all();
    EquationSystem system = model.isColumn(name) ? model.system() : found.withAmount();
    List<String> columns = new ArrayList<>(List.of(model.isColumn(name) ? name : Processes.AMOUNT));
    for (int k = 0; k < processes.size(); k++) {
      Expr rate = processes.get(k).rate();
      system = system.with(new Declaration.Let(Symbol.of(Processes.hidden("rate", k)), rate));
      system = system.with(account(system, Processes.hidden("total", k), rate));
      columns.addAll(List.of(Processes.hidden("rate", k), Processes.hidden("total", k)));
    }
    List<Event> events = new ArrayList<>();
    List<String> booked = new ArrayList<>();
    List<Ref> replaceable = new ArrayList<>();
    for (Event event : model.system().events()) {
      List<Assignment> assignments = new ArrayList<>(event.assignments());
      Expr jump = found.jump(event);
      if (!Exprs.is(jump, 0)) {
        Ref total = new Ref(Processes.hidden("event", booked.size()));
        system = system.with(account(system, total.name(), Expr.ZERO));
        assignments.add(
            new Assignment(total, List.of(), Exprs.sum(total, jump), event.symbol().place()));
        // Of the events that set a value at one moment, only the last counts, also in the books.
        if (found.setsAll(event)) {
          replaceable.forEach(
              earlier ->
                  assignments.add(
                      new Assignment(earlier, List.of(), earlier, event.symbol().place())));
        }
        replaceable.add(total);
        booked.add("event " + event.symbol().name());
        columns.add(total.name());
      }
      events.add(new Event(event.symbol(), event.trigger(), assignments));
    }
    int booking = columns.size();
    List<String> moving = moving(model);
    columns.addAll(moving);
    double[] latest = new double[columns.size()];
    int stride = found.patches() ? 3 : 1;
    double[] times = times(until, rows, system.discrete());
    double[] asked = new double[times.length * stride];
    double nudge = Math.min(NUDGE * until, until / (4 * rows));
    Arrays.setAll(asked, i -> times[i / stride] + i % stride * nudge);
    List<double[]> table = new ArrayList<>();
    Run.End end =
        model
            .rebuilt(system.withEvents(events))
            .simulate(
                context.applyTo(Run.at(asked, columns)),
                (t, row) -> {
                  table.add(Arrays.copyOf(row, booking));
                  System.arraycopy(row, 0, latest, 0, latest.length);
                  context.monitor().progress((double) table.size() / asked.length);
                });
    int reached = table.size() / stride;
    IntFunction<double[]> column =
        c ->
            IntStream.range(0, reached)
                .mapToDouble(row -> table.get(row * stride)[c] + 0.0)
                .toArray();
    List<Entry> entries = new ArrayList<>();
    List<String> notes = notes(end, replaceable);
    if (found.patches()) {
      entries.add(renewal(table, reached, processes.size(), nudge));
      notes.add("The renewal of patches is found as the change in their mean plus what is eaten.");
    }
    for (int k = 0; k < processes.size(); k++) {
      Processes.Process process = processes.get(k);
      entries.add(
          new Entry(
              process.label(),
              process.consumer(),
              process.consumes(),
              column.apply(1 + 2 * k),
              column.apply(2 + 2 * k)));
    }
    List<Entry> jumps = new ArrayList<>();
    for (int k = 0; k < booked.size(); k++) {
      jumps.add(
          new Entry(
              booked.get(k),
              "",
              false,
              new double[reached],
              column.apply(1 + 2 * processes.size() + k)));
    }
    if (found.fast()) {
      notes.add(
          name
              + " is fast, so its gains and losses cancel at every moment while it follows the consumers.");
    }
    Map<String, Double> last = new LinkedHashMap<>();
    moving.forEach(own -> last.put(own, latest[booking + last.size()]));
    return new Ledger(
        Arrays.copyOf(times, reached), column.apply(0), entries, jumps, last, end, notes);
  }

  private static List<String> moving(Model model) {
    EquationSystem system = model.system();
    List<String> names = new ArrayList<>();
    model.coordinates().forEach(coordinate -> names.add(coordinate.name()));
    system.events().stream()
        .flatMap(event -> event.assignments().stream())
        .flatMap(assignment -> system.find(assignment.target().name()).stream())
        .filter(Declaration.Parameter.class::isInstance)
        .distinct()
        .forEach(parameter -> names.addAll(Elements.of(system, parameter.symbol()).keySet()));
    return names;
  }

  /** The sum of some of the processes' rates at each time. */
  public double[] sum(Predicate<Entry> which) {
    double[] sum = new double[times.length];
    processes.stream()
        .filter(which)
        .forEach(entry -> Arrays.setAll(sum, i -> sum[i] + entry.rate()[i]));
    return sum;
  }

  private static double[] times(double until, int rows, boolean discrete) {
    int count = discrete ? (int) Math.min(rows, until + 1) : rows;
    Span span = new Span("t", 0, until);
    return IntStream.range(0, count)
        .mapToDouble(i -> discrete ? Math.rint(span.at(i, count)) : span.at(i, count))
        .toArray();
  }

  private static Declaration account(EquationSystem system, String name, Expr rate) {
    Expr equation = system.discrete() ? Exprs.sum(new Ref(name), rate) : rate;
    return new Declaration.State(
        Symbol.of(name), Expr.ZERO, new Term(equation, system.symbol().place()));
  }

  private static Entry renewal(List<double[]> table, int reached, int processes, double nudge) {
    double[] unexplained = new double[table.size()];
    for (int row = 0; row < unexplained.length; row++) {
      double[] cells = table.get(row);
      unexplained[row] = cells[0];
      for (int c = 1; c < cells.length; c++) {
        boolean total = c > 2 * processes || c % 2 == 0;
        unexplained[row] -= total ? cells[c] : 0;
      }
    }
    double[] rate = new double[reached];
    double[] total = new double[reached];
    Arrays.setAll(
        rate,
        i ->
            (4 * unexplained[3 * i + 1] - 3 * unexplained[3 * i] - unexplained[3 * i + 2])
                / (2 * nudge));
    Arrays.setAll(total, i -> unexplained[3 * i] - unexplained[0]);
    return new Entry("renewal", "", false, rate, total);
  }

  /** A clash of events over one of the totals only repeats their clash over the variable. */
  private static List<String> notes(Run.End end, List<Ref> totals) {
    return end.remarks().stream()
        .filter(
            note ->
                !(note instanceof RunNote.EventClash clash
                    && totals.stream().anyMatch(total -> total.name().equals(clash.target()))))
        .map(RunNote::text)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
