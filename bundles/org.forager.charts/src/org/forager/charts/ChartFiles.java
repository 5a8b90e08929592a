package org.forager.charts;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.WholeFile;
import org.forager.core.result.Chart;

/** Writes charts as SVG, PNG and PDF, with no display and no font of the system. */
public final class ChartFiles {
  /** The file endings that {@link #write} knows. */
  public static final List<String> FORMATS = List.of("svg", "png", "pdf");

  private ChartFiles() {}

  /** One {@code svg} element, fit for a file of its own or for a web page. */
  public static String svg(Chart chart) {
    return SvgCanvas.render(new Figure(chart));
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
    // Java's drawing would otherwise look for the screen that DISPLAY names.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    Figure figure = new Figure(chart);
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
}
