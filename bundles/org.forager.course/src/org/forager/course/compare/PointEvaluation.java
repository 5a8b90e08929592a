package org.forager.course.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Event;
import org.forager.core.system.Variable;
import org.jspecify.annotations.Nullable;

/** One model's formulas at one point, in that model's own units. */
final class PointEvaluation {
  /** The engine finds a fast resource's equilibrium to fewer digits than arithmetic keeps. */
  private static final double SOLVED = 1e3;

  /** Where a name's value comes from; one of its own units is {@code factor} of the reference's. */
  record Link(String name, int axis, double factor) {}

  /** How a model reads a point; one of its units of time is {@code clock} of the reference's. */
  record Frame(ExpandedModel side, Map<String, Link> links, double clock) {}

  private final Frame frame;
  private final ExpandedModel side;
  private final SamplePoint point;
  private final double ago;

  /** The reference at the same point, whose values linked parameters take. */
  private final @Nullable PointEvaluation leader;

  private final Map<String, RoundedValue> assigned;
  private final Map<String, RoundedValue> known = new HashMap<>();
  private final Map<Double, PointEvaluation> earlier = new HashMap<>();

  /** Shared with earlier times, since an overflow anywhere spoils the point. */
  private final boolean[] overflow;

  PointEvaluation(Frame frame, SamplePoint point, @Nullable PointEvaluation leader) {
    this(frame, point, leader, 0, Map.of(), new boolean[1]);
  }

  private PointEvaluation(
      Frame frame,
      SamplePoint point,
      @Nullable PointEvaluation leader,
      double ago,
      Map<String, RoundedValue> assigned,
      boolean[] overflow) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    this.frame = frame;
    this.side = frame.side();
    this.point = point;
    this.leader = leader;
    this.ago = ago;
    this.assigned = assigned;
    this.overflow = overflow;
  }

  /** Whether something left the range of doubles, so that a NaN says nothing of the model. */
  boolean overflowed() {
    return overflow[0];
  }

  /** The same point just after an event. */
  PointEvaluation after(Event event) {
    Map<String, RoundedValue> changed = new HashMap<>(assigned);
    event.assignments().forEach(each -> changed.put(each.target().name(), of(each.value())));
    return new PointEvaluation(frame, point, leader, ago, changed, overflow);
  }

  RoundedValue sum(List<RateTerm> parts) {
    RoundedValue sum = RoundedValue.ZERO;
    for (RateTerm part : parts) {
      sum = sum.plus(of(part.rate()));
    }
    return sum;
  }

  RoundedValue of(Expr expr) {
    RoundedValue value =
        switch (expr) {
          case Expr.Num num -> RoundedValue.of(num.value());
          case Expr.Ref ref -> of(ref.name());
          case Expr.Apply apply when apply.op() == Op.IF -> {
            RoundedValue condition = of(apply.arguments().getFirst());
            yield Double.isNaN(condition.number())
                ? condition
                : of(apply.arguments().get(condition.number() != 0 ? 1 : 2));
          }
          case Expr.Apply apply -> RoundedValue.apply(apply.op(), all(apply.arguments()));
          case Expr.Time time -> RoundedValue.of((point.time() - ago) / frame.clock());
          case Expr.Series series ->
              RoundedValue.call(
                  x -> series.samples().interpolate(x[0]), all(List.of(series.time())));
          case Expr.External call when call.function() instanceof RandomSource source ->
              RoundedValue.call(
                  x -> RandomStandIn.value(side.sources, source, x, frame.clock()),
                  all(call.arguments()));
          case Expr.External call ->
              RoundedValue.call(call.function()::value, all(call.arguments()));
          case Expr.Delay delay -> delayed(delay);
          case Expr.Accessible food -> accessible(food);
          default -> throw new IllegalArgumentException("Sets are written out before this.");
        };
    overflow[0] |= Double.isInfinite(value.size());
    return value;
  }

  RoundedValue of(String name) {
    RoundedValue value = known.get(name);
    if (value == null) {
      value = assigned.containsKey(name) ? assigned.get(name) : find(name);
      known.put(name, value);
    }
    return value;
  }

  private RoundedValue find(String name) {
    Link link = frame.links().get(name);
    Expr definition = side.definition(name);
    if (link == null) {
      return definition == null ? settle(name) : defined(name, definition);
    }
    if (definition == null) {
      return RoundedValue.of(point.get(link.axis()) * point.past(link.axis(), ago) / link.factor());
    }
    if (leader != null) {
      return leader.of(link.name()).times(1 / link.factor());
    }
    double given = point.get(link.axis());
    RoundedValue value = Double.isNaN(given) ? defined(name, definition) : RoundedValue.of(given);
    return side.switched.contains(name) ? value.times(point.past(link.axis(), ago)) : value;
  }

  private RoundedValue defined(String name, Expr definition) {
    RoundedValue number = side.numbers.get(name);
    return number != null ? number : of(definition);
  }

  private RoundedValue[] all(List<Expr> exprs) {
    RoundedValue[] values = new RoundedValue[exprs.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = of(exprs.get(i));
    }
    return values;
  }

  private RoundedValue delayed(Expr.Delay delay) {
    RoundedValue lag = of(delay.lag());
    if (!lag.finite()) {
      return lag;
    }
    Expr before = delay.before();
    if (before != null && ago + lag.number() * frame.clock() > point.time()) {
      Expr then = Exprs.num((point.time() - ago) / frame.clock() - lag.number());
      return at(point.time())
          .of(Exprs.rewrite(before, part -> part instanceof Expr.Time ? then : part));
    }
    // Before the start, a delay sees the start.
    return at(Math.min(point.time(), ago + lag.number() * frame.clock())).of(delay.value());
  }

  private PointEvaluation at(double then) {
    return earlier.computeIfAbsent(
        then,
        key ->
            new PointEvaluation(
                frame, point, leader == null ? null : leader.at(then), then, Map.of(), overflow));
  }

  private RoundedValue accessible(Expr.Accessible food) {
    RoundedValue mean = of(food.patches());
    RoundedValue threshold = of(food.threshold());
    double[] spread =
        point.spread(Objects.requireNonNull(frame.links().get(food.patches())).axis());
    RoundedValue sum = RoundedValue.ZERO;
    for (double multiple : spread) {
      RoundedValue above = mean.times(multiple).plus(threshold.times(-1));
      sum = above.number() <= 0 ? sum : sum.plus(above);
    }
    return sum.times(1.0 / spread.length);
  }

  /** Has the engine find the equilibrium of every fast resource, and returns one. */
  private RoundedValue settle(String wanted) {
    Model model = side.compiled();
    for (String name : side.parameters.keySet()) {
      double value = of(name).number();
      if (Double.isFinite(value) && value != side.value(name)) {
        model = model.with(name, value);
      }
    }
    double[] state =
        model.coordinates().stream().mapToDouble(each -> of(each.name()).number()).toArray();
    Rates rates = model.rates();
    for (Variable variable : side.fast.values()) {
      double value = rates.value(variable.name(), of(Expr.TIME).number(), state);
      overflow[0] |= !Double.isFinite(value);
      known.put(variable.name(), new RoundedValue(value, SOLVED * Math.abs(value) + 1e-2));
    }
    return Objects.requireNonNull(known.get(wanted), wanted);
  }
}
