package org.forager.solvers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;

/** An initial value problem whose solution is known at the end, or at every time. */
record Problem(
    String name, Equations equations, double[] start, double end, DoubleFunction<double[]> solution)
    implements Ode {
  @FunctionalInterface
  interface Equations {
    void rates(double t, double[] y, double[] result);
  }

  static final Problem LOGISTIC =
      new Problem(
          "logistic",
          (t, y, r) -> r[0] = y[0] * (1 - y[0]),
          new double[] {0.01},
          12,
          t -> new double[] {1 / (1 + 99 * Math.exp(-t))});

  static final Problem FORCED =
      new Problem(
          "forced oscillator",
          (t, y, r) -> {
            r[0] = y[1];
            r[1] = -y[0] - 3 * Math.cos(2 * t);
          },
          new double[] {1, 1},
          8,
          t -> new double[] {Math.cos(2 * t) + Math.sin(t), Math.cos(t) - 2 * Math.sin(2 * t)});

  static final Problem SPIRAL =
      new Problem(
          "spiral onto a cycle",
          (t, y, r) -> {
            double pull = 1 - y[0] * y[0] - y[1] * y[1];
            r[0] = pull * y[0] - y[1];
            r[1] = pull * y[1] + y[0];
          },
          new double[] {0.5, 0},
          8,
          t -> {
            double radius = 1 / Math.sqrt(1 + 3 * Math.exp(-2 * t));
            return new double[] {radius * Math.cos(t), radius * Math.sin(t)};
          });

  static final Problem CHAIN =
      new Problem(
          "chain from zeros",
          (t, y, r) -> {
            r[0] = -y[0];
            r[1] = y[0] - y[1];
            r[2] = y[1] - y[2];
          },
          new double[] {1, 0, 0},
          10,
          t -> new double[] {Math.exp(-t), t * Math.exp(-t), t * t / 2 * Math.exp(-t)});

  static final Problem QUADRATURE =
      new Problem(
          "quadrature from rest",
          (t, y, r) -> r[0] = Math.sin(t),
          new double[] {0},
          50,
          t -> new double[] {1 - Math.cos(t)});

  static final List<Problem> SMOOTH = List.of(LOGISTIC, FORCED, SPIRAL, CHAIN, QUADRATURE);

  /**
   * The ends of the three classic stiff problems are from SciPy's LSODA at a tolerance of 1e-13.
   */
  static final Problem ROBERTSON =
      new Problem(
          "Robertson",
          (t, y, r) -> {
            r[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
            r[2] = 3e7 * y[1] * y[1];
            r[1] = -r[0] - r[2];
          },
          new double[] {1, 0, 0},
          1e11,
          t -> new double[] {2.08334014972e-8, 8.3333607704e-14, 0.99999997916653});

  static final Problem HIRES =
      new Problem(
          "HIRES",
          (t, y, r) -> {
            r[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
            r[1] = 1.71 * y[0] - 8.75 * y[1];
            r[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
            r[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
            r[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
            r[5] = -280 * y[5] * y[7] + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
            r[6] = 280 * y[5] * y[7] - 1.81 * y[6];
            r[7] = -r[6];
          },
          new double[] {1, 0, 0, 0, 0, 0, 0, 0.0057},
          321.8122,
          t ->
              new double[] {
                7.371312573e-4,
                1.442485726e-4,
                5.888729741e-5,
                1.175651343e-3,
                2.386356199e-3,
                6.238968253e-3,
                2.849998395e-3,
                2.850001605e-3
              });

  static final Problem VAN_DER_POL =
      new Problem(
          "Van der Pol",
          (t, y, r) -> {
            r[0] = y[1];
            r[1] = 1000 * (1 - y[0] * y[0]) * y[1] - y[0];
          },
          new double[] {2, 0},
          2000,
          t -> new double[] {1.7061677322, -8.92809701e-4});

  static final List<Problem> STIFF = List.of(ROBERTSON, HIRES, VAN_DER_POL);

  @Override
  public int size() {
    return start.length;
  }

  @Override
  public void rates(double t, double[] y, double[] result) {
    equations.rates(t, y, result);
  }

  Stepper started(String solver, double rtol, double atol) {
    Stepper stepper = Solvers.named(solver).stepper(this, Tolerance.uniform(size(), rtol, atol));
    stepper.start(0, start, 0);
    return stepper;
  }

  /** The largest difference from the solution. */
  double error(double t, double[] y) {
    double[] exact = solution.apply(t);
    return IntStream.range(0, size())
        .mapToDouble(i -> Math.abs(y[i] - exact[i]))
        .max()
        .orElseThrow();
  }

  /** Steps to a time, and returns the number of steps. */
  static int finish(Stepper stepper, double end) {
    int steps = 0;
    for (; stepper.time() < end; steps++) {
      assertEquals(Stepper.Status.DONE, stepper.step(end));
    }
    assertEquals(end, stepper.time());
    return steps;
  }

  @Override
  public String toString() {
    return name;
  }
}
