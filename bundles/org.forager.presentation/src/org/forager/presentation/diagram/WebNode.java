package org.forager.presentation.diagram;

import org.forager.core.Place;

/**
 * A box; {@code parent} is the resource of a level or the consumer of a stage, and otherwise empty.
 */
record WebNode(
    String id,
    NodeKind kind,
    String title,
    String detail,
    String parent,
    boolean many,
    Place place) {}
