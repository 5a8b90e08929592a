package org.forager.sbml.ecology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.core.expr.Expr;
import org.forager.core.system.Constants;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Variable;

/** States drawn around a model's start, at which the signs of formulas are read. */
final class StateSamples {
  static final int COUNT = 40;

  /** Each variable is drawn within this factor of its start. */
  private static final double SPREAD = 100;

  /** Stands for 0 where a formula has only a limit there, as x / x has. */
  private static final double TRACE = 1e-200;

  private final List<Map<String, Double>> states = new ArrayList<>();
  private final Map<String, Expr> formulas = new HashMap<>();
  private final Constants constants;

  StateSamples(EquationSystem system) {
    constants = new Constants(system);
    system.equations().formulas().forEach(formula -> formulas.put(formula.name(), formula.value()));
    Random random = new Random(1);
    for (int i = 0; i < COUNT; i++) {
      Map<String, Double> state = new HashMap<>(Map.of("t", Math.pow(1000, random.nextDouble())));
      for (Variable variable : system.equations().variables()) {
        double start = start(variable);
        state.put(
            variable.name(),
            (start == 0 || Double.isNaN(start) ? 1 : start)
                * Math.pow(SPREAD, random.nextDouble(-1, 1)));
      }
      states.add(state);
    }
  }

  private StateSamples(StateSamples other) {
    constants = other.constants;
    formulas.putAll(other.formulas);
    other.states.forEach(state -> states.add(new HashMap<>(state)));
  }

  /** The same states with the sign of one variable turned. */
  StateSamples turned(String variable) {
    StateSamples copy = new StateSamples(this);
    copy.states.forEach(state -> state.computeIfPresent(variable, (name, value) -> -value));
    return copy;
  }

  double start(Variable variable) {
    return variable.start() == null ? Double.NaN : constants.value(variable.start());
  }

  DoubleStream values(Expr expr) {
    return scaled(expr, "", 1);
  }

  /** The values with one variable absent now, though not in the past. */
  DoubleStream without(Expr expr, String variable) {
    double[] exact = scaled(expr, variable, 0).toArray();
    double[] limit = scaled(expr, variable, TRACE).toArray();
    return IntStream.range(0, COUNT)
        .mapToDouble(
            i ->
                !Double.isNaN(exact[i])
                    ? exact[i]
                    : Math.abs(limit[i]) < Math.sqrt(TRACE) ? 0 : limit[i]);
  }

  boolean vanishesWith(Expr expr, String variable) {
    return without(expr, variable).allMatch(value -> value == 0);
  }

  /** Whether more of a variable mostly makes a formula greater. */
  boolean risesWith(Expr expr, String variable) {
    double[] less = values(expr).toArray();
    double[] more = scaled(expr, variable, 2).toArray();
    return IntStream.range(0, COUNT)
            .map(i -> more[i] > less[i] ? 1 : more[i] < less[i] ? -1 : 0)
            .sum()
        > 0;
  }

  private DoubleStream scaled(Expr expr, String variable, double factor) {
    return IntStream.range(0, COUNT)
        .mapToDouble(
            i -> {
              Map<String, Double> known = new HashMap<>(states.get(i));
              known.computeIfPresent(variable, (name, value) -> value * factor);
              // The past is another of the states.
              Map<String, Double> past = new HashMap<>(states.get((i + 1) % COUNT));
              past.computeIfPresent(variable, (name, value) -> value * Math.max(1, factor));
              return value(expr, known, past);
            });
  }

  private double value(Expr expr, Map<String, Double> known, Map<String, Double> past) {
    return switch (expr) {
      case Expr.Time time -> known.getOrDefault("t", 0.0);
      case Expr.Ref ref when known.get(ref.name()) instanceof Double value -> value;
      case Expr.Ref ref when formulas.get(ref.name()) instanceof Expr formula -> {
        double value = value(formula, known, past);
        known.put(ref.name(), value);
        yield value;
      }
      case Expr.Apply apply -> apply.op().apply(all(apply.arguments(), known, past));
      case Expr.External call -> call.function().value(all(call.arguments(), known, past));
      case Expr.Delay delay -> value(delay.value(), past, past);
      default -> constants.value(expr);
    };
  }

  private double[] all(List<Expr> parts, Map<String, Double> known, Map<String, Double> past) {
    return parts.stream().mapToDouble(part -> value(part, known, past)).toArray();
  }
}
