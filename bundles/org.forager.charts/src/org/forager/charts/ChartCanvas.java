package org.forager.charts;

import java.util.List;

/**
 * What a chart is drawn on, in pixels of 1/96 inch from the top left. Lines and outlines are arrays
 * of x and y in turn, and colours are 0xRRGGBB.
 */
public interface ChartCanvas {

  /** Draws lines with round ends, so one of no length is a dot. Dashes are lengths on and off. */
  void stroke(List<double[]> lines, int rgb, double width, float... dashes);

  /** Fills closed outlines; one within another is a hole. */
  void fill(List<double[]> outlines, int rgb, double opacity);

  /**
   * Writes on a baseline through a point, turned anticlockwise about it.
   *
   * @param anchor the share of the text that comes before the point: 0, 0.5 or 1
   */
  void write(TextLine text, double x, double y, double anchor, int degrees, int rgb);
}
