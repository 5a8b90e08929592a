package org.forager.sweep;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.forager.core.ForagerException;

/**
 * One of some equal shares of the points, counted from 1. Shares interleave, so that they cost
 * alike.
 */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** Reads {@code 2/10}. */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("([1-9]\\d{0,8})/([1-9]\\d{0,8})").matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw ForagerException.usage("--shard needs I/N, with I from 1 to N, not '" + text + "'.");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  boolean has(int point) {
    return point % count == number - 1;
  }

  boolean mayOverlap(Shard other) {
    return count != other.count || number == other.number;
  }
}
