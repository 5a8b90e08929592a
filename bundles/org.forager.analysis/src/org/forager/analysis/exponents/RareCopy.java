package org.forager.analysis.exponents;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.populations.RareShare;
import org.forager.core.Place;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.system.Assignment;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Symbol;
import org.forager.core.system.Term;

/**
 * Adds to a model a copy of a population that is too rare to act on anything. The copy's variables
 * hold only its direction, such as its stage structure; its size is kept apart, as a logarithm.
 */
public final class RareCopy implements RareShare.Copy {
  /** Keeps the logarithm finite where a step leaves nothing but recruits on their way. */
  private static final double LEAST_SURVIVAL = 1e-100;

  private final LongRun view;
  private final PopulationBlock block;
  private final String prefix;
  private final boolean running;
  private final List<Declaration> added = new ArrayList<>();

  /**
   * Describes a copy.
   *
   * @param running whether it is to be solved in time. If not, its equations are the block's own,
   *     and its past is that of growth at the rate {@link #rate}.
   */
  public RareCopy(LongRun view, PopulationBlock block, String prefix, boolean running) {
    this.view = view;
    this.block = block;
    this.prefix = prefix;
    this.running = running;
  }

  /** The column that holds the log of a running copy's size. */
  public static String gain(String prefix) {
    return prefix + "gain·";
  }

  /** The parameter that holds the rate at which a resting copy has grown. */
  static String rate(String prefix) {
    return prefix + "rate·";
  }

  /** The parameter by which a resting copy's births are multiplied. */
  static String fertility(String prefix) {
    return prefix + "fertility·";
  }

  @Override
  public Expr variable(String name) {
    return new Expr.Ref(prefix + name);
  }

  @Override
  public Expr delayed(Expr value, Expr.Delay original, double degree) {
    Expr lag = original.lag();
    if (original.averaged() && running) {
      Symbol sum = Symbol.of(prefix + "sum·" + added.size());
      added.add(new Declaration.State(sum, Expr.ZERO, new Term(value, place())));
      return Exprs.quotient(Exprs.difference(sum.ref(), new Expr.Delay(sum.ref(), lag)), lag);
    }
    Expr since =
        running
            ? Exprs.difference(size(), new Expr.Delay(size(), lag))
            : Exprs.product(new Expr.Ref(rate(prefix)), lag);
    return Exprs.product(
        running ? new Expr.Delay(value, lag) : value,
        degree == 0 ? Expr.ONE : Exprs.apply(Op.EXP, Exprs.product(Exprs.num(-degree), since)));
  }

  private Expr.Ref size() {
    return new Expr.Ref(prefix + "size·");
  }

  /** The system with the copy, whose formulas {@code traits} may change. */
  public EquationSystem addedTo(EquationSystem system, UnaryOperator<Expr> traits) {
    RareShare share = view.share(block, this);
    List<RareShare.Equation> all = share.equations();
    List<RareShare.Equation> slow =
        all.stream().filter(equation -> equation.coordinate() >= 0).toList();
    Expr fertility = running ? Expr.ONE : parameter(fertility(prefix), 1);
    Map<RareShare.Equation, Expr> changes = new IdentityHashMap<>();
    for (RareShare.Equation equation : all) {
      Expr change = Exprs.sum(Exprs.product(fertility, equation.births()), equation.others());
      if (equation.coordinate() < 0) {
        added.add(
            new Declaration.Pool(
                symbol(equation), true, Expr.ONE, List.of(new Term(change, place()))));
      } else {
        changes.put(
            equation,
            let(
                "change·" + equation.variable().name(),
                system.discrete() ? stepped(equation, change) : change));
      }
    }

    Expr total = running ? let("total·", mean(slow, equation -> symbol(equation).ref())) : Expr.ONE;
    Expr growth =
        running
            ? let("growth·", growth(system.discrete(), mean(slow, changes::get), total))
            : Expr.ZERO;
    for (RareShare.Equation equation : slow) {
      Expr change = Objects.requireNonNull(changes.get(equation));
      Expr kept =
          !running
              ? change
              : system.discrete()
                  ? Exprs.quotient(change, growth)
                  : Exprs.difference(change, Exprs.product(growth, symbol(equation).ref()));
      added.add(
          new Declaration.State(
              symbol(equation),
              Exprs.num(view.typical(equation.coordinate())),
              new Term(kept, place())));
    }
    if (running) {
      added.add(
          new Declaration.State(
              Symbol.of(size().name()),
              Expr.ZERO,
              new Term(
                  system.discrete() ? Exprs.sum(size(), Exprs.apply(Op.LOG, growth)) : growth,
                  place())));
      let(
          "gain·",
          Exprs.sum(
              size(), Exprs.apply(Op.LOG, Exprs.apply(Op.MAX, total, Exprs.num(LEAST_SURVIVAL)))));
    } else {
      parameter(rate(prefix), 0);
    }
    List<Event> events = running ? withEvents(system.events(), share, slow, traits) : List.of();
    List<Declaration> declarations = new ArrayList<>(system.declarations());
    added.forEach(declaration -> declarations.add(declaration.map(declaration.symbol(), traits)));
    return system.withDeclarations(declarations).withEvents(events);
  }

