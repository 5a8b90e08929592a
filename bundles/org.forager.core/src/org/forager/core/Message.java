package org.forager.core;

import java.util.List;
import java.util.stream.Stream;

/** A fault or a doubt, with its place and a stable code such as {@code unknown-name}. */
public record Message(Severity severity, String code, String text, Place place, List<Fix> fixes) {
  /** Errors stop a model from running; warnings do not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /**
   * A mend that an editor can apply: {@code replacement} takes the place of the text at {@code
   * place}.
   */
  public record Fix(String title, Place place, String replacement) {}

  public Message {
    fixes = List.copyOf(fixes);
  }

  public static Message error(String code, String text, Place place) {
    return new Message(Severity.ERROR, code, text, place, List.of());
  }

  public static Message warning(String code, String text, Place place) {
    return new Message(Severity.WARNING, code, text, place, List.of());
  }

  public Message withFix(Fix fix) {
    return new Message(
        severity, code, text, place, Stream.concat(fixes.stream(), Stream.of(fix)).toList());
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    String where = place.file().isEmpty() ? "" : place + ": ";
    return where + (isError() ? "error: " : "warning: ") + text + " [" + code + "]";
  }
}
