package org.forager.analysis.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.analysis.display.Colours;
import org.forager.analysis.display.Words;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Curve;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Spelling;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.ColourScale;
import org.forager.core.result.Layer;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;

/**
 * Charts of columns against one axis. The first shows the main variables together, scaled by powers
 * of ten where their sizes differ; the others show each group of like size in its own unit.
 */
public final class Panels {
  /** A consumer less than this many times smaller than the largest still shows on its scale. */
  private static final int VISIBLE_SHARE = 100;

  /** Variables within this factor of each other share a scale. */
  private static final int SHARED_SCALE = 15;

  /** Names that are longer together than this do not fit beside an axis. */
  private static final int LONGEST_TITLE = 40;

  /** The name of an axis that shows only growth rates. */
  public static final String GROWTH = "per-capita growth";

  /** With more lines than the palette has colours, the elements of a set take a colour scale. */
  static final int CROWD = 10;

  private static final int MOST_PANELS = 8;

  /** About as many names as the legend of a figure holds. */
  private static final int LEGEND_NAMES = 32;

  /**
   * One line.
   *
   * @param unstable whether it is drawn thin, and left out of the legend
   */
  public record Series(String column, String scenario, Curve curve, boolean unstable) {}

  private record Group(String unit, double size, List<Series> lines) {}

  /** The position of each element of a set among those of its sort: consumers, or all else. */
  private static final class Crowd {
    private final Map<String, Integer> consumers = new HashMap<>();
    private final Map<String, Integer> foods = new HashMap<>();

    Crowd(Model model, List<Series> lines) {
      for (Series line : lines) {
        Map<String, Integer> own = Rewriting.isConsumer(model, line.column()) ? consumers : foods;
        own.putIfAbsent(line.column(), own.size());
      }
    }

    int colour(String column, boolean eats) {
      Map<String, Integer> own = eats ? consumers : foods;
      return (eats ? ColourScale.CONSUMERS : ColourScale.FOODS)
          .colour(own.getOrDefault(column, 0), own.size());
    }
  }

  private final Model model;
  private final Axis x;
  private final boolean log;
  private final Colours colours;

  public Panels(Model model, Axis x, boolean log) {
    this.model = model;
    this.x = x;
    this.log = log;
    this.colours = new Colours(model);
  }

  /** The columns that the option {@code show} asks for; a set's name stands for its elements. */
  public static List<String> shown(Model model, Arguments arguments) {
    return arguments.has("show") ? columns(model, arguments.names("show")) : model.columns();
  }

  /** Checks the names of columns, and writes out those of sets. */
  public static List<String> columns(Model model, List<String> names) {
    Set<String> shown = new LinkedHashSet<>();
    for (String name : names) {
      List<String> elements =
          model.columns().stream().filter(column -> column.startsWith(name + "[")).toList();
      if (!elements.isEmpty()) {
        shown.addAll(elements);
      } else if (model.isColumn(name)) {
        shown.add(name);
      } else if (!name.equals("t")) {
        throw ForagerException.usage(
            "There is nothing called '"
                + name
                + "' to show."
                + Spelling.hint(name, model.columns()));
      }
    }
    return List.copyOf(shown);
  }

  /** The models that the option {@code scenarios} asks for, or the one given, without a name. */
  public static Map<String, Model> scenarios(Model model, Arguments arguments) {
    Map<String, Model> models = new LinkedHashMap<>();
    arguments.names("scenarios").forEach(name -> models.put(name, model.withScenario(name)));
    if (!models.isEmpty() && arguments.has("scenario")) {
      throw ForagerException.usage("Give either 'scenario' or 'scenarios', not both.");
    }
    return models.isEmpty() ? Map.of("", model) : models;
  }

  /** Whether a column is a resource, a state or a consumer with dynamics of its own. */
  public static boolean isMain(Model model, String column) {
    EquationSystem system = model.system();
    return switch (system
        .find(column)
        .or(() -> system.find(Rewriting.family(column)))
        .orElse(null)) {
      case null -> false;
      case Declaration.Let let -> false;
      case Declaration.Consumer consumer -> !consumer.fixed();
      default -> true;
    };
  }

  /**
   * Draws the lines.
   *
   * @param chosen whether the user named the columns, so that all belong in the first chart
   */
  public List<Chart> charts(String title, List<Series> lines, boolean chosen) {
    List<Series> main =
        lines.stream().filter(line -> chosen || isMain(model, line.column())).toList();
    List<Group> together = groups(main.isEmpty() ? lines : main);
    List<Chart> charts = new ArrayList<>();
    if (!together.isEmpty()) {
      charts.add(chart(title, together));
    }
    List<Group> apart = new ArrayList<>(together.size() > 1 ? together : List.of());
    if (!main.isEmpty() && main.size() < lines.size()) {
      apart.addAll(groups(lines.stream().filter(line -> !isMain(model, line.column())).toList()));
    }
    apart.stream()
        .limit(MOST_PANELS)
        .forEach(group -> charts.add(chart(subject(group), List.of(group))));
    return charts;
  }

  private String unit(String column) {
    if (column.startsWith(Model.GROWTH)) {
      return model.system().discrete() ? "" : Words.rateUnit(model);
    }
    return model.unit(column).equals("1") ? "" : model.unit(column);
  }

  /** The elements of a set stay together, and so do the levels of a resource and growth rates. */
  private static String family(String column) {
    String name = Rewriting.family(column);
    return name.contains(".") ? name.substring(0, name.indexOf('.') + 1) : name;
  }

