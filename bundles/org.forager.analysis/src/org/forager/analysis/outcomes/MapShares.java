package org.forager.analysis.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Curve;
import org.forager.core.Numbers;
import org.forager.core.analysis.Span;

/** The shares of a map's area that its regions take, as they are drawn. They add up to 100%. */
final class MapShares {
  /** Areas are summed along so many lines across the map, which is four to the last digit shown. */
  private static final int LINES = 4000;

  private static final int TENTHS = 1000;

  private MapShares() {}

  /**
   * Each region's label and share, the largest first. An undecided region is named like any other.
   */
  static List<String> of(Regions regions, Span y) {
    double[] areas =
        IntStream.range(0, regions.outcomes().size())
            .mapToDouble(label -> area(regions.partition().outline(label), y))
            .toArray();
    int[] tenths = apportioned(areas);
    return IntStream.range(0, areas.length)
        .boxed()
        .sorted(Comparator.comparingDouble(label -> -areas[label]))
        .map(
            label ->
                regions.outcomes().get(label).label()
                    + " ("
                    + (tenths[label] == 0 ? "under 0.1" : Numbers.rounded(tenths[label] / 10.0, 4))
                    + "%)")
        .toList();
  }

  /**
   * Tenths of a per cent by the largest remainders, since rounding each alone would miss the whole.
   */
  private static int[] apportioned(double[] areas) {
    double whole = Arrays.stream(areas).sum();
    double[] exact = Arrays.stream(areas).map(area -> TENTHS * area / whole).toArray();
    int[] tenths = Arrays.stream(exact).mapToInt(share -> (int) share).toArray();
    IntStream.range(0, areas.length)
        .boxed()
        .sorted(Comparator.comparingDouble(label -> -(exact[label] % 1)))
        .limit(TENTHS - Arrays.stream(tenths).sum())
        .forEach(label -> tenths[label]++);
    return tenths;
  }

  /** In proportion to the area within closed outlines, of which one inside another is a hole. */
  private static double area(Curve outline, Span y) {
    double[] across = outline.x();
    double[] up =
        Arrays.stream(outline.y())
            .map(value -> LINES * (value - y.low()) / (y.high() - y.low()))
            .toArray();
    Map<Integer, List<Double>> crossings = new HashMap<>();
    int first = 0;
    for (int i = 0; i < up.length; i++) {
      if (Double.isNaN(up[i])) {
        first = i + 1;
        continue;
      }
      int next = i + 1 < up.length && !Double.isNaN(up[i + 1]) ? i + 1 : first;
      for (long line = Math.round(Math.min(up[i], up[next]));
          line < Math.round(Math.max(up[i], up[next]));
          line++) {
        double share = (line + 0.5 - up[i]) / (up[next] - up[i]);
        crossings
            .computeIfAbsent((int) line, key -> new ArrayList<>())
            .add(across[i] + share * (across[next] - across[i]));
      }
    }
    double sum = 0;
    for (List<Double> line : crossings.values()) {
      line.sort(null);
      for (int k = 0; k + 1 < line.size(); k += 2) {
        sum += line.get(k + 1) - line.get(k);
      }
    }
    return sum;
  }
}
