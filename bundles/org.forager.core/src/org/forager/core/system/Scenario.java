package org.forager.core.system;

import java.util.List;

/**
 * Other parameter values, starting values or fixed densities. A right-hand side is a formula of
 * parameters, read in the model as written.
 */
public record Scenario(Symbol symbol, List<Assignment> assignments) {
  /** The model as it is written. */
  public static final String BASE = "base";

  public Scenario {
    assignments = List.copyOf(assignments);
  }
}
