package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.forager.analysis.display.Progress;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Stability;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.model.Eigenvalue;
import org.jspecify.annotations.Nullable;

/**
 * What lies beyond the equilibria. Cycles of ordinary differential equations are continued from
 * their Hopf points; whatever that leaves unexplained, and every map, is found by running the
 * model.
 */
final class Oscillations {
  /** An oscillation that decays at less than this share of its modulus does not surely die. */
  private static final double NEUTRAL = 1e-6;

  /** Shooting solves the square of this many equations. */
  static final int MOST_COORDINATES = 12;

  /** Each doubling of a cycle of equations costs twice the last, and adds a fifth as much. */
  private static final int MOST_DOUBLINGS = 2;

  private final Diagram diagram;
  private final Family family;
  private final List<String> columns;
  private final List<CycleCurve> continued = new ArrayList<>();
  private final List<@Nullable Extent> simulated = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** {@code count} is the number of values at which the model may be run. */
  Oscillations(Diagram diagram, List<String> columns, int searches, int count, Context context) {
    this.diagram = diagram;
    this.family = diagram.family();
    this.columns = columns;
    LongRun view = family.view();
    if (!view.hasMemory() && view.size() <= MOST_COORDINATES) {
      if (view.isForced() || view.discrete()) {
        continueReturns(searches, Progress.share(context, 60, 15, 100));
      } else {
        continueCycles(Progress.share(context, 60, 15, 100));
      }
    }
    double[] values = new double[count];
    Arrays.setAll(values, k -> family.value(Family.LENGTH * k / Math.max(1, count - 1)));
    List<Swings.Outcome> outcomes =
        Progress.share(context, 75, 25, 100).map(count, k -> run(values[k], context.part()));
    outcomes.forEach(outcome -> simulated.add(outcome.extent()));
    int[] failed = IntStream.range(0, count).filter(k -> outcomes.get(k).failed()).toArray();
    // A model is often undefined at an end of the range, such as a capacity of 0.
    if (Arrays.stream(failed).anyMatch(k -> k > 0 && k < count - 1)) {
      notes.add(
          "At "
              + failed.length
              + " of "
              + count
              + " values, the first being "
              + family.describe(values[failed[0]])
              + ", a run fails, grows without bound or does not settle, so no cycle is shown.");
    }
    if (simulated().stream().anyMatch(extent -> extent.kind().equals(Extent.UNSETTLED))) {
      notes.add(
          "Rows of 'cycles' marked unsettled were still changing when their run ended, as they do near a bifurcation.");
    }
  }

  List<CycleCurve> continued() {
    return continued;
  }

  List<Extent> simulated() {
    return simulatedStretches(extent -> true).stream().flatMap(List::stream).toList();
  }

  /** The results of runs that pass a test, grouped where they are at neighbouring values. */
  List<List<Extent>> simulatedStretches(Predicate<Extent> test) {
    List<List<Extent>> stretches = new ArrayList<>();
    boolean open = false;
    for (Extent extent : simulated) {
      if (extent != null && test.test(extent)) {
        if (!open) {
          stretches.add(new ArrayList<>());
        }
        stretches.getLast().add(extent);
        open = true;
      } else {
        open = false;
      }
    }
    return stretches;
  }

  List<String> notes() {
    return notes;
  }

  private void continueReturns(int searches, Context context) {
    ReturnDiagram returns = new ReturnDiagram(family, context);
    if (family.view().isForced()) {
      returns.search(searches);
    }
    diagram.points().stream()
        .filter(point -> point.type() == Point.Type.FLIP && point.visible())
        .forEach(returns::doubled);
    continued.addAll(returns.curves(columns));
    notes.addAll(returns.notes());
  }

  /** Adds a branch, and those that double it while it is stable. */
  private void addCascade(CycleBranch branch, int doublings, Context context) {
    continued.add(new CycleCurve(branch.extents(), branch.points()));
    List<CycleBranch> doubled = new ArrayList<>();
    for (double flip : doublings < MOST_DOUBLINGS ? branch.flips() : List.<Double>of()) {
      if (doubled.stream().noneMatch(other -> other.endsNear(branch, flip))) {
        Optional.ofNullable(branch.doubled(flip, columns, context)).ifPresent(doubled::add);
      }
    }
    doubled.forEach(each -> addCascade(each, doublings + 1, context));
  }

