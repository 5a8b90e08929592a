package org.forager.core.system;

import java.util.List;
import java.util.function.UnaryOperator;
import org.forager.core.Place;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Expr.Ref;
import org.jspecify.annotations.Nullable;

/**
 * One feeding line, repeated for each value of {@code over}. {@code rate} is the intake, clearance
 * or visit rate per consumer. Units are converted so that the raw intake is in food per consumer
 * and time, handling is its inverse, and efficiency is in consumer per food.
 *
 * @param into the stage that gains, if not the one that feeds
 */
public record Feeding(
    Food food,
    List<Binding> over,
    Expr rate,
    Expr handling,
    Expr efficiency,
    Place place,
    @Nullable Ref into) {
  public Feeding {
    over = List.copyOf(over);
  }

  public Feeding(
      Food food, List<Binding> over, Expr rate, Expr handling, Expr efficiency, Place place) {
    this(food, over, rate, handling, efficiency, place, null);
  }

  /** What is eaten. */
  public sealed interface Food {}

  /** A pool or another consumer. */
  public record Prey(Expr.Ref prey) implements Food {}

  /** Levels of {@code resource}, by their full names, that are depleted to another. */
  public record Layers(String resource, List<String> from, String to) implements Food {
    public Layers {
      from = List.copyOf(from);
    }
  }

  /** Patches that are cut down to a threshold, a formula of parameters. */
  public record Cut(String patches, Expr threshold) implements Food {}

  /** Applies {@code change} to each formula; it must turn a reference to prey into a reference. */
  public Feeding map(UnaryOperator<Expr> change) {
    Food changed =
        switch (food) {
          case Prey eaten -> new Prey((Expr.Ref) change.apply(eaten.prey()));
          case Layers layers -> layers;
          case Cut cut -> new Cut(cut.patches(), change.apply(cut.threshold()));
        };
    return new Feeding(
        changed,
        over,
        change.apply(rate),
        change.apply(handling),
        change.apply(efficiency),
        place,
        into == null ? null : (Expr.Ref) change.apply(into));
  }
}
