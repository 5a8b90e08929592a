package org.forager.ui.charts.internal;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.forager.ui.charts.Look;

/** The title of the y axis. SWTChart turns a picture of its own, which blurs on a fine screen. */
final class UprightTitle extends Canvas {
  private static final int MARGIN = 4;

  private String text = "";

  UprightTitle(Composite parent) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    Look.unstyled(this);
    addPaintListener(event -> paint(event.gc));
  }

  void show(String title) {
    text = title;
    redraw();
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    GC gc = new GC(this);
    int line = gc.getFontMetrics().getHeight();
    gc.dispose();
    return new Point(widthHint == SWT.DEFAULT ? line + MARGIN : widthHint, 0);
  }

  private void paint(GC gc) {
    Look look = Look.of(getParent());
    gc.setBackground(look.paper());
    gc.fillRectangle(getClientArea());
    // The x axis takes about three lines of the height.
    int plot = getSize().y - 3 * gc.getFontMetrics().getHeight();
    String fitted = text;
    for (int end = text.length(); end > 0 && gc.stringExtent(fitted).x > getSize().y; end--) {
      fitted = text.substring(0, end - 1) + "…";
    }
    int length = gc.stringExtent(fitted).x;
    Transform turned = new Transform(getDisplay());
    turned.translate(
        MARGIN, Math.clamp((plot + length) / 2, Math.min(length, getSize().y), getSize().y));
    turned.rotate(-90);
    gc.setTransform(turned);
    gc.setForeground(look.ink());
    gc.drawString(fitted, 0, 0, true);
    gc.setTransform(null);
    turned.dispose();
  }
}
