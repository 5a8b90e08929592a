package org.forager.core.units;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.forager.core.Numbers;
import org.jspecify.annotations.Nullable;

/** A product of powers of named units, which keeps the names as they were written. */
public final class Unit {
  /** Powers such as 1/3 are rounded, so those this close are equal. */
  private static final double SAME_POWER = 1e-9;

  public static final Unit ONE = new Unit(Map.of());
  static final String TIME = "time";

  /** A named unit: its size in base units, and its powers of the base dimensions. */
  record Atom(String name, double size, Map<String, Double> dimensions) {
    boolean isTime() {
      return dimensions.size() == 1 && dimensions.getOrDefault(TIME, 0.0) == 1;
    }
  }

  private final Map<Atom, Double> powers;
  private final Map<String, Double> dimensions = new HashMap<>();
  private final double size;

  private Unit(Map<Atom, Double> powers) {
    this.powers = powers;
    double product = 1;
    for (Map.Entry<Atom, Double> factor : powers.entrySet()) {
      product *= Math.pow(factor.getKey().size(), factor.getValue());
      for (Map.Entry<String, Double> dimension : factor.getKey().dimensions().entrySet()) {
        add(dimensions, dimension.getKey(), dimension.getValue() * factor.getValue());
      }
    }
    this.size = product;
  }

  /** A unit of a dimension of its own. */
  public static Unit base(String name, String dimension) {
    return of(new Atom(name, 1, Map.of(dimension, 1.0)), 1);
  }

  private static Unit of(Atom atom, double power) {
    return new Unit(Map.of(atom, power));
  }

  /** A new name for a multiple of this unit. */
  public Unit named(String name, double multiple) {
    return of(new Atom(name, size * multiple, Map.copyOf(dimensions)), 1);
  }

  public Unit times(Unit other, double power) {
    if (other.isOne() || (isOne() && power == 1)) {
      return other.isOne() ? this : other;
    }
    Map<Atom, Double> product = new LinkedHashMap<>(powers);
    other.powers.forEach((atom, own) -> add(product, atom, own * power));
    return new Unit(product);
  }

  public Unit power(double power) {
    return ONE.times(this, power);
  }

  /** Whether it has no factor at all; g/kg is pure, but not one. */
  public boolean isOne() {
    return powers.isEmpty();
  }

  public boolean isPure() {
    return dimensions.isEmpty();
  }

  public boolean isTime() {
    return dimensions.size() == 1 && timePower() == 1;
  }

  /** Whether both measure the same sort of thing. */
  public boolean converts(Unit other) {
    if (dimensions.size() != other.dimensions.size()) {
      return false;
    }
    for (Map.Entry<String, Double> own : dimensions.entrySet()) {
      if (Math.abs(own.getValue() - other.dimensions.getOrDefault(own.getKey(), 0.0))
          > SAME_POWER) {
        return false;
      }
    }
    return true;
  }

  /**
   * How many of the other make one of this. Rounding is undone, so that kg to g is exactly 1000.
   */
  public double in(Unit other) {
    return tidy(size / other.size);
  }

  public double timePower() {
    return dimensions.getOrDefault(TIME, 0.0);
  }

  /** The first of its factors that is a unit of time. */
  public @Nullable Unit timeFactor() {
    for (Atom atom : powers.keySet()) {
      if (atom.isTime()) {
        return of(atom, 1);
      }
    }
    return null;
  }

  /** The same with {@code time} for each of its units of time; {@link #ONE} leaves them out. */
  public Unit timedIn(Unit time) {
    Unit result = this;
    for (Map.Entry<Atom, Double> factor : powers.entrySet()) {
      if (factor.getKey().isTime()) {
        result =
            result.times(of(factor.getKey(), 1), -factor.getValue()).times(time, factor.getValue());
      }
    }
    return result;
  }

  /**
   * The same with each factor, other than time, that has a like one in the other swapped for it.
   */
  public Unit likened(Unit other) {
    Unit result = this;
    for (Map.Entry<Atom, Double> wanted : other.powers.entrySet()) {
      Unit replacement = of(wanted.getKey(), wanted.getValue());
      for (Map.Entry<Atom, Double> own : result.powers.entrySet()) {
        Unit factor = of(own.getKey(), own.getValue());
        if (!result.powers.containsKey(wanted.getKey())
            && !own.getKey().isTime()
            && factor.converts(replacement)) {
          result = result.times(factor, -1).times(replacement, 1);
          break;
        }
      }
    }
    return result;
  }

  /** The same dimensions in fewer names: m/h*min becomes m, and g/m^2*ha becomes g. */
  public Unit simplified() {
    Map<Atom, Double> kept = new LinkedHashMap<>();
    powers.forEach(
        (atom, power) -> {
          for (Map.Entry<Atom, Double> earlier : kept.entrySet()) {
            Atom other = earlier.getKey();
            if (other.dimensions().equals(atom.dimensions())) {
              add(kept, other, power);
              return;
            } else if (of(other, earlier.getValue()).converts(of(atom, -power))) {
              kept.remove(other);
              return;
            }
          }
          if (!atom.dimensions().isEmpty()) {
            kept.put(atom, power);
          }
        });
    return isPure() ? ONE : new Unit(kept);
  }

  public boolean isFinite() {
    return size > 0 && Double.isFinite(size);
  }

  /** As a model would write it, such as {@code g/m^2/day}. */
  @Override
  public String toString() {
    StringJoiner above = new StringJoiner("*").setEmptyValue("1");
    StringBuilder below = new StringBuilder();
    powers.forEach(
        (atom, power) -> {
          String factor =
              Math.abs(power) == 1 ? atom.name() : atom.name() + "^" + exponent(Math.abs(power));
          if (power > 0) {
            above.add(factor);
          } else {
            below.append('/').append(factor);
          }
        });
    return above + below.toString();
  }

  public static double tidy(double value) {
    if (value == Math.rint(value) || !Double.isFinite(value)) {
      return value;
    }
    double round =
        new java.math.BigDecimal(value).round(new java.math.MathContext(11)).doubleValue();
    return Math.abs(round - value) <= 8 * Math.ulp(value) ? round : value;
  }

  private static String exponent(double power) {
    double thirds = Math.rint(power * 3);
    return Math.abs(power * 3 - thirds) < SAME_POWER && thirds % 3 != 0
        ? "(" + Numbers.exact(thirds) + "/3)"
        : Numbers.rounded(power, 10);
  }

  private static <K> void add(Map<K, Double> powers, K key, double power) {
    double sum = powers.getOrDefault(key, 0.0) + power;
    double whole = Math.abs(sum - Math.rint(sum)) < SAME_POWER ? Math.rint(sum) : sum;
    if (whole == 0) {
      powers.remove(key);
    } else {
      powers.put(key, whole);
    }
  }
}
