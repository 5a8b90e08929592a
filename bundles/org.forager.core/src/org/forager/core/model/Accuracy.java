package org.forager.core.model;

import org.jspecify.annotations.Nullable;

/**
 * How a model is solved in time.
 *
 * @param atol if null, each consumer is accurate relative to its own density, however rare
 * @param solver the name of a solver, or {@link #AUTOMATIC}
 */
public record Accuracy(double rtol, @Nullable Double atol, String solver) {
  public static final String AUTOMATIC = "auto";
  public static final Accuracy DEFAULT = new Accuracy(1e-8, null, AUTOMATIC);
}
