package org.forager.ui.analysis.internal.data;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.forager.core.analysis.Monitor;
import org.forager.ui.analysis.internal.Background;
import org.jspecify.annotations.Nullable;

/** Work for a control, off the UI thread and with progress. New work cancels the old. */
final class LatestJob {
  private static final int TICKS = 100;

  private final Control owner;
  private final Consumer<String> failed;
  private @Nullable Job latest;

  /** {@code failed} gets the words of a failure, on the UI thread. */
  LatestJob(Control owner, Consumer<String> failed) {
    this.owner = owner;
    this.failed = failed;
    owner.addListener(SWT.Dispose, event -> cancel());
  }

  <T> void start(String title, Function<Monitor, T> work, Consumer<T> done) {
    cancel();
    Display display = owner.getDisplay();
    Object[] own = new Object[1];
    Consumer<Runnable> ifLatest =
        answer -> {
          if (!display.isDisposed()) {
            display.asyncExec(
                () -> {
                  if (!owner.isDisposed() && own[0].equals(latest)) {
                    answer.run();
                  }
                });
          }
        };
    Job job =
        Job.create(
            title,
            progress -> {
              try {
                T answer = work.apply(monitor(SubMonitor.convert(progress, TICKS)));
                ifLatest.accept(() -> done.accept(answer));
              } catch (CancellationException e) {
                ifLatest.accept(() -> failed.accept("Stopped."));
              } catch (RuntimeException | OutOfMemoryError e) {
                ifLatest.accept(() -> failed.accept(Background.text(Background.explain(e))));
              }
              return Status.OK_STATUS;
            });
    own[0] = job;
    latest = job;
    job.schedule();
  }

  void cancel() {
    if (latest != null) {
      latest.cancel();
      latest = null;
    }
  }

  private static Monitor monitor(SubMonitor shown) {
    return new Monitor() {
      private int ticks;

      @Override
      public boolean cancelled() {
        return shown.isCanceled();
      }

      @Override
      public synchronized void progress(double done) {
        int more = Math.max(0, (int) (TICKS * done) - ticks);
        shown.worked(more);
        ticks += more;
      }
    };
  }
}
