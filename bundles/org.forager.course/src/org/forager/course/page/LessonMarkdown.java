package org.forager.course.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.commonmark.parser.beta.InlineContentParser;
import org.commonmark.parser.beta.InlineContentParserFactory;
import org.commonmark.parser.beta.InlineParserState;
import org.commonmark.parser.beta.ParsedInline;
import org.commonmark.parser.beta.Position;
import org.commonmark.parser.beta.Scanner;

/** The Markdown of lessons: CommonMark, with tables and {@linkplain FormulaNode formulas}. */
public final class LessonMarkdown {
  private static final Parser PARSER =
      Parser.builder()
          .extensions(List.of(TablesExtension.create()))
          .customInlineContentParserFactory(new Dollars())
          .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
          .build();

  private LessonMarkdown() {}

  public static Node parse(String markdown) {
    return PARSER.parse(markdown);
  }

  public static List<Node> children(Node parent) {
    List<Node> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
      children.add(node);
    }
    return children;
  }

  /** A node and all below it, in the order of the text. */
  public static List<Node> descendants(Node root) {
    List<Node> all = new ArrayList<>(List.of(root));
    children(root).forEach(child -> all.addAll(descendants(child)));
    return all;
  }

  /** The words of a heading or a paragraph, without their styles. */
  public static String plain(Node root) {
    StringBuilder words = new StringBuilder();
    for (Node node : descendants(root)) {
      words.append(
          switch (node) {
            case Text text -> text.getLiteral();
            case Code code -> code.getLiteral();
            case MarkdownFormula formula -> formula.latex();
            case SoftLineBreak space -> " ";
            default -> "";
          });
    }
    return words.toString().strip();
  }

  /** The index of the first line of a node, from 0. */
  public static int firstLine(Node node) {
    return !node.getSourceSpans().isEmpty()
        ? node.getSourceSpans().getFirst().getLineIndex()
        : node.getParent() == null ? 0 : firstLine(node.getParent());
  }

  /** The index of the line after a block. */
  public static int endLine(Node block) {
    return block.getSourceSpans().getLast().getLineIndex() + 1;
  }

  /**
   * As in Pandoc, a single dollar opens only before a non-space, and closes only after one and not
   * before a digit. So "from $5 to $10" stays text.
   */
  private static final class Dollars implements InlineContentParserFactory, InlineContentParser {
    @Override
    public Set<Character> getTriggerCharacters() {
      return Set.of('$');
    }

    @Override
    public InlineContentParser create() {
      return this;
    }

    @Override
    public ParsedInline tryParse(InlineParserState state) {
      Scanner scanner = state.scanner();
      boolean displayed = scanner.next("$$");
      if (!displayed && (!scanner.next('$') || Character.isWhitespace(scanner.peek()))) {
        return ParsedInline.none();
      }
      Position start = scanner.position();
      while (scanner.hasNext() && scanner.peek() != '$') {
        scanner.next('\\');
        scanner.next();
      }
      String latex = scanner.getSource(start, scanner.position()).getContent();
      boolean closed =
          displayed
              ? scanner.next("$$")
              : latex.equals(latex.stripTrailing())
                  && scanner.next('$')
                  && !Character.isDigit(scanner.peek());
      return closed && !latex.isBlank()
          ? ParsedInline.of(
              new MarkdownFormula(latex.replace('\n', ' ').strip(), displayed), scanner.position())
          : ParsedInline.none();
    }
  }
}
