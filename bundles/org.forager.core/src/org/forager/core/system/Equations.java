package org.forager.core.system;

import java.util.List;

/**
 * What follows from a model's declarations.
 *
 * @param formulas every name that is neither parameter nor variable: lets, the totals of levels,
 *     fixed consumers, and {@code C.slowdown} for each consumer C with a handling time, and {@code
 *     C.entering}, {@code C.mortality} and {@code C.maturing} for each stage that is left after a
 *     fixed time; not in order of use
 */
public record Equations(
    List<Variable> variables,
    List<Declaration.Let> formulas,
    List<Flow> flows,
    List<Visit> visits) {
  public Equations {
    variables = List.copyOf(variables);
    formulas = List.copyOf(formulas);
    flows = List.copyOf(flows);
    visits = List.copyOf(visits);
  }

  /**
   * The name of the factor 1 / (1 + sum of handling times intake) that slows a consumer's feeding.
   */
  public static String slowdown(String consumer) {
    return consumer + ".slowdown";
  }

  /** The name of the rate at which a stage is left after its fixed time. */
  public static String maturing(String stage) {
    return stage + ".maturing";
  }
}
