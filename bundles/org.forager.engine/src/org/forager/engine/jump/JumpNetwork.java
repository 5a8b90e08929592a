package org.forager.engine.jump;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.expr.Op;
import org.forager.core.system.Term;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.graph.FormulaGraph;
import org.forager.engine.graph.FormulaNode;
import org.forager.engine.graph.Output;
import org.forager.engine.program.Program;

/** The jumps of a model for one set of parameters and one size of habitat. Immutable. */
public final class JumpNetwork {
  final Program program;

  /** How many individuals a density of 1 is, at each coordinate. */
  final double[] scales;

  /** The moves of jump j are those from {@code firsts[j]} to {@code firsts[j + 1]}. */
  final int[] firsts;

  final int[] targets;
  final double[] sizes;
  final Routine rates;
  final Place[] places;

  /** The per-capita rate of each white noise, and the coordinate that it acts on. */
  final Routine noise;

  final int[] noisy;
  private final Set<String> notes = new LinkedHashSet<>();
  private final boolean timed;
  private final boolean smooth;

  /**
   * Derives the jumps.
   *
   * @throws ForagerException if the model has something that cannot be counted
   */
  public JumpNetwork(Program program, double[] parameters, double individuals) {
    this.program = program;
    refuseMemory(program);
    JumpDerivation derivation = new JumpDerivation(program, parameters, individuals);
    List<Jump> jumps = derivation.jumps();
    scales = derivation.scales();
    notes.addAll(derivation.notes());
    firsts = new int[jumps.size() + 1];
    targets = new int[jumps.stream().mapToInt(jump -> jump.moves().size()).sum()];
    sizes = new double[targets.length];
    List<Term> formulas = new ArrayList<>();
    int at = 0;
    for (Jump jump : jumps) {
      for (Map.Entry<Integer, Double> move : jump.moves().entrySet()) {
        targets[at] = move.getKey();
        sizes[at++] = move.getValue();
      }
      formulas.add(jump.rate());
      firsts[formulas.size()] = at;
    }
    places = formulas.stream().map(Term::place).toArray(Place[]::new);
    noise = program.routine(derivation.noises());
    noisy = derivation.noisy();
    rates = program.routine(formulas);
    List<Output> read = new ArrayList<>(rates.outputs());
    for (int i = program.coordinates(); i < program.layout().solved(); i++) {
      read.addAll(program.shares(program.variableFlows(i)).outputs());
    }
    timed = read.stream().anyMatch(output -> output.value().readsTime());
    smooth = isSmooth(Output.values(read));
  }

  /** Whether the time reaches a formula other than through a comparison or a rounding. */
  private static boolean isSmooth(List<FormulaNode> roots) {
    Set<FormulaNode> flowing = new HashSet<>();
    for (FormulaNode node : FormulaGraph.reachable(roots)) {
      boolean flows = node.kind() == FormulaNode.Kind.TIME;
      for (int i = 0; i < node.arity(); i++) {
        flows |= flowing.contains(node.argument(i));
      }
      boolean steps =
          node.kind() == FormulaNode.Kind.APPLY
              && (node.op().isComparison() || node.is(Op.FLOOR) || node.is(Op.CEIL));
      if (flows && !steps) {
        flowing.add(node);
      }
    }
    return roots.stream().anyMatch(flowing::contains);
  }

  private static void refuseMemory(Program program) {
    if (!program.past().patches().isEmpty()) {
      throw ForagerException.model(
          "not-countable",
          "Patches are infinitely many, so '"
              + program.past().patches().getFirst().symbol().name()
              + "' cannot be counted in individuals. Write it as a pool or in levels.",
          program.past().patches().getFirst().symbol().place());
    }
    if (!program.system().discrete() && !program.past().lags().isEmpty()) {
      throw ForagerException.model(
          "not-countable",
          "In continuous time, individuals cannot be counted in a model with a delay."
              + " Replace the delay by a chain of stages, or leave out 'individuals'.",
          program.past().lags().getFirst().place());
    }
  }

  /** How many kinds of jump there are. */
  int count() {
    return places.length;
  }

  /** What the user should know about how the model was read. */
  public Set<String> notes() {
    return notes;
  }

  /** Whether a rate changes with the time between jumps, other than by steps. */
  public boolean variesSmoothly() {
    return smooth;
  }

  public boolean readsTime() {
    return timed;
  }

  /** Whether anything {@code fluctuates}. */
  public boolean isNoisy() {
    return noisy.length > 0;
  }
}
