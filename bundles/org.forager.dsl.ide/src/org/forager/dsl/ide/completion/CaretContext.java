package org.forager.dsl.ide.completion;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.dsl.ide.text.EditorToken;
import org.forager.dsl.ide.text.EditorTokens;
import org.forager.dsl.ide.text.StatementTokens;

/**
 * What leads up to the word being typed. Only the text before it counts, and of that only the
 * present statement, so mistakes elsewhere do not matter.
 */
public final class CaretContext {
  private final StatementTokens statement;
  private final StatementTokens line;

  /** The stage whose braces are open, or else the statement. */
  private final StatementTokens block;

  private final List<Integer> open = new ArrayList<>();
  private final boolean first;

  /** Takes the text up to the start of the word. */
  public CaretContext(String before) {
    List<StatementTokens> statements =
        StatementTokens.all(EditorTokens.code(EditorTokens.of(before)));
    first = statements.isEmpty();
    statement = first ? new StatementTokens(List.of(EditorToken.NONE)) : statements.getLast();
    for (int i = 0; i < statement.tokens().size(); i++) {
      if (statement.token(i).opens()) {
        open.add(i);
      } else if (statement.token(i).closes() && !open.isEmpty()) {
        open.removeLast();
      }
    }
    List<StatementTokens> lines = statement.lines();
    StatementTokens last = isInBlock() && !lines.isEmpty() ? lines.getLast() : statement;
    block =
        last != statement && last.hasBlock() && last.blockEnd() == last.tokens().size()
            ? last
            : statement;
    line = block != statement && !block.lines().isEmpty() ? block.lines().getLast() : last;
  }

  public boolean isFirst() {
    return first;
  }

  public StatementTokens statement() {
    return statement;
  }

  /** The present line of a block, or else the statement. */
  public StatementTokens line() {
    return line;
  }

  /** The token that is so many back; 1 is the nearest. */
  public EditorToken back(int count) {
    return statement.token(statement.tokens().size() - count);
  }

  public boolean isInBlock() {
    return statement.hasBlock() && statement.blockEnd() == statement.tokens().size();
  }

  /** How many brackets are open, apart from a block's brace. */
  public int depth() {
    return Math.max(0, open.size() - (block != statement ? 2 : isInBlock() ? 1 : 0));
  }

  /** The index in the statement of the innermost open bracket, or -1. */
  public int bracket() {
    return open.isEmpty() ? -1 : open.getLast();
  }

  public boolean lineHas(String keyword) {
    return line.tokens().stream().anyMatch(token -> token.is(keyword));
  }

  /** The names of the indices and arguments that can be used here. */
  public List<String> locals() {
    Set<String> locals = new LinkedHashSet<>();
    statement.locals().forEach(local -> locals.add(local.bare()));
    block.locals().forEach(local -> locals.add(local.bare()));
    int visibleFrom = -1;
    for (int i = 0; i < line.tokens().size(); i++) {
      if (line.token(i).is("(") && i > visibleFrom) {
        int closing = EditorTokens.closing(line.tokens(), i);
        visibleFrom = closing < line.tokens().size() ? closing : visibleFrom;
      }
      if (i > visibleFrom
          && line.token(i).is("in")
          && line.token(i - 2).is("(", "[", ",", "for", "to")) {
        locals.add(line.token(i - 1).bare());
      }
    }
    return List.copyOf(locals);
  }

  /** The shortest text that leaves the parser where this text does. */
  public String essence() {
    if (first) {
      return "";
    }
    Stream<EditorToken> tokens = statement.tokens().stream();
    if (line != statement) {
      tokens =
          Stream.concat(
              tokens.limit(statement.brace() + 1L),
              (block == statement ? line : block).tokens().stream());
    }
    return tokens
        .map(
            token ->
                token.isName() ? "x" : token.kind() == EditorToken.Kind.NUMBER ? "1" : token.text())
        .collect(Collectors.joining(" ", statement.is("model") ? "" : "model x ", " "));
  }
}
