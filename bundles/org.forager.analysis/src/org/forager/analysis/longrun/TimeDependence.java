package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.forager.core.chance.Chance;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.system.Assignment;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;
import org.jspecify.annotations.Nullable;

/** How the formulas of a model, with its sets written out, depend on time. Not thread-safe. */
final class TimeDependence {
  /** Stands for the end of time: far beyond any date in a model, yet exact as a double. */
  private static final Expr LATE = Exprs.num(1e15);

  /** Slopes that agree to this share cancel, as in t - floor(t). */
  private static final double CANCELS = 1e-12;

  /**
   * A formula as a trend plus a bounded part.
   *
   * @param value NaN unless it is a constant
   * @param slope of the trend: 0 if there is none, and NaN if it is not linear
   * @param periods of the bounded part; NaN for one that does not repeat
   */
  record Shape(double value, double slope, Set<Double> periods) {
    boolean trends() {
      return slope != 0;
    }
  }

  private final Model model;
  private final EquationSystem system;
  private final Map<String, Expr> formulas = new HashMap<>();
  private final Map<String, Shape> named = new HashMap<>();

  /** {@code model} gives the values of the parameters. */
  TimeDependence(Model model, EquationSystem expanded) {
    this.model = model;
    this.system = expanded;
    expanded.equations().formulas().forEach(let -> formulas.put(let.name(), let.value()));
  }

  /** The flows, and what the events test and assign. */
  private Stream<Expr> acting() {
    return Stream.concat(
        system.equations().flows().stream().map(Flow::rate),
        system.events().stream()
            .flatMap(
                event ->
                    Stream.concat(
                        event.assignments().stream().map(Assignment::value),
                        event.trigger() instanceof Event.When when
                            ? Stream.of(when.condition())
                            : Stream.empty())));
  }

  /** The periods of everything that acts, with NaN for whatever varies without repeating. */
  Set<Double> periods() {
    Set<Double> periods = new TreeSet<>();
    acting()
        .map(this::shape)
        .forEach(shape -> periods.addAll(shape.trends() ? Set.of(Double.NaN) : shape.periods));
    return periods;
  }

  /** Whether anything that acts changes for good as time goes on. */
  boolean trends() {
    return acting().anyMatch(formula -> shape(formula).trends());
  }

  /** The system once every trend has run its course; what repeats is left as it is. */
  EquationSystem afterwards() {
    return system.map(this::afterwards);
  }

  private Expr afterwards(Expr formula) {
    if (formula instanceof Expr.Time) {
      return LATE;
    }
    if (formula instanceof Expr.External call && Chance.source(call) != null) {
      // The weather goes on, whatever becomes of its distribution.
      List<Expr> arguments =
          new ArrayList<>(call.arguments().stream().map(this::afterwards).toList());
      arguments.set(0, Expr.TIME);
      return new Expr.External(call.name(), call.function(), arguments);
    }
    return shape(formula).trends()
        ? Exprs.mapChildren(formula, this::afterwards)
        : withOwnClock(formula);
  }

  /** Writes out the names that trend, since their own definitions are about to lose the time. */
  private Expr withOwnClock(Expr formula) {
    Expr definition = formula instanceof Expr.Ref ref ? formulas.get(ref.name()) : null;
    return definition != null && shape(formula).trends()
        ? withOwnClock(definition)
        : Exprs.mapChildren(formula, this::withOwnClock);
  }

  Shape shape(Expr formula) {
    return switch (formula) {
      case Expr.Num number -> new Shape(number.value(), 0, Set.of());
      case Expr.Time time -> new Shape(Double.NaN, 1, Set.of());
      case Expr.Ref ref -> named(ref.name());
      case Expr.Delay delay -> shape(delay.value());
      case Expr.Apply apply ->
          apply(apply.op(), apply.arguments().stream().map(this::shape).toList());
      case Expr.External call when Chance.source(call) != null ->
          curved(
              Stream.concat(
                      Stream.of(new Shape(Double.NaN, 0, Set.of(Double.NaN))),
                      call.arguments().stream().skip(1).map(this::shape))
                  .toList());
      default -> curved(Exprs.children(formula).stream().map(this::shape).toList());
    };
  }

  private Shape named(String name) {
    Shape shape = named.get(name);
    if (shape == null) {
      Expr formula = formulas.get(name);
      boolean parameter = system.find(name).orElse(null) instanceof Declaration.Parameter;
      shape =
          formula != null
              ? shape(formula)
              : new Shape(parameter ? model.value(name) : Double.NaN, 0, Set.of());
      named.put(name, shape);
    }
    return shape;
  }

  private static Shape apply(Op op, List<Shape> parts) {
    if (parts.stream().noneMatch(part -> Double.isNaN(part.value))) {
      return new Shape(op.apply(parts.stream().mapToDouble(Shape::value).toArray()), 0, Set.of());
    }
    Shape first = parts.getFirst();
    if ((op == Op.MUL && parts.stream().anyMatch(part -> part.value == 0))) {
      return new Shape(0, 0, Set.of());
    }
    if (op == Op.IF && !Double.isNaN(first.value)) {
      return parts.get(first.value != 0 ? 1 : 2);
    }
    if (parts.stream().noneMatch(Shape::trends)) {
      return curved(parts);
    }
    double divisor = parts.getLast().value;
    return switch (op) {
      case ADD -> {
        double slope = parts.stream().mapToDouble(Shape::slope).sum();
        yield linear(
            Math.abs(slope)
                    <= CANCELS * Math.abs(first.slope) + CANCELS * Math.abs(parts.getLast().slope)
                ? 0
                : slope,
            parts,
            null);
      }
      case NEG -> linear(-first.slope, parts, null);
      case MUL ->
          linear(
              parts.stream().filter(Shape::trends).count() > 1
                  ? Double.NaN
                  : parts.stream()
                      .mapToDouble(part -> part.trends() ? part.slope : part.value)
                      .reduce(1, (a, b) -> a * b),
              parts,
              null);
      case DIV -> linear(first.slope / divisor, parts, null);
      case FLOOR, CEIL -> linear(first.slope, parts, 1 / Math.abs(first.slope));
      case SIN, COS -> linear(0, parts, 2 * Math.PI / Math.abs(first.slope));
      case TAN -> linear(0, parts, Math.PI / Math.abs(first.slope));
      case MOD -> linear(0, parts, Math.abs(divisor / first.slope));
      default -> curved(parts);
    };
  }

  private static Shape linear(double slope, List<Shape> parts, @Nullable Double period) {
    Set<Double> periods = new TreeSet<>();
    parts.forEach(part -> periods.addAll(part.periods));
    if (period != null) {
      periods.add(period);
    }
    return new Shape(Double.NaN, slope, periods);
  }

  private static Shape curved(List<Shape> parts) {
    return linear(parts.stream().anyMatch(Shape::trends) ? Double.NaN : 0, parts, null);
  }
}
