package org.forager.presentation.report;

import java.awt.Shape;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import org.forager.presentation.Markup;
import org.forager.presentation.diagram.SvgDiagramCanvas;
import org.forager.presentation.equations.Equation;
import org.forager.presentation.equations.Equation.Part;
import org.forager.presentation.equations.MathText;
import org.forager.presentation.equations.TypesetFormula;

/** Formulas for one web page, as SVG outlines, so that the reader needs no font and no script. */
final class SvgFormulas {
  /** Beyond this many formulas the rest are plain text, so that the page stays small. */
  private static final int MOST = 1500;

  private final Map<Shape, Integer> letters = new IdentityHashMap<>();
  private final StringBuilder definitions = new StringBuilder();
  private int count;

  /** The outlines that the formulas so far refer to. */
  String definitions() {
    return "<svg width=\"0\" height=\"0\" aria-hidden=\"true\" style=\"position:absolute\"><defs>\n"
        + definitions
        + "</defs></svg>\n";
  }

  String equation(Equation equation) {
    StringBuilder out =
        new StringBuilder(
            "<div class=\"left\">" + formula(equation.left()) + "</div><div class=\"right\">");
    for (Part part : equation.parts()) {
      out.append("<span class=\"part\">");
      out.append(part.sign().isEmpty() ? "" : formula(new MathText(part.sign(), part.sign())));
      out.append("<span class=\"term\">").append(formula(part.value()));
      out.append(part.label().isEmpty() ? "" : "<small>" + Markup.text(part.label()) + "</small>")
          .append("</span></span>");
    }
    out.append(
        equation.scope().isEmpty()
            ? ""
            : "<span class=\"scope\">" + formula(equation.scope()) + "</span>");
    return out.append("</div>\n").toString();
  }

  String formula(MathText written) {
    TypesetFormula set = ++count > MOST ? null : TypesetFormula.of(written.latex()).orElse(null);
    if (set == null) {
      return "<code>" + Markup.text(written.plain()) + "</code>";
    }
    double height = set.ascent() + set.descent();
    StringBuilder out =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "<svg class=\"math\" role=\"img\" viewBox=\"0 %.3f %.3f %.3f\" style=\"width:%2$.3fem;height:%3$.3fem;vertical-align:%.3fem\"><title>%s</title>",
                -set.ascent(),
                set.width(),
                height,
                -set.descent(),
                Markup.text(written.plain())));
    double[] matrix = new double[6];
    for (TypesetFormula.Mark mark : set.marks()) {
      mark.place().getMatrix(matrix);
      out.append(
          "<use href=\"#g"
              + letter(mark.outline())
              + "\" transform=\"matrix("
              + Markup.numbers(5, matrix)
              + ")\"/>");
    }
    return out.append("</svg>").toString();
  }

  private int letter(Shape outline) {
    if (!letters.containsKey(outline)) {
      definitions.append(
          "<path id=\"g" + letters.size() + "\" d=\"" + SvgDiagramCanvas.path(outline) + "\"/>\n");
    }
    return letters.computeIfAbsent(outline, key -> letters.size());
  }
}
