package org.forager.core.model;

/** A growth rate of small disturbances, or in discrete time a multiplier. */
public record Eigenvalue(double real, double imaginary) {
  public double modulus() {
    return Math.hypot(real, imaginary);
  }
}
