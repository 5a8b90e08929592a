package org.forager.core.analysis;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.forager.core.Workers;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Run;

/** How an analysis is to do its work. */
public record Context(Accuracy accuracy, int threads, Monitor monitor) {
  /** Default accuracy, all cores, nobody watching. */
  public static Context standard() {
    return new Context(Accuracy.DEFAULT, Runtime.getRuntime().availableProcessors(), Monitor.NONE);
  }

  public Context with(Monitor watcher) {
    return new Context(accuracy, threads, watcher);
  }

  /** For one part of a larger job: one thread, no progress, but cancelled with the whole. */
  public Context part() {
    return new Context(
        accuracy,
        1,
        new Monitor() {
          @Override
          public boolean cancelled() {
            return monitor.cancelled();
          }
        });
  }

  /** Throws {@link CancellationException} if the work is no longer wanted. */
  public void checkCancelled() {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
  }

  /** Gives a run this accuracy and this monitor's cancellation. */
  public Run applyTo(Run run) {
    return run.with(accuracy, monitor::cancelled);
  }

  /**
   * Does {@code count} jobs on the allowed threads, with progress, and returns their results in
   * order.
   */
  public <T> List<T> map(int count, IntFunction<T> job) {
    java.util.concurrent.atomic.AtomicReferenceArray<T> results =
        new java.util.concurrent.atomic.AtomicReferenceArray<>(count);
    java.util.concurrent.atomic.AtomicReference<Throwable> failure =
        new java.util.concurrent.atomic.AtomicReference<>();
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement();
                i < count && failure.get() == null;
                i = next.getAndIncrement()) {
              checkCancelled();
              results.set(i, job.apply(i));
              monitor.progress((double) done.incrementAndGet() / count);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    try (ExecutorService helpers = Executors.newCachedThreadPool(Workers::thread)) {
      for (int i = 1; i < Math.min(threads, count); i++) {
        helpers.execute(worker);
      }
      worker.run();
    }
    switch (failure.get()) {
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      case null, default -> {
        return IntStream.range(0, count).mapToObj(results::get).toList();
      }
    }
  }
}
