package org.forager.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.ImageTransfer;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.FigureLayout;
import org.forager.core.result.Layer;
import org.forager.ui.charts.ChartPanel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Charts are judged by the pixels that they paint. */
class ChartPanelTest {
  private static final int BLUE = 1;
  private static final Axis TEN = Axis.of("x", "").between(0, 10);

  private Shell shell;
  private ChartPanel panel;

  @BeforeEach
  void open() {
    shell = new Shell(Display.getCurrent(), SWT.NO_TRIM);
    shell.setLayout(new FillLayout());
    panel = new ChartPanel(shell);
    shell.setSize(600, 400);
    shell.open();
  }

  @AfterEach
  void close() {
    shell.dispose();
  }

  private void show(Axis x, Axis y, Layer... layers) {
    panel.setChart(new Chart("", x, y, List.of(layers)));
    Bench.settle();
  }

  private static double[] of(double... values) {
    return values;
  }

  /** Whether there is blue within two pixels of a place. */
  private boolean blue(double x, double y) {
    Control area = panel.plotArea();
    Image image = new Image(area.getDisplay(), area.getSize().x, area.getSize().y);
    GC gc = new GC(image);
    Event paint = new Event();
    paint.gc = gc;
    area.notifyListeners(SWT.Paint, paint);
    gc.dispose();
    ImageData data = image.getImageData();
    image.dispose();
    Point at = panel.pixel(x, y);
    for (int i = 0; i < 25; i++) {
      RGB colour = data.palette.getRGB(data.getPixel(at.x - 2 + i % 5, at.y - 2 + i / 5));
      if (colour.blue > colour.red + 25) {
        return true;
      }
    }
    return false;
  }

  @Test
  void everyKindOfLayerIsDrawnWhereItBelongs() {
    List<Layer> layers =
        new ArrayList<>(
            List.of(
                new Layer.Region("", BLUE, of(4, 6, 6, 4), of(4, 4, 6, 6)),
                new Layer.Band("", BLUE, of(1, 9), of(4, 4), of(6, 6)),
                new Layer.Arrows("", BLUE, of(3), of(3), of(2), of(2)),
                new Layer.Bars("", BLUE, of(5), of(6), 1),
                new Layer.Label("MMM", BLUE, 5, 5)));
    for (Layer.Stroke stroke : Layer.Stroke.values()) {
      layers.add(new Layer.Line("", BLUE, stroke, of(9, 1), of(1, 9)));
    }
    layers.add(new Layer.Line("", BLUE, Layer.Stroke.SOLID, of(-1e9, 1e9), of(5, 5)));
    for (Layer.Marker marker : Layer.Marker.values()) {
      layers.add(new Layer.Points("", BLUE, marker, of(5), of(5)));
    }
    for (Layer layer : layers) {
      show(TEN, TEN, layer);
      assertTrue(blue(5, 5) || blue(5.06, 4.94), layer.toString());
      assertFalse(blue(8, 8), layer.toString());
    }
  }

  @Test
  void aNaNMakesAGapInALineAndAHoleInARegion() {
    show(
        TEN,
        TEN,
        new Layer.Line(
            "", BLUE, Layer.Stroke.SOLID, of(1, 3, 5, 7, 9), of(5, 5, Double.NaN, 5, 5)));
    assertTrue(blue(2, 5) && blue(8, 5));
    assertFalse(blue(5, 5));
    double gap = Double.NaN;
    show(
        TEN,
        TEN,
        new Layer.Region(
            "ring", BLUE, of(1, 9, 9, 1, gap, 4, 6, 6, 4), of(1, 1, 9, 9, gap, 4, 4, 6, 6)));
    assertTrue(blue(2, 2));
    assertFalse(blue(5, 5));
    assertTrue(panel.readOut(panel.pixel(2, 2).x, panel.pixel(2, 2).y).startsWith("ring"));
    assertFalse(panel.readOut(panel.pixel(5, 5).x, panel.pixel(5, 5).y).startsWith("ring"));
  }

  @Test
  void noSpikeInAMillionPointsIsLost() {
    double[] x = IntStream.range(0, 1_000_000).mapToDouble(i -> i / 1e5).toArray();
    double[] y = new double[x.length];
    Arrays.fill(y, 5);
    int[] spikes = new Random(7).ints(8, 50_000, 950_000).toArray();
    for (int i = 0; i < spikes.length; i++) {
      y[spikes[i]] = i % 2 == 0 ? 9 : 1;
    }
    show(TEN, TEN, new Layer.Line("N", BLUE, Layer.Stroke.SOLID, x, y));
    for (int spike : spikes) {
      assertTrue(blue(x[spike], y[spike]), "spike " + spike);
    }
    assertFalse(blue(0.2, 9));
  }

  @Test
  void aCurveIsDrawnThroughAllItsPoints() {
    double[] x = IntStream.rangeClosed(0, 1000).mapToDouble(i -> i / 100.0).toArray();
    show(
        TEN,
        TEN,
        new Layer.Line(
            "",
            BLUE,
            Layer.Stroke.THIN,
            x,
            Arrays.stream(x).map(at -> 5 + 4 * Math.sin(at)).toArray()));
    for (double at = 0.25; at < 10; at += 0.5) {
      assertTrue(blue(at, 5 + 4 * Math.sin(at)), "at " + at);
    }
  }

