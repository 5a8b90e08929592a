package org.forager.presentation.equations;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.forager.presentation.equations.Equation.Part;

/** Equations as LaTeX to paste into a document that uses amsmath. */
public final class LatexText {
  /** About how many letters of a right side fit on a line. */
  private static final int ROOM = 52;

  private LatexText() {}

  /** One display for each section, after a comment that names it. */
  public static String of(List<EquationGroup> sections) {
    return sections.stream()
        .map(
            section ->
                "% " + TexEscaping.text(section.title()) + "\n" + display(section.equations()))
        .collect(Collectors.joining());
  }

  /** Aligned on their signs of relation, with each term's process under a brace. */
  public static String display(List<Equation> equations) {
    return display(equations, UnaryOperator.identity());
  }

  /** With {@code fit} applied to each term or scope that may be too long for a line of its own. */
  static String display(List<Equation> equations, UnaryOperator<String> fit) {
    return equations.stream()
        .map(equation -> rows(equation, fit))
        .collect(Collectors.joining(" \\\\\n", "\\begin{align*}\n", "\n\\end{align*}\n"));
  }

  private static String rows(Equation equation, UnaryOperator<String> fit) {
    String left = equation.left().latex();
    int relation = left.lastIndexOf(' ');
    StringBuilder out =
        new StringBuilder(
            "  {" + left.substring(0, relation) + "} &" + left.substring(relation + 1));
    int used = 0;
    for (Part part : equation.parts()) {
      used = makeRoom(out, used, Math.max(width(part.value()), part.label().length() * 3 / 4) + 3);
      out.append(part.sign().isEmpty() ? " " : " " + part.sign() + " ");
      String value = fitted(part.value(), fit);
      out.append(
          part.label().isEmpty()
              ? value
              : "\\underbrace{" + value + "}_{\\text{" + TexEscaping.text(part.label()) + "}}");
    }
    if (!equation.scope().isEmpty()) {
      makeRoom(out, used, width(equation.scope()) + 4);
      out.append(" \\qquad ").append(fitted(equation.scope(), fit));
    }
    return out.toString();
  }

  private static String fitted(MathText written, UnaryOperator<String> fit) {
    return width(written) > ROOM ? fit.apply(written.latex()) : written.latex();
  }

  private static int makeRoom(StringBuilder out, int used, int wanted) {
    if (used == 0 || used + wanted <= ROOM) {
      return used + wanted;
    }
    out.append(" \\\\\n    &\\quad");
    return wanted;
  }

  private static int width(MathText written) {
    return written
        .latex()
        .replaceAll("\\\\(mathrm|left|right|frac|text)|[{}_^ ]|\\\\[,!;]", "")
        .replaceAll("\\\\[a-zA-Z]+", "x")
        .length();
  }
}
