package org.forager.presentation.equations;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;

/**
 * A formula set by JLaTeXMath, as outlines to fill, so that it is sharp at any size and takes any
 * colour. Lengths are in ems from the left end of the baseline, and y runs down.
 */
public record TypesetFormula(double width, double ascent, double descent, List<Mark> marks) {
  /** Longer LaTeX would be metres wide, and slow to set. */
  private static final int LONGEST = 6000;

  /** The size for which TeX's fixed gaps are meant. */
  private static final float POINTS = 10;

  private static final Pattern FOREIGN = Pattern.compile("\\\\text\\{([^\\x00-\\x7F]|@)}");

  /** An outline and where it goes. Marks of the same letter share one outline. */
  public record Mark(Shape outline, AffineTransform place) {}

  /** Nothing if it is too long, or this Java runtime cannot read fonts; use the plain text then. */
  public static synchronized Optional<TypesetFormula> of(String latex) {
    if (latex.length() > LONGEST) {
      return Optional.empty();
    }
    // Java's fonts would otherwise look for the screen that DISPLAY names.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      // JLaTeXMath's own fonts have only Latin and Greek letters.
      String source =
          FOREIGN
              .matcher(latex)
              .replaceAll(
                  letter ->
                      letter.group(1).matches("[À-ÖÙ-Ýà-ïñ-öù-ý]")
                          ? "\\\\text{$1}"
                          : "\\\\jlmText{$1}");
      // Its cases leave no gap between their columns.
      TeXFormula formula = new TeXFormula(source.replace(" & ", " & \\quad "));
      Box box = formula.createTeXIcon(TeXConstants.STYLE_DISPLAY, POINTS).getBox();
      OutlineRecorder tracer = new OutlineRecorder();
      box.draw(tracer, 0, 0);
      return Optional.of(
          new TypesetFormula(box.getWidth(), box.getHeight(), box.getDepth(), tracer.marks()));
    } catch (RuntimeException | LinkageError | InternalError | StackOverflowError cannot) {
      return Optional.empty();
    }
  }
}
