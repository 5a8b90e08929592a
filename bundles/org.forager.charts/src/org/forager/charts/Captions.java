package org.forager.charts;

import java.util.regex.Pattern;
import org.forager.core.result.Axis;

/** The words on a chart. */
public final class Captions {
  static final String PLAIN = "0123456789-";
  static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

  private static final Pattern POWER = Pattern.compile("\\^(-?\\d++)(?!\\.\\d)");

  private Captions() {}

  /** An axis's name and unit, with the unit's powers raised: {@code algae (g/m²)}. */
  public static String title(Axis axis) {
    String unit =
        POWER.matcher(axis.unit()).replaceAll(power -> raised(power.group(1))).replace('*', '·');
    return Axis.of(axis.name(), unit).title();
  }

  static String raised(String digits) {
    StringBuilder raised = new StringBuilder();
    digits.chars().forEach(c -> raised.append(RAISED.charAt(PLAIN.indexOf(c))));
    return raised.toString();
  }
}
