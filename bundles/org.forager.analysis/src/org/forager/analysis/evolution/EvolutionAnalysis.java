package org.forager.analysis.evolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.invasion.TimeOptions;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;

/** Adaptive dynamics of one trait of one consumer (Geritz, Kisdi, Meszéna and Metz 1998). */
public final class EvolutionAnalysis implements Analysis {
  @Override
  public String description() {
    return "Finds which mutants of a consumer can invade, and where evolution of a trait leads.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
            "consumer",
            Option.Type.NAME,
            Option.Refers.CONSUMER,
            "The consumer that evolves; needed if there are several."),
        Option.of(
                "x",
                Option.Type.SPAN,
                Option.Refers.SETTABLE,
                "The trait, a parameter, and its range. Parameters that are formulas of it follow.")
            .mandatory(),
        Option.of("points", Option.Type.INTEGER, "The residents and mutants tried, ends included.")
            .orElse("75"),
        TimeOptions.period(),
        TimeOptions.at(),
        Analyses.SEED);
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    if (TimeOptions.stopsChance(given, arguments)) {
      return Analyses.runAtMean(this, given, arguments, context);
    }
    Accumulators tallies = Accumulators.setAside(given, List.of());
    Model model = tallies.model();
    Span span = arguments.span("x");
    LongRun.requireAxis(model, span.name());
    LongRun view = TimeOptions.view(model, arguments);
    LongRun inside =
        view.with(span.name(), span.low() + LongRun.UNREMARKABLE * (span.high() - span.low()));
    PopulationBlock block = population(inside, arguments);
    String consumer = block.population().label();
    double[] traits = Contours.grid(span, arguments.integer("points", 3, 1001));
    int n = traits.length;
    Fitness fitness = new Fitness(view, inside, block, span.name(), context);
    Selection selection = new Selection(fitness, traits);
    List<Fitness.Among> columns =
        Progress.share(context, 0, 9, 10)
            .map(
                n,
                i ->
                    fitness
                        .among(
                            traits[i],
                            DoubleStream.concat(
                                    Arrays.stream(selection.stencil(traits[i])),
                                    Arrays.stream(traits))
                                .toArray(),
                            RunSettings.QUICK)
                        .withoutDrift());
    double[] gradients =
        IntStream.range(0, n)
            .mapToDouble(i -> selection.gradient(traits[i], columns.get(i)))
            .toArray();
    List<Selection.Strategy> strategies =
        selection.strategies(gradients, Progress.share(context, 9, 1, 10));
    String unit = model.unit(span.name());
    Table.Builder grid =
        Table.builder(
            "grid",
            List.of(
                new Table.Column("resident", unit),
                new Table.Column("mutant", unit),
                new Table.Column("rate", Words.rateUnit(model))));
    double[][] rates = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] own = columns.get(i).rates();
      for (int j = 0; j < n; j++) {
        double rate = own.length == 0 ? Double.NaN : i == j ? 0 : own[own.length - n + j];
        rates[i][j] =
            columns.get(i).atRest() && Math.abs(rate) <= columns.get(i).noise() ? 0 : rate;
        grid.row(traits[i], traits[j], Double.isNaN(rate) ? null : rate);
      }
    }
    InvasibilityCharts charts = new InvasibilityCharts(model, consumer, span, traits, strategies);
    Result.Builder result =
        Result.builder()
            .verdict(
                (verdict(consumer, span, strategies, gradients) + " " + fitness.warning()).strip())
            .summary("strategies", strategies.size())
            .table(table(span, unit, strategies))
            .table(grid.build())
            .table(
                Table.ofColumns(
                    "gradient",
                    List.of(new Table.Column(span.name(), unit), new Table.Column("gradient", "")),
                    new double[][] {traits, gradients}))
            .chart(charts.pairwise(rates, gradients))
            .chart(charts.mutual(rates))
            .chart(charts.gradient(gradients))
            .notes(tallies.notes())
            .notes(TimeOptions.notes(inside));
    note(result, span, traits, gradients, columns);
    if (!fitness.warning().isEmpty()) {
      result.note(fitness.warning());
    }
    if (inside.populations().blocks().size() > 1) {
      result.note(
          "The resident community is the one that the starting values lead to; other consumers that start at 0 are absent.");
    }
    return new Assumptions(view).stated(result.build());
  }

  private static void note(
      Result.Builder result,
      Span span,
      double[] traits,
      double[] gradients,
      List<Fitness.Among> columns) {
    int n = traits.length;
    for (int i = 0; i < n; i++) {
      int next = i + (int) Math.signum(gradients[i]);
      if (next >= 0
          && next < n
          && columns.get(next).known()
          && Double.isNaN(gradients[next])
          && Double.isFinite(gradients[i])) {
        result.note(
            "Selection pushes "
                + span.name()
                + " from "
                + Numbers.rounded(traits[i], 4)
                + " towards "
                + Numbers.rounded(traits[next], 4)
                + ", where the residents die out from the starting values: evolution may end in extinction.");
      }
    }
    long unknown = columns.stream().filter(column -> !column.known()).count();
    if (unknown > 0) {
      result.note(
          "At "
              + Words.count(unknown, "value", "values")
              + " of the trait the residents did not settle, so no rate is given.");
    }
    if (columns.stream().anyMatch(column -> !column.atRest())) {
      result.note("Where the residents fluctuate, a mutant's rate is its average over a run.");
    }
  }

  private static PopulationBlock population(LongRun view, Arguments arguments) {
    List<PopulationBlock> blocks = view.populations().blocks();
    List<String> labels = blocks.stream().map(block -> block.population().label()).toList();
    if (!arguments.has("consumer")) {
      if (blocks.size() > 1) {
        throw ForagerException.usage(
            "The option 'consumer' is needed: which of " + Words.list(labels) + " evolves?");
      }
      return blocks.getFirst();
    }
    String name = arguments.text("consumer");
    List<PopulationBlock> named =
        blocks.stream()
            .filter(
                block ->
                    block.population().label().equals(name)
                        || block.population().name().equals(name)
                        || block.population().coordinates().stream()
                            .map(view::name)
                            .anyMatch(
                                part -> part.equals(name) || Rewriting.family(part).equals(name)))
            .toList();
    if (named.size() == 1) {
      return named.getFirst();
    }
    if (view.model().system().find(Rewriting.family(name)).orElse(null)
            instanceof Declaration.Consumer consumer
        && consumer.fixed()) {
      throw ForagerException.model(
          "cannot-evolve",
          "'" + name + "' is fixed, so it has no births or deaths for selection to act on.",
          consumer.symbol().place());
    }
    throw ForagerException.usage(
        "There is no consumer '"
            + name
            + "'"
            + (named.isEmpty() ? "." : " that is one population.")
            + Spelling.hint(name, labels));
  }

  static String type(Selection.Strategy strategy) {
    Boolean uninvadable = strategy.uninvadable();
    if (!strategy.convergent()) {
      return Boolean.TRUE.equals(uninvadable) ? "garden of Eden" : "repellor";
    }
    return uninvadable == null ? "convergent" : uninvadable ? "stable strategy" : "branching point";
  }

  private static Table table(Span span, String unit, List<Selection.Strategy> strategies) {
    List<Table.Column> columns = new ArrayList<>(List.of(new Table.Column(span.name(), unit)));
    columns.addAll(Table.Column.named("convergent", "uninvadable", "unbeatable", "type"));
    Table.Builder table = Table.builder("strategies", columns);
    strategies.forEach(
        s -> table.row(s.trait(), s.convergent(), s.uninvadable(), s.unbeatable(), type(s)));
    return table.build();
  }

  private static String verdict(
      String consumer, Span span, List<Selection.Strategy> strategies, double[] gradients) {
    double[] known = Arrays.stream(gradients).filter(Double::isFinite).toArray();
    if (known.length == 0) {
      return Words.opening(Words.the(consumer))
          + " was not found to persist at any value of "
          + span.name()
          + " in this range.";
    }
    if (strategies.isEmpty()) {
      boolean up = Arrays.stream(known).anyMatch(gradient -> gradient > 0);
      boolean down = Arrays.stream(known).anyMatch(gradient -> gradient < 0);
      return "No singular strategy was found in this range"
          + (up && down
              ? "; selection changes direction only where the residents' fate changes abruptly."
              : up || down
                  ? ": selection favours ever " + (up ? "higher " : "lower ") + span.name() + "."
                  : ": the trait is neutral, as far as can be told.");
    }
    return strategies.stream()
        .limit(5)
        .map(strategy -> sentence(span, strategy))
        .collect(Collectors.joining(" "));
  }

  private static String sentence(Span span, Selection.Strategy strategy) {
    String place =
        span.name()
            + " = "
            + Numbers.rounded(strategy.trait(), 4)
            + (strategy.error() > 0 ? " ± " + Numbers.rounded(strategy.error(), 2) : "");
    Boolean uninvadable = strategy.uninvadable();
    if (!strategy.convergent()) {
      return "Evolution leads away from " + place + ".";
    }
    String ending;
    if (uninvadable == null) {
      ending = "; whether nearby mutants can invade there is too close to call.";
    } else if (!uninvadable) {
      ending =
          ", where nearby mutants can invade: the population can branch into types that coexist.";
    } else {
      ending =
          strategy.unbeatable()
              ? ", which no mutant can invade: one type wins."
              : ", which no nearby mutant can invade, though a very different one can.";
    }
    return "Evolution leads to " + place + ending;
  }
}
