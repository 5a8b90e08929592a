package org.forager.ui.course;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ILog;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Workers;
import org.jspecify.annotations.Nullable;

/** One piece of work at a time, off the UI thread. Starting another drops the one before. */
final class BackgroundWork {
  private final Control owner;
  private final Consumer<List<Message>> refused;
  private @Nullable Thread running;

  BackgroundWork(Control owner, Consumer<List<Message>> refused) {
    this.owner = owner;
    this.refused = refused;
  }

  /** {@code then} runs on the UI thread, unless the work was dropped or the owner is gone. */
  <T> void start(Supplier<T> work, Consumer<T> then) {
    stop();
    Display display = owner.getDisplay();
    running =
        Workers.thread(
            () -> {
              Thread self = Thread.currentThread();
              Runnable outcome = outcome(work, then);
              if (!display.isDisposed()) {
                display.asyncExec(
                    () -> {
                      if (self.equals(running) && !owner.isDisposed()) {
                        running = null;
                        outcome.run();
                      }
                    });
              }
            });
    running.start();
  }

  private <T> Runnable outcome(Supplier<T> work, Consumer<T> then) {
    try {
      T result = work.get();
      return () -> then.accept(result);
    } catch (ForagerException e) {
      return () -> refused.accept(e.messages());
    } catch (CancellationException overtaken) {
      return () -> {};
    } catch (RuntimeException e) {
      ILog.of(BackgroundWork.class).error("Work on a lesson failed.", e);
      return () ->
          refused.accept(
              List.of(
                  Message.error("internal", "Forager itself failed (" + e + ").", Place.NOWHERE)));
    }
  }

  void stop() {
    if (running != null) {
      running.interrupt();
      running = null;
    }
  }
}
