package org.forager.analysis.fit;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.data.RowTimes;

/** Puts the times of a data file on the model's clock, which starts at 0. */
final class Origin {
  private Origin() {}

  /**
   * The model's time for each row.
   *
   * @param origin the time, year or date at which the starting values hold; empty for the file's
   *     own
   */
  static double[] times(RowTimes clock, Model model, String origin, List<String> notes) {
    double shift = origin.isEmpty() ? 0 : shift(clock, origin);
    double[] shifted = Arrays.stream(clock.values()).map(time -> time + shift).toArray();
    double[] times =
        new RowTimes(clock.column(), shifted, clock.unit(), List.of())
            .in(model.system().timeUnit());
    notes.addAll(clock.notes());
    if (!origin.isEmpty()) {
      notes.add("Time 0 is " + origin + " in '" + clock.column().name() + "'.");
    } else if (!clock.originNote().isEmpty()) {
      notes.add(clock.originNote());
    }
    for (int row = 0; row < times.length; row++) {
      String told =
          "In row "
              + clock.column().place(row).line()
              + ", the time '"
              + clock.column().text(row)
              + "' ";
      if (times[row] < 0) {
        throw ForagerException.model(
            "data-time",
            told
                + "lies before the start of the run. Say when the run starts in the option 'origin'.",
            clock.column().place(row));
      }
      if (model.system().discrete()) {
        if (Math.abs(times[row] - Math.rint(times[row])) > 1e-9) {
          throw ForagerException.model(
              "data-time",
              told + "is not a whole number of steps, and the model's time is discrete.",
              clock.column().place(row));
        }
        times[row] = Math.rint(times[row]);
      }
      times[row] += 0.0;
    }
    double first = Arrays.stream(shifted).min().orElse(0);
    if (origin.isEmpty() && first > Arrays.stream(shifted).max().orElse(0) - first) {
      notes.add(
          "The starting values hold at time 0, and the data begin at "
              + Numbers.rounded(first, 9)
              + ". To start the run there, use the option 'origin'.");
    }
    return times;
  }

  /** How long after the origin the file's own time 0 is, in the file's unit. */
  private static double shift(RowTimes clock, String origin) {
    OptionalDouble own =
        clock.origin().isEmpty() ? OptionalDouble.of(0) : Numbers.parse(clock.origin());
    if (own.isPresent()) {
      return own.getAsDouble()
          - Numbers.parse(origin)
              .orElseThrow(
                  () ->
                      ForagerException.usage(
                          "The option 'origin' needs a number, as in the column '"
                              + clock.column().name()
                              + "', not '"
                              + origin
                              + "'."));
    }
    try {
      return Duration.between(moment(origin), moment(clock.origin())).toSeconds() / 86_400.0;
    } catch (DateTimeParseException e) {
      throw ForagerException.usage(
          "The option 'origin' needs a date such as 2024-01-31 or 2024-01-31T06:00, not '"
              + origin
              + "'.");
    }
  }

  private static LocalDateTime moment(String text) {
    String bare = text.replace(" UTC", "").replace(' ', 'T');
    return bare.contains("T") ? LocalDateTime.parse(bare) : LocalDate.parse(bare).atStartOfDay();
  }
}
