package org.forager.charts;

import java.util.List;
import java.util.Locale;
import org.forager.core.Numbers;

/** Draws as SVG, with words kept as text. It defines no ids, so many can share one web page. */
final class SvgCanvas implements ChartCanvas {
  private final StringBuilder out = new StringBuilder();

  private SvgCanvas() {}

  static String render(Figure figure) {
    SvgCanvas canvas = new SvgCanvas();
    canvas.out.append(
        String.format(
            Locale.ROOT,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %s %s\" role=\"img\""
                + " font-family=\"Arial, Helvetica, 'Liberation Sans', sans-serif\" stroke-linecap=\"round\" stroke-linejoin=\"round\" fill-rule=\"evenodd\">",
            number(figure.zoom() * figure.width()),
            number(figure.zoom() * figure.height()),
            number(figure.width()),
            number(figure.height())));
    canvas.out.append("\n<title>").append(escaped(figure.title())).append("</title>\n");
    figure.draw(canvas);
    return canvas.out.append("</svg>\n").toString();
  }

  @Override
  public void stroke(List<double[]> lines, int rgb, double width, float... dashes) {
    if (!lines.isEmpty()) {
      String pattern =
          dashes.length == 0
              ? ""
              : " stroke-dasharray=\"" + number(dashes[0]) + " " + number(dashes[1]) + "\"";
      path(
          lines,
          "",
          "fill=\"none\" stroke=\""
              + colour(rgb)
              + "\" stroke-width=\""
              + number(width)
              + "\""
              + pattern);
    }
  }

  @Override
  public void fill(List<double[]> outlines, int rgb, double opacity) {
    if (!outlines.isEmpty()) {
      path(
          outlines,
          "Z",
          "fill=\""
              + colour(rgb)
              + "\""
              + (opacity < 1 ? " fill-opacity=\"" + number(opacity) + "\"" : ""));
    }
  }

  @Override
  public void write(TextLine text, double x, double y, double anchor, int degrees, int rgb) {
    out.append("<text x=\"").append(number(x)).append("\" y=\"").append(number(y));
    out.append("\" font-size=\"")
        .append(number(text.size()))
        .append("\" fill=\"")
        .append(colour(rgb))
        .append('"');
    if (anchor > 0) {
      out.append(anchor < 1 ? " text-anchor=\"middle\"" : " text-anchor=\"end\"");
    }
    if (degrees != 0) {
      out.append(" transform=\"rotate(")
          .append(-degrees)
          .append(' ')
          .append(number(x))
          .append(' ')
          .append(number(y))
          .append(")\"");
    }
    out.append('>');
    double rise = 0;
    for (TextLine.Run run : text.runs()) {
      if (run.rise() == rise) {
        out.append(escaped(run.words()));
      } else {
        out.append("<tspan dy=\"")
            .append(number(rise - run.rise()))
            .append("\" font-size=\"")
            .append(number(run.size()))
            .append("\">")
            .append(escaped(run.words()))
            .append("</tspan>");
      }
      rise = run.rise();
    }
    out.append("</text>\n");
  }

  private void path(List<double[]> lines, String end, String style) {
    out.append("<path ").append(style).append(" d=\"");
    for (double[] line : lines) {
      for (int i = 0; i < line.length; i += 2) {
        out.append(i == 0 ? 'M' : 'L')
            .append(number(line[i]))
            .append(' ')
            .append(number(line[i + 1]));
      }
      out.append(end);
    }
    out.append("\"/>\n");
  }

  private static String number(double value) {
    return Numbers.exact(Math.rint(value * 100) / 100);
  }

  private static String colour(int rgb) {
    return "#" + Integer.toHexString(0x1000000 | rgb).substring(1);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
