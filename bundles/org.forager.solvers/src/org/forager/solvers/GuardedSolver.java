package org.forager.solvers;

import java.util.function.Supplier;
import org.forager.core.plugin.Extensions;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Solver;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;

/** A contributed solver whose faults are reported under the name of its plug-in. */
record GuardedSolver(String name, Solver solver) implements Solver {
  @Override
  public String description() {
    return guard(solver::description);
  }

  @Override
  public Stepper stepper(Ode ode, Tolerance tolerance) {
    return new Guarded(guard(() -> solver.stepper(ode, tolerance)));
  }

  private <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      // The look-up that names the plug-in is too slow for every step.
      return Extensions.SOLVERS.call(
          name,
          unused -> {
            throw e;
          });
    }
  }

  private final class Guarded implements Stepper {
    private final Stepper stepper;

    Guarded(Stepper stepper) {
      this.stepper = stepper;
    }

    @Override
    public void start(double t, double[] y, double step) {
      guard(
          () -> {
            stepper.start(t, y, step);
            return y;
          });
    }

    @Override
    public Status step(double bound) {
      return guard(
          () -> {
            double from = stepper.time();
            Status status = stepper.step(bound);
            if (status == Status.DONE && !(stepper.time() > from && stepper.time() <= bound)) {
              throw new IllegalStateException(
                  "a step from " + from + " towards " + bound + " ended at " + stepper.time());
            }
            return status;
          });
    }

    @Override
    public double time() {
      return stepper.time();
    }

    @Override
    public double[] state() {
      return guard(stepper::state);
    }

    @Override
    public void interpolate(double t, double[] result) {
      guard(
          () -> {
            stepper.interpolate(t, result);
            return result;
          });
    }

    @Override
    public int culprit() {
      return guard(stepper::culprit);
    }

    @Override
    public String methods() {
      return guard(stepper::methods);
    }
  }
}
