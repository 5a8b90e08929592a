package org.forager.ui.charts.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.forager.charts.ChartStyle;
import org.forager.charts.LayerPainter;
import org.forager.charts.PlotArea;
import org.forager.core.result.Layer;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/**
 * Paints the layers of a plot area. Very many are drawn into a picture, a few at a time, so that
 * keys and the mouse are served in between. That picture serves later frames until the view
 * changes.
 */
public final class Backdrop {
  /** All that decides the picture. */
  public record Subject(
      List<Layer> layers, List<Layer> pinned, PlotArea frame, Look look, boolean stale) {}

  /** More than these would take too long for one frame. */
  private static final int MANY_LAYERS = 150;

  private static final long SLICE_NANOS = 25_000_000;

  private final Control area;
  private final Runnable again;
  private @Nullable Image picture;
  private Object subject = "";
  private int drawn;

  public Backdrop(Control area) {
    this.area = area;
    again = area::redraw;
    area.addListener(SWT.Dispose, event -> clear());
  }

  public void paint(GC gc, Subject shown) {
    ChartStyle style = SwtCanvas.style(area, shown.look());
    List<Consumer<GC>> steps = new ArrayList<>(steps(shown.pinned(), shown.frame(), style.faded()));
    steps.addAll(steps(shown.layers(), shown.frame(), shown.stale() ? style.faded() : style));
    if (steps.size() > MANY_LAYERS) {
      paintBitByBit(gc, shown, steps);
    } else {
      clear();
      steps.forEach(step -> step.accept(gc));
    }
  }

  private static List<Consumer<GC>> steps(List<Layer> layers, PlotArea frame, ChartStyle style) {
    LayerPainter painter = new LayerPainter(layers, frame, style, 1);
    List<Consumer<GC>> steps = new ArrayList<>();
    layers.forEach(layer -> steps.add(gc -> painter.paint(new SwtCanvas(gc), layer)));
    steps.add(gc -> painter.paintLabels(new SwtCanvas(gc)));
    return steps;
  }

  /** Takes the next of {@code steps}, from the first again if they show another subject. */
  private void paintBitByBit(GC gc, Subject newSubject, List<Consumer<GC>> steps) {
    if (picture == null || !newSubject.equals(subject)) {
      clear();
      Point size = area.getSize();
      picture = new Image(area.getDisplay(), Math.max(1, size.x), Math.max(1, size.y));
      subject = newSubject;
    }
    if (drawn < steps.size()) {
      GC onPicture = new GC(picture);
      onPicture.setFont(gc.getFont());
      if (drawn == 0) {
        onPicture.setBackground(newSubject.look().paper());
        onPicture.fillRectangle(picture.getBounds());
      }
      long start = System.nanoTime();
      do {
        steps.get(drawn++).accept(onPicture);
      } while (drawn < steps.size() && System.nanoTime() - start < SLICE_NANOS);
      onPicture.dispose();
      area.getDisplay().timerExec(drawn < steps.size() ? 10 : -1, again);
    }
    gc.drawImage(picture, 0, 0);
  }

  private void clear() {
    if (picture != null) {
      area.getDisplay().timerExec(-1, again);
      picture.dispose();
      picture = null;
      subject = "";
      drawn = 0;
    }
  }
}
