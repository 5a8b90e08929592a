package org.forager.ui.analysis.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.ToolBar;
import org.forager.core.Numbers;
import org.forager.core.result.Chart;
import org.forager.core.result.Chart.Pick;
import org.forager.core.result.Result;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.ChartPanel;
import org.jspecify.annotations.Nullable;

/** The charts, tables and notes of a result, each on a tab. Only the one on top is kept drawn. */
final class Sheets extends Composite {
  private static final String SHEET = "sheet";
  private static final String LOG = "log.";
  private static final int LONGEST_TITLE = 22;

  private final OpenResult open;
  private final CTabFolder folder;
  private final Runnable viewChanged;
  private @Nullable Result result;
  private List<Sheet> sheets = List.of();
  private boolean stale;

  /**
   * {@code viewChanged} runs when the user turns to another sheet, or zooms or rescales a chart.
   */
  Sheets(Composite parent, OpenResult open, Runnable viewChanged) {
    super(parent, SWT.NONE);
    this.open = open;
    this.viewChanged = viewChanged;
    setLayout(new FillLayout());
    folder = new CTabFolder(this, SWT.BOTTOM | SWT.FLAT);
    folder.setMinimumCharacters(LONGEST_TITLE);
    folder.addListener(SWT.Selection, event -> turned());
  }

  /** Takes a tool bar into the row of tabs, where only the top tab then stays; null gives it up. */
  void host(@Nullable ToolBar bar) {
    if (bar != null) {
      bar.setParent(folder);
    }
    folder.setSingle(bar != null);
    folder.setTopRight(bar, SWT.RIGHT);
  }

  /** The chart on top, if a chart is. */
  @Nullable ChartPanel chart() {
    CTabItem item = folder.getSelection();
    return item != null && item.getControl() instanceof ChartPanel panel ? panel : null;
  }

  void show(@Nullable Result next, boolean isStale) {
    stale = isStale;
    result = next;
    folder.setVisible(next != null);
    if (next == null) {
      return;
    }
    List<Sheet> wanted = Sheet.of(next);
    if (!wanted.equals(sheets)) {
      reshape(next, wanted);
    }
    for (int i = 0; i < sheets.size(); i++) {
      String title = sheets.get(i).title(next);
      CTabItem item = folder.getItem(i);
      if (!title.equals(item.getData())) {
        item.setData(title);
        item.setToolTipText(Widgets.literal(title));
        item.setText(
            Widgets.literal(
                title.length() > LONGEST_TITLE
                    ? title.substring(0, LONGEST_TITLE - 1) + "…"
                    : title));
      }
    }
    fill();
  }

  /** A sheet keeps its control, and so its zoom, when others come or go. */
  private void reshape(Result next, List<Sheet> wanted) {
    for (int i = sheets.size() - 1; i >= 0; i--) {
      if (!wanted.contains(sheets.get(i))) {
        CTabItem item = folder.getItem(i);
        Control control = item.getControl();
        // Losing the top tab would select another as if the user had.
        folder.setSelection(i == 0 ? 1 : 0);
        item.dispose();
        if (control != null) {
          control.dispose();
        }
      }
    }
    for (int i = 0; i < wanted.size(); i++) {
      if (!sheets.contains(wanted.get(i))) {
        new CTabItem(folder, SWT.NONE, i).setText("");
      }
    }
    sheets = wanted;
    List<String> keys = wanted.stream().map(sheet -> sheet.key(next)).toList();
    folder.setSelection(Math.max(0, keys.indexOf(open.view().getOrDefault(SHEET, ""))));
  }

  private void turned() {
    if (result != null) {
      open.setView(SHEET, sheets.get(folder.getSelectionIndex()).key(result));
      fill();
      viewChanged.run();
    }
  }

  private void fill() {
    Result shown = result;
    CTabItem item = folder.getSelection();
    if (shown == null || item == null) {
      return;
    }
    Sheet sheet = sheets.get(folder.getSelectionIndex());
    int index = sheet.index();
    if (item.getControl() == null) {
      item.setControl(
          switch (sheet.kind()) {
            case CHART -> newChart(shown.charts().get(index), index);
            case TABLE -> new TablePane(folder);
            case NOTES -> newNotes();
          });
    }
    if (item.getControl() instanceof ChartPanel panel) {
      fill(panel, shown.charts().get(index), index);
    } else if (item.getControl() instanceof TablePane pane) {
      pane.show(shown.tables().get(index));
    } else if (item.getControl() instanceof StyledText text
        && !text.getText().equals(notes(shown))) {
      text.setText(notes(shown));
    }
  }

  private void fill(ChartPanel panel, Chart chart, int index) {
    if (!chart.equals(panel.chart())) {
      panel.setChart(chart);
    }
    panel.setPinned(
        open.pins().stream()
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
    ChartPanel panel = new ChartPanel(folder);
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
      case Chart.AddPoint list -> {
        String before = open.options().getOrDefault(list.option(), "");
        open.setOption(
            list.option(),
            (before.isEmpty() ? "" : before + ",") + Numbers.exact(x) + "," + Numbers.exact(y));
      }
    }
  }

  private StyledText newNotes() {
    StyledText text = new StyledText(folder, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    text.setMargins(12, 8, 12, 8);
    text.setAlwaysShowScrollBars(false);
    return text;
  }

  private static String notes(Result result) {
    StringJoiner text = new StringJoiner("\n\n");
    text.add(result.verdict());
    result.notes().forEach(note -> text.add("• " + note));
    text.add(
        result.summary().entrySet().stream()
            .map(entry -> entry.getKey() + ": " + TablePane.text(entry.getValue()))
            .collect(Collectors.joining("\n")));
    return text.toString().strip();
  }
}
