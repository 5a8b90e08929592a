package org.forager.engine.run;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.expr.Exprs;
import org.forager.core.system.Flow;
import org.forager.core.system.Role;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.bytecode.Routine;
import org.forager.engine.graph.Loop;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.lowering.NameSlot.Element;
import org.forager.engine.lowering.StateLayout;
import org.forager.engine.lowering.VariableFlows;
import org.forager.engine.program.ColumnEvaluator;
import org.forager.engine.program.Program;
import org.jspecify.annotations.Nullable;

/** Says which variable and which line made a run fail. */
final class FailureDiagnosis {
  /** A net loss above this share of the gross flows is the model's doing, and not rounding. */
  private static final double DRIVEN = 1e-12;

  /** What rounding leaves of flows that cancel, as a share of their sizes. */
  private static final double ROUNDING = 1e-14;

  private final Simulation run;
  private final Program program;
  private final StateLayout layout;

  FailureDiagnosis(Simulation run) {
    this.run = run;
    program = run.program;
    layout = program.layout();
  }

  private String name(int index) {
    return "'" + layout.name(layout.variableAt(index)) + "'";
  }

  private Place declaration(int index) {
    return layout.variableAt(index).entry().symbol().place();
  }

  /** What each flow adds to a variable's rate of change at a complete point. */
  private double[] shares(int index, double t, double[] x) {
    VariableFlows variableFlows = program.variableFlows(index);
    Routine routine = program.shares(variableFlows);
    double[] all = new double[routine.size()];
    Kernel kernel = routine.kernel(run.evaluator.parameters(), run.evaluator.modes());
    kernel.run(t, x, all);
    run.evaluator.takeLimits(kernel, t, x, all, all.length);
    int elements = (int) Loop.count(variableFlows.loops());
    double[] shares = new double[variableFlows.items().size()];
    Arrays.setAll(shares, item -> all[item * elements + index - variableFlows.first()]);
    return shares;
  }

  /**
   * The flow with the greatest score, NaN being the greatest of all; null if there are no flows.
   */
  private @Nullable Flow greatest(int index, double[] shares, DoubleUnaryOperator score) {
    int best = -1;
    for (int item = 0; item < shares.length; item++) {
      if (best < 0
          || Double.compare(score.applyAsDouble(shares[item]), score.applyAsDouble(shares[best]))
              > 0) {
        best = item;
      }
    }
    return best < 0 ? null : program.variableFlows(index).items().get(best).flow();
  }

  private ForagerException failure(String code, String text, int index, @Nullable Flow flow) {
    return ForagerException.numerics(
        code, run.when() + " " + text, flow == null ? declaration(index) : flow.place());
  }

  private static String line(@Nullable Flow flow) {
    return flow == null || flow.kind() == Flow.Kind.EQUATION
        ? "its equation"
        : "this line (" + flow.label() + ")";
  }

  /**
   * Fails if the model itself takes from a variable that is at 0 in the complete point {@code x}.
   */
  void checkDriven(int index, double[] x) {
    double[] shares = shares(index, run.t, x);
    if (Arrays.stream(shares).sum() < -DRIVEN * Arrays.stream(shares).map(Math::abs).sum()) {
      Flow flow = greatest(index, shares, share -> -share);
      throw failure(
          "below-zero",
          name(index)
              + " is driven below 0: "
              + line(flow)
              + " goes on taking from it when none is left.",
          index,
          flow);
    }
  }

  /** A step of discrete time from {@code x} takes more than there is. */
  ForagerException overdrawn(int index, double[] x, double value) {
    Flow flow = greatest(index, shares(index, run.t, x), share -> -share);
    return failure(
        "below-zero",
        name(index)
            + " is "
            + Numbers.rounded(x[index], 6)
            + ", and the next step would take it to "
            + Numbers.rounded(value, 6)
            + ". The greatest loss is "
            + line(flow)
            + ".",
        index,
        flow);
  }

  /** Whether the flows nearly cancel, so that a result of this size is rounding. */
  boolean isRounding(int index, double[] x, double value) {
    return Math.abs(value)
        <= ROUNDING
            * (Math.abs(x[index]) + Arrays.stream(shares(index, run.t, x)).map(Math::abs).sum());
  }