  private List<Group> groups(List<Series> lines) {
    Map<String, List<Series>> families = new LinkedHashMap<>();
    lines.forEach(
        line ->
            families.computeIfAbsent(family(line.column()), key -> new ArrayList<>()).add(line));
    Map<String, Double> sizes = new HashMap<>();
    Map<String, Double> largestConsumer = new HashMap<>();
    for (Series line : lines) {
      double size = size(line.curve().y());
      sizes.merge(family(line.column()), size, Math::max);
      if (Rewriting.isConsumer(model, line.column())) {
        largestConsumer.merge(unit(line.column()), size, Math::max);
      }
    }
    List<Group> groups = new ArrayList<>();
    for (List<Series> family : families.values()) {
      String first = family.getFirst().column();
      String unit = unit(first);
      double size = sizes.getOrDefault(family(first), 0.0);
      // Consumers are compared with each other, so they share a scale unless one would be
      // invisible.
      double largest = largestConsumer.getOrDefault(unit, 0.0);
      double own =
          Rewriting.isConsumer(model, first) && largest < VISIBLE_SHARE * size ? largest : size;
      groups.stream()
          .filter(group -> group.unit().equals(unit))
          .filter(
              group ->
                  log
                      || own == 0
                      || (own < SHARED_SCALE * group.size() && group.size() < SHARED_SCALE * own))
          .findFirst()
          .ifPresentOrElse(
              group -> group.lines().addAll(family),
              () -> groups.add(new Group(unit, own, family)));
    }
    return groups;
  }

  /** The largest finite magnitude. */
  private static double size(double[] values) {
    double largest = 0;
    for (double value : values) {
      double size = Math.abs(value);
      if (size > largest && size < Double.POSITIVE_INFINITY) {
        largest = size;
      }
    }
    return largest;
  }

  private static String subject(Group group) {
    List<String> names =
        group.lines().stream().map(line -> Rewriting.family(line.column())).distinct().toList();
    if (names.stream().allMatch(name -> name.startsWith(Model.GROWTH))) {
      return GROWTH;
    }
    String joined = String.join(", ", names);
    return joined.length() <= LONGEST_TITLE ? joined : "value";
  }

  private Chart chart(String title, List<Group> groups) {
    List<Series> all = groups.stream().flatMap(group -> group.lines().stream()).toList();
    List<String> scenarios = all.stream().map(Series::scenario).distinct().toList();
    long columns = all.stream().map(Series::column).distinct().count();
    Crowd scale = new Crowd(model, all);
    boolean oneUnit = groups.stream().map(Group::unit).distinct().count() == 1;
    double reference =
        groups.stream().mapToDouble(Group::size).filter(size -> size > 0).findFirst().orElse(1);
    List<Layer> layers = new ArrayList<>();
    boolean scaled = false;
    for (Group group : groups) {
      double ratio = reference / group.size();
      int power =
          log || !Double.isFinite(ratio) || (ratio < 5 && ratio > 0.2)
              ? 0
              : (int) Math.round(Math.log10(ratio) - 0.15);
      double factor = Math.pow(10, power);
      scaled |= power != 0;
      String suffix =
          (oneUnit || group.unit().isEmpty() ? "" : " (" + group.unit() + ")")
              + (power == 0
                  ? ""
                  : (power > 0 ? " × " : " / ")
                      + (Math.abs(power) > 4
                          ? "1e" + Math.abs(power)
                          : Numbers.exact(Math.pow(10, Math.abs(power)))));
      for (Series line : group.lines()) {
        int scenario = scenarios.indexOf(line.scenario());
        boolean crowded =
            columns > CROWD && (line.column().contains("[") || colours.of(line.column()) >= CROWD);
        String name = line.column() + suffix;
        if (scenarios.size() > 1) {
          name = columns == 1 ? line.scenario() : name + ", " + line.scenario();
        }
        boolean eats = Rewriting.isConsumer(model, line.column());
        int colour = crowded ? scale.colour(line.column(), eats) : colours.of(line.column());
        Layer.Stroke stroke = Layer.Stroke.values()[scenario % Layer.Stroke.values().length];
        if (columns == 1 && scenarios.size() > 3) {
          colour = scenario;
        }
        boolean thin = line.unstable() || (crowded && !eats && scenario == 0);
        double[] y =
            power == 0
                ? line.curve().y()
                : Arrays.stream(line.curve().y()).map(v -> v * factor).toArray();
        layers.add(
            new Layer.Line(
                line.unstable() ? "" : name,
                colour,
                thin ? Layer.Stroke.THIN : stroke,
                line.curve().x(),
                y));
      }
    }
    if (columns > LEGEND_NAMES) {
      // A legend that is too short lists the first names, so those are samples of the whole scale.
      int stride = Math.ceilDiv(layers.size(), LEGEND_NAMES / 2);
      List<Layer> ordered = List.copyOf(layers);
      layers =
          IntStream.range(0, ordered.size())
              .boxed()
              .sorted(Comparator.comparing(i -> i % stride != 0))
              .map(ordered::get)
              .toList();
    }
    String subject =
        groups.size() == 1
            ? subject(groups.getFirst())
            : scaled ? "value, scaled as in the legend" : "value";
    return new Chart(
        title,
        x,
        Axis.of(subject, oneUnit ? groups.getFirst().unit() : "").logarithmic(log),
        layers);
  }
}
