package org.forager.core.solver;

/** Advances an {@link Ode} forward in time, one accepted step after another. Not thread-safe. */
public interface Stepper {
  /** How an attempt to step ended. After a failure, time and state are those before it. */
  enum Status {
    DONE,
    /** The tolerance needs a step too short to advance the time, as at a blow-up. */
    STEP_TOO_SMALL,
    /** The rates are NaN or infinite here, or however short the step. */
    NOT_FINITE
  }

  /**
   * Starts from a copy of {@code y}. It is called again after each discontinuity, with a time that
   * may lie before {@link #time}, and must then use no rate that it computed earlier.
   *
   * @param step the length of the first step to try, or 0 to let the method choose
   */
  void start(double t, double[] y, double step);

  /**
   * Takes one step within the tolerance. It never passes {@code bound}, which is finite and after
   * {@link #time}, and a step that reaches it ends on it exactly.
   */
  Status step(double bound);

  /** Where the last step ended. */
  double time();

  /** The state at {@link #time}. The caller must not change it, and the next step may. */
  double[] state();

  /** Writes the state at a time within the last step, about as accurate as the step itself. */
  void interpolate(double t, double[] result);

  /** The component most to blame for the last failure, or -1 if that is unknown. */
  default int culprit() {
    return -1;
  }

  /** The methods used so far, such as {@code dop853+radau}. */
  String methods();
}
