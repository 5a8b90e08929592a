package org.forager.presentation.diagram;

import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A process, or if it is dashed an influence.
 *
 * @param tint the node whose colour it takes, if any
 * @param rate its total over all elements; null where it has none
 */
record WebArrow(
    String from,
    String to,
    String label,
    String tint,
    boolean dashed,
    @Nullable Expr rate,
    String unit,
    Place place) {}
