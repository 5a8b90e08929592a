package org.forager.analysis.populations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.Assignment;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.core.system.Variable;

/**
 * Writes the share of a population's flows that belongs to a rare copy of it. In a term such as
 * {@code b * A * exp(-A)} the first A carries the flow and becomes the copy's, while the second is
 * crowding and stays the residents'. Where the residents are absent, the result is the part of the
 * equations that is homogeneous of degree one. Not thread-safe.
 */
public final class RareShare {
  /** What the copy has in place of the population's own. */
  public interface Copy {
    /** Its variable for the one with this name. */
    Expr variable(String name);

    /** A delay of its own, whose value is of this degree in the copy's variables. */
    Expr delayed(Expr value, Expr.Delay original, double degree);
  }

  /** One of the population's variables, with the copy's share of its change. */
  public record Equation(Variable variable, int coordinate, Expr births, Expr others) {}

  private final TermGraph graph;
  private final BitSet core;
  private final Orders orders;
  private final Copy copy;
  private int losing = -1;
  private Place place = Place.NOWHERE;

  public RareShare(TermGraph graph, double[] constants, double[] typical, BitSet core, Copy copy) {
    this.graph = graph;
    this.core = core;
    this.copy = copy;
    this.orders = PopulationFinder.orders(graph, constants, typical).as(core);
  }

  /** The model with its sets written out, to which the formulas refer. */
  public EquationSystem system() {
    return graph.system;
  }

  public List<Equation> equations() {
    List<Equation> equations = new ArrayList<>();
    Predicate<TermGraph.Change> cut = births().orElse(change -> false);
    for (int v : core.stream().toArray()) {
      List<Expr> births = new ArrayList<>();
      List<Expr> others = new ArrayList<>();
      for (TermGraph.Change change : graph.changes.get(v)) {
        Flow flow = change.flow();
        if (flow != null) {
          losing = change.gain() ? -1 : v;
          place = change.place();
          Expr share = share(change.value());
          boolean born = cut.test(change);
          (born ? births : others).add(change.gain() ? share : Exprs.negative(share));
        }
      }
      equations.add(
          new Equation(
              graph.variables.get(v),
              v < graph.coordinates ? v : -1,
              Exprs.sum(births),
              Exprs.sum(others)));
    }
    return equations;
  }

  /** Whether the flows tell births from the passage between stages, so that R0 has a meaning. */
  public boolean hasBirths() {
    return births().isPresent();
  }

  /** Flows through which every life passes once: births into another stage, recruits, or growth. */
  private Optional<Predicate<TermGraph.Change>> births() {
    List<TermGraph.Change> gains =
        core.stream()
            .boxed()
            .flatMap(v -> graph.changes.get(v).stream())
            .filter(change -> change.gain() && !orders.of(change).isZero())
            .toList();
    Function<TermGraph.Change, Flow.Kind> kind =
        change -> change.flow() == null ? Flow.Kind.EQUATION : change.flow().kind();
    Predicate<TermGraph.Change> growth =
        change ->
            change.gain()
                && (kind.apply(change) == Flow.Kind.ASSIMILATION
                    || kind.apply(change) == Flow.Kind.GROWTH);
    if (gains.stream()
        .map(kind)
        .anyMatch(each -> each == Flow.Kind.EQUATION || each == Flow.Kind.IMMIGRATION)) {
      return Optional.empty();
    }
    return Stream.<Predicate<TermGraph.Change>>of(
            growth.and(change -> change.perCapita() == null),
            change ->
                change.gain()
                    && kind.apply(change) == Flow.Kind.TRANSITION
                    && orders.of(change).delayed(),
            growth)
        .filter(cut -> gains.stream().anyMatch(cut))
        .findFirst();
  }

  /** The copy's share of the value that an event gives to one of the population's variables. */
  public Expr assigned(Assignment assignment) {
    losing = -1;
    place = assignment.place();
    TermGraph.Node value = graph.find(assignment.value());
    Orders.Limit limit = orders.of(value);
    // A cull down to a fixed density spares the same share of the copy.
    return limit.order() > 0
        ? carry(value, 1)
        : Exprs.product(
            copy.variable(assignment.target().name()),
            Exprs.quotient(assignment.value(), assignment.target()));
  }

