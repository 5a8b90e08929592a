package org.forager.core.result;

/**
 * How a chart is set on a page.
 *
 * @param width of the whole figure, in millimetres; NaN to follow the height, or the contents
 * @param height likewise
 * @param fontSize of tick labels and the legend, in points; lines and markers grow with it
 */
public record FigureLayout(double width, double height, double fontSize, LegendPlace legend) {
  public static final FigureLayout AUTOMATIC =
      new FigureLayout(Double.NaN, Double.NaN, 9, LegendPlace.AUTO);

  /** Beside the plot, in one of its corners, or nowhere. The corners are named as in R. */
  public enum LegendPlace {
    AUTO,
    RIGHT,
    TOP,
    BOTTOM,
    TOPLEFT,
    TOPRIGHT,
    BOTTOMLEFT,
    BOTTOMRIGHT,
    NONE
  }
}
