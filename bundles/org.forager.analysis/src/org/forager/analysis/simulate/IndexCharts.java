package org.forager.analysis.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.Numbers;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Option;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.ColourScale;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;
import org.forager.core.system.IndexSet;

/**
 * Charts across an index: profiles and ranked abundances at one time, heat maps of place against
 * time, and maps of a plane.
 */
final class IndexCharts {
  static final Option AT =
      Option.of(
          "at",
          Option.Type.NUMBER,
          "The time of profiles, maps and ranked abundances: the nearest row, or the last unless given.");

  /** More columns of a heat map than this are finer than a page shows. */
  private static final int MOST_TIMES = 400;

  private static final int MOST_HEAT_MAPS = 8;

  /** With more columns than this, a thousand rows would take hundreds of megabytes. */
  private static final int MANY_COLUMNS = 10_000;

  private final Model model;
  private final SetPositions positions;
  private final boolean log;
  private final double asked;
  private final List<IndexedCourse> courses;
  private final List<Panels.Series> lines;
  private final Map<String, Integer> colours = new HashMap<>();

  IndexCharts(Model model, Arguments arguments, List<Panels.Series> lines) {
    this.model = model;
    positions = new SetPositions(model);
    this.lines = lines;
    log = arguments.flag("log");
    asked = arguments.has(AT.name()) ? arguments.number(AT.name()) : Double.POSITIVE_INFINITY;
    courses =
        IndexedCourse.of(model, lines).stream()
            .filter(
                own ->
                    own.isOnAxes()
                        || own.elements().size() > Panels.CROWD
                        || arguments.has(AT.name()))
            .sorted(
                Comparator.comparing(
                    own -> isConsumer(own) ? 0 : Panels.isMain(model, own.column()) ? 1 : 2))
            .toList();
    courses.forEach(
        own ->
            colours.putIfAbsent(
                own.name(),
                isConsumer(own)
                    ? colours.size() + 1
                    : Panels.isMain(model, own.column()) ? 0 : Palette.INK));
  }

  /** The time between rows unless it is given; NaN for the usual one. */
  static double usualStep(int columns, double until, boolean discrete) {
    return columns <= MANY_COLUMNS || until == 0
        ? Double.NaN
        : discrete
            ? Math.ceil(until / 100)
            : java.math.BigDecimal.valueOf(until).movePointLeft(2).doubleValue();
  }

