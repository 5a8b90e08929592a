package org.forager.ui.analysis.internal.results;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.forager.core.analysis.Arguments;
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
  private final ToolItem logX;
  private final ToolItem logY;
  private final ToolItem fit;
  private final ToolItem export;
  private final Map<ToolItem, ResultAction> contributed = new LinkedHashMap<>();

  /** Fills two bars: one with Forager's buttons, and one with those of plug-ins. */
  ResultTools(
      ToolBar bar, ToolBar extra, OpenResult open, Sheets sheets, Consumer<Boolean> showForm) {
    this.open = open;
    this.sheets = sheets;
    ResultMenus menus = new ResultMenus(open, sheets);
    options =
        Widgets.tool(bar, SWT.CHECK, "Options", "", item -> showForm.accept(item.getSelection()));
    pin =
        Widgets.tool(
            bar,
            SWT.PUSH,
            "Pin",
            "Keep this run on the chart, to compare it with later ones",
            item -> open.pin());
    logX = Widgets.tool(bar, SWT.CHECK, "Log x", "Logarithmic x axis", item -> rescale());
    logY = Widgets.tool(bar, SWT.CHECK, "Log y", "Logarithmic y axis", item -> rescale());
    fit =
        Widgets.tool(
            bar,
            SWT.PUSH,
            "Unzoom",
            "Show all of the chart. The wheel zooms, Ctrl+drag zooms to a box, and Shift+drag pans.",
            item -> Optional.ofNullable(sheets.chart()).ifPresent(ChartPanel::resetZoom));
    export = Widgets.menuTool(bar, "Export", "", menus::export);
    Widgets.menuTool(bar, "More", "", menus::more);
    bar.addPaintListener(event -> refresh(options.getSelection()));
    for (IConfigurationElement element :
        Platform.getExtensionRegistry().getConfigurationElementsFor(ACTIONS)) {
      String kinds = Objects.requireNonNullElse(element.getAttribute("kinds"), open.kind());
      if (Arguments.split(kinds).contains(open.kind())) {
        contribute(extra, element);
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

  private void rescale() {
    ChartPanel panel = sheets.chart();
    if (panel != null) {
      panel.setLog(logX.getSelection(), logY.getSelection());
    }
  }

  void refresh(boolean formShown) {
    ChartPanel panel = sheets.chart();
    Widgets.press(options, formShown);
    Widgets.enable(pin, panel != null);
    Widgets.enable(logX, panel != null && panel.chart().x().categories().isEmpty());
    Widgets.enable(logY, panel != null && panel.chart().y().categories().isEmpty());
    Widgets.press(logX, panel != null && panel.logX());
    Widgets.press(logY, panel != null && panel.logY());
    Widgets.enable(fit, panel != null && panel.zoomed());
    Widgets.enable(export, open.result() != null);
    contributed.forEach(
        (item, action) -> SafeRunner.run(() -> Widgets.enable(item, action.enabled(open))));
  }
}
