package org.forager.dsl.ide;

import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.ide.format.WhitespaceLayout;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;

/**
 * Tidies white space and nothing else. It keeps the author's comments, blank lines and the breaks
 * within a formula, so a model keeps the paragraphs that it was written in.
 */
public final class Formatter {
  private Formatter() {}

  /**
   * The edits that format a text.
   *
   * @throws ForagerException with the syntax errors, if there are any
   */
  public static List<TextChange> edits(EditorText source) {
    if (!source.reading().isWellFormed()) {
      List<Message> errors = source.reading().messages().stream().filter(Message::isError).toList();
      throw new ForagerException(ForagerException.Kind.MODEL, errors);
    }
    List<TextChange> edits = WhitespaceLayout.edits(source.text(), source.tokens());
    if (!words(EditorTokens.of(TextChange.apply(source.text(), edits)))
        .equals(words(source.tokens()))) {
      throw ForagerException.model(
          "cannot-format",
          "Formatting would change what this model says, so it is left as it is.",
          Place.of(source.file().toString()));
    }
    return edits;
  }

  /** The formatted text; see {@link #edits}. */
  public static String format(EditorText source) {
    return TextChange.apply(source.text(), edits(source));
  }

  private static List<String> words(List<EditorToken> tokens) {
    return EditorTokens.code(tokens).stream().map(EditorToken::text).toList();
  }
}
