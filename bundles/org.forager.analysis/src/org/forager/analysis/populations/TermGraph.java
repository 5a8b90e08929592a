package org.forager.analysis.populations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.system.Assignment;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.core.system.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The terms of every variable's equation, with sets written out and named formulas shared. It does
 * not depend on the parameters' values. Immutable.
 */
public final class TermGraph {
  /**
   * A formula.
   *
   * @param variable the variable that it is, or -1
   * @param reads the variables that it depends on
   * @param constant whether it depends on parameters alone
   */
  record Node(int id, Expr expr, List<Node> parts, int variable, BitSet reads, boolean constant) {
    @Nullable Op op() {
      return expr instanceof Expr.Apply apply ? apply.op() : null;
    }

    /** Whether it is the name of a formula, its only part. */
    boolean isName() {
      return expr instanceof Expr.Ref && !parts.isEmpty();
    }
  }

  /**
   * What one flow or event adds to a variable, or takes from it.
   *
   * @param flow null for an event, whose term is a part of the new value
   * @param condition what triggers the event, if that is not the time
   * @param perCapita the term over the variable itself, if the model gives that
   */
  record Change(
      Node value,
      boolean gain,
      @Nullable Flow flow,
      @Nullable Node condition,
      @Nullable Node perCapita,
      Place place) {}

  final EquationSystem system;

  /** The coordinates in their order, and then the fast resources and patches. */
  final List<Variable> variables = new ArrayList<>();

  final List<List<Change>> changes = new ArrayList<>();

  /** Each after its parts. */
  final List<Node> nodes = new ArrayList<>();

  final int coordinates;
  private final Map<String, Expr> formulas = new HashMap<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<String, Node> named = new HashMap<>();
  private final Map<Expr, Node> known = new IdentityHashMap<>();

  /** The parameters that events set, and those that follow them. */
  private final Set<String> moving = new HashSet<>();

  /** Reads a model, and those of its events that go on acting. */
  public TermGraph(Model model, List<Event> events) {
    system = model.system().withEvents(events).expanded();
    coordinates = model.coordinates().size();
    Map<String, Variable> all = new LinkedHashMap<>();
    system.equations().variables().forEach(variable -> all.put(variable.name(), variable));
    model
        .coordinates()
        .forEach(
            coordinate -> variables.add(Objects.requireNonNull(all.remove(coordinate.name()))));
    variables.addAll(all.values());
    for (Variable variable : variables) {
      places.put(variable.name(), changes.size());
      changes.add(new ArrayList<>());
    }
    system.equations().formulas().forEach(let -> formulas.put(let.name(), let.value()));
    system
        .events()
        .forEach(event -> event.assignments().forEach(set -> moving.add(set.target().name())));
    moving.removeAll(places.keySet());
    for (boolean grew = !moving.isEmpty(); grew; ) {
      grew = false;
      for (Declaration.Parameter parameter : system.all(Declaration.Parameter.class)) {
        grew |=
            !Collections.disjoint(Exprs.names(parameter.value()), moving)
                && moving.add(parameter.name());
      }
    }
    for (Flow flow : system.equations().flows()) {
      add(flow, flow.to(), true);
      add(flow, flow.from(), false);
    }
    system.events().forEach(this::add);
  }

  private void add(Flow flow, Expr.@Nullable Ref end, boolean gain) {
    if (end != null) {
      Expr perCapita = end.equals(flow.consumer()) ? flow.perCapita() : null;
      of(end.name())
          .add(
              new Change(
                  node(flow.rate()),
                  gain,
                  flow,
                  null,
                  perCapita == null ? null : node(perCapita),
                  flow.place()));
    }
  }

  private void add(Event event) {
    Node condition = event.trigger() instanceof Event.When when ? node(when.condition()) : null;
    for (Assignment set : event.assignments()) {
      Node value = node(set.value());
      for (Node term : value.op() == Op.ADD ? value.parts() : List.of(value)) {
        if (!term.expr().equals(set.target())) {
          of(set.target().name())
              .add(new Change(term, term.op() != Op.NEG, null, condition, null, set.place()));
        }
      }
    }
  }

  private List<Change> of(String name) {
    Integer place = places.get(name);
    return place == null ? new ArrayList<>() : changes.get(place);
  }

  /** The node of a formula that the graph holds. */
  Node find(Expr expr) {
    return Objects.requireNonNull(
        expr instanceof Expr.Ref ref ? named.get(ref.name()) : known.get(expr));
  }

  boolean is(int variable, Role role) {
    return variables.get(variable).role() == role;
  }

  private Node node(Expr expr) {
    Node node = expr instanceof Expr.Ref ref ? named.get(ref.name()) : known.get(expr);
    if (node != null) {
      return node;
    }
    String name =
        expr instanceof Expr.Ref ref
            ? ref.name()
            : expr instanceof Expr.Accessible food ? food.patches() : "";
    Expr formula = formulas.get(name);
    List<Node> parts = new ArrayList<>();
    // What a delay gives before the start is no part of the long run.
    for (Expr part :
        formula != null
            ? List.of(formula)
            : expr instanceof Expr.Delay delay
                ? List.of(delay.value(), delay.lag())
                : Exprs.children(expr)) {
      parts.add(node(part));
    }
    int variable = places.getOrDefault(name, -1);
    boolean constant =
        switch (expr) {
          case Expr.Num number -> true;
          case Expr.Apply apply -> true;
          case Expr.External call -> true;
          case Expr.Delay delay -> true;
          case Expr.Ref ref ->
              formula != null
                  || (system.find(name).orElse(null) instanceof Declaration.Parameter
                      && !moving.contains(name));
          default -> false;
        };
    BitSet reads = new BitSet();
    if (variable >= 0) {
      reads.set(variable);
    }
    for (Node part : parts) {
      reads.or(part.reads());
      constant &= part.constant();
    }
    node = new Node(nodes.size(), expr, parts, variable, reads, constant);
    nodes.add(node);
    if (expr instanceof Expr.Ref) {
      named.put(name, node);
    } else {
      known.put(expr, node);
    }
    return node;
  }

  /** The value of each constant node, and NaN for the others. */
  public double[] constants(Model model) {
    double[] values = new double[nodes.size()];
    for (Node node : nodes) {
      values[node.id()] =
          !node.constant()
              ? Double.NaN
              : node.expr() instanceof Expr.Num number
                  ? number.value()
                  : node.expr() instanceof Expr.Ref ref && !node.isName()
                      ? model.value(ref.name())
                      : apply(
                          node,
                          node.parts().stream().mapToDouble(part -> values[part.id()]).toArray());
    }
    return values;
  }

  /** What a node makes of the values of its parts; a name or a delay passes its first on. */
  static double apply(Node node, double[] parts) {
    try {
      return switch (node.expr()) {
        case Expr.Apply apply -> apply.op().apply(parts);
        case Expr.External call -> call.function().value(parts);
        default -> parts[0];
      };
    } catch (IllegalArgumentException | ArithmeticException outsideDomain) {
      return Double.NaN;
    }
  }
}
