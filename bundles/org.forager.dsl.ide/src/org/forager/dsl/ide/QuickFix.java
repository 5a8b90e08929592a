package org.forager.dsl.ide;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.Definition;
import org.forager.dsl.Language;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.StatementTokens;

/** A quick fix: an edit that mends what a message is about. Each has been tried on the text. */
public record QuickFix(String title, Message message, TextChange edit) {
  /** Each fix that is tried costs a reading of the text. */
  private static final int MOST_TRIED = 12;

  /** The mends of the messages that touch a stretch of text, or if there are none, its lines. */
  public static List<QuickFix> near(EditorText source, int from, int to) {
    List<QuickFix> touching = within(source, from, to);
    return touching.isEmpty()
        ? within(source, LineIndex.startAt(source.text(), from), LineIndex.endAt(source.text(), to))
        : touching;
  }

  private static List<QuickFix> within(EditorText source, int from, int to) {
    Set<String> titles = new HashSet<>();
    return source.messages().stream()
        .filter(message -> message.place().offset() <= to && from <= end(message.place()))
        .flatMap(message -> Stream.concat(foods(source, message), proposed(source, message)))
        .limit(MOST_TRIED)
        .filter(fix -> fix.mends(source) && titles.add(fix.title + " " + fix.message.place()))
        .toList();
  }

  private static Stream<QuickFix> proposed(EditorText source, Message message) {
    return message.fixes().stream()
        .filter(fix -> source.holds(fix.place()))
        .map(
            fix ->
                new QuickFix(
                    fix.title(),
                    message,
                    new TextChange(
                        fix.place().offset(),
                        fix.place().length(),
                        fix.replacement().replaceAll("\r?\n", LineIndex.ending(source.text())))));
  }

  /** For an unknown name that its block eats: each food of the model, throughout the block. */
  private static Stream<QuickFix> foods(EditorText source, Message message) {
    EditorToken unknown = source.tokenAt(message.place().offset());
    StatementTokens block = source.statementAt(unknown.offset()).orElse(null);
    if (block == null || !message.code().equals("unknown-name")) {
      return Stream.empty();
    }
    List<Integer> uses =
        IntStream.range(0, block.tokens().size())
            .boxed()
            .filter(
                i ->
                    block.token(i).isName()
                        && block.token(i).text().equals(unknown.text())
                        && !block.token(i - 1).is("."))
            .toList();
    if (uses.stream().noneMatch(i -> block.token(i - 1).is("eats", "depletes"))) {
      return Stream.empty();
    }
    return Stream.of(
            Definition.Kind.POOL,
            Definition.Kind.PATCHES,
            Definition.Kind.LEVELS,
            Definition.Kind.CONSUMER)
        .flatMap(
            kind -> source.reading().definitions().stream().filter(each -> each.kind() == kind))
        .map(Definition::name)
        .filter(name -> !name.equals(block.name().bare()))
        .sorted(
            Comparator.comparing(
                name -> message.fixes().stream().noneMatch(fix -> fix.replacement().equals(name))))
        .limit(MOST_TRIED / 2)
        .map(
            name -> {
              List<TextChange> edits =
                  uses.stream()
                      .map(
                          i ->
                              new TextChange(
                                  block.token(i).offset(),
                                  unknown.text().length(),
                                  Language.written(name)))
                      .toList();
              return new QuickFix(
                  "Change to '" + name + "'",
                  message,
                  TextChange.narrowed(0, source.text(), TextChange.apply(source.text(), edits)));
            });
  }

  /**
   * Whether the message goes, and no other error takes its place. A mended mistake of grammar may
   * uncover others, which it has not caused.
   */
  private boolean mends(EditorText source) {
    EditorText after =
        EditorText.read(TextChange.apply(source.text(), List.of(edit)), source.file());
    int from = moved(message.place().offset(), false);
    int to = moved(end(message.place()), true);
    boolean ofGrammar =
        !source.reading().isWellFormed()
            && source.reading().messages().stream()
                .anyMatch(other -> other.text().equals(message.text()));
    if (ofGrammar) {
      return after.reading().isWellFormed()
          || after.reading().messages().stream()
              .noneMatch(other -> other.place().offset() < to && from < end(other.place()));
    }
    Optional<StatementTokens> statement = after.statementAt(from);
    List<Message> near =
        after.messages().stream()
            .filter(other -> other.isError() || other.code().equals(message.code()))
            .filter(
                other ->
                    statement.equals(after.statementAt(other.place().offset()))
                        || !after.reading().isWellFormed())
            .toList();
    return near.stream()
        .allMatch(
            other ->
                source.messages().stream()
                    .anyMatch(
                        old ->
                            !old.equals(message)
                                && old.code().equals(other.code())
                                && moved(old.place().offset(), false) <= other.place().offset()
                                && other.place().offset() <= moved(old.place().offset(), true)));
  }

  /** Where an offset is after the edit; from within the edit, its start or its end. */
  private int moved(int offset, boolean toEnd) {
    if (offset < edit.offset()) {
      return offset;
    }
    int newEnd = edit.offset() + edit.text().length();
    return offset >= edit.end() && (edit.length() > 0 || offset > edit.offset())
        ? offset - edit.end() + newEnd
        : toEnd ? newEnd : edit.offset();
  }

  private static int end(Place place) {
    return place.offset() + place.length();
  }
}
