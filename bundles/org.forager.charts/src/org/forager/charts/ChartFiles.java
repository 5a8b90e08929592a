package org.forager.charts;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.core.result.Chart;
import org.forager.core.result.FigureLayout;
import org.forager.core.result.NodeGraph;

/** Writes charts as SVG, PNG and PDF, with no display and no font of the system. */
public final class ChartFiles {
  /** The file endings that {@link #write} knows. */
  public static final List<String> FORMATS = List.of("svg", "png", "pdf");

  private ChartFiles() {}

  /** One {@code svg} element, fit for a file of its own or for a web page. */
  public static String svg(Chart chart) {
    return SvgCanvas.render(Figure.of(chart));
  }

  /** The format that a file's ending names; refuses any other ending. */
  public static String format(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return FORMATS.stream()
        .filter(format -> name.endsWith("." + format))
        .findFirst()
        .orElseThrow(
            () ->
                ForagerException.usage(
                    "A chart file ends in .svg, .png or .pdf, and '" + file + "' does not."));
  }

  /** Writes the chart in the format that the file's ending names. */
  public static void write(Chart chart, Path file) {
    String format = format(file);
    if (format.equals("svg")) {
      WholeFile.write(file, svg(chart));
      return;
    }
    keepOffTheScreen();
    Figure figure = Figure.of(chart);
    try {
      WholeFile.write(
          file,
          format.equals("png")
              ? out -> PngCanvas.render(figure, out)
              : out -> PdfCanvas.render(figure, out));
    } catch (LinkageError e) {
      throw ForagerException.model(
          "no-graphics",
          "This Java runtime lacks the drawing libraries that ."
              + format
              + " needs. Use a full runtime, or write the chart as .svg.",
          Place.of(file.toString()));
    }
  }

  /** The chart as its PNG file shows it. */
  public static BufferedImage picture(Chart chart) {
    keepOffTheScreen();
    return PngCanvas.picture(Figure.of(chart));
  }

  /** The chart as large as fits a size in pixels, but enlarged at most {@code mostZoom} times. */
  public static BufferedImage fitted(
      Chart chart, ChartStyle style, double width, double height, double mostZoom) {
    keepOffTheScreen();
    ToDoubleFunction<Figure> zoom =
        figure ->
            Math.min(
                mostZoom * figure.zoom(),
                Math.min(width / figure.width(), height / figure.height()));
    // A figure with a size must look as its file does; only a free one is turned to suit the room.
    Figure best =
        Figure.best(
            chart,
            style,
            chart.layout() == null && chart.content() instanceof NodeGraph
                ? zoom
                : Figure::fontSize);
    return PngCanvas.picture(best, zoom.applyAsDouble(best));
  }

  /** Says so if the chart's size leaves no room for type of the size that it asks for. */
  public static Optional<String> warning(Chart chart) {
    if (chart.layout() == null && chart.content() == null) {
      return Optional.empty();
    }
    double asked = Objects.requireNonNullElse(chart.layout(), FigureLayout.AUTOMATIC).fontSize();
    String drawn = Numbers.rounded(Figure.of(chart).fontSize(), 2);
    return drawn.equals(Numbers.rounded(asked, 2))
        ? Optional.empty()
        : Optional.of(
            "The figure is too small for type of "
                + Numbers.exact(asked)
                + " points, so some is set in "
                + drawn
                + ". Give it more width or height.");
  }

  /** Java's drawing would otherwise look for the screen that DISPLAY names. */
  private static void keepOffTheScreen() {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }
}
