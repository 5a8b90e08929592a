package org.forager.ui.analysis.internal.results;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.forager.charts.ChartFiles;
import org.forager.core.WholeFile;
import org.forager.core.result.Chart;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.export.results.ResultFormats;
import org.forager.ui.analysis.Exports;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Snapshot;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.ChartPanel;

/** What can be done with one result, as menus. */
record ResultMenus(OpenResult open, Sheets sheets) {
  private static final int MOST_SERIES = 60;

  void export(Menu menu) {
    Result result = open.result();
    ChartPanel panel = sheets.chart();
    if (result == null) {
      return;
    }
    // Work may end while the menu is open; what is exported is what was shown when it opened.
    boolean finished = open.current();
    if (!result.charts().isEmpty()) {
      Chart chart = panel == null ? result.charts().getFirst() : panel.asShown();
      for (String ending : List.of("svg", "png", "pdf")) {
        Widgets.item(
            menu,
            "Picture as " + ending.toUpperCase(Locale.ROOT) + "…",
            () -> save(finished, open.title(), ending, file -> ChartFiles.write(chart, file)));
      }
      Widgets.separator(menu);
    }
    for (Table table : result.tables()) {
      Widgets.item(
          menu,
          "Table “" + table.name() + "” as CSV…",
          () ->
              save(
                  finished,
                  open.title() + "-" + table.name(),
                  "csv",
                  text(out -> ResultFormats.csv(table, out))));
    }
    Widgets.item(
        menu,
        "All Data as JSON…",
        () -> save(finished, open.title(), "json", text(out -> ResultFormats.json(result, out))));
  }

  private interface Writing {
    void to(Writer out) throws IOException;
  }

  private static Consumer<Path> text(Writing writing) {
    return file ->
        WholeFile.write(
            file,
            bytes -> {
              Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
              writing.to(out);
              out.flush();
            });
  }

  private void save(boolean finished, String detail, String ending, Consumer<Path> writer) {
    String doubt =
        "What is shown is not the finished result for the present text and values. Export it even so?";
    if (finished || MessageDialog.openConfirm(sheets.getShell(), "Export", doubt)) {
      Exports.save(sheets.getShell(), open.owner(), detail, ending, writer);
    }
  }

  void more(Menu menu) {
    Widgets.item(menu, "Save to the Model…", this::saveToModel)
        .setEnabled(open.owner().writable() && open.errors().isEmpty());
    Widgets.item(
            menu,
            open.second() ? "Move to the First Pane" : "Show beside the Others",
            () -> open.owner().tabs().move(open))
        .setEnabled(open.owner().results().size() > 1);
    Widgets.item(menu, "Run Again", open::runAgain);
    Widgets.item(menu, "Clear Pinned Runs", open.pins()::clear)
        .setEnabled(!open.pins().all().isEmpty());
    ChartPanel panel = sheets.chart();
    if (panel != null && panel.chart().pick() instanceof Chart.AddPoint list) {
      Widgets.item(menu, "Clear Clicked Points", () -> open.setOption(list.option(), ""));
    }
  }

  void chart(Menu menu, ChartPanel panel) {
    Widgets.item(
        menu, "Copy\tCtrl+C", () -> Background.attempt(sheets.getShell(), "Copy", panel::copy));
    if (panel.chart().content() == null) {
      Widgets.check(
          menu, "Show as Printed", panel.printed(), () -> panel.setPrinted(!panel.printed()));
    }
    Widgets.item(menu, "Reset the Zoom", panel::resetZoom).setEnabled(panel.zoomed());
    Widgets.item(menu, "Pin This Run", () -> open.pins().add(open.result()));
    MenuItem series = new MenuItem(menu, SWT.CASCADE);
    series.setText("Series");
    series.setMenu(new Menu(series));
    series.setEnabled(!panel.seriesNames().isEmpty());
    panel.seriesNames().stream()
        .limit(MOST_SERIES)
        .forEach(
            name ->
                Widgets.check(
                    series.getMenu(),
                    name,
                    panel.isShown(name),
                    () -> panel.setShown(name, !panel.isShown(name))));
    Widgets.separator(menu);
    more(menu);
    Widgets.separator(menu);
    export(menu);
  }

  private void saveToModel() {
    Snapshot snapshot = Objects.requireNonNull(open.owner().snapshot());
    List<String> taken =
        snapshot.system().analyses().stream().map(one -> one.symbol().name()).toList();
    String title = "Save to the Model";
    Widgets.askName(
            sheets.getShell(),
            title,
            "Name of the analysis line:",
            open.savedName().isEmpty()
                ? Widgets.freeName(open.kind().replaceAll("\\W", "_"), taken)
                : open.savedName(),
            name ->
                taken.contains(name) && !name.equals(open.savedName())
                    ? "Another analysis has that name."
                    : null)
        .ifPresent(
            name ->
                Background.attempt(
                    sheets.getShell(), title, () -> open.owner().tabs().save(open, name)));
  }
}
