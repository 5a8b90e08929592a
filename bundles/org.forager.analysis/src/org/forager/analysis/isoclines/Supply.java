package org.forager.analysis.isoclines;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.forager.analysis.formulas.Elements;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.hipparchus.util.MathArrays;

/**
 * How one resource renews towards its supply point.
 *
 * @param parameter the parameter that sets the level, or an empty string
 */
record Supply(Form form, double rate, double level, String parameter) {
  /** Values within this share of a line lie on it but for rounding. */
  private static final double STRAIGHT = 1e-10;

  /** An intercept below this share of the values is 0. */
  private static final double THROUGH_ZERO = 1e-12;

  /** Renewal as a function of the resource R and its supply S. */
  enum Form {
    /** rate (S - R). */
    CHEMOSTAT,
    /** rate (1 - R / S). */
    FREE_SPACE,
    /** rate R (1 - R / S). */
    LOGISTIC
  }

  /** Recognises the form from the rates, however it is written; empty if it is none of them. */
  static Optional<Supply> of(Field field, int axis) {
    return fit(field, axis).map(supply -> supply.withParameter(field, axis));
  }

  /**
   * The renewal at a density if the supply were {@code supply}; for the logistic, per unit of
   * resource.
   */
  double renewal(double density, double supply) {
    return form == Form.CHEMOSTAT ? rate * (supply - density) : rate * (1 - density / supply);
  }

  /** What an amount of the resource is divided by to compare it with {@link #renewal}. */
  double per(double density) {
    return form == Form.LOGISTIC ? density : 1;
  }

  /** The supply whose renewal at a density equals a use; NaN if none is great enough. */
  double sustaining(double density, double use) {
    double share = use / per(density) / rate;
    return form == Form.CHEMOSTAT
        ? density + share
        : share < 1 ? density / (1 - share) : Double.NaN;
  }

  private static Optional<Supply> fit(Field field, int axis) {
    double[][] shares = {{0.21, 0.83}, {0.93, 0.17}, {0.47, 0.61}, {0.08, 0.29}, {0.71, 0.97}};
    double[] density = new double[shares.length];
    double[] renewal = new double[shares.length];
    for (int k = 0; k < shares.length; k++) {
      double[] at = {shares[k][0] * field.window[0].high(), shares[k][1] * field.window[1].high()};
      density[k] = at[axis];
      renewal[k] = field.renewal(at[0], at[1])[axis];
    }
    for (Form form : List.of(Form.CHEMOSTAT, Form.LOGISTIC)) {
      double[] values = form == Form.LOGISTIC ? MathArrays.ebeDivide(renewal, density) : renewal;
      double slope = (values[1] - values[0]) / (density[1] - density[0]);
      double intercept = values[0] - slope * density[0];
      double size = MathArrays.safeNorm(values);
      boolean straight =
          IntStream.range(0, values.length)
              .allMatch(
                  k -> Math.abs(intercept + slope * density[k] - values[k]) <= STRAIGHT * size);
      double level =
          Math.abs(intercept) <= THROUGH_ZERO * size
              ? 0
              : Double.parseDouble(Numbers.rounded(-intercept / slope, 13));
      if (straight
          && slope * field.window[axis].high() < -1e-9 * size
          && (form == Form.CHEMOSTAT ? level >= 0 : level > 0)) {
        return Optional.of(
            new Supply(form, form == Form.CHEMOSTAT ? -slope : intercept, level, ""));
      }
    }
    return Optional.empty();
  }

  private Supply withParameter(Field field, int axis) {
    Model model = field.view.model();
    EquationSystem system = model.system();
    double moved = level + 0.1 * field.width(axis);
    List<String> candidates =
        system.all(Declaration.Parameter.class).stream()
            .filter(
                declared ->
                    declared.symbol().indices().size() < 2
                        && !system.structuralParameters().contains(declared.name()))
            .flatMap(declared -> Elements.of(system, declared.symbol()).keySet().stream())
            .filter(name -> close(model.value(name), level))
            .toList();
    for (String name : candidates) {
      Field other = new Field(field.view.with(name, moved), field.window[0], field.window[1]);
      Optional<Supply> then = fit(other, axis).filter(supply -> close(supply.level(), moved));
      if (then.isPresent()) {
        boolean filling = form == Form.CHEMOSTAT && close(then.get().rate() * moved, rate * level);
        boolean shared =
            !fit(other, 1 - axis)
                .map(Supply::level)
                .equals(fit(field, 1 - axis).map(Supply::level));
        return new Supply(
            filling ? Form.FREE_SPACE : form,
            filling ? rate * level : rate,
            level,
            shared ? "" : name);
      }
    }
    return this;
  }

  private static boolean close(double a, double b) {
    return Math.abs(a - b) <= 1e-9 * Math.abs(b);
  }
}
