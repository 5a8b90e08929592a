package org.forager.core.model;

import java.util.function.DoubleUnaryOperator;

/**
 * The distribution of densities among the patches of a resource.
 *
 * @param above the share of patches above a density
 * @param lowest no patch is below it
 * @param highest next to none is above it
 * @param corners densities at which {@code above} may jump or bend
 */
public record Spread(DoubleUnaryOperator above, double lowest, double highest, double[] corners) {
  /** Every patch at one density. */
  public static Spread level(double density) {
    return new Spread(x -> x < density ? 1 : 0, density, density, new double[] {density});
  }

  /** A sink that is also shown the patches of a run. */
  public interface Sink extends Run.Sink {
    /** Is called before each row, for each resource in patches. The spread holds only meanwhile. */
    void patches(double t, String resource, Spread spread);
  }
}
