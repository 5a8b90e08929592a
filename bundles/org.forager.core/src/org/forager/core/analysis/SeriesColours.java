package org.forager.core.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.core.Spelling;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.NodeGraph;
import org.forager.core.result.Palette;
import org.forager.core.result.PanelGrid;

/** The option {@code colours}: new colours for series, in the legend's order or by name. */
final class SeriesColours {
  /** The hues are those of the palette, which colour-blind readers can tell apart. */
  private static final Map<String, Integer> NAMED =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("black", Palette.INK),
              Map.entry("grey", Palette.GREY),
              Map.entry("gray", Palette.GREY),
              Map.entry("green", 0),
              Map.entry("blue", 1),
              Map.entry("red", 2),
              Map.entry("pink", 3),
              Map.entry("orange", 4),
              Map.entry("sky", 5),
              Map.entry("indigo", 6),
              Map.entry("olive", 7),
              Map.entry("wine", 8),
              Map.entry("teal", 9)));

  private final List<Integer> inOrder = new ArrayList<>();
  private final Map<String, Integer> byName = new LinkedHashMap<>();

  SeriesColours(List<String> items) {
    for (String item : items) {
      int equals = item.lastIndexOf('=');
      int colour = colour(item.substring(equals + 1).strip());
      if (equals < 0) {
        inOrder.add(colour);
      } else {
        byName.put(item.substring(0, equals).strip(), colour);
      }
    }
  }

  /** The order is that of the chosen chart's legend, and a series has one colour in all charts. */
  List<Chart> apply(List<Chart> charts, int chosen, List<String> notes) {
    if (inOrder.isEmpty() && byName.isEmpty()) {
      return charts;
    }
    Map<String, Integer> wanted = new HashMap<>();
    List<String> legend = List.copyOf(series(charts.get(chosen)).keySet());
    for (int i = 0; i < Math.min(inOrder.size(), legend.size()); i++) {
      wanted.put(legend.get(i), inOrder.get(i));
    }
    List<String> names =
        charts.stream().flatMap(chart -> series(chart).keySet().stream()).distinct().toList();
    byName.forEach(
        (name, colour) -> {
          List<String> meant = names.stream().filter(series -> mentions(series, name)).toList();
          meant.forEach(series -> wanted.put(series, colour));
          if (meant.isEmpty()) {
            notes.add(
                "No series is called '"
                    + name
                    + "', so its colour is not used."
                    + Spelling.hint(name, names));
          }
        });
    return charts.stream().map(chart -> recoloured(chart, wanted)).toList();
  }

  /** A legend adds a unit, a factor or a scenario to a name: {@code grazer (1/m²), rich}. */
  private static boolean mentions(String series, String name) {
    return series.equals(name)
        || Arguments.split(series).stream()
            .anyMatch(part -> part.matches(Pattern.quote(name) + "( [(×].*| invades)?"));
  }

  /** The names in the legend, with their present colours. */
  private static Map<String, Integer> series(Chart chart) {
    Map<String, Integer> series = new LinkedHashMap<>();
    chart.layers().forEach(layer -> series.putIfAbsent(layer.name(), layer.colour()));
    if (chart.content() instanceof NodeGraph graph) {
      graph.edges().forEach(edge -> series.putIfAbsent(edge.label(), edge.colour()));
    } else if (chart.content() instanceof PanelGrid grid) {
      grid.charts().forEach(panel -> series(panel).forEach(series::putIfAbsent));
    }
    series.remove("");
    return series;
  }

  private static Chart recoloured(Chart chart, Map<String, Integer> wanted) {
    if (chart.content() instanceof PanelGrid grid) {
      List<Chart> panels = grid.charts().stream().map(panel -> recoloured(panel, wanted)).toList();
      return chart.withContent(new PanelGrid(panels, grid.letters(), grid.columns()));
    }
    // A layer with no name, such as a series's region or label, follows the series of its colour.
    Map<Integer, Integer> followed = new HashMap<>();
    series(chart)
        .forEach(
            (name, old) -> {
              if (old >= 0 && wanted.containsKey(name)) {
                followed.putIfAbsent(old, wanted.get(name));
              }
            });
    BiFunction<String, Integer, Integer> colour =
        (name, old) ->
            Objects.requireNonNullElse(name.isEmpty() ? followed.get(old) : wanted.get(name), old);
    if (chart.content() instanceof NodeGraph graph) {
      List<NodeGraph.Edge> edges =
          graph.edges().stream()
              .map(
                  e ->
                      new NodeGraph.Edge(
                          e.from(),
                          e.to(),
                          e.label(),
                          colour.apply(e.label(), e.colour()),
                          e.stroke()))
              .toList();
      return chart.withContent(new NodeGraph(graph.nodes(), edges));
    }
    return chart.withLayers(
        chart.layers().stream()
            .map(layer -> in(colour.apply(layer.name(), layer.colour()), layer))
            .toList());
  }

  private static Layer in(int colour, Layer layer) {
    String name = layer.name();
    return switch (layer) {
      case Layer.Line l -> new Layer.Line(name, colour, l.stroke(), l.x(), l.y());
      case Layer.Points l -> new Layer.Points(name, colour, l.marker(), l.x(), l.y());
      case Layer.Region l -> new Layer.Region(name, colour, l.x(), l.y(), l.solid());
      case Layer.Band l -> new Layer.Band(name, colour, l.x(), l.low(), l.high());
      case Layer.Arrows l -> new Layer.Arrows(name, colour, l.x(), l.y(), l.dx(), l.dy());
      case Layer.Bars l -> new Layer.Bars(name, colour, l.x(), l.y(), l.width());
      case Layer.Label l -> new Layer.Label(l.text(), colour, l.x(), l.y());
    };
  }

  private static int colour(String word) {
    if (word.matches("#\\p{XDigit}{6}")) {
      return Palette.exact(Integer.parseInt(word.substring(1), 16));
    }
    Integer named = NAMED.get(word.toLowerCase(Locale.ROOT));
    if (named == null) {
      throw ForagerException.usage(
          "The option 'colours' has no colour '"
              + word
              + "'. Write #RRGGBB, or one of "
              + String.join(", ", NAMED.keySet())
              + ".");
    }
    return named;
  }
}