  private void continueCycles(Context context) {
    List<Point> points = diagram.points();
    int[] hopfs =
        IntStream.range(0, points.size())
            .filter(k -> points.get(k).type() == Point.Type.HOPF)
            .toArray();
    List<Optional<CycleBranch>> found =
        context.map(
            hopfs.length,
            k ->
                Optional.ofNullable(
                    CycleBranch.from(family, points.get(hopfs[k]), columns, context.part())));
    BitSet reached = new BitSet();
    for (int k = 0; k < hopfs.length; k++) {
      Point hopf = points.get(hopfs[k]);
      CycleBranch branch = found.get(k).orElse(null);
      if (branch == null) {
        notes.add(
            "No cycle could be continued from the Hopf point at "
                + family.describe(hopf.value())
                + ".");
        continue;
      }
      Boolean soft = branch.supercritical();
      if (soft != null) {
        points.set(
            hopfs[k], hopf.as(hopf.type(), soft ? "supercritical" : "subcritical", hopf.visible()));
      }
      if (reached.get(k)) {
        continue;
      }
      addCascade(branch, 0, context.part());
      OptionalInt end =
          IntStream.range(0, hopfs.length)
              .filter(other -> branch.endsAt(points.get(hopfs[other])))
              .findFirst();
      if (end.isPresent() && end.getAsInt() != k) {
        reached.set(end.getAsInt());
        branch.close(points.get(hopfs[end.getAsInt()]), columns);
      } else {
        branch.shortfall(context).ifPresent(notes::add);
      }
    }
  }

  private Swings.Outcome run(double value, Context context) {
    try {
      if (family.view().isForced()) {
        return explained(value)
            ? new Swings.Outcome(null, false)
            : ForcedRun.of(family, value, columns, context);
      }
      Swings swings = new Swings(family, value, columns, context);
      return family.view().discrete() ? swings.iterate() : flow(swings, value);
    } catch (ForagerException refused) {
      return new Swings.Outcome(null, true);
    }
  }

  private boolean explained(double value) {
    return continued.stream()
        .flatMap(branch -> spanning(branch.extents(), Extent::value, value).stream())
        .anyMatch(extent -> !Boolean.FALSE.equals(extent.stable()));
  }

  private Swings.Outcome flow(Swings swings, double value) {
    List<Branch.Sample> here = new ArrayList<>();
    diagram
        .branches()
        .forEach(branch -> here.addAll(spanning(branch.samples(), Branch.Sample::value, value)));
    boolean canRest = here.stream().anyMatch(sample -> sample.onward() != Stability.UNSTABLE);
    LongRun view = family.at(value);
    double[] start = view.model().start().clone();
    Optional<Branch.Sample> source =
        here.stream()
            .filter(sample -> spirals(sample) || !canRest)
            .max(
                Comparator.comparing(Oscillations::spirals)
                    .thenComparingLong(
                        sample -> Arrays.stream(sample.state()).filter(x -> x != 0).count())
                    .thenComparingDouble(
                        sample -> -family.distance(value, start, value, sample.state())));
    double turn = source.map(Oscillations::turn).orElse(Double.NaN);
    if (explained(value) || !Double.isFinite(turn)) {
      return new Swings.Outcome(null, false);
    }
    // A step towards the starting values brings in the absent consumers.
    double[] steady = source.orElseThrow().state();
    Arrays.setAll(start, i -> (0.9 + 0.01 * Math.sin(i + 1)) * steady[i] + 0.1 * start[i]);
    return swings.solve(view.placedOn(view.faceOf(start), start), turn, canRest);
  }

  /**
   * The spiralling eigenvalues of a sample can lag a step behind its stability, just past a Hopf
   * point.
   */
  private static boolean spirals(Branch.Sample sample) {
    return sample.onward() == Stability.UNSTABLE
        && sample.own().eigenvalues().stream()
            .anyMatch(e -> e.imaginary() != 0 && e.real() > -NEUTRAL * e.modulus());
  }

  /** The period of the leading oscillation, or else the time that the leading disturbance takes. */
  private static double turn(Branch.Sample sample) {
    List<Eigenvalue> values = sample.own().eigenvalues();
    return 2
        * Math.PI
        / values.stream()
            .filter(e -> e.imaginary() != 0)
            .mapToDouble(e -> Math.abs(e.imaginary()))
            .findFirst()
            .orElse(values.isEmpty() ? Double.NaN : values.getFirst().modulus());
  }

  /** The first item of each step of a branch that passes a value. */
  private static <T> List<T> spanning(List<T> items, ToDoubleFunction<T> valueOf, double value) {
    return IntStream.range(0, items.size() - 1)
        .filter(
            k ->
                (valueOf.applyAsDouble(items.get(k)) - value)
                        * (valueOf.applyAsDouble(items.get(k + 1)) - value)
                    <= 0)
        .mapToObj(items::get)
        .toList();
  }
}
