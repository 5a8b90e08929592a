package org.forager.analysis.isoclines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.geometry.Corners;
import org.forager.analysis.geometry.Curve;
import org.forager.analysis.phase.PhasePlane;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.hipparchus.util.MathArrays;

/**
 * The resource levels at which one consumer just replaces itself. Each piece runs with the side on
 * which the consumer grows to its right.
 */
record Isocline(int consumer, List<List<double[]>> pieces) {
  /**
   * Traces it from the origin to a little past the window, since a supply in the window is drawn
   * down towards 0.
   */
  static Isocline trace(Field field, int consumer, int points, Context context) {
    Span[] box = new Span[2];
    for (int axis = 0; axis < 2; axis++) {
      Span shown = field.window[axis];
      double low = shown.low() > 0 && shown.low() < 2 * field.width(axis) ? 0 : shown.low();
      box[axis] =
          PhasePlane.positive(
              field.view,
              field.axes[axis],
              new Span(shown.name(), low, shown.high() + 0.0137 * field.width(axis)));
    }
    DoubleBinaryOperator growth = (x, y) -> field.growth(consumer, x, y);
    List<List<double[]>> pieces = new ArrayList<>();
    for (Curve rough : Contours.zero(growth, box[0], box[1], points, context)) {
      Curve curve = Corners.sharpened(rough, growth, box[0], box[1]);
      List<double[]> piece = new ArrayList<>();
      IntStream.range(0, curve.x().length)
          .forEach(k -> piece.add(new double[] {curve.x()[k], curve.y()[k]}));
      int votes = 0;
      for (int k = 0; k + 1 < piece.size(); k += 1 + piece.size() / 9) {
        double[] from = piece.get(k);
        double[] step = MathArrays.ebeSubtract(piece.get(k + 1), from);
        votes += Field.cross(field.gradient(consumer, from[0], from[1]), step) > 0 ? 1 : -1;
      }
      if (votes < 0) {
        Collections.reverse(piece);
      }
      pieces.add(piece);
    }
    return new Isocline(consumer, pieces);
  }

  /** Adds a point of the curve, between the neighbours that it is nearest. */
  void insert(Field field, double[] point) {
    List<double[]> nearest = null;
    int place = 0;
    double least = Double.POSITIVE_INFINITY;
    for (List<double[]> piece : pieces) {
      for (int k = 1; k < piece.size(); k++) {
        double detour =
            distance(field, piece.get(k - 1), point)
                + distance(field, point, piece.get(k))
                - distance(field, piece.get(k - 1), piece.get(k));
        if (detour < least) {
          least = detour;
          nearest = piece;
          place = k;
        }
      }
    }
    if (nearest != null && least < 0.02) {
      nearest.add(place, point);
    }
  }

  static double distance(Field field, double[] a, double[] b) {
    return Math.hypot((a[0] - b[0]) / field.width(0), (a[1] - b[1]) / field.width(1));
  }
}
