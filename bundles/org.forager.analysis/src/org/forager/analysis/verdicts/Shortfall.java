package org.forager.analysis.verdicts;

/**
 * Why a run reached no attractor.
 *
 * @param subject the variable concerned, or the solver's message; may be empty
 * @param time how long the run was
 */
public record Shortfall(Kind kind, String subject, double time) {
  /** How the run ended. */
  public enum Kind {
    /** The solver stopped. */
    FAILED,
    /** A population sinks ever deeper between recoveries, as on a cycle along the boundary. */
    SINKING,
    /** Something was still growing when the budget of steps was spent. */
    GROWING,
    /** The solver took ever smaller steps. */
    STALLED,
    /** Every start has an orbit of its own, and only that of the starting values was followed. */
    NEUTRAL,
    /** The budget of steps was spent. */
    UNSETTLED
  }
}