  /** The value after a step of a map, where white noise multiplies the rest of the step. */
  private Expr stepped(RareShare.Equation equation, Expr change) {
    List<Expr> factors = new ArrayList<>();
    Expr quiet =
        Exprs.rewrite(
            change,
            part -> {
              if (!(Chance.source(part) instanceof RandomSource.WhiteNoise)) {
                return part;
              }
              factors.add(Exprs.sum(Expr.ONE, part));
              return Expr.ZERO;
            });
    factors.add(Exprs.sum(symbol(equation).ref(), quiet));
    return Exprs.product(factors.toArray(Expr[]::new));
  }

  /** What is moved from the direction into the size, so that the direction stays near 1. */
  private Expr growth(boolean discrete, Expr change, Expr total) {
    if (discrete) {
      return Exprs.apply(Op.MAX, change, Exprs.num(LEAST_SURVIVAL));
    }
    // What an event has multiplied is moved before the next one comes.
    double shortest = view.forcing().shortest();
    double pull = view.events().isEmpty() ? 0 : shortest > 0 ? 1 / shortest : view.pace(block);
    Expr kept = Exprs.apply(Op.MAX, total, Exprs.num(LEAST_SURVIVAL));
    return Exprs.sum(
        Exprs.quotient(change, kept), Exprs.product(Exprs.num(pull), Exprs.apply(Op.LOG, kept)));
  }

  private List<Event> withEvents(
      List<Event> events,
      RareShare share,
      List<RareShare.Equation> equations,
      UnaryOperator<Expr> traits) {
    Set<String> own =
        equations.stream().map(equation -> equation.variable().name()).collect(Collectors.toSet());
    List<Event> result = new ArrayList<>();
    for (int k = 0; k < events.size(); k++) {
      List<Assignment> assignments = new ArrayList<>(events.get(k).assignments());
      for (Assignment set : share.system().events().get(k).assignments()) {
        if (own.contains(set.target().name())) {
          assignments.add(
              new Assignment(
                  new Expr.Ref(prefix + set.target().name()),
                  List.of(),
                  traits.apply(share.assigned(set)),
                  set.place()));
        }
      }
      result.add(new Event(events.get(k).symbol(), events.get(k).trigger(), assignments));
    }
    return result;
  }

  private Expr mean(List<RareShare.Equation> equations, Function<RareShare.Equation, Expr> value) {
    return Exprs.sum(
        equations.stream()
            .map(
                equation ->
                    Exprs.product(
                        Exprs.num(1 / (equations.size() * view.typical(equation.coordinate()))),
                        value.apply(equation)))
            .toList());
  }

  private Symbol symbol(RareShare.Equation equation) {
    return equation.variable().symbol().scalar(prefix + equation.variable().name());
  }

  private Place place() {
    return view.model().coordinates().get(block.lead()).place();
  }

  private Expr let(String name, Expr value) {
    added.add(new Declaration.Let(Symbol.of(prefix + name), value));
    return new Expr.Ref(prefix + name);
  }

  private Expr parameter(String name, double value) {
    added.add(new Declaration.Parameter(Symbol.of(name), Exprs.num(value), null));
    return new Expr.Ref(name);
  }

  /** A state of the view's model, as one of a model with copies that start afresh. */
  public static double[] extended(Model withCopies, double[] state) {
    double[] whole = withCopies.start().clone();
    System.arraycopy(state, 0, whole, 0, state.length);
    return whole;
  }
}
