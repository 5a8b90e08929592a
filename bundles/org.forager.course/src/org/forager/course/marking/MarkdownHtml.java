package org.forager.course.marking;

import java.awt.geom.Path2D;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;
import org.forager.course.page.LessonMarkdown;
import org.forager.course.page.MarkdownFormula;
import org.forager.presentation.Markup;
import org.forager.presentation.diagram.SvgDiagramCanvas;
import org.forager.presentation.equations.TypesetFormula;

/** A lesson's Markdown for a web page that needs no other file. A picture gives its caption. */
final class MarkdownHtml {
  private final Map<String, String> formulas = new ConcurrentHashMap<>();
  private final HtmlRenderer renderer =
      HtmlRenderer.builder()
          .extensions(List.of(TablesExtension.create()))
          .escapeHtml(true)
          .sanitizeUrls(true)
          .nodeRendererFactory(context -> new Inlined(context.getWriter()))
          .build();

  String of(String markdown) {
    return renderer.render(LessonMarkdown.parse(markdown));
  }

  private static String svg(MarkdownFormula formula) {
    TypesetFormula set = formula.typeset().orElse(null);
    if (set == null) {
      return "<code>" + Markup.text(formula.latex()) + "</code>";
    }
    Path2D outline = new Path2D.Double();
    set.marks()
        .forEach(mark -> outline.append(mark.outline().getPathIterator(mark.place()), false));
    return String.format(
        Locale.ROOT,
        "<svg role=\"img\" viewBox=\"0 %.3f %.3f %.3f\" style=\"width:%2$.3fem;height:%3$.3fem;vertical-align:%.3fem;overflow:visible\"><title>%s</title><path d=\"%s\"/></svg>",
        -set.ascent(),
        set.width(),
        set.ascent() + set.descent(),
        -set.descent(),
        Markup.text(formula.latex()),
        SvgDiagramCanvas.path(outline));
  }

  private final class Inlined implements NodeRenderer {
    private final HtmlWriter out;

    Inlined(HtmlWriter out) {
      this.out = out;
    }

    @Override
    public Set<Class<? extends Node>> getNodeTypes() {
      return Set.of(MarkdownFormula.class, Image.class);
    }

    @Override
    public void render(Node node) {
      if (node instanceof MarkdownFormula formula) {
        out.raw(
            formulas.computeIfAbsent(formula.displayed() + formula.latex(), key -> svg(formula)));
      } else {
        out.text(LessonMarkdown.plain(node));
      }
    }
  }
}
