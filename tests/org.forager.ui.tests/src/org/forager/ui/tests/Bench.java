package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.forager.core.result.Result;
import org.forager.core.result.Table;
import org.forager.dsl.Reading;
import org.forager.dsl.ide.TextChange;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.charts.ChartPanel;
import org.forager.ui.workbench.Documents;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.osgi.framework.FrameworkUtil;

/** The running workbench as tests handle it: through its widgets, on the UI thread. */
abstract class Bench {
  /** Logistic growth, whose time course has a closed form. */
  static final String LOGISTIC =
      """
      model Logistic
      time in day
      parameter r = 0.5 [1/day] in 0 .. 2
      parameter K = 10 [g] in 0.1 .. 1000
      state N starts 1 [g]
      N' = r * N * (1 - N / K)
      scenario rich { K = 20 }
      analysis course = simulate(until: 4)
      """;

  private static final long PATIENCE_NANOS = 60_000_000_000L;

  private final List<String> logged = new CopyOnWriteArrayList<>();
  private final ILogListener log =
      (status, plugin) -> {
        if (status.matches(IStatus.ERROR)) {
          logged.add(status.toString());
        }
      };

  Path folder;

  @BeforeEach
  void begin() throws IOException {
    folder =
        Files.createTempDirectory(
            Platform.getStateLocation(FrameworkUtil.getBundle(Bench.class)).toPath(), "models");
    System.setProperty("forager.models", folder.toString());
    Platform.addLogListener(log);
  }

  @AfterEach
  void end() {
    page().closeAllEditors(false);
    settle();
    Platform.removeLogListener(log);
    assertEquals(List.of(), logged, "errors in the log");
  }

  static double logistic(double r, double capacity, double start) {
    return capacity / (1 + (capacity / start - 1) * Math.exp(-4 * r));
  }

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  static Shell shell() {
    return page().getWorkbenchWindow().getShell();
  }

  static void settle() {
    for (int i = 0; i < 10_000; i++) {
      if (!Display.getCurrent().readAndDispatch()) {
        return;
      }
    }
  }

  static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    for (settle(); !condition.getAsBoolean(); settle()) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        fail("Waited in vain until " + what);
      }
      java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
    }
  }

  LiveModel open(String text) throws IOException {
    return open(Files.writeString(folder.resolve("model.crm"), text));
  }

  static LiveModel open(Path file) {
    Documents.open(page(), file);
    return active();
  }

  static LiveModel active() {
    until("a model is active", () -> LiveModels.active(page()) != null);
    LiveModel model = LiveModels.active(page());
    until("it is compiled", () -> model.model() != null || !model.errors().isEmpty());
    assertEquals(List.of(), model.errors());
    return model;
  }

  static Result finished(LiveResult result) {
    until(result.title() + " is computed", () -> result.current() || !result.errors().isEmpty());
    assertEquals(List.of(), result.errors());
    return result.result();
  }

  /** N at the end of the time course, once that is up to date. */
  static double end(LiveModel model) {
    Table series = finished(model.results().getFirst()).table("series");
    return series.number(series.rows() - 1, "N");
  }

  /** Edits the text, and waits for its reading. */
  static void edit(LiveModel model, String old, String replacement) {
    int offset = model.source().document().get().indexOf(old);
    assertTrue(offset >= 0, old);
    read(
        model,
        () -> model.source().apply(List.of(new TextChange(offset, old.length(), replacement))));
  }

  static void read(LiveModel model, Runnable change) {
    Reading before = model.source().reading();
    change.run();
    until("the text is read", () -> model.source().reading() != before);
  }

  /** The visible controls of a type, in or under a control. */
  static <T extends Control> List<T> all(Control root, Class<T> type) {
    List<T> found = new ArrayList<>();
    if (root.getVisible()) {
      if (type.isInstance(root)) {
        found.add(type.cast(root));
      }
      if (root instanceof Composite parent) {
        Arrays.stream(parent.getChildren()).forEach(child -> found.addAll(all(child, type)));
      }
    }
    return found;
  }

  /** The visible controls of one of the workbench's own classes. */
  static List<Control> named(String className) {
    return all(shell(), Control.class).stream()
        .filter(control -> control.getClass().getSimpleName().equals(className))
        .toList();
  }

  static ToolItem tool(String text) {
    return all(shell(), ToolBar.class).stream()
        .flatMap(bar -> Arrays.stream(bar.getItems()))
        .filter(item -> item.getText().strip().startsWith(text))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No button " + text));
  }

  static void press(String text) {
    ToolItem item = tool(text);
    assertTrue(item.isEnabled(), text);
    item.setSelection(!item.getSelection());
    item.notifyListeners(SWT.Selection, new Event());
  }

  /** Presses a button that drops a menu, and chooses from that. */
  static void choose(String button, String text) {
    Menu menu = (Menu) tool(button).getData();
    item(menu, text).notifyListeners(SWT.Selection, new Event());
  }

  static MenuItem item(Menu menu, String text) {
    menu.notifyListeners(SWT.Show, new Event());
    return Arrays.stream(menu.getItems())
        .filter(item -> item.getText().replace("&", "").startsWith(text) && item.isEnabled())
        .findFirst()
        .orElseThrow(() -> new AssertionError("No item " + text));
  }

  /** Fills in the next dialog and presses its default button. */
  static void answer(Consumer<Shell> fill) {
    Display display = Display.getCurrent();
    display.timerExec(
        20,
        () ->
            Arrays.stream(shell().getShells())
                .filter(dialog -> dialog.isVisible() && dialog.getDefaultButton() != null)
                .findFirst()
                .ifPresentOrElse(
                    dialog -> {
                      fill.accept(dialog);
                      dialog.getDefaultButton().notifyListeners(SWT.Selection, new Event());
                    },
                    () -> answer(fill)));
  }

  static void type(Text field, String text) {
    field.setText(text);
    field.notifyListeners(SWT.DefaultSelection, new Event());
  }

  static void mouse(Control control, int type, Point at, int modifiers) {
    Event event = new Event();
    event.x = at.x;
    event.y = at.y;
    event.button = 1;
    event.count = type == SWT.MouseVerticalWheel ? 3 : 1;
    event.stateMask = modifiers;
    control.notifyListeners(type, event);
  }

  static void drag(Control control, Point from, Point to, int modifiers) {
    mouse(control, SWT.MouseDown, from, modifiers);
    mouse(control, SWT.MouseMove, to, modifiers);
    mouse(control, SWT.MouseUp, to, modifiers);
  }

  static void key(Control control, int code) {
    Event event = new Event();
    event.keyCode = code;
    control.notifyListeners(SWT.KeyDown, event);
  }

  static ChartPanel chart() {
    settle();
    return all(shell(), ChartPanel.class).getFirst();
  }

  static String verdict() {
    return all(named("ResultPage").getFirst(), StyledText.class).getFirst().getText();
  }

  static String status() {
    return all(named("ResultPage").getFirst(), StyledText.class).getLast().getText();
  }
}
