package org.forager.solvers.internal;

import java.util.Arrays;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;

/**
 * Radau IIA with five stages: order 9, L-stable, with dense output of order 5 (Hairer and Wanner,
 * Solving Ordinary Differential Equations II, section IV.8). A step costs three factorisations, and
 * five evaluations for each round of Newton's method.
 *
 * <p>The error is estimated from the defect of the collocation polynomial, both at the start of the
 * step and inside it. The second is not in the book: without it a stiff component is right at the
 * ends of a long step and wrong in between, where the output rows are.
 */
final class RadauStepper implements Stepper {
  /** Newton's method that contracts faster than this can keep its Jacobian. */
  private static final double FRESH_JACOBIAN = 0.02;

  /** Newton's method that contracts slower than this is given up for a shorter step. */
  private static final double DIVERGING = 0.9;

  /** A step within this share of the factored one keeps the factors. */
  private static final double SAME_STEP = 1e-6;

  /** A correction below this share of the tolerance always ends Newton's method. */
  private static final double LEAST_NOISE = 1e-5;

  /** The relative noise in a stage, which no correction can get beneath. */
  private static final double ROUNDING = 2e-15;

  private static final int STAGES = RadauTableau.STAGES;
  private static final int MOST_ROUNDS = 10;
  private static final double NEWTON_TOLERANCE = 0.02;

  /** Where the error of interpolation through the nodes is largest. */
  private static final double INSIDE = 0.73;

  private static final double[] START_SLOPES = RadauTableau.slopes(0);
  private static final double[] INSIDE_SLOPES = RadauTableau.slopes(INSIDE);

  private final Ode ode;
  private final Tolerance tolerance;
  private final JacobianAlgebra linearisation;
  private final ShiftedLu[] matrices = new ShiftedLu[3];
  private final boolean cheapAlgebra;
  private final int size;
  private final double[] y;
  private final double[] previous;
  private final double[] rates;
  private final double[] weights;
  private final double[] work;
  private final double[] defect;
  private final double[] unused;
  private final double[] basis = new double[STAGES];

  /** The stages as increments on the state: of this attempt, and of the last accepted step. */
  private final double[][] z;

  private final double[][] accepted;

  /** The increments in the basis that splits Newton's equations, and their corrections. */
  private final double[][] w;

  private final double[][] corrections;
  private final double[][] stageRates;
  private double time;
  private double before;
  private double taken;
  private double proposal;
  private double lastGain;
  private double factored;
  private double contraction;
  private double noise;
  private int rounds;
  private boolean stepped;
  private boolean jacobianCurrent;
  private boolean undefined;
  private int culprit = -1;

  RadauStepper(Ode ode, Tolerance tolerance, JacobianAlgebra linearisation) {
    this.ode = ode;
    this.tolerance = tolerance;
    this.linearisation = linearisation;
    Arrays.setAll(matrices, i -> linearisation.newLu());
    cheapAlgebra = linearisation.cost() < 4;
    size = ode.size();
    y = new double[size];
    previous = new double[size];
    rates = new double[size];
    weights = new double[size];
    work = new double[size];
    defect = new double[size];
    unused = new double[size];
    z = new double[STAGES][size];
    accepted = new double[STAGES][size];
    w = new double[STAGES][size];
    corrections = new double[STAGES][size];
    stageRates = new double[STAGES][size];
  }

  @Override
  public void start(double t, double[] state, double step) {
    System.arraycopy(state, 0, y, 0, size);
    time = t;
    proposal = step;
    lastGain = 0;
    stepped = false;
  }

  @Override
  public Status step(double bound) {
    if (!stepped) {
      ode.rates(time, y, rates);
      culprit = StepLengths.notFinite(rates);
      if (culprit >= 0) {
        return Status.NOT_FINITE;
      }
    }
    jacobianCurrent = false;
    if (!stepped || cheapAlgebra || contraction > FRESH_JACOBIAN) {
      updateJacobian();
    }
    double h = proposal > 0 ? proposal : StepLengths.first(time, y, rates, tolerance, bound);
    h = Math.max(h, StepLengths.shortest(time));
    double mostGain = 8;
    while (h >= StepLengths.shortest(time)) {
      double end = StepLengths.end(time, h, bound);
      double length = end - time;
      double norm = converge(length, end) ? error(length) : Double.NaN;
      double gain =
          0.9
              * (2 * MOST_ROUNDS + 2)
              / (2 * MOST_ROUNDS + Math.max(2, rounds))
              / Math.cbrt(Math.sqrt(Math.max(norm, 1e-30)));
      if (norm <= 1 && accept(end)) {
        propose(h, length, gain, mostGain);
        return Status.DONE;
      }
      mostGain = 1;
      if (norm > 1) {
        h = length * Math.max(0.1, gain);
      } else if (jacobianCurrent) {
        h = 0.4 * length;
      }
      if (!jacobianCurrent) {
        updateJacobian();
      }
    }
    return undefined ? Status.NOT_FINITE : Status.STEP_TOO_SMALL;
  }

