package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Words;
import org.forager.analysis.fit.FitCurves.FitCurve;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.expr.Samples;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** Draws the data over the model and its bands, and the residuals. */
final class FitCharts {
  private static final int MOST_CHARTS = 24;

  /** Beyond so many points a series is drawn with dots, and beyond those only a sample is drawn. */
  private static final int MANY_POINTS = 300;

  private static final int MOST_POINTS = 50_000;

  /** Columns whose peaks differ by more than this factor do not share a straight axis. */
  private static final double UNLIKE = 20;

  private final Model model;
  private final FittedValues fitted;
  private final Observations data;
  private final List<FitCurve> curves;
  private final PredictionBands bands;
  private final Colours colours;
  private final boolean logarithmic;

  /** The measured columns, and then those that are only predicted. */
  private final List<String> names;

  private final List<double[][]> lines;
  private final int[] shown;

  FitCharts(Model model, FittedValues fitted, List<FitCurve> curves, PredictionBands bands) {
    FitObjective objective = fitted.objective();
    this.model = model;
    this.fitted = fitted;
    this.data = objective.data();
    this.curves = curves;
    this.bands = bands;
    this.colours = new Colours(model);
    this.logarithmic = objective.error().logarithmic();
    this.names = Stream.concat(data.columns().stream(), bands.names().stream()).distinct().toList();
    ExperimentSolver solver = objective.solver().showing(names);
    this.lines =
        curves.stream()
            .map(curve -> curve.solve(objective, solver, names.size(), fitted.values()))
            .toList();
    this.shown = IntStream.range(0, data.size()).filter(data.sample(MOST_POINTS)).toArray();
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    for (int along : curves.stream().mapToInt(FitCurve::along).distinct().toArray()) {
      int[] own =
          IntStream.range(0, curves.size()).filter(k -> curves.get(k).along() == along).toArray();
      // One time course's columns share a chart if they are alike; several have a chart a column.
      List<List<Integer>> groups =
          along == FitCurves.TIME && own.length == 1
              ? alike()
              : IntStream.range(0, names.size()).mapToObj(List::of).toList();
      groups.stream()
          .map(group -> chart(along, own, group, groups.size() == 1))
          .filter(chart -> !chart.layers().isEmpty())
          .limit(MOST_CHARTS - charts.size())
          .forEach(charts::add);
    }
    if (charts.isEmpty()) {
      charts.add(agreement());
    }
    charts.add(residuals());
    return charts;
  }

  private Chart chart(int along, int[] own, List<Integer> group, boolean single) {
    List<Layer> behind = new ArrayList<>();
    List<Layer> layers = new ArrayList<>();
    for (int number = 0; number < own.length; number++) {
      FitCurve curve = curves.get(own[number]);
      for (int column : group) {
        String name =
            own.length > 1 ? curve.label() : along == FitCurves.TIME ? names.get(column) : "";
        int colour = own.length > 1 ? number : colours.of(names.get(column));
        Layer.Points points =
            points(
                name,
                colour,
                m -> m.column() == column && curve.experiments().contains(m.experiment()),
                i -> x(along, i),
                this::observed);
        boolean measured = column < data.columns().size();
        if (measured && points.x().length == 0) {
          continue;
        }
        double[] factors = factors(curve, column);
        bands
            .band(own[number], names.get(column))
            .ifPresent(
                band ->
                    behind.add(
                        new Layer.Band(
                            name,
                            colour,
                            curve.x(),
                            times(band[0], factors),
                            times(band[2], factors))));
        layers.add(
            new Layer.Line(
                name,
                colour,
                Layer.Stroke.SOLID,
                curve.x(),
                times(lines.get(own[number])[column], factors)));
        if (measured) {
          layers.add(points);
        }
      }
    }
    String banded = behind.isEmpty() ? "" : ", with 90% bands";
    behind.addAll(layers);
    if (along == FitCurves.TIME) {
      String what = group.getFirst() < data.columns().size() ? ": model and data" : ": prediction";
      return new Chart(
          (single ? "Model and data" : names(group) + what) + banded, time(), axis(group), behind);
    }
    String name = data.conditions().get(along);
    boolean held =
        Rewriting.isConsumer(model, name)
            && fitted.objective().solver().kind() == ExperimentSolver.Kind.EQUILIBRIUM;
    return new Chart(
        names(group) + " against " + name + banded,
        Axis.of((held ? "held " : "") + name, model.unit(name)),
        axis(group),
        behind);
  }

  /**
   * What turns the model's curve into the terms of the data, where it predicts a chance and they
   * are counts, or the reverse. Between measurements the number of trials is interpolated.
   */
  private double[] factors(FitCurve curve, int column) {
    double[] factors = new double[curve.x().length];
    Arrays.fill(factors, 1);
    if (fitted.objective().error() instanceof CountError error
        && error.chance() != error.shares()
        && column < data.columns().size()) {
      Map<Double, Double> trials = new TreeMap<>();
      IntStream.range(0, data.size())
          .filter(
              i ->
                  data.get(i).column() == column
                      && curve.experiments().contains(data.get(i).experiment()))
          .forEach(i -> trials.put(x(curve.along(), i), data.get(i).spread()));
      Samples known =
          new Samples(
              "",
              trials.entrySet().stream()
                  .map(one -> new double[] {one.getKey(), one.getValue()})
                  .toArray(double[][]::new));
      Arrays.setAll(
          factors, k -> Math.pow(known.interpolate(curve.x()[k]), error.chance() ? 1 : -1));
    }
    return factors;
  }

