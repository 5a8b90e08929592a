package org.forager.export.scripts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Samples;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;
import org.forager.core.system.Variable;

/** A model as a script that needs nothing of Forager: its own equations, then a small driver. */
final class Script {
  /** The names that the script gives its own values and functions, in either language. */
  private static final List<String> OWN_NAMES =
      List.of(
          ("t y start after row flow until rtol atol proportional define setting spelling rates step observe"
                  + " events timetable conditions breaks positions")
              .split(" "));

  private final Model compiled;
  private final ExportModel model;
  private final EquationSystem system;
  private final Dialect dialect;
  private final SafeNames names;
  private final ScriptSwitches switches;
  private final ScriptFormulas code;
  private final ScriptDefinitions definitions;

  /** What the vector {@code y} holds: the variables, then the parameters that events assign. */
  private final List<Symbol> held = new ArrayList<>();

  Script(Model compiled, Dialect dialect) {
    this.compiled = compiled;
    this.dialect = dialect;
    model = ExportModel.of(compiled, dialect.title(), false);
    switches = new ScriptSwitches(model);
    system = model.system();
    names =
        new SafeNames(
            Stream.of(OWN_NAMES, dialect.reserved(), dialect.templateNames())
                .flatMap(Collection::stream)
                .toList(),
            system.declarations().stream().map(Declaration::name).toList());
    code = new ScriptFormulas(system, dialect, names, switches);
    definitions = new ScriptDefinitions(model, dialect, names, code);
    system.equations().variables().forEach(variable -> held.add(variable.symbol()));
    model.setByEvents().forEach(name -> held.add(system.find(name).orElseThrow().symbol()));
    if (held.isEmpty()) {
      throw model.refusal("a model with no variable", system.symbol().place());
    }
    Optional<Place> sliding =
        switches.jumpsOnVariables() ? TrialRun.sliding(compiled) : Optional.empty();
    if (sliding.isPresent()) {
      throw model.refusal(
          "a solution that slides along this comparison, which the rates push towards from both sides."
              + " Replace the jump by a steep smooth change, such as x^n / (x^n + threshold^n)",
          sliding.get());
    }
  }

  String text() {
    boolean stops = !system.discrete() && !(system.events().isEmpty() && switches.isEmpty());
    List<String> own = new ArrayList<>();
    own.add(
        block(
            "The parameters and starting values. Each setting() can be given to simulate().",
            define()));
    own.add(block("The model's own spelling of the names that were changed", spelling()));
    own.add(
        block(system.discrete() ? "The values one step later" : "The rates of change", rates()));
    own.add(block("One row of results", observe()));
    if (stops || system.discrete()) {
      own.addAll(new ScriptEvents(system, dialect, names, code, this::opening).blocks());
    }
    if (stops) {
      own.add(block("Other times at which the solver stops", breaks()));
    }
    // Writing one delayed formula can bring up another.
    for (int i = 0; i < code.delayed().size(); i++) {
      ScriptFormulas.Delayed past = code.delayed().get(i);
      own.add(
          block(
              "A formula that is read with a delay",
              dialect.function(
                  past.name(),
                  "t, y" + past.indices(),
                  opening(List.of(past.value())),
                  code.number(past.value()))));
    }
    List<String> parts = new ArrayList<>(List.of(heading()));
    parts.add(system.sets().isEmpty() ? "" : dialect.part("sets"));
    parts.add(system.all(Declaration.Levels.class).isEmpty() ? "" : dialect.part("levels"));
    code.data()
        .forEach(
            (samples, name) ->
                parts.add(
                    block(
                        "From " + samples.source(),
                        List.of(dialect.assign(name, dialect.matrix(rows(samples)))))));
    parts.addAll(own);
    parts.add(dialect.part("vectors"));
    List<String> driver =
        system.discrete()
            ? List.of("events", "map")
            : stops
                ? List.of(
                    "events", "solver", "switches", switches.hasDelays() ? "delays" : "no delays")
                : List.of("solver", "flow");
    driver.forEach(name -> parts.add(dialect.part(name)));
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

  static String block(String title, List<String> lines) {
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

  private List<String> define() {
    List<String> lines = new ArrayList<>(definitions.constants());
    Map<String, String> starts = new LinkedHashMap<>();
    for (Variable variable : system.equations().variables()) {
      starts.put(
          names.of(variable.name()),
          code.setting(variable.symbol(), Objects.requireNonNull(variable.start())));
    }
    held.forEach(symbol -> starts.putIfAbsent(names.of(symbol.name()), names.of(symbol.name())));
    lines.addAll(dialect.record("start", starts));
    for (Declaration.Levels levels : system.all(Declaration.Levels.class)) {
      List<String> fractions =
          levels.levels().stream()
              .map(level -> dialect.field("start", names.of(level.symbol().name())))
              .toList();
      lines.add(
          "check_fractions("
              + Dialect.quoted(levels.name())
              + ", "
              + dialect.list(fractions)
              + ")");
    }
    lines.add(dialect.assign("until", Numbers.exact(TrialRun.until(compiled))));
    if (!system.discrete()) {
      lines.add(dialect.assign("rtol", "1e-10"));
      lines.add(
          dialect.assign("atol", "1e-13")
              + ScriptDefinitions.remark(
                  "as a share of each starting value, or of 1 if that is less"));
      lines.add(
          dialect.assign("proportional", dialect.collection(proportional()))
              + ScriptDefinitions.remark("1 for what is followed however rare it gets"));
    }
    return dialect.function("define", "setting", lines, dialect.locals());
  }

  private List<String> proportional() {
    Set<String> found = ProportionalVariables.of(model);
    return held.stream()
        .map(symbol -> code.value(symbol, found.contains(symbol.name()) ? Expr.ONE : Expr.ZERO))
        .toList();
  }

  private List<String> spelling() {
    Map<String, String> changed = new LinkedHashMap<>();
    Stream.concat(
            system.declarations().stream().map(Declaration::name), held.stream().map(Symbol::name))
        .filter(name -> !names.of(name).equals(name))
        .forEach(name -> changed.put(names.of(name), Dialect.quoted(name)));
    return dialect.record("spelling", changed);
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

  private List<String> breaks() {
    List<String> times = new ArrayList<>();
    times.add(dialect.list(switches.times.stream().map(code::number).toList()));
    for (Samples samples : switches.series) {
      times.add(code.name(samples, "series") + (dialect.indexesByPosition() ? "[, 1]" : "[:, 0]"));
    }
    return dialect.function("breaks", "", List.of(), dialect.collection(times));
  }
}
