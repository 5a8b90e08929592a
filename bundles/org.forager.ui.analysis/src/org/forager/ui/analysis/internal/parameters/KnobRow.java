package org.forager.ui.analysis.internal.parameters;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Text;
import org.forager.charts.Captions;
import org.forager.core.Numbers;
import org.forager.ui.analysis.internal.Knob;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.Look;
import org.jspecify.annotations.Nullable;

/** One line of the list: a heading, or a name with its slider, field, unit and reset mark. */
final class KnobRow extends Canvas {
  /** The widths that all rows share. */
  record Columns(int name, int field, int unit) {}

  private static final int MARK = 16;
  private static final int RESET = 22;
  private static final int DIGITS = 6;

  private final ValueSlider slider = new ValueSlider(this, this::set);
  private final Text field = new Text(this, SWT.SINGLE | SWT.RIGHT);
  private Columns columns = new Columns(0, 0, 0);
  private @Nullable Session session;
  private @Nullable Knob knob;
  private String heading = "";
  private String unit = "";
  private String shown = "";
  private double rest;
  private boolean set;
  private boolean differs;
  private boolean wrong;
  private boolean justEntered;
  private List<Object> painted = List.of();

  /** {@code step} moves the focus by a row: up or down, to the slider or to the field. */
  KnobRow(Composite parent, BiConsumer<Integer, Boolean> step) {
    super(parent, SWT.DOUBLE_BUFFERED | SWT.NO_FOCUS);
    addPaintListener(event -> paint(event.gc));
    addListener(SWT.Resize, event -> place());
    addListener(SWT.MouseDown, this::click);
    field.addListener(SWT.DefaultSelection, event -> commit(true));
    field.addListener(SWT.FocusOut, event -> leaveField());
    field.addListener(SWT.FocusIn, event -> justEntered = true);
    field.addListener(SWT.KeyDown, event -> justEntered = false);
    field.addListener(SWT.MouseUp, event -> selectField());
    field
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = name()));
    Menu menu = Widgets.menu(this, this::fill);
    setMenu(menu);
    slider.setMenu(menu);
    for (Control control : List.of(slider, field)) {
      control.addListener(
          SWT.KeyDown,
          event -> {
            if (event.keyCode == SWT.ARROW_UP || event.keyCode == SWT.ARROW_DOWN) {
              event.doit = false;
              step.accept(event.keyCode == SWT.ARROW_UP ? -1 : 1, control.equals(field));
            } else if (event.keyCode == SWT.ESC) {
              field.setText(shown);
              commit(false);
            } else if (event.keyCode == SWT.DEL && control.equals(slider)) {
              reset();
            }
          });
    }
  }

  int preferredHeight() {
    return field.computeSize(SWT.DEFAULT, SWT.DEFAULT).y + 5;
  }

  String name() {
    return knob == null ? "" : knob.name();
  }

  boolean focused() {
    return slider.isFocusControl() || field.isFocusControl();
  }

  void focus(boolean onField) {
    (onField ? field : slider).forceFocus();
    if (onField) {
      field.selectAll();
    }
  }

  /** The first click selects the number at once: later, keys might have come between its digits. */
  private void selectField() {
    if (justEntered && field.getSelectionCount() == 0) {
      field.selectAll();
    }
    justEntered = false;
  }

  private void leaveField() {
    field.clearSelection();
    commit(false);
  }

  void showHeading(String text) {
    commit(false);
    knob = null;
    heading = text;
    slider.setVisible(false);
    field.setVisible(false);
    if (!painted.equals(List.of(text))) {
      painted = List.of(text);
      setToolTipText(null);
      redraw();
    }
  }

  void show(Session newSession, Knob newKnob, Columns newColumns) {
    if (!newKnob.name().equals(name()) || !newSession.equals(session)) {
      commit(false);
    }
    session = newSession;
    knob = newKnob;
    columns = newColumns;
    Snapshot snapshot = Objects.requireNonNull(newSession.snapshot());
    Double own = newSession.values().get(name());
    double value = own == null ? snapshot.present().get(name()) : own;
    double written = snapshot.written().get(name());
    rest = snapshot.rest().get(name());
    set = own != null;
    differs = Double.compare(value, written) != 0;
    unit = unit(newKnob);
    List<Object> state = List.of(newKnob, newColumns, value, written, rest, set);
    if (state.equals(painted)) {
      return;
    }
    painted = state;
    Track track = Track.of(newKnob, rest, value);
    slider.show(name(), track, value, rest, set);
    slider.setToolTipText(
        Numbers.rounded(track.low(), 4)
            + " to "
            + Numbers.rounded(track.high(), 4)
            + (track.log() ? ", logarithmic" : ""));
    slider.setVisible(true);
    field.setVisible(true);
    shown = Double.isNaN(value) ? "" : set ? Numbers.exact(value) : Numbers.rounded(value, DIGITS);
    field.setText(shown);
    wrong = false;
    setToolTipText(Widgets.literal(tip(newKnob, written)));
    place();
    redraw();
  }

  static String unit(Knob knob) {
    return knob.symbol().unit().equals("1") ? "" : Captions.unit(knob.symbol().unit());
  }

  private String tip(Knob described, double written) {
    String documentation = described.symbol().documentation();
    return name()
        + (Double.isNaN(written)
            ? ""
            : " is " + (Numbers.rounded(written, 12) + " " + unit).strip() + " in the text.")
        + (documentation.isEmpty() ? "" : "\n" + documentation)
        + (set ? "\n↺ resets it." : "");
  }

  private void set(double value) {
    if (session != null && knob != null) {
      if (value == rest && knob.group() != Knob.Group.DERIVED) {
        session.resetValues(List.of(name()));
      } else {
        session.setValues(Map.of(name(), value));
      }
    }
  }

  /**
   * Takes what was typed. What is no number stays, outlined, only while the field has the focus.
   */
  private void commit(boolean staying) {
    String typed = field.getText();
    OptionalDouble value = Numbers.parse(typed);
    wrong = staying && value.isEmpty() && !typed.isBlank();
    field.setToolTipText(
        wrong ? "Write a number such as 0.25 or 2.5e-3, with a point for decimals." : null);
    if (!typed.equals(shown) && !wrong) {
      if (value.isPresent()) {
        shown = typed;
        set(value.getAsDouble());
      } else {
        field.setText(shown);
        if (typed.isBlank()) {
          reset();
        }
      }
    }
    redraw();
  }

  private void reset() {
    if (session != null) {
      session.resetValues(List.of(name()));
    }
  }

  private void reveal() {
    if (session != null && knob != null) {
      session.source().reveal(knob.symbol().place());
    }
  }

  private void click(Event event) {
    if (event.button == 1 && event.x > getSize().x - RESET) {
      reset();
    } else if (event.button == 1 && event.count == 2) {
      reveal();
    }
  }

  private void fill(Menu menu) {
    if (knob != null) {
      Widgets.item(menu, "Reset " + name(), this::reset).setEnabled(set);
      Widgets.item(menu, "Show in the Text", this::reveal);
    }
  }

  private Rectangle box() {
    int left = getSize().x - RESET - columns.unit() - columns.field();
    return new Rectangle(left, 1, columns.field() - 4, getSize().y - 3);
  }

  private void place() {
    Rectangle box = box();
    int left = MARK + columns.name();
    slider.setBounds(left, 0, Math.max(0, box.x - left - 2), getSize().y);
    field.setBounds(box.x + 3, box.y + 1, box.width - 5, box.height - 1);
  }

  private void paint(GC gc) {
    Look look = Look.of(this);
    int top = (getSize().y - gc.getFontMetrics().getHeight()) / 2;
    gc.setAntialias(SWT.ON);
    if (knob == null) {
      gc.setForeground(look.muted());
      gc.drawString(heading, MARK, top + 1, true);
      gc.setForeground(look.rule());
      int middle = getSize().y / 2 + 2;
      gc.drawLine(MARK + gc.stringExtent(heading).x + 8, middle, getSize().x - 8, middle);
      return;
    }
    gc.setForeground(look.changed());
    gc.setBackground(look.changed());
    if (set) {
      gc.fillOval(5, getSize().y / 2 - 3, 7, 7);
      gc.drawString("↺", getSize().x - RESET + 4, top, true);
    } else if (differs) {
      gc.drawOval(5, getSize().y / 2 - 3, 6, 6);
    }
    gc.setForeground(look.ink());
    gc.drawString(Widgets.fitted(gc, name(), columns.name()), MARK, top, true);
    Rectangle box = box();
    gc.setForeground(look.muted());
    gc.drawString(Widgets.fitted(gc, unit, columns.unit()), box.x + columns.field() + 1, top, true);
    gc.setForeground(wrong ? getDisplay().getSystemColor(SWT.COLOR_RED) : look.rule());
    gc.drawRoundRectangle(box.x, box.y, box.width, box.height, 6, 6);
  }
}
