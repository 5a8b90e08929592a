package org.forager.analysis.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.forager.analysis.attractors.AttractorFinder;
import org.forager.analysis.attractors.RunSettings;
import org.forager.analysis.display.Progress;
import org.forager.analysis.display.Words;
import org.forager.analysis.geometry.Vectors;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;
import org.forager.analysis.verdicts.Attractor;
import org.forager.core.analysis.Context;
import org.forager.core.model.Model;
import org.forager.core.model.Rates;
import org.forager.core.result.Table;
import org.forager.core.system.Declaration;
import org.jspecify.annotations.Nullable;

/** The systematic search for equilibria: every subset of what can be absent, from many starts. */
public final class Equilibria {
  /** Roots that agree to this relative distance are one equilibrium. */
  private static final double SAME_STATE = 1e-6;

  /** With more species that can be absent than this, not every subset is searched. */
  private static final int ENUMERATED = 12;

  /** The equilibria, those with the fewest species first, and the limits of the search. */
  public record Found(List<Equilibrium> equilibria, List<String> notes) {}

  private record OnFace(List<Equilibrium> equilibria, boolean continuum) {}

  private final LongRun view;
  private final Context context;
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Equilibrium> found = new ArrayList<>();

  private Equilibria(LongRun view, Context context) {
    this.view = view;
    this.context = context;
  }

  public static Found all(LongRun view, Context context) {
    return new Equilibria(view, context).search();
  }

  private Found search() {
    int[][] optional = view.populations().units().toArray(int[][]::new);
    int[][] consumers =
        Arrays.stream(optional)
            .filter(unit -> view.populations().block(unit[0]) != null)
            .toArray(int[][]::new);
    if (optional.length <= ENUMERATED) {
      enumerate(optional, false);
    } else if (consumers.length <= ENUMERATED - 2) {
      enumerate(consumers, true);
      notes.add(
          "Every subset of the consumers was searched, but a resource is absent only where it"
              + " cannot grow back.");
    } else {
      enumerate(new int[0][], true);
      notes.add(
          "With "
              + consumers.length
              + " consumers there are too many subsets to search. Shown are the equilibrium without"
              + " consumers and the one that a run from the starting values reaches, if it does.");
    }
    if (optional.length > ENUMERATED || (!view.hasMemory() && !anyStable())) {
      addReached();
    }
    Rates rates = view.rates();
    if (found.removeIf(equilibrium -> isUnbounded(rates, equilibrium))) {
      notes.add("Where the food in patches grows without bound there is no equilibrium.");
    }
    if (found.stream().anyMatch(e -> e.stability() == Stability.UNKNOWN)) {
      notes.add(
          "Where 'leading' is missing the rates have no derivative, so stability is unknown.");
    }
    return new Found(List.copyOf(found), List.copyOf(notes));
  }

  private boolean anyStable() {
    return found.stream().anyMatch(e -> e.stability() != Stability.UNSTABLE);
  }

  private boolean isUnbounded(Rates rates, Equilibrium equilibrium) {
    return view.model().system().all(Declaration.Patches.class).stream()
        .anyMatch(
            food -> !Double.isFinite(rates.value(food.name(), view.time(), equilibrium.state())));
  }

  /** A run may lead to an equilibrium, or circle one, that no start of the search was near. */
  private void addReached() {
    double[] start = view.model().start();
    Attractor reached =
        AttractorFinder.follow(view, start, view.faceOf(start), context, RunSettings.QUICK)
            .attractor();
    if (reached != null && !(reached instanceof Attractor.Unbounded)) {
      Roots roots = new Roots(view, context);
      roots
          .polish(reached.mean())
          .filter(root -> found.stream().noneMatch(e -> view.same(e.state(), root, SAME_STATE)))
          .ifPresent(root -> found.add(roots.classify(root)));
    }
  }