  /** {@code position} counts the elements of all fixed consumers. */
  ForagerException negativeFixed(int position) {
    int rest = position;
    for (NameSlot entry : layout.entries()) {
      if (entry.sort() == NameSlot.Sort.FIXED && rest < entry.size()) {
        return ForagerException.numerics(
            "below-zero",
            run.when()
                + " the density at which '"
                + layout.name(new Element(entry, rest))
                + "' is fixed is below 0. Write max(0, ...) if it should stop at 0.",
            entry.symbol().place());
      }
      rest -= entry.sort() == NameSlot.Sort.FIXED ? entry.size() : 0;
    }
    throw new IndexOutOfBoundsException(position);
  }

  ForagerException blowUp(int index, double[] x) {
    double sign = Math.signum(x[index]);
    Flow flow = greatest(index, shares(index, run.t, x), share -> sign * share);
    return failure(
        "blow-up",
        name(index)
            + " grows without bound, driven by "
            + line(flow)
            + "; it has reached "
            + Numbers.rounded(x[index], 3)
            + ".",
        index,
        flow);
  }

  ForagerException singular(int index, double[] x) {
    Flow flow = greatest(index, shares(index, run.t, x), Math::abs);
    return failure(
        "step-too-small",
        name(index)
            + " is "
            + Numbers.rounded(x[index], 6)
            + " and changes faster than any step can follow. Perhaps "
            + line(flow)
            + " divides by something that reaches 0 here.",
        index,
        flow);
  }

  ForagerException tooManySteps(int index, String why) {
    String text =
        run.when() + " the run would need more than " + Simulation.STEP_LIMIT + " steps. " + why;
    return index < 0
        ? ForagerException.numerics("step-limit", text, program.system().symbol().place())
        : ForagerException.numerics(
            "step-limit",
            text + " The variable that changes fastest is " + name(index) + ".",
            declaration(index));
  }

  /** Fails if a fast resource has no equilibrium at the complete point {@code x}. */
  void checkFast(double t, double[] x) {
    int index = run.evaluator.stuckFast();
    if (index >= 0 && Double.isNaN(x[index])) {
      NameSlot entry = layout.variableAt(index).entry();
      String name = entry.is(Role.LEVEL) ? "'" + entry.owner() + "'" : name(index);
      double[] empty = x.clone();
      Arrays.fill(empty, layout.coordinates(), layout.solved(), 0);
      double[] shares = shares(index, t, empty);
      boolean overdrawn = Arrays.stream(shares).sum() < 0;
      Flow flow = overdrawn ? greatest(index, shares, share -> -share) : null;
      throw ForagerException.numerics(
          "no-fast-equilibrium",
          Simulation.when(t)
              + " the fast resource "
              + name
              + " has no stable equilibrium at or above 0"
              + (overdrawn ? ": more is taken than renews." : "."),
          flow == null ? declaration(index) : flow.place());
    }
  }

  /** The rate of a variable is NaN or infinite at the complete point {@code x}. */
  ForagerException undefined(int index, double t, double[] x) {
    checkFast(t, x);
    Flow flow = greatest(index, shares(index, t, x), Math::abs);
    NameSlot origin = flow == null ? null : origin(flow.rate(), t, x);
    String text =
        "the rate of change of "
            + name(index)
            + " is not a finite number"
            + (origin == null ? " in " + line(flow) : ", because '" + origin.name() + "' is not")
            + ". Look for a division by 0, or the root or logarithm of a negative number.";
    return origin == null
        ? failure("not-a-number", text, index, flow)
        : ForagerException.numerics(
            "not-a-number", run.when() + " " + text, origin.symbol().place());
  }

  /** The innermost parameter or let behind a formula that is not finite. */
  private @Nullable NameSlot origin(Expr formula, double t, double[] x) {
    ColumnEvaluator readout =
        new ColumnEvaluator(run.evaluator, program.columns().groups(), program.growth());
    readout.moveTo(t, x);
    NameSlot found = null;
    for (Expr open = formula; open != null; ) {
      Optional<NameSlot> inner =
          Exprs.names(open).stream()
              .map(layout::entry)
              .filter(entry -> isUndefined(entry, readout))
              .findFirst();
      open = inner.map(NameSlot::definition).orElse(null);
      found = inner.orElse(found);
    }
    return found;
  }

  private boolean isUndefined(NameSlot entry, ColumnEvaluator readout) {
    return entry.variable() == null
        && IntStream.range(0, Math.min(entry.size(), 10_000))
            .anyMatch(
                i ->
                    !Double.isFinite(
                        readout.value(program.columns().get(layout.name(new Element(entry, i))))));
  }
}
