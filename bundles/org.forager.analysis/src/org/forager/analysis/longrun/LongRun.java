package org.forager.analysis.longrun;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.forager.analysis.display.Words;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.system.Event;
import org.forager.core.system.Role;
import org.jspecify.annotations.Nullable;

/**
 * A model as analyses of the long run see it: without one-off events, with time frozen, and with
 * conserved totals taken from the starting values. A <em>face</em> is a set of coordinates that may
 * differ from 0. Immutable and thread-safe.
 */
public final class LongRun {
  private final LongRunStructure layout;
  private final Model model;
  private final @Nullable Change change;
  private final double givenPeriod;
  private volatile @Nullable BitSet closed;
  private volatile @Nullable BitSet victims;
  private volatile @Nullable List<double[]> conserved;

  private record Change(@Nullable Change earlier, String name, double value) {
    Model applyTo(Model model) {
      return (earlier == null ? model : earlier.applyTo(model)).with(name, value);
    }
  }

  private LongRun(
      LongRunStructure layout, Model model, @Nullable Change change, double givenPeriod) {
    this.layout = layout;
    this.model = model;
    this.change = change;
    this.givenPeriod = givenPeriod;
  }

  public static LongRun of(Model model) {
    return of(model, 0);
  }

  /** Ignores all events, and freezes time. */
  public static LongRun of(Model model, double time) {
    return new LongRun(
        new LongRunStructure(model, time, false, List.of()), model, null, Double.NaN);
  }

