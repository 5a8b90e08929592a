package org.forager.analysis.attractors;

import java.util.List;
import org.forager.analysis.exponents.RareCopy;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.verdicts.Attractor;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.model.Run;

/**
 * Columns at evenly spaced times along an attractor.
 *
 * @param values a row of times for each column
 * @param closed whether the rows cover exactly one period, so that their means have no random error
 */
public record AttractorTour(double[][] values, boolean closed) {
  /** Rows in one period: enough for the spikes of a cycle that comes near extinction. */
  private static final int ROWS_A_PERIOD = 2048;

  /** Rows of a run that does not repeat; their mean is good to about 1% of their spread. */
  private static final int LONG_ROWS = 65_536;

  /** Rows lie this many generations apart; not round, so that they keep step with no cycle. */
  private static final double SPACING = 0.1373;

  /** Generations before the first row, in which a rare population finds its mix of stages. */
  private static final double LEAD = 500;

  /** A run that does not repeat covers at least about this many of the longest season. */
  private static final double LEAST_SEASONS = 201.37;

  /**
   * The time at which the state of an attractor holds: once all events have begun, and at a fixed
   * phase.
   */
  public static double origin(LongRun view) {
    double period = view.forcing().period();
    return view.forcing().onset()
        + (Double.isNaN(period) || view.discrete() ? 0 : RunSettings.PHASE * period);
  }

  /** After how long an attractor repeats; NaN for an equilibrium, and if it is not known to. */
  public static double period(Attractor attractor) {
    return attractor instanceof Attractor.Cycle cycle
        ? cycle.period()
        : attractor instanceof Attractor.Forced forced ? forced.period() : Double.NaN;
  }

  /**
   * Runs along an attractor.
   *
   * @param model the view's runnable one, or that with further variables after its own
   * @param pace the size of the terms in the growth of the populations that matter
   */
  public static AttractorTour of(
      LongRun view,
      Attractor attractor,
      Model model,
      List<String> columns,
      double pace,
      Context context) {
    boolean rests = attractor instanceof Attractor.FixedPoint;
    double period = rests ? 1 : period(attractor);
    boolean closed = period > 0;
    int rows = !closed ? LONG_ROWS : rests || view.discrete() ? (int) period : ROWS_A_PERIOD;
    double seasons = view.forcing().longest() > 0 ? view.forcing().longest() : 0;
    double spacing =
        view.discrete()
            ? 1
            : closed ? period / rows : Math.max(SPACING / pace, LEAST_SEASONS * seasons / rows);
    boolean settles = model.coordinates().size() > view.size() || view.hasMemory() || !closed;
    double first = origin(view) + (settles ? Math.ceil(LEAD / pace / spacing) * spacing : 0);
    // Rows in mid-step do not fall on the jumps that seasons make at round times.
    double offset = view.discrete() ? 0 : 0.5;
    double[][] values = new double[columns.size()][rows];
    int[] next = {0};
    model
        .simulate(
            new Run(
                origin(view),
                RareCopy.extended(model, attractor.state()),
                rows,
                row -> first + (row + offset) * spacing,
                columns,
                context.accuracy(),
                context.monitor()::cancelled),
            (t, row) -> {
              for (int c = 0; c < values.length; c++) {
                values[c][next[0]] = row[c];
              }
              next[0]++;
            })
        .orThrow();
    return new AttractorTour(values, closed);
  }

  public int rows() {
    return values[0].length;
  }
}
