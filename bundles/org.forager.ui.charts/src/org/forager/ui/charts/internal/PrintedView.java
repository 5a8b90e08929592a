package org.forager.ui.charts.internal;

import java.awt.image.BufferedImage;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.forager.charts.ChartFiles;
import org.forager.charts.ChartStyle;
import org.forager.core.Workers;
import org.forager.core.result.Chart;
import org.forager.core.result.NodeGraph;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/** Shows a chart as its file will look, fitted to a control. It is drawn off the UI thread. */
public final class PrintedView {
  /** A small figure is enlarged no more than this, so that it still looks its size. */
  private static final double MOST_ZOOM = 1.6;

  private static final int STALE_ALPHA = 110;

  private final Control area;
  private @Nullable Image picture;
  private String failure = "";
  private Object drawn = "";
  private boolean busy;

  public PrintedView(Control area) {
    this.area = area;
    area.addListener(SWT.Dispose, event -> replace(null));
  }

  /** Paints the latest picture, and starts another if that one is out of date. */
  public void paint(GC gc, Chart chart, Look look, boolean stale) {
    Point size = area.getSize();
    double density = Math.max(1, area.getMonitor().getZoom() / 100.0);
    Object wanted = List.of(chart, size, look, density);
    if (!busy && !wanted.equals(drawn)) {
      drawn = wanted;
      // A graph has no other view, so it follows the theme.
      ChartStyle style =
          chart.content() instanceof NodeGraph ? SwtCanvas.style(look) : ChartStyle.PRINT;
      draw(chart, style, density * size.x, density * size.y, density * MOST_ZOOM);
    }
    if (picture != null) {
      Rectangle whole = picture.getBounds();
      int width = (int) Math.round(whole.width / density);
      int height = (int) Math.round(whole.height / density);
      gc.setAlpha(stale ? STALE_ALPHA : 255);
      gc.drawImage(
          picture,
          0,
          0,
          whole.width,
          whole.height,
          (size.x - width) / 2,
          (size.y - height) / 2,
          width,
          height);
      gc.setAlpha(255);
    }
    gc.setForeground(look.changed());
    gc.drawText(failure, 8, 8, true);
  }

  /** The pixels of a Java image, for SWT. */
  static ImageData pixels(BufferedImage image) {
    ImageData data =
        new ImageData(
            image.getWidth(), image.getHeight(), 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    int[] row = new int[data.width];
    for (int y = 0; y < data.height; y++) {
      data.setPixels(0, y, data.width, image.getRGB(0, y, data.width, 1, row, 0, data.width), 0);
    }
    return data;
  }

  private void draw(Chart chart, ChartStyle style, double width, double height, double mostZoom) {
    busy = true;
    Display display = area.getDisplay();
    Workers.thread(
            () -> {
              Runnable show;
              try {
                ImageData data = pixels(ChartFiles.fitted(chart, style, width, height, mostZoom));
                show = () -> show(data, "");
              } catch (RuntimeException | LinkageError e) {
                show = () -> show(null, "This chart cannot be drawn. " + e.getMessage());
              }
              try {
                display.asyncExec(show);
              } catch (SWTException closed) {
                // The workbench has gone, and nobody waits for the picture.
              }
            })
        .start();
  }

  private void show(@Nullable ImageData data, String why) {
    busy = false;
    failure = why;
    if (!area.isDisposed()) {
      replace(data == null ? null : new Image(area.getDisplay(), data));
      area.redraw();
    }
  }

  private void replace(@Nullable Image next) {
    if (picture != null) {
      picture.dispose();
    }
    picture = next;
  }
}
