package org.forager.ui.workbench.internal.welcome;

import java.util.function.Consumer;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.forager.core.result.Chart;
import org.forager.ui.charts.Look;
import org.forager.ui.charts.Sketch;
import org.jspecify.annotations.Nullable;

/** An example in the gallery: its time course, title and description. It acts as a button. */
final class Card extends Canvas {
  private static final int PADDING = 12;
  private static final int PICTURE = 56;
  private static final int LINES = 5;

  private final Example example;
  private final int order;
  private @Nullable Chart chart;
  private boolean hovered;

  Card(Composite parent, Example example, Runnable open, Consumer<Card> firstSeen) {
    super(parent, SWT.DOUBLE_BUFFERED);
    this.example = example;
    order = parent.getChildren().length;
    setCursor(getDisplay().getSystemCursor(SWT.CURSOR_HAND));

    addPaintListener(event -> paint(event.gc));
    addListener(
        SWT.Paint,
        new Listener() {
          @Override
          public void handleEvent(Event event) {
            removeListener(SWT.Paint, this);
            firstSeen.accept(Card.this);
          }
        });
    for (int type : new int[] {SWT.MouseEnter, SWT.MouseExit, SWT.FocusIn, SWT.FocusOut}) {
      addListener(
          type,
          event -> {
            hovered = type == SWT.MouseEnter || type == SWT.FocusIn;
            redraw();
          });
    }
    addListener(
        SWT.MouseUp,
        event -> {
          if (event.button == 1 && getClientArea().contains(event.x, event.y)) {
            open.run();
          }
        });
    addListener(
        SWT.KeyDown,
        event -> {
          if (event.character == SWT.CR || event.character == SWT.SPACE) {
            open.run();
          }
        });
    addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
    getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = example.title()));
  }

  Example example() {
    return example;
  }

  /** Grows from the first card of the gallery to the last. */
  int order() {
    return order;
  }

  void setChart(Chart timeCourse) {
    chart = timeCourse;
    redraw();
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    GC gc = new GC(this);
    int line = gc.getFontMetrics().getHeight();
    gc.dispose();
    return new Point(Math.max(widthHint, 100), PICTURE + 3 * PADDING + LINES * line);
  }

  private void paint(GC gc) {
    Look look = Look.of(this);
    Point size = getSize();
    int width = Math.max(1, size.x - 2 * PADDING);
    gc.setAntialias(SWT.ON);
    gc.setBackground(
        Look.blend(look.paper(), hovered ? look.accent() : look.muted(), hovered ? 0.09 : 0.05));
    gc.fillRoundRectangle(0, 0, size.x - 1, size.y - 1, 12, 12);
    gc.setForeground(hovered ? look.accent() : look.rule());
    gc.drawRoundRectangle(0, 0, size.x - 1, size.y - 1, 12, 12);
    TextLayout text = new TextLayout(getDisplay());
    text.setFont(getFont());
    text.setWidth(width);
    String words = example.title() + "\n" + example.description();
    Font bold = JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT);
    while (true) {
      text.setText(words);
      text.setStyle(new TextStyle(bold, look.ink(), null), 0, example.title().length() - 1);
      if (text.getLineCount() <= LINES || !words.contains(" ")) {
        break;
      }
      words = words.substring(0, words.lastIndexOf(' ')) + "…";
    }
    if (getToolTipText() == null && !words.endsWith(example.description())) {
      setToolTipText(example.description().replace("&", "&&"));
    }
    gc.setForeground(look.muted());
    text.draw(gc, PADDING, PICTURE + 2 * PADDING);
    text.dispose();
    if (chart != null) {
      Sketch.paint(gc, chart, new Rectangle(PADDING, PADDING, width, PICTURE), look);
    }
  }
}
