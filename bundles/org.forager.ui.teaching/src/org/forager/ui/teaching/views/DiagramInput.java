package org.forager.ui.teaching.views;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Text;
import org.forager.core.Place;
import org.forager.dsl.ide.drawing.DrawnPart;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** Turns what the pointer and the keys do on the diagram into gestures. */
final class DiagramInput {
  /** A press that moves by fewer pixels is a click. */
  private static final int LEAST_DRAG = 6;

  private static final int NAME_WIDTH = 150;
  private static final int FORMULA_WIDTH = 340;

  private final DiagramSheet sheet;
  private final DiagramEditing editing;
  private final BooleanSupplier current;
  private @Nullable Place from;
  private Point pressed = new Point(0, 0);
  private @Nullable Text field;

  /** {@code current} says whether the diagram's places are those of the present text. */
  DiagramInput(DiagramSheet sheet, DiagramEditing editing, BooleanSupplier current) {
    this.sheet = sheet;
    this.editing = editing;
    this.current = current;
    sheet.addListener(SWT.MouseDown, this::press);
    sheet.addListener(SWT.MouseMove, this::move);
    sheet.addListener(SWT.MouseUp, this::release);
    sheet.addListener(
        SWT.MouseDoubleClick, event -> sheet.placeAt(event).ifPresent(place -> editInPlace()));
    sheet.addListener(SWT.KeyDown, this::key);
    sheet.addListener(SWT.Traverse, event -> event.doit = event.keyCode == SWT.TAB);
    sheet.setMenu(Widgets.menu(sheet, menu -> editing.fill(menu, this::editInPlace)));
  }

  private void press(Event event) {
    closeField();
    sheet.setFocus();
    pressed = new Point(event.x, event.y);
    Optional<Place> place = sheet.placeAt(event).filter(found -> current.getAsBoolean());
    place.ifPresent(found -> editing.choose(found.offset()));
    from =
        event.button == 1 && editing.chosen().filter(DrawnPart::isBox).isPresent()
            ? place.orElse(null)
            : null;
  }

  private boolean isDrag(Event event) {
    return from != null && Math.hypot(event.x - pressed.x, event.y - pressed.y) >= LEAST_DRAG;
  }

  private void move(Event event) {
    if (isDrag(event)) {
      sheet.showDrag(pressed, new Point(event.x, event.y), sheet.boxAt(event).orElse(null));
    }
  }

  private void release(Event event) {
    Place start = isDrag(event) ? from : null;
    endDrag();
    if (start != null && current.getAsBoolean()) {
      sheet
          .boxAt(event)
          .filter(end -> !end.equals(start))
          .ifPresent(end -> editing.connect(start, end));
    }
  }

  private void endDrag() {
    from = null;
    sheet.showDrag(pressed, pressed, null);
  }

  private void key(Event event) {
    switch (event.keyCode) {
      case SWT.ESC -> endDrag();
      case SWT.DEL, SWT.BS -> editing.delete();
      case SWT.F2, SWT.CR -> editInPlace();
      case SWT.ARROW_RIGHT, SWT.ARROW_DOWN -> step(1);
      case SWT.ARROW_LEFT, SWT.ARROW_UP -> step(-1);
      default -> {}
    }
  }

  /** Chooses the next or the previous part, in the order of the text. */
  private void step(int direction) {
    List<Place> places =
        sheet.places().stream().distinct().sorted(Comparator.comparingInt(Place::offset)).toList();
    if (!places.isEmpty() && current.getAsBoolean()) {
      int at =
          IntStream.range(0, places.size())
              .filter(i -> sheet.isMarked(places.get(i)))
              .findFirst()
              .orElse(direction > 0 ? -1 : 0);
      Place next = places.get(Math.floorMod(at + direction, places.size()));
      editing.choose(next.offset());
      sheet.mark(next::equals);
    }
  }

  /** Opens a field over the chosen part. Enter takes it; a refusal leaves it open to be mended. */
  void editInPlace() {
    closeField();
    endDrag();
    editing
        .chosen()
        .ifPresent(
            part -> {
              Text text = new Text(sheet, SWT.BORDER);
              field = text;
              text.setText(DiagramEditing.wordsOf(part));
              Rectangle room = sheet.getClientArea();
              int width = Math.min(room.width, part.isBox() ? NAME_WIDTH : FORMULA_WIDTH);
              int height = text.computeSize(width, SWT.DEFAULT).y;
              Point at = sheet.middleOfMarked();
              text.setBounds(
                  Math.clamp(at.x - width / 2, 0, room.width - width),
                  Math.max(0, at.y - height / 2),
                  width,
                  height);
              text.addListener(
                  SWT.DefaultSelection,
                  event -> {
                    if (editing.rewrite(text.getText())) {
                      sheet.forceFocus();
                      closeField();
                    }
                  });
              text.addListener(
                  SWT.KeyDown,
                  event -> {
                    if (event.keyCode == SWT.ESC) {
                      sheet.forceFocus();
                    }
                  });
              text.addListener(SWT.FocusOut, event -> closeField());
              text.selectAll();
              text.setFocus();
            });
  }

  private void closeField() {
    Text open = field;
    field = null;
    if (open != null) {
      open.setVisible(false);
      // GTK is still in one of the field's own events.
      sheet.getDisplay().asyncExec(open::dispose);
    }
  }
}
