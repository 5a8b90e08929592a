package org.forager.ui.analysis.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.swt.widgets.Display;
import org.forager.core.Message;
import org.jspecify.annotations.Nullable;

/**
 * Computes the newest of a stream of requests, off the UI thread.
 *
 * <p>Superseded work is cancelled, but only once it has had a short grace: otherwise a slider that
 * moves faster than the solver would show nothing until it stops.
 */
public final class Latest {
  /** One computation. It returns what is then to be done on the UI thread. */
  @FunctionalInterface
  public interface Work {
    Runnable run(Ticket ticket);
  }

  /** What running work knows of its own fate. */
  public final class Ticket {
    private final long started = System.nanoTime();
    private volatile boolean cancelled;

    public boolean cancelled() {
      return cancelled;
    }

    long millis() {
      return (System.nanoTime() - started) / 1_000_000;
    }

    /** Shows something on the way, unless the work has ended or been cancelled by then. */
    public void report(Runnable news) {
      Background.onUi(
          display,
          () -> {
            if (equals(running)) {
              news.run();
            }
          });
    }
  }

  /** A grace for work that cannot be cancelled. */
  static final int PATIENT = Integer.MAX_VALUE;

  private final Display display;
  private final Consumer<List<Message>> failed;
  private final Runnable overtake = this::startWaiting;
  private @Nullable Ticket running;
  private @Nullable Supplier<Work> waiting;

  public Latest(Display display, Consumer<List<Message>> failed) {
    this.display = display;
    this.failed = failed;
  }

  /** {@code request} is asked for its work on the UI thread, when its turn comes. */
  public void submit(int graceMillis, Supplier<Work> request) {
    waiting = request;
    if (running == null || running.millis() >= graceMillis) {
      startWaiting();
    } else if (graceMillis != PATIENT) {
      display.timerExec((int) Math.max(0, graceMillis - running.millis()), overtake);
    }
  }

  boolean busy() {
    return running != null || waiting != null;
  }

  /** Whether a newer request waits for the running one. */
  boolean superseded() {
    return waiting != null;
  }

  public void cancel() {
    waiting = null;
    if (running != null) {
      running.cancelled = true;
      running = null;
    }
    display.timerExec(-1, overtake);
  }

  private void startWaiting() {
    Supplier<Work> request = waiting;
    if (request == null) {
      return;
    }
    cancel();
    Work work = request.get();
    Ticket ticket = new Ticket();
    running = ticket;
    Background.run(
        () -> {
          Runnable ending = ending(work, ticket);
          ticket.report(
              () -> {
                running = null;
                try {
                  ending.run();
                } finally {
                  if (running == null) {
                    startWaiting();
                  }
                }
              });
        });
  }

  private Runnable ending(Work work, Ticket ticket) {
    try {
      return work.run(ticket);
    } catch (RuntimeException | Error e) {
      List<Message> errors = ticket.cancelled() ? List.of() : Background.explain(e);
      return () -> failed.accept(errors);
    }
  }
}
