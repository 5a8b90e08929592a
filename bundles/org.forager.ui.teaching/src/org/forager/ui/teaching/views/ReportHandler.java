package org.forager.ui.teaching.views;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.dialogs.ProgressMonitorDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.handlers.HandlerUtil;
import org.forager.core.Numbers;
import org.forager.core.WholeFile;
import org.forager.core.Workers;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.system.SavedAnalysis;
import org.forager.core.system.Scenario;
import org.forager.presentation.report.AnalysisEntry;
import org.forager.presentation.report.HtmlReport;
import org.forager.ui.analysis.Exports;
import org.forager.ui.analysis.LiveModel;
import org.forager.ui.analysis.LiveModels;
import org.forager.ui.analysis.internal.Background;
import org.forager.ui.analysis.internal.Widgets;
import org.jspecify.annotations.Nullable;

/** Writes the report of the active model, with its scenario and its sliders. */
public final class ReportHandler extends AbstractHandler {
  private static final String TITLE = "Write a Report";
  private static final int TICKS = 100;

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    ask(HandlerUtil.getActiveWorkbenchWindow(event).getActivePage());
    return null;
  }

  static void ask(IWorkbenchPage page) {
    Shell shell = page.getWorkbenchWindow().getShell();
    LiveModel live = LiveModels.active(page);
    if (live == null || live.model() == null || !live.errors().isEmpty()) {
      MessageDialog.openInformation(
          shell,
          TITLE,
          live == null
              ? "Open a model first."
              : Widgets.literal("Mend the model first.\n" + Background.text(live.errors())));
      return;
    }
    Exports.choose(shell, live, "report", "html").ifPresent(file -> write(shell, live, file));
  }

  /** Runs the saved analyses behind a dialog that shows progress and can cancel them. */
  public static void write(Shell shell, LiveModel live, Path file) {
    Model model = Objects.requireNonNull(live.model());
    Map<String, String> common = new LinkedHashMap<>();
    if (!live.scenario().isEmpty() && !live.scenario().equals(Scenario.BASE)) {
      common.put("scenario", live.scenario());
    }
    live.values()
        .forEach(
            (name, value) ->
                common.merge("set", name + "=" + Numbers.exact(value), (a, b) -> a + "," + b));
    Path source = live.source().file();
    HtmlReport report = new HtmlReport(model, source, live.source().document().get(), common);
    try {
      new ProgressMonitorDialog(shell)
          .run(
              true,
              true,
              progress -> {
                List<SavedAnalysis> analyses = model.system().analyses();
                progress.beginTask("Writing " + file.getFileName(), TICKS * (analyses.size() + 1));
                // Deep formulas need the stack of Forager's own threads.
                CompletableFuture.runAsync(
                        () -> {
                          for (SavedAnalysis analysis : analyses) {
                            progress.subTask(analysis.symbol().name());
                            Watcher watcher = new Watcher(progress);
                            Context context = Context.standard().with(watcher);
                            report.add(
                                AnalysisEntry.of(
                                    analysis, model, common, source.resolveSibling(""), context));
                            context.checkCancelled();
                            watcher.progress(1);
                          }
                          WholeFile.write(file, report.html());
                        },
                        work -> Workers.thread(work).start())
                    .join();
              });
      Exports.announce("Wrote " + file);
    } catch (InvocationTargetException e) {
      Throwable cause =
          Objects.requireNonNullElse(e.getTargetException().getCause(), e.getTargetException());
      if (!(cause instanceof CancellationException)
          && !(e.getTargetException() instanceof CancellationException)) {
        MessageDialog.openError(
            shell, TITLE, Widgets.literal(Background.text(Background.explain(cause))));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static final class Watcher implements org.forager.core.analysis.Monitor {
    private final IProgressMonitor progress;
    private int ticks;

    Watcher(IProgressMonitor progress) {
      this.progress = progress;
    }

    @Override
    public boolean cancelled() {
      return progress.isCanceled();
    }

    @Override
    public synchronized void progress(double done) {
      int more = (int) (TICKS * done) - ticks;
      if (more > 0) {
        ticks += more;
        progress.worked(more);
      }
    }
  }
}
