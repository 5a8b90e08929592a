package org.forager.ui.analysis.internal.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ScrollBar;
import org.forager.ui.analysis.internal.Knob;
import org.forager.ui.analysis.internal.Session;
import org.forager.ui.analysis.internal.Snapshot;
import org.jspecify.annotations.Nullable;

/** The sliders of a model. Only the rows in view have widgets, so a large model costs no more. */
final class KnobList extends Composite {
  private final List<KnobRow> rows = new ArrayList<>();
  private final List<Object> lines = new ArrayList<>();
  private final int rowHeight;
  private @Nullable Session session;
  private List<Knob> knobs = List.of();
  private String filter = "";
  private KnobRow.Columns columns = new KnobRow.Columns(0, 0, 0);

  KnobList(Composite parent) {
    super(parent, SWT.V_SCROLL | SWT.NO_FOCUS);
    rows.add(new KnobRow(this, this::step));
    rowHeight = rows.getFirst().preferredHeight();
    addListener(SWT.Resize, event -> arrange());
    getVerticalBar().addListener(SWT.Selection, event -> refresh());
  }

  void show(@Nullable Session newSession, String newFilter) {
    Snapshot snapshot = newSession == null ? null : newSession.snapshot();
    List<Knob> newKnobs = snapshot == null ? List.of() : snapshot.knobs();
    boolean other = !Objects.equals(newSession, session) || !newFilter.equals(filter);
    session = newSession;
    if (other || !newKnobs.equals(knobs)) {
      knobs = newKnobs;
      filter = newFilter;
      if (other) {
        getVerticalBar().setSelection(0);
      }
      arrange();
    } else {
      refresh();
    }
  }

  private void arrange() {
    lines.clear();
    String heading = Knob.Group.PLAIN.heading();
    String wanted = filter.strip().toLowerCase(Locale.ROOT);
    String longestName = "";
    String longestUnit = "";
    for (Knob knob : knobs) {
      if (knob.name().toLowerCase(Locale.ROOT).contains(wanted)) {
        if (!knob.group().heading().equals(heading)) {
          heading = knob.group().heading();
          lines.add(heading);
        }
        lines.add(knob);
        longestName = longer(longestName, knob.name());
        longestUnit = longer(longestUnit, KnobRow.unit(knob));
      }
    }
    if (lines.isEmpty()) {
      lines.add(
          knobs.isEmpty() ? "Nothing to set yet" : "No name contains “" + filter.strip() + "”");
    }
    int width = getClientArea().width;
    GC gc = new GC(this);
    columns =
        new KnobRow.Columns(
            Math.min(width / 4, gc.stringExtent(longestName + "n").x),
            gc.stringExtent("0.00000000").x + 20,
            Math.min(width / 5, gc.stringExtent(longestUnit).x + 2));
    gc.dispose();
    ScrollBar bar = getVerticalBar();
    bar.setValues(bar.getSelection(), 0, lines.size(), wholeRows(), 1, wholeRows());
    refresh();
  }

  private static String longer(String a, String b) {
    return b.length() > a.length() ? b : a;
  }

  private int wholeRows() {
    return Math.max(1, getClientArea().height / rowHeight);
  }

  private void refresh() {
    int first = getVerticalBar().getSelection();
    while (rows.size() < Math.min(wholeRows() + 1, lines.size())) {
      rows.add(new KnobRow(this, this::step));
    }
    for (int i = 0; i < rows.size(); i++) {
      KnobRow row = rows.get(i);
      Object line = first + i < lines.size() ? lines.get(first + i) : null;
      row.setBounds(0, i * rowHeight, getClientArea().width, rowHeight);
      row.setVisible(line != null);
      if (line instanceof Knob knob && session != null) {
        row.show(session, knob, columns);
      } else {
        row.showHeading(line instanceof String heading ? heading : "");
      }
    }
  }

  private void step(int direction, boolean onField) {
    ScrollBar bar = getVerticalBar();
    int line = bar.getSelection() + (int) rows.stream().takeWhile(row -> !row.focused()).count();
    do {
      line += direction;
    } while (line >= 0 && line < lines.size() && !(lines.get(line) instanceof Knob));
    if (line >= 0 && line < lines.size()) {
      bar.setSelection(Math.clamp(bar.getSelection(), line - wholeRows() + 1, line));
      refresh();
      rows.get(line - bar.getSelection()).focus(onField);
    }
  }
}
