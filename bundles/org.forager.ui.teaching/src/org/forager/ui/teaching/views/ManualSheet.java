package org.forager.ui.teaching.views;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.forager.core.Place;
import org.forager.presentation.manual.ManualBlock;
import org.forager.presentation.manual.ManualPage;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/** Shows a page of the manual, with one block picked out, and reports clicks on its links. */
final class ManualSheet extends Paper {
  private static final int LINE = 40;
  private static final int PAD_ABOVE = 8;

  private PreparedPage page = PreparedPage.bare(new ManualPage("", List.of()));
  private @Nullable ManualLayout layout;
  private List<Object> laidOutFor = List.of();
  private int marked = -1;

  /** The block that stays at the top while the page is set anew. */
  private int anchor;

  ManualSheet(Composite parent, Consumer<String> follow) {
    super(parent, place -> {});
    addListener(
        SWT.MouseMove,
        event ->
            setCursor(
                linkAt(event).isPresent() ? getDisplay().getSystemCursor(SWT.CURSOR_HAND) : null));
    addListener(
        SWT.MouseUp, event -> linkAt(event).filter(link -> event.button == 1).ifPresent(follow));
    addListener(SWT.MouseDown, event -> setFocus());
    addListener(SWT.KeyDown, this::key);
    addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
    addListener(SWT.Dispose, event -> Optional.ofNullable(layout).ifPresent(ManualLayout::dispose));
    getVerticalBar().addListener(SWT.Selection, event -> scrolled());
    getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(event -> event.result = (String) getData()));
  }

  /** Turns to a page, with a block near the top and perhaps picked out. */
  void show(ManualPage next, int block, boolean pickOut) {
    marked = pickOut ? block : -1;
    // What leads up to a row or a paragraph helps to place it.
    anchor =
        Math.max(
            0,
            pickOut && block >= 0 && !(next.blocks().get(block) instanceof ManualBlock.Heading)
                ? block - 1
                : block);
    setData(next.title() + (marked < 0 ? "" : ": " + next.blocks().get(marked).text()));
    complete(page.page().equals(next) ? page : PreparedPage.bare(next));
  }

  /** Puts the same page, with its formulas and pictures, in its place. */
  void complete(PreparedPage prepared) {
    page = prepared;
    laidOutFor = List.of();
    arrange();
  }

  ManualPage page() {
    return page.page();
  }

  int topBlock() {
    return anchor;
  }

  private void scrolled() {
    anchor = layout == null ? 0 : layout.blockAt(origin().y + PAD_ABOVE);
    redraw();
  }

  private void key(Event event) {
    int window = getClientArea().height - LINE;
    int step =
        switch (event.keyCode) {
          case SWT.ARROW_DOWN -> LINE;
          case SWT.ARROW_UP -> -LINE;
          case SWT.PAGE_DOWN, SWT.SPACE -> window;
          case SWT.PAGE_UP -> -window;
          case SWT.HOME -> -origin().y;
          case SWT.END -> getVerticalBar().getMaximum();
          default -> 0;
        };
    getVerticalBar().setSelection(Math.max(0, origin().y + step));
    scrolled();
  }

  private Optional<String> linkAt(Event event) {
    return layout == null ? Optional.empty() : layout.linkAt(event.x, event.y + origin().y);
  }

  @Override
  Point measure(Rectangle window) {
    // The width leaves room for the scroll bar, whether or not that is shown.
    int room = getSize().x - LINE / 3;
    List<Object> state = List.of(room, zoom(), Look.of(getParent()));
    ManualLayout set = layout;
    if (set == null || !state.equals(laidOutFor)) {
      Optional.ofNullable(set).ifPresent(ManualLayout::dispose);
      set = new ManualLayout(this, Look.of(getParent()), page, room);
      layout = set;
      laidOutFor = state;
      getVerticalBar()
          .setValues(
              anchor == 0 ? 0 : set.top(anchor) - PAD_ABOVE,
              0,
              Math.max(set.height(), window.height),
              Math.max(1, window.height),
              LINE,
              LINE);
    }
    return new Point(0, set.height());
  }

  @Override
  void paint(GC gc, Look look) {
    measure(getClientArea());
    ManualLayout set = Objects.requireNonNull(layout);
    int top = origin().y;
    if (marked >= 0) {
      gc.setBackground(Look.blend(look.paper(), look.changed(), 0.16));
      gc.fillRectangle(
          0, set.top(marked) - top, getClientArea().width, set.bottom(marked) - set.top(marked));
    }
    Transform shift = new Transform(getDisplay());
    gc.getTransform(shift);
    shift.translate(0, -top);
    gc.setTransform(shift);
    set.paint(gc, top, top + getClientArea().height);
    shift.dispose();
  }

  @Override
  Optional<Place> placeAt(int x, int y) {
    return Optional.empty();
  }

  @Override
  List<Place> places() {
    return List.of();
  }
}
