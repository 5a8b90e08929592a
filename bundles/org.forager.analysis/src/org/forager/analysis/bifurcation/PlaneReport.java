package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.forager.analysis.display.Words;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.geometry.Polyline;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Result;
import org.forager.core.result.Table;

/** The sentence, tables and chart of a diagram in two parameters. */
final class PlaneReport {
  private static final int MOST_TOLD = 4;

  private final PlaneDiagram diagram;
  private final Model model;
  private final Span across;
  private final Span up;
  private final List<List<CriticalCurve.Vertex>> pieces = new ArrayList<>();
  private final List<CriticalLocus> owners = new ArrayList<>();
  private final List<CriticalCurve.Special> specials;
  private final PlaneRegimes regimes;

  PlaneReport(PlaneDiagram diagram, Context context) {
    this.diagram = diagram;
    this.model = diagram.across().view().model();
    this.across = diagram.across().span();
    this.up = diagram.up().span();
    for (CriticalCurve curve : diagram.curves()) {
      for (List<CriticalCurve.Vertex> piece : curve.pieces()) {
        pieces.add(piece);
        owners.add(curve.locus());
      }
    }
    this.specials = diagram.specials();
    this.regimes = new PlaneRegimes(diagram, pieces, context);
  }

  Result.Builder result() {
    Table.Builder curves =
        Table.builder("curves", heads("curve", "type", "", "changesStable", "invader"));
    for (int k = 0; k < pieces.size(); k++) {
      CriticalLocus owner = owners.get(k);
      for (CriticalCurve.Vertex vertex : pieces.get(k)) {
        curves.row(k + 1, owner.word(), vertex.x(), vertex.y(), vertex.visible(), owner.invader());
      }
    }
    Table.Builder points = Table.builder("points", heads("type", ""));
    specials.forEach(special -> points.row(special.type(), special.x(), special.y()));
    Table.Builder regions = Table.builder("regions", heads("", "regime"));
    regimes.trials().forEach(trial -> regions.row(trial.x(), trial.y(), trial.regime()));
    return Result.builder()
        .verdict(sentence())
        .summary("curves", pieces.size())
        .summary("points", specials.size())
        .table(points.build())
        .table(curves.build())
        .table(regions.build())
        .chart(chart())
        .notes(diagram.notes())
        .note(
            "A border between regions that lies on no curve is only roughly placed, between the points in 'regions'.");
  }

  /** Columns by name, with the two parameters in place of the empty one. */
  private List<Table.Column> heads(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                name.isEmpty()
                    ? Stream.of(across, up)
                        .map(s -> new Table.Column(s.name(), model.unit(s.name())))
                    : Stream.of(new Table.Column(name, "")))
        .toList();
  }

  private String sentence() {
    List<String> kinds = owners.stream().map(PlaneReport::title).distinct().toList();
    List<String> told =
        specials.stream()
            .limit(MOST_TOLD)
            .map(each -> each.type() + " at " + diagram.where(each.x(), each.y()))
            .toList();
    return (pieces.isEmpty()
            ? "No curve of bifurcations of equilibria was found."
            : "Found "
                + Words.count(pieces.size(), "curve", "curves")
                + ": "
                + Words.list(kinds)
                + ".")
        + " The regimes are "
        + Words.list(regimes.names().stream().map(name -> "'" + name + "'").toList())
        + "."
        + (told.isEmpty() ? "" : " Special points: " + String.join("; ", told))
        + (specials.size() > MOST_TOLD ? "; and more in the table." : told.isEmpty() ? "" : ".");
  }

  private static String title(CriticalLocus locus) {
    return locus.invader().isEmpty() ? locus.type().title() : "invasion";
  }

  private Chart chart() {
    List<Layer> layers = new ArrayList<>();
    for (int k = 0; k < regimes.names().size(); k++) {
      Curve outline = regimes.partition().outline(k);
      String name = regimes.names().get(k);
      int colour = name.matches("unknown|undefined|none: steady") ? Palette.GREY : k;
      layers.add(new Layer.Region(name, colour, outline.x(), outline.y()));
    }
    for (int k = 0; k < pieces.size(); k++) {
      List<CriticalCurve.Vertex> piece = pieces.get(k);
      Polyline visible = new Polyline();
      Polyline hidden = new Polyline();
      for (int v = 0; v + 1 < piece.size(); v++) {
        CriticalCurve.Vertex from = piece.get(v);
        (from.visible() ? visible : hidden)
            .segment(from.x(), from.y(), piece.get(v + 1).x(), piece.get(v + 1).y());
      }
      hidden.draw(layers, "among unstable states", Palette.GREY, Layer.Stroke.THIN);
      visible.draw(
          layers,
          title(owners.get(k)),
          Palette.INK,
          switch (owners.get(k).type()) {
            case FOLD -> Layer.Stroke.SOLID;
            case HOPF, TORUS -> Layer.Stroke.DASHED;
            case FLIP -> Layer.Stroke.DOTTED;
            default -> Layer.Stroke.THIN;
          });
    }
    for (CriticalCurve.Special special : specials) {
      Layer.Marker marker =
          switch (special.type()) {
            case "cusp" -> Layer.Marker.TRIANGLE;
            case "bogdanov-takens" -> Layer.Marker.FILLED;
            case "bautin" -> Layer.Marker.DIAMOND;
            case "fold-hopf" -> Layer.Marker.SQUARE;
            default -> Layer.Marker.OPEN;
          };
      double[] x = {special.x()};
      layers.add(
          new Layer.Points(special.type(), Palette.INK, marker, x, new double[] {special.y()}));
    }
    return new Chart(
        "Regimes across " + across.name() + " and " + up.name(),
        axis(across).logarithmic(diagram.across().log()),
        axis(up),
        layers,
        new Chart.SetValues(across.name(), up.name()));
  }

  private Axis axis(Span span) {
    return Axis.of(span.name(), model.unit(span.name())).between(span.low(), span.high());
  }
}
