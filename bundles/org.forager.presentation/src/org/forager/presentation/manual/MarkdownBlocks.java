package org.forager.presentation.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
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
import org.commonmark.parser.Parser;
import org.forager.presentation.manual.ManualSpan.Style;

/** Reads a Markdown page, with its tables and its {@code math} blocks. HTML stays text. */
final class MarkdownBlocks {
  private final Parser parser =
      Parser.builder().extensions(List.of(TablesExtension.create())).build();
  private final String path;

  private final List<ManualBlock> blocks = new ArrayList<>();
  private String marker = "";

  private MarkdownBlocks(String path) {
    this.path = path;
  }

  static ManualPage read(String path, String markdown) {
    MarkdownBlocks reader = new MarkdownBlocks(path);
    reader.block(reader.parser.parse(markdown), 0);
    return new ManualPage(path, List.copyOf(reader.blocks));
  }

  private static List<Node> children(Node parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext).toList();
  }

  private void block(Node node, int depth) {
    switch (node) {
      case Heading heading ->
          blocks.add(
              new ManualBlock.Heading(
                  heading.getLevel(), ManualSpan.plain(spans(heading, Style.PLAIN, ""))));
      case FencedCodeBlock code ->
          listing(
              code.getLiteral().stripTrailing(), Objects.requireNonNullElse(code.getInfo(), ""));
      case IndentedCodeBlock code -> listing(code.getLiteral().stripTrailing(), "");
      case Paragraph paragraph -> paragraph(paragraph, depth);
      case TableRow row -> row(row, row.getParent() instanceof TableHead);
      case ListItem item -> {
        marker =
            item.getParent() instanceof OrderedList list
                ? (children(list).indexOf(item) + 1) + "."
                : "•";
        children(item).forEach(child -> block(child, depth + 1));
      }
      default ->
          children(node)
              .forEach(child -> block(child, node instanceof BlockQuote ? depth + 1 : depth));
    }
  }

  private void listing(String text, String language) {
    Optional<String> latex =
        language.equals("math")
            ? Optional.of(text)
            : language.isEmpty() ? ManualFormulas.ofSigns(text) : Optional.empty();
    blocks.add(
        latex
            .<ManualBlock>map(
                math -> new ManualBlock.Passage(List.of(ManualSpan.of(math, Style.MATH)), 1, ""))
            .orElse(new ManualBlock.Listing(text, language)));
  }

  private void paragraph(Paragraph paragraph, int depth) {

    List<ManualSpan> spans = spans(paragraph, Style.PLAIN, "");
    if (!ManualSpan.plain(spans).isBlank()) {
      blocks.add(new ManualBlock.Passage(spans, depth, marker));
    }
    marker = "";
  }

  private void row(TableRow row, boolean head) {
    blocks.add(
        new ManualBlock.TableRow(
            children(row).stream()
                .map(cell -> spans(cell, head ? Style.BOLD : Style.PLAIN, ""))
                .toList(),
            head));
  }

  private List<ManualSpan> spans(Node parent, Style style, String link) {
    List<ManualSpan> spans = new ArrayList<>();
    for (Node node : children(parent)) {
      switch (node) {
        case Text text -> spans.add(new ManualSpan(text.getLiteral(), style, link));
        case HtmlInline html -> spans.add(new ManualSpan(html.getLiteral(), style, link));
        case Code code -> spans.add(new ManualSpan(code.getLiteral(), Style.CODE, link));
        case SoftLineBreak lineBreak -> spans.add(new ManualSpan(" ", style, link));
        case HardLineBreak lineBreak -> spans.add(new ManualSpan("\n", style, link));
        case Emphasis emphasis -> spans.addAll(spans(emphasis, Style.ITALIC, link));
        case StrongEmphasis emphasis -> spans.addAll(spans(emphasis, Style.BOLD, link));
        case Link to -> spans.addAll(spans(to, style, resolved(to.getDestination())));
        case Image image ->
            blocks.add(
                new ManualBlock.Illustration(
                    resolved(image.getDestination()), ManualSpan.plain(spans(image, style, ""))));
        default -> spans.addAll(spans(node, style, link));
      }
    }
    spans.removeIf(span -> span.text().isEmpty());
    return spans;
  }

  private String resolved(String address) {
    try {
      return address.startsWith("#")
          ? path + address
          : java.net.URI.create(path).resolve(address).toString();
    } catch (IllegalArgumentException noAddress) {
      return "";
    }
  }
}
