package org.forager.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** Draws the layers of a chart inside its frame. */
final class Plot {
  /** Thinning works on a finer grid than the page's, so that a print shows no loss. */
  private static final int FINENESS = 2;

  private static final double FAR = 1e9;

  private final Canvas canvas;
  private final Box box;
  private final Scale across;
  private final Scale up;
  private final Labels labels;

  Plot(Canvas canvas, Box box, Scale across, Scale up) {
    this.canvas = canvas;
    this.box = box;
    this.across = across;
    this.up = up;
    this.labels = new Labels(box);
  }

  double x(double value) {
    return box.left() + box.width() * Math.clamp(across.fraction(value), -FAR, FAR);
  }

  double y(double value) {
    return box.bottom() - box.height() * Math.clamp(up.fraction(value), -FAR, FAR);
  }

  /** The frame goes over areas and under what follows them, which may lie right on an axis. */
  void draw(List<Layer> layers, Runnable frame) {
    int lastArea =
        IntStream.range(0, layers.size())
            .filter(
                i -> layers.get(i) instanceof Layer.Region || layers.get(i) instanceof Layer.Bars)
            .max()
            .orElse(-1);
    layers.subList(0, lastArea + 1).forEach(this::draw);
    frame.run();
    layers.subList(lastArea + 1, layers.size()).forEach(this::draw);
    for (Layer layer : layers) {
      if (layer instanceof Layer.Label label && box.contains(x(label.x()), y(label.y()))) {
        labels.draw(canvas, label.text(), x(label.x()), y(label.y()), Palette.rgb(label.colour()));
      }
    }
  }

  private void draw(Layer layer) {
    int rgb = Palette.rgb(layer.colour());
    switch (layer) {
      case Layer.Line line -> {
        List<double[]> pieces =
            thinned(line.x(), line.y()).stream()
                .flatMap(piece -> box.clipLine(piece).stream())
                .toList();
        Pens.line(canvas, pieces, line.stroke(), rgb);
        pieces.forEach(labels::avoidLine);
      }
      case Layer.Points points -> points(points, rgb);
      case Layer.Region region -> area(pieces(region.x(), region.y()), rgb, Pens.REGION_OPACITY);
      case Layer.Band band -> band(band, rgb);
      case Layer.Arrows arrows -> {
        List<double[]> shown = new ArrayList<>();
        for (int i = 0; i < arrows.x().length; i++) {
          double x = arrows.x()[i];
          double y = arrows.y()[i];
          shown.addAll(
              box.clipLine(
                  new double[] {x(x), y(y), x(x + arrows.dx()[i]), y(y + arrows.dy()[i])}));
        }
        Pens.arrows(canvas, shown, rgb);
        if (shown.size() <= 20) {
          shown.forEach(labels::avoidLine);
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
            area(List.of(bar.outline()), rgb, Pens.BAR_OPACITY);
          }
        }
      }
      case Layer.Label label -> {}
    }
  }

  private void points(Layer.Points points, int rgb) {
    double[][] kept =
        Thinning.points(
            points.x(),
            points.y(),
            across,
            up,
            FINENESS * (int) box.width(),
            FINENESS * (int) box.height());
    List<double[]> centres =
        IntStream.range(0, kept[0].length)
            .mapToObj(i -> new double[] {x(kept[0][i]), y(kept[1][i])})
            .toList();
    Pens.markers(canvas, centres, points.marker(), rgb);
    centres.forEach(points.marker() == Layer.Marker.DOT ? labels::avoidLine : labels::avoidMarker);
  }

  private void band(Layer.Band band, int rgb) {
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
    area(outlines, rgb, Pens.BAND_OPACITY);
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
            FINENESS * (int) box.width(),
            FINENESS * (int) box.height());
    return IntStream.range(0, 2 * kept[0].length)
        .mapToDouble(i -> kept[i % 2][i / 2])
        .filter(Double::isFinite)
        .toArray();
  }

  private void area(List<double[]> outlines, int rgb, double opacity) {
    canvas.fill(
        outlines.stream().map(box::clipArea).filter(outline -> outline.length >= 6).toList(),
        rgb,
        opacity);
  }

  private List<double[]> thinned(double[] xs, double[] ys) {
    double[][] kept =
        Thinning.line(
            xs, ys, across, up, FINENESS * (int) box.width(), FINENESS * (int) box.height());
    return pieces(kept[0], kept[1]);
  }

  /** The stretches between NaNs, on the page. */
  private List<double[]> pieces(double[] xs, double[] ys) {
    List<double[]> pieces = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= xs.length; end++) {
      if (end == xs.length || Double.isNaN(xs[end]) || Double.isNaN(ys[end])) {
        if (end > start) {
          pieces.add(
              IntStream.range(2 * start, 2 * end)
                  .mapToDouble(i -> i % 2 == 0 ? x(xs[i / 2]) : y(ys[i / 2]))
                  .toArray());
        }
        start = end + 1;
      }
    }
    return pieces;
  }

  static double[] closed(double[] outline) {
    return DoubleStream.concat(Arrays.stream(outline), DoubleStream.of(outline[0], outline[1]))
        .toArray();
  }
}
