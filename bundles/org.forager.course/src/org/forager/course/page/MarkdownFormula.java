package org.forager.course.page;

import java.util.Optional;
import java.util.regex.Pattern;
import org.commonmark.node.CustomNode;
import org.forager.presentation.equations.TypesetFormula;

/** LaTeX in Markdown: {@code $…$} within a line, or {@code $$…$$} on a line of its own. */
public final class MarkdownFormula extends CustomNode {
  /** These would read files, or change how all later formulas are set. */
  private static final Pattern FORBIDDEN =
      Pattern.compile(
          "\\\\(includegraphics|jlm|(re)?new(command|environment)|Declare|magnification|definecolor|makeat)");

  private final String latex;
  private final boolean displayed;

  MarkdownFormula(String latex, boolean displayed) {
    this.latex = latex;
    this.displayed = displayed;
  }

  public String latex() {
    return latex;
  }

  public boolean displayed() {
    return displayed;
  }

  /** Nothing if the LaTeX has a mistake. */
  public Optional<TypesetFormula> typeset() {
    return FORBIDDEN.matcher(latex).find()
        ? Optional.empty()
        : TypesetFormula.of((displayed ? "" : "\\textstyle ") + latex);
  }
}
