package org.forager.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Small jobs on folders. */
final class Folders {
  private Folders() {}

  /** What a folder holds, by name; nothing if there is no such folder. */
  static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Path> jars(Path folder) {
    return list(folder).stream().filter(file -> file.toString().endsWith(".jar")).toList();
  }

  /** Deletes a file, or a folder with all in it, without following links. */
  static void delete(Path path) throws IOException {
    if (!Files.isSymbolicLink(path)) {
      for (Path child : list(path)) {
        delete(child);
      }
    }
    Files.deleteIfExists(path);
  }
}
