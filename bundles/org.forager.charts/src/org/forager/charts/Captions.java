package org.forager.charts;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.result.Axis;

/** The words on a chart. */
public final class Captions {
  static final String PLAIN = "0123456789-";
  static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

  private static final Pattern POWER = Pattern.compile("\\^(-?\\d++)(?!\\.\\d)");
  private static final Pattern BRACKETED = Pattern.compile(" \\([^ ]*\\^[^ ]*\\)");

  private Captions() {}

  /** An axis's name and unit, with the unit's powers raised: {@code algae (g/m²)}. */
  public static String title(Axis axis) {
    return Axis.of(axis.name(), unit(axis.unit())).title();
  }

  /** A layer's name, with the powers raised in a unit that follows it in brackets. */
  public static String name(String name) {
    return BRACKETED.matcher(name).replaceAll(unit -> Matcher.quoteReplacement(unit(unit.group())));
  }

  /** A unit with its powers raised. */
  public static String unit(String unit) {
    return POWER.matcher(unit).replaceAll(power -> raised(power.group(1))).replace('*', '·');
  }

  /** How wide words are in Arial, Helvetica or Liberation Sans of a size. */
  public static double width(String words, double size) {
    return size * Typeface.SANS.width(words);
  }

  static String raised(String digits) {
    StringBuilder raised = new StringBuilder();
    digits.chars().forEach(c -> raised.append(RAISED.charAt(PLAIN.indexOf(c))));
    return raised.toString();
  }
}