  private static double[] times(double[] values, double[] factors) {
    return IntStream.range(0, values.length).mapToDouble(k -> values[k] * factors[k]).toArray();
  }

  private double x(int along, int measurement) {
    Measurement m = data.get(measurement);
    return along == FitCurves.TIME
        ? data.time(m)
        : data.experiments().get(m.experiment()).settings().get(along);
  }

  /** Measured columns of one unit, and on a straight axis of about one size. */
  private List<List<Integer>> alike() {
    List<List<Integer>> groups = new ArrayList<>();
    double[] peaks = peaks(this::observed);
    for (int c = 0; c < names.size(); c++) {
      int column = c;
      groups.stream()
          .filter(
              group ->
                  column < peaks.length
                      && unit(group.getFirst()).equals(unit(column))
                      && (logarithmic
                          || Math.abs(Math.log(peaks[group.getFirst()] / peaks[column]))
                              < Math.log(UNLIKE)))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(column), () -> groups.add(new ArrayList<>(List.of(column))));
    }
    return groups;
  }

  private double[] peaks(IntToDoubleFunction value) {
    double[] peaks = new double[data.columns().size()];
    for (int i : shown) {
      int column = data.get(i).column();
      peaks[column] = Math.max(peaks[column], Math.abs(value.applyAsDouble(i)));
    }
    return peaks;
  }

  private Chart agreement() {
    DoubleSummaryStatistics extent =
        IntStream.of(shown).mapToDouble(fitted::fitted).summaryStatistics();
    double[] ends = {extent.getMin(), extent.getMax()};
    return new Chart(
        "Model and data",
        Axis.of("fitted", "").logarithmic(logarithmic),
        Axis.of("observed", "").logarithmic(logarithmic),
        byColumn(
            new Layer.Line("", Palette.GREY, Layer.Stroke.THIN, ends, ends),
            fitted::fitted,
            this::observed));
  }

  /** Against time; rows that have none, against their fitted values. */
  private Chart residuals() {
    boolean timed = data.design().timed();
    boolean mixed = data.columns().size() > 1;
    double[] peaks = peaks(fitted::fitted);
    IntToDoubleFunction x =
        i ->
            timed
                ? data.time(data.get(i))
                : fitted.fitted(i)
                    / (mixed ? Math.max(peaks[data.get(i).column()], ErrorModel.TINY) : 1);
    Residuals residuals = fitted.residuals();
    boolean weighted =
        !(residuals.error() instanceof NormalError normal
            && normal.variance() == NormalError.Variance.SHARED);
    double deviation = weighted ? Math.sqrt(residuals.unitDeviance()) : 1;
    DoubleSummaryStatistics extent = IntStream.of(shown).mapToDouble(x).summaryStatistics();
    Layer zero =
        new Layer.Line(
            "",
            Palette.GREY,
            Layer.Stroke.THIN,
            new double[] {extent.getMin(), extent.getMax()},
            new double[2]);
    String meaning =
        residuals.error() instanceof CountError
            ? "deviance residual"
            : logarithmic ? "log(observed / fitted)" : "observed − fitted";
    boolean oneUnit = IntStream.range(0, peaks.length).mapToObj(this::unit).distinct().count() == 1;
    return new Chart(
        "Residuals",
        timed
            ? time()
            : mixed
                ? Axis.of("fitted, as a share of its column's largest", "")
                : Axis.of("fitted", unit(0)),
        Axis.of(meaning, weighted ? "standard deviations" : oneUnit && !logarithmic ? unit(0) : ""),
        byColumn(zero, x, i -> residuals.get(i) / deviation));
  }

  private List<Layer> byColumn(Layer guide, IntToDoubleFunction x, IntToDoubleFunction y) {
    List<Layer> layers = new ArrayList<>(List.of(guide));
    for (int c = 0; c < data.columns().size(); c++) {
      int column = c;
      layers.add(points(names.get(c), colours.of(names.get(c)), m -> m.column() == column, x, y));
    }
    return layers;
  }

  private Layer.Points points(
      String name,
      int colour,
      Predicate<Measurement> which,
      IntToDoubleFunction x,
      IntToDoubleFunction y) {
    int[] chosen = IntStream.of(shown).filter(i -> which.test(data.get(i))).toArray();
    return new Layer.Points(
        name,
        colour,
        chosen.length > MANY_POINTS ? Layer.Marker.DOT : Layer.Marker.FILLED,
        Arrays.stream(chosen).mapToDouble(x).toArray(),
        Arrays.stream(chosen).mapToDouble(y).toArray());
  }

  private double observed(int measurement) {
    return data.get(measurement).value();
  }

  private Axis time() {
    String origin = data.design().origin();
    return Axis.of(origin.isEmpty() ? "t" : "time since " + origin, model.system().timeUnit());
  }

  private Axis axis(List<Integer> columns) {
    return Axis.of(names(columns), unit(columns.getFirst()))
        .logarithmic(logarithmic && columns.getFirst() < data.columns().size());
  }

  private String names(List<Integer> columns) {
    return Words.list(columns.stream().map(names::get).toList());
  }

  private String unit(int column) {
    return ColumnPairing.unit(model, names.get(column));
  }
}
