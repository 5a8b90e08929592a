package org.forager.ui.analysis.internal.results;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.forager.core.analysis.Arguments;
import org.forager.core.result.Result;
import org.forager.ui.analysis.ResultAction;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.OpenResult;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.charts.ChartPanel;

/** The buttons above a result, with those that plug-ins add. */
final class ResultTools {
  private static final String ACTIONS = "org.forager.ui.analysis.resultActions";

  private final OpenResult open;
  private final Sheets sheets;
  private final ToolItem options;
  private final ToolItem pin;
  private final ToolItem figure;
  private final ToolItem sheet;
  private final ToolItem notes;
  private final ToolItem axes;
  private final ToolItem export;
  private final WeatherButton weather;
  private final Map<ToolItem, ResultAction> contributed = new LinkedHashMap<>();

  /**
   * Fills a row that wraps with several short bars, since a bar itself would hide its last buttons.
   */
  ResultTools(Composite row, OpenResult open, Sheets sheets, Consumer<String> showForm) {
    this.open = open;
    this.sheets = sheets;
    ResultMenus menus = new ResultMenus(open, sheets);
    ToolBar views = new ToolBar(row, SWT.FLAT | SWT.RIGHT);
    ToolBar bar = new ToolBar(row, SWT.FLAT | SWT.RIGHT);
    sheet = Widgets.menuTool(views, "Chart", "The charts and tables of this result", sheets::list);
    notes =
        Widgets.tool(
            views,
            SWT.CHECK,
            "Notes",
            "What else was found, and what limits the verdict",
            item -> sheets.toggleNotes());
    options =
        Widgets.tool(
            views,
            SWT.CHECK,
            "Options",
            "",
            item -> showForm.accept(item.getSelection() ? ResultPage.OPTIONS : ""));
    figure =
        Widgets.tool(
            views,
            SWT.CHECK,
            "Figure",
            "Title, labels, limits, size and colours",
            item -> showForm.accept(item.getSelection() ? ResultPage.FIGURE : ""));
    pin =
        Widgets.tool(
            bar,
            SWT.PUSH,
            "Pin",
            "Keep this run on the chart, to compare it with later ones",
            item -> open.pins().add(open.result()));
    axes =
        Widgets.menuTool(
            bar,
            "Axes",
            "The wheel zooms, Ctrl+drag zooms to a box, and Shift+drag pans.",
            this::axes);
    export = Widgets.menuTool(bar, "Export", "", menus::export);
    Widgets.menuTool(bar, "More", "", menus::more);
    weather = new WeatherButton(bar, open);
    bar.addPaintListener(event -> refresh());
    for (IConfigurationElement element :
        Platform.getExtensionRegistry().getConfigurationElementsFor(ACTIONS)) {
      String kinds = Objects.requireNonNullElse(element.getAttribute("kinds"), open.kind());
      if (Arguments.split(kinds).contains(open.kind())) {
        contribute(new ToolBar(row, SWT.FLAT | SWT.RIGHT), element);
      }
    }
  }

  private void contribute(ToolBar bar, IConfigurationElement element) {
    try {
      ResultAction action = (ResultAction) element.createExecutableExtension("class");
      String label = String.valueOf(element.getAttribute("label"));
      ToolItem item =
          Widgets.tool(
              bar,
              SWT.PUSH,
              label,
              Objects.requireNonNullElse(element.getAttribute("tooltip"), label),
              pressed ->
                  Background.attempt(
                      bar.getShell(), label, () -> action.run(open, bar.getShell())));
      contributed.put(item, action);
    } catch (CoreException | ClassCastException e) {
      ILog.of(ResultTools.class)
          .error(
              "A result action of " + element.getContributor().getName() + " cannot be loaded.", e);
    }
  }

  private void axes(Menu menu) {
    ChartPanel panel = sheets.chart();
    if (panel != null) {
      Widgets.check(
              menu, "Logarithmic x", panel.logX(), () -> panel.setLog(!panel.logX(), panel.logY()))
          .setEnabled(panel.chart().x().categories().isEmpty());
      Widgets.check(
              menu, "Logarithmic y", panel.logY(), () -> panel.setLog(panel.logX(), !panel.logY()))
          .setEnabled(panel.chart().y().categories().isEmpty());
      Widgets.item(menu, "Unzoom\tHome", panel::resetZoom).setEnabled(panel.zoomed());
    }
  }

  void refresh() {
    ChartPanel panel = sheets.chart();
    Widgets.press(options, ResultPage.OPTIONS.equals(open.view().get(ResultPage.FORM)));
    Widgets.press(figure, ResultPage.FIGURE.equals(open.view().get(ResultPage.FORM)));
    Widgets.enable(pin, panel != null);
    Result result = open.result();
    Widgets.enable(axes, panel != null && panel.chart().content() == null);
    Widgets.label(sheet, (sheets.showsNotes() ? "Show" : sheets.title()) + " ▾");
    Widgets.enable(sheet, result != null);
    Widgets.label(
        notes,
        result == null || result.notes().isEmpty()
            ? "Notes"
            : "Notes (" + result.notes().size() + ")");
    Widgets.enable(notes, result != null);
    Widgets.press(notes, sheets.showsNotes());
    Widgets.enable(export, open.result() != null);
    weather.refresh();
    contributed.forEach(
        (item, action) -> SafeRunner.run(() -> Widgets.enable(item, action.enabled(open))));
  }
}
