package org.forager.ui.charts.internal;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/**
 * Draws a chart of very many layers into a picture, a few at a time, so that keys and the mouse are
 * served in between. The finished picture serves every later frame until the view changes.
 */
public final class Backdrop {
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

  /** Takes the next of {@code steps}, from the first again if they show another subject. */
  public void paint(GC gc, Object newSubject, Look look, List<Consumer<GC>> steps) {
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
        onPicture.setBackground(look.paper());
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

  /** Frees the picture. */
  public void clear() {
    if (picture != null) {
      area.getDisplay().timerExec(-1, again);
      picture.dispose();
      picture = null;
      subject = "";
      drawn = 0;
    }
  }
}
