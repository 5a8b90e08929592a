package org.forager.course.page;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.Document;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.forager.core.Message;
import org.forager.core.Place;
import org.forager.core.Spelling;

/** Finds what a lesson's Markdown asks for and the lesson view would not show. */
public final class MarkdownFaults {
  private MarkdownFaults() {}

  /** The faults of a text that starts at a line of a file. */
  public static List<Message> in(
      String markdown, String file, int line, Function<String, Optional<byte[]>> pictures) {
    List<Message> faults = new ArrayList<>();
    for (Node node : LessonMarkdown.descendants(LessonMarkdown.parse(markdown))) {
      String fault = fault(node, pictures);
      if (!fault.isEmpty()) {
        faults.add(
            Message.error(
                "bad-lesson",
                fault,
                new Place(file, line + LessonMarkdown.firstLine(node), 1, 0, 0)));
      }
    }
    return faults;
  }

  /** Only web pages: a lesson must not start a program. */
  public static boolean isWebLink(Link link) {
    return link.getDestination().matches("https?://\\S+");
  }

  /** Comments are for the teacher, and are not shown. */
  public static boolean isComment(String html) {
    return html.strip().matches("(?s)<!--.*-->");
  }

  private static String fault(Node node, Function<String, Optional<byte[]>> pictures) {
    return switch (node) {
      case MarkdownFormula formula when formula.typeset().isEmpty() ->
          "The formula '"
              + formula.latex()
              + "' cannot be typeset, and would show as it is written.";
      case Text text when text.getLiteral().contains("$$") ->
          "This $$ has no partner in its paragraph, so the formula would show as it is written.";
      case Text text when text.getLiteral().matches(".*\\$[^$]*\\\\[a-zA-Z]+.*") ->
          "This formula would show as it is written. Close it with $, and put no space just inside the dollars.";
      case Paragraph paragraph
          when LessonMarkdown.plain(paragraph).matches(".*\\|\\s*:?-{3,}:?\\s*\\|.*") ->
          "This table would show as text. Its row of dashes needs as many cells as its header.";
      case TableBlock table when !(table.getParent() instanceof Document) ->
          "A table cannot be shown within a list or a quotation.";
      case Image image -> picture(image.getDestination(), pictures);
      case Link link when !isWebLink(link) ->
          "The link to '"
              + link.getDestination()
              + "' would not open. Only http and https links do.";
      case HtmlBlock html -> html(html.getLiteral(), html.getParent() instanceof Document);
      case HtmlInline html -> html(html.getLiteral(), false);
      case FencedCodeBlock block -> block(LessonPage.kind(block));
      default -> "";
    };
  }

  private static String block(String kind) {
    return LessonPage.BLOCKS.contains(kind)
        ? "A '" + kind + "' block works only in lesson.md, and outside lists and quotations."
        : Spelling.nearest(kind, LessonPage.BLOCKS)
            .map(near -> "This block would show as code. Did you mean '" + near + "'?")
            .orElse("");
  }

  private static String html(String html, boolean topLevel) {
    if (!isComment(html)) {
      return "HTML would show as it is written. Use Markdown in its place.";
    }
    String words = html.replaceAll("<!--|-->", "").strip().toLowerCase(Locale.ROOT);
    boolean marker = words.matches("steps?\\W*\\d*|after(\\W*pass\\w*)?");
    return marker && !(topLevel && words.equals(LessonPage.STEP))
        ? "This comment divides nothing. Write <!-- step --> or <!-- after passing --> on a line of its own."
        : "";
  }

  private static String picture(String address, Function<String, Optional<byte[]>> pictures) {
    byte[] bytes = pictures.apply(address).orElse(null);
    if (bytes == null) {
      return "The picture '" + address + "' is not in the lesson's folder.";
    }
    return isPicture(bytes)
        ? ""
        : "The picture '" + address + "' is no readable PNG, JPEG, GIF or SVG file.";
  }

  private static boolean isPicture(byte[] bytes) {
    try {
      return new String(bytes, StandardCharsets.ISO_8859_1).matches("(?s)\\s*<.*</svg>\\s*")
          || ImageIO.read(new ByteArrayInputStream(bytes)) != null;
    } catch (IOException | RuntimeException damaged) {
      return false;
    }
  }
}
