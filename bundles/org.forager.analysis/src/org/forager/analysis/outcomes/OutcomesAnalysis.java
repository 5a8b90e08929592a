package org.forager.analysis.outcomes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.Words;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.geometry.Partition;
import org.forager.analysis.invasion.TimeOptions;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.simulate.Panels;
import org.forager.analysis.verdicts.Outcome;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** A map of who persists, over two parameters. */
public final class OutcomesAnalysis implements Analysis {
  @Override
  public String description() {
    return "Maps who persists over two parameters.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
                "x",
                Option.Type.SPAN,
                Option.Refers.SETTABLE,
                "The parameter across, and its range.")
            .mandatory(),
        Option.of("y", Option.Type.SPAN, Option.Refers.SETTABLE, "The parameter up, and its range.")
            .mandatory(),
        Option.of("points", Option.Type.INTEGER, "The points along each side, ends included.")
            .orElse("101"),
        Option.of(
            "scenarios",
            Option.Type.NAMES,
            Option.Refers.SCENARIO,
            "Scenarios whose boundaries are overlaid; the regions are those of the first."),
        TimeOptions.period(),
        TimeOptions.at(),
        Analyses.SEED,
        Option.of(
            "regimes", Option.Type.FLAG, "Also shades by regime: steady, cycling or irregular."),
        Option.of(
            "exhaustive",
            Option.Type.FLAG,
            "Analyses every point, also those far from any boundary."),
        Option.of(
            "axes",
            Option.Type.NAMES,
            Option.Refers.COLUMN,
            "Two parameters that are formulas of x and of y, to label the chart with."));
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    if (TimeOptions.stopsChance(given, arguments)) {
      return Analyses.runAtMean(this, given, arguments, context);
    }
    Accumulators tallies = Accumulators.setAside(given, List.of());
    Model model = tallies.model();
    Span x = arguments.span("x");
    Span y = arguments.span("y");
    LongRun.requireAxis(model, x.name());
    LongRun.requireAxis(model, y.name());
    if (x.name().equals(y.name())) {
      throw ForagerException.usage("The two axes must be different parameters.");
    }
    int points = arguments.integer("points", 2, 2001);
    Map<String, Model> scenarios = Panels.scenarios(model, arguments);
    OutcomeChart chart =
        new OutcomeChart(scenarios.values().iterator().next(), x, y, arguments.names("axes"));
    Result.Builder result = Result.builder().notes(tallies.notes());
    List<Regions> maps = new ArrayList<>();
    List<LongRun> views = new ArrayList<>();
    for (Model scenario : scenarios.values()) {
      // At an end of a range a flow is often 0, which would hide a link.
      LongRun view =
          TimeOptions.view(scenario, arguments).with(x.name(), inside(x)).with(y.name(), inside(y));
      views.add(view);
      Context own = Progress.share(context, maps.size(), 1, scenarios.size());
      AdaptiveGrid survey =
          new AdaptiveGrid(
              new ParameterPlane(view, x, y, arguments.flag("regimes"), own),
              points,
              arguments.flag("exhaustive"),
              own);
      survey.run(
          lines -> {
            if (maps.isEmpty() && context.monitor().wantsPreviews()) {
              Chart coarse = chart.draw(scenarios, List.of(Regions.of(survey, lines, false, own)));
              context
                  .monitor()
                  .preview(
                      Result.builder()
                          .verdict("A first look; the boundaries are being refined.")
                          .chart(coarse)
                          .build());
            }
          });
      result.notes(TimeOptions.notes(view));
      maps.add(Regions.of(survey, IntStream.range(0, survey.xs.length).toArray(), true, own));
      if (maps.size() == 1) {
        report(model, survey, MapShares.of(maps.getFirst(), y), points, chart, result);
      }
    }
    return new Assumptions(views.getFirst())
        .stated(
            result
                .table(boundaries(model, x, y, List.copyOf(scenarios.keySet()), maps))
                .chart(chart.draw(scenarios, maps))
                .build());
  }

  private static double inside(Span span) {
    return span.low() + LongRun.UNREMARKABLE * (span.high() - span.low());
  }

  private static List<Table.Column> columns(Model model, Span x, Span y, String... more) {
    List<Table.Column> columns = new ArrayList<>();
    Stream.of(x, y)
        .forEach(span -> columns.add(new Table.Column(span.name(), model.unit(span.name()))));
    columns.addAll(Table.Column.named(more));
    return columns;
  }

  private static void report(
      Model model,
      AdaptiveGrid survey,
      List<String> shares,
      int points,
      OutcomeChart chart,
      Result.Builder result) {
    ParameterPlane plane = survey.plane;
    Table.Builder grid =
        Table.builder("grid", columns(model, plane.x, plane.y, "outcome", "survivors", "regime"));

    Map<Boolean, String> examples = new TreeMap<>();
    for (int i = 0; i < survey.xs.length; i += survey.stride) {
      for (int j = 0; j < survey.ys.length; j += survey.stride) {
        MapPoint cell = survey.cell(i, j);
        grid.row(
            survey.xs[i],
            survey.ys[j],
            cell.outcome().word(),
            cell.outcome().survivors(),
            cell.regime());

        if (!cell.reason().isEmpty() && !examples.containsKey(cell.tie())) {
          examples.put(
              cell.tie(),
              "Undecided at "
                  + place(plane, survey.xs[i], survey.ys[j])
                  + ", for example. "
                  + cell.reason());
        }
      }
    }
    int total = points * points;

    String verdict = "Who persists, by share of the map: " + Words.list(shares) + ".";
    Optional<double[]> current = chart.current();
    if (current.isPresent()) {
      double[] at = current.get();
      List<MapPoint> near = survey.around(at[0], at[1]);
      MapPoint careful = plane.cell(at[0], at[1], plane.deepest(), near);
      Outcome here = careful.outcome();
      if (near.stream().allMatch(careful::knowsMoreThan)) {
        result.note(
            "A longer search at the current values found an end state that the map lacks there,"
                + " and may lack elsewhere. Try a narrower range, or starting values nearer to it.");
      }
      verdict +=
          " At the current values, " + place(plane, at[0], at[1]) + ": " + here.label() + ".";
      result
          .summary("outcome", here.word())
          .summary("survivors", here.survivors())
          .summary("scope", careful.scope().word());
    }
    result
        .verdict(verdict)
        .table(grid.build())
        .summary("analysed", survey.computed())
        .notes(examples.values());
    if (survey.computed() < total) {
      result.note(
          survey.computed()
              + " of the "
              + total
              + " points were analysed. The others lie inside small blocks whose rims agree,"
              + " with no deciding rate near zero; 'exhaustive' analyses them too.");
    }
  }

  private static String place(ParameterPlane plane, double x, double y) {
    return plane.x.name()
        + " = "
        + Numbers.rounded(x, 4)
        + " and "
        + plane.y.name()
        + " = "
        + Numbers.rounded(y, 4);
  }

  private static Table boundaries(
      Model model, Span x, Span y, List<String> scenarios, List<Regions> maps) {
    boolean named = !scenarios.getFirst().isEmpty();
    List<Table.Column> columns = columns(model, x, y, "curve", "between", "and");
    if (named) {
      columns.add(new Table.Column("scenario", ""));
    }
    Table.Builder table = Table.builder("boundaries", columns);
    int number = 0;
    for (int k = 0; k < maps.size(); k++) {
      List<Outcome> outcomes = maps.get(k).outcomes();
      for (Partition.Boundary boundary : maps.get(k).partition().boundaries()) {
        number++;
        String a = outcomes.get(boundary.a()).label();
        String b = outcomes.get(boundary.b()).label();
        Curve curve = boundary.curve();
        for (int point = 0; point < curve.x().length; point++) {
          List<Object> row =
              List.of(curve.x()[point], curve.y()[point], number, a, b, scenarios.get(k));
          table.add(row.subList(0, columns.size()));
        }
      }
    }
    return table.build();
  }
}
