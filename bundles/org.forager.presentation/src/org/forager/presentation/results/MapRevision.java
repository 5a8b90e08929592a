package org.forager.presentation.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Option;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.system.Scenario;

/**
 * Brings an outcome map up to date when only the values on its two axes have changed. The map
 * cannot depend on those, so only its marker and its sentence on the current values are made again.
 */
public final class MapRevision {
  private static final String KIND = "outcomes";
  private static final String AT_A_POINT = "invasion";

  /** How the map's marker is named, and how its sentences on that point refer to it. */
  private static final String CURRENT = "current values";

  private static final String LEAD = " At the " + CURRENT;

  private static final List<String> OF_THE_POINT = List.of("outcome", "survivors", "scope");

  private final Result map;
  private final Map<String, String> options;
  private final Arguments arguments;
  private final Model model;

  /** Takes a finished map, the options that made it, and the model with its new values. */
  public MapRevision(Result map, Map<String, String> options, Model moved) {
    this.map = map;
    this.options = options;
    arguments = new Arguments(Analyses.options(KIND), options, Path.of(""));
    Model configured = Analyses.configure(moved, arguments);
    model =
        arguments.names("scenarios").stream()
            .findFirst()
            .filter(name -> !name.equals(Scenario.BASE))
            .map(configured::withScenario)
            .orElse(configured);
  }

  /** Whether an analysis is a map, and the same one for two models. */
  public static boolean isSameMap(
      String kind, Map<String, String> options, Model one, Model other) {
    if (!kind.equals(KIND) || !one.system().equals(other.system())) {
      return false;
    }
    Set<String> names = new HashSet<>(one.settings().keySet());
    names.addAll(other.settings().keySet());
    Stream.of("x", "y")
        .forEach(
            axis ->
                names.remove(options.getOrDefault(axis, "").replaceFirst("=[^=]*$", "").strip()));
    return names.stream()
        .allMatch(name -> Objects.equals(one.settings().get(name), other.settings().get(name)));
  }

  /** The map with its marker moved, and nothing said of that point. It takes no time. */
  public Result moved() {
    Map<String, Object> summary = new LinkedHashMap<>(map.summary());
    summary.keySet().removeAll(OF_THE_POINT);
    return new Result(
        map.verdict().replaceFirst(LEAD + ".*?\\.(?= |$)", ""),
        summary,
        map.tables(),
        map.charts().stream().map(this::marked).toList(),
        map.notes().stream().filter(note -> !note.contains(CURRENT)).toList(),
        map.failure());
  }

  /** As {@link #moved}, with the outcome at the new point. */
  public Result judged(Context context) {
    Map<String, String> shared = new LinkedHashMap<>(options);
    shared.keySet().retainAll(Analyses.options(AT_A_POINT).stream().map(Option::name).toList());
    shared.keySet().removeAll(List.of("set", "scenario", "scenarios"));
    Result moved = moved();
    Result.Builder result = moved.toBuilder();
    String verdict;
    try {
      Result point = Analyses.run(AT_A_POINT, model, shared, Path.of(""), context);
      OF_THE_POINT.stream()
          .filter(point.summary()::containsKey)
          .forEach(key -> result.summary(key, Objects.requireNonNull(point.summary().get(key))));
      verdict = point.verdict();
    } catch (ForagerException failure) {
      verdict = "Undecided. " + failure.messages().getFirst().text();
    }
    return result
        .verdict(
            moved.verdict() + LEAD + ", " + setting("x") + " and " + setting("y") + ": " + verdict)
        .build();
  }

  private String setting(String axis) {
    String name = arguments.span(axis).name();
    return name + " = " + Numbers.rounded(model.value(name), 4);
  }

  private Chart marked(Chart chart) {
    List<Layer> layers = new ArrayList<>(chart.layers());
    layers.removeIf(layer -> layer.name().equals(CURRENT));
    List<Span> spans = List.of(arguments.span("x"), arguments.span("y"));
    if (spans.stream()
        .allMatch(
            span ->
                span.low() <= model.value(span.name())
                    && model.value(span.name()) <= span.high())) {
      List<String> axes =
          arguments.has("axes") ? arguments.names("axes") : spans.stream().map(Span::name).toList();
      layers.add(
          new Layer.Points(
              CURRENT,
              Palette.INK,
              Layer.Marker.DIAMOND,
              new double[] {model.value(axes.get(0))},
              new double[] {model.value(axes.get(1))}));
    }
    return chart.withLayers(layers);
  }
}
