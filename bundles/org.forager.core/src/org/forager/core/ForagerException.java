package org.forager.core;

import java.util.List;
import java.util.stream.Collectors;

/** A failure that is explained to the user in its messages, never by a stack trace. */
public final class ForagerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Where the fault lies; this decides the exit code. */
  public enum Kind {
    MODEL,
    USAGE,
    NUMERICS
  }

  private final Kind kind;
  private final transient List<Message> messages;

  public ForagerException(Kind kind, List<Message> messages) {
    this.kind = kind;
    this.messages = List.copyOf(messages);
  }

  /** A fault in a model or a data file, or an analysis that does not apply to the model. */
  public static ForagerException model(String code, String text, Place place) {
    return new ForagerException(Kind.MODEL, List.of(Message.error(code, text, place)));
  }

  /** A wrong command, option or name. */
  public static ForagerException usage(String text) {
    return new ForagerException(Kind.USAGE, List.of(Message.error("usage", text, Place.NOWHERE)));
  }

  public static ForagerException numerics(String code, String text, Place place) {
    return new ForagerException(Kind.NUMERICS, List.of(Message.error(code, text, place)));
  }

  public Kind kind() {
    return kind;
  }

  public List<Message> messages() {
    return messages;
  }

  @Override
  public String getMessage() {
    return messages.stream().map(Message::toString).collect(Collectors.joining("\n"));
  }
}
