package org.forager.analysis.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.forager.analysis.display.Words;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Monitor;
import org.forager.core.analysis.Option;
import org.forager.core.chance.Chance;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.result.Axis;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** The time course of a model, or of several scenarios of it. */
public final class SimulateAnalysis implements Analysis {
  /** The cells that a table held in memory may have. */
  private static final long MOST_CELLS = 50_000_000;

  private record Course(String scenario, Trace trace, Run.End end) {}

  @Override
  public String description() {
    return "Solves the model in time.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        RunOptions.UNTIL,
        Option.of(
            "step",
            Option.Type.NUMBER,
            "The time between rows; a thousandth of the run, or one step of a map, unless given."),
        RunOptions.SHOW,
        Option.of(
            "scenarios",
            Option.Type.NAMES,
            Option.Refers.SCENARIO,
            "Scenarios to overlay; 'base' is the model as written."),
        RunOptions.LOG,
        IndexCharts.AT,
        Analyses.SEED,
        RunOptions.INDIVIDUALS,
        RunOptions.FROM);
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    List<String> shown = Panels.shown(model, arguments);
    Map<String, Model> scenarios = new LinkedHashMap<>(Panels.scenarios(model, arguments));
    Result.Builder result = Result.builder();
    RunOptions options = RunOptions.of(model, arguments, context, result::note);
    scenarios.replaceAll((name, scenario) -> options.apply(scenario));
    double until = RunOptions.until(scenarios.values(), arguments, context, result::note);
    Clock clock =
        Clock.of(
            until,
            arguments.has("step")
                ? arguments.positive("step")
                : IndexCharts.usualStep(shown.size(), until, model.system().discrete()),
            model.system().discrete());
    List<Table.Column> columns = new ArrayList<>();
    columns.add(new Table.Column("t", model.system().timeUnit()));
    shown.forEach(name -> columns.add(new Table.Column(name, model.unit(name))));
    boolean overlaid = arguments.has("scenarios");
    Run.Sink stream = overlaid ? null : context.monitor().stream(columns).orElse(null);
    if (stream == null && (double) clock.rows() * columns.size() * scenarios.size() > MOST_CELLS) {
      throw ForagerException.usage(
          "That comes to "
              + clock.rows()
              + " rows, too many to hold. Take a longer step, show fewer columns, or write one scenario as CSV.");
    }
    List<String> names = List.copyOf(scenarios.keySet());
    List<Model> models = List.copyOf(scenarios.values());
    Monitor watcher = names.size() == 1 ? context.monitor() : Monitor.NONE;
    List<Course> courses =
        context.map(
            names.size(),
            k -> {
              Trace trace = new Trace(shown.size(), clock.rows(), stream, watcher);
              Run run =
                  new Run(
                      0,
                      null,
                      clock.rows(),
                      clock::time,
                      shown,
                      context.accuracy(),
                      context.monitor()::cancelled);
              return new Course(names.get(k), trace, models.get(k).simulate(run, trace));
            });
    result.table(
        overlaid
            ? stacked(columns, courses)
            : Table.ofColumns("series", columns, courses.getFirst().trace().table()));
    List<Panels.Series> lines = new ArrayList<>();
    for (Course course : courses) {
      result.notes(course.end().notes());
      for (int column = 0; column < shown.size(); column++) {
        lines.add(
            new Panels.Series(
                shown.get(column), course.scenario(), course.trace().outline(column), false));
      }
    }
    Axis time = Axis.of("time", model.system().timeUnit());
    Panels panels =
        new Panels(model, until > 0 ? time.between(0, until) : time, arguments.flag("log"));
    IndexCharts across = new IndexCharts(model, arguments, lines);
    across.addTo(
        result, some -> panels.charts(model.system().symbol().name(), some, arguments.has("show")));
    Course failed =
        courses.stream().filter(course -> course.end().failure() != null).findFirst().orElse(null);
    String verdict = verdict(model, shown, courses, failed, until) + across.sentence();
    if (arguments.has("individuals") || Chance.isRandom(model.system())) {
      result.summary("seed", Analyses.seed(arguments));
      verdict += " This is one random history, with the seed " + Analyses.seed(arguments) + ".";
    }
    return result
        .verdict(verdict)
        .failure(failed == null ? null : failed.end().failure())
        .summary(
            "solver",
            courses.stream()
                .map(c -> c.end().solver())
                .distinct()
                .collect(Collectors.joining("; ")))
        .summary("steps", courses.stream().mapToLong(course -> course.end().steps()).sum())
        .summary("until", until)
        .build();
  }

  private static Table stacked(List<Table.Column> columns, List<Course> courses) {
    List<Table.Column> all = new ArrayList<>(columns);
    all.add(1, new Table.Column("scenario", ""));
    Table.Builder table = Table.builder("series", all);
    for (Course course : courses) {
      double[][] values = course.trace().table();
      for (int row = 0; row < values[0].length; row++) {
        List<Object> cells = new ArrayList<>();
        for (double[] column : values) {
          cells.add(column[row]);
        }
        cells.add(1, course.scenario());
        table.add(cells);
      }
    }
    return table.build();
  }

  private static String verdict(
      Model model,
      List<String> shown,
      List<Course> courses,
      @Nullable Course failed,
      double until) {
    String unit = model.system().timeUnit().isEmpty() ? "" : " " + model.system().timeUnit();
    if (failed != null) {
      return "The run"
          + (courses.size() > 1 ? " of '" + failed.scenario() + "'" : "")
          + " stopped early, at t = "
          + Numbers.rounded(failed.end().time(), 6)
          + unit
          + ".";
    }
    String end = "t = " + Numbers.exact(until) + unit;
    if (courses.size() > 1 || shown.isEmpty()) {
      return "Solved " + Words.count(courses.size(), "scenario", "scenarios") + " to " + end + ".";
    }
    List<String> values = new ArrayList<>();
    for (int column = 0; column < shown.size() && values.size() <= 8; column++) {
      if (shown.size() <= 3 || Panels.isMain(model, shown.get(column))) {
        values.add(
            shown.get(column)
                + " is "
                + Numbers.rounded(courses.getFirst().trace().last(column), 4));
      }
    }
    return values.isEmpty() || values.size() > 8
        ? "Solved to " + end + "."
        : "At " + end + ", " + Words.list(values) + ".";
  }
}
