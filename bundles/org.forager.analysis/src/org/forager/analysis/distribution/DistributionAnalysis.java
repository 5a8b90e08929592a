package org.forager.analysis.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.forager.analysis.display.Words;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.model.Run;
import org.forager.core.model.Spread;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;

/** How the patches of a resource are spread over densities, at equilibrium or along a run. */
public final class DistributionAnalysis implements Analysis {
  /** A smaller share of patches than this beyond the last class is numerical error. */
  private static final double WORTH_A_NOTE = 1e-9;

  private static final int CURVE_POINTS = 400;

  /** Shows the distribution at each time to a visitor, who must not keep it. */
  @FunctionalInterface
  private interface Source {
    void visit(ObjDoubleConsumer<Spread> visitor);
  }

  @Override
  public String description() {
    return "Shows the distribution of densities among the patches of a resource.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
            "resource",
            Option.Type.NAME,
            Option.Refers.COLUMN,
            "The resource in patches; the first unless given."),
        Option.of(
            "times",
            Option.Type.NUMBERS,
            "Times along a run from the starting values. Without them, the equilibrium."),
        Option.of("bins", Option.Type.INTEGER, "The number of classes of density.").orElse("40"),
        Option.of(
            "max",
            Option.Type.NUMBER,
            "The highest density shown; enough for nearly all patches unless given."));
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    String resource = resource(model, arguments);
    int bins = arguments.integer("bins", 1, 10_000);
    double[] times = Arrays.stream(arguments.numbers("times")).sorted().distinct().toArray();
    if (times.length > 0 && (times[0] < 0 || times.length > 100)) {
      throw ForagerException.usage("The option 'times' needs up to 100 times from 0 on.");
    }
    Result.Builder result = Result.builder();
    double[] means = new double[Math.max(1, times.length)];
    Source source =
        times.length == 0
            ? steady(model, resource, means, context, result)
            : along(model, resource, times, means, context, result);
    double[] top = {arguments.has("max") ? arguments.positive("max") : 0};
    if (top[0] == 0) {
      source.visit((spread, t) -> top[0] = Math.max(top[0], Histogram.range(spread)));
    }
    List<Histogram> histograms = new ArrayList<>();
    source.visit(
        (spread, t) ->
            histograms.add(Histogram.of(t, spread, top[0] > 0 ? top[0] : 1, bins, CURVE_POINTS)));
    if (histograms.isEmpty()) {
      return result.verdict("The run failed before the first of the times.").build();
    }
    Histogram last = histograms.getLast();
    double mean = means[histograms.size() - 1];
    String when =
        times.length == 0 ? "At equilibrium" : "At t = " + Numbers.rounded(last.time(), 6);
    result
        .verdict(when + " " + describe(resource, last, mean))
        .summary("mean", mean)
        .summary("median", last.median());
    result.table(table(model, resource, histograms, times.length > 0));
    charts(model, resource, histograms, result);
    double beyond = histograms.stream().mapToDouble(own -> own.above()[bins]).max().orElse(0);
    if (beyond > WORTH_A_NOTE) {
      result.note(
          "Up to "
              + Numbers.rounded(100 * beyond, 2)
              + "% of the patches lie above the last class.");
    }
    return result.build();
  }

  private static String describe(String resource, Histogram histogram, double mean) {
    if (histogram.low() == histogram.high()) {
      return "nearly every patch of "
          + resource
          + " has the density "
          + Numbers.rounded(histogram.median(), 4)
          + ".";
    }
    return "the patches of "
        + resource
        + " have a mean density of "
        + Numbers.rounded(mean, 4)
        + ", and 90% of them lie between "
        + Numbers.rounded(histogram.low(), 4)
        + " and "
        + Numbers.rounded(histogram.high(), 4)
        + ".";
  }

  private static String resource(Model model, Arguments arguments) {
    List<String> names =
        model.system().all(Declaration.Patches.class).stream().map(Declaration::name).toList();
    if (names.isEmpty()) {
      throw ForagerException.model(
          "no-patches",
          "This model has no resource in patches, so there is no distribution to show.",
          model.system().symbol().place());
    }
    String name = arguments.has("resource") ? arguments.text("resource") : names.getFirst();
    if (!names.contains(name)) {
      throw ForagerException.usage(
          "'" + name + "' is not a resource in patches. This model has " + Words.list(names) + ".");
    }
    return name;
  }

  private static Source steady(
      Model model, String resource, double[] means, Context context, Result.Builder result) {
    Settling settling = Settling.of(model, List.of());
    Settling.Point point =
        settling
            .solve(context)
            .orElseThrow(
                () ->
                    ForagerException.model(
                        "no-equilibrium",
                        "No equilibrium with a steady distribution of patches was found. Give 'times' to follow a run instead.",
                        model.system().symbol().place()));
    result.notes(settling.notes());
    if (!point.reached()) {
      result.note("A run from the starting values does not come to rest at this equilibrium.");
    }
    means[0] = point.value(resource);
    LongRun view = settling.view();
    return visitor ->
        visitor.accept(
            view.rates().spread(resource, view.time(), point.equilibrium().state()), Double.NaN);
  }

  private static Source along(
      Model model,
      String resource,
      double[] times,
      double[] means,
      Context context,
      Result.Builder result) {
    return visitor -> {
      Spread.Sink sink =
          new Spread.Sink() {
            private int row;

            @Override
            public void patches(double t, String name, Spread spread) {
              if (name.equals(resource)) {
                visitor.accept(spread, times[row]);
              }
            }

            @Override
            public void row(double t, double[] values) {
              means[row++] = values[0];
            }
          };
      Run.End end = model.simulate(context.applyTo(Run.at(times, List.of(resource))), sink);
      result.notes(end.notes()).failure(end.failure());
    };
  }

  private static Table table(
      Model model, String resource, List<Histogram> histograms, boolean timed) {
    String unit = model.unit(resource);
    List<Table.Column> columns =
        List.of(
            new Table.Column("t", model.system().timeUnit()),
            new Table.Column("from", unit),
            new Table.Column("to", unit),
            new Table.Column("share", ""),
            new Table.Column("above", ""));
    int first = timed ? 0 : 1;
    Table.Builder table = Table.builder("distribution", columns.subList(first, columns.size()));
    for (Histogram own : histograms) {
      for (int bin = 0; bin + 1 < own.edges().length; bin++) {
        table.add(
            List.of(
                    own.time(),
                    own.edges()[bin],
                    own.edges()[bin + 1],
                    own.share(bin),
                    own.above()[bin + 1])
                .subList(first, columns.size()));
      }
    }
    return table.build();
  }

  private static void charts(
      Model model, String resource, List<Histogram> histograms, Result.Builder result) {
    List<Layer> classes = new ArrayList<>();
    List<Layer> curves = new ArrayList<>();
    for (int i = 0; i < histograms.size(); i++) {
      Histogram own = histograms.get(i);
      String name = Double.isNaN(own.time()) ? "" : "t = " + Numbers.rounded(own.time(), 6);
      classes.add(histograms.size() == 1 ? own.bars(name, i) : own.outline(name, i));
      curves.add(new Layer.Line(name, i, Layer.Stroke.SOLID, own.curveDensities(), own.curve()));
    }
    double[] edges = histograms.getFirst().edges();
    Axis density =
        Axis.of("density of " + resource + " in a patch", model.unit(resource))
            .between(0, edges[edges.length - 1]);
    result.chart(
        new Chart(
            "Patches of " + resource + " by density",
            density,
            Axis.of("share of patches", "").between(0, Double.NaN),
            classes));
    result.chart(
        new Chart(
            "Patches of " + resource + " above each density",
            density,
            Axis.of("share of patches above", "").between(0, 1.02),
            curves));
  }
}
