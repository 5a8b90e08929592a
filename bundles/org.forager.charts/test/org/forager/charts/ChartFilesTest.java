package org.forager.charts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.forager.core.ForagerException;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ChartFilesTest {
  private static final Axis TIME = Axis.of("time", "day");

  @TempDir Path folder;

  private static double[] of(double... values) {
    return values;
  }

  private static Layer line(String name, double[] x, double[] y) {
    return new Layer.Line(name, 1, Layer.Stroke.SOLID, x, y);
  }

  private static List<String> labels(Scale scale) {
    return Ticks.of(scale, 7).stream()
        .map(Ticks.Tick::label)
        .filter(label -> !label.isEmpty())
        .toList();
  }

  /** The boxes of the upright words of a chart. */
  private static List<Box> words(Figure figure) {
    List<Box> boxes = new ArrayList<>();
    figure.draw(
        new ChartCanvas() {
          @Override
          public void stroke(List<double[]> lines, int rgb, double width, float... dashes) {
            lines.forEach(
                line -> assertTrue(Arrays.stream(line).allMatch(at -> at >= 0 && at < 2000)));
          }

          @Override
          public void fill(List<double[]> outlines, int rgb, double opacity) {
            stroke(outlines, rgb, 0);
          }

          @Override
          public void write(
              TextLine text, double x, double y, double anchor, int degrees, int rgb) {
            double left = x - anchor * text.width();
            if (degrees == 0) {
              boxes.add(
                  new Box(
                      left, y - 0.75 * text.size(), left + text.width(), y + 0.2 * text.size()));
            }
          }
        });
    return boxes;
  }

  @Test
  void ticksAreRound() {
    assertEquals(
        List.of("0", "0.5×10⁻⁴", "1.0×10⁻⁴", "1.5×10⁻⁴"), labels(new Scale(0, 1.6e-4, false)));
    assertEquals(
        List.of("0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6"), labels(new Scale(0, 0.6, false)));
    assertEquals(
        List.of("−2×10⁶", "0", "2×10⁶", "4×10⁶", "6×10⁶"), labels(new Scale(-2e6, 7e6, false)));
    assertEquals(List.of("0.01", "0.1", "1", "10"), labels(new Scale(0.01, 30, true)));
    assertEquals(
        List.of("10⁻¹⁰⁰", "10⁻⁸⁰", "10⁻⁶⁰", "10⁻⁴⁰", "10⁻²⁰", "10⁰"),
        labels(new Scale(1e-101, 2, true)));
  }

  @Test
  void anyDataStaysOnThePageAndNoWordsCollide() {
    Random random = new Random(2);
    double[] odd = {
      0, Double.NaN, Double.POSITIVE_INFINITY, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MIN_VALUE
    };
    for (int trial = 0; trial < 150; trial++) {
      double size = Math.pow(10, random.nextInt(-12, 13));
      double offset = trial % 3 == 0 ? 1e4 * size : 0;
      int count = random.nextInt(6);
      Supplier<double[]> values =
          () ->
              random
                  .doubles(count)
                  .map(u -> u < 0.05 ? odd[random.nextInt(odd.length)] : offset + size * (u - 0.2))
                  .toArray();
      List<Layer> layers = new ArrayList<>();
      layers.add(new Layer.Region("region", 0, values.get(), values.get()));
      layers.add(new Layer.Band("band", 2, values.get(), values.get(), values.get()));
      layers.add(new Layer.Bars("bars", 3, values.get(), values.get(), size / 10));
      layers.add(
          new Layer.Arrows("arrows", 4, values.get(), values.get(), values.get(), values.get()));
      layers.add(
          new Layer.Points(
              "points", 5, Layer.Marker.values()[trial % 7], values.get(), values.get()));
      for (int i = 0; i < trial % 45; i++) {
        layers.add(line("species " + i, values.get(), values.get()));
      }
      for (int i = 0; i < 6; i++) {
        layers.add(new Layer.Label("label " + i, 0, offset + size / 2, offset + size / 2));
      }
      Figure figure =
          Figure.of(
              new Chart(
                  "A long title ".repeat(trial % 20),
                  TIME.logarithmic(trial % 4 == 0),
                  TIME.logarithmic(trial % 5 == 0),
                  layers));
      List<Box> boxes = words(figure);
      for (int i = 0; i < boxes.size(); i++) {
        Box a = boxes.get(i);
        assertTrue(
            a.left() >= 0
                && a.top() >= 0
                && a.right() <= figure.width()
                && a.bottom() <= figure.height(),
            "trial " + trial);
        for (Box b : boxes.subList(0, i)) {
          assertFalse(
              a.left() < b.right()
                  && b.left() < a.right()
                  && a.top() < b.bottom()
                  && b.top() < a.bottom(),
              "trial " + trial + a + b);
        }
      }
    }
  }

  @Test
  void aMillionPointsKeepTheirSpikesAndGaps() {
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y = Arrays.stream(x).map(Math::sin).toArray();
    y[123_457] = 9;
    y[700_001] = -7;
    y[900_000] = Double.NaN;
    double[][] kept =
        Thinning.line(x, y, new Scale(0, 1e6, false), new Scale(-10, 10, false), 1000, 500);
    assertTrue(kept[0].length <= 4010);
    assertArrayEquals(
        of(9, -7, Double.NaN),
        Arrays.stream(kept[1]).filter(value -> !(Math.abs(value) <= 1)).toArray());
  }

  @Test
  void aStraightenedLinePassesWithinATenthOfAPixelOfEveryPoint() {
    double[] line =
        IntStream.range(0, 2000)
            .mapToDouble(i -> i % 2 == 0 ? i / 2.0 : 100 * Math.sin(i / 200.0))
            .toArray();
    double[] kept = Thinning.straightened(line);
    assertTrue(kept.length < line.length / 5);
    int at = 0;
    for (int i = 0; i < line.length; i += 2) {
      at += line[i] > kept[at + 2] ? 2 : 0;
      double share = (line[i] - kept[at]) / (kept[at + 2] - kept[at]);
      assertEquals(line[i + 1], kept[at + 1] + share * (kept[at + 3] - kept[at + 1]), 0.1001);
    }
  }

  @Test
  void aLegendInRowsKeepsItsWidthAndFindsItsNames() {
    List<Layer> layers =
        IntStream.range(0, 40).mapToObj(i -> line("species " + i, of(0), of(0))).toList();
    for (int width = 150; width < 1500; width += 7) {
      Legend legend = Legend.inRows(layers, ChartStyle.PRINT, width, 3);
      assertTrue(legend.width() <= width, "width " + width);
      assertEquals("species 0", legend.nameAt(5, 5).orElseThrow());
    }
  }

  @Test
  void anOrbitThatRetracesItselfIsDrawnOnce() {
    double[] x = IntStream.range(0, 300_000).mapToDouble(i -> Math.cos(0.05 * i)).toArray();
    double[] y =
        IntStream.range(0, 300_000)
            .mapToDouble(i -> i == 250_000 ? 1.9 : Math.sin(0.05 * i))
            .toArray();
    Scale scale = new Scale(-2, 2, false);
    double[][] kept = Thinning.line(x, y, scale, scale, 500, 500);
    assertTrue(kept[0].length < 5000);
    assertTrue(Arrays.stream(kept[1]).anyMatch(value -> value == 1.9));
  }

  @Test
  void usersTextStaysTextInSvg() throws Exception {
    String name = "<script>alert('α & β')</script>";
    assertEquals("R* (g·m⁻²) × 10", Captions.name("R* (g*m^-2) × 10"));
    String svg =
        ChartFiles.svg(
            new Chart(
                name + "\0", TIME, Axis.of("N", "g/m^2"), List.of(line(name, of(0, 1), of(0, 1)))));
    Document document =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertEquals(0, document.getElementsByTagName("script").getLength());
    assertEquals(name, document.getElementsByTagName("title").item(0).getTextContent());
    assertEquals("2", document.getElementsByTagName("tspan").item(0).getTextContent());
  }

  @Test
  void aPdfHoldsItsWordsAndItsFont() throws IOException {
    Path file = folder.resolve("chart.PDF");
    ChartFiles.write(
        new Chart("Growth of μ_D", TIME, TIME, List.of(line("заяц", of(0, 1), of(0, 1)))), file);
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      var resources = document.getPage(0).getResources();
      assertTrue(resources.getFont(resources.getFontNames().iterator().next()).isEmbedded());
      var page = document.getPage(0);
      assertTrue(page.getMediaBox().getWidth() > 360);
      String text = new PDFTextStripper().getText(document);
      assertTrue(text.contains("_D") && text.contains("заяц") && text.contains("time (day)"), text);
    }
  }

  @Test
  void aPngShowsARegionAroundItsHole() throws IOException {
    Axis axis = Axis.of("", "").between(0, 10);
    double nan = Double.NaN;
    Layer ring =
        new Layer.Region(
            "", 1, of(-5, 15, 15, -5, nan, 4, 6, 6, 4), of(-5, -5, 15, 15, nan, 4, 4, 6, 6));
    Path file = folder.resolve("chart.png");
    ChartFiles.write(new Chart("", axis, axis, List.of(ring)), file);
    BufferedImage image = ImageIO.read(file.toFile());
    assertEquals(0xFFFFFF, image.getRGB(image.getWidth() / 2, image.getHeight() / 2) & 0xFFFFFF);
    assertEquals(
        255 * (1 - Pens.REGION_OPACITY),
        image.getRGB(image.getWidth() / 4, image.getHeight() / 2) >> 16 & 0xFF,
        1.5);
    assertEquals(0xFFFFFF, image.getRGB(2, 2) & 0xFFFFFF);
  }

  @Test
  void anUnknownEndingIsRefused() {
    Chart chart = new Chart("", TIME, TIME, List.of());
    assertEquals(
        ForagerException.Kind.USAGE,
        assertThrows(
                ForagerException.class, () -> ChartFiles.write(chart, folder.resolve("chart.jpg")))
            .kind());
  }
}
