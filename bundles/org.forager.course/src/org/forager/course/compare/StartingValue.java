package org.forager.course.compare;

import org.forager.core.Place;

/**
 * Where a variable starts in both models, in the reference's unit.
 *
 * @param variable its name in the reference
 * @param own its name in the compared model
 * @param neverAppears whether it starts at 0 in the compared model only, and cannot leave 0
 * @param place its start in the compared model
 */
public record StartingValue(
    String variable, String own, double mine, double reference, boolean neverAppears, Place place) {
  public boolean agrees() {
    return (Double.isNaN(mine) && Double.isNaN(reference))
        || RoundedValue.of(mine).agrees(RoundedValue.of(reference));
  }
}
