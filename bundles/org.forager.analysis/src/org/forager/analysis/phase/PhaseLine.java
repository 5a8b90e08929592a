package org.forager.analysis.phase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.ShownColumns;
import org.forager.analysis.equilibria.Equilibria;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Polyline;
import org.forager.analysis.longrun.Assumptions;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Stability;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.hipparchus.util.MathArrays;

/** The change of one variable against its value, with its equilibria and the way that it moves. */
final class PhaseLine {
  private static final int POINTS = 401;
  private static final int ARROWS = 16;

  /** An arrow covers this share of the room between two. */
  private static final double ARROW_LENGTH = 0.5;

  private final LongRun view;
  private final Span span;
  private final int axis;
  private final Rates rates;
  private final PhasePlane line;

  private PhaseLine(LongRun view, Span span) {
    this.view = view;
    this.span = span;
    this.axis = PhasePlane.coordinate(view.model(), span.name());
    this.rates = view.rates();
    this.line = new PhasePlane(view, axis, axis, view.model().start(), i -> true);
  }

  static Result of(Model given, Span span, Arguments arguments, Context context) {
    if (PhasePlane.coordinate(given, ShownColumns.column(given, span.name())) < 0) {
      throw ForagerException.usage(
          "A phase line needs a variable with dynamics of its own, and '"
              + span.name()
              + "' has none. Give 'y' too for a projection.");
    }
    if (arguments.has("orbits")
        || arguments.has("until")
        || arguments.text("others").equals("free")) {
      throw ForagerException.usage(
          "A phase line has no orbits and no projection. Give 'y' too, or leave out 'orbits', 'until' and 'others'.");
    }
    PhaseLine phase = new PhaseLine(LongRun.of(given, arguments.number("at")), span);
    List<String> notes = new ArrayList<>(phase.view.notes());
    String reduced = "";
    if (!phase.line.determined()) {
      Model model = Reduction.to(given, List.of(span.name()), notes);
      phase = new PhaseLine(LongRun.of(model, phase.view.time()), span);
      reduced = " This is for the model reduced to " + span.name() + " alone.";
    }
    if (!phase.line.determined()) {
      throw ForagerException.usage(
          "'" + span.name() + "' does not determine the state of the model. Give 'y' too.");
    }
    if (phase.view.hasMemory()) {
      notes.add("The curve and its arrows take delays and patches to have settled.");
    }
    int points = arguments.has("points") ? arguments.integer("points", 11, 2001) : POINTS;
    return phase.result(points, reduced, notes, context);
  }

  private double change(double value) {
    double[] state = line.state(value, value);
    double[] change = new double[state.length];
    rates.change(view.time(), state, change);
    return line.feasible(state) ? change[axis] : Double.NaN;
  }

  private Result result(int points, String reduced, List<String> notes, Context context) {
    Equilibria.Found found = Equilibria.all(view, context);
    List<Equilibrium> equilibria =
        found.equilibria().stream()
            .filter(each -> each.state()[axis] >= span.low() && each.state()[axis] <= span.high())
            .sorted(Comparator.comparingDouble(each -> each.state()[axis]))
            .toList();
    double[] values = Contours.grid(span, points);
    double[] changes = Arrays.stream(values).map(this::change).toArray();
    List<Table.Column> columns =
        List.of(
            new Table.Column(span.name(), view.model().unit(span.name())),
            new Table.Column("change." + span.name(), ""));
    return new Assumptions(view)
        .stated(
            Result.builder()
                .verdict(PhaseAnalysis.verdict(equilibria) + reduced)
                .table(Equilibria.table("equilibria", view, equilibria))
                .table(Table.ofColumns("line", columns, new double[][] {values, changes}))
                .chart(chart(values, changes, equilibria))
                .notes(notes)
                .notes(found.notes())
                .build());
  }

  private Chart chart(double[] values, double[] changes, List<Equilibrium> equilibria) {
    List<Layer> layers = new ArrayList<>();
    double[] ends = {span.low(), span.high()};
    layers.add(new Layer.Line("", Palette.GREY, Layer.Stroke.THIN, ends, new double[2]));
    int colour = new Colours(view.model()).of(span.name());
    layers.add(new Layer.Line("", colour, Layer.Stroke.SOLID, values, changes));
    double room = (span.high() - span.low()) / ARROWS;
    double half = ARROW_LENGTH * room / 2;
    // An arrow across an equilibrium would point the wrong way on one side.
    double[] middles =
        IntStream.range(0, ARROWS)
            .mapToDouble(k -> span.low() + (k + 0.5) * room)
            .filter(x -> change(x - half) * change(x + half) > 0)
            .toArray();
    double[] lengths = Arrays.stream(middles).map(x -> 2 * half * Math.signum(change(x))).toArray();
    double[] tails = MathArrays.ebeSubtract(middles, MathArrays.scale(0.5, lengths));
    double[] level = new double[middles.length];
    layers.add(new Layer.Arrows("", Palette.INK, tails, level, lengths, level));
    for (Stability stability : Stability.values()) {
      Polyline marks = new Polyline();
      equilibria.stream()
          .filter(each -> each.stability() == stability)
          .forEach(each -> marks.add(each.state()[axis], 0));
      marks.draw(
          layers,
          stability.name().toLowerCase(Locale.ROOT),
          Palette.INK,
          switch (stability) {
            case STABLE -> Layer.Marker.FILLED;
            case UNSTABLE -> Layer.Marker.OPEN;
            case NEUTRAL, UNKNOWN -> Layer.Marker.DIAMOND;
          });
    }
    return new Chart(
            "Phase line of " + span.name(),
            Axis.of(span.name(), view.model().unit(span.name())).between(span.low(), span.high()),
            Axis.of(view.discrete() ? "change in a step" : "rate of change", ""),
            layers)
        .picking(new Chart.SetValues(span.name(), ""));
  }
}
