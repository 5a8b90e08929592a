package org.forager.analysis.lyapunov;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Polyline;
import org.forager.analysis.invasion.TimeOptions;
import org.forager.analysis.longrun.Accumulators;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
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

/** Whether nearby runs part, as in chaos, and how fast. */
public final class LyapunovAnalysis implements Analysis {
  /** Along a parameter the chart shows this many exponents; lower ones would flatten the rest. */
  private static final int MOST_DRAWN = 2;

  private static final int MOST_TOLD = 5;

  @Override
  public String description() {
    return "Measures how fast nearby runs part or meet, and so whether the model is chaotic.";
  }

  @Override
  public List<Option> options() {
    return List.of(
        Option.of(
            "x",
            Option.Type.SPAN,
            Option.Refers.SETTABLE,
            "A parameter and its range, along which to follow the exponents."),
        Option.of("points", Option.Type.INTEGER, "The values of that parameter, ends included.")
            .orElse("41"),
        TimeOptions.period(),
        TimeOptions.at());
  }

  @Override
  public Result run(Model given, Arguments arguments, Context context) {
    Accumulators tallies = Accumulators.setAside(given, List.of());
    if (arguments.has("period") && arguments.has("at")) {
      throw ForagerException.usage("Give either 'at', which freezes time, or 'period'.");
    }
    LongRun view =
        LongRun.lasting(
            tallies.model(),
            arguments.has("period") ? arguments.positive("period") : Double.NaN,
            arguments.has("at") ? arguments.number("at") : Double.NaN);
    if (view.size() == 0) {
      throw ForagerException.model(
          "nothing-to-follow",
          "The model has no variable with dynamics of its own, so it has no exponents.",
          given.system().symbol().place());
    }
    Result.Builder result =
        arguments.has("x")
            ? along(view, arguments.span("x"), arguments.integer("points", 2, 5000), context)
            : single(view, context);
    if (view.conservedCount() > 0) {
      result.note("Each conserved total adds an exponent of 0.");
    }
    return new Assumptions(view).stated(result.notes(tallies.notes()).notes(view.notes()).build());
  }

  private static List<Table.Column> columns(LongRun view) {
    String unit = Words.rateUnit(view.model());
    return List.of(
        new Table.Column("index", ""),
        new Table.Column("exponent", unit),
        new Table.Column("error", unit));
  }

  private static double rounded(double error) {
    return Double.parseDouble(Numbers.rounded(error, 2));
  }

  private static Result.Builder single(LongRun view, Context context) {
    LyapunovSpectrum spectrum = LyapunovSpectrum.of(view, false, context);
    List<Exponent> exponents = spectrum.exponents();
    if (exponents.isEmpty()) {
      throw ForagerException.model(
          "no-exponents",
          "The Lyapunov exponents cannot be found: " + spectrum.obstacle() + ".",
          view.model().system().symbol().place());
    }
    Table.Builder table = Table.builder("exponents", columns(view));
    Polyline points = new Polyline();
    Polyline errors = new Polyline();
    for (int k = 0; k < exponents.size(); k++) {
      Exponent each = exponents.get(k);
      table.row(k + 1, each.value(), rounded(each.error()));
      if (Double.isFinite(each.value())) {
        points.add(k, each.value());
        errors.segment(k, each.value() - each.error(), k, each.value() + each.error());
      }
    }
    List<Layer> layers = new ArrayList<>(List.of(zero(-0.5, exponents.size() - 0.5)));
    errors.draw(layers, "", Palette.INK, Layer.Stroke.THIN);
    points.draw(layers, "", 0, Layer.Marker.FILLED);
    List<String> labels =
        IntStream.rangeClosed(1, exponents.size()).mapToObj(Integer::toString).toList();
    return Result.builder()
        .verdict(sentence(spectrum))
        .summary("regime", spectrum.regime())
        .summary("largest", exponents.getFirst().value())
        .table(table.build())
        .chart(chart(view, Axis.of("index", "").labelled(labels), layers));
  }

  private static String sentence(LyapunovSpectrum spectrum) {
    Exponent top = spectrum.exponents().getFirst();
    String opening =
        "The largest exponent is "
            + Numbers.rounded(top.value(), 4)
            + " ± "
            + Numbers.rounded(top.error(), 2);
    if (spectrum.isChaotic()) {
      return opening
          + ", so this is chaos: a small difference doubles in a time of about "
          + Numbers.rounded(Math.log(2) / top.value(), 3)
          + ".";
    }
    if (spectrum.attractor() == null) {
      return opening + ", but the run was not seen to settle, so this may describe a transient.";
    }
    return opening
        + switch (top.sign()) {
          case 1 ->
              ": the run ends in a state that is unstable, as when a species that starts at 0 could invade.";
          case -1 -> ": nearby runs meet.";
          default -> ", which cannot be told from 0: nearby runs neither part nor meet.";
        }
        + " The regime is '"
        + spectrum.regime()
        + "'.";
  }

