package org.forager.ui.course;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.forager.course.page.LessonMarkdown;
import org.forager.course.page.MarkdownFaults;
import org.forager.course.page.MarkdownFormula;
import org.forager.presentation.equations.TypesetFormula;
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

  /** A span with an inset is one character, over which the inset is drawn. */
  record Span(String text, Set<Style> styles, @Nullable Runnable action, @Nullable Inset inset) {
    static Span of(String text) {
      return new Span(text, Set.of(), null, null);
    }

    static Span link(String text, Runnable action) {
      return new Span(text, Set.of(), action, null);
    }
  }

  /** What is drawn and not written. */
  sealed interface Inset {
    record Formula(TypesetFormula set) implements Inset {}

    record Picture(String address, String caption) implements Inset {}
  }

  /** A paragraph, or a line of code. A {@code marked} one starts with a bullet or a number. */
  record Line(List<Span> spans, int depth, boolean marked, boolean spaced) {}

  private final List<Line> lines = new ArrayList<>();

  List<Line> lines() {
    return lines;
  }

  Prose paragraph(String text, Style... styles) {
    lines.add(new Line(List.of(new Span(text, Set.of(styles), null, null)), 0, false, true));
    return this;
  }

  Prose item(Span... spans) {
    lines.add(
        new Line(
            Stream.concat(Stream.of(Span.of("•\t")), Stream.of(spans)).toList(), 1, true, true));
    return this;
  }

  Prose markdown(String markdown) {
    return block(LessonMarkdown.parse(markdown));
  }

  Prose block(Node block) {
    block.accept(new Writer());
    return this;
  }

  /** The words of a table's cell. */
  Prose cell(Node cell, Style... styles) {
    Writer writer = new Writer();
    writer.styles.addAll(List.of(styles));
    writer.begin(false);
    LessonMarkdown.children(cell).forEach(child -> child.accept(writer));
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
      lines.getLast().spans().add(new Span(text, all, action, null));
    }

    private void draw(Inset inset) {
      lines.getLast().spans().add(new Span("\uFFFC", Set.of(), action, inset));
    }

    private boolean lineIsEmpty() {
      return lines.getLast().spans().stream().allMatch(span -> span.text().isBlank());
    }

    @Override
    public void visit(CustomNode node) {
      if (node instanceof MarkdownFormula formula) {
        formula(formula);
      } else if (node instanceof TableRow) {
        // Within a list, a table is only rows of words.
        begin(false);
        visitChildren(node);
      } else {
        visitChildren(node);
        write(node instanceof TableCell ? "   " : "");
      }
    }

    private void formula(MarkdownFormula formula) {
      if (formula.displayed()) {
        if (lineIsEmpty()) {
          lines.removeLast();
        }
        depth++;
        begin(true);
        depth--;
      }
      formula
          .typeset()
          .ifPresentOrElse(
              set -> draw(new Inset.Formula(set)), () -> write(formula.latex(), Style.CODE));
      if (formula.displayed() && formula.getNext() != null) {
        begin(true);
      }
    }

    @Override
    public void visit(Image image) {
      draw(new Inset.Picture(image.getDestination(), LessonMarkdown.plain(image)));
    }

    @Override
    public void visit(ThematicBreak rule) {
      begin(true);
      write("· · ·", Style.MUTED);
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
      if (!MarkdownFaults.isComment(block.getLiteral())) {
        code(block.getLiteral());
      }
    }

    @Override
    public void visit(HtmlInline inline) {
      write(MarkdownFaults.isComment(inline.getLiteral()) ? "" : inline.getLiteral());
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
      write(lineIsEmpty() ? "" : " ");
    }

    @Override
    public void visit(HardLineBreak lineBreak) {
      begin(false);
    }

    @Override
    public void visit(Link link) {
      String address = link.getDestination();
      action =
          MarkdownFaults.isWebLink(link)
              ? () -> org.eclipse.swt.program.Program.launch(address)
              : null;
      visitChildren(link);
      action = null;
    }
  }
}
