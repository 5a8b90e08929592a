package org.forager.core;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Writes a file whole or not at all. */
public final class WholeFile {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The hidden files that are being written, which an interrupt must not leave behind. */
  private static final Set<Path> DRAFTS = new HashSet<>();

  private static boolean hooked;
  private static boolean stopping;

  private WholeFile() {}

  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static void write(Path file, Content content) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe must be written to, not replaced.
        fill(file, content);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
      }
    } catch (IOException e) {
      throw ForagerException.model(
          "cannot-write",
          "This file cannot be written: " + reason(e) + ".",
          Place.of(file.toString()));
    }
  }

  /** Why a file could not be read or written, without the JDK's class names. */
  public static String reason(IOException e) {
    return switch (e) {
      case NoSuchFileException missing -> "there is no such file or folder";
      case AccessDeniedException denied -> "permission is denied";
      case FileSystemException other ->
          Objects.requireNonNullElse(other.getReason(), "a file is in the way");
      default -> String.valueOf(e.getMessage());
    };
  }

  private static void replace(Path target, Content content) throws IOException {
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    Path draft = target.resolveSibling(".forager-" + java.util.UUID.randomUUID() + ".part");
    try {
      begin(draft);
      fill(draft, content);
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
      synchronized (DRAFTS) {
        DRAFTS.remove(draft);
      }
    }
  }

  private static void begin(Path draft) throws IOException {
    synchronized (DRAFTS) {
      if (stopping) {
        throw new IOException("Forager was interrupted");
      }
      if (!hooked) {
        hooked = true;
        try {
          Runtime.getRuntime().addShutdownHook(new Thread(WholeFile::dropDrafts));
        } catch (IllegalStateException alreadyStopping) {
          // This is another hook's last write, which Java waits for.
        }
      }
      DRAFTS.add(Files.createFile(draft));
    }
  }

  private static void dropDrafts() {
    synchronized (DRAFTS) {
      stopping = true;
      DRAFTS.forEach(draft -> draft.toFile().delete());
    }
  }

  private static void fill(Path file, Content content) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.WRITE))) {
      content.writeTo(out);
    }
  }
}
