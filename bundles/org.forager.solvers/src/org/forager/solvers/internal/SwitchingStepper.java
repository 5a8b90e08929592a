package org.forager.solvers.internal;

import org.forager.core.solver.Ode;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Steps explicitly, and with Radau IIA while stability rather than accuracy limits the explicit
 * steps and the implicit ones pay for their algebra. Costs are counted, never timed, so a run gives
 * the same numbers every time. A large system is not even asked for its Jacobian until many steps
 * have been lost to stiffness, or are about to be.
 */
final class SwitchingStepper implements Stepper {
  /** Up to this size the Jacobian is cheap, and a few stiff steps justify a switch. */
  private static final int SMALL_SYSTEM = 20;

  /** Up to this size, a failed explicit step is worth the Jacobian for one implicit try. */
  private static final int RESCUABLE = 200;

  /** After so few implicit steps the switch did not pay, and the next waits twice as long. */
  private static final int SHORT_STINT = 16;

  private static final int EVIDENCE = 4;

  private final Ode ode;
  private final Tolerance tolerance;
  private final JacobianFreeStepper explicit;
  private @Nullable JacobianAlgebra linearisation;
  private @Nullable RadauStepper implicit;
  private Stepper current;
  private boolean switchDue;
  private long steps;

  /** The explicit steps that stability has limited lately. */
  private double lost;

  /** How many lost steps justify a switch. It doubles after each switch that did not last. */
  private double patience;

  private int implicitSteps;
  private int easyChecks;

  SwitchingStepper(Ode ode, Tolerance tolerance, JacobianFreeStepper explicit) {
    this.ode = ode;
    this.tolerance = tolerance;
    this.explicit = explicit;
    current = explicit;
    patience = ode.size() <= SMALL_SYSTEM ? 15 : Math.min(1000, 5.0 * ode.size());
  }

  @Override
  public void start(double t, double[] y, double step) {
    current.start(t, y, step);
    if (switchDue) {
      change(step);
    }
  }

  @Override
  public Status step(double bound) {
    if (switchDue) {
      change(current instanceof RadauStepper radau ? radau.proposal() : explicit.proposal());
    }
    Status status = current.step(bound);
    if (status != Status.DONE && (current != explicit || ode.size() <= RESCUABLE)) {
      // Stiffness beyond the resolution of time stops an explicit method at once, and a corner in
      // the rates can stop Newton's method.
      Stepper failed = current;
      change(0);
      if (current.step(bound) == Status.DONE) {
        return Status.DONE;
      }
      current = failed;
    } else if (status == Status.DONE && current == explicit) {
      watchExplicit(bound);
    } else if (status == Status.DONE) {
      watchImplicit();
    }
    return status;
  }

  private void change(double step) {
    Stepper next = current == explicit ? implicit() : explicit;
    next.start(current.time(), current.state(), step);
    current = next;
    switchDue = false;
    lost = 0;
    implicitSteps = 0;
    easyChecks = 0;
  }

  private JacobianAlgebra linearisation() {
    if (linearisation == null) {
      linearisation = new JacobianAlgebra(ode, tolerance);
    }
    return linearisation;
  }

  private RadauStepper implicit() {
    if (implicit == null) {
      implicit = new RadauStepper(ode, tolerance, linearisation());
    }
    return implicit;
  }

  private void watchExplicit(double bound) {
    if (lost == 0 && ++steps % 4 != 0) {
      return;
    }
    if (!explicit.isHeldBack()) {
      lost = Math.max(0, 0.9 * lost - 1);
      return;
    }
    lost += explicit.cost();
    double ahead =
        lost < EVIDENCE ? 0 : explicit.cost() * (bound - explicit.time()) / explicit.proposal();
    double worth = Math.max(lost, ahead / 10);
    switchDue = worth >= patience && worth >= 4 * linearisation().cost();
  }

  private void watchImplicit() {
    if (++implicitSteps % 4 != 0) {
      return;
    }
    double explicitSteps = implicit().proposal() * linearisation().radius() / ExplicitStepper.STIFF;
    easyChecks = explicitSteps < Math.max(1, linearisation().cost() / 4) ? easyChecks + 1 : 0;
    if (easyChecks >= 3) {
      switchDue = true;
      patience *= implicitSteps <= SHORT_STINT ? 2 : 1;
    }
  }

  @Override
  public double time() {
    return current.time();
  }

  @Override
  public double[] state() {
    return current.state();
  }

  @Override
  public void interpolate(double t, double[] result) {
    current.interpolate(t, result);
  }

  @Override
  public int culprit() {
    return current.culprit();
  }

  @Override
  public String methods() {
    return implicit == null ? explicit.methods() : explicit.methods() + "+" + implicit.methods();
  }
}
