package org.forager.presentation.equations;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.core.plugin.Exporter;
import org.forager.core.system.EquationSystem;

/** A whole LaTeX document: the documentation, the equations, and the tables of values. */
public final class LatexExporter implements Exporter {
  @Override
  public String fileExtension() {
    return "tex";
  }

  @Override
  public String write(Model model) {
    EquationSystem system = model.system();
    StringBuilder body =
        new StringBuilder("\\section*{" + TexEscaping.text(system.symbol().name()) + "}\n");
    for (String paragraph : system.symbol().documentation().split("\\n\\s*\\n", -1)) {
      body.append(TexEscaping.text(paragraph).strip()).append("\n\n");
    }
    body.append(TexEscaping.text(EquationGroups.time(system))).append("\n\n");
    for (EquationGroup section : EquationGroups.of(system)) {
      body.append("\\subsection*{").append(TexEscaping.text(section.title())).append("}\n");
      body.append(section.remark().isEmpty() ? "" : TexEscaping.text(section.remark()) + "\n");
      // TeX holds a whole display in memory, so a long one goes in parts.
      List<Equation> equations = section.equations();
      for (int first = 0; first < equations.size(); first += 20) {
        body.append(
            LatexText.display(
                equations.subList(first, Math.min(first + 20, equations.size())),
                term -> fit("0.75\\linewidth", "$\\displaystyle " + term + "$")));
      }
    }
    body.append(table("Parameters", ValueRow.parameters(model)))
        .append(table("Starting values", ValueRow.starts(model)));
    return """
        \\documentclass{article}
        \\usepackage[margin=2cm]{geometry}
        \\usepackage{amsmath,array,graphicx,longtable,iftex}
        % Shrinks #2 if it is wider than #1.
        \\newsavebox{\\fitbox}
        \\newcommand{\\fit}[2]{\\sbox{\\fitbox}{#2}%
          \\ifdim\\wd\\fitbox>#1\\resizebox{#1}{!}{\\usebox{\\fitbox}}\\else\\usebox{\\fitbox}\\fi}
        \\allowdisplaybreaks
        \\setlength{\\parindent}{0pt}
        \\setlength{\\parskip}{1ex}
        """
        + standIns(body.toString())
        + "\\begin{document}\n"
        + body
        + "\\end{document}\n";
  }

  /**
   * pdfLaTeX stops at a character that its fonts lack, so each such gets its code as a stand-in.
   */
  private static String standIns(String body) {
    String known =
        "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝćčěłńňřśšůźžżĆČŁŘŚŠŽőűğşıœ°±×·²³–—‘’“”…";
    String lines =
        body.codePoints()
            .filter(c -> c > 127 && known.indexOf(c) < 0)
            .distinct()
            .mapToObj(
                c ->
                    String.format(
                        Locale.ROOT, "  \\DeclareUnicodeCharacter{%1$04X}{[U+%1$04X]}\n", c))
            .collect(Collectors.joining());
    return lines.isEmpty()
        ? ""
        : "% To print these characters, use XeLaTeX or LuaLaTeX with a font that has them.\n\\ifPDFTeX\n"
            + lines
            + "\\fi\n";
  }

  private static String fit(String width, String text) {
    return "\\fit{" + width + "}{" + text + "}";
  }

  private static String table(String title, List<ValueRow> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    StringBuilder out = new StringBuilder("\\subsection*{" + title + "}\n");
    // With fixed widths, one run of LaTeX is enough to align the heading.
    out.append(
        Stream.of("3", "2.7", "2.5", "2.2", "4.8")
            .map(width -> ">{\\raggedright\\arraybackslash}p{" + width + "cm}")
            .collect(Collectors.joining("", "\\begin{longtable}{", "}\n")));
    out.append(
        "\\hline\nSymbol & Value & Unit & Range & Meaning \\\\\n\\hline\n\\endhead\n\\hline\n\\endfoot\n");
    for (ValueRow row : rows) {
      String value =
          Numbers.parse(row.value()).isPresent()
              ? "$" + TexEscaping.number(row.value()) + "$"
              : TexEscaping.text(row.value());
      String unit =
          TexEscaping.text(row.symbol().unit())
              .replaceAll("\\\\textasciicircum\\{}(-?[0-9.]+)", "\\$^{$1}\\$");
      out.append(
          String.join(
              " & ",
              fit("\\linewidth", "$" + row.name().latex() + "$"),
              value,
              unit.isEmpty() ? "" : fit("\\linewidth", unit),
              TexEscaping.text(row.range()),
              TexEscaping.text(row.meaning())));
      out.append(" \\\\\n");
    }
    return out.append("\\end{longtable}\n").toString();
  }
}
