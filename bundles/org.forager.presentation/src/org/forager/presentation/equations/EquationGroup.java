package org.forager.presentation.equations;

import java.util.List;
import org.forager.core.Place;

/** Equations that belong together, with a remark on how to read them, which may be empty. */
public record EquationGroup(String title, String remark, List<Equation> equations, Place place) {
  public EquationGroup {
    equations = List.copyOf(equations);
  }
}
