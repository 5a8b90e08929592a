package org.forager.analysis.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Arguments;
import org.forager.core.model.Model;
import org.forager.data.RowTimes;
import org.jspecify.annotations.Nullable;

/** Puts the rows of a data file on the model's clock, which starts at 0. */
final class ObservationTimes {
  /** Converting units may leave a whole number of steps this far off. */
  private static final double ROUNDING = 1e-9;

  private ObservationTimes() {}

  /** The model's time for each row; {@code clock} is null if the rows have none. */
  static double[] of(
      @Nullable RowTimes clock, int rows, Model model, Arguments arguments, FitRemarks remarks) {
    if (clock != null) {
      return read(clock, model, arguments.text("origin"), remarks);
    }
    double[] times = new double[rows];
    if (!arguments.flag("steady")) {
      Arrays.fill(times, duration(model, arguments, remarks));
    }
    return times;
  }

  private static double duration(Model model, Arguments arguments, FitRemarks remarks) {
    String unit = model.system().timeUnit();
    if (!arguments.has("duration")) {
      (unit.isEmpty() ? remarks.notes() : remarks.warnings())
          .add(
              "No column is time, so each trial is taken to last 1"
                  + (unit.isEmpty() ? "" : " " + unit)
                  + ". The option 'duration' gives another length.");
      return 1;
    }
    double duration = arguments.positive("duration");
    if (model.system().discrete() && duration != Math.rint(duration)) {
      throw ForagerException.usage(
          "The model's time is discrete, so 'duration' must be a whole number of steps.");
    }
    return duration;
  }

  private static double[] read(RowTimes own, Model model, String origin, FitRemarks remarks) {
    RowTimes clock = origin.isEmpty() ? own : own.since(origin, "origin");
    remarks.notes().addAll(clock.allNotes());
    double[] times = clock.in(model.system().timeUnit());
    for (int row = 0; row < times.length; row++) {
      if (times[row] < 0) {
        throw clock
            .column()
            .fault(
                "data-time",
                row,
                "lies before the start of the run. Say when the run starts in the option 'origin'.");
      }
      if (model.system().discrete()) {
        if (Math.abs(times[row] - Math.rint(times[row])) > ROUNDING) {
          throw clock
              .column()
              .fault(
                  "data-time",
                  row,
                  "is not a whole number of steps, and the model's time is discrete.");
        }
        times[row] = Math.rint(times[row]);
      }
      // Adding 0 makes -0 and 0 one time.
      times[row] += 0.0;
    }
    DoubleSummaryStatistics extent = Arrays.stream(clock.values()).summaryStatistics();
    if (origin.isEmpty()
        && extent.getMin() > extent.getMax() - extent.getMin()
        && extent.getMax() > extent.getMin()) {
      remarks.note(
          "The starting values hold at time 0, and the data begin at "
              + Numbers.rounded(extent.getMin(), 9)
              + ". To start the run there, use the option 'origin'.");
    }
    return times;
  }
}
