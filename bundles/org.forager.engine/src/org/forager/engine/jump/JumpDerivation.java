package org.forager.engine.jump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.chance.Chance;
import org.forager.core.chance.Distribution;
import org.forager.core.chance.RandomSource;
import org.forager.core.expr.Binding;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.expr.Op;
import org.forager.core.system.CellGrid;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.core.system.EquationSystem;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.core.system.Term;
import org.forager.engine.graph.IndexRange;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Turns each flow into a jump of one individual. A meal and the birth that it pays for are one
 * jump, and {@link StateJumps} reads the equations of plain states.
 */
final class JumpDerivation {
  /** Each exact jump computes all the rates, so a larger network would not finish. */
  private static final int MOST_JUMPS = 50_000;

  private final Program program;
  private final EquationSystem system;
  private final double[] parameters;
  private final double[] scales;
  private final List<Jump> jumps = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<Integer> netLines = new TreeSet<>();
  private final List<Term> noises = new ArrayList<>();
  private final List<Integer> noisy = new ArrayList<>();
  private final StateJumps states;

  JumpDerivation(Program program, double[] parameters, double individuals) {
    this.program = program;
    this.parameters = parameters;
    system = program.system();
    scales = new double[program.coordinates()];
    states = new StateJumps(this, system, individuals);
    for (NameSlot entry : program.layout().variables()) {
      if (entry.sort() == NameSlot.Sort.COORDINATE) {
        // Levels share out a whole number of sites.
        double scale =
            entry.is(Role.LEVEL)
                ? Math.max(1, Math.rint(individuals))
                : entry.is(Role.STATE) ? individuals * states.volume(entry.name()) : individuals;
        scale *= cellSize(entry);
        Arrays.fill(scales, entry.state(), entry.state() + entry.size(), scale);
      }
    }
    List<Flow> flows = system.equations().flows();
    for (int f = 0; f < flows.size(); f++) {
      boolean meal = f + 1 < flows.size() && isMeal(flows.get(f), flows.get(f + 1));
      derive(flows.get(f), meal ? flows.get(++f) : flows.get(f));
    }
    states.finish();
    noteNetRates();
    noteStates();
  }

  /** Beside populations, a plain state is often a temperature, a trait or a running total. */
  private void noteStates() {
    List<String> names =
        system.all(Declaration.State.class).stream().map(Declaration::name).toList();
    if (!names.isEmpty() && names.size() < system.equations().variables().size()) {
      notes.add(
          "Plain states are counted in individuals too, and so move by random jumps: "
              + String.join(", ", names)
              + ".");
    }
  }

  /** Along an axis a density is per length, so a cell holds its width times as many. */
  private double cellSize(NameSlot entry) {
    double size = 1;
    for (Binding index : entry.symbol().indices()) {
      CellGrid grid = system.set(index.set()).grid();
      size *= grid == null ? 1 : constant(grid.width());
    }
    return size;
  }

  List<Jump> jumps() {
    return jumps;
  }

  List<Term> noises() {
    return noises;
  }

  int[] noisy() {
    return noisy.stream().mapToInt(Integer::intValue).toArray();
  }

  double[] scales() {
    return scales;
  }

  Set<String> notes() {
    return notes;
  }

  private static boolean isMeal(Flow eaten, Flow gained) {
    return eaten.kind() == Flow.Kind.FEEDING
        && eaten.to() == null
        && gained.kind() == Flow.Kind.ASSIMILATION
        && eaten.place().equals(gained.place())
        && eaten.indices().equals(gained.indices());
  }

  /** Derives the jumps from what {@code out} takes to what {@code in} gives; often one flow. */
  private void derive(Flow out, Flow in) {
    for (Map<String, Integer> indices :
        new Constants(system).combinations(out.indices(), Map.of())) {
      int from = coordinate(out.from(), indices);
      int to = coordinate(in.to(), indices);
      Expr rate = bound(out.rate(), indices);
      if (RandomSource.WhiteNoise.isIn(rate)) {
        Expr density = bound(Objects.requireNonNull(in.to()), indices);
        List<Expr> factors = new ArrayList<>(Exprs.children(rate));
        factors.remove(density);
        noises.add(new Term(Exprs.product(factors.toArray(Expr[]::new)), out.place()));
        noisy.add(to);
      } else if (out.kind() == Flow.Kind.EQUATION) {
        states.add(Math.max(from, to), from >= 0 ? Exprs.negative(rate) : rate, out.place());
      } else if (from >= 0 || to >= 0) {
        transfer(from, rate, to, bound(in.rate(), indices), out.place());
        if (out.kind() == Flow.Kind.GROWTH || out.kind() == Flow.Kind.RENEWAL) {
          checkNet(rate, out.place());
        }
      }
    }
  }

