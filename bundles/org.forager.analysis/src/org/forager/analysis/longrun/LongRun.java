package org.forager.analysis.longrun;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.populations.GrowthCeiling;
import org.forager.analysis.populations.PopulationBlock;
import org.forager.analysis.populations.PopulationStructure;
import org.forager.analysis.populations.RareShare;
import org.forager.analysis.populations.TermGraph;
import org.forager.core.ForagerException;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Event;
import org.forager.core.system.Role;

/**
 * A model as analyses of the long run see it: with its populations, its conserved totals taken from
 * the starting values, and time either frozen or run on. A <em>face</em> is a set of coordinates
 * that may differ from 0. Immutable and thread-safe.
 */
public final class LongRun {
  /** A share of a range at which a model is unlikely to be singular, as it often is at the ends. */
  public static final double UNREMARKABLE = 0.4837;

  /** Below this share of its typical size, a difference between two densities is rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  final LongRunStructure structure;

  /** The model before its one-off events, and the values set since the structure was read. */
  private final Model early;

  private final Map<String, Double> changes;
  private final Map<String, Double> late;
  private final Model model;
  private final Memo<PopulationStructure> populations;
  private final Memo<Conservation> conserved;
  private final Memo<Forcing> forcing = new Memo<>(() -> Forcing.of(this));
  private final Memo<Model> runnable = new Memo<>(this::findRunnable);

  private LongRun(LongRunStructure structure, Model early, Map<String, Double> changes) {
    this.structure = structure;
    this.early = early;
    this.changes = changes;
    this.late = structure.timeline.settings(early);
    Model settled = set(early, late);
    this.model = settled;
    this.populations = new Memo<>(() -> structure.populations(settled));
    this.conserved =
        new Memo<>(
            () ->
                changes.isEmpty()
                        || structure.conserved().weights().stream().allMatch(structure::isArea)
                    ? structure.conserved()
                    : Conservation.find(structure, settled));
  }

  private static LongRun of(Model early, Timeline timeline) {
    LongRunStructure plain = new LongRunStructure(set(early, timeline.settings(early)), timeline);
    LongRunStructure structure = plain.guarded();
    return new LongRun(
        structure, structure == plain ? early : early.rebuilt(structure.model.system()), Map.of());
  }

  public static LongRun of(Model model) {
    return of(model, 0);
  }

  /** Ignores all events, and freezes time. */
  public static LongRun of(Model model, double time) {
    return of(model, Timeline.still(model, time));
  }

  /**
   * The model's own long run: seasons and recurring events go on, and what changes once has done
   * so.
   *
   * @param period after which the rates repeat, or NaN to infer it
   * @param frozen a time at which to hold the rates instead, or NaN
   */
  public static LongRun lasting(Model model, double period, double frozen) {
    Timeline.Prepared prepared = Timeline.lasting(model, period, frozen);
    LongRun view = of(prepared.model(), prepared.timeline());
    if (!Double.isNaN(period)) {
      Forcing.check(view.structure, period);
    }
    return view;
  }

  /** Refuses a name that cannot be varied along an axis. */
  public static void requireAxis(Model model, String name) {
    if (model.system().structuralParameters().contains(name)) {
      throw ForagerException.usage("'" + name + "' sizes a set, so it cannot be an axis.");
    }
    if (!model.settable().contains(name)) {
      model.with(name, 1);
    }
  }

  private static Model set(Model model, Map<String, Double> values) {
    Model result = model;
    for (Map.Entry<String, Double> value : values.entrySet()) {
      result = Rewriting.with(result, value.getKey(), value.getValue());
    }
    return result;
  }

  /** The same view with another parameter or starting value; nothing is compiled. */
  public LongRun with(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(changes);
    more.remove(name);
    more.put(name, value);
    return new LongRun(structure, Rewriting.with(early, name, value), more);
  }

  /** The model itself; evaluate it at {@link #time}. */
  public Model model() {
    return model;
  }

  /** The model to solve in time. */
  public Model runnable() {
    return runnable.get();
  }

  private Model findRunnable() {
    return structure.runnable() == structure.model
        ? model
        : set(set(structure.runnable(), changes), late);
  }

  /**
   * An edit of the runnable model with its sets written out. It is compiled once for each key and
   * each structure of the populations.
   */
  public Model derived(Object key, UnaryOperator<EquationSystem> edit) {
    return set(set(structure.derived(List.of(key, populations()), edit), changes), late);
  }

  /** A new evaluator, for one thread. */
  public Rates rates() {
    return model.rates();
  }

  public double time() {
    return structure.time;
  }

  public int size() {
    return structure.typical.length;
  }

  public String name(int coordinate) {
    return structure.coordinates.get(coordinate).name();
  }

  public boolean discrete() {
    return model.system().discrete();
  }

  /** Whether delays or patches make the future depend on more than the coordinates. */
  public boolean hasMemory() {
    return structure.memory;
  }

  public boolean hasPatches() {
    return structure.patches;
  }

  /** Whether a rate may hold a ratio of densities. */
  public boolean divides() {
    return structure.divides;
  }

  /** The events that go on acting. */
  public List<Event> events() {
    return structure.timeline.recurring();
  }

  /** Whether seasons or recurring events keep it from any equilibrium. */
  public boolean isForced() {
    return !events().isEmpty()
        || (structure.usesTime && structure.timeline.runs() && forcing().longest() != 0);
  }

  public Forcing forcing() {
    return forcing.get();
  }

  /**
   * Whether the equilibria form lines on which the history picks the point, in a way that no known
   * total tells. Only a run can then find the right one.
   */
  public boolean dependsOnHistory() {
    return structure.memory && structure.conserved().hidden() > 0;
  }

