package org.forager.analysis.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** Derivatives and elasticities at the current values. */
final class LocalSensitivity {
  private static final int MOST_BARS = 20;
  private static final int MOST_LINES = 6;

  private record Index(
      String name, double value, double slope, double elasticity, Derivative found) {}

  private LocalSensitivity() {}

  static Result run(Model model, Response response, List<String> asked, Context context) {
    Factors factors = new Factors(model);
    List<String> names = factors.names(asked);
    Accuracy usual = context.accuracy();
    // A difference magnifies the solver's error about a thousandfold.
    Accuracy tight =
        new Accuracy(Math.max(1e-13, usual.rtol() * 1e-3), usual.atol(), usual.solver());
    Context part = new Context(tight, 1, context.part().monitor());
    Response.Course base = response.course(model, part);
    double value = base.measured();
    if (!Double.isFinite(value)) {
      throw ForagerException.numerics(
          "not-a-number",
          "No sensitivity can be taken: " + response.description() + " is not a finite number.",
          model.system().symbol().place());
    }
    List<Index> indices =
        context.map(
            names.size(),
            k -> {
              String name = names.get(k);
              double scale = factors.scale(name);
              Derivative found = Derivative.of(model, name, scale, response, base, part);
              double slope = found.trusted(value, scale) ? found.slope() : Double.NaN;
              double own = model.value(name);
              return new Index(
                  name, own, slope, value == 0 ? Double.NaN : slope * own / value + 0.0, found);
            });
    Result.Builder result =
        Result.builder().summary("value", value).summary("method", "local").notes(factors.notes());
    Table.Builder table =
        Table.builder(
            "indices",
            Table.Column.named("parameter", "value", "sensitivity", "elasticity", "error"));
    for (Index index : indices) {
      table.row(
          index.name(),
          index.value(),
          cell(index.slope()),
          cell(index.elasticity()),
          cell(index.found().error()));
      if (Double.isNaN(index.slope())) {
        result.note(
            "No derivative by "
                + index.name()
                + " is given, because differences do not agree: the response"
                + " has a jump or a kink at this value, or is chaotic.");
      } else if (index.value() == 0) {
        result.note(
            index.name() + " is 0, so its derivative is taken from above and its elasticity is 0.");
      }
    }
    double[] times = response.times(model.system().discrete());
    result.table(table.build()).table(courses(model, times, indices));
    boolean relative = value != 0;
    ToDoubleFunction<Index> size = relative ? Index::elasticity : Index::slope;
    List<Index> ranked =
        indices.stream()
            .filter(index -> !Double.isNaN(index.slope()))
            .sorted(Comparator.comparingDouble(index -> -Math.abs(size.applyAsDouble(index))))
            .toList();
    result.verdict(verdict(response, value, ranked));
    List<Index> shown = ranked.subList(0, Math.min(MOST_BARS, ranked.size()));
    if (!shown.isEmpty()) {
      result.chart(
          new Chart(
              "Sensitivity of " + response.description(),
              Axis.of("parameter", "").labelled(shown.stream().map(Index::name).toList()),
              Axis.of(relative ? "elasticity" : "derivative", ""),
              List.of(
                  new Layer.Bars(
                      "",
                      Palette.of(model).getOrDefault(response.column(), 1),
                      IntStream.range(0, shown.size()).asDoubleStream().toArray(),
                      shown.stream().mapToDouble(size).toArray(),
                      0.7))));
      result.chart(overTime(model, response, times, shown));
    }
    return result.build();
  }

  private static String verdict(Response response, double value, List<Index> ranked) {
    String opening =
        "The value of " + response.description() + " is " + Numbers.rounded(value, 6) + ". ";
    if (ranked.isEmpty()) {
      return opening + "None of its derivatives could be found.";
    }
    Index top = ranked.getFirst();
    if (ranked.stream().allMatch(index -> index.slope() == 0)) {
      return opening + "Small changes to these parameters leave it as it is.";
    }
    return value == 0 || top.elasticity() == 0
        ? opening + "It has no elasticities other than 0; the table gives its derivatives."
        : opening
            + "It is most sensitive to "
            + top.name()
            + ", with an elasticity of "
            + Numbers.rounded(top.elasticity(), 3)
            + " (percent for each percent).";
  }

  private static Table courses(Model model, double[] times, List<Index> indices) {
    List<Table.Column> columns =
        new ArrayList<>(List.of(new Table.Column("t", model.system().timeUnit())));
    List<double[]> values = new ArrayList<>();
    values.add(times);
    for (Index index : indices) {
      if (!Double.isNaN(index.slope())) {
        columns.add(new Table.Column(index.name(), ""));
        values.add(index.found().course());
      }
    }
    return Table.ofColumns("series", columns, values.toArray(double[][]::new));
  }

  /** Scaled by the parameter alone, since the column may pass through 0. */
  private static Chart overTime(
      Model model, Response response, double[] times, List<Index> ranked) {
    List<Layer> lines = new ArrayList<>();
    for (Index index : ranked.subList(0, Math.min(MOST_LINES, ranked.size()))) {
      double[] scaled =
          Arrays.stream(index.found().course()).map(slope -> slope * index.value() / 100).toArray();
      lines.add(new Layer.Line(index.name(), lines.size(), Layer.Stroke.SOLID, times, scaled));
    }
    return new Chart(
        "Effect of a 1% rise in each parameter",
        Axis.of("time", model.system().timeUnit()),
        Axis.of("change in " + response.column(), model.unit(response.column())),
        lines);
  }

  private static @Nullable Double cell(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
