package org.forager.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.forager.core.analysis.Monitor;
import org.forager.core.model.Run;
import org.forager.core.result.Table;
import org.forager.export.results.CsvFormat;
import org.jspecify.annotations.Nullable;

/** Shows how far long work has come, and how long is left, on standard error. */
final class ProgressLine implements Monitor, AutoCloseable {
  private static final boolean TERMINAL = Boolean.getBoolean("forager.terminal");
  private static final long SECOND = 1_000_000_000L;

  private final Console console;
  private final @Nullable Writer stream;
  private final long start = System.nanoTime();
  private volatile long next = start + 2 * SECOND;
  private int shown;
  private int repeated;
  private int repeats = 1;

  /** {@code stream}, if given, takes the rows of a time course as CSV. */
  ProgressLine(Console console, @Nullable Writer stream) {
    this.console = console;
    this.stream = stream;
  }

  /** The work is done {@code repeats} times in all, and {@code repeated} of them are over. */
  void repeat(int repeated, int repeats) {
    this.repeated = repeated;
    this.repeats = repeats;
  }

  @Override
  public void progress(double share) {
    double done = (repeated + share) / repeats;
    long now = System.nanoTime();
    if (now - next > 0 && done > 0 && done < 1) {
      show(now, done);
    }
  }

  private synchronized void show(long now, double done) {
    next = now + (TERMINAL ? SECOND / 4 : 5 * SECOND);
    long left = Math.round((now - start) * (1 - done) / done / SECOND);
    String line =
        (int) (100 * done)
            + "% done, about "
            + (left < 120 ? left + " s" : left / 60 + " min")
            + " left";
    close();
    console.err().append(line).append(TERMINAL ? "" : "\n").flush();
    shown = TERMINAL ? line.length() : 0;
  }

  @Override
  public Optional<Run.Sink> stream(List<Table.Column> columns) {
    try {
      return stream == null ? Optional.empty() : Optional.of(CsvFormat.stream(columns, stream));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Wipes the line from the terminal. */
  @Override
  public synchronized void close() {
    if (shown > 0) {
      console.err().append('\r').append(" ".repeat(shown)).append('\r').flush();
      shown = 0;
    }
  }
}
