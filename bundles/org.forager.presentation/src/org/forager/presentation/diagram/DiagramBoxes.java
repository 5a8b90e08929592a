package org.forager.presentation.diagram;

import org.forager.core.Place;

/** Tells the boxes of a diagram from its arrows, for a drag that must end on a box. */
public final class DiagramBoxes {
  private DiagramBoxes() {}

  public static boolean isBox(FoodWebDiagram diagram, Place place) {
    return diagram.web().nodes.values().stream()
        .anyMatch(node -> node.kind() != NodeKind.OUTSIDE && node.place().equals(place));
  }
}
