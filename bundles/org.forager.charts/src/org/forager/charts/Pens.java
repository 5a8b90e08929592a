package org.forager.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;

/** How each sort of layer looks in one colour, in the plot and in the legend alike. */
record Pens(ChartCanvas canvas, ChartStyle style, int colour) {
  static final double REGION_OPACITY = 0.22;
  static final double MARKER_RADIUS = 4;

  /** More arrows than this are a field of directions, which stays in the background. */
  static final int FIELD_OF_ARROWS = 20;

  private static final double BAND_OPACITY = 0.25;
  private static final double BAR_OPACITY = 0.85;

  /** More dots than this would run together at their usual size. */
  private static final int CLOUD_OF_DOTS = 3000;

  /** Fills the outlines of a region, a band or bars. */
  void area(List<double[]> outlines, Layer layer) {
    if (layer instanceof Layer.Region region && region.solid()) {
      canvas.fill(outlines, Palette.rgb(colour), 1);
      return;
    }
    double opacity =
        layer instanceof Layer.Region
            ? REGION_OPACITY
            : layer instanceof Layer.Band ? BAND_OPACITY : BAR_OPACITY;
    canvas.fill(outlines, style.rgb(colour), style.tint(opacity));
  }

  void line(List<double[]> lines, Layer.Stroke stroke) {
    int rgb = style.rgb(colour);
    switch (stroke) {
      case SOLID -> canvas.stroke(lines, rgb, 1.8);
      case DASHED -> canvas.stroke(lines, rgb, 1.6, 6, 5);
      case DOTTED -> canvas.stroke(lines, rgb, 1.8, 0.1f, 4);
      case THIN -> canvas.stroke(lines, rgb, 0.8);
    }
  }

  /** Draws a marker at each of the centres. */
  void markers(List<double[]> centres, Layer.Marker marker) {
    int rgb = style.rgb(colour);
    double r = MARKER_RADIUS;
    List<double[]> dots = placed(centres, 0, 0, 0.01, 0);
    switch (marker) {
      case DOT -> canvas.stroke(dots, rgb, centres.size() > CLOUD_OF_DOTS ? 1 : 2.6);
      case FILLED -> canvas.stroke(dots, rgb, 2 * r + 0.6);
      case OPEN -> {
        canvas.stroke(dots, rgb, 2 * r + 1);
        canvas.stroke(dots, style.background(), 2 * r - 2);
      }
      case CROSS -> {
        canvas.stroke(placed(centres, -r, -r, r, r), rgb, 1.8);
        canvas.stroke(placed(centres, -r, r, r, -r), rgb, 1.8);
      }
      case DIAMOND ->
          solid(placed(centres, 0, -1.35 * r, 1.35 * r, 0, 0, 1.35 * r, -1.35 * r, 0), rgb);
      case SQUARE -> solid(placed(centres, -r, -r, r, -r, r, r, -r, r), rgb);
      case TRIANGLE ->
          solid(placed(centres, 0, -1.4 * r, 1.25 * r, 0.8 * r, -1.25 * r, 0.8 * r), rgb);
    }
  }

  /** Draws arrows, each from its first point to its second. */
  void arrows(List<double[]> arrows) {
    int rgb = style.rgb(colour);
    List<double[]> shafts = new ArrayList<>();
    List<double[]> heads = new ArrayList<>();
    for (double[] arrow : arrows) {
      double length = Math.hypot(arrow[2] - arrow[0], arrow[3] - arrow[1]);
      if (length > 0.5) {
        double[] head = head(arrow, 0, Math.min(8, 0.4 * length));
        shafts.add(
            new double[] {arrow[0], arrow[1], (head[2] + head[4]) / 2, (head[3] + head[5]) / 2});
        heads.add(head);
      }
    }
    canvas.stroke(shafts, rgb, arrows.size() > FIELD_OF_ARROWS ? 0.8 : 1.4);
    solid(heads, rgb);
  }

  /** Draws a bent arrow, with a head of some length at its last point. */
  void route(double[] line, Layer.Stroke stroke, double headLength) {
    int last = line.length - 2;
    int from = last - 2;
    // A last stretch that is shorter than the head would turn it aside.
    while (from > 0
        && Math.hypot(line[last] - line[from], line[last + 1] - line[from + 1]) < headLength) {
      from -= 2;
    }
    double[] shaft = Arrays.copyOf(line, from + 4);
    System.arraycopy(line, last, shaft, from + 2, 2);
    double[] head = head(shaft, from, headLength);
    shaft[from + 2] = (head[2] + head[4]) / 2;
    shaft[from + 3] = (head[3] + head[5]) / 2;
    line(List.of(shaft), stroke);
    solid(List.of(head), style.rgb(colour));
  }

  /** The tip and the two barbs of a head on the stretch of a line that starts at an index. */
  private static double[] head(double[] line, int from, double length) {
    double tipX = line[from + 2];
    double tipY = line[from + 3];
    double share = length / Math.hypot(tipX - line[from], tipY - line[from + 1]);
    double dx = share * (tipX - line[from]);
    double dy = share * (tipY - line[from + 1]);
    return new double[] {
      tipX,
      tipY,
      tipX - dx - 0.4 * dy,
      tipY - dy + 0.4 * dx,
      tipX - dx + 0.4 * dy,
      tipY - dy - 0.4 * dx
    };
  }

  /** One by one, so that shapes which overlap make no hole. */
  private void solid(List<double[]> shapes, int rgb) {
    shapes.forEach(shape -> canvas.fill(List.of(shape), rgb, 1));
  }

  private static List<double[]> placed(List<double[]> centres, double... shape) {
    List<double[]> shapes = new ArrayList<>();
    for (double[] centre : centres) {
      double[] moved = new double[shape.length];
      Arrays.setAll(moved, i -> centre[i % 2] + shape[i]);
      shapes.add(moved);
    }
    return shapes;
  }
}
