package org.forager.charts;

import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.forager.core.result.Palette;

/**
 * All that differs between a chart on paper and one on a screen: its colours and its letters.
 *
 * @param background the colour behind the layers, as 0xRRGGBB
 * @param colours turns a colour of {@link Palette} into 0xRRGGBB
 * @param fontSize the size of labels and of the legend's names
 * @param widths measures a line of text in the font that the canvas will use
 */
public record ChartStyle(
    int background, IntUnaryOperator colours, double fontSize, ToDoubleFunction<TextLine> widths) {
  /** Black on white, in 9 point Liberation Sans. */
  public static final ChartStyle PRINT =
      new ChartStyle(0xFFFFFF, Palette::rgb, 12, TextLine::printedWidth);

  /** How far a pinned, stale or hidden series moves towards the background. */
  private static final double FADING = 0.58;

  /** A tint that suffices on white is lost on a dark background. */
  private static final double DARK_TINT = 1.6;

  /** The same, with every colour pale. */
  public ChartStyle faded() {
    return new ChartStyle(
        background, colour -> blend(rgb(colour), background, FADING), fontSize, widths);
  }

  int rgb(int colour) {
    return colours.applyAsInt(colour);
  }

  int ink() {
    return rgb(Palette.INK);
  }

  /** A colour moved towards the ink, since letters need more contrast than lines do. */
  int lettering(int colour) {
    return blend(rgb(colour), ink(), 0.28);
  }

  /** The opacity that shows on this background as {@code onWhite} does on white. */
  double tint(double onWhite) {
    return (background >> 8 & 0xFF) < 0x80 ? Math.min(1, DARK_TINT * onWhite) : onWhite;
  }

  TextLine text(String words) {
    return text(words, 1);
  }

  TextLine text(String words, double enlargement) {
    return new TextLine(words, enlargement * fontSize, widths);
  }

  private static int blend(int from, int to, double share) {
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      rgb |=
          (int) Math.round((1 - share) * (from >> shift & 0xFF) + share * (to >> shift & 0xFF))
              << shift;
    }
    return rgb;
  }
}
