package org.forager.analysis.fit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.fit.Descent.Fit;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Table;

/** Shows the profiles. */
final class ProfileCharts {
  private ProfileCharts() {}

  private static List<Fit> points(Inference inference, int index) {
    return Stream.of(
            inference.side(index, -1).points(),
            List.of(inference.optimum().fit()),
            inference.side(index, 1).points())
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(fit -> fit.values()[index]))
        .toList();
  }

  /** The square root of the deviance in units of the variance, as R's profile plots have it. */
  private static double tau(Inference inference, Fit fit) {
    return inference.quantile()
        * Math.sqrt(Math.max(0, fit.cost() - inference.optimum().cost()) / inference.rise());
  }

  static Table table(Inference inference) {
    Table.Builder table = Table.builder("profiles", Table.Column.named("name", "value", "tau"));
    for (int i = 0; i < inference.sides().size() / 2; i++) {
      for (Fit fit : points(inference, i)) {
        table.row(inference.unknowns().get(i).name(), fit.values()[i], tau(inference, fit));
      }
    }
    return table.build();
  }

  static List<Chart> charts(Model model, Inference inference, String level) {
    return IntStream.range(0, inference.sides().size() / 2)
        .mapToObj(i -> chart(model, inference, i, level))
        .toList();
  }

  private static Chart chart(Model model, Inference inference, int index, String level) {
    List<Fit> points = points(inference, index);
    double[] x = points.stream().mapToDouble(fit -> fit.values()[index]).toArray();
    double[] y = points.stream().mapToDouble(fit -> tau(inference, fit)).toArray();
    double[] ends = {x[0], x[x.length - 1]};
    String name = inference.unknowns().get(index).name();
    double limit = inference.quantile();
    return new Chart(
        "Profile of " + name,
        Axis.of(name, model.unit(name)).logarithmic(ends[0] > 0 && ends[1] > 30 * ends[0]),
        Axis.of("loss of fit", "standard errors").between(0, 1.4 * limit),
        List.of(
            new Layer.Line(
                level + " limit",
                Palette.GREY,
                Layer.Stroke.DASHED,
                ends,
                new double[] {limit, limit}),
            new Layer.Line("profile", 0, Layer.Stroke.SOLID, x, y),
            new Layer.Points(
                "estimate",
                Palette.INK,
                Layer.Marker.FILLED,
                new double[] {inference.value(index)},
                new double[1])));
  }
}
