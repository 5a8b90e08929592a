package org.forager.dsl.ide;

import java.util.List;
import java.util.Optional;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.StatementTokens;

/** Indents while the user types. */
public final class Indentation {
  /** One level of indentation. */
  public static final String STEP = "  ";

  /** What the Enter key does, and where the caret is afterwards. */
  public record Break(TextChange edit, int caret) {}

  private Indentation() {}

  /** Breaks a line. After an opening brace that nothing closes, this also closes it. */
  public static Break newLine(String text, int offset, String newline) {
    List<EditorToken> tokens = EditorTokens.of(text);
    int start = LineIndex.startAt(text, offset);
    String indent = LineIndex.indentAt(text, offset);
    if (offset - start < indent.length()) {
      return new Break(
          new TextChange(offset, 0, newline + text.substring(start, offset)),
          offset + newline.length() + offset - start);
    }
    int skipped = LineIndex.spaceFrom(text, offset).length();
    String rest = text.substring(offset + skipped, LineIndex.endAt(text, offset));
    EditorToken last = EditorToken.NONE;
    for (EditorToken token : tokens) {
      if (token.kind() == EditorToken.Kind.COMMENT && isInside(token, offset)) {
        String star =
            LineIndex.indentAt(text, token.offset()) + (rest.startsWith("*") ? " " : " * ");
        return typed(offset, skipped, newline + star, "");
      }
      if (token.offset() >= start
          && token.end() <= offset
          && token.kind() != EditorToken.Kind.COMMENT) {
        last = token;
      }
    }
    if (last.opens()) {
      String closing = "";
      if (rest.startsWith("}") || rest.startsWith(")") || rest.startsWith("]")) {
        closing = newline + indent;
      } else if (rest.isEmpty() && last.is("{") && isEmptyAndOpen(tokens, last)) {
        closing = newline + indent + "}";
      }
      return typed(offset, skipped, newline + indent + STEP, closing);
    }
    int from = start + text.substring(start, offset).stripTrailing().length();
    String kept =
        rest.startsWith("}") ? openersIndent(text, tokens, offset).orElse(indent) : indent;
    return typed(from, offset - from + skipped, newline + kept, "");
  }

  /** Types a closing brace; on an otherwise empty line it goes under the start of its block. */
  public static TextChange closingBrace(String text, int offset) {
    int start = LineIndex.startAt(text, offset);
    if (!text.substring(start, offset).isBlank()) {
      return new TextChange(offset, 0, "}");
    }
    List<EditorToken> tokens = EditorTokens.of(text);
    Optional<String> indent = openersIndent(text, tokens, offset);
    if (indent.isEmpty() || tokens.stream().anyMatch(token -> isInside(token, offset))) {
      return new TextChange(offset, 0, "}");
    }
    // The brace that Enter has already put on the next line is typed over.
    EditorToken next =
        tokens.stream()
            .filter(token -> token.offset() >= offset)
            .findFirst()
            .orElse(EditorToken.NONE);
    int end = next.is("}") && isBalanced(tokens) ? next.end() : offset;
    return new TextChange(start, end - start, indent.get() + "}");
  }

  /** Indents the caret's line by its braces, for editors that do the typing themselves. */
  public static List<TextChange> ofLine(String text, int caret) {
    int start = LineIndex.startAt(text, caret);
    String present = LineIndex.spaceFrom(text, start);
    List<EditorToken> tokens = EditorTokens.of(text);
    Optional<String> outer = openersIndent(text, tokens, start);
    if (outer.isEmpty() || tokens.stream().anyMatch(token -> isInside(token, start))) {
      return List.of();
    }
    String wanted = outer.get() + (text.startsWith("}", start + present.length()) ? "" : STEP);
    return wanted.equals(present)
        ? List.of()
        : List.of(new TextChange(start, present.length(), wanted));
  }

  private static Break typed(int offset, int length, String beforeCaret, String afterCaret) {
    return new Break(
        new TextChange(offset, length, beforeCaret + afterCaret), offset + beforeCaret.length());
  }

  private static boolean isInside(EditorToken comment, int offset) {
    return comment.text().startsWith("/*")
        && comment.offset() + 1 < offset
        && (offset < comment.end() || (offset == comment.end() && !comment.text().endsWith("*/")));
  }

  private static boolean isBalanced(List<EditorToken> tokens) {
    return tokens.stream().mapToInt(token -> token.is("{") ? 1 : token.is("}") ? -1 : 0).sum() <= 0;
  }

  private static boolean isEmptyAndOpen(List<EditorToken> tokens, EditorToken brace) {
    return StatementTokens.all(EditorTokens.code(tokens)).stream()
        .anyMatch(statement -> statement.tokens().getLast().equals(brace));
  }

  private static Optional<String> openersIndent(String text, List<EditorToken> tokens, int offset) {
    int depth = 0;
    for (EditorToken token : tokens.reversed()) {
      if (token.end() <= offset) {
        depth += token.is("}") ? 1 : token.is("{") ? -1 : 0;
        if (depth < 0) {
          return Optional.of(LineIndex.indentAt(text, token.offset()));
        }
      }
    }
    return Optional.empty();
  }
}
