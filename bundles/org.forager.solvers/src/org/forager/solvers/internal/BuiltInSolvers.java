package org.forager.solvers.internal;

import org.forager.core.solver.Ode;
import org.forager.core.solver.Solver;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.hipparchus.ode.nonstiff.HighamHall54Integrator;

/** The solvers that this bundle's {@code plugin.xml} names. */
public final class BuiltInSolvers {
  private BuiltInSolvers() {}

  private abstract static class Described implements Solver {
    private final String description;

    Described(String description) {
      this.description = description;
    }

    @Override
    public String description() {
      return description;
    }
  }

  /** See {@link SwitchingStepper}. */
  public static final class Auto extends Described {
    /** Rates that take this many operations for each component outweigh the sums of a step. */
    private static final int COSTLY = 60;

    private final double operations;

    public Auto() {
      this(0);
    }

    /** For rates that take this many operations. */
    public Auto(double operations) {
      super("An explicit method, and Radau IIA while the model is stiff.");
      this.operations = operations;
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      return new SwitchingStepper(
          ode,
          tolerance,
          operations > (double) COSTLY * Math.max(20, ode.size())
              ? new AdamsStepper(ode, tolerance)
              : new ExplicitStepper(ExplicitTableau.DOP853, ode, tolerance));
    }
  }

  /** See {@link AdamsStepper}. */
  public static final class Adams extends Described {
    public Adams() {
      super("Adams's explicit multistep method, of order up to 11, for costly rates.");
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      return new AdamsStepper(ode, tolerance);
    }
  }

  /** See {@link ExplicitTableau#DOP853}. */
  public static final class Dop853 extends Described {
    public Dop853() {
      super("Dormand and Prince's explicit method of order 8.");
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      return new ExplicitStepper(ExplicitTableau.DOP853, ode, tolerance);
    }
  }

  /** See {@link ExplicitTableau#DOPRI5}. */
  public static final class Dopri5 extends Described {
    public Dopri5() {
      super("Dormand and Prince's explicit method of order 5, for loose tolerances.");
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      return new ExplicitStepper(ExplicitTableau.DOPRI5, ode, tolerance);
    }
  }

  /** See {@link RadauStepper}. */
  public static final class Radau extends Described {
    public Radau() {
      super("The implicit Radau IIA method of order 9, for stiff models.");
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      return new RadauStepper(ode, tolerance, new JacobianAlgebra(ode, tolerance));
    }
  }

  /** Hipparchus's {@link DormandPrince853Integrator}. */
  public static final class HipparchusDop853 extends Described {
    public HipparchusDop853() {
      super("Hipparchus's Dormand-Prince method of order 8, as a cross-check.");
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      return new HipparchusStepper(
          "hipparchus-dop853", new DormandPrince853Integrator(0, 1, 1, 1), ode, tolerance);
    }
  }

  /** Hipparchus's {@link DormandPrince54Integrator}. */
  public static final class HipparchusDopri5 extends Described {
    public HipparchusDopri5() {
      super("Hipparchus's Dormand-Prince method of order 5, as a cross-check.");
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      return new HipparchusStepper(
          "hipparchus-dopri5", new DormandPrince54Integrator(0, 1, 1, 1), ode, tolerance);
    }
  }

  /** Hipparchus's {@link HighamHall54Integrator}. */
  public static final class HipparchusHighamHall extends Described {
    public HipparchusHighamHall() {
      super("Hipparchus's Higham-Hall method of order 5, as a cross-check.");
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      return new HipparchusStepper(
          "hipparchus-higham-hall", new HighamHall54Integrator(0, 1, 1, 1), ode, tolerance);
    }
  }

  /** Hipparchus's {@link GraggBulirschStoerIntegrator}. */
  public static final class HipparchusGbs extends Described {
    public HipparchusGbs() {
      super("Hipparchus's Gragg-Bulirsch-Stoer extrapolation, as a cross-check.");
    }

    @Override
    public Stepper stepper(Ode ode, Tolerance tolerance) {
      GraggBulirschStoerIntegrator integrator = new GraggBulirschStoerIntegrator(0, 1, 1, 1);
      // The check compares changes in the rates with the rates, so near rest it refuses every step.
      integrator.setStabilityCheck(false, -1, -1, -1);
      return new HipparchusStepper("hipparchus-gbs", integrator, ode, tolerance);
    }
  }
}
