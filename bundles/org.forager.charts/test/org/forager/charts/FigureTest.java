package org.forager.charts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.FigureLayout;
import org.forager.core.result.FigureLayout.LegendPlace;
import org.forager.core.result.Layer;
import org.forager.core.result.NodeGraph;
import org.forager.core.result.PanelGrid;
import org.junit.jupiter.api.Test;

/** The layout of pages, panels and graphs. */
class FigureTest {
  /** Keeps the lines and the boxes of the words that a figure draws. */
  private static final class Drawn implements ChartCanvas {
    final List<double[]> strokes = new ArrayList<>();
    final List<Box> boxes = new ArrayList<>();
    final List<String> words = new ArrayList<>();

    Drawn(Figure figure) {
      figure.draw(this);
    }

    @Override
    public void stroke(List<double[]> lines, int rgb, double width, float... dashes) {
      strokes.addAll(lines);
    }

    @Override
    public void fill(List<double[]> outlines, int rgb, double opacity) {}

    @Override
    public void write(TextLine text, double x, double y, double anchor, int degrees, int rgb) {
      double before = anchor * text.width();
      double above = 0.75 * text.size();
      double below = 0.2 * text.size();
      words.add(text.words());
      boxes.add(
          degrees == 0
              ? new Box(x - before, y - above, x - before + text.width(), y + below)
              : degrees == 45
                  ? Box.around(x - before / Math.sqrt(2), y + before / Math.sqrt(2), 0, 0)
                  : new Box(x - above, y + before - text.width(), x + below, y + before));
    }

    void assertLegible(Figure figure, String trial) {
      Box page = new Box(0, 0, figure.width(), figure.height());
      for (int i = 0; i < boxes.size(); i++) {
        Box a = boxes.get(i);
        assertTrue(
            page.contains(a.left(), a.top()) && page.contains(a.right(), a.bottom()),
            trial + words.get(i));
        for (int j = 0; j < i; j++) {
          Box b = boxes.get(j);
          assertFalse(
              a.left() < b.right()
                  && b.left() < a.right()
                  && a.top() < b.bottom()
                  && b.top() < a.bottom(),
              trial + words.get(i) + " on " + words.get(j));
        }
      }
    }
  }

  private static Chart chart(int series, double size) {
    List<Layer> layers =
        IntStream.range(0, series)
            .<Layer>mapToObj(
                i ->
                    new Layer.Line(
                        "species " + i,
                        i,
                        Layer.Stroke.SOLID,
                        new double[] {0, size},
                        new double[] {0, size * (i + 1)}))
            .toList();
    return new Chart(
        "A chart with a title", Axis.of("time", "day"), Axis.of("density", "g/m^2"), layers);
  }

  private static Chart grid(List<Chart> charts, int columns) {
    List<String> letters =
        IntStream.range(0, charts.size()).mapToObj(i -> Character.toString('A' + i)).toList();
    return Chart.of("The whole", new PanelGrid(charts, letters, columns));
  }

  @Test
  void aFigureHasTheSizeAskedForAndItsWordsStandApart() {
    Random random = new Random(5);
    for (int trial = 0; trial < 200; trial++) {
      List<Chart> charts =
          random
              .ints(1 + trial % 5, 1, 14)
              .mapToObj(series -> chart(series, Math.pow(7, random.nextInt(-8, 9))))
              .toList();
      FigureLayout layout =
          new FigureLayout(
              random.nextDouble(20, 250),
              trial % 2 == 0 ? Double.NaN : random.nextDouble(20, 250),
              random.nextDouble(4, 20),
              LegendPlace.values()[trial % LegendPlace.values().length]);
      Chart chart =
          (charts.size() == 1 ? charts.getFirst() : grid(charts, 1 + trial % 3)).laidOut(layout);
      Figure figure = Figure.of(chart);
      assertEquals(layout.width(), figure.zoom() * figure.width() * 25.4 / 96, 1e-9);
      if (trial % 2 == 1) {
        assertEquals(layout.height(), figure.zoom() * figure.height() * 25.4 / 96, 1e-9);
      }
      assertEquals(
          figure.fontSize() < 0.99 * layout.fontSize(), ChartFiles.warning(chart).isPresent());
      new Drawn(figure).assertLegible(figure, "trial " + trial + ": ");
    }
  }

  @Test
  void panelsLineUpAndShareALegendOnlyIfItIsTheSame() {
    Drawn same = new Drawn(Figure.of(grid(List.of(chart(2, 1), chart(2, 1e-3), chart(2, 5e4)), 2)));
    List<double[]> frames = same.strokes.stream().filter(line -> line.length == 10).toList();
    assertEquals(frames.get(0)[1], frames.get(1)[1]);
    assertEquals(frames.get(0)[0], frames.get(2)[0]);
    assertEquals(1, same.words.stream().filter("species 0"::equals).count());
    Drawn other = new Drawn(Figure.of(grid(List.of(chart(2, 1), chart(3, 1)), 2)));
    assertEquals(2, other.words.stream().filter("species 0"::equals).count());
  }

  @Test
  void noLineOfAGraphRunsThroughAWord() {
    Random random = new Random(8);
    for (int trial = 0; trial < 60; trial++) {
      int count = 1 + trial % 10;
      List<NodeGraph.Node> nodes =
          IntStream.range(0, count)
              .mapToObj(
                  i ->
                      new NodeGraph.Node(
                          "node " + i + " and more".repeat(random.nextInt(4)),
                          i % 3 == 0 ? "end state" : "",
                          i % 3 == 0))
              .toList();
      List<NodeGraph.Edge> edges =
          IntStream.range(0, random.nextInt(2 * count + 1))
              .mapToObj(
                  i ->
                      new NodeGraph.Edge(
                          random.nextInt(count),
                          random.nextInt(count),
                          "edge " + i,
                          i,
                          Layer.Stroke.SOLID))
              .toList();
      Figure figure =
          new Figure(
              Chart.of("A graph", new NodeGraph(nodes, edges)), ChartStyle.PRINT, trial >= 30);
      Drawn drawn = new Drawn(figure);
      drawn.assertLegible(figure, "trial " + trial + ": ");
      assertEquals(nodes.size() + edges.size(), drawn.strokes.size());
      for (int i = 0; i < drawn.boxes.size(); i++) {
        for (double[] line : drawn.strokes) {
          assertEquals(
              List.of(), drawn.boxes.get(i).clipLine(line), drawn.words.get(i) + " of " + edges);
        }
      }
    }
  }
}
