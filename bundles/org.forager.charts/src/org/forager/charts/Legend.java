package org.forager.charts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.core.result.Layer;

/** The names of the layers, each after a sample of its look, in columns or in rows. */
public final class Legend {
  private static final double GAP = 14;
  private static final double SAMPLE = 26;
  private static final double BEFORE_NAME = SAMPLE + 7;
  private static final double LONGEST_NAME = 260;
  private static final int MOST_COLUMNS = 2;

  /** The entry that counts the names left out has an empty name and no layers. */
  private record Entry(String name, TextLine text, Collection<Layer> layers, Box box) {}

  private final Map<String, Map<Class<?>, Layer>> named = new LinkedHashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final ChartStyle style;
  private final double rowHeight;

  private Legend(List<Layer> layers, ChartStyle style) {
    this.style = style;
    rowHeight = style.fontSize() + 7;
    for (Layer layer : layers) {
      if (!layer.name().isEmpty()) {
        named
            .computeIfAbsent(layer.name(), name -> new LinkedHashMap<>())
            .putIfAbsent(layer.getClass(), layer);
      }
    }
  }

  /** One or two columns. Names that two could not hold are cut to one column, and counted. */
  static Legend inColumns(List<Layer> layers, ChartStyle style, double height) {
    Legend legend = new Legend(layers, style);
    int rows = Math.max(1, (int) (height / legend.rowHeight));
    int count = legend.named.size();
    double left = 0;
    for (String name : legend.names().subList(0, count > rows * MOST_COLUMNS ? rows - 1 : count)) {
      int row = legend.entries.size() % rows;
      left = row == 0 && !legend.entries.isEmpty() ? legend.width() + GAP : left;
      legend.entries.add(legend.entry(name, left, row, LONGEST_NAME));
    }
    legend.countTheRest(0, rows - 1);
    return legend;
  }

  /** One column within a size. Names that it cannot hold are counted. */
  static Legend inColumn(List<Layer> layers, ChartStyle style, double width, double height) {
    Legend legend = new Legend(layers, style);
    int rows = Math.max(1, (int) (height / legend.rowHeight));
    int count = legend.named.size();
    for (String name : legend.names().subList(0, count > rows ? rows - 1 : count)) {
      legend.entries.add(legend.entry(name, 0, legend.entries.size(), width - BEFORE_NAME));
    }
    legend.countTheRest(0, rows - 1);
    return legend;
  }

  /** Equal for two lists of layers if their legends would say the same. */
  static Set<List<Object>> contents(List<Layer> layers) {
    return layers.stream()
        .filter(layer -> !layer.name().isEmpty())
        .map(
            layer ->
                List.<Object>of(
                    layer.name(),
                    layer.colour(),
                    switch (layer) {
                      case Layer.Line line -> line.stroke();
                      case Layer.Points points -> points.marker();
                      default -> layer.getClass();
                    }))
        .collect(Collectors.toSet());
  }

  /** Rows that wrap at a width. Names that {@code mostRows} cannot hold are counted. */
  public static Legend inRows(List<Layer> layers, ChartStyle style, double width, int mostRows) {
    Legend legend = new Legend(layers, style);
    double longest = width - BEFORE_NAME;
    double forTheRest = GAP + legend.rest(legend.named.size()).width();
    double left = 0;
    int row = 0;
    for (String name : legend.names()) {
      boolean more = legend.entries.size() < legend.named.size() - 1;
      double room = width - (row == mostRows - 1 && more ? forTheRest : 0);
      if (left > 0 && legend.entry(name, left, row, longest).box().right() > room) {
        if (row == mostRows - 1) {
          break;
        }
        row++;
        left = 0;
      }
      legend.entries.add(
          legend.entry(name, left, row, longest - (row == mostRows - 1 && more ? forTheRest : 0)));
      left = legend.entries.getLast().box().right() + GAP;
    }
    legend.countTheRest(left, row);
    return legend;
  }

  /** Every name, whether or not there was room for it. */
  public List<String> names() {
    return List.copyOf(named.keySet());
  }

  public double width() {
    return entries.stream().mapToDouble(entry -> entry.box().right()).max().orElse(0);
  }

  public double height() {
    return entries.stream().mapToDouble(entry -> entry.box().bottom()).max().orElse(0);
  }

  /** The name at a place, measured from the legend's top left corner. */
  public Optional<String> nameAt(double x, double y) {
    return entries.stream()
        .filter(entry -> entry.box().contains(x, y) && !entry.name().isEmpty())
        .map(Entry::name)
        .findFirst();
  }

  /** Draws the legend from its top left corner. Hidden names are pale, and struck out too. */
  public void draw(
      ChartCanvas canvas, double left, double top, Set<String> pale, Set<String> hidden) {
    for (Entry entry : entries) {
      boolean off = hidden.contains(entry.name());
      ChartStyle own = off || pale.contains(entry.name()) ? style.faded() : style;
      double x = left + entry.box().left();
      double y = top + entry.box().top() + rowHeight / 2;
      entry.layers().forEach(layer -> sample(new Pens(canvas, own, layer.colour()), layer, x, y));
      double end = left + entry.box().right();
      double start = end - entry.text().width();
      canvas.write(entry.text(), start, y + entry.text().drop(), 0, 0, own.ink());
      if (off) {
        canvas.stroke(List.of(new double[] {start, y, end, y}), own.ink(), 1);
      }
    }
  }

  private Entry entry(String name, double left, int row, double longest) {
    TextLine text = style.text(Captions.name(name)).within(longest);
    return new Entry(
        name,
        text,
        named.getOrDefault(name, Map.of()).values(),
        box(left, row, BEFORE_NAME + text.width()));
  }

  private void countTheRest(double left, int row) {
    if (entries.size() < named.size()) {
      TextLine text = rest(named.size() - entries.size());
      entries.add(new Entry("", text, List.of(), box(left, row, text.width())));
    }
  }

  private TextLine rest(int count) {
    return style.text("and " + count + " more");
  }

  private Box box(double left, int row, double width) {
    return new Box(left, row * rowHeight, left + width, (row + 1) * rowHeight);
  }

  private static void sample(Pens pens, Layer layer, double x, double y) {
    List<double[]> dash = List.of(new double[] {x, y, x + SAMPLE, y});
    switch (layer) {
      case Layer.Line line -> pens.line(dash, line.stroke());
      case Layer.Points points ->
          pens.markers(List.of(new double[] {x + SAMPLE / 2, y}), points.marker());
      case Layer.Arrows arrows -> pens.arrows(dash);
      default -> pens.area(List.of(Box.around(x + SAMPLE / 2, y, SAMPLE, 12).outline()), layer);
    }
  }
}
