package org.forager.dsl.units;

import org.forager.core.units.Unit;

/**
 * What is known of the unit of a value.
 *
 * @param unit for an unchecked value, the product of those of its factors that have units
 * @param culprit one of the names without a unit that make it unchecked, or an empty string
 * @param power the power of that name, if it is the only one; otherwise 0
 */
public record InferredUnit(Certainty certainty, Unit unit, String culprit, double power) {
  public static final InferredUnit BARE = new InferredUnit(Certainty.BARE, Unit.ONE, "", 0);
  public static final InferredUnit PURE = known(Unit.ONE);
  public static final InferredUnit UNCHECKED =
      new InferredUnit(Certainty.UNCHECKED, Unit.ONE, "", 0);

  /** A product is as certain as the last of these among its factors. */
  public enum Certainty {
    /** A plain number: a pure factor in a product, and elsewhere in whatever unit is needed. */
    BARE,
    KNOWN,
    UNCHECKED
  }

  public static InferredUnit known(Unit unit) {
    return new InferredUnit(Certainty.KNOWN, unit, "", 0);
  }

  /** The measure of a name whose formula has this one. */
  public InferredUnit named(String name) {
    return isKnown() ? this : new InferredUnit(Certainty.UNCHECKED, unit, name, 1);
  }

  public boolean isKnown() {
    return certainty == Certainty.KNOWN;
  }

  public boolean isBare() {
    return certainty == Certainty.BARE;
  }

  public boolean isUnchecked() {
    return certainty == Certainty.UNCHECKED;
  }

  /** This times a power of the other. */
  public InferredUnit times(InferredUnit other, double exponent) {
    Unit product = unit.times(other.unit, exponent);
    if (!other.isUnchecked()) {
      return new InferredUnit(isBare() ? other.certainty : certainty, product, culprit, power);
    }
    if (!isUnchecked()) {
      return new InferredUnit(Certainty.UNCHECKED, product, other.culprit, other.power * exponent);
    }
    return new InferredUnit(
        Certainty.UNCHECKED,
        product,
        culprit.isEmpty() || other.culprit.equals("t") ? other.culprit : culprit,
        0);
  }

  public InferredUnit in(Unit other) {
    return new InferredUnit(certainty, other, culprit, power);
  }

  /** The unit as results show it; empty for a pure number and for what is not checked. */
  public String label() {
    return isKnown() && !unit.isOne() ? unit.toString() : "";
  }
}
