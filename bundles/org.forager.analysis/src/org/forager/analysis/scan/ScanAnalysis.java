package org.forager.analysis.scan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.Words;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Stability;
import org.forager.analysis.simulate.Panels;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;
import org.jspecify.annotations.Nullable;

/** The equilibrium, and each consumer's growth there, along a parameter or a held density. */
public final class ScanAnalysis implements Analysis {
  /** The columns at one value; all NaN, and of unknown stability, where there is no equilibrium. */
  private record Row(double[] values, Stability stability, boolean found, boolean reached) {}

  @Override
  public String description() {
    return "Follows the equilibrium along a parameter, or along a consumer's density when that is held.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
                "x",
                Option.Type.SPAN,
                Option.Refers.SETTABLE,
                "The parameter, or the consumer to hold, and its range.")
            .mandatory(),
        Option.of("points", Option.Type.INTEGER, "How many values, ends included.").orElse("101"),
        Option.of(
            "show",
            Option.Type.NAMES,
            Option.Refers.COLUMN,
            "The columns; every resource, level, consumer, state and let unless given."),
        Option.of(
            "hold",
            Option.Type.NAMES,
            Option.Refers.CONSUMER,
            "Further consumers to hold, at their starting densities."),
        Option.of(
            "scenarios",
            Option.Type.NAMES,
            Option.Refers.SCENARIO,
            "Scenarios to overlay; 'base' is the model as written."),
        Option.of(
                "at", Option.Type.NUMBER, "The time at which rates that depend on time are frozen.")
            .orElse("0"),
        Option.of("log", Option.Type.FLAG, "Draws the values on a logarithmic axis."));
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    Accumulators tallies = Accumulators.setAside(given, arguments.names("show"));
    Model model = tallies.model();
    Span x = arguments.span("x");
    LongRun.requireAxis(model, x.name());
    double[] xs = Contours.grid(x, arguments.integer("points", 2, 100_000));
    List<String> held = held(model, x, arguments);
    Map<String, Model> scenarios = Panels.scenarios(model, arguments);
    Map<String, Settling> settlings = new LinkedHashMap<>();
    scenarios.forEach(
        (name, each) -> settlings.put(name, Settling.of(each, held, arguments.number("at"))));
    List<String> growth =
        settlings.values().iterator().next().consumers().stream()
            .map(name -> Model.GROWTH + name)
            .toList();
    List<String> asked = arguments.has("show") ? shown(model, arguments, growth) : model.columns();
    List<String> columns =
        Stream.concat(asked.stream(), growth.stream())
            .distinct()
            .filter(name -> !name.equals(x.name()))
            .toList();
    Table.Builder table =
        Table.builder("scan", header(model, x, columns, arguments.has("scenarios")));
    Result.Builder result = Result.builder().notes(tallies.notes());
    List<Panels.Series> lines = new ArrayList<>();
    List<Row> all = new ArrayList<>();
    for (Map.Entry<String, Settling> scenario : settlings.entrySet()) {
      Settling settling = scenario.getValue();
      List<Row> rows =
          Progress.share(context, all.size(), xs.length, (double) xs.length * settlings.size())
              .map(xs.length, k -> row(settling.with(x.name(), xs[k]), columns, context.part()));
      for (int k = 0; k < xs.length; k++) {
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(xs[k]);
        for (double value : rows.get(k).values()) {
          cells.add(rows.get(k).found() ? value : null);
        }
        cells.add(rows.get(k).stability().cell());
        if (arguments.has("scenarios")) {
          cells.add(scenario.getKey());
        }
        table.add(cells);
      }
      for (int column = 0; column < columns.size(); column++) {
        addLines(columns.get(column), column, scenario.getKey(), xs, rows, lines);
      }
      result.notes(settling.with(x.name(), x.high()).notes());
      all.addAll(rows);
    }
    charts(model, x, arguments, asked, held, lines).forEach(result::chart);
    return new Assumptions(settlings.values().iterator().next().view())
        .stated(describe(result, x, held, all).table(table.build()).build());
  }

  private static List<String> held(Model model, Span x, Arguments arguments) {
    List<String> held = new ArrayList<>(arguments.names("hold"));
    for (String name : held) {
      if (!Rewriting.isConsumer(model, name)) {
        List<String> consumers =
            model.system().all(Declaration.Consumer.class).stream().map(Declaration::name).toList();
        throw ForagerException.usage(
            "'"
                + name
                + "' is not a consumer, so it cannot be held."
                + Spelling.hint(name, consumers));
      }
      LongRun.requireAxis(model, name);
    }
    if (Rewriting.isConsumer(model, x.name())) {
      if (x.low() < 0) {
        throw ForagerException.usage("The density of '" + x.name() + "' cannot be negative.");
      }
      held.addFirst(x.name());
    }
    return held;
  }

  private static List<String> shown(Model model, Arguments arguments, List<String> growth) {
    List<String> shown = new ArrayList<>();
    for (String name : arguments.names("show")) {
      if (name.startsWith(Model.LOG_GAIN)) {
        throw ForagerException.usage(
            "'" + name + "' belongs to a run, and has no value at an equilibrium.");
      }
      shown.addAll(growth.contains(name) ? List.of(name) : Panels.columns(model, List.of(name)));
    }
    return shown;
  }

  private static List<Table.Column> header(
      Model model, Span x, List<String> columns, boolean named) {
    List<Table.Column> header = new ArrayList<>();
    header.add(new Table.Column(x.name(), model.unit(x.name())));
    String rate = model.system().discrete() ? "" : Words.rateUnit(model);
    columns.forEach(
        name ->
            header.add(
                new Table.Column(name, name.startsWith(Model.GROWTH) ? rate : model.unit(name))));
    header.addAll(named ? Table.Column.named("stable", "scenario") : Table.Column.named("stable"));
    return header;
  }

  private static Row row(Settling settling, List<String> columns, Context context) {
    return settling
        .solve(context)
        .map(
            point ->
                new Row(
                    columns.stream().mapToDouble(point::value).toArray(),
                    point.equilibrium().stability(),
                    true,
                    point.reached()))
        .orElseGet(
            () ->
                new Row(
                    columns.stream().mapToDouble(name -> Double.NaN).toArray(),
                    Stability.UNKNOWN,
                    false,
                    false));
  }

  /**
   * A thin line along all of the equilibria, where some are unstable, and a full one along the
   * rest.
   */
  private static void addLines(
      String name,
      int column,
      String scenario,
      double[] xs,
      List<Row> rows,
      List<Panels.Series> lines) {
    double[] stable =
        rows.stream()
            .mapToDouble(
                row -> row.stability() == Stability.UNSTABLE ? Double.NaN : row.values()[column])
            .toArray();
    lines.add(new Panels.Series(name, scenario, new Curve(xs, stable), false));
    if (rows.stream().anyMatch(row -> row.stability() == Stability.UNSTABLE)) {
      lines.add(
          new Panels.Series(
              name,
              scenario,
              new Curve(xs, rows.stream().mapToDouble(row -> row.values()[column]).toArray()),
              true));
    }
  }

  private static List<Chart> charts(
      Model model,
      Span x,
      Arguments arguments,
      List<String> asked,
      List<String> held,
      List<Panels.Series> lines) {
    Axis axis =
        Axis.of((held.contains(x.name()) ? "held " : "") + x.name(), model.unit(x.name()))
            .between(x.low(), x.high());
    List<Panels.Series> first =
        lines.stream().filter(line -> asked.contains(line.column())).toList();
    List<Panels.Series> rest =
        lines.stream().filter(line -> !asked.contains(line.column())).toList();
    List<Chart> charts =
        new ArrayList<>(
            new Panels(model, axis, arguments.flag("log"))
                .charts("At equilibrium", first, arguments.has("show")));
    boolean growthAsked = asked.stream().anyMatch(name -> name.startsWith(Model.GROWTH));
    if (!growthAsked) {
      charts.addAll(
          Math.min(1, charts.size()),
          new Panels(model, axis, false).charts("Growth at equilibrium", rest, true));
    }
    return charts.stream()
        .map(chart -> withZero(chart, x).picking(new Chart.SetValues(x.name(), "")))
        .toList();
  }

  /** Where growth changes sign is what one looks for. */
  private static Chart withZero(Chart chart, Span x) {
    if (!chart.y().name().equals(Panels.GROWTH) || chart.y().log()) {
      return chart;
    }
    List<Layer> layers = new ArrayList<>(chart.layers());
    layers.addFirst(
        new Layer.Line(
            "", Palette.GREY, Layer.Stroke.THIN, new double[] {x.low(), x.high()}, new double[2]));
    return new Chart(chart.title(), chart.x(), chart.y(), layers);
  }

  private static Result.Builder describe(
      Result.Builder result, Span x, List<String> held, List<Row> rows) {
    long missing = rows.stream().filter(row -> !row.found()).count();
    long unstable = rows.stream().filter(row -> row.stability() == Stability.UNSTABLE).count();
    long stable = rows.stream().filter(row -> row.stability() == Stability.STABLE).count();
    long unreached =
        rows.stream()
            .filter(row -> row.found() && !row.reached() && row.stability() != Stability.UNSTABLE)
            .count();
    if (unstable > 0) {
      result.note(
          "Where the equilibrium is unstable the line is thin: a run does not settle there. 'bifurcation' shows the cycles.");
    }
    if (unreached > 0) {
      result.note(
          "At "
              + Words.count(unreached, "point", "points")
              + " a run from the starting values failed or did not settle; the equilibrium nearest to it is shown.");
    }
    if (missing > 0) {
      result.note(
          "Where a row is empty no equilibrium was found: something grows without bound, or the rates are undefined.");
    }
    List<String> parts = new ArrayList<>();
    long[] counts = {stable, unstable, rows.size() - stable - unstable - missing, missing};
    String[] words = {"stable", "unstable", "neutral or of unknown stability", "missing"};
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] > 0) {
        parts.add(
            words[k]
                + (counts[k] == rows.size()
                    ? " throughout"
                    : " at " + Words.count(counts[k], "point", "points")));
      }
    }
    return result.verdict(
        "From "
            + x.name()
            + " = "
            + Numbers.exact(x.low())
            + " to "
            + Numbers.exact(x.high())
            + (held.isEmpty() ? "" : ", with " + Words.the(held) + " held")
            + ", the equilibrium is "
            + Words.list(parts)
            + ".");
  }
}