  private void propose(double wanted, double length, double gain, double mostGain) {
    double trend = lastGain > 0 ? length / taken * gain / lastGain : 1;
    double factor = Math.max(0.2, Math.min(mostGain, gain * Math.min(1, trend)));
    boolean keep = !cheapAlgebra && factor > 0.95 && factor < 1.3 && contraction <= FRESH_JACOBIAN;
    boolean cutShort = length < 0.9 * wanted;
    proposal = keep ? length : length * factor;
    if (cutShort && gain > 1) {
      proposal = Math.max(proposal, Math.min(wanted, length * gain));
    }
    lastGain = cutShort || gain > 2 ? 0 : gain;
    taken = length;
  }

  private void updateJacobian() {
    linearisation.update(time, y, rates);
    jacobianCurrent = true;
    factored = 0;
  }

  private boolean factor(double h) {
    if (Math.abs(h - factored) <= SAME_STEP * h) {
      return true;
    }
    double[] values = linearisation.values();
    boolean regular = matrices[0].factor(RadauTableau.REAL / h, 0, values, weights);
    for (int p = 0; p < 2 && regular; p++) {
      regular =
          matrices[p + 1].factor(
              RadauTableau.PAIR_REAL[p] / h, RadauTableau.PAIR_IMAGINARY[p] / h, values, weights);
    }
    factored = regular ? h : 0;
    return regular;
  }

  /** Solves the collocation equations by the simplified Newton method. */
  private boolean converge(double h, double end) {
    undefined = false;
    guess(h);
    if (!factor(h)) {
      return false;
    }
    contraction = 0;
    double last = 0;
    for (rounds = 1; rounds <= MOST_ROUNDS; rounds++) {
      for (int s = 0; s < STAGES; s++) {
        double[] increment = z[s];
        for (int i = 0; i < size; i++) {
          work[i] = y[i] + increment[i];
        }
        if (!evaluate(s == STAGES - 1 ? end : time + RadauTableau.NODES[s] * h, stageRates[s])) {
          return false;
        }
      }
      double norm = correct(h);
      // A small correction proves little if the matrix is stale: then it must also be shrinking.
      if (jacobianCurrent && norm <= noise) {
        return true;
      }
      if (rounds > 1) {
        contraction = norm == 0 ? 0 : norm / last;
        double remaining = norm * contraction / (1 - contraction);
        if (contraction < DIVERGING && remaining <= Math.max(NEWTON_TOLERANCE, noise)) {
          return true;
        }
        if (!(contraction < DIVERGING)
            || remaining * Math.pow(contraction, MOST_ROUNDS - rounds) > 1) {
          return false;
        }
      }
      last = norm;
    }
    return false;
  }

  private boolean evaluate(double t, double[] result) {
    ode.rates(t, work, result);
    int bad = StepLengths.notFinite(result);
    undefined = bad >= 0;
    culprit = undefined ? bad : culprit;
    return !undefined;
  }

  /** Starts from the last step's polynomial, carried on. */
  private void guess(double h) {
    for (int s = 0; s < STAGES; s++) {
      if (stepped && h < 10 * taken) {
        RadauTableau.weights(1 + RadauTableau.NODES[s] * h / taken, basis);
        basis[STAGES - 1] -= 1;
        RadauTableau.mix(basis, accepted, z[s]);
      } else {
        Arrays.fill(z[s], 0);
      }
    }
    for (int s = 0; s < STAGES; s++) {
      RadauTableau.mix(RadauTableau.T_INVERSE[s], z, w[s]);
    }
    noise = LEAST_NOISE;
    for (int i = 0; i < size; i++) {
      double scale = Math.max(Math.abs(y[i]), y[i] == 0 ? Math.abs(h * rates[i]) : 0);
      weights[i] = 1 / Math.max(tolerance.allowed(i, scale), 4e-15 * scale);
      noise = Math.max(noise, ROUNDING * scale * weights[i]);
    }
  }

