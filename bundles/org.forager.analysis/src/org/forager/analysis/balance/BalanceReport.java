package org.forager.analysis.balance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.forager.analysis.budget.BudgetAnalysis;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Words;
import org.forager.analysis.geometry.Polyline;
import org.forager.analysis.roots.Stability;
import org.forager.core.Numbers;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** Gathers the curves and equilibria of one or more scenarios into a result. */
final class BalanceReport {
  private final Model model;
  private final Span span;
  private final boolean several;
  private final Table.Builder curves;
  private final Table.Builder equilibria;
  private final List<Layer> layers = new ArrayList<>();
  private final List<Layer.Line> productions = new ArrayList<>();
  private final Map<Stability, Polyline> marks = new EnumMap<>(Stability.class);
  private final List<String> sentences = new ArrayList<>();
  private int consumptions;

  BalanceReport(Model model, Span span, boolean along, boolean several) {
    this.model = model;
    this.span = span;
    this.several = several;
    String unit = BudgetAnalysis.rateUnit(model, span.name());
    Table.Column own = new Table.Column(span.name(), model.unit(span.name()));
    List<Table.Column> columns =
        new ArrayList<>(
            List.of(
                own, new Table.Column("production", unit), new Table.Column("consumption", unit)));
    if (along) {
      columns.add(new Table.Column("t", model.system().timeUnit()));
    }
    List<Table.Column> others =
        new ArrayList<>(
            List.of(
                own,
                new Table.Column("stable", ""),
                new Table.Column(
                    model.system().discrete() ? "multiplier" : "slope",
                    model.system().discrete() ? "" : Words.rateUnit(model)),
                new Table.Column("production", unit)));
    if (several) {
      columns.add(new Table.Column("scenario", ""));
      others.add(new Table.Column("scenario", ""));
    }
    this.curves = Table.builder("curves", columns);
    this.equilibria = Table.builder("equilibria", others);
  }

  /** Adds rows to the table of curves, from one array a column. */
  void rows(String scenario, double[]... columns) {
    for (int row = 0; row < columns[0].length; row++) {
      List<Object> cells = new ArrayList<>();
      for (double[] column : columns) {
        cells.add(column[row] + 0.0);
      }
      if (several) {
        cells.add(scenario);
      }
      curves.add(cells);
    }
  }

  /** Scenarios often share their production, which is then drawn once. */
  void production(String scenario, double[] at, double[] values) {
    if (productions.stream().noneMatch(old -> Arrays.equals(old.y(), values))) {
      productions.add(
          new Layer.Line(
              scenario,
              productions.size(),
              Layer.Stroke.values()[productions.size() % Layer.Stroke.values().length],
              at,
              values));
    }
  }

  void consumption(String scenario, double[] at, double[] values, boolean steps) {
    if (Arrays.stream(values).allMatch(value -> value == 0)) {
      return;
    }
    int own = new Colours(model).of(span.name());
    int colour = 1 + consumptions++;
    colour += own > 0 && colour >= own ? 1 : 0;
    layers.add(
        new Layer.Line(
            several ? "consumption, " + scenario : "consumption",
            colour,
            Layer.Stroke.SOLID,
            at,
            values));
    if (steps) {
      layers.add(new Layer.Points("", colour, Layer.Marker.DOT, at, values));
    }
  }

  /** The whole curve on which a run ends; those of other scenarios would only crowd it. */
  void finalConsumption(double[] at, double[] values) {
    if (consumptions == 1) {
      layers.add(
          new Layer.Line("final consumption", Palette.GREY, Layer.Stroke.DOTTED, at, values));
    }
  }

  /** Adds equilibria, and returns a clause about them. */
  String levels(String scenario, List<Balance.Level> levels) {
    List<String> told = new ArrayList<>();
    for (Balance.Level level : levels) {
      List<@Nullable Object> cells = new ArrayList<>();
      cells.add(level.at());
      cells.add(level.stability().cell());
      cells.add(level.slope() + (model.system().discrete() ? 1 : 0));
      cells.add(level.production());
      if (several) {
        cells.add(scenario);
      }
      equilibria.add(cells);
      marks
          .computeIfAbsent(level.stability(), key -> new Polyline())
          .add(level.at(), level.production());
      told.add(
          Numbers.rounded(level.at(), 7)
              + (level.stability() == Stability.UNKNOWN
                  ? ""
                  : " (" + word(level.stability()) + ")"));
    }
    return told.isEmpty()
        ? "production and consumption are nowhere equal in this range"
        : "production equals consumption at " + span.name() + " = " + Words.list(told);
  }

  void tell(String scenario, String finding) {
    sentences.add(
        (several
                ? "In " + scenario + ", " + finding
                : finding.substring(0, 1).toUpperCase(Locale.ROOT) + finding.substring(1))
            + ".");
  }

  /** Where nothing is consumed, scenarios are told apart as in simulate. */
  private Layer drawn(Layer.Line production) {
    boolean alone = productions.size() == 1;
    return new Layer.Line(
        alone ? "production" : (consumptions == 0 ? "" : "production, ") + production.name(),
        consumptions == 0 && productions.size() > 3
            ? production.colour()
            : new Colours(model).of(span.name()),
        production.stroke(),
        production.x(),
        production.y());
  }

  Result.Builder result() {
    layers.addAll(0, productions.stream().map(this::drawn).toList());
    marks.forEach(
        (stability, points) ->
            points.draw(
                layers,
                word(stability),
                Palette.INK,
                stability == Stability.STABLE
                    ? Layer.Marker.FILLED
                    : stability == Stability.UNSTABLE ? Layer.Marker.OPEN : Layer.Marker.DIAMOND));
    return Result.builder()
        .verdict(String.join(" ", sentences))
        .table(curves.build())
        .table(equilibria.build())
        .chart(
            new Chart(
                (consumptions == 0 ? "Production of " : "Production and consumption of ")
                    + span.name(),
                Axis.of(span.name(), model.unit(span.name())).between(span.low(), span.high()),
                Axis.of(
                    model.system().discrete() ? "amount in a step" : "rate",
                    BudgetAnalysis.rateUnit(model, span.name())),
                layers));
  }

  private static String word(Stability stability) {
    return stability == Stability.UNKNOWN
        ? "equilibrium"
        : stability.name().toLowerCase(Locale.ROOT);
  }
}
