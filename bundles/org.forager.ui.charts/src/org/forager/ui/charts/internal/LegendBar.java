package org.forager.ui.charts.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.forager.charts.Legend;
import org.forager.core.result.Layer;
import org.forager.ui.charts.Look;

/** The names of a chart's series in wrapping rows. A click switches one on or off. */
public final class LegendBar extends Canvas {
  private static final int INDENT = 12;
  private static final int MARGIN = 2;
  private static final int MOST_ROWS = 3;

  private final Set<String> hidden;
  private final Set<String> pale = new HashSet<>();
  private List<Layer> entries = List.of();

  /** {@code click} gets the name, and whether a modifier key asks for that series alone. */
  public LegendBar(Composite parent, Set<String> hidden, BiConsumer<String, Boolean> click) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    this.hidden = hidden;
    Look.unstyled(this);
    setCursor(getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    setToolTipText("Click to hide or show a series; Shift+click to show it alone");
    addPaintListener(event -> paint(event.gc));
    addListener(
        SWT.MouseDown,
        event ->
            legend(getSize().x)
                .nameAt(event.x - INDENT, event.y - MARGIN)
                .filter(name -> event.button == 1)
                .ifPresent(name -> click.accept(name, (event.stateMask & SWT.SHIFT) != 0)));
  }

  /** A pinned series gets a pale entry only if no present one has its name. */
  public void show(List<Layer> layers, List<Layer> pinned) {
    List<String> before = names();
    pale.clear();
    pinned.forEach(layer -> pale.add(layer.name()));
    layers.forEach(layer -> pale.remove(layer.name()));
    entries =
        Stream.concat(layers.stream(), pinned.stream().filter(layer -> pale.contains(layer.name())))
            .toList();
    if (!before.equals(names())) {
      requestLayout();
    }
    redraw();
  }

  public List<String> names() {
    return entries.stream().map(Layer::name).filter(name -> !name.isEmpty()).distinct().toList();
  }

  @Override
  public Point computeSize(int widthHint, int heightHint, boolean changed) {
    int width = widthHint == SWT.DEFAULT ? 400 : widthHint;
    return new Point(
        width, heightHint == SWT.DEFAULT ? (int) legend(width).height() + 2 * MARGIN : heightHint);
  }

  private Legend legend(int width) {
    return Legend.inRows(
        entries, SwtCanvas.style(this, Look.of(getParent())), width - INDENT, MOST_ROWS);
  }

  private void paint(GC gc) {
    gc.setBackground(Look.of(getParent()).paper());
    gc.fillRectangle(getClientArea());
    legend(getSize().x).draw(new SwtCanvas(gc), INDENT, MARGIN, pale, hidden);
  }
}
