package org.forager.charts;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.util.Arrays;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.jspecify.annotations.Nullable;

/**
 * Borrows from the system's fonts the letters that {@link Typeface} lacks, such as Chinese ones.
 */
final class SystemLetters {
  private SystemLetters() {}

  /** The outline of a run, starting at the origin, with y downwards. */
  static Shape outline(TextLine.Run run) {
    Shape outline;
    double advance;
    try {
      Font font = find(run.words());
      if (font == null) {
        throw missing(run);
      }
      TextLayout layout =
          new TextLayout(
              run.words(),
              font.deriveFont((float) run.size()),
              new FontRenderContext(null, true, true));
      outline = layout.getOutline(null);
      advance = layout.getAdvance();
    } catch (RuntimeException | LinkageError | InternalError e) {
      // This is how Java reports a system with no fonts.
      throw missing(run);
    }
    return AffineTransform.getScaleInstance(Math.min(1, run.width() / advance), 1)
        .createTransformedShape(outline);
  }

  private static @Nullable Font find(String words) {
    Font usual = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    if (usual.canDisplayUpTo(words) < 0) {
      return usual;
    }
    return Arrays.stream(java.awt.GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts())
        .filter(font -> font.canDisplayUpTo(words) < 0)
        .findFirst()
        .orElse(null);
  }

  private static ForagerException missing(TextLine.Run run) {
    return ForagerException.model(
        "no-font",
        "No font on this computer has the letters of '"
            + run.words()
            + "'. Install one that does, or write the chart as .svg.",
        Place.NOWHERE);
  }
}
