package org.forager.course;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Workers;
import org.forager.course.compare.Comparison;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Reading;
import org.forager.library.Forager;

/** Reads models, and compares them within a time limit. */
public final class Submissions {
  public static final Duration PATIENCE = Duration.ofSeconds(20);

  private Submissions() {}

  /** Reads a model, or a file that an importer reads. */
  public static Reading read(Path file) {
    return Forager.imported(file)
        .map(text -> ModelReader.read(text, Path.of(file + " (as imported)")))
        .orElseGet(() -> ModelReader.read(file));
  }

  /**
   * Reads and compares on a thread of its own. Running out of time or memory is undecided.
   *
   * @throws ForagerException if the model has errors
   */
  public static Comparison compare(Supplier<Reading> mine, Reading reference, Duration limit) {
    return within(limit, () -> Comparison.of(mine.get(), reference));
  }

  static Comparison within(Duration limit, Supplier<Comparison> work) {
    FutureTask<Comparison> task = new FutureTask<>(work::get);
    Workers.thread(task).start();
    try {
      return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return Comparison.undecided(
          "The comparison was stopped after " + Numbers.exact(limit.toMillis() / 1000.0) + " s.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      if (e.getCause() instanceof VirtualMachineError) {
        return Comparison.undecided("The comparison ran out of memory.");
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      task.cancel(true);
    }
  }
}
