package org.forager.analysis.roots;

import java.util.List;
import org.forager.core.model.Eigenvalue;

/**
 * A state at which nothing changes.
 *
 * @param eigenvalues leading first, without those of conserved totals; in discrete time, the
 *     multipliers
 * @param leading the largest real part, or in discrete time the largest modulus
 */
public record Equilibrium(
    double[] state, List<Eigenvalue> eigenvalues, Stability stability, double leading) {

  /** Whether some disturbance grows by swinging to and fro, as it does within a cycle. */
  public boolean spiralsOut(boolean discrete) {
    return eigenvalues.stream()
        .anyMatch(
            e ->
                discrete
                    ? e.modulus() > 1 && (e.imaginary() != 0 || e.real() < 0)
                    : e.real() > 0 && e.imaginary() != 0);
  }
}