  private static Result.Builder along(LongRun view, Span span, int count, Context context) {
    LongRun.requireAxis(view.model(), span.name());
    double[] values = Contours.grid(span, count);
    List<LyapunovSpectrum> spectra =
        context.map(count, k -> at(view, span.name(), values[k], context.part()));
    List<Table.Column> columns = new ArrayList<>(columns(view));
    columns.addFirst(new Table.Column(span.name(), view.model().unit(span.name())));
    columns.add(new Table.Column("regime", ""));
    Table.Builder table = Table.builder("exponents", columns);
    for (int k = 0; k < count; k++) {
      LyapunovSpectrum spectrum = spectra.get(k);
      int index = 0;
      for (Exponent each : spectrum.exponents()) {
        table.row(values[k], ++index, each.value(), rounded(each.error()), spectrum.regime());
      }
    }
    List<Layer> layers = new ArrayList<>(List.of(zero(span.low(), span.high())));
    for (int k = 0; k < Math.min(MOST_DRAWN, view.size()); k++) {
      layers.add(new Layer.Band("", k, values, heights(spectra, k, -1), heights(spectra, k, 1)));
      layers.add(
          new Layer.Line(
              k == 0 ? "largest" : "second",
              k,
              Layer.Stroke.SOLID,
              values,
              heights(spectra, k, 0)));
    }
    Axis axis =
        Axis.of(span.name(), view.model().unit(span.name())).between(span.low(), span.high());
    return Result.builder()
        .verdict(sentence(span, values, spectra))
        .table(table.build())
        .chart(chart(view, axis, layers).picking(new Chart.SetValues(span.name(), "")));
  }

  private static LyapunovSpectrum at(LongRun view, String name, double value, Context context) {
    try {
      return LyapunovSpectrum.of(view.with(name, value), true, context);
    } catch (ForagerException refused) {
      return new LyapunovSpectrum(List.of(), null, "the model is undefined");
    }
  }

  private static double[] heights(List<LyapunovSpectrum> spectra, int index, int errors) {
    return spectra.stream()
        .map(
            each ->
                index < each.exponents().size() ? each.exponents().get(index) : Exponent.UNDEFINED)
        .mapToDouble(each -> each.value() + errors * each.error())
        .map(height -> Double.isFinite(height) ? height : Double.NaN)
        .toArray();
  }

  private static String sentence(Span span, double[] values, List<LyapunovSpectrum> spectra) {
    List<String> stretches = new ArrayList<>();
    for (int k = 0, first = 0; k < values.length; k++) {
      if (!spectra.get(k).isChaotic()) {
        first = k + 1;
      } else if (k + 1 == values.length || !spectra.get(k + 1).isChaotic()) {
        stretches.add(
            (first == k ? "" : Numbers.rounded(values[first], 4) + " to ")
                + Numbers.rounded(values[k], 4));
      }
    }
    List<LyapunovSpectrum> open =
        spectra.stream()
            .filter(each -> each.exponents().isEmpty() || each.attractor() == null)
            .toList();
    String tried = " of the " + values.length + " values of " + span.name();
    return (stretches.isEmpty()
            ? "No chaos was found at any" + tried + "."
            : "There is chaos at "
                + spectra.stream().filter(LyapunovSpectrum::isChaotic).count()
                + tried
                + (stretches.size() > MOST_TOLD
                    ? ", first at " + stretches.getFirst()
                    : ": " + Words.list(stretches))
                + ".")
        + (open.isEmpty()
            ? ""
            : " At "
                + open.size()
                + " the answer is unknown; at the first, "
                + (open.getFirst().obstacle().isEmpty()
                    ? "the run did not settle"
                    : open.getFirst().obstacle())
                + ".");
  }

  private static Layer zero(double from, double to) {
    return new Layer.Line(
        "", Palette.GREY, Layer.Stroke.THIN, new double[] {from, to}, new double[2]);
  }

  private static Chart chart(LongRun view, Axis across, List<Layer> layers) {
    return new Chart(
        "Lyapunov exponents", across, Axis.of("exponent", Words.rateUnit(view.model())), layers);
  }
}
