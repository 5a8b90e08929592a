package org.forager.analysis.lyapunov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.forager.analysis.attractors.AttractorTour;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.equilibria.Settling;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.verdicts.Attractor;
import org.forager.analysis.verdicts.Exponent;
import org.forager.core.analysis.Context;
import org.forager.core.model.Eigenvalue;
import org.jspecify.annotations.Nullable;

/**
 * The Lyapunov exponents of the attractor that the starting values lead to.
 *
 * @param exponents largest first; empty if they could not be found
 * @param attractor null if the run was not seen to settle
 * @param obstacle why there are no exponents, as the end of a sentence
 */
record LyapunovSpectrum(List<Exponent> exponents, @Nullable Attractor attractor, String obstacle) {
  /** The disturbances of more variables than this take too long to solve. */
  private static final int MOST_VARIABLES = 30;

  /** A run is cut into this many batches, whose means are nearly independent. */
  private static final int BATCHES = 24;

  /** The batches that are left out at first, while the disturbances find their directions. */
  private static final int LEAD = 3;

  private static final double STANDARD_ERRORS = 3;

  /** Stretches in a batch: of a flow, of a map, and the share of either for a quick run. */
  private static final int FLOW_STRETCHES = 400;

  private static final int MAP_STRETCHES = 8000;
  private static final int QUICKER = 8;

  /** The solver's error moves an exponent by this share of the quickest rate, at most. */
  private static final double SOLVER_ERROR = 1e-6;

  /** An equilibrium's eigenvalues are good to this share of the largest. */
  private static final double ROUNDING = 1e-9;

  static LyapunovSpectrum of(LongRun view, boolean quick, Context context) {
    Attractor attractor =
        Settling.fromStart(view, context, quick ? RunSettings.QUICK : RunSettings.THOROUGH)
            .attractor();
    if (attractor instanceof Attractor.FixedPoint && view.events().isEmpty()) {
      return atRest(view, attractor);
    }
    String obstacle =
        attractor instanceof Attractor.Unbounded
            ? "the run grows without bound"
            : view.hasMemory()
                ? "with delays or patches they are known only at an equilibrium, and the run reaches none"
                : view.size() > MOST_VARIABLES
                    ? "away from an equilibrium they are found for at most "
                        + MOST_VARIABLES
                        + " variables"
                    : TangentFlow.setsParameters(view)
                        ? "a recurring event changes a parameter, which has no small disturbances"
                        : "";
    return obstacle.isEmpty()
        ? along(view, attractor, quick, context)
        : new LyapunovSpectrum(List.of(), attractor, obstacle);
  }

  private static LyapunovSpectrum atRest(LongRun view, Attractor rest) {
    List<Eigenvalue> values = view.rates().spectrum(view.time(), rest.state());
    double size = values.stream().mapToDouble(Eigenvalue::modulus).max().orElse(0);
    return Double.isFinite(size) && !values.isEmpty()
        ? sorted(
            values.stream()
                .map(value -> view.discrete() ? Math.log(value.modulus()) : value.real())
                .map(rate -> new Exponent(rate, ROUNDING * (view.discrete() ? 1 : size))),
            rest)
        : new LyapunovSpectrum(List.of(), rest, "the rates have no derivative at the equilibrium");
  }

  private static LyapunovSpectrum along(
      LongRun view, @Nullable Attractor attractor, boolean quick, Context context) {
    double[] start = attractor == null ? view.model().start() : attractor.state();
    BitSet relative =
        attractor == null || view.discrete() ? new BitSet() : TangentFlow.present(view, start);
    TangentFrame frame =
        new TangentFrame(
            view, new TangentFlow(view, relative, TangentFlow.jumps(view), context), start);
    int stretches = (view.discrete() ? MAP_STRETCHES : FLOW_STRETCHES) / (quick ? QUICKER : 1);
    double length = frame.pilot(stretches);
    double period = attractor == null ? Double.NaN : AttractorTour.period(attractor);
    // Over whole periods the ups and downs within one cancel.
    length = period > 0 ? period * Math.ceil(length / period) : length;
    double[][] batches = new double[view.size()][BATCHES];
    for (int batch = -LEAD; batch < BATCHES; batch++) {
      double[] rates = length > 0 ? frame.rates(length) : null;
      if (rates == null) {
        return new LyapunovSpectrum(List.of(), attractor, "the run fails");
      }
      for (int k = 0; k < rates.length && batch >= 0; k++) {
        batches[k][batch] = rates[k];
      }
    }
    double floor = SOLVER_ERROR * stretches / length;
    return sorted(Arrays.stream(batches).map(rates -> mean(rates, floor)), attractor);
  }

  private static Exponent mean(double[] rates, double floor) {
    double mean = Arrays.stream(rates).sum() / BATCHES;
    double squares = Arrays.stream(rates).map(rate -> (rate - mean) * (rate - mean)).sum();
    return new Exponent(
        mean,
        Double.isInfinite(mean)
            ? 0
            : floor + STANDARD_ERRORS * Math.sqrt(squares / (BATCHES - 1) / BATCHES));
  }

  private static LyapunovSpectrum sorted(Stream<Exponent> all, @Nullable Attractor attractor) {
    return new LyapunovSpectrum(
        all.sorted(Comparator.comparingDouble(Exponent::value).reversed()).toList(), attractor, "");
  }

  /** Whether nearby runs part on a set that is not an equilibrium or a cycle. */
  boolean isChaotic() {
    return !exponents.isEmpty()
        && exponents.getFirst().sign() > 0
        && attractor instanceof Attractor.Irregular;
  }

  /** The word in the column {@code regime}. */
  String regime() {
    return isChaotic() ? "chaos" : attractor == null ? "unknown" : attractor.regime();
  }
}
