package org.forager.export.scripts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Samples;
import org.forager.core.model.Model;
import org.forager.core.system.Assignment;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;
import org.forager.core.system.Variable;

/** A model as a script that needs nothing of Forager: its own equations, then a small driver. */
final class Script {
  /** The names that the script gives its own values and functions, in either language. */
  private static final List<String> OWN_NAMES =
      List.of(
          "t",
          "y",
          "start",
          "after",
          "row",
          "flow",
          "seen",
          "until",
          "rtol",
          "atol",
          "floors",
          "flatten",
          "unflatten",
          "label",
          "rates",
          "step",
          "observe",
          "events",
          "every",
          "timetable",
          "conditions",
          "watch",
          "breaks",
          "fire",
          "advance",
          "simulate",
          "schedule");

  private final Model compiled;
  private final ExportModel model;
  private final EquationSystem system;
  private final Dialect dialect;
  private final SafeNames names;
  private final ScriptFormulas code;
  private final ScriptDefinitions definitions;

  /** What the vector {@code y} holds: the variables, then the parameters that events assign. */
  private final List<Symbol> held = new ArrayList<>();

  Script(Model compiled, Dialect dialect) {
    this.compiled = compiled;
    this.dialect = dialect;
    model = ExportModel.of(compiled, dialect.title(), false);
    model.refuse(part -> part instanceof Expr.Delay ? "a delay" : null);
    system = model.system();
    names =
        new SafeNames(
            Stream.concat(OWN_NAMES.stream(), dialect.reserved().stream()).toList(),
            system.declarations().stream().map(Declaration::name).toList());
    code = new ScriptFormulas(system, dialect, names);
    definitions = new ScriptDefinitions(model, dialect, names, code);
    system.equations().variables().forEach(variable -> held.add(variable.symbol()));
    model.setByEvents().forEach(name -> held.add(system.find(name).orElseThrow().symbol()));
    if (held.isEmpty()) {
      throw model.refusal("a model with no variable", system.symbol().place());
    }
  }

  String text() {
    SolverStops breaks = new SolverStops(model);
    boolean hasEvents = !system.events().isEmpty();
    boolean stops = !system.discrete() && (hasEvents || !breaks.isEmpty());
    List<String> own =
        new ArrayList<>(
            List.of(
                block("Parameters", definitions.constants()),
                block("Starting values, and how far and how finely to run", start())));
    own.add(
        system.discrete()
            ? block("The values one step later", rates())
            : block("The rates of change", rates()));
    own.add(block("One row of results", observe()));
    if (hasEvents || stops) {
      own.addAll(events());
    }
    if (stops) {
      own.addAll(breaks(breaks));
    }
    List<String> parts = new ArrayList<>(List.of(heading()));
    parts.add(system.sets().isEmpty() ? "" : dialect.part("sets"));
    code.data()
        .forEach(
            (samples, name) ->
                parts.add(
                    block(
                        "From " + samples.source(),
                        List.of(dialect.assign(name, dialect.matrix(rows(samples)))))));
    parts.addAll(own);
    parts.add(dialect.part("vectors"));
    parts.add(hasEvents || stops ? dialect.part("events") : "");
    parts.add(
        dialect.part(
            system.discrete()
                ? hasEvents ? "map with events" : "map"
                : stops ? "flow with stops" : "flow"));
    parts.add(dialect.part("main"));
    return parts.stream()
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n\n", "", "\n"));
  }

  /**
   * The model's own words come after the second line, where Python no longer looks for an encoding.
   */
  private String heading() {
    String about =
        ScriptDefinitions.comment(
            "The model " + system.symbol().name() + ". " + system.symbol().documentation());
    String time =
        system.timeUnit().isEmpty()
            ? ""
            : "\n" + ScriptDefinitions.remark("Time is in " + system.timeUnit() + ".").strip();
    return dialect.part("usage")
        + "\n#\n"
        + about
        + time
        + "\n\n"
        + dialect.part(system.discrete() ? "map imports" : "flow imports");
  }

  private static String block(String title, List<String> lines) {
    return lines.isEmpty()
        ? ""
        : ScriptDefinitions.comment(title) + "\n" + String.join("\n", lines);
  }

