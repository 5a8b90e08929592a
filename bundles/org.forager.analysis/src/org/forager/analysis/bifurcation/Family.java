package org.forager.analysis.bifurcation;

import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.Numbers;
import org.forager.core.analysis.Span;
import org.hipparchus.util.FastMath;

/** A model along the range of one parameter, and the scales on which its branches are followed. */
final class Family {
  /** A size below this share of the typical one is 0, and says nothing of the scale. */
  private static final double ABSENT = 1e-11;

  /** The length of the parameter's range in scaled units. */
  static final double LENGTH = 4;

  /** The corrector leaves at most this share of its scale of a density that is 0. */
  private static final double ROUNDING = 1e-8;

  private final LongRun view;
  private final Span span;
  private final boolean log;
  private final double[] scale;
  private final double[] ceiling;

  Family(LongRun view, Span span, boolean log, List<double[]> known) {
    this.view = view;
    this.span = span;
    this.log = log;
    this.scale = new double[view.size()];
    this.ceiling = new double[view.size()];
    for (int i = 0; i < scale.length; i++) {
      int coordinate = i;
      double[] sizes =
          known.stream()
              .mapToDouble(state -> Math.abs(state[coordinate]))
              .filter(size -> size > ABSENT * view.typical(coordinate))
              .sorted()
              .toArray();
      scale[i] = sizes.length == 0 ? view.typical(i) : sizes[sizes.length / 4];
      ceiling[i] =
          FastMath.asinh(sizes.length == 0 ? 1e8 : 1e4 * sizes[sizes.length - 1] / scale[i]);
    }
  }

  /** The model somewhere inside the range; good for whatever does not depend on the parameter. */
  LongRun view() {
    return view;
  }

  LongRun at(double value) {
    return view.with(span.name(), value);
  }

  Span span() {
    return span;
  }

  boolean log() {
    return log;
  }

  /** The parameter's value at a place from 0 to {@link #LENGTH}. */
  double value(double place) {
    double share = place / LENGTH;
    if (share == 1) {
      return span.high();
    }
    return log
        ? span.low() * Math.pow(span.high() / span.low(), share)
        : span.low() + share * (span.high() - span.low());
  }

  double place(double value) {
    return LENGTH
        * (log
            ? Math.log(value / span.low()) / Math.log(span.high() / span.low())
            : (value - span.low()) / (span.high() - span.low()));
  }

  double scale(int coordinate) {
    return scale[coordinate];
  }

  /**
   * Linear near 0 and logarithmic far from it, so that small and large states are both resolved.
   */
  double scaled(int coordinate, double density) {
    return FastMath.asinh(density / scale[coordinate]);
  }

  /** The scaled size at which a branch counts as running off to infinity. */
  double ceiling(int coordinate) {
    return ceiling[coordinate];
  }

  /** A state in which what is only rounding is 0. */
  double[] cleaned(double[] state) {
    return IntStream.range(0, state.length)
        .mapToDouble(i -> Math.abs(state[i]) < ROUNDING * scale[i] ? 0 : state[i])
        .toArray();
  }

  /** The largest scaled difference between two points. */
  double distance(double value, double[] state, double otherValue, double[] other) {
    double distance = Math.abs(place(value) - place(otherValue));
    for (int i = 0; i < state.length; i++) {
      distance = Math.max(distance, Math.abs(scaled(i, state[i]) - scaled(i, other[i])));
    }
    return distance;
  }

  String describe(double value) {
    return span.name() + " = " + Numbers.rounded(value, 7);
  }
}
