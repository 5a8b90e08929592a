package org.forager.analysis.fit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.result.Chart;
import org.forager.core.result.Layer;
import org.forager.core.result.Palette;
import org.forager.core.result.Table;

/** Shows the profiles. */
final class ProfileCharts {
  /** A profile that spans this factor gets a logarithmic axis. */
  private static final double WIDE = 30;

  /** The chart's height, as a multiple of the limit. */
  private static final double HEADROOM = 1.4;

  private ProfileCharts() {}

  private static List<FitPoint> points(ConfidenceIntervals intervals, int index) {
    return Stream.of(
            intervals.side(index, -1).points(),
            List.of(intervals.optimum().fit()),
            intervals.side(index, 1).points())
        .flatMap(List::stream)
        .sorted(Comparator.comparingDouble(fit -> fit.values()[index]))
        .toList();
  }

  /** The square root of the deviance in units of the variance, as R's profile plots have it. */
  private static double tau(ConfidenceIntervals intervals, FitPoint fit) {
    return intervals.quantile()
        * Math.sqrt(Math.max(0, fit.cost() - intervals.optimum().cost()) / intervals.rise());
  }

  static Table table(ConfidenceIntervals intervals) {
    Table.Builder table = Table.builder("profiles", Table.Column.named("name", "value", "tau"));
    for (int i = 0; i < intervals.sides().size() / 2; i++) {
      for (FitPoint fit : points(intervals, i)) {
        table.row(intervals.unknowns().get(i).name(), fit.values()[i], tau(intervals, fit));
      }
    }
    return table.build();
  }

  static List<Chart> charts(Model model, ConfidenceIntervals intervals, String level) {
    return IntStream.range(0, intervals.sides().size() / 2)
        .mapToObj(i -> chart(model, intervals, i, level))
        .toList();
  }

  private static Chart chart(Model model, ConfidenceIntervals intervals, int index, String level) {
    List<FitPoint> points = points(intervals, index);
    double[] x = points.stream().mapToDouble(fit -> fit.values()[index]).toArray();
    double[] y = points.stream().mapToDouble(fit -> tau(intervals, fit)).toArray();
    double[] ends = {x[0], x[x.length - 1]};
    String name = intervals.unknowns().get(index).name();
    double limit = intervals.quantile();
    return new Chart(
        "Profile of " + name,
        Axis.of(name, model.unit(intervals.unknowns().get(index).target()))
            .logarithmic(ends[0] > 0 && ends[1] > WIDE * ends[0]),
        Axis.of("loss of fit", "standard errors").between(0, HEADROOM * limit),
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
                new double[] {intervals.value(index)},
                new double[1])));
  }
}
