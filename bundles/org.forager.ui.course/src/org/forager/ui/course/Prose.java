package org.forager.ui.course;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Text in lines and styled spans, built from Markdown and from plain words. HTML stays text. */
final class Prose {
  enum Style {
    TITLE,
    HEADING,
    BOLD,
    ITALIC,
    CODE,
    GOOD,
    BAD,
    MUTED
  }

  record Span(String text, Set<Style> styles, @Nullable Runnable action) {}

  /** A paragraph, or a line of code. A {@code marked} one starts with a bullet or a number. */
  record Line(List<Span> spans, int depth, boolean marked, boolean spaced) {}

  private final List<Line> lines = new ArrayList<>();

  List<Line> lines() {
    return lines;
  }

  Prose paragraph(String text, Style... styles) {
    lines.add(new Line(List.of(new Span(text, Set.of(styles), null)), 0, false, true));
    return this;
  }

  Prose item(Span... spans) {
    lines.add(
        new Line(
            Stream.concat(Stream.of(new Span("•\t", Set.of(), null)), Stream.of(spans)).toList(),
            1,
            true,
            true));
    return this;
  }

  Prose markdown(String markdown) {
    Parser.builder().build().parse(markdown).accept(new Writer());
    return this;
  }

  private final class Writer extends AbstractVisitor {
    private final List<Style> styles = new ArrayList<>();
    private @Nullable Runnable action;
    private int depth;
    private String marker = "";

    private void begin(boolean spaced) {
      lines.add(new Line(new ArrayList<>(), depth, !marker.isEmpty(), spaced));
      if (!marker.isEmpty()) {
        write(marker + "\t");
        marker = "";
      }
    }

    private void write(String text, Style... more) {
      Set<Style> all = new HashSet<>(styles);
      all.addAll(List.of(more));
      lines.getLast().spans().add(new Span(text, all, action));
    }

    private void styled(Node node, Style style) {
      styles.add(style);
      visitChildren(node);
      styles.removeLast();
    }

    private void code(String literal) {
      boolean first = true;
      depth++;
      for (String line : literal.lines().toList()) {
        begin(first);
        write(line, Style.CODE);
        first = false;
      }
      depth--;
    }

    @Override
    public void visit(Heading heading) {
      begin(true);
      styled(heading, heading.getLevel() == 1 ? Style.TITLE : Style.HEADING);
    }

    @Override
    public void visit(Paragraph paragraph) {
      begin(true);
      visitChildren(paragraph);
    }

    @Override
    public void visit(ListItem item) {
      marker = "•";
      if (item.getParent() instanceof OrderedList list) {
        int number = Objects.requireNonNullElse(list.getMarkerStartNumber(), 1);
        for (Node before = item.getPrevious(); before != null; before = before.getPrevious()) {
          number++;
        }
        marker = number + ".";
      }
      indented(item);
    }

    @Override
    public void visit(BlockQuote quote) {
      indented(quote);
    }

    private void indented(Node block) {
      depth++;
      visitChildren(block);
      depth--;
    }

    @Override
    public void visit(FencedCodeBlock block) {
      code(block.getLiteral());
    }

    @Override
    public void visit(IndentedCodeBlock block) {
      code(block.getLiteral());
    }

    @Override
    public void visit(HtmlBlock block) {
      code(block.getLiteral());
    }

    @Override
    public void visit(HtmlInline inline) {
      write(inline.getLiteral());
    }

    @Override
    public void visit(Text text) {
      write(text.getLiteral());
    }

    @Override
    public void visit(Code code) {
      write(code.getLiteral(), Style.CODE);
    }

    @Override
    public void visit(Emphasis emphasis) {
      styled(emphasis, Style.ITALIC);
    }

    @Override
    public void visit(StrongEmphasis emphasis) {
      styled(emphasis, Style.BOLD);
    }

    @Override
    public void visit(SoftLineBreak lineBreak) {
      write(" ");
    }

    @Override
    public void visit(HardLineBreak lineBreak) {
      begin(false);
    }

    /** Only web pages: a lesson must not start a program. */
    @Override
    public void visit(Link link) {
      String address = link.getDestination();
      action =
          address.matches("https?://\\S+")
              ? () -> org.eclipse.swt.program.Program.launch(address)
              : null;
      visitChildren(link);
      action = null;
    }
  }
}
