package org.forager.dsl.ide;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.ModelReader;
import org.forager.dsl.Occurrence;
import org.forager.dsl.Reading;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.FailedReading;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.StatementTokens;

/** One state of a model's text, with all that editor services know of it. It is immutable. */
public final class EditorText {
  private final String text;
  private final Path file;
  private final Reading reading;
  private final List<EditorToken> tokens;
  private final List<StatementTokens> statements;
  private final List<Message> messages;

  private EditorText(String text, Path file, Reading reading) {
    this.text = text;
    this.file = file;
    this.reading = reading;
    this.tokens = EditorTokens.of(text);
    this.statements = StatementTokens.all(EditorTokens.code(tokens));
    this.messages =
        (isImportOnly(reading)
                ? Stream.<Message>empty()
                : HiddenMistakes.revealed(reading, file, statements).stream())
            .map(this::anchored)
            .toList();
  }

  /** Reads a text, saved or not, as if it were in {@code file}. */
  public static EditorText read(String text, Path file) {
    return new EditorText(text, file, ModelReader.read(text, file));
  }

  /**
   * Reads a text for an editor, which needs an answer to every text, or what it shows of an earlier
   * one would pass for current. A fault of Forager's own goes to {@code log} and becomes an error.
   */
  public static EditorText read(String text, Path file, Consumer<Throwable> log) {
    return read(text, file, () -> ModelReader.read(text, file), log);
  }

  static EditorText read(
      String text, Path file, Supplier<Reading> reader, Consumer<Throwable> log) {
    try {
      return new EditorText(text, file, reader.get());
    } catch (RuntimeException | Error fault) {
      log.accept(fault);
      return new EditorText(text, file, new FailedReading(text, fault));
    }
  }

  /** The files that a text's strings may name: its imports and its data. */
  public static List<Path> filesNamedIn(String text, Path file) {
    return EditorTokens.of(text).stream()
        .filter(token -> token.kind() == EditorToken.Kind.STRING)
        .flatMap(token -> resolve(file, token.bare()).stream())
        .distinct()
        .toList();
  }

  /** The absolute path of a place's file. */
  public static Optional<Path> fileOf(Place place) {
    return resolve(Path.of("."), place.file());
  }

  static Optional<Path> resolve(Path beside, String name) {
    try {
      return name.isEmpty()
          ? Optional.empty()
          : Optional.of(beside.toAbsolutePath().resolveSibling(name).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  public String text() {
    return text;
  }

  public Path file() {
    return file;
  }

  public Reading reading() {
    return reading;
  }

  /**
   * The messages, each at a stretch of this text: one about another file is where that is named.
   */
  public List<Message> messages() {
    return messages;
  }

  /** Whether a place is in this text. */
  public boolean holds(Place place) {
    return place.line() > 0
        && isThisFile(place)
        && place.offset() + place.length() <= text.length();
  }

  public List<EditorToken> tokens() {
    return tokens;
  }

  public List<StatementTokens> statements() {
    return statements;
  }

  /** The name under a caret, or else the one that ends there. */
  public Optional<Occurrence> occurrenceAt(int offset) {
    return reading.occurrences().stream()
        .filter(each -> touches(each.place(), offset))
        .max(Comparator.comparingInt(each -> each.place().offset()));
  }

  /** The token that holds the character at an offset, or {@link EditorToken#NONE}. */
  EditorToken tokenAt(int offset) {
    return tokens.stream()
        .filter(token -> token.offset() <= offset && offset < token.end())
        .findFirst()
        .orElse(EditorToken.NONE);
  }

  Optional<StatementTokens> statementAt(int offset) {
    return statements.stream()
        .filter(each -> each.offset() <= offset && offset < each.end())
        .findFirst();
  }

  Place placeOf(int offset, int length) {
    int column = offset - LineIndex.startAt(text, offset) + 1;
    return new Place(
        file.toString(), new LineIndex(text).lineOf(offset) + 1, column, offset, length);
  }

  /** Whether all that is wrong is a missing {@code model} line, in a file that needs none. */
  private boolean isImportOnly(Reading read) {
    return !statements.isEmpty()
        && statements.stream()
            .allMatch(each -> each.is("parameter", "function", "unit", "set", "import"))
        && read.messages().stream().allMatch(message -> message.code().equals("missing-model"));
  }

  private static boolean touches(Place place, int offset) {
    return place.offset() <= offset && offset <= place.offset() + place.length();
  }

  private boolean isThisFile(Place place) {
    return place.file().equals(file.toString())
        || fileOf(place).equals(Optional.of(file.toAbsolutePath().normalize()));
  }

  private Message anchored(Message message) {
    Place place = message.place();
    String words = message.text();
    if (!holds(place)) {
      EditorToken anchor = anchor(fileOf(place));
      words = place.file().isEmpty() || isThisFile(place) ? words : place + ": " + words;
      place = placeOf(Math.max(0, anchor.offset()), anchor.text().length());
    } else if (place.length() == 0 && !text.isEmpty()) {
      // A mark needs a character to lie under.
      int at = Math.min(place.offset(), text.length() - 1);
      while (at > 0 && Character.isWhitespace(text.charAt(at))) {
        at--;
      }
      place = placeOf(at, 1);
    }
    return new Message(message.severity(), message.code(), words, place, message.fixes());
  }

  private EditorToken anchor(Optional<Path> other) {
    return tokens.stream()
        .filter(
            token ->
                token.kind() == EditorToken.Kind.STRING
                    && resolve(file, token.bare()).equals(other))
        .findFirst()
        .or(
            () ->
                tokens.stream()
                    .filter(token -> other.isPresent() && token.is("import"))
                    .findFirst())
        .orElse(EditorToken.at(EditorTokens.code(tokens), 0));
  }
}
