package org.forager.analysis.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.sensitivity.Factors;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.analysis.Arguments;
import org.forager.core.analysis.Span;
import org.forager.core.model.Model;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;
import org.hipparchus.util.FastMath;

/**
 * A value to be estimated, and the scale on which the optimiser moves it: asinh(x / knee). That is
 * logarithmic above the knee, so that products become sums, and straight below, so that 0 is in
 * reach.
 *
 * @param assumed whether a bound of 0 is only Forager's assumption that the value keeps its sign
 */
record Unknown(String name, double guess, double low, double high, double knee, boolean assumed) {
  private static final double LOW_KNEE = 1e-12;

  /** How far the optimiser's coordinate may go where there is no bound. */
  private static final double FARTHEST = 90;

  /** The unknowns that the options name, with the bounds of their ranges. */
  static List<Unknown> all(Model model, Arguments arguments, List<String> notes) {
    if (arguments.names("estimate").isEmpty()) {
      return List.of();
    }
    Factors factors = new Factors(model);
    List<String> names = factors.names(arguments.names("estimate"));
    Map<String, Span> given = new HashMap<>();
    if (arguments.has("ranges")) {
      for (Span span : factors.ranges(List.of(), arguments.text("ranges"))) {
        if (!names.contains(span.name())) {
          throw ForagerException.usage(
              "'"
                  + span.name()
                  + "' has a range in the option 'ranges', but is not in 'estimate'.");
        }
        given.put(span.name(), span);
      }
    }
    List<Unknown> unknowns = new ArrayList<>();
    for (String name : names) {
      Unknown unknown =
          of(model, name, Optional.ofNullable(given.get(name)).or(() -> factors.declared(name)));
      if (unknown.guess != model.value(name)) {
        notes.add(
            name
                + " lies outside its range, so the search starts from "
                + Numbers.rounded(unknown.guess, 6)
                + ".");
      }
      unknowns.add(unknown);
    }
    return unknowns;
  }

  private static Unknown of(Model model, String name, Optional<Span> range) {
    double value = model.value(name);
    Declaration declared =
        model
            .system()
            .find(name)
            .or(() -> model.system().find(Rewriting.family(name)))
            .orElse(null);
    boolean signed =
        declared instanceof Declaration.Parameter || declared instanceof Declaration.State;
    boolean fraction =
        model.coordinates().stream().anyMatch(c -> c.name().equals(name) && c.role() == Role.LEVEL);
    double endless = Double.POSITIVE_INFINITY;
    double low = range.map(Span::low).orElse(!signed || value > 0 ? 0 : -endless);
    double high = range.map(Span::high).orElse(fraction ? 1 : signed && value < 0 ? 0 : endless);
    double guess = Math.clamp(value, low, high);
    double size =
        guess != 0 ? Math.abs(guess) : Double.isFinite(high - low) ? (high - low) / 100 : 1;
    boolean straight = guess == 0 || (low < 0 && high > 0);
    return new Unknown(
        name,
        guess,
        low,
        high,
        straight ? size : size * LOW_KNEE,
        signed && range.isEmpty() && value != 0);
  }

  double scaled(double value) {
    return FastMath.asinh(value / knee);
  }

  double value(double scaled) {
    if (scaled == scaled(low) || scaled == scaled(high)) {
      return scaled == scaled(low) ? low : high;
    }
    return Math.clamp(knee * Math.sinh(scaled), low, high);
  }

  /** The change in the value for a unit change of its coordinate. */
  double stretch(double value) {
    return Math.hypot(knee, value);
  }

  double least() {
    return Double.isFinite(low) ? scaled(low) : -FARTHEST;
  }

  double most() {
    return Double.isFinite(high) ? scaled(high) : FARTHEST;
  }

  boolean onBound(double value) {
    return value == low || value == high;
  }

  Unknown withKnee(double size) {
    return new Unknown(name, guess, low, high, size, assumed);
  }

  /** On a logarithmic scale around a value that is not 0, unless it may change sign. */
  Unknown around(double value) {
    return low < 0 && high > 0
        ? withKnee(Math.max(knee * 1e-3, Math.abs(value)))
        : withKnee(Math.abs(value) * LOW_KNEE);
  }

  /** Free to take either sign. */
  Unknown released() {
    return new Unknown(
        name, guess, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, knee, false);
  }

  /**
   * A starting value for a share between 0 and 1: across the range, or else up to {@code fold}
   * times above and below the guess.
   */
  double draw(double share, double fold) {
    if (Double.isFinite(high - low) && (low > 0 || high < 0)) {
      return low * Math.pow(high / low, share);
    }
    if (low < 0 && high > 0) {
      return Double.isFinite(high - low)
          ? low + share * (high - low)
          : knee * Math.sinh((2 * share - 1) * Math.log(fold));
    }
    double size = guess == 0 ? knee : Math.abs(guess);
    double top = Double.isFinite(high - low) ? high - low : size * fold;
    double bottom = Math.min(size, top) / fold;
    return Math.clamp((high > 0 ? 1 : -1) * bottom * Math.pow(top / bottom, share), low, high);
  }
}
