package org.forager.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.WholeFile;

/** Reads text files in whichever encoding they were saved. */
public final class TextFiles {
  /** The largest file that is read, in bytes. */
  public static final int LIMIT = 50_000_000;

  private TextFiles() {}

  /**
   * The text of a file in UTF-8, UTF-16, UTF-32, the encoding that a comment in its first lines
   * declares, or else Windows-1252. Line ends are kept as they are.
   *
   * @throws ForagerException if the file cannot be read, is too large or is no text
   */
  public static String read(Path file) {
    return DecodedText.of(bytes(file), file.toString()).text();
  }

  /** The bytes of a file of at most {@link #LIMIT} bytes. */
  public static byte[] bytes(Path file) {
    return bytes(file, LIMIT);
  }

  static byte[] bytes(Path file, int limit) {
    Place place = Place.of(file.toString());
    if (Files.isDirectory(file)) {
      throw ForagerException.model("cannot-read", "This is a folder, not a file.", place);
    }
    try (InputStream in = Files.newInputStream(file)) {
      // Read at one go where the size is known, lest a large file be held twice.
      long size = Files.isRegularFile(file) ? Files.size(file) : 0;
      byte[] bytes =
          size > 0 && size <= limit ? Files.readAllBytes(file) : in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw ForagerException.model(
            "file-too-large",
            "This file is larger than " + limit / 1_000_000 + " MB, which is the limit.",
            place);
      }
      return bytes;
    } catch (IOException e) {
      throw ForagerException.model(
          "cannot-read", "This file cannot be read: " + WholeFile.reason(e) + ".", place);
    }
  }
}
