package org.forager.analysis.phase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Progress;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Corners;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.geometry.Polyline;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Stability;
import org.forager.core.Message;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.model.Rates;
import org.forager.core.model.Run;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Table;
import org.jspecify.annotations.Nullable;

/** The parts of a phase portrait, each added to one chart. */
final class Portrait {
  /** The share of its range at which an absent variable's per-capita change is taken. */
  private static final double RARE = 1e-9;

  /** More steps of a map than this are drawn as dots only, as lines would hide them. */
  private static final int MOST_JOINED = 200;

  private static final int ARROWS = 17;
  private static final int ROWS = 20_001;

  private final LongRun view;
  private final Span[] window;
  private final Context context;
  private final Colours colours;
  private final List<Layer> layers = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Portrait(LongRun view, Span x, Span y, Context context) {
    this.view = view;
    this.window = new Span[] {x, y};
    this.context = context;
    this.colours = new Colours(view.model());
  }

  List<String> notes() {
    return notes;
  }

  /** Arrows of one length that show the direction of change. */
  void flow(PhasePlane plane) {
    Rates rates = view.rates();
    List<double[]> arrows = new ArrayList<>();
    double[] change = new double[view.size()];
    int first = coordinate(0);
    int second = coordinate(1);
    for (int cell = 0; cell < ARROWS * ARROWS; cell++) {
      int row = cell / ARROWS;
      double x = window[0].low() + (cell % ARROWS + 0.5) / ARROWS * width(0);
      double y = window[1].low() + (row + 0.5) / ARROWS * width(1);
      double[] state = plane.state(x, y);
      rates.change(view.time(), state, change);
      double factor =
          0.5 / ARROWS / Math.hypot(change[first] / width(0), change[second] / width(1));
      if (plane.feasible(state) && Double.isFinite(factor) && factor > 0) {
        double dx = factor * change[first];
        double dy = factor * change[second];
        arrows.add(new double[] {x - dx / 2, y - dy / 2, dx, dy});
      }
    }
    IntFunction<double[]> part = k -> arrows.stream().mapToDouble(arrow -> arrow[k]).toArray();
    layers.add(
        new Layer.Arrows(
            "", Palette.GREY, part.apply(0), part.apply(1), part.apply(2), part.apply(3)));
  }

  /** The table of nullclines, which is empty without a plane. */
  Table nullclines(@Nullable PhasePlane plane, int points) {
    Table.Builder table =
        Table.builder("nullclines", heads(List.of(new Table.Column("variable", "")), "piece"));
    if (plane == null) {
      return table.build();
    }
    List<List<Curve>> both =
        Progress.share(context, 0, 1, 3).map(2, axis -> nullcline(plane, axis, points));
    for (int axis = 0; axis < 2; axis++) {
      String name = window[axis].name();
      for (int piece = 0; piece < both.get(axis).size(); piece++) {
        Curve curve = both.get(axis).get(piece);
        for (int k = 0; k < curve.x().length; k++) {
          table.row(name, curve.x()[k], curve.y()[k], piece + 1);
        }
      }
      Curve whole = Curve.join(both.get(axis));
      if (whole.x().length > 0) {
        layers.add(
            new Layer.Line(
                name + " nullcline", colours.of(name), Layer.Stroke.SOLID, whole.x(), whole.y()));
      }
    }
    return table.build();
  }

  /**
   * What can be absent has its own axis as a nullcline, which is divided out so that the rest is
   * traced cleanly.
   */
  private List<Curve> nullcline(PhasePlane plane, int axis, int points) {
    int own = coordinate(axis);
    boolean optional = view.optional(own);
    Rates rates = view.rates();
    double[] change = new double[view.size()];
    DoubleBinaryOperator rate =
        (x, y) -> {
          double[] state = plane.state(x, y);
          if (!plane.feasible(state)) {
            return Double.NaN;
          }
          if (optional && state[own] == 0) {
            state[own] = RARE * width(axis);
          }
          rates.change(view.time(), state, change);
          return optional ? change[own] / state[own] : change[own];
        };
    Span xs = PhasePlane.positive(view, coordinate(0), window[0]);
    Span ys = PhasePlane.positive(view, coordinate(1), window[1]);
    List<Curve> curves = new ArrayList<>();
    Contours.zero(rate, xs, ys, points, context)
        .forEach(curve -> curves.add(Corners.sharpened(curve, rate, xs, ys)));
    if (optional && window[axis].low() <= 0 && window[axis].high() >= 0) {
      double[] along = {axis == 0 ? ys.low() : xs.low(), window[1 - axis].high()};
      curves.add(axis == 0 ? new Curve(new double[2], along) : new Curve(along, new double[2]));
    }
    return curves;
  }

  /** The equilibria that lie within the ranges. */
  List<Equilibrium> within(List<Equilibrium> all) {
    Rates rates = view.rates();
    return all.stream()
        .filter(equilibrium -> shows(place(rates, equilibrium.state()), 1e-9))
        .toList();
  }

