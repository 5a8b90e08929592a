package org.forager.ui.teaching.views;

import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.forager.dsl.ide.drawing.FlowShape;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.Look;

/** A small picture of a renewal rule or a functional response, which acts as a radio button. */
final class ShapeButton extends Canvas {
  static final int HEIGHT = 62;
  private static final int MARGIN = 8;
  private static final int SEGMENTS = 32;

  private final FlowShape shape;
  private boolean chosen;

  ShapeButton(Composite parent, FlowShape shape, Runnable pick) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.shape = shape;

    setToolTipText(shape.title() + ". " + shape.meaning());
    setCursor(getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    addPaintListener(event -> paint(event.gc));
    addListener(SWT.FocusIn, event -> redraw());
    addListener(SWT.FocusOut, event -> redraw());
    addListener(SWT.Traverse, event -> event.doit = event.detail != SWT.TRAVERSE_RETURN);
    addListener(
        SWT.MouseUp,
        event -> {
          if (event.button == 1 && getClientArea().contains(event.x, event.y)) {
            pick.run();
          }
        });
    addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.CR || event.character == SWT.SPACE) {
            pick.run();
          }
        });
    getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = shape.title()));
  }

  FlowShape shape() {
    return shape;
  }

  void setChosen(boolean isChosen) {
    chosen = isChosen;
    redraw();
  }

  private void paint(GC gc) {
    Look look = Look.of(this);
    Point size = getSize();
    gc.setAntialias(SWT.ON);
    gc.setBackground(Look.blend(look.paper(), look.accent(), chosen ? 0.16 : 0));
    gc.fillRoundRectangle(1, 1, size.x - 3, size.y - 3, 8, 8);
    gc.setForeground(chosen || isFocusControl() ? look.accent() : look.rule());
    gc.drawRoundRectangle(1, 1, size.x - 3, size.y - 3, 8, 8);

    FontDescriptor plain = FontDescriptor.createFrom(getFont());
    Font small = plain.increaseHeight(-2).createFont(getDisplay());
    gc.setFont(small);
    String title = Widgets.fitted(gc, shape.title(), size.x - 4);
    Point words = gc.stringExtent(title);
    gc.setForeground(look.ink());
    gc.drawString(title, (size.x - words.x) / 2, size.y - words.y - 4, true);
    small.dispose();

    int floor = size.y - words.y - MARGIN;
    gc.setForeground(look.muted());
    gc.drawPolyline(new int[] {MARGIN, MARGIN - 2, MARGIN, floor, size.x - MARGIN, floor});
    org.eclipse.swt.graphics.Path curve = new org.eclipse.swt.graphics.Path(getDisplay());
    curve.moveTo(MARGIN, (float) (floor - shape.height(0) * (floor - MARGIN)));
    for (int i = 1; i <= SEGMENTS; i++) {
      double density = (double) i / SEGMENTS;
      curve.lineTo(
          (float) (MARGIN + density * (size.x - 2 * MARGIN)),
          (float) (floor - shape.height(density) * (floor - MARGIN)));
    }
    gc.setForeground(look.accent());
    gc.setLineWidth(2);
    gc.drawPath(curve);
    curve.dispose();
  }
}
