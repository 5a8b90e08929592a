package org.forager.ui.analysis.internal.results;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Menu;
import org.forager.core.Numbers;
import org.forager.core.result.Chart;
import org.forager.core.result.Chart.Pick;
import org.forager.core.result.Result;
import org.forager.presentation.results.PlainLabels;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.ChartPanel;
import org.jspecify.annotations.Nullable;

/** The charts, tables and notes of a result, one at a time. Only the one on top is kept drawn. */
final class Sheets extends Composite {
  private static final String SHEET = "sheet";
  private static final String LOG = "log.";
  private static final int LONGEST_TITLE = 18;

  private final OpenResult open;
  private final StackLayout stack = new StackLayout();
  private final Map<Sheet, Control> controls = new HashMap<>();
  private final Runnable viewChanged;
  private @Nullable Result result;
  private @Nullable Sheet top;
  private boolean stale;

  /**
   * {@code viewChanged} runs when the user turns to another sheet, or zooms or rescales a chart.
   */
  Sheets(Composite parent, OpenResult open, Runnable viewChanged) {
    super(parent, SWT.NONE);
    this.open = open;
    this.viewChanged = viewChanged;
    setLayout(stack);
  }

  /** The chart on top, if a chart is. */
  @Nullable ChartPanel chart() {
    return result != null && stack.topControl instanceof ChartPanel panel ? panel : null;
  }

  /** The short title of the sheet on top. */
  String title() {
    String title = result == null || top == null ? "Chart" : top.title(result);
    return title.length() > LONGEST_TITLE ? title.substring(0, LONGEST_TITLE - 1) + "…" : title;
  }

  /** Lists the sheets, to choose from. */
  void list(Menu menu) {
    Result shown = result;
    if (shown != null) {
      for (Sheet sheet : Sheet.of(shown)) {
        Widgets.check(menu, sheet.title(shown), sheet.equals(top), () -> turnTo(sheet.key(shown)));
      }
    }
  }

  /** Turns to the notes, or from them back to the first sheet. */
  void toggleNotes() {
    if (result != null) {
      turnTo(showsNotes() ? "" : Sheet.of(result).getLast().key(result));
    }
  }

  boolean showsNotes() {
    return top != null && top.kind() == Sheet.Kind.NOTES;
  }

  private void turnTo(String key) {
    open.setView(SHEET, key);
    show(result, stale);
    viewChanged.run();
  }

  /** A sheet keeps its control, and so its zoom, when others come or go. */
  void show(@Nullable Result next, boolean isStale) {
    stale = isStale;
    result = next;
    setVisible(next != null);
    if (next == null) {
      return;
    }
    List<Sheet> sheets = Sheet.of(next);
    Sheet sheet =
        sheets.stream()
            .filter(one -> one.key(next).equals(open.view().get(SHEET)))
            .findFirst()
            .orElse(sheets.getFirst());
    top = sheet;
    int index = sheet.index();
    Control control =
        controls.computeIfAbsent(
            sheet,
            missing ->
                switch (sheet.kind()) {
                  case CHART -> newChart(next.charts().get(index), index);
                  case TABLE -> new TablePane(this);
                  case NOTES -> newNotes();
                });
    if (!control.equals(stack.topControl)) {
      stack.topControl = control;
      layout();
    }
    if (control instanceof ChartPanel panel) {
      fill(panel, next.charts().get(index), index);
    } else if (control instanceof TablePane pane) {
      pane.show(next.tables().get(index));
    } else if (control instanceof StyledText text
        && !text.getText().equals(PlainLabels.notes(next))) {
      text.setText(PlainLabels.notes(next));
    }
  }

  private void fill(ChartPanel panel, Chart chart, int index) {
    if (!chart.equals(panel.chart())) {
      panel.setChart(chart);
    }
    panel.setPinned(
        open.pins().all().stream()
            .filter(pin -> index < pin.charts().size())
            .map(pin -> pin.charts().get(index))
            .toList());
    panel.setStale(stale);
    if (chart.pick() instanceof Chart.SetValues names) {
      panel.setMark(value(names.x()), value(names.y()));
    } else {
      panel.setMark(Double.NaN, Double.NaN);
    }
  }

  private double value(String name) {
    Snapshot snapshot = open.owner().snapshot();
    if (name.isEmpty() || snapshot == null) {
      return Double.NaN;
    }
    return open.owner().values().getOrDefault(name, snapshot.present().get(name));
  }

  private ChartPanel newChart(Chart chart, int index) {
    ChartPanel panel = new ChartPanel(this);
    panel.setChart(chart);
    String log = open.view().get(LOG + index);
    if (log != null) {
      panel.setLog(log.contains("x"), log.contains("y"));
    }
    panel.setPickListener(this::picked);
    panel.addListener(
        SWT.Modify,
        event -> {
          open.setView(LOG + index, (panel.logX() ? "x" : "") + (panel.logY() ? "y" : ""));
          viewChanged.run();
        });
    panel
        .plotArea()
        .setMenu(
            Widgets.menu(panel.plotArea(), menu -> new ResultMenus(open, this).chart(menu, panel)));
    return panel;
  }

  private void picked(Pick meaning, double x, double y) {
    switch (meaning) {
      case Chart.SetValues names -> {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put(names.x(), x);
        values.put(names.y(), y);
        values.remove("");
        open.owner().setValues(values);
      }
      case Chart.Moments moments -> {}
      case Chart.AddPoint list -> {
        String before = open.options().getOrDefault(list.option(), "");
        open.setOption(
            list.option(),
            (before.isEmpty() ? "" : before + ",") + Numbers.exact(x) + "," + Numbers.exact(y));
      }
    }
  }

  private StyledText newNotes() {
    StyledText text = new StyledText(this, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(12, 8, 12, 8);
    text.setAlwaysShowScrollBars(false);
    return text;
  }
}
