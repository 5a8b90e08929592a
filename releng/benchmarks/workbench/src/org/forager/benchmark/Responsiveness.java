package org.forager.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.ITextEditor;
import org.forager.core.WholeFile;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.analysis.LiveResult;
import org.forager.ui.charts.ChartPanel;
import org.forager.ui.workbench.Documents;

/** Times the workbench from an input event to the end of the painting that answers it. */
public final class Responsiveness implements IStartup {
  private static final int WARM_UP = 20;
  private static final int SAMPLES = 60;

  private final Path work = Path.of(System.getenv("FORAGER_BENCHMARK"));
  private final StringBuilder figures = new StringBuilder();
  private Display display;
  private IWorkbenchPage page;
  private Chart painted;
  private int paints;
  private double longestEvent;

  @Override
  public void earlyStartup() {
    display = PlatformUI.getWorkbench().getDisplay();
    display.asyncExec(() -> display.timerExec(3000, this::measure));
  }

  private void measure() {
    page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
    display.addFilter(SWT.Paint, this::notePaint);
    figures.append(
        String.format(Locale.ROOT, "%-52s %8s %8s %8s%n", "Milliseconds", "median", "90%", "most"));
    try (Stream<Path> files = Files.list(work.resolve("models"))) {
      files.filter(file -> file.toString().endsWith(".crm")).sorted().forEach(this::slider);
      keystroke();
      pan();
      stall();
      crowd();
    } catch (IOException | RuntimeException e) {
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      figures.append("Failed: ").append(trace);
      WholeFile.write(work.resolve("failed"), "");
    }
    WholeFile.write(work.resolve("figures.txt"), figures.toString());
    page.closeAllEditors(false);
    PlatformUI.getWorkbench().close();
  }

  private void notePaint(Event event) {
    if (event.widget instanceof Control area
        && area.getParent() != null
        && area.getParent().getParent() instanceof ChartPanel panel
        && area.equals(panel.plotArea())) {
      painted = panel.chart();
      paints++;
    }
  }

  /** Steps the first slider to and fro with the arrow keys. */
  private void slider(Path file) {
    LiveResult course = timeCourse(open(file));
    Control slider = find(page.getWorkbenchWindow().getShell(), "ValueSlider");
    int[] step = {0};
    time(
        "Slider to redrawn time course, " + file.getFileName(),
        () -> {
          Chart before = painted;
          Map<String, Double> values = course.owner().values();
          // At the end of its track a slider has only one way to go.
          while (values.equals(course.owner().values())) {
            Event key = new Event();
            key.keyCode = step[0]++ % 20 < 10 ? SWT.ARROW_RIGHT : SWT.ARROW_LEFT;
            slider.notifyListeners(SWT.KeyDown, key);
          }
          until(() -> painted != before && course.current());
        },
        () -> {});
  }

  private void keystroke() throws IOException {
    StringBuilder text = new StringBuilder("model Large\nparameter K = 10\n");
    text.append("resource R {\n  starts 1\n  renews logistic(R, 1, K)\n}\n");
    for (int i = 0; text.chars().filter(c -> c == '\n').count() < 500; i++) {
      text.append(
          "parameter a# = 0.#1\nconsumer C# {\n  starts 0.1\n  eats R at a# * R handling 0.1 efficiency 0.5\n  loses 0.2\n}\n"
              .replace("#", "" + i));
    }
    LiveModel model = open(Files.writeString(work.resolve("large.crm"), text));
    timeCourse(model);
    ITextEditor editor = (ITextEditor) model.source().editor();
    IAnnotationModel marks =
        editor.getDocumentProvider().getAnnotationModel(editor.getEditorInput());
    StyledText widget = (StyledText) editor.getAdapter(Control.class);
    int offset = text.indexOf("a40 * R") + 3;
    editor.selectAndReveal(offset, 0);
    time(
        "Keystroke to error mark, 500 lines",
        () -> {
          widget.replaceTextRange(offset, 0, "q");
          until(() -> hasError(marks));
          drain();
        },
        () -> {
          widget.replaceTextRange(offset, 1, "");
          until(() -> !hasError(marks) && model.results().getFirst().current());
        });
  }

  private static boolean hasError(IAnnotationModel marks) {
    for (Iterator<Annotation> all = marks.getAnnotationIterator(); all.hasNext(); ) {
      Annotation mark = all.next();
      if (mark.getType().endsWith("error") && !mark.isMarkedDeleted()) {
        return true;
      }
    }
    return false;
  }