  /**
   * Adds the jumps by which one coordinate loses and another gains; -1 stands for neither. As many
   * as can be are joint, so with an efficiency of 0.2 one meal in five is also a birth.
   */
  void transfer(int from, Expr loss, int to, Expr gain, Place place) {
    Expr out = from < 0 ? Expr.ZERO : Exprs.product(Exprs.num(scales[from]), loss);
    Expr in = to < 0 ? Expr.ZERO : Exprs.product(Exprs.num(scales[to]), gain);
    Expr joint =
        from < 0 || to < 0 ? Expr.ZERO : out.equals(in) ? in : Exprs.apply(Op.MIN, out, in);
    Map<Integer, Double> both = new TreeMap<>(Map.of(from, -1.0));
    both.merge(to, 1.0, Double::sum);
    add(joint, both, place);
    if (!out.equals(in)) {
      add(Exprs.difference(out, joint), Map.of(from, -1.0), place);
      add(Exprs.difference(in, joint), Map.of(to, 1.0), place);
    }
  }

  void add(Expr rate, Map<Integer, Double> moves, Place place) {
    Map<Integer, Double> kept = new TreeMap<>(moves);
    kept.values().removeIf(size -> size == 0);
    if (Exprs.is(rate, 0) || kept.isEmpty()) {
      return;
    }
    if (jumps.size() == MOST_JUMPS) {
      throw ForagerException.model(
          "too-large",
          "Counting individuals takes more than " + MOST_JUMPS + " kinds of jump in this model.",
          place);
    }
    jumps.add(new Jump(new Term(rate, place), kept));
  }

  /** The value of a formula of parameters, or NaN. */
  double constant(Expr formula) {
    return formula instanceof Expr.Num num ? num.value() : program.evaluate(formula, parameters);
  }

  private int coordinate(Expr.@Nullable Ref ref, Map<String, Integer> indices) {
    NameSlot entry = ref == null ? null : program.layout().find(ref.name());
    if (ref == null || entry == null || entry.sort() != NameSlot.Sort.COORDINATE) {
      return -1;
    }
    int position = 0;
    for (int i = 0; i < entry.extents().size(); i++) {
      IndexRange extent = entry.extents().get(i);
      double member = constant(bound(ref.subscripts().get(i), indices));
      if (!extent.contains(member)) {
        return -1;
      }
      position = position * extent.size() + extent.position(member);
    }
    return entry.state() + position;
  }

  private static Expr bound(Expr formula, Map<String, Integer> indices) {
    if (formula instanceof Expr.Index index && indices.containsKey(index.name())) {
      return Exprs.num(indices.get(index.name()));
    }
    return Exprs.mapChildren(formula, child -> bound(child, indices));
  }

  /** Notes the line if its rate is a gain less a loss. */
  void checkNet(Expr rate, Place place) {
    if (!netLines.contains(place.line()) && isNet(rate, new HashSet<>())) {
      netLines.add(place.line());
    }
  }

  private boolean isNet(Expr expr, Set<String> seen) {
    if (expr instanceof Expr.Ref ref) {
      return system.find(ref.name()).orElse(null) instanceof Declaration.Let let
          && seen.add(ref.name())
          && isNet(let.value(), seen);
    }
    if (expr instanceof Expr.SumOver sum) {
      return isNet(sum.body(), seen);
    }
    if (!(expr instanceof Expr.Apply apply)) {
      return Chance.source(expr) instanceof RandomSource.Driver driver
          && driver.distribution() == Distribution.NORMAL;
    }
    List<Expr> parts = apply.arguments();
    return switch (apply.op()) {
      case EXPM1 -> true;
      case ADD -> parts.stream().anyMatch(part -> StateJumps.sign(part) < 0 || isNet(part, seen));
      case MUL, NEG, MIN -> parts.stream().anyMatch(part -> isNet(part, seen));
      case DIV -> isNet(parts.getFirst(), seen);
      case IF -> isNet(parts.get(1), seen) || isNet(parts.get(2), seen);
      default -> false;
    };
  }

  private void noteNetRates() {
    if (!netLines.isEmpty()) {
      notes.add(
          (netLines.size() == 1 ? "The rate on line " : "The rates on lines ")
              + String.join(", ", netLines.stream().map(String::valueOf).toList())
              + (netLines.size() == 1 ? " is a net rate" : " are net rates")
              + ", a gain less a loss. Births and deaths that cancel there make no jumps, which"
              + " hides their noise. Write them as separate lines or terms to keep it.");
    }
  }
}
