package org.forager.analysis.balance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.budget.Processes;
import org.forager.analysis.geometry.Contours;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.phase.PhasePlane;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;
import org.forager.core.analysis.Context;
import org.forager.core.analysis.Span;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.forager.core.system.Role;
import org.forager.core.system.Symbol;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.hipparchus.util.MathArrays;

/** Production and consumption as functions of one variable, with time and everything else held. */
final class Balance {
  /** A difference below this share of the production is 0, rounded. */
  private static final double CANCELLED = 1e-14;

  /** The error of a computed rate as a share of it, and so the best that a root can be placed. */
  private static final double ROUNDING = 1e-13;

  /**
   * At a true root the net rate falls below this share of its size nearby; at a jump it does not.
   */
  private static final double NO_JUMP = 1e-4;

  /** The relative step of a central difference: near the cube root of the rounding error. */
  private static final double DIFFERENCE = 1e-5;

  /** A slope below this share of the slopes that make it up has no sure sign. */
  private static final double FLAT = 1e-9;

  private static final String PRODUCTION = Processes.hidden("production", 0);
  private static final String CONSUMPTION = Processes.hidden("consumption", 0);
  private static final int SEARCH = 4001;

  /** Where production equals consumption; {@code slope} is that of their difference. */
  record Level(double at, double production, double slope, Stability stability) {}

  private final LongRun view;
  private final int coordinate;
  private final PhasePlane line;
  private final Rates rates;
  private final List<Double> thresholds = new ArrayList<>();

  /** The model must come from {@link #prepared}. */
  Balance(Model model, String name, double time, double[] rest) {
    this.view = LongRun.of(model, time);
    this.coordinate = PhasePlane.coordinate(model, name);
    this.line =
        new PhasePlane(
            view,
            coordinate,
            coordinate,
            rest,
            i ->
                model.coordinates().get(i).role() == Role.LEVEL
                    && model
                        .coordinates()
                        .get(i)
                        .owner()
                        .equals(model.coordinates().get(coordinate).owner()));
    this.rates = view.rates();
  }

  /**
   * The model with the two sums as formulas; empty if they are no function of the variable alone.
   */
  static Optional<Model> prepared(Model given, String name) {
    Model model = PhasePlane.slowed(given, name);
    List<Processes.Process> processes = new Processes(model, name).all();
    int coordinate = PhasePlane.coordinate(model, name);
    if (coordinate < 0) {
      return Optional.empty();
    }
    Coordinate own = model.coordinates().get(coordinate);
    if (own.role() == Role.LEVEL
        && model.coordinates().stream().filter(c -> c.owner().equals(own.owner())).count() > 2) {
      return Optional.empty();
    }
    Expr production =
        Exprs.sum(
            processes.stream().filter(p -> !p.consumes()).map(Processes.Process::rate).toList());
    Expr consumption =
        Exprs.negative(
            Exprs.sum(
                processes.stream()
                    .filter(Processes.Process::consumes)
                    .map(Processes.Process::rate)
                    .toList()));
    return Optional.of(
        model.rebuilt(
            model
                .system()
                .with(new Declaration.Let(Symbol.of(PRODUCTION), production))
                .with(new Declaration.Let(Symbol.of(CONSUMPTION), consumption))));
  }

  LongRun view() {
    return view;
  }

  /** The other coordinates that are held. */
  List<String> held() {
    List<Coordinate> all = view.model().coordinates();
    Coordinate own = all.get(coordinate);
    return all.stream()
        .filter(c -> !c.equals(own) && !(own.role() == Role.LEVEL && c.owner().equals(own.owner())))
        .map(Coordinate::name)
        .toList();
  }

  double production(double at) {
    return value(PRODUCTION, at);
  }

  double consumption(double at) {
    return value(CONSUMPTION, at);
  }

