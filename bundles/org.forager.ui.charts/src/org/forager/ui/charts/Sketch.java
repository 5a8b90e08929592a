package org.forager.ui.charts;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.forager.charts.Scale;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.ui.charts.internal.Frame;
import org.forager.ui.charts.internal.LayerPainter;
import org.forager.ui.charts.internal.Stretch;
import org.forager.ui.charts.internal.Tracing;

/** Draws a chart small, without axes or words. */
public final class Sketch {
  private Sketch() {}

  public static void paint(GC gc, Chart chart, Rectangle place, Look look) {
    Frame frame =
        new Frame(
            Stretch.of(Scale.x(chart)), Stretch.of(Scale.y(chart)), place.width, place.height);
    Transform before = new Transform(gc.getDevice());
    Transform moved = new Transform(gc.getDevice());
    gc.getTransform(before);
    gc.getTransform(moved);
    moved.translate(place.x, place.y);
    gc.setTransform(moved);
    LayerPainter painter = new LayerPainter(gc, frame, look, false);
    for (Layer layer : chart.layers()) {
      if (!(layer instanceof Layer.Label)) {
        painter.paint(layer, layer instanceof Layer.Line line && Tracing.ascending(line.x()));
      }
    }
    gc.setTransform(before);
    before.dispose();
    moved.dispose();
  }
}