  /** Pans a dense oscillation, the costliest line to draw, with nearly all of it in view. */
  private void pan() {
    Shell shell = new Shell(display);
    shell.setLayout(new FillLayout());
    ChartPanel panel = new ChartPanel(shell);
    shell.setSize(900, 600);
    shell.open();
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y =
        Arrays.stream(x).map(t -> Math.sin(t / 150) * (2 + Math.sin(t / 40_000))).toArray();
    panel.setChart(
        new Chart(
            "",
            Axis.of("t", ""),
            Axis.of("N", ""),
            List.of(new Layer.Line("N", 0, Layer.Stroke.SOLID, x, y))));
    drain();
    Event mouse = new Event();
    mouse.button = 1;
    mouse.x = 300;
    mouse.y = 200;
    panel.plotArea().notifyListeners(SWT.MouseDown, mouse);
    mouse.x += 10;
    time(
        "One frame of panning, a million points",
        () -> {
          int before = paints;
          mouse.x++;
          panel.plotArea().notifyListeners(SWT.MouseMove, mouse);
          until(() -> paints > before);
        },
        () -> {});
    shell.dispose();
  }

  private void stall() {
    LiveModel model = open(work.resolve("models/patches.crm"));
    LiveResult map = model.open("outcomes", Map.of("x", "QD=0.01..1", "y", "QG=0.01..0.6"));
    until(map::current);
    drain();
    longestEvent = 0;
    map.setOption("points", "151");
    until(map::current);
    noteLongestEvent("Longest UI event while an outcome map is computed");
  }

  private void crowd() throws IOException {
    String text =
        "model Crowd\nset all = 1 .. 5000\nstate x[i in all] starts 1\nx[i]' = sin(t * i / 500) - x[i] / 9\n";
    longestEvent = 0;
    timeCourse(
        open(
            Files.writeString(
                work.resolve("crowd.crm"), text + "analysis course = simulate(until: 50)\n")));
    long start = System.nanoTime();
    until(() -> System.nanoTime() - start > 3e9);
    noteLongestEvent("Longest UI event while 5000 series are shown");
  }

  private void noteLongestEvent(String what) {
    figures.append(String.format(Locale.ROOT, "%-52s %26.1f%n", what, longestEvent));
  }

  private LiveModel open(Path file) {
    page.closeAllEditors(false);
    Documents.open(page, file);
    until(() -> LiveModels.active(page) != null && LiveModels.active(page).model() != null);
    return LiveModels.active(page);
  }

  /** The result that comes to the top by itself, once it is drawn. */
  private LiveResult timeCourse(LiveModel model) {
    until(() -> model.results().stream().anyMatch(this::drawn));
    return model.results().stream().filter(this::drawn).findFirst().orElseThrow();
  }

  private boolean drawn(LiveResult result) {
    return painted != null && result.current() && result.result().charts().contains(painted);
  }

  private void time(String what, Runnable act, Runnable undo) {
    double[] millis = new double[SAMPLES];
    for (int i = -WARM_UP; i < SAMPLES; i++) {
      drain();
      // The toolkit paints at most 60 times a second; the last frame must not be charged to this
      // one.
      java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
      long start = System.nanoTime();
      act.run();
      millis[Math.max(0, i)] = (System.nanoTime() - start) / 1e6;
      undo.run();
    }
    Arrays.sort(millis);
    figures.append(
        String.format(
            Locale.ROOT,
            "%-52s %8.1f %8.1f %8.1f%n",
            what,
            millis[SAMPLES / 2],
            millis[SAMPLES * 9 / 10],
            millis[SAMPLES - 1]));
  }

  private void until(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      long before = System.nanoTime();
      if (before - start > 120e9) {
        throw new IllegalStateException("The workbench did not answer within two minutes.");
      }
      boolean busy = display.readAndDispatch();
      longestEvent = Math.max(longestEvent, (System.nanoTime() - before) / 1e6);
      if (!busy) {
        java.util.concurrent.locks.LockSupport.parkNanos(200_000);
      }
    }
  }

  private void drain() {
    until(() -> !display.readAndDispatch());
  }

  private static Control find(Control root, String className) {
    if (root.getClass().getSimpleName().equals(className)) {
      return root;
    }
    return Arrays.stream(root instanceof Composite parent ? parent.getChildren() : new Control[0])
        .filter(Control::getVisible)
        .map(child -> find(child, className))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