  /**
   * Adds every chart. What runs along an axis comes first, and has no line for each cell.
   *
   * @param overTime draws lines against time
   */
  void addTo(Result.Builder result, Function<List<Panels.Series>, List<Chart>> overTime) {
    Set<Panels.Series> cells = Collections.newSetFromMap(new java.util.IdentityHashMap<>());
    List<IndexedCourse> onAxes = courses.stream().filter(IndexedCourse::isOnAxes).toList();
    onAxes.forEach(own -> cells.addAll(own.elements()));
    List<Chart> timeCharts =
        overTime.apply(
            cells.isEmpty()
                ? lines
                : lines.stream().filter(line -> !cells.contains(line)).toList());
    List<Chart> others = charts(courses.stream().filter(own -> !own.isOnAxes()).toList());
    (Double.isFinite(asked)
            ? Stream.of(charts(onAxes), others, timeCharts)
            : Stream.of(charts(onAxes), timeCharts, others))
        .flatMap(List::stream)
        .forEach(result::chart);
    for (IndexedCourse own : onAxes) {
      result.summary("mean(" + own.title() + ")", mean(own, own.times()[own.times().length - 1]));
    }
    onAxes.stream()
        .filter(own -> own.along().size() == 1)
        .collect(
            Collectors.groupingBy(
                own -> own.along().getFirst(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .findFirst()
        .ifPresent(same -> result.table(profiles(same)));
    if (Double.isFinite(asked)
        && (courses.isEmpty()
            || asked < 0
            || asked > Arrays.stream(courses.getFirst().times()).max().orElse(0))) {
      result.note(
          courses.isEmpty()
              ? "Nothing that is shown runs along an index, so 'at' has no effect."
              : "The run does not reach t = "
                  + Numbers.exact(asked)
                  + ", so the charts show the nearest time.");
    }
  }

  /** What the first few variables on axes come to at the end, or nothing. */
  String sentence() {
    List<String> parts =
        courses.stream()
            .filter(
                own ->
                    own.isOnAxes()
                        && own.scenario().isEmpty()
                        && Panels.isMain(model, own.column()))
            .limit(4)
            .map(
                own ->
                    own.name()
                        + " averages "
                        + Numbers.rounded(mean(own, own.times()[own.times().length - 1]), 4))
            .toList();
    return parts.isEmpty() ? "" : " Over all cells, " + Words.list(parts) + " at the end.";
  }

  private static double mean(IndexedCourse course, double time) {
    return Arrays.stream(course.at(time)).average().orElse(Double.NaN);
  }

  private Table profiles(List<IndexedCourse> same) {
    IndexSet axis = same.getFirst().along().getFirst();
    double time = same.getFirst().times()[nearest(same.getFirst().times())];
    List<Table.Column> columns =
        new ArrayList<>(List.of(new Table.Column(axis.symbol().name(), axis.symbol().unit())));
    same.forEach(own -> columns.add(new Table.Column(own.title(), model.unit(own.column()))));
    return Table.ofColumns(
        "profiles",
        columns,
        Stream.concat(Stream.of(positions.centres(axis)), same.stream().map(own -> own.at(time)))
            .toArray(double[][]::new));
  }

  private List<Chart> charts(List<IndexedCourse> some) {
    List<Chart> charts = new ArrayList<>();
    Map<List<Object>, List<IndexedCourse>> alike = new LinkedHashMap<>();
    for (IndexedCourse own : some) {
      if (own.along().size() == 2) {
        charts.add(map(own));
      } else {
        alike
            .computeIfAbsent(
                List.of(
                    own.along(),
                    model.unit(own.column()),
                    isConsumer(own) ? "" : Rewriting.family(own.name())),
                key -> new ArrayList<>())
            .add(own);
      }
    }
    for (List<IndexedCourse> group : alike.values()) {
      IndexedCourse first = group.getFirst();
      if (isSpecies(first)) {
        charts.add(moments(first, time -> ranks(group, time)));
      }
      charts.add(moments(first, time -> profile(group, time)));
    }
    some.stream()
        .filter(
            own ->
                own.along().size() == 1
                    && own.times().length > 1
                    && (own.isOnAxes() || Panels.isMain(model, own.column())))
        .limit(MOST_HEAT_MAPS)
        .forEach(own -> charts.add(heatMap(own)));
    return charts;
  }

  private boolean isConsumer(IndexedCourse course) {
    return Rewriting.isConsumer(model, course.column());
  }

  /** Whether its elements are populations, and not the places or classes of one. */
  private boolean isSpecies(IndexedCourse course) {
    return !course.isOnAxes()
        && model.system().find(course.name()).orElse(null) instanceof Declaration.Consumer own
        && !own.population().indices().isEmpty();
  }

  private Chart moments(IndexedCourse course, java.util.function.DoubleFunction<Chart> at) {
    double[] times = course.times();
    int shown = nearest(times);
    return at.apply(times[shown])
        .picking(new Chart.Moments(times.length, shown, row -> at.apply(times[row])));
  }

  private int nearest(double[] times) {
    int best = 0;
    while (best + 1 < times.length && (times[best] + times[best + 1]) / 2 <= asked) {
      best++;
    }
    return best;
  }

  private String when(String subject, double time) {
    return (subject + " at t = " + Numbers.rounded(time, 6) + " " + model.system().timeUnit())
        .strip();
  }

  private Axis amounts(List<IndexedCourse> group) {
    String names =
        group.stream()
            .map(own -> Rewriting.family(own.name()))
            .distinct()
            .collect(Collectors.joining(", "));
    return Axis.of(names.length() <= 40 ? names : "density", model.unit(group.getFirst().column()));
  }

  private Chart profile(List<IndexedCourse> group, double time) {
    IndexSet set = group.getFirst().along().getFirst();
    List<String> scenarios = group.stream().map(IndexedCourse::scenario).distinct().toList();
    double[] centres = positions.centres(set);
    List<Layer> layers = new ArrayList<>();
    for (IndexedCourse own : group) {
      int colour =
          group.size() > Panels.CROWD
              ? ColourScale.CONSUMERS.colour(layers.size(), group.size())
              : colours.getOrDefault(own.name(), 0);
      layers.add(
          set.members().isEmpty()
              ? new Layer.Line(
                  own.title(),
                  colour,
                  Layer.Stroke.values()[
                      scenarios.indexOf(own.scenario()) % Layer.Stroke.values().length],
                  centres,
                  own.at(time))
              : new Layer.Points(
                  own.title(),
                  colour,
                  Layer.Marker.values()[
                      scenarios.indexOf(own.scenario()) % Layer.Marker.values().length],
                  centres,
                  own.at(time)));
    }
    Axis y = amounts(group);
    return new Chart(
        when("Profile", time),
        positions.axis(set),
        log
            ? y.logarithmic(true)
            : Panels.isMain(model, group.getFirst().column()) && !isSigned(group.getFirst())
                ? y.between(0, Double.NaN)
                : y,
        layers);
  }

  private boolean isSigned(IndexedCourse course) {
    return model.system().find(Rewriting.family(course.name())).orElse(null)
        instanceof Declaration.State;
  }

  private Chart ranks(List<IndexedCourse> group, double time) {
    List<Layer> layers = new ArrayList<>();
    double most = 0;
    for (IndexedCourse own : group) {
      double[] values = own.at(time);
      List<Integer> order =
          IntStream.range(0, values.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -values[i]))
              .toList();
      layers.add(
          new Layer.Line(
              "",
              Palette.GREY,
              Layer.Stroke.THIN,
              IntStream.rangeClosed(1, values.length).asDoubleStream().toArray(),
              order.stream().mapToDouble(i -> values[i]).toArray()));
      most = Math.max(most, values[order.getFirst()]);
      for (int rank = 0; rank < order.size(); rank++) {
        int member = order.get(rank);
        layers.add(
            new Layer.Points(
                own.elements().get(member).column() + own.title().substring(own.name().length()),
                ColourScale.CONSUMERS.colour(member, values.length),
                Layer.Marker.FILLED,
                new double[] {rank + 1},
                new double[] {values[member]}));
      }
    }
    // Of two points at one place the read-out names the later, so the lines go first.
    layers.sort(Comparator.comparing(layer -> !layer.name().isEmpty()));
    return new Chart(
        when("Ranked abundances", time),
        Axis.of("rank", ""),
        amounts(group).logarithmic(most > 0),
        layers);
  }

  private Chart heatMap(IndexedCourse course) {
    double[] all = course.times();
    int count = Math.min(all.length, MOST_TIMES);
    double[] times =
        IntStream.range(0, count)
            .mapToDouble(k -> all[(int) ((long) k * (all.length - 1) / (count - 1))])
            .toArray();
    double[] across =
        IntStream.rangeClosed(0, count)
            .mapToDouble(k -> (times[Math.max(0, k - 1)] + times[Math.min(count - 1, k)]) / 2)
            .toArray();
    IndexSet set = course.along().getFirst();
    return new Chart(
        Axis.of(course.title(), model.unit(course.column())).title(),
        Axis.of("time", model.system().timeUnit()).between(all[0], all[all.length - 1]),
        positions.axis(set),
        shades(course)
            .layers(
                Arrays.stream(times).mapToObj(course::at).toArray(double[][]::new),
                across,
                positions.edges(set)));
  }

  /** One scale serves all times, so that the slider compares them. */
  private Chart map(IndexedCourse course) {
    HeatMap shades = shades(course);
    double[] across = positions.edges(course.along().getFirst());
    double[] up = positions.edges(course.along().getLast());
    int rows = up.length - 1;
    return moments(
        course,
        time -> {
          double[] values = course.at(time);
          return new Chart(
              when(Axis.of(course.title(), model.unit(course.column())).title(), time),
              positions.axis(course.along().getFirst()),
              positions.axis(course.along().getLast()),
              shades.layers(
                  IntStream.range(0, across.length - 1)
                      .mapToObj(i -> Arrays.copyOfRange(values, i * rows, (i + 1) * rows))
                      .toArray(double[][]::new),
                  across,
                  up));
        });
  }

  private HeatMap shades(IndexedCourse course) {
    var range = course.range();
    return range.getCount() == 0
        ? new HeatMap(0, 1, false)
        : new HeatMap(range.getMin(), range.getMax(), log);
  }
}
