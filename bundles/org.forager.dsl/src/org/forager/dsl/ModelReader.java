package org.forager.dsl;

import java.nio.file.Path;

/** Reads and checks models. It is thread-safe, and reports bad text instead of throwing. */
public final class ModelReader {
  private ModelReader() {}

  /** Reads a file in any usual encoding. */
  public static Reading read(Path file) {
    throw new UnsupportedOperationException("Reading " + file);
  }

  /** Reads a text as if it were in {@code file}, from whose folder imports and data are taken. */
  public static Reading read(String text, Path file) {
    throw new UnsupportedOperationException("Reading " + file);
  }
}
