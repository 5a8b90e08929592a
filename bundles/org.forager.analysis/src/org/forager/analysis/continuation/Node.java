package org.forager.analysis.continuation;

import java.util.Arrays;

/**
 * A point of a curve.
 *
 * @param tangent of length 1, in the direction of travel
 * @param determinant of the Jacobian bordered by the tangent; it changes sign where curves cross
 */
public record Node(double[] u, double[] tangent, double determinant) {
  public Node reversed() {
    return new Node(u, Arrays.stream(tangent).map(v -> -v).toArray(), -determinant);
  }

  /** How fast the parameter changes along the curve; it changes sign at a fold. */
  public double advance() {
    return tangent[tangent.length - 1];
  }

  /** The point at a distance along the tangent. */
  public double[] ahead(double distance) {
    double[] point = new double[u.length];
    Arrays.setAll(point, i -> u[i] + distance * tangent[i]);
    return point;
  }

  boolean orientedAs(Node other) {
    return Math.copySign(1, determinant) == Math.copySign(1, other.determinant);
  }
}
