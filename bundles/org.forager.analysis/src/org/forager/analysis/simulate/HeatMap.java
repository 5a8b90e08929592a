package org.forager.analysis.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Curve;
import org.forager.core.Numbers;
import org.forager.core.result.ColourScale;
import org.forager.core.result.Layer;

/** Shades a grid of values, one solid region for each step of a colour scale. */
final class HeatMap {
  /** About as many shades as an eye can match to a legend. */
  private static final int SHADES = 10;

  /** Values that differ by less than this share are drawn as level, not as a map of rounding. */
  private static final double LEVEL = 1e-6;

  /**
   * An end that passes a round number by less than this share of a step gets no shade of its own.
   */
  private static final double SLIVER = 0.01;

  private final double[] bounds;
  private final boolean log;

  /** Round steps from the least to the greatest value; with {@code log}, powers of ten. */
  HeatMap(double least, double greatest, boolean log) {
    this.log = log && greatest > 0;
    double high = this.log ? Math.log10(greatest) : greatest;
    double low =
        this.log ? Math.max(Math.log10(Math.max(0, least)), Math.ceil(high) - SHADES) : least;
    double rough =
        Math.max(high - low, Math.max(LEVEL * Math.abs(high), Double.MIN_NORMAL * 1e20)) / SHADES;
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double lead = rough / decade * (1 - SLIVER);
    double round = decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
    double step = this.log ? Math.max(1, round) : round;
    double first = Math.floor(low / step + SLIVER);
    int count = (int) Math.max(1, Math.ceil(high / step - SLIVER) - first);
    bounds =
        IntStream.rangeClosed(0, count)
            .mapToDouble(k -> this.log ? Math.pow(10, (first + k) * step) : (first + k) * step)
            .toArray();
  }

  /**
   * Each shade covers all that is at least as high, so no seam shows between shades.
   *
   * @param values by column and then by row
   * @param across the edges of the columns, one more than there are
   * @param up those of the rows
   */
  List<Layer> layers(double[][] values, double[] across, double[] up) {
    List<Layer> layers = new ArrayList<>();
    for (int shade = 0; shade + 1 < bounds.length; shade++) {
      double least = shade == 0 ? Double.NEGATIVE_INFINITY : bounds[shade];
      List<Curve> boxes = new ArrayList<>();
      int[] open = {};
      int since = 0;
      for (int column = 0; column <= values.length; column++) {
        int[] runs = column < values.length ? runs(values[column], least) : new int[] {-1};
        if (!Arrays.equals(runs, open)) {
          for (int k = 0; k < open.length; k += 2) {
            boxes.add(
                new Curve(
                    new double[] {across[since], across[column], across[column], across[since]},
                    new double[] {up[open[k]], up[open[k]], up[open[k + 1]], up[open[k + 1]]}));
          }
          open = runs;
          since = column;
        }
      }
      Curve all = Curve.join(boxes);
      String name =
          (shade == 0 && log ? "0" : Numbers.rounded(bounds[shade], 9))
              + " to "
              + Numbers.rounded(bounds[shade + 1], 9);
      layers.add(
          new Layer.Region(
              name, ColourScale.AMOUNT.colour(shade, bounds.length - 1), all.x(), all.y(), true));
    }
    return layers;
  }

  /** Where each stretch of values of at least {@code least} begins and ends. */
  private static int[] runs(double[] values, double least) {
    return IntStream.rangeClosed(0, values.length)
        .filter(i -> (i < values.length && values[i] >= least) != (i > 0 && values[i - 1] >= least))
        .toArray();
  }
}
