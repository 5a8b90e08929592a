package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Words;
import org.forager.analysis.fit.Observations.Experiment;
import org.forager.analysis.fit.Observations.Measurement;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** Draws the data over the model, and the residuals. */
final class FitCharts {
  private static final int TIMES = 401;
  private static final int EQUILIBRIA = 61;
  private static final int MOST_CHARTS = 24;

  private final Model model;
  private final Fitted fitted;
  private final Misfit misfit;
  private final Observations data;
  private final Colours colours;

  FitCharts(Model model, Fitted fitted) {
    this.model = model;
    this.fitted = fitted;
    this.misfit = fitted.misfit();
    this.data = misfit.data();
    this.colours = new Colours(model);
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    if (misfit.predictor().steady()) {
      for (int condition = 0; condition < data.conditions().size(); condition++) {
        charts.addAll(along(condition));
      }
    } else {
      charts.addAll(courses());
    }
    List<Chart> shown = new ArrayList<>(charts.subList(0, Math.min(charts.size(), MOST_CHARTS)));
    if (shown.isEmpty()) {
      shown.add(agreement());
    }
    shown.add(residuals());
    return shown;
  }

  /** One experiment's columns share a chart if they are alike; several have a chart a column. */
  private List<Chart> courses() {
    boolean several = data.experiments().size() > 1;
    Map<List<Integer>, List<Layer>> panels = new LinkedHashMap<>();
    List<List<Integer>> groups =
        several ? IntStream.range(0, data.columns().size()).mapToObj(List::of).toList() : alike();
    for (int e = 0; e < data.experiments().size(); e++) {
      int experiment = e;
      Experiment own = data.experiments().get(e);
      Span span = new Span("t", 0, own.times()[own.times().length - 1]);
      double[] times =
          DoubleStream.concat(
                  Arrays.stream(own.times()),
                  IntStream.range(0, TIMES).mapToDouble(k -> span.at(k, TIMES)))
              .map(t -> model.system().discrete() ? Math.rint(t) : t)
              .sorted()
              .distinct()
              .toArray();
      double[][] rows = rows(new Experiment(own.settings(), times));
      for (List<Integer> group : groups) {
        for (int column : group) {
          String name = several ? data.label(e) : data.columns().get(column);
          int colour = several ? e : colours.of(name);
          List<Layer> layers = panels.computeIfAbsent(group, absent -> new ArrayList<>());
          layers.add(
              new Layer.Line(
                  name,
                  colour,
                  Layer.Stroke.SOLID,
                  times,
                  Arrays.stream(rows).mapToDouble(row -> row[column]).toArray()));
          layers.add(
              points(
                  name,
                  colour,
                  m -> m.experiment() == experiment && m.column() == column,
                  i -> data.time(data.all().get(i)),
                  this::observed));
        }
      }
    }
    return groups.stream()
        .map(
            group ->
                new Chart(
                    groups.size() == 1 ? "Model and data" : names(group) + ": model and data",
                    time(),
                    axis(group),
                    panels.getOrDefault(group, List.of())))
        .toList();
  }

