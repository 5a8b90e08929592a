package org.forager.analysis.longrun;

/** How long a run is followed before it is given up. */
public enum Effort {
  /** For one point among thousands. */
  QUICK(40_000, 2e-4),
  THOROUGH(600_000, 1e-6);

  final long steps;

  /** How closely two stretches of a run must agree for it to count as repeating. */
  final double agreement;

  Effort(long steps, double agreement) {
    this.steps = steps;
    this.agreement = agreement;
  }
}
