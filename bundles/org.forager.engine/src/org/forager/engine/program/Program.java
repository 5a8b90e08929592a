package org.forager.engine.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Equations;
import org.forager.core.system.Event;
import org.forager.core.system.Role;
import org.forager.core.system.Term;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.Loop;
import org.forager.engine.graph.Output;
import org.forager.engine.history.CombinedHistory;
import org.forager.engine.history.CompiledFormulas;
import org.forager.engine.history.History;
import org.forager.engine.history.HistoryPlan;
import org.forager.engine.lowering.ChanceLowering;
import org.forager.engine.lowering.ChancePlan;
import org.forager.engine.lowering.EventPlan;
import org.forager.engine.lowering.FlowsByVariable;
import org.forager.engine.lowering.InitialFormulas;
import org.forager.engine.lowering.ModelTraits;
import org.forager.engine.lowering.Proportionality;
import org.forager.engine.lowering.RuntimeLowering;
import org.forager.engine.lowering.StateLayout;
import org.forager.engine.lowering.VariableFlows;
import org.jspecify.annotations.Nullable;

/** A model compiled for one size of its sets, without values for its parameters. Thread-safe. */
public final class Program {
  private final StateLayout layout;
  private final ModelTraits survey;
  private final FormulaGraph graph;
  private final RuntimeLowering lowering;
  private final Routine setup;
  private final List<VariableFlows> flowsByVariable;
  private final List<EventPlan> events = new ArrayList<>();
  private final ColumnResolver columns;
  private final HistoryPlan past;
  private final @Nullable History memory;
  private final @Nullable FastPlan fast;
  private final Routine change;
  private final Routine growth;
  private final Role[] roles;
  private final boolean[] eaten;
  private final BitSet timed = new BitSet();
  private final ChancePlan chance;
  private List<Term> lastFormulas = List.of();
  private @Nullable Routine lastRoutine;
  private final Lazy<Routine> proportional;
  private final Lazy<Routine> stepped;
  private final Lazy<Routine> multiplier;
  private final Lazy<Routine> times;
  private final Lazy<SwitchedRates> switched;
  private final Lazy<List<CompiledFormulas>> lagged;
  private final Map<FormulaNode, Routine> constants = new HashMap<>();
  private final Map<Integer, Routine> shares = new HashMap<>();

  public Program(EquationSystem system) {
    layout = new StateLayout(system);
    survey = ModelTraits.of(layout);
    graph = new FormulaGraph(system.symbol().place());
    setup = new Routine(graph, InitialFormulas.of(graph, layout, survey));
    lowering = new RuntimeLowering(graph, layout, survey);
    flowsByVariable = FlowsByVariable.of(lowering);
    for (Event event : system.events()) {
      events.add(EventPlan.of(event, lowering, survey));
    }
    columns = new ColumnResolver(graph, layout, lowering);
    chance = new ChancePlan(lowering, events);
    past = lowering.past();
    lowering.verify();
    roles = new Role[layout.coordinates()];
    eaten = new boolean[roles.length];
    for (VariableFlows variableFlows : flowsByVariable) {
      if (variableFlows.first() < roles.length) {
        int end = variableFlows.first() + (int) Loop.count(variableFlows.loops());
        Arrays.fill(
            roles,
            variableFlows.first(),
            end,
            Objects.requireNonNull(variableFlows.entry().variable()).role());
        Arrays.fill(eaten, variableFlows.first(), end, variableFlows.isEaten());
        timed.set(
            variableFlows.first(),
            end,
            layout.find(Equations.maturing(variableFlows.entry().name())) != null);
      }
    }
    change = forCoordinates(variableFlows -> variableFlows.change(graph));
    growth = forCoordinates(variableFlows -> variableFlows.local().growth(graph));
    fast =
        layout.solved() > layout.coordinates()
            ? new FastPlan(graph, layout, flowsByVariable)
            : null;
    proportional =
        new Lazy<>(
            graph, () -> forCoordinates(variableFlows -> Proportionality.of(graph, variableFlows)));
    stepped =
        new Lazy<>(graph, () -> forCoordinates(variableFlows -> variableFlows.stepped(graph)));
    multiplier =
        new Lazy<>(
            graph, () -> forCoordinates(variableFlows -> variableFlows.local().multiplier(graph)));
    times =
        new Lazy<>(
            graph,
            () ->
                new Routine(
                    graph, events.stream().flatMap(event -> event.times().stream()).toList()));
    switched = new Lazy<>(graph, () -> new SwitchedRates(graph, lowering, this));
    lagged =
        new Lazy<>(
            graph,
            () ->
                past.lags().stream()
                    .map(
                        lag ->
                            past.compile(
                                List.of(
                                    lag.value(),
                                    lag.lag(),
                                    Objects.requireNonNullElse(lag.before(), lag.lag()))))
                    .toList());
    memory = past.lags().isEmpty() && past.patches().isEmpty() ? null : CombinedHistory.of(past);
  }