  void mark(List<Equilibrium> equilibria) {
    Rates rates = view.rates();
    for (Stability stability : Stability.values()) {
      Polyline points = new Polyline();
      equilibria.stream()
          .filter(e -> e.stability() == stability)
          .map(e -> place(rates, e.state()))
          .forEach(at -> points.add(at[0], at[1]));
      points.draw(
          layers,
          stability == Stability.UNKNOWN
              ? "equilibrium"
              : stability.name().toLowerCase(Locale.ROOT),
          Palette.INK,
          stability == Stability.STABLE
              ? Layer.Marker.FILLED
              : stability == Stability.UNSTABLE ? Layer.Marker.OPEN : Layer.Marker.DIAMOND);
    }
  }

  /** The orbit from the model's own start, then one from each of these states. */
  Table orbits(List<double[]> starts, double until) {
    Table.Builder table =
        Table.builder(
            "orbits",
            heads(
                List.of(
                    new Table.Column("orbit", ""),
                    new Table.Column("t", view.model().system().timeUnit()))));
    Run.End[] ends = new Run.End[starts.size() + 1];
    List<List<double[]>> orbits =
        Progress.share(context, 2, 1, 3)
            .map(
                ends.length,
                k -> {
                  List<double[]> rows = new ArrayList<>();
                  ends[k] = orbit(k == 0 ? null : starts.get(k - 1), until, rows);
                  return rows;
                });
    noteEnds(ends);
    Polyline lines = new Polyline();
    Polyline dots = new Polyline();
    for (int k = 0; k < orbits.size(); k++) {
      List<double[]> rows = orbits.get(k);
      for (int row = 0; row < rows.size(); row++) {
        double[] at = rows.get(row);
        table.row(k + 1, at[2], at[0], at[1]);
        if (row == 0 || view.discrete()) {
          dots.add(at[0], at[1]);
        }
        if (row > 0 && !(view.discrete() && rows.size() > MOST_JOINED)) {
          lines.segment(rows.get(row - 1)[0], rows.get(row - 1)[1], at[0], at[1]);
        }
      }
    }
    lines.draw(layers, "orbit", Palette.INK, Layer.Stroke.THIN);
    dots.draw(
        layers,
        view.discrete() ? "" : "start",
        Palette.INK,
        view.discrete() ? Layer.Marker.DOT : Layer.Marker.CROSS);
    return table.build();
  }

  private void noteEnds(Run.End[] ends) {
    Arrays.stream(ends).flatMap(end -> end.notes().stream()).distinct().forEach(notes::add);
    if (Arrays.stream(ends).anyMatch(Run.End::slid)) {
      notes.add(
          "An orbit can come to rest on that comparison. No rate is 0 on either side of such a"
              + " point, so it is not among the equilibria.");
    }
    for (int k = 0; k < ends.length; k++) {
      Message failure = ends[k].failure();
      if (failure != null) {
        notes.add("Orbit " + (k + 1) + " stopped early: " + failure.text());
      }
    }
  }

  /**
   * Rows are closer early on, where motion is fastest, and are kept only where the orbit has moved
   * visibly.
   */
  private Run.End orbit(double @Nullable [] start, double until, List<double[]> rows) {
    int count = view.discrete() ? (int) Math.min(ROWS, until + 1) : ROWS;
    double[] times = new double[count];
    Arrays.setAll(
        times,
        row ->
            view.discrete()
                ? Math.rint(until * row / (count - 1))
                : until * Math.pow((double) row / (count - 1), 2));
    Run run = context.applyTo(Run.at(times, List.of(window[0].name(), window[1].name())));
    return view.runnable()
        .simulate(
            start == null ? run : run.from(0, start),
            (t, at) -> {
              double[] last = rows.isEmpty() ? null : rows.getLast();
              if (last == null
                  || view.discrete()
                  || t == until
                  || Math.hypot((at[0] - last[0]) / width(0), (at[1] - last[1]) / width(1))
                      > (shows(at, 0.1) ? 0.004 : 0.1)) {
                rows.add(new double[] {at[0], at[1], t});
              }
            });
  }

  Chart chart() {
    return new Chart("Phase plane", axis(0), axis(1), layers);
  }

  private boolean shows(double[] at, double margin) {
    return IntStream.range(0, 2)
        .allMatch(
            axis ->
                at[axis] >= window[axis].low() - margin * width(axis)
                    && at[axis] <= window[axis].high() + margin * width(axis));
  }

  private double[] place(Rates rates, double[] state) {
    return Arrays.stream(window)
        .mapToDouble(span -> rates.value(span.name(), view.time(), state))
        .toArray();
  }

  private List<Table.Column> heads(List<Table.Column> first, String... last) {
    List<Table.Column> columns = new ArrayList<>(first);
    Arrays.stream(window)
        .forEach(
            span -> columns.add(new Table.Column(span.name(), view.model().unit(span.name()))));
    columns.addAll(Table.Column.named(last));
    return columns;
  }

  private Axis axis(int axis) {
    Span span = window[axis];
    return Axis.of(span.name(), view.model().unit(span.name())).between(span.low(), span.high());
  }

  private int coordinate(int axis) {
    return PhasePlane.coordinate(view.model(), window[axis].name());
  }

  private double width(int axis) {
    return window[axis].high() - window[axis].low();
  }
}