  /** Columns of one unit, and on a straight axis of about one size. */
  private List<List<Integer>> alike() {
    List<List<Integer>> groups = new ArrayList<>();
    for (int c = 0; c < data.columns().size(); c++) {
      int column = c;
      groups.stream()
          .filter(
              group ->
                  unit(group.getFirst()).equals(unit(column))
                      && (misfit.log()
                          || Math.abs(Math.log(peak(group.getFirst()) / peak(column)))
                              < Math.log(20)))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(column), () -> groups.add(new ArrayList<>(List.of(column))));
    }
    return groups;
  }

  private double peak(int column) {
    return data.all().stream()
        .filter(m -> m.column() == column)
        .mapToDouble(m -> Math.abs(m.value()))
        .max()
        .orElse(0);
  }

  /** The equilibria along one condition, with a line for each setting of the others. */
  private List<Chart> along(int condition) {
    Map<List<Double>, List<Integer>> series = new LinkedHashMap<>();
    for (int e = 0; e < data.experiments().size(); e++) {
      List<Double> others = new ArrayList<>(data.experiments().get(e).settings());
      others.set(condition, 0.0);
      series.computeIfAbsent(others, absent -> new ArrayList<>()).add(e);
    }
    series.values().removeIf(members -> members.size() < 2);
    Map<Integer, List<Layer>> panels = new TreeMap<>();
    int number = 0;
    for (Map.Entry<List<Double>, List<Integer>> one : series.entrySet()) {
      DoubleSummaryStatistics extent =
          one.getValue().stream().mapToDouble(e -> setting(e, condition)).summaryStatistics();
      Span span = new Span("", extent.getMin(), extent.getMax());
      double[] xs =
          DoubleStream.concat(
                  one.getValue().stream().mapToDouble(e -> setting(e, condition)),
                  IntStream.range(0, EQUILIBRIA).mapToDouble(k -> span.at(k, EQUILIBRIA)))
              .sorted()
              .distinct()
              .toArray();
      List<double[]> rows =
          Arrays.stream(xs)
              .mapToObj(
                  x -> {
                    List<Double> settings = new ArrayList<>(one.getKey());
                    settings.set(condition, x);
                    return rows(new Experiment(settings, new double[1]))[0];
                  })
              .toList();
      String label =
          IntStream.range(0, data.conditions().size())
              .filter(c -> c != condition)
              .mapToObj(
                  c -> data.conditions().get(c) + " = " + Numbers.rounded(one.getKey().get(c), 6))
              .collect(Collectors.joining(", "));
      for (int c = 0; c < data.columns().size(); c++) {
        int column = c;
        String name = series.size() > 1 ? label : "";
        int colour = series.size() > 1 ? number : colours.of(data.columns().get(c));
        Layer.Points points =
            points(
                name,
                colour,
                m -> m.column() == column && one.getValue().contains(m.experiment()),
                i -> setting(data.all().get(i).experiment(), condition),
                this::observed);
        if (points.x().length > 0) {
          panels
              .computeIfAbsent(c, absent -> new ArrayList<>())
              .addAll(
                  List.of(
                      new Layer.Line(
                          name,
                          colour,
                          Layer.Stroke.SOLID,
                          xs,
                          rows.stream().mapToDouble(row -> row[column]).toArray()),
                      points));
        }
      }
      number++;
    }
    String name = data.conditions().get(condition);
    Axis x = Axis.of((Rewriting.isConsumer(model, name) ? "held " : "") + name, model.unit(name));
    return panels.entrySet().stream()
        .map(
            panel ->
                new Chart(
                    data.columns().get(panel.getKey()) + " against " + name,
                    x,
                    axis(List.of(panel.getKey())),
                    panel.getValue()))
        .toList();
  }

  private Chart agreement() {
    DoubleSummaryStatistics extent = Arrays.stream(fitted.predicted()).summaryStatistics();
    double[] ends = {extent.getMin(), extent.getMax()};
    return new Chart(
        "Model and data",
        Axis.of("fitted", "").logarithmic(misfit.log()),
        Axis.of("observed", "").logarithmic(misfit.log()),
        byColumn(
            new Layer.Line("", Palette.GREY, Layer.Stroke.THIN, ends, ends),
            i -> fitted.predicted()[i],
            this::observed));
  }

  /**
   * Against time; equilibria, which have none, against their rank among their column's fitted
   * values.
   */
  private Chart residuals() {
    boolean steady = misfit.predictor().steady();
    boolean mixed = data.columns().size() > 1;
    double[] peaks = new double[data.columns().size()];
    for (int i = 0; i < data.size(); i++) {
      int column = data.all().get(i).column();
      peaks[column] = Math.max(peaks[column], Math.abs(fitted.predicted()[i]));
    }
    IntToDoubleFunction x =
        i ->
            !steady
                ? data.time(data.all().get(i))
                : fitted.predicted()[i]
                    / (mixed ? Math.max(peaks[data.all().get(i).column()], Misfit.TINY) : 1);
    double[] variances = misfit.variances(fitted.residuals());
    IntToDoubleFunction y =
        i ->
            fitted.residuals()[i]
                / (misfit.separate() ? Math.sqrt(variances[data.all().get(i).column()]) : 1);
    DoubleSummaryStatistics extent =
        IntStream.range(0, data.size()).mapToDouble(x).summaryStatistics();
    Layer zero =
        new Layer.Line(
            "",
            Palette.GREY,
            Layer.Stroke.THIN,
            new double[] {extent.getMin(), extent.getMax()},
            new double[2]);
    String meaning = misfit.log() ? "log(observed / fitted)" : "observed − fitted";
    boolean oneUnit = IntStream.range(0, peaks.length).mapToObj(this::unit).distinct().count() == 1;
    return new Chart(
        "Residuals",
        !steady
            ? time()
            : mixed
                ? Axis.of("fitted, as a share of its column's largest", "")
                : Axis.of("fitted", unit(0)),
        Axis.of(
            meaning,
            misfit.separate() ? "standard deviations" : oneUnit && !misfit.log() ? unit(0) : ""),
        byColumn(zero, x, y));
  }

  private List<Layer> byColumn(Layer guide, IntToDoubleFunction x, IntToDoubleFunction y) {
    List<Layer> layers = new ArrayList<>(List.of(guide));
    for (int c = 0; c < data.columns().size(); c++) {
      int column = c;
      layers.add(
          points(
              data.columns().get(c),
              colours.of(data.columns().get(c)),
              m -> m.column() == column,
              x,
              y));
    }
    return layers;
  }

  private Layer.Points points(
      String name,
      int colour,
      Predicate<Measurement> which,
      IntToDoubleFunction x,
      IntToDoubleFunction y) {
    int[] chosen =
        IntStream.range(0, data.size()).filter(i -> which.test(data.all().get(i))).toArray();
    return new Layer.Points(
        name,
        colour,
        chosen.length > 300 ? Layer.Marker.DOT : Layer.Marker.FILLED,
        Arrays.stream(chosen).mapToDouble(x).toArray(),
        Arrays.stream(chosen).mapToDouble(y).toArray());
  }

  /** Between the data the model may have no answer, which leaves a gap in its line. */
  private double[][] rows(Experiment experiment) {
    try {
      return misfit
          .predictor()
          .predict(experiment, fitted.values(), false, misfit.context())
          .rows();
    } catch (ForagerException e) {
      double[][] rows = new double[experiment.times().length][data.columns().size()];
      Arrays.stream(rows).forEach(row -> Arrays.fill(row, Double.NaN));
      return rows;
    }
  }

  private double observed(int measurement) {
    return data.all().get(measurement).value();
  }

  private double setting(int experiment, int condition) {
    return data.experiments().get(experiment).settings().get(condition);
  }

  private Axis time() {
    return Axis.of(
        data.origin().isEmpty() ? "t" : "time since " + data.origin(), model.system().timeUnit());
  }

  private Axis axis(List<Integer> columns) {
    return Axis.of(names(columns), unit(columns.getFirst())).logarithmic(misfit.log());
  }

  private String names(List<Integer> columns) {
    return Words.list(columns.stream().map(data.columns()::get).toList());
  }

  private String unit(int column) {
    return Matching.unit(model, data.columns().get(column));
  }
}
