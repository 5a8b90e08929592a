package org.forager.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.core.result.NodeGraph;
import org.forager.core.result.Palette;

/** Draws a graph with no axes, in the middle of a plot, and smaller if the plot cannot hold it. */
final class GraphDrawing implements PanelBody {
  private static final double LONGEST_LINE = 130;
  private static final int MOST_LINES = 6;
  private static final double LINE = 15;
  private static final double PADDING = 8;
  private static final double DETAIL_SIZE = 0.85;
  private static final double HEAD = 8;

  /** Room for a title, however small the graph. */
  private static final double LEAST_WIDTH = 240;

  private final NodeGraph graph;
  private final ChartStyle style;
  private final GraphLayout layout;

  GraphDrawing(NodeGraph graph, ChartStyle style, boolean downward) {
    this.graph = graph;
    this.style = style;
    layout =
        new GraphLayout(
            graph.nodes().stream().map(node -> size(words(node), PADDING)).toList(),
            graph.edges().stream()
                .map(edge -> new GraphLayout.Link(edge.from(), edge.to(), size(words(edge), 1)))
                .toList(),
            downward);
  }

  double width() {
    return Math.max(LEAST_WIDTH, layout.width);
  }

  double height() {
    return layout.height;
  }

  /** How much a plot of this size shrinks the graph. */
  double scale(double width, double height) {
    return Math.min(1, Math.min(width / layout.width, height / layout.height));
  }

  @Override
  public Margins margins() {
    return Margins.NONE;
  }

  @Override
  public void draw(ChartCanvas page, Box plot) {
    double scale = scale(plot.width(), plot.height());
    ChartCanvas canvas =
        new Placed(
            page,
            plot.left() + (plot.width() - scale * layout.width) / 2,
            plot.top() + (plot.height() - scale * layout.height) / 2,
            scale);
    for (int i = 0; i < graph.edges().size(); i++) {
      NodeGraph.Edge edge = graph.edges().get(i);
      new Pens(canvas, style, edge.colour()).route(layout.routes.get(i), edge.stroke(), HEAD);
      write(canvas, words(edge), layout.labels.get(i), style.lettering(edge.colour()));
    }
    for (int i = 0; i < graph.nodes().size(); i++) {
      NodeGraph.Node node = graph.nodes().get(i);
      Box box = layout.boxes.get(i);
      if (node.marked()) {
        canvas.fill(
            List.of(box.outline()), style.rgb(Palette.GREY), style.tint(Pens.REGION_OPACITY));
      }
      canvas.stroke(List.of(box.border()), style.ink(), node.marked() ? 1.8 : 0.9);
      write(canvas, words(node), box, style.ink());
    }
  }

  private List<TextLine> words(NodeGraph.Node node) {
    List<TextLine> lines =
        new ArrayList<>(style.text(node.label()).lines(LONGEST_LINE, MOST_LINES));
    lines.addAll(style.text(node.detail(), DETAIL_SIZE).lines(LONGEST_LINE, MOST_LINES));
    return lines;
  }

  private List<TextLine> words(NodeGraph.Edge edge) {
    return style.text(edge.label()).lines(LONGEST_LINE, MOST_LINES);
  }

  private static Box size(List<TextLine> lines, double padding) {
    double width = lines.stream().mapToDouble(TextLine::width).max().orElse(0);
    return Box.around(0, 0, width + 2 * padding, lines.size() * LINE + 1.5 * padding);
  }

  private static void write(ChartCanvas canvas, List<TextLine> lines, Box box, int rgb) {
    for (int i = 0; i < lines.size(); i++) {
      double middle = box.top() + box.height() / 2 + (i - (lines.size() - 1) / 2.0) * LINE;
      canvas.write(
          lines.get(i), box.left() + box.width() / 2, middle + lines.get(i).drop(), 0.5, 0, rgb);
    }
  }

  /** A canvas that is shrunk and moved to a place on another. */
  private record Placed(ChartCanvas page, double left, double top, double scale)
      implements ChartCanvas {
    @Override
    public void stroke(List<double[]> lines, int rgb, double width, float... dashes) {
      page.stroke(moved(lines), rgb, scale * width, dashes);
    }

    @Override
    public void fill(List<double[]> outlines, int rgb, double opacity) {
      page.fill(moved(outlines), rgb, opacity);
    }

    @Override
    public void write(TextLine text, double x, double y, double anchor, int degrees, int rgb) {
      TextLine shrunk = new TextLine(text.words(), scale * text.size(), text.widths());
      page.write(shrunk, left + scale * x, top + scale * y, anchor, degrees, rgb);
    }

    private List<double[]> moved(List<double[]> lines) {
      return lines.stream()
          .map(
              line ->
                  IntStream.range(0, line.length)
                      .mapToDouble(i -> (i % 2 == 0 ? left : top) + scale * line[i])
                      .toArray())
          .toList();
    }
  }
}
