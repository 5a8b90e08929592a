package org.forager.ui.workbench.internal;

import java.nio.file.Files;
import java.nio.file.Path;

/** Names for new files that overwrite nothing. */
public final class FreeName {
  private FreeName() {}

  /** The path itself if it is free, and otherwise with a number before its ending. */
  public static Path of(Path wanted) {
    String name = String.valueOf(wanted.getFileName());
    int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
    Path free = wanted;
    for (int number = 2; Files.exists(free); number++) {
      free = wanted.resolveSibling(name.substring(0, dot) + "-" + number + name.substring(dot));
    }
    return free;
  }
}
