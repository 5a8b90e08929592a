package org.forager.analysis.bifurcation;

import java.util.Locale;
import org.forager.core.result.Layer;

/**
 * A bifurcation.
 *
 * @param value of the parameter
 * @param period of the oscillation that is born there, or that the cycle has; otherwise NaN
 * @param visible whether it changes a stable state, so that a run would show it
 * @param unstableAbove at a Hopf point, whether its oscillation grows at higher values
 */
record Point(
    Type type,
    double value,
    double[] state,
    double period,
    String detail,
    boolean visible,
    boolean unstableAbove) {
  /** What happens there, with the mark that charts give it. */
  enum Type {
    FOLD(Layer.Marker.TRIANGLE),
    TRANSCRITICAL(Layer.Marker.SQUARE),
    PITCHFORK(Layer.Marker.SQUARE),
    HOPF(Layer.Marker.FILLED),
    FLIP(Layer.Marker.DIAMOND),
    TORUS(Layer.Marker.OPEN),
    /** A cycle ends on a saddle, as its period grows without bound. */
    HOMOCLINIC(Layer.Marker.CROSS),
    /** Stability changes at a kink in the rates, with no eigenvalue on the borderline. */
    KINK(Layer.Marker.CROSS);

    private final Layer.Marker marker;

    Type(Layer.Marker marker) {
      this.marker = marker;
    }

    Layer.Marker marker() {
      return marker;
    }

    String title() {
      return this == HOPF ? "Hopf" : word();
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Point as(Type newType, String newDetail, boolean isVisible) {
    return new Point(newType, value, state, period, newDetail, isVisible, unstableAbove);
  }
}
