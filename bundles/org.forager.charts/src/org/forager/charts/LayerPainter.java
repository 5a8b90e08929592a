package org.forager.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.result.Layer;

/** The one routine that draws a chart's layers, for the screen and for files. */
public final class LayerPainter {
  private final PlotArea area;
  private final Box box;
  private final ChartStyle style;
  private final int columns;
  private final int rows;
  private final List<Layer.Label> labels;
  private final LabelPlacer placer;

  /**
   * Prepares to draw some layers: each with {@link #paint}, and then {@link #paintLabels}.
   *
   * @param fineness into how many columns and rows a pixel is cut when lines are thinned
   */
  public LayerPainter(List<Layer> layers, PlotArea area, ChartStyle style, int fineness) {
    this.area = area;
    this.style = style;
    box = area.box();
    columns = fineness * Math.max(1, (int) box.width());
    rows = fineness * Math.max(1, (int) box.height());
    labels =
        layers.stream().filter(Layer.Label.class::isInstance).map(Layer.Label.class::cast).toList();
    placer = new LabelPlacer(box, style);
  }

  /** Labels come last, so that they can keep clear of all that has been drawn. */
  public void paintLabels(ChartCanvas canvas) {
    for (Layer.Label label : labels) {
      if (box.contains(x(label.x()), y(label.y()))) {
        placer.draw(canvas, label.text(), x(label.x()), y(label.y()), label.colour());
      }
    }
  }

  public void paint(ChartCanvas canvas, Layer layer) {
    Pens pens = new Pens(canvas, style, layer.colour());
    switch (layer) {
      case Layer.Line line -> {
        List<double[]> pieces =
            thinned(line.x(), line.y()).stream()
                .flatMap(piece -> box.clipLine(piece).stream())
                .map(Thinning::straightened)
                .toList();
        pens.line(pieces, line.stroke());
        keepClear(pieces, placer::avoidLine);
      }
      case Layer.Points points -> points(points, pens);
      case Layer.Region region -> pens.area(clipped(pieces(region.x(), region.y())), region);
      case Layer.Band band -> pens.area(clipped(outlines(band)), band);
      case Layer.Arrows arrows -> {
        List<double[]> shown = new ArrayList<>();
        for (int i = 0; i < arrows.x().length; i++) {
          double x = arrows.x()[i];
          double y = arrows.y()[i];
          shown.addAll(
              box.clipLine(
                  new double[] {x(x), y(y), x(x + arrows.dx()[i]), y(y + arrows.dy()[i])}));
        }
        pens.arrows(shown);
        if (shown.size() <= Pens.FIELD_OF_ARROWS) {
          keepClear(shown, placer::avoidLine);
        }
      }
      case Layer.Bars bars -> {
        for (int i = 0; i < bars.x().length; i++) {
          Box bar =
              new Box(
                  x(bars.x()[i] - bars.width() / 2),
                  y(bars.y()[i]),
                  x(bars.x()[i] + bars.width() / 2),
                  y(0));
          if (!Double.isNaN(bar.width() + bar.height())) {
            pens.area(clipped(List.of(bar.outline())), bars);
          }
        }
      }
      case Layer.Label label -> {}
    }
  }

  private void keepClear(List<double[]> shapes, Consumer<double[]> avoid) {
    if (!labels.isEmpty()) {
      shapes.forEach(avoid);
    }
  }

  private double x(double value) {
    return area.across(value);
  }

  private double y(double value) {
    return area.down(value);
  }

  private void points(Layer.Points points, Pens pens) {
    double[][] kept = Thinning.points(points.x(), points.y(), area.x(), area.y(), columns, rows);
    List<double[]> centres =
        IntStream.range(0, kept[0].length)
            .mapToObj(i -> new double[] {x(kept[0][i]), y(kept[1][i])})
            .toList();
    pens.markers(centres, points.marker());
    keepClear(
        centres, points.marker() == Layer.Marker.DOT ? placer::avoidLine : placer::avoidMarker);
  }

  private List<double[]> outlines(Layer.Band band) {
    List<double[]> outlines = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= band.x().length; end++) {
      if (end == band.x().length
          || Double.isNaN(band.x()[end] + band.low()[end] + band.high()[end])) {
        double[] there = edge(band.x(), band.high(), start, end);
        double[] back = edge(band.x(), band.low(), start, end);
        DoubleStream.Builder outline = DoubleStream.builder();
        Arrays.stream(there).forEach(outline);
        for (int i = back.length - 2; i >= 0; i -= 2) {
          outline.add(back[i]).add(back[i + 1]);
        }
        outlines.add(outline.build().toArray());
        start = end + 1;
      }
    }
    return outlines;
  }

  /** One side of a band, thinned on the page, where a value below a log axis is still a place. */
  private double[] edge(double[] xs, double[] ys, int start, int end) {
    double[] right = Arrays.stream(xs, start, end).map(this::x).toArray();
    double[] down = Arrays.stream(ys, start, end).map(this::y).toArray();
    double[][] kept =
        Thinning.line(
            right,
            down,
            new Scale(box.left(), box.right(), false),
            new Scale(box.top(), box.bottom(), false),
            columns,
            rows);
    return IntStream.range(0, 2 * kept[0].length)
        .mapToDouble(i -> kept[i % 2][i / 2])
        .filter(Double::isFinite)
        .toArray();
  }

  private List<double[]> clipped(List<double[]> outlines) {
    return outlines.stream().map(box::clipArea).filter(outline -> outline.length >= 6).toList();
  }

  private List<double[]> thinned(double[] xs, double[] ys) {
    double[][] kept = Thinning.line(xs, ys, area.x(), area.y(), columns, rows);
    return pieces(kept[0], kept[1]);
  }

  /** The stretches between NaNs, on the page. */
  private List<double[]> pieces(double[] xs, double[] ys) {
    List<double[]> pieces = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= xs.length; end++) {
      if (end == xs.length || Double.isNaN(xs[end]) || Double.isNaN(ys[end])) {
        if (end > start) {
          double[] piece = new double[2 * (end - start)];
          for (int i = start; i < end; i++) {
            piece[2 * (i - start)] = x(xs[i]);
            piece[2 * (i - start) + 1] = y(ys[i]);
          }
          pieces.add(piece);
        }
        start = end + 1;
      }
    }
    return pieces;
  }
}