  /** One round of Newton's method; returns the correction as a multiple of the tolerance. */
  private double correct(double h) {
    for (int s = 0; s < STAGES; s++) {
      RadauTableau.mix(RadauTableau.T_INVERSE[s], stageRates, corrections[s]);
    }
    double shift = RadauTableau.REAL / h;
    for (int i = 0; i < size; i++) {
      corrections[0][i] -= shift * w[0][i];
    }
    solveReal(corrections[0]);
    for (int p = 0; p < 2; p++) {
      double a = RadauTableau.PAIR_REAL[p] / h;
      double b = RadauTableau.PAIR_IMAGINARY[p] / h;
      double[] re = corrections[2 * p + 1];
      double[] im = corrections[2 * p + 2];
      double[] u = w[2 * p + 1];
      double[] v = w[2 * p + 2];
      for (int i = 0; i < size; i++) {
        re[i] -= a * u[i] - b * v[i];
        im[i] -= b * u[i] + a * v[i];
      }
      matrices[p + 1].solve(re, im);
    }
    double norm = 0;
    for (int i = 0; i < size; i++) {
      boolean resting = rates[i] == 0 && RadauTableau.rests(stageRates, i);
      double change = 0;
      for (int s = 0; s < STAGES; s++) {
        w[s][i] = resting ? 0 : w[s][i] + corrections[s][i];
        change += Math.abs(corrections[s][i]);
      }
      if (y[i] == 0) {
        // What starts from 0 is measured against where it ends.
        weights[i] = 1 / tolerance.allowed(i, w[0][i] + w[1][i] + w[3][i]);
      }
      double own = resting ? 0 : 0.25 * change * weights[i];
      if (!(own <= norm)) {
        norm = Double.isNaN(own) ? Double.POSITIVE_INFINITY : own;
        culprit = i;
      }
    }
    for (int s = 0; s < STAGES; s++) {
      RadauTableau.mix(RadauTableau.T[s], w, z[s]);
    }
    return norm;
  }

  private void solveReal(double[] vector) {
    Arrays.fill(unused, 0);
    matrices[0].solve(vector, unused);
  }

  /** The error as a multiple of the tolerance, or NaN. */
  private double error(double h) {
    System.arraycopy(rates, 0, defect, 0, size);
    // Where nothing is stiff, this estimate is some four times the polynomial's largest error.
    double atStart = 0.4 * filteredDefect(START_SLOPES, h);
    RadauTableau.weights(INSIDE, basis);
    RadauTableau.mix(basis, z, work);
    for (int i = 0; i < size; i++) {
      work[i] += y[i];
    }
    if (!evaluate(time + INSIDE * h, defect)) {
      return Double.NaN;
    }
    return Math.max(atStart, filteredDefect(INSIDE_SLOPES, h));
  }

  private double filteredDefect(double[] slopes, double h) {
    RadauTableau.mix(slopes, z, work);
    for (int i = 0; i < size; i++) {
      defect[i] -= work[i] / h;
    }
    solveReal(defect);
    double norm = 0;
    for (int i = 0; i < size; i++) {
      double weight = Math.min(weights[i], 1 / tolerance.allowed(i, y[i] + z[STAGES - 1][i]));
      norm = Math.max(norm, Math.abs(defect[i]) * weight);
    }
    return norm;
  }

  private boolean accept(double end) {
    for (int i = 0; i < size; i++) {
      work[i] = y[i] + z[STAGES - 1][i];
    }
    if (!evaluate(end, defect)) {
      return false;
    }
    System.arraycopy(y, 0, previous, 0, size);
    System.arraycopy(work, 0, y, 0, size);
    System.arraycopy(defect, 0, rates, 0, size);
    for (int s = 0; s < STAGES; s++) {
      double[] free = accepted[s];
      accepted[s] = z[s];
      z[s] = free;
    }
    before = time;
    time = end;
    stepped = true;
    return true;
  }

  /** The length of the next step. */
  double proposal() {
    return proposal;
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
    if (t == time || !stepped) {
      System.arraycopy(y, 0, result, 0, size);
      return;
    }
    RadauTableau.weights((t - before) / taken, basis);
    RadauTableau.mix(basis, accepted, result);
    for (int i = 0; i < size; i++) {
      result[i] += previous[i];
    }
  }

  @Override
  public int culprit() {
    return culprit;
  }

  @Override
  public String methods() {
    return "radau";
  }
}