  /** The order of magnitude of a coordinate, see {@link Magnitudes}. */
  public double typical(int coordinate) {
    return structure.typical[coordinate];
  }

  /** The size of the terms in a consumer's per-capita growth; rounding is relative to this. */
  public double pace(int consumer) {
    return structure.pace()[consumer];
  }

  /** That of the slowest consumer in a population, which sets how fast the whole can change. */
  public double pace(PopulationBlock block) {
    return block.isSimple()
        ? pace(block.lead())
        : block.population().coordinates().stream()
            .filter(this::isConsumer)
            .mapToDouble(this::pace)
            .min()
            .orElse(1);
  }

  /** For each coordinate, the size of the terms in its relative change at ordinary densities. */
  public double[] turnover() {
    return structure.turnover();
  }

  /** Whether a coordinate may be negative. */
  public boolean signed(int coordinate) {
    return structure.coordinates.get(coordinate).role() == Role.STATE;
  }

  public boolean isConsumer(int coordinate) {
    return structure.coordinates.get(coordinate).role() == Role.CONSUMER;
  }

  public PopulationStructure populations() {
    return populations.get();
  }

  /** The flows of a rare copy of a population. */
  public RareShare share(PopulationBlock block, RareShare.Copy copy) {
    TermGraph graph = structure.graph().orElseThrow();
    return new RareShare(graph, graph.constants(model), structure.typical, block.core(), copy);
  }

  /** The populations that decline in every community, by index. */
  public BitSet doomed() {
    BitSet doomed = new BitSet();
    structure
        .graph()
        .map(graph -> new GrowthCeiling(graph, graph.constants(model)))
        .ifPresent(
            ceiling ->
                populations()
                    .blocks()
                    .forEach(
                        block ->
                            doomed.set(
                                block.population().index(),
                                block.isSimple() && ceiling.isDoomed(block.lead()))));
    return doomed;
  }

  /** Whether a coordinate stays at 0 by itself, and changes in proportion to its own density. */
  public boolean optional(int coordinate) {
    return populations().alone().get(coordinate);
  }

  /** Whether a coordinate stays at 0 by itself, or with the rest of its population. */
  public boolean canBeAbsent(int coordinate) {
    return populations().unit(coordinate).length > 0;
  }

  /** The coordinates of the consumers that are a population each. */
  public int[] invaders() {
    return IntStream.range(0, size()).filter(i -> isConsumer(i) && optional(i)).toArray();
  }

  public BitSet everything() {
    BitSet face = new BitSet();
    face.set(0, size());
    return face;
  }

  /** The smallest face that a run from a state stays on. */
  public BitSet faceOf(double[] state) {
    BitSet face = everything();
    for (int[] unit : populations().units()) {
      if (Vectors.isZero(state, unit)) {
        Vectors.put(face, unit, false);
      }
    }
    for (int known = -1; known < face.cardinality(); ) {
      known = face.cardinality();
      for (PopulationBlock block : populations().blocks()) {
        if (block.suppliers().intersects(face)) {
          block.population().coordinates().forEach(face::set);
        }
      }
    }
    return face;
  }

  /** All coordinates but those that are {@link #optional} and 0. */
  public BitSet unknownsAt(double[] state) {
    BitSet face = new BitSet();
    IntStream.range(0, state.length).filter(i -> state[i] != 0 || !optional(i)).forEach(face::set);
    return face;
  }

  /** The conserved totals, as they bind on a face. */
  public List<ConservedTotal> totals(BitSet face) {
    return conserved.get().weights().isEmpty() ? List.of() : conserved.get().onFace(this, face);
  }

  /** Whether the starting values fix a total, beyond the area of each resource in levels. */
  public boolean conservesMatter() {
    return dependsOnHistory() || !conserved().weights().stream().allMatch(structure::isArea);
  }

  Conservation conserved() {
    return conserved.get();
  }

  boolean isAsRead() {
    return changes.isEmpty();
  }

  /** Whether a run can stay on a face: it holds the totals, and nothing on it feeds the absent. */
  public boolean admits(BitSet face) {
    return populations().blocks().stream()
            .noneMatch(block -> !face.get(block.lead()) && block.suppliers().intersects(face))
        && (!events().isEmpty() || totals(face).stream().allMatch(total -> total.pivot() >= 0));
  }

  /** Whether what is absent from a face appears at once, as the 0 / 0 of an empty lottery does. */
  public boolean leaks(BitSet face, Rates rates) {
    double[] change = new double[size()];
    rates.change(time(), placedOn(face, model.start()), change);
    return IntStream.range(0, size()).anyMatch(i -> !face.get(i) && change[i] > 0);
  }

  public int conservedCount() {
    return conserved.get().weights().size()
        + (structure.memory ? structure.conserved().hidden() : 0);
  }

  /** A copy of a state on a face: what is missing is seeded, and the totals are restored. */
  public double[] placedOn(BitSet face, double[] state) {
    return new FacePlacement(this).of(face, state);
  }

  /** A state drawn within some decades of the typical one. */
  public double[] somewhere(SplittableRandom random, double decades) {
    return structure.somewhere(random, decades);
  }

  /** Whether two states agree to a relative tolerance. */
  public boolean same(double[] a, double[] b, double tolerance) {
    for (int i = 0; i < a.length; i++) {
      double size = Math.max(Math.abs(a[i]), Math.abs(b[i]));
      if (!(Math.abs(a[i] - b[i]) <= tolerance * size + NEGLIGIBLE * typical(i))) {
        return false;
      }
    }
    return true;
  }

  /** What was left out or assumed, for the notes of a result. */
  public List<String> notes() {
    Assumptions assumed = new Assumptions(this);
    return Stream.concat(assumed.timeNotes().stream(), assumed.totalNotes().stream()).toList();
  }
}
