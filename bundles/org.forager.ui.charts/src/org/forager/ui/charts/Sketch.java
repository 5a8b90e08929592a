package org.forager.ui.charts;

import java.util.List;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.forager.charts.Box;
import org.forager.charts.LayerPainter;
import org.forager.charts.PlotArea;
import org.forager.charts.Scale;
import org.forager.core.result.Chart;
import org.forager.ui.charts.internal.SwtCanvas;

/** Draws a chart small, without axes or words. */
public final class Sketch {
  private Sketch() {}

  public static void paint(GC gc, Chart chart, Rectangle place, Look look) {
    Box box = new Box(place.x, place.y, place.x + place.width, place.y + place.height);
    LayerPainter painter =
        new LayerPainter(
            List.of(), new PlotArea(box, Scale.x(chart), Scale.y(chart)), SwtCanvas.style(look), 1);
    chart.layers().forEach(layer -> painter.paint(new SwtCanvas(gc), layer));
  }
}
