package org.forager.dsl;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.forager.core.ForagerException;
import org.forager.core.Workers;
import org.forager.data.TextFiles;
import org.forager.dsl.syntax.ParsedFile;

/** Reads and checks models. It is thread-safe, and reports bad text instead of throwing. */
public final class ModelReader {
  private ModelReader() {}

  /** Reads a file in any usual encoding. */
  public static Reading read(Path file) {
    String text;
    try {
      text = TextFiles.read(file);
    } catch (ForagerException failure) {
      return new TextReading("", file, new ParsedFile(null, null, List.of(), failure.messages()));
    }
    return read(text, file);
  }

  /** Reads a text as if it were in {@code file}, from whose folder imports and data are taken. */
  public static Reading read(String text, Path file) {
    // The caller's stack may be too small for the deepest formula that is allowed.
    CompletableFuture<Reading> reading =
        CompletableFuture.supplyAsync(
            () -> new TextReading(text, file, ParsedFile.parse(text, file.toString())),
            work -> Workers.thread(work).start());
    try {
      return reading.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }
}
