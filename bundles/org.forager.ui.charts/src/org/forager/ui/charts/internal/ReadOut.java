package org.forager.ui.charts.internal;

import java.util.List;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.forager.charts.Captions;
import org.forager.charts.PlotArea;
import org.forager.core.Numbers;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.ui.charts.Look;

/** What lies under the pointer: the nearest computed point, or else the place and its region. */
public record ReadOut(String text, double across, double down, boolean onPoint) {
  private static final double REACH = 14;

  public static ReadOut at(int x, int y, Chart chart, List<Layer> layers, PlotArea frame) {
    ReadOut best = null;
    double least = REACH;
    String region = "";
    double valueX = frame.x().rounded(frame.xFraction(x), (int) frame.box().width());
    double valueY = frame.y().rounded(frame.yFraction(y), (int) frame.box().height());
    double left = frame.x().value(frame.xFraction(x - REACH));
    double right = frame.x().value(frame.xFraction(x + REACH));
    for (Layer layer : layers) {
      if (layer instanceof Layer.Region area && contains(area, valueX, valueY)) {
        region = area.name();
      }
      double[][] points = points(layer);
      // On a time course, the time under the pointer matters more than the height.
      double heightWeight = layer instanceof Layer.Line && ascending(points[0]) ? 0.3 : 1;
      int nearest = -1;
      for (int i = 0; i < points[0].length; i++) {
        if (!(points[0][i] >= left && points[0][i] <= right)) {
          continue;
        }
        double dx = frame.across(points[0][i]) - x;
        double dy = frame.down(points[1][i]) - y;
        double distance = Math.sqrt(dx * dx + dy * dy * heightWeight);
        if (distance <= least) {
          least = distance;
          nearest = i;
        }
      }
      if (nearest >= 0) {
        double atX = points[0][nearest];
        double atY = points[1][nearest];
        best =
            new ReadOut(
                text(layer.name(), chart, atX, atY, true),
                frame.across(atX),
                frame.down(atY),
                true);
      }
    }
    return best != null
        ? best
        : new ReadOut(text(region, chart, valueX, valueY, false), x, y, false);
  }

  private static boolean ascending(double[] x) {
    int i = 1;
    while (i < x.length && x[i] >= x[i - 1]) {
      i++;
    }
    return i >= x.length;
  }

  private static double[][] points(Layer layer) {
    return switch (layer) {
      case Layer.Line line -> new double[][] {line.x(), line.y()};
      case Layer.Points points -> new double[][] {points.x(), points.y()};
      case Layer.Bars bars -> new double[][] {bars.x(), bars.y()};
      default -> new double[2][0];
    };
  }

  private static boolean contains(Layer.Region region, double x, double y) {
    double[] xs = region.x();
    double[] ys = region.y();
    boolean inside = false;
    int first = 0;
    for (int i = 0; i < xs.length; i++) {
      if (Double.isNaN(xs[i] + ys[i])) {
        first = i + 1;
        continue;
      }
      int next = i + 1 < xs.length && !Double.isNaN(xs[i + 1] + ys[i + 1]) ? i + 1 : first;
      if ((ys[i] > y) != (ys[next] > y)
          && x < xs[i] + (y - ys[i]) / (ys[next] - ys[i]) * (xs[next] - xs[i])) {
        inside = !inside;
      }
    }
    return inside;
  }

  private static String text(String name, Chart chart, double x, double y, boolean onPoint) {
    // An axis that several series share is named after them all.
    if (onPoint && !name.isEmpty() && chart.y().name().contains(", ")) {
      return Captions.name(name) + " = " + Numbers.rounded(y, 6) + "\n" + line(chart.x(), x);
    }
    return (name.isEmpty() ? "" : Captions.name(name) + "\n")
        + line(chart.x(), x)
        + "\n"
        + line(chart.y(), y);
  }

  private static String line(Axis axis, double value) {
    long position = Math.round(value);
    String text =
        position >= 0 && position < axis.categories().size()
            ? axis.categories().get((int) position)
            : Numbers.rounded(value, 6);
    return axis.name().isEmpty() ? text : axis.name() + " = " + text;
  }

  public void paint(GC gc, PlotArea frame, Look look) {
    int x = (int) Math.round(across);
    int y = (int) Math.round(down);
    gc.setLineAttributes(new LineAttributes(1));
    if (onPoint) {
      gc.setForeground(look.ink());
      gc.drawOval(x - 4, y - 4, 8, 8);
    }
    Point size = gc.textExtent(text);
    int width = size.x + 12;
    int height = size.y + 8;
    int left = Math.max(0, x + 14 + width < (int) frame.box().width() ? x + 14 : x - 14 - width);
    int top = Math.max(0, y + 14 + height < (int) frame.box().height() ? y + 14 : y - 14 - height);
    gc.setBackground(look.paper());
    gc.setAlpha(235);
    gc.fillRoundRectangle(left, top, width, height, 8, 8);
    gc.setAlpha(255);
    gc.setForeground(look.rule());
    gc.drawRoundRectangle(left, top, width, height, 8, 8);
    gc.setForeground(look.ink());
    gc.drawText(text, left + 6, top + 4, true);
  }
}
