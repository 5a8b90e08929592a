package org.forager.ui.analysis.internal;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.forager.core.analysis.Monitor;
import org.forager.core.result.Result;
import org.jspecify.annotations.Nullable;

/** Passes an analysis's progress and coarse results to the UI thread, without flooding it. */
final class WorkMonitor implements Monitor {
  private static final int EVERY_MILLIS = 200;

  private final Latest.Ticket ticket;
  private final DoubleConsumer progress;
  private final @Nullable Consumer<Result> previews;
  private final AtomicLong told = new AtomicLong();

  WorkMonitor(Latest.Ticket ticket, DoubleConsumer progress, @Nullable Consumer<Result> previews) {
    this.ticket = ticket;
    this.progress = progress;
    this.previews = previews;
  }

  @Override
  public boolean cancelled() {
    return ticket.cancelled();
  }

  @Override
  public void progress(double done) {
    long tick = ticket.millis() / EVERY_MILLIS;
    if (told.getAndSet(tick) != tick) {
      ticket.report(() -> progress.accept(done));
    }
  }

  @Override
  public boolean wantsPreviews() {
    return previews != null;
  }

  @Override
  public void preview(Result preview) {
    Consumer<Result> show = previews;
    if (show != null) {
      ticket.report(() -> show.accept(preview));
    }
  }
}
