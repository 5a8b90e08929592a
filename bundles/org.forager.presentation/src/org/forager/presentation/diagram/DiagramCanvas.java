package org.forager.presentation.diagram;

import java.awt.Shape;

/**
 * What a diagram is drawn with. Colours are numbers of the {@link org.forager.core.result.Palette}.
 */
public interface DiagramCanvas {
  /** Fills with an opaque mix of a colour and the paper; at strength 1, the colour itself. */
  void fill(Shape shape, int colour, double strength);

  void stroke(Shape shape, int colour, double width, boolean dashed);

  /** Writes a line around a centre. */
  void write(String words, double x, double y, double size, boolean muted);
}
