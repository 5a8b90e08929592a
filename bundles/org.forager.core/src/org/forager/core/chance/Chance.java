package org.forager.core.chance;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.jspecify.annotations.Nullable;

/** Finds what is random in a model, and makes the model without it. */
public final class Chance {
  /** The seed of a model that has been given none. */
  public static final long DEFAULT_SEED = 1;

  /** Seeds are written as numbers, so they stay where a double holds every whole number. */
  public static final long LARGEST_SEED = (1L << 53) - 1;

  private Chance() {}

  /** The source that a formula is a call of, if any. */
  public static @Nullable RandomSource source(Expr expr) {
    return expr instanceof Expr.External call && call.function() instanceof RandomSource source
        ? source
        : null;
  }

  /** The drivers, white noises and random events of a model. */
  public static List<RandomSource> sources(EquationSystem system) {
    Set<RandomSource> found = new LinkedHashSet<>();
    system.map(
        formula -> {
          collect(formula, found);
          return formula;
        });
    return List.copyOf(found);
  }

  private static void collect(Expr expr, Set<RandomSource> found) {
    RandomSource source = source(expr);
    if (source != null) {
      found.add(source);
    }
    for (Expr child : Exprs.children(expr)) {
      collect(child, found);
    }
  }

  public static boolean isRandom(EquationSystem system) {
    return !sources(system).isEmpty();
  }

  /** Whether an event fires at random times. */
  public static boolean isRandom(Event event) {
    return event.trigger() instanceof Event.When when && source(when.condition()) != null;
  }

  /** The model with each driver at its mean, and without white noise and random events. */
  public static EquationSystem atMean(EquationSystem system) {
    return system
        .withEvents(system.events().stream().filter(event -> !isRandom(event)).toList())
        .map(formula -> Exprs.rewrite(formula, Chance::mean));
  }

  /** The mean of a call of a source; any other formula as it is. */
  public static Expr mean(Expr expr) {
    return switch (source(expr)) {
      case null -> expr;
      case RandomSource.Driver driver ->
          driver.distribution().mean(driver.parameters(Exprs.children(expr)));
      default -> Expr.ZERO;
    };
  }

  /** What {@link #atMean} does to a model, as a phrase to follow "with". */
  public static String held(EquationSystem system) {
    List<RandomSource> sources = sources(system);
    List<String> parts = new ArrayList<>();
    List<String> drivers = names(sources, RandomSource.Driver.class);
    if (!drivers.isEmpty()) {
      parts.add(
          list(drivers) + (drivers.size() == 1 ? " held at its mean" : " held at their means"));
    }
    List<String> noisy = names(sources, RandomSource.WhiteNoise.class);
    if (!noisy.isEmpty()) {
      parts.add("the noise in " + list(noisy) + " held at its mean of 0");
    }
    List<String> events = names(sources, RandomSource.Arrivals.class);
    if (!events.isEmpty()) {
      parts.add(
          "the random event" + (events.size() == 1 ? " " : "s ") + list(events) + " left out");
    }
    return list(parts);
  }

  private static List<String> names(List<RandomSource> sources, Class<?> sort) {
    return sources.stream().filter(sort::isInstance).map(RandomSource::name).distinct().toList();
  }

  private static String list(List<String> items) {
    return items.size() < 2
        ? String.join("", items)
        : items.stream().limit(items.size() - 1L).collect(Collectors.joining(", "))
            + " and "
            + items.getLast();
  }
}
