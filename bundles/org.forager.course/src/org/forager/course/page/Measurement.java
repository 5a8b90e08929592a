package org.forager.course.page;

import java.util.Map;
import org.forager.core.Place;

/** A formula of a model, taken along a run between two times, with some values set. */
public record Measurement(
    String formula, double from, double to, Map<String, Double> settings, Place place) {}
