package org.forager.engine.jump;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Term;

/**
 * Reads the equations of plain states as jumps. An equation that only adds up multiples of lets is
 * a sum of reactions, as imported SBML is: each let is one jump, which moves every state by its
 * multiple. In any other equation each term moves one individual, and a term that leaves one state
 * and enters another is a transfer.
 */
final class StateJumps {
  /** Where a model has the let {@code amount_X}, that is what is counted of the state X. */
  private static final String AMOUNT = "amount_";

  /** A multiple this near a whole number is one, but for rounding. */
  private static final double WHOLE = 1e-9;

  /** A rate, and how many times it appears in the equation of each coordinate. */
  private record Process(Place place, Map<Integer, Double> multiples) {}

  private final JumpDerivation derivation;
  private final EquationSystem system;
  private final double individuals;
  private final Set<String> assigned = new HashSet<>();
  private final Map<Integer, List<Term>> equations = new TreeMap<>();
  private final Map<Expr, Process> processes = new LinkedHashMap<>();
  private final Set<Expr> reactions = new HashSet<>();

  StateJumps(JumpDerivation derivation, EquationSystem system, double individuals) {
    this.derivation = derivation;
    this.system = system;
    this.individuals = individuals;
    system
        .events()
        .forEach(event -> event.assignments().forEach(to -> assigned.add(to.target().name())));
  }

  /** What a state has to be multiplied by to give an amount: for a concentration, the volume. */
  double volume(String state) {
    if (system.find(AMOUNT + state).orElse(null) instanceof Declaration.Let amount
        && amount.value() instanceof Expr.Apply product
        && product.op() == Op.MUL
        && product.arguments().size() == 2
        && product.arguments().getFirst().equals(new Expr.Ref(state))) {
      double volume = lasting(product.arguments().getLast());
      return volume > 0 && Double.isFinite(volume) ? volume : 1;
    }
    return 1;
  }

  void add(int coordinate, Expr term, Place place) {
    equations.computeIfAbsent(coordinate, key -> new ArrayList<>()).add(new Term(term, place));
  }

  /** Hands the jumps over, once all terms are known. */
  void finish() {
    equations.forEach(this::read);
    processes.forEach(this::emit);
  }

  private void read(int coordinate, List<Term> terms) {
    Map<Expr, Double> lets = new LinkedHashMap<>();
    if (!system.discrete() && terms.stream().allMatch(term -> multiples(term.value(), 1, lets))) {
      reactions.addAll(lets.keySet());
      lets.forEach((let, multiple) -> post(let, coordinate, multiple, terms.getFirst().place()));
      return;
    }
    for (Term term : terms) {
      post(unsigned(term.value()), coordinate, sign(term.value()), term.place());
    }
  }

  private void post(Expr rate, int coordinate, double multiple, Place place) {
    processes
        .computeIfAbsent(rate, key -> new Process(place, new TreeMap<>()))
        .multiples()
        .merge(coordinate, multiple, Double::sum);
  }

  private void emit(Expr rate, Process process) {
    Map<Integer, Double> multiples = process.multiples();
    multiples.values().removeIf(multiple -> multiple == 0);
    List<Integer> ends = List.copyOf(multiples.keySet());
    List<Double> signs = List.copyOf(multiples.values());
    Map<Integer, Double> joint = new TreeMap<>();
    boolean reaction = reactions.contains(rate);
    if (!reaction && signs.size() == 2 && signs.contains(-1.0) && signs.contains(1.0)) {
      derivation.transfer(
          ends.get(signs.indexOf(-1.0)), rate, ends.get(signs.indexOf(1.0)), rate, process.place());
    } else {
      multiples.forEach(
          (coordinate, multiple) -> {
            double size = multiple * derivation.scales()[coordinate] / individuals;
            if (reaction && Math.abs(size - Math.rint(size)) <= WHOLE * Math.abs(size)) {
              joint.put(coordinate, Math.rint(size));
            } else {
              derivation.add(
                  Exprs.product(Exprs.num(Math.abs(size) * individuals), rate),
                  Map.of(coordinate, Math.signum(size)),
                  process.place());
            }
          });
      derivation.add(Exprs.product(Exprs.num(individuals), rate), joint, process.place());
    }
    // A reaction that takes two of a kind has P (P - 1) in its rate, which is no net rate.
    if (!signs.isEmpty() && joint.values().stream().noneMatch(size -> size < -1)) {
      derivation.checkNet(rate, process.place());
    }
  }

  /** Adds up the multiples of lets in a formula; false if it holds anything else. */
  private boolean multiples(Expr expr, double factor, Map<Expr, Double> found) {
    if (isLet(expr)) {
      found.merge(expr, factor, Double::sum);
      return Double.isFinite(factor);
    }
    if (!(expr instanceof Expr.Apply apply)) {
      return false;
    }
    List<Expr> parts = apply.arguments();
    return switch (apply.op()) {
      case ADD -> parts.stream().allMatch(part -> multiples(part, factor, found));
      case NEG -> multiples(parts.getFirst(), -factor, found);
      case DIV -> multiples(parts.getFirst(), factor / lasting(parts.getLast()), found);
      case MUL -> {
        List<Expr> others = new ArrayList<>(parts);
        Expr rate =
            parts.reversed().stream()
                .filter(part -> Exprs.contains(part, this::isLet))
                .findFirst()
                .orElse(parts.getLast());
        others.remove(rate);
        yield multiples(rate, factor * lasting(Exprs.product(others.toArray(Expr[]::new))), found);
      }
      default -> false;
    };
  }

  private boolean isLet(Expr expr) {
    return expr instanceof Expr.Ref ref
        && system.find(ref.name()).orElse(null) instanceof Declaration.Let;
  }

  /** The value of a formula that nothing changes during a run, or NaN. */
  private double lasting(Expr formula) {
    return isAssigned(formula, new HashSet<>()) ? Double.NaN : derivation.constant(formula);
  }

  private boolean isAssigned(Expr formula, Set<String> seen) {
    for (String name : Exprs.names(formula)) {
      Expr definition =
          switch (system.find(name).orElse(null)) {
            case Declaration.Parameter parameter -> parameter.value();
            case Declaration.Let let -> let.value();
            case null, default -> Expr.ZERO;
          };
      if (assigned.contains(name) || (seen.add(name) && isAssigned(definition, seen))) {
        return true;
      }
    }
    return false;
  }

  /** -1 if a term is written with a minus, as {@code -b * S} is, and otherwise 1. */
  static int sign(Expr term) {
    return switch (term) {
      case Expr.Num num -> num.value() < 0 ? -1 : 1;
      case Expr.Apply apply when apply.op() == Op.NEG -> -sign(apply.arguments().getFirst());
      case Expr.Apply apply when apply.op() == Op.MUL || apply.op() == Op.DIV ->
          apply.arguments().stream().mapToInt(StateJumps::sign).reduce(1, (a, b) -> a * b);
      default -> 1;
    };
  }

  private static Expr unsigned(Expr term) {
    return switch (term) {
      case Expr.Num num -> Exprs.num(Math.abs(num.value()));
      case Expr.Apply apply when apply.op() == Op.NEG -> unsigned(apply.arguments().getFirst());
      case Expr.Apply apply when apply.op() == Op.MUL ->
          Exprs.product(apply.arguments().stream().map(StateJumps::unsigned).toArray(Expr[]::new));
      case Expr.Apply apply when apply.op() == Op.DIV ->
          Exprs.mapChildren(apply, StateJumps::unsigned);
      default -> term;
    };
  }
}
