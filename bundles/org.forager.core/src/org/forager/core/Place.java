package org.forager.core;

/** A stretch of a file. Line and column count from 1, offset and length in chars from 0. */
public record Place(String file, int line, int column, int offset, int length) {
  /** For what has no text behind it. */
  public static final Place NOWHERE = new Place("", 0, 0, 0, 0);

  /** A whole file. */
  public static Place of(String file) {
    return new Place(file, 0, 0, 0, 0);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line + ":" + column;
  }
}