  private static List<List<String>> rows(Samples samples) {
    return IntStream.range(0, samples.rows())
        .mapToObj(
            row ->
                IntStream.range(0, samples.columns())
                    .mapToObj(column -> Numbers.exact(samples.get(row, column)))
                    .toList())
        .toList();
  }

  private List<String> start() {
    Map<String, String> starts = new LinkedHashMap<>();
    Map<String, String> floors = new LinkedHashMap<>();
    for (Variable variable : system.equations().variables()) {
      starts.put(
          names.of(variable.name()),
          code.value(variable.symbol(), Objects.requireNonNull(variable.start())));
      floors.put(
          names.of(variable.name()), code.value(variable.symbol(), Exprs.num(floor(variable))));
    }
    for (Symbol parameter : held.subList(starts.size(), held.size())) {
      starts.put(names.of(parameter.name()), names.of(parameter.name()));
      floors.put(names.of(parameter.name()), code.value(parameter, Expr.ONE));
    }
    List<String> lines = new ArrayList<>(dialect.record("start", starts));
    lines.add(dialect.assign("until", Numbers.exact(until())));
    if (!system.discrete()) {
      lines.add(dialect.assign("rtol", "1e-9"));
      lines.add(
          dialect.assign("atol", dialect.collection(List.copyOf(floors.values())))
              + ScriptDefinitions.remark("for each starting value"));
    }
    return lines;
  }

  /** A consumer that only multiplies is followed however rare it gets. */
  private double floor(Variable variable) {
    if (system.find(variable.name()).orElse(null) instanceof Declaration.Consumer consumer
        && consumer.immigrates().isEmpty()) {
      return 1e-100;
    }
    double start =
        variable.symbol().indices().isEmpty() ? Math.abs(compiled.value(variable.name())) : 1;
    return Double.parseDouble(
        "1e" + (-12 + (start > 0 && start < 1 ? Math.max(-100, (int) Math.log10(start)) : 0)));
  }

  private double until() {
    return system.analyses().stream()
        .filter(analysis -> analysis.kind().equals("simulate"))
        .map(analysis -> analysis.options().get("until"))
        .filter(Objects::nonNull)
        .flatMapToDouble(value -> Numbers.parse(value.text(compiled::evaluate)).stream())
        .findFirst()
        .orElse(100);
  }

  /** The first lines of a function of {@code t} and {@code y} that evaluates these formulas. */
  private List<String> opening(List<Expr> formulas) {
    List<String> lines = new ArrayList<>();
    if (!formulas.isEmpty()) {
      lines.addAll(dialect.unpack(held.stream().map(symbol -> names.of(symbol.name())).toList()));
    }
    lines.addAll(definitions.neededBy(formulas));
    return lines;
  }

  private String change(String variable) {
    return names.of("change", (system.discrete() ? "next_" : "d_") + variable);
  }

  private List<String> rates() {
    List<Flow> flows =
        system.equations().flows().stream()
            .filter(flow -> flow.kind() != Flow.Kind.EQUATION)
            .toList();
    List<Expr> formulas = new ArrayList<>(List.of(Expr.ZERO));
    flows.forEach(flow -> formulas.add(flow.rate()));
    system.all(Declaration.State.class).forEach(state -> formulas.add(state.equation().value()));
    List<String> lines = opening(formulas);
    for (Symbol symbol : held) {
      Expr first =
          system.find(symbol.name()).orElse(null) instanceof Declaration.State state
              ? state.equation().value()
              : system.discrete() ? symbol.ref() : Expr.ZERO;
      lines.add(dialect.assign(change(symbol.name()), code.value(symbol, first)));
    }
    for (Flow flow : flows) {
      List<String> body = new ArrayList<>();
      String rate = code.term(flow.rate());
      if (flow.from() != null && flow.to() != null) {
        body.add(dialect.assign("flow", code.number(flow.rate())));
        rate = "flow";
      }
      if (flow.from() != null) {
        body.add(dialect.add(change(flow.from().name()) + code.subscripts(flow.from()), '-', rate));
      }
      if (flow.to() != null) {
        body.add(dialect.add(change(flow.to().name()) + code.subscripts(flow.to()), '+', rate));
      }
      body.set(0, body.getFirst() + ScriptDefinitions.remark(flow.label()));
      lines.addAll(code.looped(flow.indices(), body));
    }
    return dialect.function(
        system.discrete() ? "step" : "rates",
        "t, y",
        lines,
        dialect.pack(held.stream().map(symbol -> change(symbol.name())).toList()));
  }

