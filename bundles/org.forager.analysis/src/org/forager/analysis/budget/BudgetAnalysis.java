package org.forager.analysis.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.ShownColumns;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** What each process adds to and removes from a variable over time. */
public final class BudgetAnalysis implements Analysis {
  /** An unexplained change above this share of the turnover is more than the solver's error. */
  private static final double WORTH_A_NOTE = 1e-3;

  @Override
  public String description() {
    return "Shows what each process adds to and removes from a variable over time.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
            "show",
            Option.Type.NAME,
            Option.Refers.COLUMN,
            "The resource, level, consumer, stage or state; by default the first. A name with indices means their sum, or along an axis their mean."),
        Option.of("until", Option.Type.NUMBER, "The end of the run.").orElse("100"),
        Option.of("points", Option.Type.INTEGER, "How many rows.").orElse("501"),
        Analyses.SEED);
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    if (model.system().discrete()
        && Chance.sources(model.system()).stream()
            .anyMatch(RandomSource.WhiteNoise.class::isInstance)) {
      // There the noise multiplies the other processes, so it has no share of its own.
      return Analyses.runAtMean(this, model, arguments, context);
    }
    String asked = arguments.text("show");
    boolean indexed =
        model.system().find(asked).filter(own -> !own.symbol().indices().isEmpty()).isPresent();
    String name = indexed ? asked : ShownColumns.column(model, asked);
    Ledger ledger =
        Ledger.of(
            model,
            name,
            ShownColumns.until(model, arguments),
            arguments.integer("points", 2, 1_000_001),
            context);
    if (ledger.times().length == 0) {
      ledger.end().orThrow();
    }
    int last = ledger.times().length - 1;
    String unit = model.unit(name);
    List<Ledger.Entry> entries =
        Stream.concat(ledger.processes().stream(), ledger.events().stream()).toList();
    Table.Builder totals =
        Table.builder(
            "totals", List.of(new Table.Column("process", ""), new Table.Column("total", unit)));
    entries.forEach(entry -> totals.row(entry.label(), entry.total()[last]));
    double change = ledger.values()[last] - ledger.values()[0];
    double unexplained =
        change
            - entries.stream().mapToDouble(entry -> entry.total()[last] - entry.total()[0]).sum();
    double turnover = entries.stream().mapToDouble(entry -> Math.abs(entry.total()[last])).sum();
    Result.Builder result = Result.builder().notes(ledger.notes());
    if (Math.abs(unexplained) > WORTH_A_NOTE * (turnover + Math.abs(ledger.values()[0]))) {
      result.note(
          "A change of "
              + Numbers.rounded(unexplained, 4)
              + " is due to no process. That happens when a resource is fast,"
              + " when the size of its noise depends on it,"
              + " when what a level holds changes, or when one event overrides another.");
    }
    Map<String, Integer> colours = colours(model, name, entries);
    return result
        .verdict(verdict(name, ledger, entries))
        .summary("change", change)
        .summary("unexplained", unexplained)
        .summary("solver", ledger.end().solver())
        .table(rates(model, name, ledger))
        .table(totals.build())
        .chart(stacked(model, name, ledger, colours))
        .chart(running(model, name, ledger, entries, colours))
        .failure(ledger.end().failure())
        .build();
  }

  /** The unit of a column's rate of change, or of its change per step. */
  public static String rateUnit(Model model, String name) {
    String unit = model.unit(name);
    String time = model.system().timeUnit();
    if (time.isEmpty() || unit.isEmpty()) {
      return unit.isEmpty() || unit.equals("1")
          ? ""
          : unit + (model.system().discrete() ? " per step" : " per unit time");
    }
    return unit + "/" + time;
  }

  private static String verdict(String name, Ledger ledger, List<Ledger.Entry> entries) {
    int last = ledger.times().length - 1;
    StringBuilder text =
        new StringBuilder(
            "By t = "
                + Numbers.rounded(ledger.times()[last], 6)
                + ", "
                + name
                + " goes from "
                + Numbers.rounded(ledger.values()[0], 4)
                + " to "
                + Numbers.rounded(ledger.values()[last], 4)
                + ".");
    for (int sign : new int[] {1, -1}) {
      entries.stream()
          .filter(entry -> sign * entry.total()[last] > 0)
          .max(Comparator.comparingDouble(entry -> sign * entry.total()[last]))
          .ifPresent(
              entry ->
                  text.append(
                      " The largest "
                          + (sign > 0 ? "gain" : "loss")
                          + " is '"
                          + entry.label()
                          + "', "
                          + Numbers.rounded(sign * entry.total()[last], 4)
                          + " in all."));
    }
    return text.toString();
  }

  private static Table rates(Model model, String name, Ledger ledger) {
    List<Table.Column> columns = new ArrayList<>();
    List<double[]> values = new ArrayList<>(List.of(ledger.times(), ledger.values()));
    columns.add(new Table.Column("t", model.system().timeUnit()));
    columns.add(new Table.Column(name, model.unit(name)));
    for (Ledger.Entry entry : ledger.processes()) {
      // A variable may itself be called "growth" or "loss".
      columns.add(
          new Table.Column(
              entry.label() + (entry.label().equals(name) ? " rate" : ""), rateUnit(model, name)));
      values.add(entry.rate());
    }
    columns.add(new Table.Column(name.equals("net") ? "net rate" : "net", rateUnit(model, name)));
    values.add(ledger.sum(entry -> true));
    return Table.ofColumns("budget", columns, values.toArray(double[][]::new));
  }

  /**
   * Feeding takes its consumer's colour, the first other process the variable's, and the rest spare
   * ones.
   */
  private static Map<String, Integer> colours(
      Model model, String name, List<Ledger.Entry> entries) {
    Map<String, Integer> palette = Palette.of(model);
    Map<String, Integer> colours = new HashMap<>();
    entries.stream()
        .filter(entry -> palette.containsKey(entry.consumer()))
        .forEach(entry -> colours.put(entry.label(), palette.get(entry.consumer())));
    // Pale bands of orange and sky blue look like those of the first two consumers, so they come
    // last.
    Iterator<Integer> spare =
        IntStream.concat(
                IntStream.of(palette.getOrDefault(name, 0), 6, 7, 3, 8, 0, 4, 5),
                IntStream.iterate(9, c -> c + 1))
            .filter(colour -> !colours.containsValue(colour))
            .iterator();
    for (Ledger.Entry entry : entries) {
      if (!colours.containsKey(entry.label())) {
        colours.put(entry.label(), spare.next());
      }
    }
    return colours;
  }

  /** Gains are piled up from 0 and losses down from it; a process may be either by turns. */
  private static Chart stacked(
      Model model, String name, Ledger ledger, Map<String, Integer> colours) {
    List<Layer> layers = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      double[] edge = new double[ledger.times().length];
      for (Ledger.Entry entry : ledger.processes()) {
        double[] inner = edge.clone();
        Arrays.setAll(edge, i -> inner[i] + sign * Math.max(0, sign * entry.rate()[i]));
        if (!Arrays.equals(inner, edge)) {
          double[] outer = edge.clone();
          layers.add(
              new Layer.Band(
                  entry.label(),
                  colours.getOrDefault(entry.label(), 0),
                  ledger.times(),
                  sign > 0 ? inner : outer,
                  sign > 0 ? outer : inner));
        }
      }
    }
    layers.add(
        new Layer.Line(
            "net change",
            Palette.INK,
            Layer.Stroke.SOLID,
            ledger.times(),
            ledger.sum(entry -> true)));
    return new Chart(
        "Budget of " + name,
        Axis.of("time", model.system().timeUnit()),
        Axis.of("gains and losses of " + name, rateUnit(model, name)),
        layers);
  }

  private static Chart running(
      Model model,
      String name,
      Ledger ledger,
      List<Ledger.Entry> entries,
      Map<String, Integer> colours) {
    List<Layer> layers = new ArrayList<>();
    for (Ledger.Entry entry : entries) {
      layers.add(
          new Layer.Line(
              entry.label(),
              colours.getOrDefault(entry.label(), 0),
              Layer.Stroke.SOLID,
              ledger.times(),
              entry.total()));
    }
    double[] change =
        Arrays.stream(ledger.values()).map(value -> value - ledger.values()[0]).toArray();
    layers.add(
        new Layer.Line("net change", Palette.INK, Layer.Stroke.DASHED, ledger.times(), change));
    return new Chart(
        "Running totals for " + name,
        Axis.of("time", model.system().timeUnit()),
        Axis.of("added to " + name + " since the start", model.unit(name)),
        layers);
  }
}
