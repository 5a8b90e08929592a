package org.forager.analysis.distribution;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.core.model.Spread;
import org.forager.core.result.Layer;
import org.forager.solvers.Bisection;

/**
 * A distribution of patches in classes of density. A class holds its upper edge, and the first its
 * lower one too.
 *
 * @param above the share of patches above each edge; 1 for the first
 * @param low the density that 5% of the patches are below, and {@code high} 95%
 */
record Histogram(
    double time,
    double[] edges,
    double[] above,
    double[] curveDensities,
    double[] curve,
    double low,
    double median,
    double high) {
  /** A quantile is found to this relative error, well below the nine digits that are kept. */
  private static final double QUANTILE_ERROR = 1e-13;

  static Histogram of(double time, Spread spread, double top, int bins, int points) {
    double[] edges = grid(top, bins);
    double[] above = Arrays.stream(edges).map(spread.above()).toArray();
    above[0] = 1;
    double[] densities = grid(top, points);
    return new Histogram(
        time,
        edges,
        above,
        densities,
        Arrays.stream(densities).map(spread.above()).toArray(),
        quantile(spread, 0.05),
        quantile(spread, 0.5),
        quantile(spread, 0.95));
  }

  /** Rounded, so that an edge meant to be 0.3 is not on the wrong side of patches at 0.3. */
  private static double[] grid(double top, int intervals) {
    return IntStream.rangeClosed(0, intervals)
        .mapToDouble(
            i -> new BigDecimal(top * i / intervals).round(new MathContext(13)).doubleValue())
        .toArray();
  }

  /** A round density that all patches are below, or all but a thin tail. */
  static double range(Spread spread) {
    double most = quantile(spread, 0.999);
    double top = spread.highest() <= 1.5 * most ? spread.highest() : most;
    double decade = Math.pow(10, Math.floor(Math.log10(top)));
    return DoubleStream.of(1, 1.2, 1.6, 2, 2.4, 3.2, 4, 5, 6, 8, 10)
        .map(step -> step * decade)
        .filter(round -> round >= top * (1 - 1e-13))
        .findFirst()
        .orElse(top);
  }

  private static double quantile(Spread spread, double share) {
    double high =
        new Bisection(spread.lowest(), spread.highest())
            .narrowed(
                density -> spread.above().applyAsDouble(density) > 1 - share,
                (in, out) -> QUANTILE_ERROR * out + Double.MIN_NORMAL)
            .outside();
    return Double.parseDouble(Numbers.rounded(high, 9));
  }

  double share(int bin) {
    return Math.max(0, above[bin] - above[bin + 1]);
  }

  Layer bars(String name, int colour) {
    double[] centres = new double[edges.length - 1];
    double[] shares = new double[centres.length];
    Arrays.setAll(centres, bin -> (edges[bin] + edges[bin + 1]) / 2);
    Arrays.setAll(shares, this::share);
    return new Layer.Bars(name, colour, centres, shares, 0.92 * edges[1]);
  }

  /** The bars' outline, which hides no other. */
  Layer outline(String name, int colour) {
    double[] x = new double[2 * (edges.length - 1)];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> edges[(i + 1) / 2]);
    Arrays.setAll(y, i -> share(i / 2));
    return new Layer.Line(name, colour, Layer.Stroke.SOLID, x, y);
  }
}
