package org.forager.analysis.balance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.forager.analysis.budget.Ledger;
import org.forager.analysis.display.ShownColumns;
import org.forager.analysis.display.Words;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.phase.PhasePlane;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Result;
import org.forager.core.system.Declaration;
import org.jspecify.annotations.Nullable;

/** A resource's production and consumption against its own density. */
public final class BalanceAnalysis implements Analysis {
  /** A run lies on the curve of production if they agree to this share. */
  private static final double SAME_CURVE = 1e-9;

  @Override
  public String description() {
    return "Draws a resource's production and consumption against its density; they are equal at its equilibria.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
                "x",
                Option.Type.SPAN,
                Option.Refers.COLUMN,
                "The resource and its range, such as kelp=0..250.")
            .mandatory(),
        Option.of(
            "at", Option.Type.NUMBER, "The time at which consumption is taken; 0 unless given."),
        Option.of(
            "along", Option.Type.FLAG, "Follows a run, in which consumption changes with time."),
        Option.of("until", Option.Type.NUMBER, "The end of the run that 'along' follows.")
            .orElse("100"),
        Option.of(
            "scenarios", Option.Type.NAMES, Option.Refers.SCENARIO, "Scenarios to draw together."),
        Option.of("points", Option.Type.INTEGER, "How many points a curve has.").orElse("501"));
  }

  @Override
  public Result run(Model model, Arguments arguments, Context context) {
    Span span = arguments.span("x");
    String name = ShownColumns.column(model, span.name());
    boolean along = arguments.flag("along");
    if (along && arguments.has("at")) {
      throw ForagerException.usage("Give either 'at', for one time, or 'along', for a run.");
    }
    Model prepared = Balance.prepared(model, name).orElse(null);
    if (prepared == null && !along) {
      throw ForagerException.model(
          "no-balance-curve",
          "The production and consumption of '"
              + name
              + "' depend on how it is spread over patches or levels, not on one density."
              + " The option 'along' shows them along a run.",
          model
              .system()
              .find(name)
              .map(Declaration::symbol)
              .orElse(model.system().symbol())
              .place());
    }
    int points = arguments.integer("points", 2, 1_000_001);
    double[] grid = Contours.grid(span, points);
    List<String> scenarios = arguments.names("scenarios");
    BalanceReport sheet = new BalanceReport(model, span, along, !scenarios.isEmpty());
    List<String> notes = new ArrayList<>();
    Message failure = null;
    for (String scenario : scenarios.isEmpty() ? List.of("") : scenarios) {
      UnaryOperator<Model> chosen = m -> scenario.isEmpty() ? m : m.withScenario(scenario);
      Model curves = prepared == null ? null : chosen.apply(prepared);
      if (along) {
        Ledger ledger =
            Ledger.of(
                chosen.apply(model), name, ShownColumns.until(model, arguments), points, context);
        failure = failure == null ? ledger.end().failure() : failure;
        followRun(sheet, scenario, ledger, model.system().discrete());
        notes.addAll(ledger.notes());
        finish(
            sheet,
            scenario,
            ledger,
            curves == null ? null : atEnd(curves, model, name, ledger),
            span,
            grid,
            context,
            notes);
      } else if (curves != null) {
        Balance balance =
            new Balance(
                curves, name, arguments.has("at") ? arguments.number("at") : 0, curves.start());
        double[] production = Arrays.stream(grid).map(balance::production).toArray();
        double[] consumption = Arrays.stream(grid).map(balance::consumption).toArray();
        sheet.rows(scenario, grid, production, consumption);
        sheet.production(scenario, grid, production);
        sheet.consumption(scenario, grid, consumption, false);
        sheet.tell(scenario, sheet.levels(scenario, balance.levels(span, context)));
        notes.addAll(new Assumptions(balance.view()).timeNotes());
        noteThresholds(balance, name, scenario, notes);
        noteHeld(balance, "their starting values", notes);
      }
    }
    return sheet.result().notes(notes).failure(failure).build();
  }

  private static void followRun(
      BalanceReport sheet, String scenario, Ledger ledger, boolean discrete) {
    double[] consumption =
        Arrays.stream(ledger.sum(Ledger.Entry::consumes)).map(rate -> 0 - rate).toArray();
    sheet.rows(
        scenario,
        ledger.values(),
        ledger.sum(entry -> !entry.consumes()),
        consumption,
        ledger.times());
    sheet.consumption(scenario, ledger.values(), consumption, discrete);
  }

  /** The balance as things stand when a run ends; null if it failed. */
  private static @Nullable Balance atEnd(Model curves, Model run, String name, Ledger ledger) {
    if (ledger.end().failure() != null) {
      return null;
    }
    double[] rest = curves.start().clone();
    Arrays.setAll(
        rest, i -> ledger.last().getOrDefault(curves.coordinates().get(i).name(), rest[i]));
    Model ended = curves;
    for (Map.Entry<String, Double> value : ledger.last().entrySet()) {
      ended =
          PhasePlane.coordinate(run, value.getKey()) < 0
              ? ended.with(value.getKey(), value.getValue())
              : ended;
    }
    return new Balance(ended, name, ledger.end().time(), rest);
  }

  private static void finish(
      BalanceReport sheet,
      String scenario,
      Ledger ledger,
      @Nullable Balance balance,
      Span span,
      double[] grid,
      Context context,
      List<String> notes) {
    double[] met = ledger.sum(entry -> !entry.consumes());
    boolean onCurve =
        balance != null
            && IntStream.range(0, met.length)
                .allMatch(
                    k ->
                        Math.abs(balance.production(ledger.values()[k]) - met[k])
                            <= SAME_CURVE * Math.abs(met[k]));
    if (balance != null && onCurve) {
      sheet.production(scenario, grid, Arrays.stream(grid).map(balance::production).toArray());
    } else {
      sheet.production(scenario, ledger.values(), met);
    }
    if (balance != null) {
      sheet.finalConsumption(grid, Arrays.stream(grid).map(balance::consumption).toArray());
      sheet.levels(scenario, balance.levels(span, context));
      notes.add(
          "The equilibria are those under the conditions at the end of the run, t = "
              + Numbers.exact(ledger.end().time())
              + ".");
      noteThresholds(balance, span.name(), scenario, notes);
      noteHeld(balance, "their final values", notes);
    }
    if (met.length > 0) {
      sheet.tell(
          scenario,
          "the run ends at "
              + span.name()
              + " = "
              + Numbers.rounded(ledger.values()[met.length - 1], 6));
    }
  }

  private static void noteThresholds(
      Balance balance, String name, String scenario, List<String> notes) {
    for (double at : balance.thresholds()) {
      notes.add(
          (scenario.isEmpty() ? "At " : "In " + scenario + ", at ")
              + name
              + " = "
              + Numbers.rounded(at, 7)
              + " a net gain jumps to a net loss. "
              + name
              + " comes to rest there too, although the curves do not meet.");
    }
  }

  private static void noteHeld(Balance balance, String where, List<String> notes) {
    if (!balance.held().isEmpty()) {
      notes.add(
          "Held at "
              + where
              + ": "
              + Words.list(balance.held())
              + ". The equilibria and their stability are those of this one variable.");
    }
  }
}
