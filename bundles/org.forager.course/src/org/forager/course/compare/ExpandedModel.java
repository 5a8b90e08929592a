package org.forager.course.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.forager.core.chance.Chance;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.model.Model;
import org.forager.core.system.Assignment;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Equations;
import org.forager.core.system.Event;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.core.system.Variable;
import org.forager.core.system.Visit;
import org.forager.dsl.Reading;
import org.forager.engine.Engine;
import org.jspecify.annotations.Nullable;

/** One model with its sets written out, as variables whose rates are sums of parts. */
final class ExpandedModel {
  /** No model can declare this name. */
  static final String TIME = "t";

  final Reading reading;
  final EquationSystem system;

  /** Whether fast resources are solved for, and so are no variables. */
  final boolean settled;

  final Map<String, Variable> variables = new LinkedHashMap<>();
  final Map<String, Variable> fast = new LinkedHashMap<>();
  final Map<String, Declaration.Parameter> parameters = new LinkedHashMap<>();
  final Map<String, Declaration.Let> formulas = new HashMap<>();

  /** The parameters that events change. */
  final Set<String> switched = new LinkedHashSet<>();

  /** The parameters that are numbers of their own, worked out once. */
  final Map<String, RoundedValue> numbers = new HashMap<>();

  final List<Flow> flows;
  final List<RandomSource> sources;
  final Set<String> structural;
  private final Map<String, List<RateTerm>> parts = new HashMap<>();
  private final Map<String, Set<String>> reach = new HashMap<>();
  private final Constants constants;
  private @Nullable Model compiled;
  private @Nullable Set<String> usedByAll;

  ExpandedModel(Reading reading, boolean settled) {
    EquationSystem written = reading.orThrow();
    this.reading = reading;
    this.settled = settled;
    structural = written.structuralParameters();
    EquationSystem expanded = written.expanded();
    constants = new Constants(expanded);
    expanded.events().stream()
        .flatMap(event -> event.assignments().stream())
        .map(each -> each.target().name())
        .filter(name -> expanded.find(name).orElse(null) instanceof Declaration.Parameter)
        .forEach(switched::add);
    system =
        expanded.withEvents(
            expanded.events().stream().map(event -> timed(event, expanded.discrete())).toList());
    Equations equations = system.equations();
    system.all(Declaration.Parameter.class).forEach(each -> parameters.put(each.name(), each));
    parameters.forEach(
        (name, each) -> {
          if (structural.containsAll(Exprs.names(each.value()))) {
            numbers.put(name, RoundedValue.of(value(name)));
          }
        });
    equations.formulas().forEach(each -> formulas.put(each.name(), each));
    for (Variable variable : equations.variables()) {
      if (variable.fast()) {
        fast.put(variable.name(), variable);
      }
      if (!(settled && variable.fast())) {
        variables.put(variable.name(), variable);
      }
    }
    sources = Chance.sources(system);
    flows = equations.flows();
    flows.forEach(this::add);
    // As a function of a patch's density, this sum fixes the rate of visits at every threshold.
    for (Visit visit : equations.visits()) {
      String patch = onePatch(visit.patches());
      Expr cut =
          Exprs.apply(Op.MAX, Expr.ZERO, Exprs.difference(new Expr.Ref(patch), visit.threshold()));
      add(
          patch,
          new RateTerm(
              "eaten by " + visit.consumer().name(),
              Flow.Kind.FEEDING,
              Exprs.negative(Exprs.product(visit.rate(), cut)),
              visit.place(),
              true,
              null));
    }
  }

  /** Waiting for the time to pass a constant is an event at that time. */
  private Event timed(Event event, boolean discrete) {
    if (event.trigger() instanceof Event.When when
        && when.condition() instanceof Expr.Apply test
        && test.op().isComparison()
        && test.op() != Op.EQ
        && test.op() != Op.NE) {
      int larger = test.op() == Op.GT || test.op() == Op.GE ? 0 : 1;
      Expr time = test.arguments().get(1 - larger);
      if (test.arguments().get(larger).equals(Expr.TIME)
          && constant(time) > 0
          && Collections.disjoint(Exprs.names(time), switched)) {
        boolean strict = test.op() == Op.GT || test.op() == Op.LT;
        Expr step =
            strict ? Exprs.sum(Exprs.apply(Op.FLOOR, time), Expr.ONE) : Exprs.apply(Op.CEIL, time);
        return new Event(
            event.symbol(), new Event.At(List.of(discrete ? step : time)), event.assignments());
      }
    }
    return event;
  }

  /** The name of the density of a single patch, as against the mean. No model can declare it. */
  static String onePatch(String patches) {
    return patches + "[one patch]";
  }

  private void add(Flow flow) {
    String label = RandomSource.WhiteNoise.isIn(flow.rate()) ? "fluctuation" : flow.label();
    if (flow.to() != null) {
      String name = flow.to().name();
      Expr rate =
          !inPatches(name)
              ? flow.rate()
              : Exprs.rewrite(
                  flow.rate(),
                  node -> node.equals(flow.to()) ? new Expr.Ref(onePatch(name)) : node);
      add(name, new RateTerm(label, flow.kind(), rate, flow.place(), true, flow));
    }
    if (flow.from() != null && !inPatches(flow.from().name())) {
      add(
          flow.from().name(),
          new RateTerm(label, flow.kind(), Exprs.negative(flow.rate()), flow.place(), true, flow));
    }
  }

  private void add(String name, RateTerm part) {
    parts.computeIfAbsent(name, key -> new ArrayList<>()).add(part);
  }

  boolean inPatches(String name) {
    Variable variable = variables.get(name);
    return variable != null && variable.role() == Role.PATCHES;
  }