  private Routine forCoordinates(Function<VariableFlows, FormulaNode> formula) {
    List<Output> outputs = new ArrayList<>();
    for (VariableFlows variableFlows : flowsByVariable) {
      if (variableFlows.first() < layout.coordinates()) {
        outputs.add(variableFlows.output(formula.apply(variableFlows)));
      }
    }
    return new Routine(graph, outputs);
  }

  public EquationSystem system() {
    return layout.system();
  }

  public StateLayout layout() {
    return layout;
  }

  /** Whether a new value of this parameter needs the model compiled again. */
  public boolean isStructural(String name) {
    return survey.structural().contains(name);
  }

  /**
   * The parameters and starting values, from those that are set; NaN stands for the others. In a
   * random model the {@link ChanceLowering#SLOTS} follow, with the noise off.
   */
  public double[] parameters(double[] given) {
    double[] values = setup.constants(given);
    if (chance.isRandom()) {
      values = Arrays.copyOf(values, layout.values() + ChanceLowering.SLOTS);
      Arrays.fill(values, layout.values(), values.length, Double.NaN);
    }
    return values;
  }

  public ChancePlan chance() {
    return chance;
  }

  /**
   * Computes some formulas without free indices, which read no delay that the model lacks. The last
   * one made is kept, since a moved slider asks for it again.
   */
  public Routine routine(List<Term> formulas) {
    synchronized (graph) {
      if (formulas.isEmpty()) {
        return new Routine(graph, List.of());
      }
      if (lastRoutine == null || !formulas.equals(lastFormulas)) {
        lastFormulas = List.copyOf(formulas);
        lastRoutine =
            new Routine(
                graph,
                formulas.stream()
                    .map(term -> new Output(lowering.lower(term.value(), term.place())))
                    .toList());
      }
      return lastRoutine;
    }
  }

  /** The value of a formula of parameters, or NaN if it needs more. */
  public double evaluate(Expr formula, double[] parameters) {
    if (Exprs.contains(
        formula, part -> part instanceof Expr.Delay || part instanceof Expr.Accessible)) {
      return Double.NaN;
    }
    Routine routine;
    synchronized (graph) {
      FormulaNode node = lowering.lower(formula, system().symbol().place());
      lowering.verify();
      if (node.isNumber() || !node.isConstant()) {
        return node.isNumber() ? node.number() : Double.NaN;
      }
      if (node.kind() == FormulaNode.Kind.LOAD && node.arity() == 0) {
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

  /** Whether a coordinate is a stage that is left after a fixed time. */
  public boolean isTimedStage(int coordinate) {
    return timed.get(coordinate);
  }

  /** Whether the growth of a consumer divides by its density. */
  boolean isEaten(int coordinate) {
    return eaten[coordinate];
  }

  public List<EventPlan> events() {
    return events;
  }

  public ColumnResolver columns() {
    return columns;
  }

  public HistoryPlan past() {
    return past;
  }

  public @Nullable History memory() {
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

  /** For each coordinate, whether it changes in {@link Proportionality} to itself. */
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

  /** For each delay, its value, its lag and, if it has one, its value before the start. */
  public List<CompiledFormulas> lagged() {
    return lagged.get();
  }

  public SwitchedRates switched() {
    return switched.get();
  }

  /** The ledger that covers an entry of {@code x}. */
  public VariableFlows variableFlows(int index) {
    VariableFlows found = flowsByVariable.getFirst();
    for (VariableFlows variableFlows : flowsByVariable) {
      found = variableFlows.first() <= index ? variableFlows : found;
    }
    return found;
  }

  /** What each item of a ledger adds to its rate of change, item after item. */
  public Routine shares(VariableFlows variableFlows) {
    synchronized (graph) {
      return shares.computeIfAbsent(
          variableFlows.first(),
          first ->
              new Routine(
                  graph,
                  variableFlows.items().stream()
                      .map(item -> variableFlows.output(variableFlows.share(graph, item)))
                      .toList()));
    }
  }
}
