package org.forager.charts;

import java.util.List;
import org.forager.core.result.Palette;

/** Sets each label as near its point as it can go without covering another, a marker or a line. */
final class LabelPlacer {
  /** A label further than this from its point gets a line to it. */
  private static final int NEEDS_LEADER = 10;

  /** A label moves no further than this, however crowded the plot. */
  private static final int FURTHEST = 150;

  private static final double CELL = 3;

  private static final int LINE_COST = 1;
  private static final int MARKER_COST = 30;
  private static final int LABEL_COST = 1000;
  private static final double COST_OF_MOVING = 0.45;

  private final Box plot;
  private final ChartStyle style;
  private final int[][] taken;

  LabelPlacer(Box plot, ChartStyle style) {
    this.style = style;
    this.plot = plot;
    taken = new int[(int) (plot.width() / CELL) + 1][(int) (plot.height() / CELL) + 1];
  }

  void avoidLine(double[] line) {
    for (int i = 0; i < line.length; i += 2) {
      int from = Math.max(0, i - 2);
      double dx = line[i] - line[from];
      double dy = line[i + 1] - line[from + 1];
      int steps = 1 + (int) (Math.hypot(dx, dy) / CELL);
      for (int step = 1; step <= steps; step++) {
        take(
            Box.around(line[from] + dx * step / steps, line[from + 1] + dy * step / steps, 0, 0),
            LINE_COST);
      }
    }
  }

  void avoidMarker(double[] centre) {
    take(
        Box.around(centre[0], centre[1], 2 * Pens.MARKER_RADIUS, 2 * Pens.MARKER_RADIUS),
        MARKER_COST);
  }

  void draw(ChartCanvas canvas, String words, double x, double y, int colour) {
    double lineHeight = style.fontSize() + 2;
    List<TextLine> lines = style.text(words).lines(plot.width() / 3, 4);
    if (lines.isEmpty()) {
      return;
    }
    Box box =
        place(
            x,
            y,
            lines.stream().mapToDouble(TextLine::width).max().orElse(0) + 4,
            lines.size() * lineHeight);
    take(box, LABEL_COST);
    double nearX = Math.clamp(x, box.left(), box.right());
    double nearY = Math.clamp(y, box.top(), box.bottom());
    if (Math.hypot(nearX - x, nearY - y) > NEEDS_LEADER) {
      double[] leader = {x, y, nearX, nearY};
      canvas.stroke(List.of(leader), style.rgb(Palette.GREY), 0.6);
      avoidLine(leader);
    }
    for (int i = 0; i < lines.size(); i++) {
      canvas.write(
          lines.get(i),
          box.left() + box.width() / 2,
          box.top() + (i + 0.5) * lineHeight + lines.get(i).drop(),
          0.5,
          0,
          style.lettering(colour));
    }
  }

  private Box place(double x, double y, double width, double height) {
    Box best = Box.around(x, y, width, height);
    double least = Double.POSITIVE_INFINITY;
    for (int distance = 0;
        distance <= FURTHEST && COST_OF_MOVING * distance < least;
        distance += 4) {
      for (int turn = 0; turn < (distance == 0 ? 1 : 16); turn++) {
        double angle = turn * Math.PI / 8;
        Box box =
            Box.around(
                within(x + distance * Math.sin(angle), plot.left(), plot.right(), width),
                within(y - distance * Math.cos(angle), plot.top(), plot.bottom(), height),
                width,
                height);
        double cost = cost(box) + COST_OF_MOVING * distance;
        if (cost < least) {
          least = cost;
          best = box;
        }
      }
    }
    return best;
  }

  /** Moves a centre until a length about it lies between two ends, or as nearly as it can. */
  private static double within(double centre, double low, double high, double length) {
    double half = Math.min(length + 4, high - low) / 2;
    return Math.max(low + half, Math.min(centre, high - half));
  }

  private int cost(Box box) {
    int cost = 0;
    for (int i = column(box.left()); i <= column(box.right()); i++) {
      for (int j = row(box.top()); j <= row(box.bottom()); j++) {
        cost += taken[i][j];
      }
    }
    return cost;
  }

  private void take(Box box, int cost) {
    for (int i = column(box.left()); i <= column(box.right()); i++) {
      for (int j = row(box.top()); j <= row(box.bottom()); j++) {
        taken[i][j] = Math.max(taken[i][j], cost);
      }
    }
  }

  private int column(double x) {
    return Math.clamp((long) ((x - plot.left()) / CELL), 0, taken.length - 1);
  }

  private int row(double y) {
    return Math.clamp((long) ((y - plot.top()) / CELL), 0, taken[0].length - 1);
  }
}
