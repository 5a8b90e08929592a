package org.forager.charts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** The names of the layers, beside the plot, where they can hide nothing. */
final class Legend {
  private static final double ROW = 19;
  private static final double GAP = 14;
  private static final double SAMPLE = 26;
  private static final double LONGEST_NAME = 260;
  private static final int MOST_COLUMNS = 2;

  private record Entry(Text name, List<Layer> layers) {}

  private final List<Entry> entries = new ArrayList<>();
  private final int rows;
  private final double columnWidth;

  Legend(List<Layer> layers, double height) {
    Map<String, Map<Class<?>, Layer>> named = new LinkedHashMap<>();
    for (Layer layer : layers) {
      if (!layer.name().isEmpty()) {
        named
            .computeIfAbsent(layer.name(), name -> new LinkedHashMap<>())
            .putIfAbsent(layer.getClass(), layer);
      }
    }
    rows = (int) (height / ROW);
    int shown = named.size() > rows * MOST_COLUMNS ? rows - 1 : named.size();
    named.entrySet().stream()
        .limit(shown)
        .forEach(
            entry ->
                entries.add(
                    new Entry(
                        new Text(Captions.name(entry.getKey()), Figure.SMALL).within(LONGEST_NAME),
                        List.copyOf(entry.getValue().values()))));
    if (shown < named.size()) {
      entries.add(
          new Entry(new Text("and " + (named.size() - shown) + " more", Figure.SMALL), List.of()));
    }
    columnWidth =
        GAP
            + SAMPLE
            + 7
            + entries.stream().mapToDouble(entry -> entry.name().width()).max().orElse(0);
  }

  double width() {
    return Math.ceilDiv(entries.size(), rows) * columnWidth;
  }

  void draw(Canvas canvas, double left, double top) {
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      int column = i / rows;
      double x = left + GAP + column * columnWidth;
      double y = top + (i % rows + 0.5) * ROW;
      entry.layers().forEach(layer -> sample(canvas, layer, x, y));
      canvas.write(entry.name(), x + SAMPLE + 7, y + entry.name().drop(), 0, 0, Figure.INK);
    }
  }

  private static void sample(Canvas canvas, Layer layer, double x, double y) {
    int rgb = Palette.rgb(layer.colour());
    List<double[]> dash = List.of(new double[] {x, y, x + SAMPLE, y});
    List<double[]> patch = List.of(Box.around(x + SAMPLE / 2, y, SAMPLE, 12).outline());
    switch (layer) {
      case Layer.Line line -> Pens.line(canvas, dash, line.stroke(), rgb);
      case Layer.Points points ->
          Pens.markers(canvas, List.of(new double[] {x + SAMPLE / 2, y}), points.marker(), rgb);
      case Layer.Region region -> canvas.fill(patch, rgb, Pens.REGION_OPACITY);
      case Layer.Band band -> canvas.fill(patch, rgb, Pens.BAND_OPACITY);
      case Layer.Bars bars -> canvas.fill(patch, rgb, Pens.BAR_OPACITY);
      case Layer.Arrows arrows -> Pens.arrows(canvas, dash, rgb);
      case Layer.Label label -> {}
    }
  }
}
