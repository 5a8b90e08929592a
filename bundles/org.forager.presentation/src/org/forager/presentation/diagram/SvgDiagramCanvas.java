package org.forager.presentation.diagram;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.forager.charts.Captions;
import org.forager.core.result.Palette;
import org.forager.presentation.Markup;
import org.jspecify.annotations.Nullable;

/** Draws as SVG, with words kept as text. */
public final class SvgDiagramCanvas implements DiagramCanvas {
  private final StringBuilder out = new StringBuilder();

  private SvgDiagramCanvas() {}

  /** One {@code svg} element, for a file of its own or a web page, with the caption below. */
  public static String svg(FoodWebDiagram diagram, @Nullable FlowSizes flows) {
    SvgDiagramCanvas pen = new SvgDiagramCanvas();
    List<String> caption = flows == null ? List.of() : flows.caption();
    double width =
        caption.stream()
            .mapToDouble(line -> Captions.width(line, FoodWebDiagram.SMALL) + 16)
            .reduce(diagram.width(), Math::max);
    diagram.draw(pen, flows, place -> false);
    for (int i = 0; i < caption.size(); i++) {
      pen.write(
          caption.get(i),
          8 + Captions.width(caption.get(i), FoodWebDiagram.SMALL) / 2,
          diagram.height() + 15 * i + 4,
          FoodWebDiagram.SMALL,
          true);
    }
    return String.format(
        Locale.ROOT,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$.0f\" height=\"%2$.0f\" viewBox=\"0 0 %1$.0f %2$.0f\" role=\"img\""
            + " font-family=\"Arial, Helvetica, 'Liberation Sans', sans-serif\" text-anchor=\"middle\">\n<title>%3$s</title>\n"
            + "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%4$s</svg>\n",
        width,
        diagram.height() + 16 * caption.size(),
        Markup.text(diagram.title()),
        pen.out);
  }

  /** A shape as the data of a path. */
  public static String path(Shape shape) {
    StringBuilder data = new StringBuilder();
    double[] at = new double[6];
    for (PathIterator step = shape.getPathIterator(null); !step.isDone(); step.next()) {
      int kind = step.currentSegment(at);
      data.append("MLQCZ".charAt(kind));
      data.append(
          Markup.numbers(
              5, Arrays.copyOf(at, kind == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, kind))));
    }
    return data.toString();
  }

  @Override
  public void fill(Shape shape, int colour, double strength) {
    out.append("<path fill=\"" + colour(colour, strength) + "\" d=\"" + path(shape) + "\"/>\n");
  }

  @Override
  public void stroke(Shape shape, int colour, double width, boolean dashed) {
    out.append(
        "<path fill=\"none\" stroke=\""
            + colour(colour, 1)
            + "\" stroke-width=\""
            + Markup.numbers(3, width)
            + (dashed ? "\" stroke-dasharray=\"4 3" : "")
            + "\" d=\""
            + path(shape)
            + "\"/>\n");
  }

  @Override
  public void write(String words, double x, double y, double size, boolean muted) {
    out.append(
        "<text x=\""
            + Markup.numbers(5, x)
            + "\" y=\""
            + Markup.numbers(5, y + 0.35 * size)
            + "\" font-size=\""
            + Markup.numbers(3, size)
            // A reader without Arial gets another font, which must not outgrow the layout.
            + "\" lengthAdjust=\"spacingAndGlyphs\" textLength=\""
            + Markup.numbers(4, Captions.width(words, size))
            + "\" fill=\""
            + (muted ? "#555e68" : "#1a1a1a")
            + "\">"
            + Markup.text(words)
            + "</text>\n");
  }

  private static String colour(int colour, double strength) {
    StringBuilder hex = new StringBuilder("#");
    for (int shift = 16; shift >= 0; shift -= 8) {
      hex.append(
          HexFormat.of()
              .toHexDigits(
                  (byte)
                      Math.round(255 - strength * (255 - (Palette.rgb(colour) >> shift & 255)))));
    }
    return hex.toString();
  }
}
