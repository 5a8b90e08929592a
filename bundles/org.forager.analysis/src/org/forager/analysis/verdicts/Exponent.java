package org.forager.analysis.verdicts;

/**
 * The long-run growth rate of a rare population, per unit of time; in discrete time, the mean log
 * of its multiplier.
 *
 * @param error how far the true value may lie from it
 */
public record Exponent(double value, double error) {
  public static final Exponent UNDEFINED = new Exponent(Double.NaN, Double.NaN);

  /** 1 or -1, or 0 where the rate cannot be told from zero. */
  public int sign() {
    return value > error ? 1 : value < -error ? -1 : 0;
  }
}
