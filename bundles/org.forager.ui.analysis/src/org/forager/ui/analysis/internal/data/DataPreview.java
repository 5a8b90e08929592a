package org.forager.ui.analysis.internal.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.forager.core.analysis.Analyses;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.result.Chart;
import org.forager.data.DataDisplay;
import org.forager.ui.analysis.internal.results.PagedTable;
import org.forager.ui.charts.ChartPanel;
import org.jspecify.annotations.Nullable;

/** Shows a data file over a model while its columns are paired and its rows are picked. */
@SuppressWarnings("NullAway.Init")
public final class DataPreview extends Dialog {
  private static final Point SIZE = new Point(1100, 800);
  private static final int STATUS_HEIGHT = 76;

  private final Model model;
  private final Path folder;
  private final Map<String, String> given;
  private SashForm body;
  private Text status;
  private Combo titles;
  private List<Chart> charts = List.of();
  private LatestJob job;
  private @Nullable DataChoices choices;

  private record Opened(LoadedData data, DataChoices choices) {}

  private DataPreview(Shell parent, Model model, Path folder, Map<String, String> given) {
    super(parent);
    this.model = model;
    this.folder = folder;
    this.given = given;
  }

  /**
   * The options of a fit, as the user has chosen them; empty if the user cancels.
   *
   * @param given the options so far, with {@code data}
   */
  public static Optional<Map<String, String>> ask(
      Shell parent, Model model, Path folder, Map<String, String> given) {
    DataPreview preview = new DataPreview(parent, model, folder, given);
    return preview.open() == OK ? Optional.of(preview.options()) : Optional.empty();
  }

  private Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>(given);
    options.putAll(choices == null ? Map.of() : choices.options());
    return options;
  }

  private Path file() {
    return folder.resolve(given.getOrDefault("data", ""));
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText("Add Data: " + file().getFileName());
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Point getInitialSize() {
    return SIZE;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    body = new SashForm(area, SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
    status = new Text(area, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL | SWT.BORDER);
    GridDataFactory.fillDefaults().hint(100, STATUS_HEIGHT).applyTo(status);
    status.setText("Reading…");
    job = new LatestJob(area, status::setText);
    job.start(
        "Reading " + file().getFileName(),
        monitor -> {
          LoadedData data = LoadedData.read(file(), model.columns(), monitor);
          return new Opened(data, new DataChoices(model, data));
        },
        this::show);
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    createButton(parent, IDialogConstants.OK_ID, "Add", true).setEnabled(false);
  }

  private void show(Opened opened) {
    choices = opened.choices();
    SashForm right = new SashForm(body, SWT.VERTICAL);
    PagedTable.of(right, DataDisplay.table(opened.data().file()));
    Composite pane = new Composite(right, SWT.NONE);
    GridLayoutFactory.fillDefaults().applyTo(pane);
    titles = new Combo(pane, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().applyTo(titles);
    ChartPanel chart = new ChartPanel(pane);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(chart);
    titles.addListener(
        SWT.Selection, event -> chart.setChart(charts.get(titles.getSelectionIndex())));
    Stream.of(titles, chart).forEach(control -> control.setVisible(false));
    right.setWeights(1, 2);
    new ChoicesForm(body, model, opened.data(), opened.choices(), () -> overlay(chart))
        .moveAbove(right);
    body.setWeights(2, 3);
    body.layout(true, true);
    overlay(chart);
  }

  /** Runs the very fit that will be opened, so that the preview cannot differ from it. */
  private void overlay(ChartPanel chart) {
    Map<String, String> options = options();
    chart.setStale(true);
    boolean ready = choices != null && choices.measuresAnything();
    getButton(IDialogConstants.OK_ID).setEnabled(ready);
    if (!ready) {
      job.cancel();
      status.setText(
          "Choose what each column of numbers measures. In a long table, choose the column that says what was measured.");
      return;
    }
    job.start(
        "Laying " + file().getFileName() + " over the model",
        monitor -> Analyses.run("fit", model, options, folder, Context.standard().with(monitor)),
        result -> {
          charts = result.charts();
          int shown = Math.clamp(titles.getSelectionIndex(), 0, charts.size() - 1);
          titles.setItems(charts.stream().map(Chart::title).toArray(String[]::new));
          titles.select(shown);
          Stream.of(titles, chart).forEach(control -> control.setVisible(true));
          chart.setChart(charts.get(shown));
          chart.setStale(false);
          status.setText(
              String.join(
                  " ",
                  Stream.concat(
                          Stream.of(result.verdict()),
                          result.notes().stream().filter(note -> !result.verdict().contains(note)))
                      .toList()));
        });
  }
}