  /** A flow from outside the core is 0 while the population is rare, and none of the copy's. */
  private Expr share(TermGraph.Node term) {
    return orders.of(term).order() > 0 && term.reads().intersects(core)
        ? carry(term, 1)
        : Expr.ZERO;
  }

  /** A formula in which the copy's variables stand for the residents' up to a total degree. */
  private Expr carry(TermGraph.Node node, double degree) {
    Orders.Limit limit = orders.of(node);
    if (limit.isZero() && degree > 0 && !node.reads().intersects(core)) {
      return Expr.ZERO;
    }
    if (!node.reads().intersects(core) || (degree == 0 && !limit.ratio())) {
      return node.expr() instanceof Expr.Delay delay
          ? copy.delayed(delay.value(), delay, 0)
          : node.isName() || !Exprs.contains(node.expr(), Expr.Delay.class::isInstance)
              ? node.expr()
              : rebuilt(node, part -> carry(part, 0));
    }
    if (node.variable() >= 0) {
      return Exprs.product(
          raised(copy.variable(graph.variables.get(node.variable()).name()), degree),
          raised(node.expr(), 1 - degree));
    }
    if (node.isName()) {
      return carry(node.parts().getFirst(), degree);
    }
    if (node.expr() instanceof Expr.Delay delay) {
      return copy.delayed(carry(node.parts().getFirst(), degree), delay, degree);
    }
    List<TermGraph.Node> parts = node.parts();
    return switch (node.op()) {
      case MUL -> product(parts, degree);
      case DIV -> {
        double below = finiteOrder(parts.getLast());
        yield Exprs.quotient(
            carry(parts.getFirst(), degree + below), carry(parts.getLast(), below));
      }
      case POW -> {
        double power = orders.of(parts.getLast()).value();
        yield Exprs.apply(
            Op.POW,
            carry(parts.getFirst(), degree == 0 ? 0 : degree / power),
            carry(parts.getLast(), 0));
      }
      case SQRT -> Exprs.apply(Op.SQRT, carry(parts.getFirst(), 2 * degree));
      case IF ->
          Exprs.apply(
              Op.IF,
              carry(parts.getFirst(), 0),
              branch(parts.get(1), degree),
              branch(parts.get(2), degree));
      case ADD, NEG, MIN, MAX, ABS ->
          parts.stream().allMatch(part -> orders.of(part).order() >= degree) || degree <= 0
              ? rebuilt(node, part -> carry(part, degree))
              : saturating(node);
      case null, default -> degree <= 0 ? rebuilt(node, part -> carry(part, 0)) : saturating(node);
    };
  }

  private Expr branch(TermGraph.Node node, double degree) {
    return orders.of(node).order() >= degree ? carry(node, degree) : Expr.ZERO;
  }

  private double finiteOrder(TermGraph.Node node) {
    Orders.Limit limit = orders.of(node);
    return limit.isZero() ? (node.reads().intersects(core) ? 1 : 0) : limit.order();
  }

  private static Expr raised(Expr base, double power) {
    return power == 0 ? Expr.ONE : power == 1 ? base : Exprs.apply(Op.POW, base, Exprs.num(power));
  }

  private static Expr rebuilt(TermGraph.Node node, Function<TermGraph.Node, Expr> change) {
    Iterator<TermGraph.Node> parts = node.parts().iterator();
    return Exprs.mapChildren(node.expr(), old -> change.apply(parts.next()));
  }

