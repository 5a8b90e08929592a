package org.forager.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.result.Layer;

/** How each sort of layer looks, in the plot and in the legend alike. */
final class Pens {
  static final double REGION_OPACITY = 0.22;
  static final double BAND_OPACITY = 0.25;
  static final double BAR_OPACITY = 0.85;
  static final double MARKER_RADIUS = 4;

  private Pens() {}

  static void line(Canvas canvas, List<double[]> lines, Layer.Stroke stroke, int rgb) {
    switch (stroke) {
      case SOLID -> canvas.stroke(lines, rgb, 1.8);
      case DASHED -> canvas.stroke(lines, rgb, 1.6, 6, 5);
      case DOTTED -> canvas.stroke(lines, rgb, 1.8, 0.1f, 4);
      case THIN -> canvas.stroke(lines, rgb, 0.8);
    }
  }

  /** Draws a marker at each of the centres. */
  static void markers(Canvas canvas, List<double[]> centres, Layer.Marker marker, int rgb) {
    double r = MARKER_RADIUS;
    List<double[]> dots = placed(centres, 0, 0, 0.01, 0);
    switch (marker) {
      case DOT -> canvas.stroke(dots, rgb, centres.size() > 3000 ? 1 : 2.6);
      case FILLED -> canvas.stroke(dots, rgb, 2 * r + 0.6);
      case OPEN -> {
        canvas.stroke(dots, rgb, 2 * r + 1);
        canvas.stroke(dots, Canvas.WHITE, 2 * r - 2);
      }
      case CROSS -> {
        canvas.stroke(placed(centres, -r, -r, r, r), rgb, 1.8);
        canvas.stroke(placed(centres, -r, r, r, -r), rgb, 1.8);
      }
      case DIAMOND ->
          solid(canvas, placed(centres, 0, -1.35 * r, 1.35 * r, 0, 0, 1.35 * r, -1.35 * r, 0), rgb);
      case SQUARE -> solid(canvas, placed(centres, -r, -r, r, -r, r, r, -r, r), rgb);
      case TRIANGLE ->
          solid(canvas, placed(centres, 0, -1.4 * r, 1.25 * r, 0.8 * r, -1.25 * r, 0.8 * r), rgb);
    }
  }

  /** Draws arrows, each from its first point to its second. */
  static void arrows(Canvas canvas, List<double[]> arrows, int rgb) {
    List<double[]> shafts = new ArrayList<>();
    List<double[]> heads = new ArrayList<>();
    for (double[] arrow : arrows) {
      double length = Math.hypot(arrow[2] - arrow[0], arrow[3] - arrow[1]);
      if (length > 0.5) {
        double head = Math.min(8, 0.4 * length);
        double dx = head * (arrow[2] - arrow[0]) / length;
        double dy = head * (arrow[3] - arrow[1]) / length;
        double x = arrow[2] - dx;
        double y = arrow[3] - dy;
        shafts.add(new double[] {arrow[0], arrow[1], x, y});
        heads.add(
            new double[] {
              arrow[2], arrow[3], x - 0.4 * dy, y + 0.4 * dx, x + 0.4 * dy, y - 0.4 * dx
            });
      }
    }
    canvas.stroke(shafts, rgb, arrows.size() > 20 ? 0.8 : 1.4);
    solid(canvas, heads, rgb);
  }

  /** One by one, so that shapes which overlap make no hole. */
  private static void solid(Canvas canvas, List<double[]> shapes, int rgb) {
    shapes.forEach(shape -> canvas.fill(List.of(shape), rgb, 1));
  }

  private static List<double[]> placed(List<double[]> centres, double... shape) {
    return centres.stream()
        .map(
            centre ->
                IntStream.range(0, shape.length)
                    .mapToDouble(i -> centre[i % 2] + shape[i])
                    .toArray())
        .toList();
  }
}
