package org.forager.ui.charts.internal;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.forager.charts.PlotArea;
import org.forager.charts.Scale;
import org.forager.core.result.Chart;
import org.forager.core.result.Chart.Pick;
import org.jspecify.annotations.Nullable;

/** Turns the mouse and the keys on a plot area into zooming, panning and picking. */
public final class Gestures {
  /** The chart that is being handled. */
  public interface Target {
    PlotArea frame();

    void view(Scale x, Scale y);

    void fit();

    void copy();

    @Nullable Pick meaning();

    /** Picks the place at a pixel. */
    void pick(int x, int y);

    /** The button that dragged a pick is up again. */
    void released();
  }

  private enum Drag {
    NONE,
    CLICK,
    PAN,
    BOX,
    PICK
  }

  private static final int SLACK = 4;

  private final Control area;
  private final Target target;
  private Drag drag = Drag.NONE;
  private Point start = new Point(0, 0);
  private @Nullable Point pointer;
  private @Nullable PlotArea atStart;

  public Gestures(Control area, Target target) {
    this.area = area;
    this.target = target;
    area.addListener(SWT.MouseDown, this::down);
    area.addListener(SWT.MouseMove, this::move);
    area.addListener(SWT.MouseUp, this::up);
    area.addListener(SWT.MouseVerticalWheel, this::wheel);
    area.addListener(SWT.KeyDown, this::key);
    area.addListener(SWT.Traverse, event -> event.doit |= event.keyCode == SWT.TAB);
    area.addListener(
        SWT.MouseDoubleClick,
        event -> {
          if (target.meaning() == null) {
            drag = Drag.NONE;
            target.fit();
          }
        });
    area.addListener(
        SWT.MouseExit,
        event -> {
          pointer = null;
          area.redraw();
        });
  }

  /** Where the pointer rests on the plot area, unless it is dragging. */
  public @Nullable Point hover() {
    return drag == Drag.NONE ? pointer : null;
  }

  public boolean picking() {
    return drag == Drag.PICK;
  }

  /** The box that is being drawn to zoom into. */
  public @Nullable Rectangle box() {
    Point end = pointer;
    return drag != Drag.BOX || end == null
        ? null
        : new Rectangle(
            Math.min(start.x, end.x),
            Math.min(start.y, end.y),
            Math.abs(end.x - start.x),
            Math.abs(end.y - start.y));
  }

  private void down(Event event) {
    if (event.button > 2 || (event.count > 1 && target.meaning() == null)) {
      return;
    }
    area.forceFocus();
    start = new Point(event.x, event.y);
    pointer = start;
    atStart = target.frame();
    if (event.button == 2 || (event.stateMask & SWT.SHIFT) != 0) {
      drag = Drag.PAN;
    } else if ((event.stateMask & SWT.MOD1) != 0) {
      drag = Drag.BOX;
    } else if (target.meaning() instanceof Chart.SetValues) {
      drag = Drag.PICK;
      target.pick(event.x, event.y);
    } else {
      drag = Drag.CLICK;
    }
  }

  private void move(Event event) {
    pointer = new Point(event.x, event.y);
    if (drag == Drag.CLICK && Math.abs(event.x - start.x) + Math.abs(event.y - start.y) > SLACK) {
      drag = Drag.PAN;
    }
    PlotArea frame = atStart;
    if (drag == Drag.PAN && frame != null) {
      double dx = frame.xFraction(start.x) - frame.xFraction(event.x);
      double dy = frame.yFraction(start.y) - frame.yFraction(event.y);
      target.view(frame.x().part(dx, 1 + dx), frame.y().part(dy, 1 + dy));
    } else if (drag == Drag.PICK) {
      target.pick(event.x, event.y);
    }
    area.redraw();
  }

  private void up(Event event) {
    Rectangle box = box();
    Drag ended = drag;
    drag = Drag.NONE;
    if (box != null && box.width > SLACK && box.height > SLACK) {
      PlotArea frame = target.frame();
      target.view(
          frame.x().part(frame.xFraction(box.x), frame.xFraction(box.x + box.width)),
          frame.y().part(frame.yFraction(box.y + box.height), frame.yFraction(box.y)));
    } else if (ended == Drag.CLICK && target.meaning() != null) {
      target.pick(event.x, event.y);
    } else if (ended == Drag.PICK) {
      target.released();
    }
    area.redraw();
  }

  private void wheel(Event event) {
    PlotArea frame = target.frame();
    double factor = Math.pow(0.93, Math.clamp(event.count, -9, 9));
    target.view(
        frame.x().zoomed(frame.xFraction(event.x), (event.stateMask & SWT.SHIFT) != 0 ? 1 : factor),
        frame.y().zoomed(frame.yFraction(event.y), (event.stateMask & SWT.MOD1) != 0 ? 1 : factor));
    event.doit = false;
  }

  private void key(Event event) {
    if (event.stateMask == SWT.MOD1 && event.keyCode == 'c') {
      target.copy();
      return;
    }
    Scale x = target.frame().x();
    Scale y = target.frame().y();
    switch (event.character == 0 ? event.keyCode : event.character) {
      case SWT.ARROW_LEFT -> target.view(x.part(-0.1, 0.9), y);
      case SWT.ARROW_RIGHT -> target.view(x.part(0.1, 1.1), y);
      case SWT.ARROW_DOWN -> target.view(x, y.part(-0.1, 0.9));
      case SWT.ARROW_UP -> target.view(x, y.part(0.1, 1.1));
      case '+', '=' -> target.view(x.zoomed(0.5, 0.8), y.zoomed(0.5, 0.8));
      case '-' -> target.view(x.zoomed(0.5, 1.25), y.zoomed(0.5, 1.25));
      case '0', SWT.HOME -> target.fit();
      default -> {}
    }
  }
}
