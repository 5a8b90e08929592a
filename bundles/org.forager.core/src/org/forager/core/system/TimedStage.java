package org.forager.core.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;

/**
 * The formulas of a stage that is left after a fixed time τ. Those who leave it now are those who
 * entered τ ago, times the share of them that its mortality has spared since (Gurney, Nisbet and
 * Lawton's lumped age classes). Those present at the start are spread evenly over the ages 0 to τ.
 */
final class TimedStage {
  /** In discrete time each step of a stage is a delay of its own. */
  private static final int MOST_STEPS = 1000;

  private final EquationSystem system;
  private final Declaration.Consumer stage;
  private final Symbol symbol;

  TimedStage(EquationSystem system, Declaration.Consumer stage) {
    this.system = system;
    this.stage = stage;
    symbol = stage.symbol();
  }

  List<Transfer.Timed> lines() {
    return stage.transfers().stream()
        .filter(Transfer.Timed.class::isInstance)
        .map(Transfer.Timed.class::cast)
        .toList();
  }

  /** The flow of one of its lines. */
  Transfer.Direct flow(Transfer.Timed line) {
    return new Transfer.Direct(
        Flow.Kind.TRANSITION,
        line.label(),
        List.of(),
        true,
        line.to(),
        Exprs.where(line.where(), maturing().ref()),
        false,
        line.place());
  }

  /**
   * What enters, the mortality and what matures.
   *
   * @param ownGrowth whether a gain is the growth of those in the stage, and so no entry
   */
  List<Declaration.Let> formulas(List<Flow> flows, Predicate<Flow> ownGrowth) {
    List<Expr> entering = new ArrayList<>();
    List<Expr> mortality = new ArrayList<>();
    for (Flow flow : flows) {
      Expr.Ref to = flow.to();
      Expr.Ref from = flow.from();
      Expr perCapita = flow.perCapita();
      if (to != null && to.name().equals(stage.name())) {
        if (perCapita != null && ownGrowth.test(flow)) {
          mortality.add(Exprs.negative(atElement(flow, to, perCapita)));
        } else {
          entering.add(atElement(flow, to, flow.rate()));
        }
      }
      if (from != null
          && from.name().equals(stage.name())
          && !Exprs.names(flow.rate()).contains(maturing().name())) {
        mortality.add(
            atElement(
                flow,
                from,
                perCapita == null || flow.kind() == Flow.Kind.FEEDING
                    ? Exprs.quotient(flow.rate(), from)
                    : perCapita));
      }
    }
    return List.of(
        new Declaration.Let(primed(entering()), Exprs.sum(entering)),
        new Declaration.Let(primed(mortality()), Exprs.sum(mortality)),
        maturing(
            system.discrete()
                ? survivalOfSteps()
                : Exprs.apply(
                    Op.EXP,
                    Exprs.negative(
                        Exprs.product(
                            duration(),
                            new Expr.Delay(mortality().ref(), duration(), Expr.ZERO, true))))));
  }

  /**
   * The system with this stage in plain declarations: a state adds up the mortality since the
   * start, and survival follows from what it has gained over the last τ.
   */
  EquationSystem writtenInto(EquationSystem edited) {
    Symbol hazard =
        part("hazard", "The mortality of " + stage.name() + ", added up since the start.");
    EquationSystem result =
        edited.with(
            stage.withTransfers(
                stage.transfers().stream()
                    .map(line -> line instanceof Transfer.Timed timed ? flow(timed) : line)
                    .toList()));
    for (Declaration.Let formula : system.equations().formulas()) {
      if (formula.name().equals(entering().name()) || formula.name().equals(mortality().name())) {
        result = result.with(formula);
      }
    }
    Expr spared = Exprs.difference(new Expr.Delay(hazard.ref(), duration()), hazard.ref());
    return result
        .with(maturing(Exprs.apply(Op.EXP, spared)))
        .with(
            new Declaration.State(hazard, Expr.ZERO, new Term(mortality().ref(), symbol.place())));
  }

