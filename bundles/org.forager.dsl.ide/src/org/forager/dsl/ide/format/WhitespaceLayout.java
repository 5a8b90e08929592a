package org.forager.dsl.ide.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.dsl.ide.Indentation;
import org.forager.dsl.ide.TextChange;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorToken.Kind;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.LineIndex;
import org.forager.dsl.ide.text.StatementTokens;

/** Decides the white space of a text that is free of syntax errors, from left to right. */
public final class WhitespaceLayout {
  /** The longest that a block on one line may be. */
  public static final int WIDTH = 100;

  private static final int STEP = Indentation.STEP.length();

  /** What becomes of the line break, or the lack of one, before a token. */
  private enum Break {
    KEEP,
    FORCE,
    JOIN
  }

  /** An open bracket: the indent of its own line, and of the lines inside it. */
  private record Bracket(int outer, int inner) {}

  private final String text;
  private final String newline;
  private final List<EditorToken> tokens;
  private final List<TextChange> edits = new ArrayList<>();
  private final Deque<Bracket> brackets = new ArrayDeque<>();
  private int next;
  private int lineIndent;

  private WhitespaceLayout(String text, List<EditorToken> tokens) {
    this.text = text;
    this.newline = LineIndex.ending(text);
    this.tokens = tokens;
  }

  public static List<TextChange> edits(String text, List<EditorToken> tokens) {
    WhitespaceLayout layout = new WhitespaceLayout(text, tokens);
    StatementTokens.all(EditorTokens.code(tokens)).forEach(layout::statement);
    layout.comments(0);
    int end = tokens.isEmpty() ? 0 : tokens.getLast().end();
    layout.replace(end, text.length(), tokens.isEmpty() ? "" : layout.newline);
    return layout.edits;
  }

  private void statement(StatementTokens statement) {
    place(Break.FORCE, "", 0, 0);
    rest(statement, 0);
  }

  /** Lays out all but the first token of a statement, or of a stage that begins at an indent. */
  private void rest(StatementTokens statement, int indent) {
    Map<Integer, StatementTokens> lines = new HashMap<>();
    statement.lines().forEach(line -> lines.put(line.offset(), line));
    int brace = statement.brace();
    int last = statement.tokens().size() - 1;
    boolean spread = statement.hasBlock() && isSpread(statement, lines.size() + indent);
    int inner = indent + STEP;
    brackets.clear();
    for (int i = 1; i <= last; i++) {
      EditorToken token = statement.token(i);
      String space = TokenSpacing.before(statement, i);
      StatementTokens line = lines.get(token.offset());
      if (i == brace) {
        place(Break.JOIN, space, indent, indent);
      } else if (i > brace && i == last) {
        place(spread ? Break.FORCE : Break.JOIN, space, indent, inner);
      } else if (line != null && spread) {
        place(Break.FORCE, space, inner, inner);
      } else {
        inLine(
            statement,
            i,
            i > brace ? inner : indent,
            isNextChange(statement, i, lines.keySet()) ? "  " : space);
      }
      if (line != null && line.hasBlock()) {
        rest(line, inner);
        i += line.tokens().size() - 1;
      }
    }
  }

  /** Two spaces part the lines of a block, or the settings of an option, that share one line. */
  private static boolean isNextChange(StatementTokens statement, int i, Set<Integer> lineStarts) {
    EditorToken token = statement.token(i);
    return statement.token(i - 1).endsValue()
        && (lineStarts.contains(token.offset()) || (token.isName() && !token.inUnit()));
  }

  private void inLine(StatementTokens statement, int i, int base, String space) {
    EditorToken token = statement.token(i);
    Bracket open = token.closes() ? brackets.poll() : brackets.peek();
    int inner = open == null ? base + 2 * STEP : open.inner();
    Break rule = token.inUnit() || token.is(",", ":", "'") ? Break.JOIN : Break.KEEP;
    place(rule, space, token.closes() && open != null ? open.outer() : inner, inner);
    if (token.opens()) {
      boolean endsLine = !token.inUnit() && breaksLineAfter(statement, i);
      brackets.push(new Bracket(lineIndent, lineIndent + (endsLine ? STEP : 2 * STEP)));
    }
  }

  private boolean breaksLineAfter(StatementTokens statement, int i) {
    return i + 1 < statement.tokens().size()
        && breaks(statement.token(i).end(), statement.token(i + 1).offset()) > 0;
  }

  /** A block gets a line for each of its lines unless it was written on one that it fits. */
  private boolean isSpread(StatementTokens statement, int lines) {
    int width = TokenSpacing.line(statement, 0, statement.tokens().size()).length() + lines - 1;
    return breaks(statement.token(statement.brace()).end(), statement.end()) > 0
        || (lines > 0 && width > WIDTH);
  }

  /** Lays out the comments that come next, and then the token after them. */
  private void place(Break rule, String space, int indent, int commentIndent) {
    boolean commented = comments(commentIndent);
    EditorToken token = tokens.get(next);
    if (commented) {
      // What follows a comment on its line stays there: a comment may be about it.
      boolean documented = breaksBefore() == 0 && commentsStartLine();
      Break kept = rule == Break.FORCE && !documented ? Break.FORCE : Break.KEEP;
      gap(kept, token.is(",", ")", "]") ? "" : " ", indent);
    } else {
      gap(rule, space, indent);
    }
    next++;
  }

  private boolean commentsStartLine() {
    for (int i = next - 1; i >= 0 && tokens.get(i).kind() == Kind.COMMENT; i--) {
      if (i == 0 || breaks(tokens.get(i - 1).end(), tokens.get(i).offset()) > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean comments(int indent) {
    int first = next;
    for (; next < tokens.size() && tokens.get(next).kind() == Kind.COMMENT; next++) {
      EditorToken comment = tokens.get(next);
      boolean toLineEnd = comment.text().startsWith("//");
      gap(Break.KEEP, toLineEnd ? "  " : " ", indent);
      String tidy =
          toLineEnd
              ? comment.text().stripTrailing()
              : comment.text().replaceAll("(?<=[\r\n])[ \t]*\\*", " ".repeat(lineIndent + 1) + "*");
      replace(comment.offset(), comment.end(), tidy);
    }
    return next > first;
  }

  private void gap(Break rule, String space, int indent) {
    EditorToken left = EditorToken.at(tokens, next - 1);
    EditorToken right = tokens.get(next);
    if (next == 0) {
      replace(0, right.offset(), "");
      return;
    }
    int breaks = rule == Break.JOIN ? 0 : Math.max(breaksBefore(), rule == Break.FORCE ? 1 : 0);
    if (breaks == 0) {
      replace(left.end(), right.offset(), space);
    } else {
      int most = left.opens() || right.closes() ? 1 : 2;
      replace(
          left.end(), right.offset(), newline.repeat(Math.min(breaks, most)) + " ".repeat(indent));
      lineIndent = indent;
    }
  }

  private int breaksBefore() {
    return breaks(tokens.get(next - 1).end(), tokens.get(next).offset());
  }

  private int breaks(int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += LineIndex.isBreak(text.charAt(i)) && !text.startsWith("\r\n", i) ? 1 : 0;
    }
    return count;
  }

  private void replace(int from, int to, String wanted) {
    String present = text.substring(from, to);
    if (!present.equals(wanted)) {
      edits.add(TextChange.narrowed(from, present, wanted));
    }
  }
}
