package org.forager.core.analysis;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.units.Unit;
import org.forager.core.units.UnitPhrase;

/** Numbers with units in options, such as {@code --until "2 years"} and {@code --set r=0.1/h}. */
final class OptionUnits {
  /** The options that are times, in every analysis that has them. */
  static final Set<String> TIMES = Set.of("until", "step", "at", "period", "duration");

  private static final Pattern QUANTITY =
      Pattern.compile(
          "\\s*((?>[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?))"
              + "\\s*(?:\\[(.+)\\]|((?:[\\p{L}%°℃/]|1/).*?))\\s*");

  private OptionUnits() {}

  static boolean hasUnit(String text) {
    return QUANTITY.matcher(text).matches();
  }

  /**
   * The text as a plain number in the wanted unit; as it is if it has no unit.
   *
   * @param subject what has that unit, for a message
   */
  static String converted(String text, String wanted, String subject) {
    Matcher parts = QUANTITY.matcher(text);
    if (!parts.matches()) {
      return text;
    }
    String given = parts.group(2) != null ? parts.group(2) : parts.group(3);
    if (wanted.isEmpty()) {
      throw ForagerException.usage(
          "The model gives "
              + subject
              + " no unit, so '"
              + text.strip()
              + "' cannot be converted. Give a plain number, or declare the unit in the model.");
    }
    UnitPhrase.Conversion conversion =
        UnitPhrase.read(given)
            .to(UnitPhrase.read(wanted))
            .filter(UnitPhrase.Conversion::sure)
            .orElseThrow(
                () ->
                    ForagerException.usage(
                        "The model has "
                            + subject
                            + " in "
                            + wanted
                            + ", and '"
                            + text.strip()
                            + "' cannot be converted to that."));
    return Numbers.exact(Unit.tidy(conversion.of(Double.parseDouble(parts.group(1)))));
  }
}