  /** A loss is carried by what loses it, and a gain by its last factor, the parent. */
  private Expr product(List<TermGraph.Node> factors, double degree) {
    double left =
        degree - factors.stream().mapToDouble(factor -> Math.min(0, finiteOrder(factor))).sum();
    Expr[] carried = new Expr[factors.size()];
    for (int k :
        IntStream.range(0, carried.length)
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(
                        k -> losing >= 0 && factors.get(k).reads().get(losing))
                    .thenComparing(k -> k)
                    .reversed())
            .toList()) {
      double order = finiteOrder(factors.get(k));
      double own = order < 0 ? order : Math.min(order, Math.max(0, left));
      left -= Math.max(0, own);
      carried[k] =
          own == 0 && !factors.get(k).reads().intersects(core) && orders.of(factors.get(k)).isZero()
              ? factors.get(k).expr()
              : carry(factors.get(k), own);
    }
    return Exprs.product(carried);
  }

  /** A term such as 1 - exp(-a A) is shared as its slope at zero is. */
  private Expr saturating(TermGraph.Node node) {
    Expr copies = slope(node, part -> carry(part, 1));
    Expr residents = slope(node, TermGraph.Node::expr);
    return Exprs.apply(
        Op.IF,
        Exprs.apply(Op.EQ, residents, Expr.ZERO),
        copies,
        Exprs.product(copies, Exprs.quotient(node.expr(), residents)));
  }

  /** The part of first order in the population's variables, for which {@code leaf} stands. */
  private Expr slope(TermGraph.Node node, Function<TermGraph.Node, Expr> leaf) {
    if (!node.reads().intersects(core)) {
      return Expr.ZERO;
    }
    if (node.variable() >= 0 || node.expr() instanceof Expr.Delay) {
      return orders.of(node).order() > 0 ? leaf.apply(node) : Expr.ZERO;
    }
    List<Expr> slopes = node.parts().stream().map(part -> slope(part, leaf)).toList();
    if (node.isName()) {
      return slopes.getFirst();
    }
    List<Expr> values = node.parts().stream().map(this::atZero).toList();
    Expr first = slopes.getFirst();
    return switch (node.op()) {
      case ADD -> Exprs.sum(slopes);
      case NEG -> Exprs.negative(first);
      case MUL ->
          Exprs.sum(
              IntStream.range(0, slopes.size())
                  .mapToObj(
                      k ->
                          Exprs.product(
                              IntStream.range(0, slopes.size())
                                  .mapToObj(l -> (l == k ? slopes : values).get(l))
                                  .toArray(Expr[]::new)))
                  .toList());
      case DIV ->
          Exprs.quotient(
              Exprs.difference(first, Exprs.product(atZero(node), slopes.getLast())),
              values.getLast());
      case POW ->
          Exprs.sum(
              Exprs.product(
                  first,
                  values.getLast(),
                  Exprs.apply(
                      Op.POW, values.getFirst(), Exprs.difference(values.getLast(), Expr.ONE))),
              Exprs.product(
                  slopes.getLast(), atZero(node), Exprs.apply(Op.LOG, values.getFirst())));
      case SQRT -> Exprs.quotient(first, Exprs.product(Exprs.num(2), atZero(node)));
      case EXP, EXPM1 -> Exprs.product(first, Exprs.apply(Op.EXP, values.getFirst()));
      case LOG -> Exprs.quotient(first, values.getFirst());
      case TANH -> Exprs.product(first, Exprs.difference(Expr.ONE, raised(atZero(node), 2)));
      case ATAN -> Exprs.quotient(first, Exprs.sum(Expr.ONE, raised(values.getFirst(), 2)));
      case IF -> Exprs.apply(Op.IF, values.getFirst(), slopes.get(1), slopes.get(2));
      case MIN, MAX -> slopeOfExtreme(node, slopes, values);
      case null, default ->
          throw ForagerException.model(
              "unclear-structure",
              "Forager cannot tell how this line behaves when the population is rare. Write the flow as a rate times the density that carries it.",
              place);
    };
  }

  private Expr slopeOfExtreme(TermGraph.Node node, List<Expr> slopes, List<Expr> values) {
    Expr result = slopes.getLast();
    for (int k = slopes.size() - 2; k >= 0; k--) {
      result =
          Exprs.apply(
              Op.IF, Exprs.apply(Op.EQ, values.get(k), atZero(node)), slopes.get(k), result);
    }
    return result;
  }

  private Expr atZero(TermGraph.Node node) {
    if (!node.reads().intersects(core)) {
      return node.expr();
    }
    if (node.variable() >= 0) {
      return Expr.ZERO;
    }
    return node.isName() || node.expr() instanceof Expr.Delay
        ? atZero(node.parts().getFirst())
        : rebuilt(node, this::atZero);
  }
}
