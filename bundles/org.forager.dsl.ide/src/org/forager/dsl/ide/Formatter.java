package org.forager.dsl.ide;

import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.dsl.ide.internal.Layout;
import org.forager.dsl.ide.internal.Token;
import org.forager.dsl.ide.internal.Tokens;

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
  public static List<Edit> edits(Source source) {
    if (!source.reading().isWellFormed()) {
      List<Message> errors = source.reading().messages().stream().filter(Message::isError).toList();
      throw new ForagerException(ForagerException.Kind.MODEL, errors);
    }
    List<Edit> edits = Layout.edits(source.text(), source.tokens());
    if (!words(Tokens.of(Edit.apply(source.text(), edits))).equals(words(source.tokens()))) {
      throw ForagerException.model(
          "cannot-format",
          "Formatting would change what this model says, so it is left as it is.",
          Place.of(source.file().toString()));
    }
    return edits;
  }

  /** The formatted text; see {@link #edits}. */
  public static String format(Source source) {
    return Edit.apply(source.text(), edits(source));
  }

  private static List<String> words(List<Token> tokens) {
    return Tokens.code(tokens).stream().map(Token::text).toList();
  }
}
