package org.forager.course.compare;

import org.forager.core.Place;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a model differs from the reference.
 *
 * @param variable its name in the reference, where it has one there; empty for the whole model
 * @param process such as "eaten by grazer", a parameter or an event; empty if it cannot be told
 * @param place in the compared model, never in the reference
 * @param cause the classic slip that accounts for it, if one does
 */
public record Difference(
    String variable,
    String process,
    MistakeKind slip,
    String text,
    Place place,
    ClassicSlip.@Nullable Explained cause) {
  public Difference(String variable, String process, MistakeKind slip, String text, Place place) {
    this(variable, process, slip, text, place, null);
  }

  Difference because(LocatedCause found) {
    return new Difference(variable, process, slip, text, found.place(), found.cause());
  }

  /** The most telling name of the slip. */
  public String slipName() {
    return cause == null ? slip.words() : cause.slip().words();
  }
}
