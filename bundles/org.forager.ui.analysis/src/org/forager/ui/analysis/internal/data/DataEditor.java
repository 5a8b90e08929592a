package org.forager.ui.analysis.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorSite;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.EditorPart;
import org.forager.data.DataColumn;
import org.forager.data.DataDisplay;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.Widgets;
import org.forager.ui.analysis.internal.results.PagedTable;
import org.forager.ui.charts.ChartPanel;
import org.forager.ui.editor.FileStamp;

/** Shows a data file as Forager reads it: a table, and a quick plot. It changes nothing. */
@SuppressWarnings("NullAway.Init")
public final class DataEditor extends EditorPart {
  private static final String TEXT_EDITOR = "org.eclipse.ui.DefaultTextEditor";

  /** The plot starts with every column of numbers if they are no more than this. */
  private static final int MOST_PLOTTED = 8;

  private Path path;
  private String stamp = "";
  private Composite page;
  private SashForm body;
  private Label status;
  private LatestJob reading;

  @Override
  public void init(IEditorSite site, IEditorInput input) throws PartInitException {
    if (!(input instanceof IURIEditorInput file) || !"file".equals(file.getURI().getScheme())) {
      throw new PartInitException("Only a file on this computer can be shown as a table.");
    }
    path = Path.of(file.getURI());
    setSite(site);
    setInput(input);
    setPartName(input.getName());
  }

  @Override
  public void createPartControl(Composite parent) {
    page = Widgets.paper(new Composite(parent, SWT.NONE));
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(page);
    status = new Label(page, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(status);
    Link text = new Link(page, SWT.NONE);
    boolean workbook = getPartName().matches("(?i).*\\.xls[xm]");
    text.setText(workbook ? "<a>Open in a spreadsheet</a>" : "<a>Edit as text</a>");
    text.addListener(
        SWT.Selection,
        event ->
            Background.attempt(
                page.getShell(), getPartName(), workbook ? this::launch : this::editAsText));
    body = new SashForm(page, SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).span(2, 1).applyTo(body);
    reading = new LatestJob(page, this::say);
    load();
  }

  private void launch() {
    if (!Program.launch(path.toString())) {
      say("No program on this computer opens " + getPartName() + ".");
    }
  }

  private void editAsText() {
    try {
      getSite()
          .getPage()
          .openEditor(
              getEditorInput(),
              TEXT_EDITOR,
              true,
              IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT);
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  private void say(String text) {
    status.setText(Widgets.literal(text));
    page.layout(true, true);
  }

  private void load() {
    stamp = FileStamp.of(path);
    Arrays.stream(body.getChildren()).forEach(Control::dispose);
    say("Reading…");
    reading.start(
        "Reading " + getPartName(),
        monitor -> LoadedData.read(path, List.of(), monitor),
        this::show);
  }

  private void show(LoadedData data) {
    PagedTable.of(body, DataDisplay.table(data.file()));
    String told =
        String.join(
            " ",
            Stream.concat(Stream.of(data.file().rows() + " rows."), data.file().notes().stream())
                .toList());
    if (!data.numeric().isEmpty()) {
      plot(data, told);
    }
    say(told);
  }

  private void plot(LoadedData data, String told) {
    Composite pane = new Composite(body, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(6).applyTo(pane);
    List<DataColumn> labels =
        data.groupings().stream().filter(column -> !data.numeric().contains(column)).toList();
    List<DataColumn> measured =
        data.numeric().stream()
            .filter(column -> !data.groupings().contains(column) && column.labels(2).size() > 1)
            .toList();
    List<DataColumn> usual =
        (measured.isEmpty() ? data.numeric() : measured).stream().limit(MOST_PLOTTED).toList();
    Combo up = choice(pane, "Plot", "all values", data.numeric());
    Combo across =
        choice(pane, "against", data.time().isEmpty() ? "the row" : "time", data.numeric());
    Combo by = choice(pane, "by", "all labels", data.groupings());
    by.add("nothing");
    ChartPanel chart = new ChartPanel(pane);
    GridDataFactory.fillDefaults().grab(true, true).span(6, 1).applyTo(chart);
    LatestJob drawing =
        new LatestJob(
            chart,
            failure -> {
              chart.setStale(true);
              say(failure);
            });
    Runnable draw =
        () -> {
          List<DataColumn> x = chosen(across, data.numeric(), List.of());
          List<DataColumn> y =
              chosen(
                  up,
                  data.numeric(),
                  usual.stream().filter(column -> !x.contains(column)).toList());
          List<DataColumn> groups = chosen(by, data.groupings(), labels);
          drawing.start(
              "Plotting " + getPartName(),
              monitor ->
                  DataDisplay.plot(data.file(), x.isEmpty() ? null : x.getFirst(), y, groups),
              drawn -> {
                chart.setChart(drawn);
                chart.setStale(false);
                say(told);
              });
        };
    Stream.of(up, across, by)
        .forEach(combo -> combo.addListener(SWT.Selection, event -> draw.run()));
    body.setWeights(2, 3);
    draw.run();
  }

  private static Combo choice(
      Composite parent, String label, String usual, List<DataColumn> columns) {
    new Label(parent, SWT.NONE).setText(label);
    Combo combo = new Combo(parent, SWT.READ_ONLY);
    List<String> items = new ArrayList<>(List.of(usual));
    columns.forEach(column -> items.add(column.name()));
    combo.setItems(items.toArray(String[]::new));
    combo.select(0);
    GridDataFactory.fillDefaults().grab(true, false).hint(60, SWT.DEFAULT).applyTo(combo);
    return combo;
  }

  private static List<DataColumn> chosen(
      Combo combo, List<DataColumn> columns, List<DataColumn> usual) {
    int index = combo.getSelectionIndex();
    return index == 0 ? usual : columns.stream().skip(index - 1L).limit(1).toList();
  }

  @Override
  public void setFocus() {
    if (!stamp.equals(FileStamp.of(path))) {
      load();
    }
    body.setFocus();
  }

  @Override
  public boolean isDirty() {
    return false;
  }

  @Override
  public boolean isSaveAsAllowed() {
    return false;
  }

  @Override
  public void doSave(IProgressMonitor monitor) {
    // It is never dirty.
  }

  @Override
  public void doSaveAs() {
    // It is not allowed.
  }
}
