package org.forager.solvers.internal;

import org.forager.core.solver.Ode;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.AdaptiveStepsizeIntegrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.jspecify.annotations.Nullable;

/**
 * Takes single steps with one of Hipparchus's integrators. These only run whole intervals, so each
 * is interrupted as it begins its second step, whose length is kept for the next call.
 */
final class HipparchusStepper implements Stepper {
  /** Hipparchus refuses an interval of under 1000 units in the last place. */
  private static final int LEAST_ULPS = 2000;

  /** Leaves the integrator's loop. */
  private static final class Interruption extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Interruption() {
      super(null, null, false, false);
    }
  }

  private final String name;
  private final AdaptiveStepsizeIntegrator integrator;
  private final Ode ode;
  private final Tolerance tolerance;
  private final OrdinaryDifferentialEquation equation = new Equation();

  /** For what Hipparchus refuses: steps of a few roundings, and a system of nothing. */
  private final Stepper fallback;

  private @Nullable ODEStateInterpolator last;
  private double[] y;
  private double time;
  private double proposal;
  private boolean usedFallback;

  HipparchusStepper(
      String name, AdaptiveStepsizeIntegrator integrator, Ode ode, Tolerance tolerance) {
    this.name = name;
    this.integrator = integrator;
    this.ode = ode;
    this.tolerance = tolerance;
    fallback = new ExplicitStepper(ExplicitTableau.DOPRI5, ode, tolerance);
    y = new double[ode.size()];
    integrator.addStepHandler(interpolator -> last = interpolator);
  }

  @Override
  public void start(double t, double[] state, double step) {
    time = t;
    y = state.clone();
    proposal = step;
    last = null;
    usedFallback = false;
  }

  @Override
  public Status step(double bound) {
    last = null;
    usedFallback = false;
    double shortest = LEAST_ULPS * Math.ulp(time) + 1e-290;
    if (y.length == 0 || bound - time <= 2 * shortest) {
      return fallBack(bound);
    }
    double h = proposal;
    if (h == 0) {
      double[] rates = new double[y.length];
      ode.rates(time, y, rates);
      h =
          StepLengths.notFinite(rates) >= 0
              ? 0
              : Math.max(shortest, StepLengths.first(time, y, rates, tolerance, bound));
    }
    for (; h >= shortest; h /= 4) {
      ODEStateInterpolator step = attempt(Math.min(h, bound - time), shortest, bound);
      if (step != null) {
        double end = step.getCurrentState().getTime();
        time = bound - end <= 4 * Math.ulp(bound) ? bound : end;
        y = step.getCurrentState().getPrimaryState();
        return Status.DONE;
      }
    }
    proposal = 0;
    return fallBack(bound);
  }

  private @Nullable ODEStateInterpolator attempt(double h, double shortest, double bound) {
    integrator.setStepSizeControl(
        shortest, bound - time, tolerance.absolute(), tolerance.relative());
    integrator.setInitialStepSize(h);
    try {
      integrator.integrate(equation, new ODEState(time, y), bound);
      proposal = Math.max(proposal, 2 * h);
    } catch (Interruption | MathRuntimeException e) {
      proposal = Math.max(shortest, integrator.getCurrentSignedStepsize());
    }
    return last;
  }

  private Status fallBack(double bound) {
    fallback.start(time, y, y.length == 0 ? bound - time : 4000 * Math.ulp(time));
    Status status = fallback.step(bound);
    usedFallback = true;
    time = fallback.time();
    y = fallback.state().clone();
    return status;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public double[] state() {
    return y;
  }

  @Override
  public void interpolate(double t, double[] result) {
    if (usedFallback) {
      fallback.interpolate(t, result);
    } else {
      double[] state =
          last == null || t == time ? y : last.getInterpolatedState(t).getPrimaryState();
      System.arraycopy(state, 0, result, 0, state.length);
    }
  }

  @Override
  public int culprit() {
    return fallback.culprit();
  }

  @Override
  public String methods() {
    return name;
  }

  private final class Equation implements OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return ode.size();
    }

    @Override
    public double[] computeDerivatives(double t, double[] state) {
      if (last != null) {
        throw new Interruption();
      }
      double[] rates = new double[state.length];
      ode.rates(t, state, rates);
      if (StepLengths.notFinite(rates) >= 0) {
        throw new Interruption();
      }
      return rates;
    }
  }
}
