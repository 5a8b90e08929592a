package org.forager.course.compare;

import java.util.List;
import org.forager.core.Place;

/**
 * Two sums that must be equal: a variable's rate in each model.
 *
 * @param variable its name in the reference
 * @param own its name in my model
 * @param factor turns my sum into the reference's units
 */
record RateEquality(
    String variable,
    String own,
    List<RateTerm> mine,
    List<RateTerm> reference,
    double factor,
    Place place) {
  RateEquality with(List<RateTerm> newMine, List<RateTerm> newReference) {
    return new RateEquality(variable, own, newMine, newReference, factor, place);
  }
}