  /**
   * Searches the subsets of {@code varied} by size, so that each can start from the smaller ones.
   *
   * @param pivoting whether resources outside {@code varied} come and go as they can grow
   */
  private void enumerate(int[][] varied, boolean pivoting) {
    int faces = 1 << varied.length;
    int scattered =
        Math.clamp((view.hasMemory() ? 100 : 12_000) / faces, view.hasMemory() ? 8 : 3, 96);
    Map<Integer, List<Equilibrium>> known = new HashMap<>();
    for (int size = 0; size <= varied.length; size++) {
      int members = size;
      int[] masks = IntStream.range(0, faces).filter(m -> Integer.bitCount(m) == members).toArray();
      List<OnFace> results =
          Progress.share(context, known.size(), masks.length, faces)
              .map(masks.length, k -> search(varied, masks[k], known, scattered, pivoting));
      for (int k = 0; k < masks.length; k++) {
        OnFace result = results.get(k);
        known.put(masks[k], result.equilibria());
        found.addAll(result.equilibria());
        if (result.continuum()) {
          notes.add(
              "Some equilibria are not isolated: there is a whole line of them, of which one is"
                  + " shown.");
        }
        if (result.equilibria().size() >= Roots.MOST) {
          notes.add("The search stopped at " + Roots.MOST + " equilibria with the same species.");
        }
      }
    }
  }

  private OnFace search(
      int[][] varied,
      int mask,
      Map<Integer, List<Equilibrium>> known,
      int scattered,
      boolean pivoting) {
    BitSet face = view.everything();
    view.populations()
        .closed()
        .forEach(block -> block.population().coordinates().forEach(face::clear));
    BitSet required = new BitSet();
    List<double[]> guesses = new ArrayList<>();
    guesses.add(view.model().start());
    for (int bit = 0; bit < varied.length; bit++) {
      boolean present = (mask >> bit & 1) == 1;
      Vectors.put(face, varied[bit], present);
      Vectors.put(required, varied[bit], present);
      if (present) {
        known.getOrDefault(mask ^ 1 << bit, List.of()).stream()
            .limit(3)
            .forEach(smaller -> guesses.add(smaller.state()));
      }
    }
    Roots roots = new Roots(view, context);
    if (view.dependsOnHistory()) {
      Attractor end =
          AttractorFinder.follow(view, view.model().start(), face, context, RunSettings.THOROUGH)
              .attractor();
      boolean rests =
          end instanceof Attractor.FixedPoint
              && required.stream().allMatch(i -> end.state()[i] != 0);
      return new OnFace(
          end != null && rests ? List.of(roots.classify(end.state())) : List.of(), false);
    }
    List<double[]> states = new ArrayList<>(roots.onFace(face, guesses, pivoting ? 1 : scattered));
    for (int k = 0; pivoting && k < guesses.size(); k++) {
      roots
          .saturated(guesses.get(k), face, required)
          .filter(root -> states.stream().noneMatch(other -> view.same(other, root, SAME_STATE)))
          .ifPresent(states::add);
    }
    states.sort(Arrays::compare);
    return new OnFace(states.stream().map(roots::classify).toList(), roots.metContinuum());
  }

  /** The model's columns at each equilibrium, then {@code stable} and {@code leading}. */
  public static Table table(String name, LongRun view, List<Equilibrium> equilibria) {
    Model model = view.model();
    List<Table.Column> columns = new ArrayList<>();
    model.columns().forEach(column -> columns.add(new Table.Column(column, model.unit(column))));
    columns.add(new Table.Column("stable", ""));
    columns.add(new Table.Column("leading", view.discrete() ? "" : Words.rateUnit(model)));
    Table.Builder table = Table.builder(name, columns);
    Rates rates = view.rates();
    for (Equilibrium equilibrium : equilibria) {
      List<@Nullable Object> row = new ArrayList<>();
      model
          .columns()
          .forEach(column -> row.add(rates.value(column, view.time(), equilibrium.state())));
      row.add(equilibrium.stability().cell());
      row.add(Double.isNaN(equilibrium.leading()) ? null : equilibrium.leading());
      table.add(row);
    }
    return table.build();
  }
}
