package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.attractors.AttractorTour;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.verdicts.Attractor;
import org.forager.core.analysis.Context;

/** How a forced model swings where no followed cycle is stable. */
final class ForcedRun {
  private static final int SEASONS = 64;
  private static final int ROWS_A_SEASON = 64;

  private ForcedRun() {}

  /** The marks are the values at one time of each season. */
  static Swings.Outcome of(Family family, double value, List<String> columns, Context context) {
    LongRun view = family.at(value);
    Attractor end = Settling.fromStart(view, context, RunSettings.QUICK).attractor();
    double season = ReturnLocus.season(view);
    if (end == null || end instanceof Attractor.Unbounded || !(season > 0)) {
      return new Swings.Outcome(null, true);
    }
    int rows = view.discrete() ? (int) season : ROWS_A_SEASON;
    double[][] series =
        Extent.run(view, end.state(), 0, season / rows, rows * SEASONS, columns, context);
    if (series == null || end instanceof Attractor.FixedPoint) {
      return new Swings.Outcome(null, series == null);
    }
    double period = AttractorTour.period(end);
    double[][] marks =
        Arrays.stream(series)
            .map(column -> IntStream.range(0, SEASONS).mapToDouble(k -> column[k * rows]).toArray())
            .toArray(double[][]::new);
    return new Swings.Outcome(
        new Extent(
            value,
            period > 0 ? Extent.CYCLE : Extent.IRREGULAR,
            period,
            true,
            Extent.extremes(series, -1, false),
            Extent.extremes(series, 1, false),
            marks),
        false);
  }
}
