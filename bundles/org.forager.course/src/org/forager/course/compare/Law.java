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
record Law(
    String variable,
    String own,
    List<Part> mine,
    List<Part> reference,
    double factor,
    Place place) {
  Law with(List<Part> newMine, List<Part> newReference) {
    return new Law(variable, own, newMine, newReference, factor, place);
  }
}
