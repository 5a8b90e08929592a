package org.forager.core.model;

import java.util.List;
import java.util.Map;
import org.forager.core.expr.Expr;
import org.forager.core.system.EquationSystem;

/**
 * A compiled model together with values for its parameters. It is immutable and thread-safe, and a
 * new value is cheap: nothing is compiled again unless the parameter sizes a set. Elements of sets
 * are named {@code N[3]}, {@code N[topi]} and {@code c[1,2]}.
 */
public interface Model {
  /** The column {@code growth.C} is consumer C's per-capita growth, as in {@link Rates#growth}. */
  String GROWTH = "growth.";

  /**
   * In a run, the column {@code logGain.C} is the integral of C's per-capita growth since the
   * start, whatever its density, plus the log of what events multiplied it by; in discrete time,
   * the sum of the logs of its multipliers.
   */
  String LOG_GAIN = "logGain.";

  /** The model as written, but with the current sizes of its sets. */
  EquationSystem system();

  /** The names that {@link #with} accepts, apart from single elements of indexed ones. */
  List<String> settable();

  /** The value of a parameter, or the starting value of a variable or of a fixed consumer. */
  double value(String name);

  /** The value of a formula of parameters. */
  double evaluate(Expr formula);

  /**
   * Sets a parameter, a starting value or a fixed density, in the unit of its declaration.
   * Parameters that are formulas of it follow. An indexed name without subscripts sets every
   * element.
   *
   * @throws ForagerException for an unknown name, with the nearest spelling
   */
  Model with(String name, double value);

  /** Takes a scenario in place of any earlier one. Values given by {@link #with} win over it. */
  Model withScenario(String name);

  /**
   * The model under other weather. Random drivers, noise and events are functions of the seed and
   * the time, the same for every run and for {@link #rates}. A model starts with the seed 1.
   */
  default Model withSeed(long seed) {
    return this;
  }

  /**
   * The model whose runs count whole individuals, of which a density of 1 is this many. Infinity
   * stops the counting. {@link #rates} stay those of the densities.
   */
  default Model withIndividuals(double individuals) {
    throw new UnsupportedOperationException();
  }

  /** Every value that the scenario or {@link #with} has set. */
  Map<String, Double> settings();

  /** Compiles an edited copy of {@link #system}, keeping the settings whose names it still has. */
  Model rebuilt(EquationSystem edited);

  /**
   * The state vector: states, pools, levels and consumers, but no fast resource, patches or fixed
   * consumer.
   */
  List<Coordinate> coordinates();

  /** The starting values of the coordinates. */
  double[] start();

  /**
   * The default columns: every resource, level, consumer, state and let, in the order of the text.
   */
  List<String> columns();

  /** Whether a name is a default column, a parameter, or one of the columns described above. */
  boolean isColumn(String name);

  /** The unit of a column or a parameter, or an empty string. */
  String unit(String name);

  /** A new evaluator, for one thread. */
  Rates rates();

  /**
   * Solves the model in time. A numerical failure ends the run and is reported in the result, after
   * the rows so far.
   *
   * @throws java.util.concurrent.CancellationException if the run is cancelled
   */
  Run.End simulate(Run run, Run.Sink sink);
}
