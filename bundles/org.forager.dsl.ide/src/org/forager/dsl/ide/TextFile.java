package org.forager.dsl.ide;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.data.TextFiles;

/**
 * A file's text together with its encoding, so that saving changes no byte that was not edited.
 *
 * @param marked whether the file starts with a byte order mark
 */
public record TextFile(String text, Charset charset, boolean marked) {
  public static final TextFile EMPTY = new TextFile("", StandardCharsets.UTF_8, false);

  private static final List<String> USUAL =
      List.of(
          "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252", "ISO-8859-1", "UTF-32LE", "UTF-32BE");

  /** Decodes a file as every command does. */
  public static TextFile read(Path file) {
    String text = TextFiles.read(file);
    try {
      byte[] bytes = Files.readAllBytes(file);
      return USUAL.stream()
          .map(Charset::forName)
          .flatMap(charset -> Stream.of(false, true).map(mark -> new TextFile(text, charset, mark)))
          .filter(candidate -> candidate.charset.newEncoder().canEncode(candidate.content()))
          .filter(candidate -> Arrays.equals(candidate.bytes(), bytes))
          .findFirst()
          .orElse(EMPTY.with(text));
    } catch (IOException e) {
      throw ForagerException.model(
          "cannot-read",
          "This file cannot be read: " + WholeFile.reason(e) + ".",
          Place.of(file.toString()));
    }
  }

  /** Other text in the same encoding, or in UTF-8 if that encoding cannot hold it. */
  public TextFile with(String newText) {
    return charset.newEncoder().canEncode(newText)
        ? new TextFile(newText, charset, marked)
        : new TextFile(newText, StandardCharsets.UTF_8, false);
  }

  public void write(Path file) {
    WholeFile.write(file, out -> out.write(bytes()));
  }

  private byte[] bytes() {
    return content().getBytes(charset);
  }

  private String content() {
    return marked ? '\uFEFF' + text : text;
  }
}