  private List<String> observe() {
    List<Symbol> shown = new ArrayList<>();
    for (Declaration declaration : system.declarations()) {
      if (!(declaration instanceof Declaration.Parameter)) {
        shown.add(declaration.symbol());
      }
      if (declaration instanceof Declaration.Levels levels) {
        levels.levels().forEach(level -> shown.add(level.symbol()));
      }
    }
    List<String> lines = opening(shown.stream().<Expr>map(Symbol::ref).toList());
    lines.add(dialect.assign("row", dialect.row()));
    for (Symbol symbol : shown) {
      String key = Dialect.quoted(symbol.name());
      if (!symbol.indices().isEmpty()) {
        key =
            symbol.indices().stream()
                .map(this::label)
                .collect(Collectors.joining(", ", "label(" + key + ", ", ")"));
      }
      lines.addAll(
          code.looped(
              symbol.indices(),
              List.of(dialect.assign("row[" + key + "]", code.number(symbol.ref())))));
    }
    return dialect.function("observe", "t, y", lines, "row");
  }

  private String label(Binding binding) {
    String index = code.loop(binding).index();
    return system.set(binding.set()).members().isEmpty()
        ? index
        : dialect.item(names.of("labels", binding.set() + "_names"), index, true);
  }

  private List<String> events() {
    List<String> blocks = new ArrayList<>();
    List<String> handlers = new ArrayList<>();
    List<String> times = new ArrayList<>();
    List<String> truths = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>();
    for (Event event : system.events()) {
      // In R a function of the user's would hide a built-in one of the same name.
      handlers.add(names.fresh("event_" + event.symbol().name()));
      blocks.add(
          block(
              "The event " + event.symbol().name() + ". " + event.symbol().documentation(),
              handler(handlers.getLast(), event)));
      times.add(
          switch (event.trigger()) {
            case Event.At at -> dialect.list(at.times().stream().map(code::number).toList());
            case Event.Every every ->
                "every("
                    + code.number(every.period())
                    + ", "
                    + code.number(every.from())
                    + ", until)";
            case Event.When when -> dialect.list(List.of());
          });
      if (event.trigger() instanceof Event.When when) {
        conditions.add(when.condition());
      }
      truths.add(
          event.trigger() instanceof Event.When when ? code.truth(when.condition()) : dialect.no());
    }
    blocks.add(dialect.assign("events", dialect.collection(handlers)));
    blocks.add(
        block(
            "For each event, its set times",
            dialect.function("timetable", "until", List.of(), dialect.collection(times))));
    blocks.add(
        block(
            "For each event, the condition that fires it by turning true",
            dialect.function("conditions", "t, y", opening(conditions), dialect.list(truths))));
    return blocks;
  }

  private List<String> handler(String name, Event event) {
    List<String> lines = opening(event.assignments().stream().map(Assignment::value).toList());
    for (Assignment assignment : event.assignments()) {
      String target =
          dialect.field("after", names.of(assignment.target().name()))
              + code.subscripts(assignment.target());
      lines.addAll(
          code.looped(
              assignment.over(), List.of(dialect.assign(target, code.number(assignment.value())))));
    }
    return dialect.function(name, "t, y, after", lines, "after");
  }

  private List<String> breaks(SolverStops breaks) {
    List<String> lines = opening(breaks.watched.stream().map(SolverStops.Watched::value).toList());
    lines.add(dialect.assign("seen", dialect.list(List.of())));
    breaks.watched.forEach(
        watched ->
            lines.addAll(
                code.looped(
                    watched.over(),
                    List.of(dialect.append("seen", code.number(watched.value()))))));
    List<String> times =
        new ArrayList<>(List.of(dialect.list(breaks.times.stream().map(code::number).toList())));
    breaks.series.forEach(
        samples ->
            times.add(
                code.name(samples, "series") + (dialect.indexesByPosition() ? "[, 1]" : "[:, 0]")));
    return List.of(
        block(
            "The solver stops wherever one of these values changes",
            dialect.function("watch", "t, y", lines, "seen")),
        block("And at these times", List.of(dialect.assign("breaks", dialect.collection(times)))));
  }
}
