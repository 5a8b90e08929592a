package org.forager.core.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.forager.core.Message;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.ModelFunction;
import org.forager.core.plugin.Contribution;
import org.forager.core.plugin.Extensions;
import org.forager.core.plugin.ModelCheck;
import org.forager.core.system.EquationSystem;

/**
 * Holds the derivative of each Java function that a model calls against the slope of its values. A
 * wrong one leaves time courses right, and so would turn stable into unstable unseen.
 */
public final class DerivativeCheck implements ModelCheck {
  /**
   * A derivative that is off by more than this share is a mistake, and not the difference's error.
   */
  private static final double WRONG = 1e-3;

  /** Differences with other steps must agree to this share before their slope is believed. */
  private static final double SMOOTH = 1e-4;

  private static final int POINTS = 12;

  @Override
  public List<Message> check(EquationSystem system) {
    if (Extensions.FUNCTIONS.names().isEmpty()) {
      return List.of();
    }
    List<Message> messages = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Function<Place, UnaryOperator<Expr>> visitor =
        place ->
            formula -> {
              visit(formula, place, seen, messages);
              return formula;
            };
    system.declarations().forEach(it -> it.map(it.symbol(), visitor.apply(it.symbol().place())));
    system.events().forEach(event -> event.map(visitor.apply(event.symbol().place())));
    return messages;
  }

  private static void visit(Expr expr, Place place, Set<String> seen, List<Message> messages) {
    if (expr instanceof Expr.External call && seen.add(call.name())) {
      fault(call.function()).ifPresent(fault -> messages.add(warning(call.name(), fault, place)));
    }
    Exprs.children(expr).forEach(child -> visit(child, place, seen, messages));
  }

  private static Message warning(String name, String fault, Place place) {
    Contribution owner = Extensions.FUNCTIONS.contributions().get(name);
    return Message.warning(
        "plugin-failed",
        "The function '"
            + name
            + (owner == null ? "'" : "' of the plug-in " + owner.plugin())
            + " has a wrong derivative: "
            + fault
            + ". Stability and other results that rest on it may be wrong.",
        place);
  }

  private static Optional<String> fault(ModelFunction function) {
    List<String> names = function.arguments();
    Random random = new Random(1);
    for (int point = 0; point < POINTS; point++) {
      // Every other point has only fractions, for functions that take nothing above 1.
      double most = point % 2 == 0 ? 1 : 10;
      double[] at =
          random.ints(names.size(), 5, 96).mapToDouble(percent -> percent * most / 100).toArray();
      for (int by = 0; by < at.length; by++) {
        try {
          double slope = slope(function, by, at);
          double given = function.derivative(by, at.clone());
          double noise = 1e-7 * Math.abs(function.value(at.clone())) / at[by];
          if (Double.isFinite(slope)
              && !(Math.abs(given - slope) <= WRONG * Math.abs(slope) + noise + 1e-9)) {
            return Optional.of(
                "by %s at (%s) it gives %s, but its values have the slope %s"
                    .formatted(
                        names.get(by),
                        DoubleStream.of(at)
                            .mapToObj(Numbers::exact)
                            .collect(Collectors.joining(", ")),
                        Numbers.rounded(given, 4),
                        Numbers.rounded(slope, 4)));
          }
        } catch (RuntimeException outsideItsDomain) {
          // These points are not the model's. If it throws at those too, the run names it.
        }
      }
    }
    return Optional.empty();
  }

  /** NaN at a kink or a jump, and where the values are too rough to show a slope. */
  private static double slope(ModelFunction function, int by, double[] at) {
    double fine = difference(function, by, at, 1e-7);
    for (double step : new double[] {-1e-7, 1e-6, -1e-6}) {
      if (!(Math.abs(difference(function, by, at, step) - fine) <= SMOOTH * Math.abs(fine))) {
        return Double.NaN;
      }
    }
    return fine;
  }

  private static double difference(ModelFunction function, int by, double[] at, double share) {
    double[] moved = at.clone();
    moved[by] *= 1 + share;
    double step = moved[by] - at[by];
    return (function.value(moved) - function.value(at.clone())) / step;
  }
}
