package org.forager.course.compare;

import org.forager.core.Place;

/**
 * One way in which a model differs from the reference.
 *
 * @param variable its name in the reference, where it has one there; empty for the whole model
 * @param process such as "eaten by grazer", a parameter or an event; empty if it cannot be told
 * @param place in the compared model, never in the reference
 */
public record Difference(
    String variable, String process, MistakeKind slip, String text, Place place) {}