  /**
   * Keeps the events that recur, and the seasons.
   *
   * @param period after which the rates repeat; if NaN, time is frozen at 0
   */
  public static LongRun forced(Model model, double period) {
    boolean seasonal = !Double.isNaN(period);
    List<Event> recurring =
        model.system().events().stream()
            .filter(event -> Seasons.recurs(model.system(), event, seasonal))
            .toList();
    LongRun view =
        new LongRun(new LongRunStructure(model, 0, seasonal, recurring), model, null, period);
    if (seasonal) {
      Seasons.check(view.layout, period);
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

  /** The same view with another parameter or starting value; nothing is compiled. */
  public LongRun with(String name, double value) {
    return new LongRun(
        layout, model.with(name, value), new Change(change, name, value), givenPeriod);
  }

  /** The model itself; evaluate it at {@link #time}. */
  public Model model() {
    return model;
  }

  /** The model to solve in time. */
  public Model runnable() {
    return change == null ? layout.runnable() : change.applyTo(layout.runnable());
  }

  /** A new evaluator, for one thread. */
  public Rates rates() {
    return model.rates();
  }

  public double time() {
    return layout.time;
  }

  public int size() {
    return layout.typical.length;
  }

  public String name(int coordinate) {
    return layout.coordinates.get(coordinate).name();
  }

  public boolean discrete() {
    return model.system().discrete();
  }

  /** Whether delays or patches make the future depend on more than the coordinates. */
  public boolean hasMemory() {
    return layout.memory;
  }

  /** Whether seasons or recurring events keep it from any equilibrium. */
  public boolean isForced() {
    return !layout.events.isEmpty() || (layout.keepsTime && layout.usesTime);
  }

  /**
   * Whether the equilibria form lines on which the history picks the point, as when part of a
   * conserved total is on its way through a delay. Only a run can then find the right one.
   */
  public boolean dependsOnHistory() {
    return layout.hiddenTotals() > 0;
  }

  /** Whether the rates depend on a time that has been frozen. */
  public boolean freezesTime() {
    return layout.usesTime && !layout.keepsTime;
  }

  /** The period of the forcing, or NaN if it has none. */
  public double period() {
    return Seasons.period(model, layout.events, givenPeriod);
  }

  List<Event> events() {
    return layout.events;
  }

  /** The order of magnitude of a coordinate, see {@link Magnitudes}. */
  public double typical(int coordinate) {
    return layout.typical[coordinate];
  }

  /** The size of the terms in a consumer's per-capita growth; rounding is relative to this. */
  public double pace(int consumer) {
    return layout.pace()[consumer];
  }

  /** Whether a coordinate may be negative. */
  public boolean signed(int coordinate) {
    return layout.coordinates.get(coordinate).role() == Role.STATE;
  }

  public boolean isConsumer(int coordinate) {
    return layout.coordinates.get(coordinate).role() == Role.CONSUMER;
  }

  /** Whether a coordinate stays at 0 once it is there, as a consumer without immigration does. */
  public boolean optional(int coordinate) {
    BitSet known = closed;
    if (known == null) {
      boolean varies = change != null && (layout.immigration || !layout.events.isEmpty());
      known = varies ? layout.closed(model) : layout.closed();
      closed = known;
    }
    return known.get(coordinate);
  }

  /** What may vanish together with its consumers; see {@link Collapse}. */
  BitSet victims() {
    BitSet known = victims;
    if (known == null) {
      known = layout.divides ? Collapse.victims(this) : new BitSet();
      victims = known;
    }
    return known;
  }

  /** The coordinates of the consumers that can be absent. */
  public int[] invaders() {
    return IntStream.range(0, size()).filter(i -> isConsumer(i) && optional(i)).toArray();
  }

  /** The consumers that start at 0 and stay there, for want of parents to their recruits. */
  public List<String> withoutParents() {
    double[] start = model.start();
    boolean any =
        IntStream.range(0, size()).anyMatch(i -> isConsumer(i) && start[i] == 0 && !optional(i));
    return any
        ? layout.recruiting().stream().filter(i -> start[i] == 0).mapToObj(this::name).toList()
        : List.of();
  }

  public BitSet everything() {
    BitSet face = new BitSet();
    face.set(0, size());
    return face;
  }

  /** The smallest face that a run from a state stays on. */
  public BitSet faceOf(double[] state) {
    BitSet face = new BitSet();
    for (int i = 0; i < state.length; i++) {
      face.set(i, state[i] != 0 || !optional(i));
    }
    return face;
  }

  private List<double[]> conserved() {
    List<double[]> known = conserved;
    if (known == null) {
      boolean varies = change != null && layout.conservesMatter();
      known = varies ? Conservation.find(layout, model) : layout.conserved();
      conserved = known;
    }
    return known;
  }

  /** The conserved totals, as they bind on a face. */
  public List<ConservedTotal> totals(BitSet face) {
    return conserved().isEmpty() ? List.of() : Conservation.onFace(this, conserved(), face);
  }

  /** Whether a face can hold the conserved totals: sites that are always full cannot be empty. */
  public boolean admits(BitSet face) {
    return !layout.events.isEmpty() || totals(face).stream().allMatch(total -> total.pivot() >= 0);
  }

  /** Whether what is absent from a face appears at once, as the 0 / 0 of an empty lottery does. */
  public boolean leaks(BitSet face, Rates rates) {
    double[] change = new double[size()];
    rates.change(time(), placedOn(face, model.start()), change);
    return IntStream.range(0, size()).anyMatch(i -> !face.get(i) && change[i] > 0);
  }

  public int conservedCount() {
    return conserved().size() + layout.hiddenTotals();
  }

  /** A copy of a state on a face: what is missing is seeded, and the totals are restored. */
  public double[] placedOn(BitSet face, double[] state) {
    double[] result = new double[size()];
    double seed = dependsOnHistory() ? 1e-9 : 0.1;
    for (int i = face.nextSetBit(0); i >= 0; i = face.nextSetBit(i + 1)) {
      result[i] = state[i] == 0 && optional(i) ? seed * typical(i) : state[i];
    }
    List<ConservedTotal> totals = totals(face);
    boolean met = totals.isEmpty();
    for (int sweep = 0; sweep < 200 && !met; sweep++) {
      met = true;
      for (ConservedTotal total : totals) {
        met &= restore(total, result);
      }
    }
    return result;
  }

  /** Shares the excess out in proportion to size; says whether there was none. */
  private boolean restore(ConservedTotal total, double[] state) {
    double[] weights = total.weights();
    double[] share = new double[state.length];
    double norm = 0;
    double size = 0;
    for (int i = 0; i < state.length; i++) {
      share[i] = Math.signum(weights[i]) * (Math.abs(state[i]) + 1e-9 * typical(i));
      norm += weights[i] * share[i];
      size += Math.abs(weights[i] * state[i]);
    }
    double excess = total.excess(state);
    if (norm == 0 || Math.abs(excess) <= 1e-15 * size) {
      return true;
    }
    for (int i = 0; i < state.length; i++) {
      double moved = state[i] - excess * share[i] / norm;
      state[i] = signed(i) ? moved : Math.max(moved, 0.1 * state[i]);
    }
    return false;
  }

  /** A state drawn within some decades of the typical one. */
  public double[] somewhere(SplittableRandom random, double decades) {
    return layout.somewhere(random, decades);
  }

  /** Whether two states agree to a relative tolerance. */
  public boolean same(double[] a, double[] b, double tolerance) {
    for (int i = 0; i < a.length; i++) {
      double size = Math.max(Math.abs(a[i]), Math.abs(b[i]));
      if (!(Math.abs(a[i] - b[i]) <= tolerance * size + 1e-12 * typical(i))) {
        return false;
      }
    }
    return true;
  }

  /** What was left out or assumed, for the notes of a result. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    List<String> ignored =
        model.system().events().stream()
            .map(event -> event.symbol().name())
            .filter(name -> layout.events.stream().noneMatch(e -> e.symbol().name().equals(name)))
            .map(name -> "'" + name + "'")
            .toList();
    if (!ignored.isEmpty()) {
      notes.add(
          (ignored.size() == 1 ? "The event " : "The events ")
              + Words.list(ignored)
              + (ignored.size() == 1 ? " is" : " are")
              + " ignored in this analysis of the long run.");
    }
    if (freezesTime()) {
      notes.add("The rates depend on time, which is frozen at t = " + Numbers.exact(time()) + ".");
    }
    if (dependsOnHistory()) {
      notes.add(
          "Part of a conserved total is on its way through a delay, so the equilibria depend on the history. Only those that runs from the starting values reach can be trusted.");
    }
    for (double[] weights : conserved()) {
      if (!layout.isArea(weights) && layout.events.isEmpty()) {
        notes.add(describe(weights));
      }
    }
    return notes;
  }

  private String describe(double[] weights) {
    StringBuilder sum = new StringBuilder();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        String factor = Numbers.rounded(Math.abs(weights[i]), 6);
        sum.append(sum.isEmpty() ? "" : weights[i] < 0 ? " - " : " + ")
            .append(factor.equals("1") ? "" : factor + " * ")
            .append(name(i));
      }
    }
    double value = new ConservedTotal(weights, 0, -1).excess(model.start());
    return "The total "
        + sum
        + " is conserved; it is taken from the starting values"
        + (change == null ? " as " + Numbers.rounded(value, 8) : "")
        + ".";
  }
}
