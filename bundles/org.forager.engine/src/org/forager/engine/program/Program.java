package org.forager.engine.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Role;
import org.forager.engine.code.Routine;
import org.forager.engine.graph.Graph;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Node;
import org.forager.engine.graph.Output;
import org.forager.engine.lower.EventPlan;
import org.forager.engine.lower.Layout;
import org.forager.engine.lower.Ledger;
import org.forager.engine.lower.Ledgers;
import org.forager.engine.lower.Proportion;
import org.forager.engine.lower.Running;
import org.forager.engine.lower.Setup;
import org.forager.engine.lower.Survey;
import org.forager.engine.memory.Code;
import org.forager.engine.memory.Memories;
import org.forager.engine.memory.Memory;
import org.forager.engine.memory.Past;
import org.jspecify.annotations.Nullable;

/** A model compiled for one size of its sets, without values for its parameters. Thread-safe. */
public final class Program {
  private final Layout layout;
  private final Survey survey;
  private final Graph graph;
  private final Running lowering;
  private final Routine setup;
  private final List<Ledger> ledgers;
  private final List<EventPlan> events = new ArrayList<>();
  private final Columns columns;
  private final Past past;
  private final @Nullable Memory memory;
  private final @Nullable FastPlan fast;
  private final Routine change;
  private final Routine growth;
  private final Role[] roles;
  private final boolean[] eaten;
  private final Lazy<Routine> proportional;
  private final Lazy<Routine> stepped;
  private final Lazy<Routine> multiplier;
  private final Lazy<Routine> times;
  private final Lazy<Switched> switched;
  private final Lazy<List<Code>> lagged;
  private final Map<Node, Routine> constants = new HashMap<>();
  private final Map<Integer, Routine> shares = new HashMap<>();

  public Program(EquationSystem system) {
    layout = new Layout(system);
    survey = Survey.of(layout);
    graph = new Graph(system.symbol().place());
    setup = new Routine(graph, Setup.of(graph, layout, survey));
    lowering = new Running(graph, layout, survey);
    ledgers = Ledgers.of(lowering);
    for (Event event : system.events()) {
      events.add(EventPlan.of(event, lowering, survey));
    }
    columns = new Columns(graph, layout, lowering);
    past = lowering.past();
    lowering.verify();
    roles = new Role[layout.coordinates()];
    eaten = new boolean[roles.length];
    for (Ledger ledger : ledgers) {
      if (ledger.first() < roles.length) {
        int end = ledger.first() + (int) Loop.count(ledger.loops());
        Arrays.fill(
            roles, ledger.first(), end, Objects.requireNonNull(ledger.entry().variable()).role());
        Arrays.fill(eaten, ledger.first(), end, ledger.isEaten());
      }
    }
    change = forCoordinates(ledger -> ledger.change(graph));
    growth = forCoordinates(ledger -> ledger.growth(graph));
    fast = layout.solved() > layout.coordinates() ? new FastPlan(graph, layout, ledgers) : null;
    proportional = new Lazy<>(graph, () -> forCoordinates(ledger -> Proportion.of(graph, ledger)));
    stepped = new Lazy<>(graph, () -> forCoordinates(ledger -> ledger.stepped(graph)));
    multiplier = new Lazy<>(graph, () -> forCoordinates(ledger -> ledger.multiplier(graph)));
    times =
        new Lazy<>(
            graph,
            () ->
                new Routine(
                    graph, events.stream().flatMap(event -> event.times().stream()).toList()));
    switched = new Lazy<>(graph, () -> new Switched(graph, lowering, this));
    lagged =
        new Lazy<>(
            graph,
            () ->
                past.lags().stream()
                    .map(lag -> past.compile(List.of(lag.value(), lag.lag())))
                    .toList());
    memory = past.lags().isEmpty() && past.patches().isEmpty() ? null : Memories.of(past);
  }

  private Routine forCoordinates(Function<Ledger, Node> formula) {
    List<Output> outputs = new ArrayList<>();
    for (Ledger ledger : ledgers) {
      if (ledger.first() < layout.coordinates()) {
        outputs.add(ledger.output(formula.apply(ledger)));
      }
    }
    return new Routine(graph, outputs);
  }

  public EquationSystem system() {
    return layout.system();
  }

  public Layout layout() {
    return layout;
  }

  /** Whether a new value of this parameter needs the model compiled again. */
  public boolean isStructural(String name) {
    return survey.structural().contains(name);
  }

  /** The parameters and starting values, from those that are set; NaN stands for the others. */
  public double[] parameters(double[] given) {
    return setup.constants(given);
  }

  /** The value of a formula of parameters, or NaN if it needs more. */
  public double evaluate(Expr formula, double[] parameters) {
    if (Exprs.contains(
        formula, part -> part instanceof Expr.Delay || part instanceof Expr.Accessible)) {
      return Double.NaN;
    }
    Routine routine;
    synchronized (graph) {
      Node node = lowering.lower(formula, system().symbol().place());
      lowering.verify();
      if (node.isNumber() || !node.isConstant()) {
        return node.isNumber() ? node.number() : Double.NaN;
      }
      if (node.kind() == Node.Kind.LOAD && node.arity() == 0) {
        return parameters[node.block().offset()];
      }
      routine =
          constants.computeIfAbsent(node, key -> new Routine(graph, List.of(new Output(key))));
    }
    return routine.constants(parameters)[0];
  }

  public int coordinates() {
    return roles.length;
  }

  /** The length of {@code x}. */
  public int width() {
    return past.width();
  }

  public Role role(int coordinate) {
    return roles[coordinate];
  }

  /** Whether the growth of a consumer divides by its density. */
  boolean isEaten(int coordinate) {
    return eaten[coordinate];
  }

  public List<EventPlan> events() {
    return events;
  }

  public Columns columns() {
    return columns;
  }

  public Past past() {
    return past;
  }

  public @Nullable Memory memory() {
    return memory;
  }

  @Nullable FastPlan fast() {
    return fast;
  }

  /** Each coordinate's rate of change. */
  public Routine change() {
    return change;
  }

  /** Each coordinate's per-capita growth; 0 if it is no consumer. */
  public Routine growth() {
    return growth;
  }

  /** For each coordinate, whether it changes in {@link Proportion} to itself. */
  public Routine proportional() {
    return proportional.get();
  }

  /** Each coordinate after one step of discrete time. */
  public Routine stepped() {
    return stepped.get();
  }

  /** What one step of discrete time multiplies each consumer by. */
  public Routine multiplier() {
    return multiplier.get();
  }

  /** The {@link EventPlan#times} of all events, one after another. */
  public Routine times() {
    return times.get();
  }

  /** For each delay, its value and its lag. */
  public List<Code> lagged() {
    return lagged.get();
  }

  public Switched switched() {
    return switched.get();
  }

  /** The ledger that covers an entry of {@code x}. */
  public Ledger ledger(int index) {
    Ledger found = ledgers.getFirst();
    for (Ledger ledger : ledgers) {
      found = ledger.first() <= index ? ledger : found;
    }
    return found;
  }

  /** What each item of a ledger adds to its rate of change, item after item. */
  public Routine shares(Ledger ledger) {
    synchronized (graph) {
      return shares.computeIfAbsent(
          ledger.first(),
          first ->
              new Routine(
                  graph,
                  ledger.items().stream()
                      .map(item -> ledger.output(ledger.share(graph, item)))
                      .toList()));
    }
  }
}