  /**
   * Every change of sign on a fine grid, which is finer still near 0, and every pair that hides in
   * a dip between its points.
   */
  List<Level> levels(Span span, Context context) {
    double width = span.high() - span.low();
    DoubleStream small =
        IntStream.rangeClosed(1, 200)
            .mapToDouble(k -> width / SEARCH * Math.pow(10, 2 - k / 20.0))
            .flatMap(size -> DoubleStream.of(size, -size, 0));
    double[] grid =
        DoubleStream.concat(Arrays.stream(Contours.grid(span, SEARCH)), small)
            .filter(at -> at >= span.low() && at <= span.high())
            .map(at -> at + 0.0)
            .sorted()
            .distinct()
            .toArray();
    double[] net = new double[grid.length];
    for (int k = 0; k < grid.length; k++) {
      context.checkCancelled();
      double production = production(grid[k]);
      double difference = production - consumption(grid[k]);
      net[k] = Math.abs(difference) <= CANCELLED * Math.abs(production) ? 0 : difference;
    }
    List<Double> roots = new ArrayList<>();
    for (int k = 0; k < grid.length; k++) {
      boolean inner = k > 0 && k + 1 < grid.length;
      if (net[k] == 0 && !(inner && net[k - 1] == 0 && net[k + 1] == 0)) {
        roots.add(grid[k]);
      } else if (k > 0 && Math.signum(net[k - 1]) * Math.signum(net[k]) < 0) {
        root(grid[k - 1], grid[k], roots);
      } else if (inner && net[k - 1] / net[k] > 1 && net[k + 1] / net[k] >= 1) {
        dip(grid[k - 1], grid[k], grid[k + 1], Math.signum(net[k]), roots);
      }
    }
    return roots.stream().sorted().map(at -> level(at, width, context)).toList();
  }

  private void dip(double from, double middle, double to, double sign, List<Double> roots) {
    var lowest =
        new BrentOptimizer(1e-10, 1e-9 * (to - from))
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(at -> sign * net(at)),
                GoalType.MINIMIZE,
                new SearchInterval(from, to, middle));
    double rounding = ROUNDING * Math.abs(production(lowest.getPoint()));
    if (lowest.getValue() < -rounding) {
      root(from, lowest.getPoint(), roots);
      root(lowest.getPoint(), to, roots);
    } else if (lowest.getValue() <= rounding) {
      roots.add(lowest.getPoint());
    }
  }

  /** A jump or a pole changes the sign too, and is no equilibrium. */
  private void root(double from, double to, List<Double> roots) {
    double at =
        from
            + (to - from)
                * Contours.root(
                    share -> net(from + share * (to - from)), net(from), net(to), ROUNDING);
    if (Math.abs(net(at))
        <= NO_JUMP * (Math.abs(net(from)) + Math.abs(net(to)))
            + ROUNDING * Math.abs(production(at))) {
      roots.add(at);
    } else if (net(from) > 0
        && Math.abs(net(at)) <= 2 * (net(from) - net(to))
        && !view.discrete()) {
      thresholds.add(at);
    }
  }

  /** Where {@link #levels} has seen a jump from gain to loss, which holds the variable too. */
  List<Double> thresholds() {
    return thresholds;
  }

  private Level level(double at, double width, Context context) {
    double[] state = line.state(at, at);
    double[][] jacobian = new double[state.length][state.length];
    rates.jacobian(view.time(), state, jacobian);
    double[] direction = MathArrays.ebeSubtract(line.state(at + 1, at + 1), state);
    double slope =
        IntStream.range(0, state.length)
            .filter(i -> Math.abs(direction[i]) > 1e-9)
            .mapToDouble(i -> jacobian[coordinate][i] * direction[i])
            .sum();
    Stability stability;
    if (view.hasMemory()) {
      stability =
          held().isEmpty()
              ? new Roots(view, context).classify(state).stability()
              : Stability.UNKNOWN;
    } else {
      double step = DIFFERENCE * (at == 0 ? 1e-3 * width : Math.abs(at));
      double terms =
          (Math.abs(production(at + step) - production(at))
                      + Math.abs(consumption(at + step) - consumption(at)))
                  / step
              + Math.abs(production(at)) / width;
      double lead = view.discrete() ? Math.abs(1 + slope) - 1 : slope;
      boolean touches = at != 0 && net(at - step) * net(at + step) > 0;
      stability =
          Double.isNaN(lead)
              ? Stability.UNKNOWN
              : touches || Math.abs(lead) <= FLAT * terms
                  ? Stability.NEUTRAL
                  : lead < 0 ? Stability.STABLE : Stability.UNSTABLE;
    }
    return new Level(at, production(at), slope, stability);
  }

  private double net(double at) {
    return production(at) - consumption(at);
  }

  private double value(String formula, double at) {
    double[] state = line.state(at, at);
    return line.feasible(state) ? rates.value(formula, view.time(), state) + 0.0 : Double.NaN;
  }
}