  private Declaration.Let maturing(Expr survival) {
    Expr entered =
        new Expr.Delay(
            entering().ref(), duration(), Exprs.quotient(symbol.ref(), duration()), false);
    return new Declaration.Let(maturing(), Exprs.product(entered, survival));
  }

  /** That of the line that holds for an element; 1 where none does. */
  private Expr duration() {
    Expr duration = Expr.ONE;
    for (Transfer.Timed line : lines()) {
      duration = Exprs.choice(line.where(), line.duration(), duration);
    }
    return duration;
  }

  private Expr survivalOfSteps() {
    Constants constants = new Constants(system);
    double longest = 0;
    for (Map<String, Integer> indices : constants.combinations(symbol.indices(), Map.of())) {
      double steps = constants.value(duration(), indices);
      if (!(steps >= 1 && steps <= MOST_STEPS && steps == Math.rint(steps))) {
        throw ForagerException.model(
            "bad-duration",
            "In discrete time a stage lasts a whole number of steps, from 1 to "
                + MOST_STEPS
                + ", but '"
                + stage.name()
                + "' is left after "
                + Numbers.exact(steps)
                + ".",
            lines().getFirst().place());
      }
      longest = Math.max(longest, steps);
    }
    Expr kept = Exprs.difference(Expr.ONE, mortality().ref());
    List<Expr> factors = new ArrayList<>(List.of(kept));
    for (int back = 1; back < longest; back++) {
      Expr then = new Expr.Delay(kept, Exprs.num(back), Expr.ONE, false);
      factors.add(
          symbol.indices().isEmpty()
              ? then
              : Exprs.choice(Exprs.apply(Op.LT, Exprs.num(back), duration()), then, Expr.ONE));
    }
    return Exprs.product(factors.toArray(Expr[]::new));
  }

  /** The sum of a value over the instances of a flow whose {@code end} is the primed element. */
  private Expr atElement(Flow flow, Expr.Ref end, Expr value) {
    List<Binding> summed = new ArrayList<>(flow.indices());
    List<Binding> own = primed(symbol).indices();
    Expr result = value;
    for (int axis = 0; axis < own.size(); axis++) {
      Expr mine = new Expr.Index(own.get(axis).index());
      result = Exprs.where(Exprs.apply(Op.EQ, end.subscripts().get(axis), mine), result);
    }
    for (int axis = 0; axis < own.size(); axis++) {
      Expr mine = new Expr.Index(own.get(axis).index());
      if (end.subscripts().get(axis) instanceof Expr.Index(String index)
          && summed.remove(new Binding(index, own.get(axis).set()))) {
        Expr certain = Exprs.apply(Op.EQ, mine, mine);
        result =
            Exprs.rewrite(
                Exprs.substitute(result, index, mine),
                part ->
                    part instanceof Expr.Apply(Op op, List<Expr> x)
                            && op == Op.IF
                            && x.getFirst().equals(certain)
                        ? x.get(1)
                        : part);
      }
    }
    return Exprs.sumOver(summed, result);
  }

  /** With indices that no flow can have. */
  private static Symbol primed(Symbol plain) {
    return new Symbol(
        plain.name(),
        plain.indices().stream().map(own -> new Binding(own.index() + "′", own.set())).toList(),
        plain.unit(),
        plain.documentation(),
        plain.place());
  }

  private Symbol entering() {
    return part("entering", "What enters " + stage.name() + ".");
  }

  private Symbol mortality() {
    return part("mortality", "What " + stage.name() + " loses per capita, less its own growth.");
  }

  private Symbol maturing() {
    return new Symbol(
        Equations.maturing(stage.name()),
        symbol.indices(),
        "",
        "What leaves " + stage.name() + " because its time is up.",
        symbol.place());
  }

  private Symbol part(String word, String documentation) {
    return new Symbol(
        stage.name() + "." + word, symbol.indices(), "", documentation, symbol.place());
  }
}
