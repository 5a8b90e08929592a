package org.forager.dsl.ide.drawing;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.dsl.Definition;
import org.forager.dsl.ide.EditorText;
import org.forager.dsl.ide.Indentation;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.edits.EditCheck;
import org.forager.dsl.ide.edits.NewDeclarations;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.StatementTokens;

/**
 * A model's text in the course of one gesture. Parts keep the offsets of the original, so a gesture
 * makes its changes from the end of the text to the start.
 */
final class DraftText {
  final EditorText original;
  final NewDeclarations needs;
  private String text;
  private int focus;
  private int firstChange;

  /** Refuses a text with errors: nothing could vouch for an edit of it. */
  DraftText(EditorText original) {
    original.reading().messages().stream()
        .filter(Message::isError)
        .findFirst()
        .ifPresent(
            error -> {
              throw ForagerException.usage(
                  "To draw, first mend the error in line " + error.place().line() + ".");
            });
    this.original = original;
    needs = new NewDeclarations(original);
    text = original.text();
    firstChange = text.length();
  }

  /** Puts words, whose lines end in LF, in place of a stretch. */
  void replace(int from, int to, String words) {
    change(new TextChange(from, to - from, words.replace("\n", LineIndex.ending(original.text()))));
  }

  private void change(TextChange change) {
    text = TextChange.apply(text, List.of(change));
    firstChange = Math.min(firstChange, change.offset());
    focus =
        focus >= change.end()
            ? focus + change.text().length() - change.length()
            : Math.min(focus, change.offset());
  }

  void focus(int offset) {
    focus = offset;
  }

  /** Replaces some tokens of a line, unless a comment among them would be lost. */
  void replaceTokens(DrawnPart line, int from, int to, String words) {
    int start = line.words.token(from).offset();
    int end = line.words.token(to - 1).end();
    if (original.tokens().stream()
        .anyMatch(
            token ->
                token.kind() == EditorToken.Kind.COMMENT
                    && start < token.offset()
                    && token.offset() < end)) {
      throw ForagerException.usage("This formula has a comment in it. Change it in the text.");
    }
    replace(start, end, words);
  }

  /** Adds a declaration after those of the given keywords, or else before events and analyses. */
  void addBlock(String block, String... after) {
    List<StatementTokens> backwards = original.statements().reversed();
    int end =
        backwards.stream()
            .filter(each -> each.is(after))
            .findFirst()
            .or(
                () ->
                    backwards.stream()
                        .filter(each -> !each.is("analysis", "scenario", "event"))
                        .findFirst())
            .orElseThrow()
            .end();
    insert(NewDeclarations.behind(text, end), "\n\n", block);
  }

  /** Adds a line to a block, after the last of the given kinds, or else first. */
  void addLine(DrawnPart block, String line, DrawnPart.Kind... after) {
    List<DrawnPart> earlier = block.lines(after);
    int end =
        earlier.isEmpty()
            ? block.words.tokens().stream()
                .filter(token -> token.is("{"))
                .findFirst()
                .orElseThrow()
                .end()
            : earlier.getLast().end();
    if (isOneLine(block)) {
      insert(
          end,
          earlier.isEmpty() ? " " : "  ",
          line.replace("\n" + Indentation.STEP, "  ").replace("{  ", "{ ").replace("\n", " "));
    } else {
      String lead = "\n" + indentWithin(block);
      insert(NewDeclarations.behind(text, end), lead, line.replace("\n", lead));
    }
  }

  boolean isOneLine(DrawnPart block) {
    return LineIndex.endAt(original.text(), block.offset()) >= block.end();
  }

  private String indentWithin(DrawnPart block) {
    String outer = LineIndex.indentAt(original.text(), block.offset());
    String inner =
        block.lines.isEmpty()
            ? outer
            : LineIndex.indentAt(original.text(), block.lines.getLast().offset());
    return inner.equals(outer) ? outer + Indentation.STEP : inner;
  }

  private void insert(int at, String lead, String words) {
    replace(at, at, lead + words);
    focus = at + lead.replace("\n", LineIndex.ending(original.text())).length();
  }

  /**
   * Takes out a declaration or a line with its documentation, and the white space that it leaves.
   */
  void remove(int from, int to) {
    int start = documentationStart(from);
    int lineStart = LineIndex.startAt(text, start);
    int end = to + LineIndex.spaceFrom(text, to).length();
    boolean first = text.substring(lineStart, start).isBlank();
    if (!first) {
      replace(text.substring(0, start).stripTrailing().length(), to, "");
    } else if (end < LineIndex.endAt(text, end)) {
      replace(start, end, "");
    } else {
      // Of the gaps above and below, the wider stays; at the end of the text, the one below.
      int above = text.substring(0, start).stripTrailing().length();
      int below = text.length() - text.substring(to).stripLeading().length();
      boolean keepAbove = below < text.length() && breaks(above, start) > breaks(to, below);
      replace(keepAbove ? lineStart : above, keepAbove ? LineIndex.startAt(text, below) : end, "");
    }
  }

  private long breaks(int from, int to) {
    return text.substring(from, to).chars().filter(c -> c == '\n').count();
  }

  private int documentationStart(int from) {
    List<EditorToken> before = EditorTokens.of(text.substring(0, from));
    return !before.isEmpty() && before.getLast().text().startsWith("/**")
        ? before.getLast().offset()
        : from;
  }

  /** The text so far, without the new declarations. */
  EditorText read() {
    return EditorText.read(text, original.file());
  }

  /**
   * Declares what is needed, drops the parameters that nothing uses any longer, and checks the
   * whole.
   *
   * @throws ForagerException if the model would have an error
   */
  DrawnEdit finish() {
    needs.before(firstChange).forEach(this::change);
    for (List<StatementTokens> idle = idle(); !idle.isEmpty(); idle = idle()) {
      idle.reversed().forEach(statement -> remove(statement.offset(), statement.end()));
    }
    List<TextChange> changes = TextChange.between(original.text(), text);
    EditCheck.after(original, changes);
    return new DrawnEdit(changes, focus, needs.names());
  }

  /**
   * The parameters that this gesture has left unused. One with a comment is the author's to remove.
   */
  private List<StatementTokens> idle() {
    EditorText now = read();
    Set<String> usedBefore = used(original);
    Set<String> used = used(now);
    return now.statements().stream()
        .filter(each -> each.is("parameter") && now.reading().system() != null)
        .filter(
            each -> usedBefore.contains(each.name().bare()) && !used.contains(each.name().bare()))
        .filter(each -> documentationStart(each.offset()) == each.offset())
        .filter(
            each ->
                now.tokens().stream()
                    .noneMatch(
                        token ->
                            token.kind() == EditorToken.Kind.COMMENT
                                && token.offset() > each.offset()
                                && token.offset() < LineIndex.endAt(text, each.end())))
        .toList();
  }

  private static Set<String> used(EditorText source) {
    return source.reading().occurrences().stream()
        .filter(occurrence -> !occurrence.declares())
        .flatMap(occurrence -> Stream.ofNullable(occurrence.definition()))
        .filter(definition -> definition.kind() == Definition.Kind.PARAMETER)
        .map(Definition::name)
        .collect(Collectors.toSet());
  }
}
