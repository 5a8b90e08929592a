package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.formulas.Dependencies;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;
import org.forager.core.system.Variable;

/**
 * What a conserved total has on its way through delays. If its rate of change is a sum of terms c
 * (g(t) - g(t - τ)), the total less the integrals of c g over the last τ is constant, and after a
 * steady past each integral is c τ g. So the amount in transit is the total's rate of change in a
 * model whose delayed values are off by η τ g, divided by η.
 */
final class DelayLines {
  private static final String SCALED = "transit·scaled";
  private static final String SHIFTED = "transit·shifted";
  private static final String EARLIER = "transit·earlier";

  /** η is this over the longest delay, so that no delayed value changes beyond recognition. */
  private static final double SHIFT = 0.1;

  /** Sums that agree to this share of their terms are the same but for rounding. */
  private static final double ROUNDING = 1e-9;

  private static final int TRIALS = 8;

  private final LongRunStructure structure;
  private final Model lagging;
  private final double shift;

  DelayLines(LongRunStructure structure, Model model) {
    this.structure = structure;
    Model built = structure.derived(List.of(SCALED), DelayLines::lagging);
    for (Map.Entry<String, Double> setting : model.settings().entrySet()) {
      built = Rewriting.with(built, setting.getKey(), setting.getValue());
    }
    this.lagging = built;
    double[] longest = {Double.MIN_NORMAL};
    EquationSystem expanded = model.system().expanded();
    TimeDependence course = new TimeDependence(model, expanded);
    Dependencies.ofDynamics(expanded, flow -> true, false)
        .anyPart(
            part -> {
              double lag = part instanceof Expr.Delay delay ? course.shape(delay.lag()).value() : 0;
              longest[0] = lag > longest[0] ? lag : longest[0];
              return false;
            });
    this.shift = SHIFT / longest[0];
  }

  /** Plain equations with every named formula declared, so that each delay can be edited. */
  private static EquationSystem lagging(EquationSystem system) {
    List<Declaration> declarations = new ArrayList<>(system.all(Declaration.Parameter.class));
    Stream.of(SCALED, SHIFTED, EARLIER)
        .forEach(
            name -> declarations.add(new Declaration.Parameter(Symbol.of(name), Expr.ZERO, null)));
    declarations.addAll(system.equations().formulas());
    for (Variable variable : system.equations().variables()) {
      Expr.Ref self = variable.symbol().ref();
      List<Expr> terms =
          new ArrayList<>(system.discrete() && !variable.fast() ? List.of(self) : List.of());
      for (Flow flow : system.equations().flows()) {
        terms.add(self.equals(flow.to()) ? flow.rate() : Expr.ZERO);
        terms.add(self.equals(flow.from()) ? Exprs.negative(flow.rate()) : Expr.ZERO);
      }
      Term change = new Term(Exprs.sum(terms), variable.symbol().place());
      Expr start = Objects.requireNonNull(variable.start());
      declarations.add(
          variable.fast()
              ? new Declaration.Pool(variable.symbol(), true, start, List.of(change))
              : new Declaration.State(variable.symbol(), start, change));
    }
    return system
        .withDeclarations(declarations)
        .withEvents(List.of())
        .map(formula -> Exprs.rewrite(formula, DelayLines::lagging));
  }

  private static Expr lagging(Expr part) {
    if (!(part instanceof Expr.Delay delay)) {
      return part;
    }
    if (delay.averaged()) {
      return delay.value();
    }
    Expr before = Objects.requireNonNullElse(delay.before(), delay.value());
    return Exprs.sum(
        delay.value(),
        Exprs.product(
            delay.lag(),
            Exprs.sum(
                Exprs.product(new Expr.Ref(SCALED), delay.value()),
                new Expr.Ref(SHIFTED),
                Exprs.product(new Expr.Ref(EARLIER), before))));
  }

  /** Whether any of a total is ever in transit. */
  boolean carries(double[] weights) {
    Rates rates = lagging.with(SCALED, shift).rates();
    return states()
        .anyMatch(
            state ->
                Math.abs(sum(rates, weights, state, false))
                    > ROUNDING * sum(rates, weights, state, true));
  }

  /**
   * Whether the delayed values enter a total's change with constant factors, as the theory needs.
   */
  boolean isLinear(double[] weights) {
    Rates shifted = lagging.with(SHIFTED, shift).rates();
    Rates once = lagging.with(SCALED, shift).rates();
    Rates twice = lagging.with(SCALED, 2 * shift).rates();
    double first = sum(shifted, weights, structure.typical, false);
    return states()
        .allMatch(
            state ->
                Math.abs(sum(shifted, weights, state, false) - first)
                        <= ROUNDING * (sum(shifted, weights, state, true) + Math.abs(first))
                    && Math.abs(
                            sum(twice, weights, state, false)
                                - 2 * sum(once, weights, state, false))
                        <= ROUNDING * sum(twice, weights, state, true));
  }

  private Stream<double[]> states() {
    SplittableRandom random = new SplittableRandom(4);
    return Stream.generate(() -> structure.somewhere(random, 0)).limit(TRIALS);
  }

  private double sum(Rates rates, double[] weights, double[] state, boolean sizes) {
    double[] change = new double[state.length];
    rates.change(structure.time, state, change);
    return IntStream.range(0, state.length)
        .filter(i -> weights[i] != 0)
        .mapToDouble(i -> sizes ? Math.abs(weights[i] * change[i]) : weights[i] * change[i])
        .sum();
  }

  /** What is in transit when a run starts. */
  double atStart(double[] weights, double[] start) {
    return sum(lagging.with(EARLIER, shift).rates(), weights, start, false) / shift;
  }

  ConservedTotal.Transit transit(double[] weights) {
    Rates rates = lagging.with(SCALED, shift).rates();
    return new ConservedTotal.Transit() {
      @Override
      public double amount(double[] state) {
        return sum(rates, weights, state, false) / shift;
      }

      @Override
      public double[] slopes(double[] state) {
        double[][] jacobian = new double[state.length][state.length];
        rates.jacobian(structure.time, state, jacobian);
        double[] slopes = new double[state.length];
        Arrays.setAll(
            slopes,
            j ->
                IntStream.range(0, state.length)
                        .filter(i -> weights[i] != 0)
                        .mapToDouble(i -> weights[i] * jacobian[i][j])
                        .sum()
                    / shift);
        return slopes;
      }
    };
  }
}