  @Test
  void theReadOutNamesOnlyTheSeriesUnderThePointer() {
    show(
        TEN,
        Axis.of("hare, fox", "").between(0, 10),
        new Layer.Line("fox", BLUE, Layer.Stroke.SOLID, of(2, 8), of(3, 7)));
    assertEquals("fox = 7\nx = 8", panel.readOut(panel.pixel(8, 7).x, panel.pixel(8, 7).y));
  }

  @Test
  void zoomingPanningAndResetting() {
    show(TEN, TEN, new Layer.Points("p", BLUE, Layer.Marker.FILLED, of(2.5), of(7.5)));
    Point point = panel.pixel(2.5, 7.5);
    assertEquals("p\nx = 2.5\nx = 7.5", panel.readOut(point.x + 3, point.y - 3));
    Bench.mouse(panel.plotArea(), SWT.MouseVerticalWheel, point, 0);
    Axis zoomed = panel.asShown().x();
    assertTrue(zoomed.high() - zoomed.low() < 9);
    assertEquals(0.25, (2.5 - zoomed.low()) / (zoomed.high() - zoomed.low()), 0.01);
    panel.resetZoom();
    Bench.drag(panel.plotArea(), panel.pixel(5, 5), panel.pixel(7, 5), 0);
    assertEquals(-2, panel.asShown().x().low(), 0.05);
    Bench.drag(panel.plotArea(), panel.pixel(1, 2), panel.pixel(3, 6), SWT.MOD1);
    assertEquals(3, panel.asShown().x().high(), 0.05);
    assertEquals(2, panel.asShown().y().low(), 0.05);
    Bench.key(panel.plotArea(), SWT.HOME);
    assertEquals(TEN, panel.asShown().x());
  }

  @Test
  void aLogAxisSpansHundredsOfDecadesAndSeriesSwitchOff() {
    show(
        TEN,
        Axis.of("N", ""),
        new Layer.Line("N", BLUE, Layer.Stroke.SOLID, of(0, 8, 9), of(1, 1e-200, 0)));
    panel.setLog(false, true);
    assertTrue(blue(4, 1e-100));
    panel.setShown("N", false);
    assertEquals(List.of(), panel.asShown().layers());
  }

  @Test
  void anyFiniteDataCanBeShownAndZoomed() {
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      double centre = Math.pow(10, random.nextInt(-300, 300)) * (random.nextInt(3) - 1);
      double spread = Math.abs(centre) * Math.pow(10, random.nextInt(-18, 3));
      double[] values = random.doubles(5).map(share -> centre + spread * share).toArray();
      show(
          Axis.of("x" + trial, ""),
          Axis.of("y", "").logarithmic(trial % 2 == 0),
          new Layer.Line("", BLUE, Layer.Stroke.SOLID, values, values));
      Point first = panel.pixel(values[0], values[0]);
      assertTrue(first.x >= 0 && first.x < panel.plotArea().getSize().x, Arrays.toString(values));
      Bench.mouse(panel.plotArea(), SWT.MouseVerticalWheel, first, 0);
    }
  }

  @Test
  void thousandsOfSeriesAreAllDrawnInTheEndAndFollowTheView() {
    Layer[] layers = new Layer[3000];
    Arrays.setAll(
        layers,
        i ->
            new Layer.Line(
                "N" + i,
                BLUE,
                Layer.Stroke.THIN,
                of(1, 9),
                i < layers.length - 1 ? of(2, 2) : of(8, 8)));
    show(TEN, TEN, layers);
    Bench.until("the last is drawn", () -> blue(5, 8));
    assertTrue(blue(5, 2));
    assertFalse(blue(5, 5));
    panel.setShown("N2999", false);
    assertFalse(blue(5, 8));
    assertTrue(blue(5, 2));
  }

  @Test
  void aChartWithASizeShowsAsPrintedAndIsCopiedAtThatSize() {
    Layer all = new Layer.Region("", BLUE, of(0, 10, 10, 0), of(0, 0, 10, 10));
    FigureLayout layout = new FigureLayout(50.8, 38.1, 9, FigureLayout.LegendPlace.NONE);
    panel.setChart(new Chart("", TEN, TEN, List.of(all)).laidOut(layout));
    assertTrue(panel.printed());
    Bench.until("the page is drawn", () -> blue(5, 5));
    assertFalse(blue(0.5, 5));
    panel.copy();
    Clipboard clipboard = new Clipboard(shell.getDisplay());
    ImageData copied = (ImageData) clipboard.getContents(ImageTransfer.getInstance());
    clipboard.dispose();
    assertEquals(600, copied.width, 1, "2 inches at 300 dots");
    assertEquals(450, copied.height, 1);
    panel.setPrinted(false);
    Bench.settle();
    assertTrue(blue(0.5, 5));
  }
}
