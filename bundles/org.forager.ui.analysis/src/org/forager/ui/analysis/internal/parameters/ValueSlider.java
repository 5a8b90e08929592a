package org.forager.ui.analysis.internal.parameters;

import java.util.function.DoubleConsumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.ACC;
import org.eclipse.swt.accessibility.AccessibleControlAdapter;
import org.eclipse.swt.accessibility.AccessibleControlEvent;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.forager.core.Numbers;
import org.forager.ui.charts.Look;

/**
 * A slider with a notch at the value of the text. It is painted here because the native one is
 * twice as tall, takes only whole numbers, and moves when the list is scrolled over it.
 */
final class ValueSlider extends Canvas {
  private static final int INSET = 8;

  private final DoubleConsumer moved;
  private Track track = new Track(0, 1, false, false);
  private String name = "";
  private double value;
  private double notch;
  private boolean set;
  private boolean dragging;

  ValueSlider(Composite parent, DoubleConsumer moved) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.moved = moved;
    addPaintListener(event -> paint(event.gc));
    addListener(SWT.MouseDown, this::press);
    addListener(SWT.MouseMove, event -> drag(event.x));
    addListener(SWT.MouseUp, event -> dragging = false);
    addListener(SWT.KeyDown, this::key);
    addListener(SWT.Traverse, event -> event.doit |= event.keyCode == SWT.TAB);
    addListener(SWT.FocusIn, event -> redraw());
    addListener(SWT.FocusOut, event -> redraw());
    getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = name));
    getAccessible()
        .addAccessibleControlListener(
            new AccessibleControlAdapter() {
              @Override
              public void getRole(AccessibleControlEvent event) {
                event.detail = ACC.ROLE_SLIDER;
              }

              @Override
              public void getValue(AccessibleControlEvent event) {
                event.result = Numbers.exact(value);
              }
            });
  }

  void show(String newName, Track newTrack, double newValue, double newNotch, boolean isSet) {
    name = newName;
    track = dragging ? track : newTrack;
    value = newValue;
    notch = newNotch;
    set = isSet;
    redraw();
  }

  private void press(Event event) {
    if (event.button == 1) {
      forceFocus();
      dragging = true;
      // Taking hold of the thumb must not move it.
      if (Math.abs(event.x - pixel(value)) > 5) {
        drag(event.x);
      }
    }
  }

  private void drag(int x) {
    if (dragging) {
      boolean snaps = Double.isFinite(notch) && Math.abs(x - pixel(notch)) <= 1;
      move(snaps ? notch : track.value((x - INSET) / (double) length()));
    }
  }

  private void key(Event event) {
    switch (event.keyCode) {
      case SWT.ARROW_LEFT -> move(track.stepped(value, -1));
      case SWT.ARROW_RIGHT -> move(track.stepped(value, 1));
      case SWT.PAGE_DOWN -> move(track.stepped(value, -10));
      case SWT.PAGE_UP -> move(track.stepped(value, 10));
      case SWT.HOME -> move(track.value(0));
      case SWT.END -> move(track.value(1));
      default -> {}
    }
  }

  private void move(double to) {
    if (to != value) {
      value = to;
      moved.accept(to);
    }
  }

  private int length() {
    return Math.max(1, getSize().x - 2 * INSET);
  }

  private int pixel(double at) {
    return INSET + (int) Math.round(track.share(at) * length());
  }

  private void paint(GC gc) {
    Look look = Look.of(this);
    Color colour = set ? look.changed() : look.accent();
    int middle = getSize().y / 2;
    int x = pixel(value);
    gc.setAntialias(SWT.ON);
    gc.setBackground(look.rule());
    gc.fillRoundRectangle(INSET, middle - 2, length(), 4, 4, 4);
    gc.setBackground(Look.blend(colour, getBackground(), 0.35));
    gc.fillRoundRectangle(INSET, middle - 2, x - INSET, 4, 4, 4);
    if (Double.isFinite(notch)) {
      gc.setBackground(look.muted());
      gc.fillRectangle(pixel(notch) - 1, middle - 5, 2, 10);
    }
    if (isFocusControl()) {
      gc.setBackground(Look.blend(colour, getBackground(), 0.65));
      gc.fillOval(x - 8, middle - 8, 16, 16);
    }
    gc.setBackground(colour);
    gc.fillOval(x - 6, middle - 6, 12, 12);
  }
}
