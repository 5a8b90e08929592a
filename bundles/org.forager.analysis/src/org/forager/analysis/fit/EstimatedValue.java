package org.forager.analysis.fit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.forager.analysis.fit.Experiment.Treatment;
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
 * @param name the model's name, followed by {@code @LABEL} if it holds only in some experiments
 * @param treatments the experiments in which it holds; empty for all
 * @param assumed whether a bound of 0 is only Forager's assumption that the value keeps its sign
 */
record EstimatedValue(
    String name,
    Set<Treatment> treatments,
    double guess,
    double low,
    double high,
    double knee,
    boolean assumed) {
  /** A knee this far below a value makes its scale logarithmic wherever the data can tell. */
  private static final double LOW_KNEE = 1e-12;

  /** How far the optimiser's coordinate may go where there is no bound. */
  private static final double FARTHEST = 90;

  /** A value that starts at 0 is taken to matter from this share of its range. */
  private static final double SHARE_OF_RANGE = 0.01;

  /** The knee of a value that may change sign shrinks by at most this factor at a time. */
  private static final double SHRINKING = 1e-3;

  /** What the options name, the shared values first, with the bounds of their ranges. */
  static List<EstimatedValue> all(
      Model model, Arguments arguments, Treatments treatments, FitRemarks remarks) {
    Factors factors = new Factors(model);
    Map<String, Span> given = new HashMap<>();
    if (arguments.has("ranges")) {
      factors
          .ranges(List.of(), arguments.text("ranges"))
          .forEach(span -> given.put(span.name(), span));
    }
    Map<String, EstimatedValue> shared = new LinkedHashMap<>();
    Map<String, EstimatedValue> own = new LinkedHashMap<>();
    Set<String> targets = new HashSet<>();
    Stream<String> each =
        arguments.names("each").stream()
            .map(item -> item.contains(Treatments.AT) ? item : item + Treatments.AT);
    for (String item : Stream.concat(arguments.names("estimate").stream(), each).toList()) {
      String[] parts = item.split(" *" + Treatments.AT + " *", 2);
      for (String name : factors.names(List.of(parts[0]))) {
        EstimatedValue unknown =
            of(model, name, Optional.ofNullable(given.get(name)).or(() -> factors.declared(name)));
        if (unknown.guess != model.value(name)) {
          remarks.note(
              name
                  + " lies outside its range, so the search starts from "
                  + Numbers.rounded(unknown.guess, 6)
                  + ".");
        }
        targets.add(name);
        if (parts.length == 1) {
          shared.put(name, unknown);
        } else {
          treatments
              .groups(name, parts[1])
              .forEach((label, group) -> own.put(label, unknown.only(label, group)));
        }
      }
    }
    for (String name : given.keySet()) {
      if (!targets.isEmpty() && !targets.contains(name)) {
        throw ForagerException.usage(
            "'" + name + "' has a range in the option 'ranges', but is not in 'estimate'.");
      }
    }
    shared.keySet().removeIf(name -> treatments.covered(name, own.values()));
    return Stream.concat(shared.values().stream(), own.values().stream()).toList();
  }

  private EstimatedValue only(String label, List<Treatment> group) {
    return new EstimatedValue(label, Set.copyOf(group), guess, low, high, knee, assumed);
  }

  /** The model's name for it. */
  String target() {
    return name.split(Treatments.AT, 2)[0];
  }

  boolean holdsIn(Treatment treatment) {
    return treatments.isEmpty() || treatments.contains(treatment);
  }

  private static EstimatedValue of(Model model, String name, Optional<Span> range) {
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
        guess != 0
            ? Math.abs(guess)
            : Double.isFinite(high - low) ? SHARE_OF_RANGE * (high - low) : 1;
    boolean straight = guess == 0 || (low < 0 && high > 0);
    return new EstimatedValue(
        name,
        Set.of(),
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

  EstimatedValue withKnee(double size) {
    return new EstimatedValue(name, treatments, guess, low, high, size, assumed);
  }

  /** On a logarithmic scale around a value that is not 0, unless it may change sign. */
  EstimatedValue around(double value) {
    return low < 0 && high > 0
        ? withKnee(Math.max(knee * SHRINKING, Math.abs(value)))
        : withKnee(
            Math.min(Math.abs(value), guess == 0 ? Double.MAX_VALUE : Math.abs(guess)) * LOW_KNEE);
  }

  /** Free to take either sign. */
  EstimatedValue released() {
    return new EstimatedValue(
        name, treatments, guess, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, knee, false);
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
