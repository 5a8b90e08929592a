package org.forager.analysis.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Stability;
import org.forager.analysis.simulate.Panels;
import org.forager.analysis.verdicts.Population;
import org.forager.core.analysis.Analysis;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.model.Eigenvalue;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** Every feasible equilibrium that a systematic search finds, with its stability. */
public final class EquilibriaAnalysis implements Analysis {
  /** Values that span more than this factor get a log axis. */
  private static final int LOG_RANGE = 50;

  /** More variables than this would crowd the legend. */
  private static final int MOST_NAMED = 12;

  private static final int MOST_DRAWN = 16;

  @Override
  public String description() {
    return "Finds the equilibria, with and without each species, and their stability.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
                "at", Option.Type.NUMBER, "The time at which rates that depend on time are frozen.")
            .orElse("0"));
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    Accumulators tallies = Accumulators.setAside(given, List.of());
    Model model = tallies.model();
    LongRun view = LongRun.of(model, arguments.number("at"));
    Equilibria.Found found = Equilibria.all(view, context);
    List<Equilibrium> equilibria = found.equilibria();
    String unit = view.discrete() ? "" : Words.rateUnit(model);
    Table.Builder eigenvalues =
        Table.builder(
            "eigenvalues",
            List.of(
                new Table.Column("equilibrium", ""),
                new Table.Column("real", unit),
                new Table.Column("imaginary", unit)));
    for (int k = 0; k < equilibria.size(); k++) {
      for (Eigenvalue value : equilibria.get(k).eigenvalues()) {
        eigenvalues.row(k + 1, value.real(), value.imaginary());
      }
    }
    Result.Builder result =
        Result.builder()
            .verdict(verdict(view, equilibria))
            .summary("equilibria", equilibria.size())
            .summary("stable", with(equilibria, Stability.STABLE).size())
            .table(Equilibria.table("equilibria", view, equilibria))
            .table(eigenvalues.build())
            .notes(tallies.notes())
            .notes(view.notes())
            .notes(found.notes())
            .notes(outOfReach(view, equilibria));
    if (!equilibria.isEmpty()) {
      List<Integer> drawn =
          IntStream.range(0, equilibria.size())
              .boxed()
              .sorted(Comparator.comparing(k -> equilibria.get(k).stability()))
              .limit(MOST_DRAWN)
              .sorted()
              .toList();
      result
          .chart(densities(view, equilibria, drawn))
          .chart(spectra(view, equilibria, drawn, unit));
    }
    return new Assumptions(view).stated(result.build());
  }

  private static List<String> outOfReach(LongRun view, List<Equilibrium> equilibria) {
    Rates rates = view.rates();
    List<String> rows =
        IntStream.range(0, equilibria.size())
            .filter(k -> equilibria.get(k).stability() == Stability.STABLE)
            .filter(k -> SignBarriers.outOfReach(view, rates, equilibria.get(k).state()))
            .mapToObj(k -> String.valueOf(k + 1))
            .toList();
    return rows.isEmpty()
        ? List.of()
        : List.of(
            "Only a start below 0 leads to the negative states in "
                + (rows.size() == 1 ? "row " : "rows ")
                + Words.list(rows)
                + ".");
  }

  private static List<Equilibrium> with(List<Equilibrium> equilibria, Stability stability) {
    return equilibria.stream().filter(e -> e.stability() == stability).toList();
  }

  private static String verdict(LongRun view, List<Equilibrium> equilibria) {
    if (equilibria.isEmpty()) {
      return "No equilibrium was found.";
    }
    List<Equilibrium> stable = with(equilibria, Stability.STABLE);
    int neutral = with(equilibria, Stability.NEUTRAL).size();
    String text = "Found " + Words.count(equilibria.size(), "equilibrium", "equilibria") + ". ";
    if (stable.isEmpty() && !with(equilibria, Stability.UNKNOWN).isEmpty()) {
      text +=
          "None is known to be stable; the stability of "
              + with(equilibria, Stability.UNKNOWN).size()
              + " could not be told.";
    } else if (stable.isEmpty()) {
      text += equilibria.size() == 1 ? "It is not stable." : "None is stable.";
    } else if (stable.size() == 1) {
      text +=
          (equilibria.size() == 1 ? "It" : "One")
              + " is stable"
              + company(view, stable.getFirst())
              + ".";
    } else {
      text += stable.size() + " are stable, so the starting values decide which is reached.";
    }
    if (neutral > 0) {
      text +=
          " "
              + Words.count(neutral, "is", "are")
              + " neutral: the eigenvalues do not say whether disturbances grow or fade.";
    }
    return text;
  }

  private static String company(LongRun view, Equilibrium equilibrium) {
    Population[] consumers =
        view.populations().blocks().stream()
            .map(PopulationBlock::population)
            .toArray(Population[]::new);
    List<String> present =
        Arrays.stream(consumers)
            .filter(
                each ->
                    each.coordinates().stream()
                        .anyMatch(i -> view.isConsumer(i) && equilibrium.state()[i] > 0))
            .map(Population::label)
            .toList();
    if (consumers.length == 0) {
      return "";
    }
    if (present.size() > 8) {
      return ", with " + present.size() + " of the " + consumers.length + " consumers";
    }
    return present.isEmpty()
        ? ", without consumers"
        : ", with "
            + Words.the(present)
            + (present.size() == 1 && consumers.length > 1 ? " alone" : "");
  }

  /** A column of points for each equilibrium, filled where it is stable. */
  private static Chart densities(LongRun view, List<Equilibrium> equilibria, List<Integer> drawn) {
    Model model = view.model();
    Rates rates = view.rates();
    Colours colours = new Colours(model);
    List<String> names =
        model.columns().stream().filter(name -> Panels.isMain(model, name)).toList();
    double[][] values = new double[names.size()][drawn.size()];
    for (int k = 0; k < drawn.size(); k++) {
      for (int n = 0; n < names.size(); n++) {
        values[n][k] = rates.value(names.get(n), view.time(), equilibria.get(drawn.get(k)).state());
      }
    }
    DoubleSummaryStatistics range =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(v -> v != 0)
            .summaryStatistics();
    boolean log = range.getMin() > 0 && range.getMax() > LOG_RANGE * range.getMin();
    List<Layer> layers = new ArrayList<>();
    for (int n = 0; n < names.size(); n++) {
      String name = names.get(n);
      String unit = model.unit(name);
      String entry = names.size() > MOST_NAMED ? "" : Axis.of(name, unit).title();
      double shift = 0.5 * ((n + 0.5) / names.size() - 0.5);
      double[] own = values[n];
      for (boolean stable : new boolean[] {true, false}) {
        int[] at =
            IntStream.range(0, drawn.size())
                .filter(
                    k -> (equilibria.get(drawn.get(k)).stability() == Stability.STABLE) == stable)
                .filter(k -> !log || own[k] > 0)
                .toArray();
        layers.add(
            new Layer.Points(
                stable ? entry : "",
                colours.of(name),
                stable ? Layer.Marker.FILLED : Layer.Marker.OPEN,
                Arrays.stream(at).mapToDouble(k -> k + shift).toArray(),
                Arrays.stream(at).mapToDouble(k -> own[k]).toArray()));
      }
    }
    return new Chart(
        "Equilibria (filled: stable)",
        Axis.of("equilibrium", "")
            .labelled(drawn.stream().map(k -> Integer.toString(k + 1)).toList()),
        Axis.of(log ? "value, where not 0" : "value", "").logarithmic(log),
        layers);
  }

  private static Chart spectra(
      LongRun view, List<Equilibrium> equilibria, List<Integer> drawn, String unit) {
    List<Layer> layers = new ArrayList<>();
    double reach = 0;
    for (int k : drawn) {
      Equilibrium equilibrium = equilibria.get(k);
      double[] imaginary =
          equilibrium.eigenvalues().stream().mapToDouble(Eigenvalue::imaginary).toArray();
      reach = Math.max(reach, Arrays.stream(imaginary).max().orElse(0));
      layers.add(
          new Layer.Points(
              "equilibrium " + (k + 1),
              layers.size(),
              equilibrium.stability() == Stability.STABLE ? Layer.Marker.FILLED : Layer.Marker.OPEN,
              equilibrium.eigenvalues().stream().mapToDouble(Eigenvalue::real).toArray(),
              imaginary));
    }
    double[] x = {0, 0};
    double[] y = reach > 0 ? new double[] {-1.2 * reach, 1.2 * reach} : new double[] {-1, 1};
    if (view.discrete()) {
      x = IntStream.rangeClosed(0, 120).mapToDouble(k -> Math.cos(k * Math.PI / 60)).toArray();
      y = IntStream.rangeClosed(0, 120).mapToDouble(k -> Math.sin(k * Math.PI / 60)).toArray();
    }
    layers.addFirst(new Layer.Line("edge of stability", Palette.GREY, Layer.Stroke.DASHED, x, y));
    return new Chart(
        view.discrete() ? "Multipliers" : "Eigenvalues",
        Axis.of("real part", unit),
        Axis.of("imaginary part", unit),
        layers);
  }
}