  Variable variable(String name) {
    return Objects.requireNonNull(variables.get(name), name);
  }

  Declaration.Parameter parameter(String name) {
    return Objects.requireNonNull(parameters.get(name), name);
  }

  List<RateTerm> parts(String name) {
    return parts.getOrDefault(name, List.of());
  }

  /** The value of a formula of parameters, as written. */
  double constant(Expr formula) {
    return constants.value(formula);
  }

  double value(String parameter) {
    return constant(new Expr.Ref(parameter));
  }

  /** NaN for patches that start in their steady distribution. */
  double start(String name) {
    Expr start = variable(name).start();
    return start == null ? Double.NaN : constant(start);
  }

  /** Whether a parameter is a number of its own, not a formula of others. */
  boolean free(String parameter) {
    return numbers.containsKey(parameter);
  }

  /** The formula behind a let or a parameter; null for a variable. */
  @Nullable Expr definition(String name) {
    Declaration.Let formula = formulas.get(name);
    Declaration.Parameter parameter = parameters.get(name);
    return formula != null ? formula.value() : parameter != null ? parameter.value() : null;
  }

  /** Every name on which a formula depends, however indirectly, and {@link #TIME} if it does. */
  Set<String> uses(Expr formula) {
    Set<String> used = new LinkedHashSet<>();
    if (Exprs.contains(formula, Expr.Time.class::isInstance)) {
      used.add(TIME);
    }
    for (String name : Exprs.names(formula)) {
      used.add(name);
      used.addAll(behind(name));
    }
    return used;
  }

  Set<String> uses(List<RateTerm> terms) {
    return uses(Exprs.sum(terms.stream().map(RateTerm::rate).toList()));
  }

  /** Every name on which the dynamics depend. */
  Set<String> used() {
    if (usedByAll == null) {
      usedByAll = uses(Exprs.sum(roots()));
    }
    return usedByAll;
  }

  private Set<String> behind(String name) {
    Set<String> known = reach.get(name);
    if (known == null) {
      reach.put(name, Set.of());
      Expr definition = definition(name);
      known =
          definition != null
              ? uses(definition)
              : settled && fast.containsKey(name) ? everything() : Set.of();
      reach.put(name, known);
    }
    return known;
  }

  private Set<String> everything() {
    Set<String> all = new LinkedHashSet<>(variables.keySet());
    all.addAll(parameters.keySet());
    all.add(TIME);
    return all;
  }

  /** Every formula that the dynamics use directly: rates, and the times and values of events. */
  List<Expr> roots() {
    List<Expr> roots = new ArrayList<>();
    new TreeMap<>(parts).values().forEach(terms -> terms.forEach(part -> roots.add(part.rate())));
    system.events().forEach(event -> roots.addAll(formulas(event)));
    return roots;
  }

  static List<Expr> formulas(Event event) {
    List<Expr> roots = new ArrayList<>();
    switch (event.trigger()) {
      case Event.At at -> roots.addAll(at.times());
      case Event.Every every -> roots.addAll(List.of(every.period(), every.from()));
      case Event.When when -> roots.add(when.condition());
    }
    event.assignments().forEach(each -> roots.add(each.value()));
    return roots;
  }

  /** Visits each node of the roots and of the named formulas. */
  void walk(Consumer<Expr> visitor) {
    Stream.concat(
            roots().stream(), new TreeMap<>(formulas).values().stream().map(Declaration.Let::value))
        .forEach(formula -> walk(formula, visitor));
  }

  private static void walk(Expr formula, Consumer<Expr> visitor) {
    visitor.accept(formula);
    Exprs.children(formula).forEach(child -> walk(child, visitor));
  }

  /** Whether rates depend on more than the present values of the variables. */
  boolean remembers() {
    List<Expr> delays = new ArrayList<>();
    walk(
        node -> {
          if (node instanceof Expr.Delay) {
            delays.add(node);
          }
        });
    return !delays.isEmpty() || variables.keySet().stream().anyMatch(this::inPatches);
  }

  Model compiled() {
    if (compiled == null) {
      compiled = Engine.compile(system);
    }
    return compiled;
  }

  /** About how many nodes a model has once its sets are written out. */
  static double size(EquationSystem written) {
    Constants constants = new Constants(written);
    Map<String, Integer> members = new HashMap<>();
    written
        .sets()
        .forEach(
            set -> members.put(set.symbol().name(), constants.members(set.symbol().name()).length));
    double size = 0;
    for (Declaration declaration : written.declarations()) {
      double[] own = {1};
      declaration.map(
          declaration.symbol(),
          formula -> {
            own[0] += size(formula, members);
            return formula;
          });
      size += own[0] * repeats(declaration.symbol().indices(), members);
    }
    for (Flow flow : written.equations().flows()) {
      size += size(flow.rate(), members) * repeats(flow.indices(), members);
    }
    for (Event event : written.events()) {
      for (Assignment assignment : event.assignments()) {
        size += size(assignment.value(), members) * repeats(assignment.over(), members);
      }
    }
    return size;
  }

  private static double size(Expr formula, Map<String, Integer> members) {
    DoubleStream sizes =
        Exprs.children(formula).stream().mapToDouble(child -> size(child, members));
    return switch (formula) {
      case Expr.SumOver sum -> sizes.sum() * repeats(List.of(sum.over()), members);
      case Expr.Fold fold -> sizes.sum() * repeats(List.of(fold.over()), members);
      case Expr.Choose list -> sizes.max().orElse(1);
      default -> 1 + sizes.sum();
    };
  }

  private static double repeats(List<Binding> indices, Map<String, Integer> members) {
    return indices.stream()
        .mapToDouble(index -> members.getOrDefault(index.set(), 1))
        .reduce(1, (a, b) -> a * b);
  }
}
