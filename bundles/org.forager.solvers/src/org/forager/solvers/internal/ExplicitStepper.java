package org.forager.solvers.internal;

import java.util.Arrays;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Tolerance;

/**
 * An explicit Runge-Kutta pair, with every component held to its tolerance and no allocation after
 * construction. For a while after a rejection the steps grow by only the root of what the error
 * would allow, which spares most further rejections on a cycle and at the edge of stability.
 */
final class ExplicitStepper implements JacobianFreeStepper {
  /** A rejected step shrinks no more than this, as in Hairer's DOPRI5. */
  private static final double LEAST_GAIN = 0.2;

  /**
   * An accurate step of order 8 times an eigenvalue that matters is about 1; a stable one, below 6.
   */
  static final double STIFF = 2.5;

  private static final double SAFETY = 0.85;

  /** For how many steps a rejection is remembered. */
  private static final int WARY = 16;

  private final ExplicitTableau tableau;
  private final Ode ode;
  private final Tolerance tolerance;
  private final double[][] k;
  private final Stages stages;
  private final double[][] terms;

  private final double[] stage;
  private final double[] error;
  private final double[] crudeError;
  private double[] y;
  private double[] other;
  private double time;
  private double before;
  private double proposal;
  private double taken;
  private int wary;
  private boolean fresh;
  private boolean stepped;
  private boolean interpolable;
  private int culprit = -1;

  ExplicitStepper(ExplicitTableau tableau, Ode ode, Tolerance tolerance) {
    this.tableau = tableau;
    this.ode = ode;
    this.tolerance = tolerance;
    int size = ode.size();
    stages = Stages.of(tableau, ode);
    k = stages.k;
    stage = stages.stage;
    error = stages.errors[0];
    crudeError = stages.errors[1];
    terms = new double[3 + stages.dense.length][];
    Arrays.setAll(terms, j -> j < 3 ? new double[size] : stages.dense[j - 3]);
    y = new double[size];
    other = new double[size];
  }

  @Override
  public void start(double t, double[] state, double step) {
    System.arraycopy(state, 0, y, 0, y.length);
    time = t;
    proposal = step;
    wary = 0;
    fresh = true;
    stepped = false;
  }

  @Override
  public Status step(double bound) {
    if (!firstStage()) {
      return Status.NOT_FINITE;
    }
    double h = proposal > 0 ? proposal : StepLengths.first(time, y, k[0], tolerance, bound);
    h = Math.max(h, StepLengths.shortest(time));
    double mostGain = 6;
    while (true) {
      double end = StepLengths.end(time, h, bound);
      double length = end - time;
      double norm = attempt(length, end);
      double gain = SAFETY / root(Math.max(norm, 1e-30));
      if (norm <= 1) {
        double growth = wary > 0 && gain > 1 ? Math.sqrt(gain) : gain;
        double next = length * Math.min(mostGain, growth);
        boolean cutShort = length < 0.9 * h;
        proposal = cutShort && gain > 1 ? Math.max(next, Math.min(h, length * gain)) : next;
        wary = Math.max(0, wary - 1);
        accept(length, end);
        return Status.DONE;
      }
      mostGain = 1;
      wary = WARY;
      h = length * (gain > LEAST_GAIN ? gain : LEAST_GAIN);
      if (h < StepLengths.shortest(time)) {
        return blame(norm);
      }
    }
  }

  private boolean firstStage() {
    if (stepped) {
      double[] first = k[0];
      k[0] = k[tableau.last];
      k[tableau.last] = first;
      stepped = false;
    } else if (fresh) {
      ode.rates(time, y, k[0]);
      culprit = StepLengths.notFinite(k[0]);
      fresh = culprit >= 0;
    }
    return !fresh;
  }

  private double root(double norm) {
    return tableau.order == 8 ? Math.sqrt(Math.sqrt(Math.sqrt(norm))) : Math.pow(norm, 0.2);
  }

  /** Steps into {@code other}, and returns the error as a multiple of the tolerance, or NaN. */
  private double attempt(double h, double end) {
    stages.attempt(time, h, end, y, other);
    return norm();
  }

  private double norm() {
    double[] relative = tolerance.relative();
    double[] absolute = tolerance.absolute();
    double[] rates = k[tableau.last];
    double fine = 0;
    double crude = 0;
    double undefined = 0;
    for (int i = 0; i < error.length; i++) {
      double weight =
          1 / (absolute[i] + relative[i] * Math.max(Math.abs(y[i]), Math.abs(other[i])));
      double own = Math.abs(error[i]) * weight;
      double ownCrude = Math.abs(crudeError[i]) * weight;
      fine = own > fine ? own : fine;
      crude = ownCrude > crude ? ownCrude : crude;
      undefined += 0 * (error[i] + other[i] + rates[i]);
    }
    if (tableau.errors.length == 1 || fine == 0 || fine > 1e100 || crude > 1e100) {
      return fine + undefined;
    }
    return fine * fine / Math.sqrt(fine * fine + 0.01 * crude * crude + Double.MIN_NORMAL)
        + undefined;
  }

  private void accept(double length, double end) {
    double[] old = y;
    y = other;
    other = old;
    before = time;
    time = end;
    taken = length;
    stepped = true;
    interpolable = false;
  }

  private Status blame(double norm) {
    if (Double.isNaN(norm)) {
      culprit = -1;
      for (int s = 1; s <= tableau.last && culprit < 0; s++) {
        culprit = StepLengths.notFinite(k[s]);
      }
      culprit = culprit < 0 ? StepLengths.notFinite(other) : culprit;
      return Status.NOT_FINITE;
    }
    double worst = -1;
    for (int i = 0; i < y.length; i++) {
      double own = Math.abs(error[i]) / tolerance.allowed(i, y[i]);
      if (own > worst) {
        worst = own;
        culprit = i;
      }
    }
    return Status.STEP_TOO_SMALL;
  }

  /** The two evaluations at the step's end tell the largest eigenvalue that it felt. */
  @Override
  public boolean isHeldBack() {
    double[] end = k[tableau.last];
    double[] nearEnd = k[tableau.last - 1];
    double rates = 0;
    double states = 0;
    for (int i = 0; i < y.length; i++) {
      double weight = 1 / tolerance.allowed(i, y[i]);
      double rate = (end[i] - nearEnd[i]) * weight;
      double state = (y[i] - stage[i]) * weight;
      rates += rate * rate;
      states += state * state;
    }
    return states > 0 && !(taken * Math.sqrt(rates / states) < STIFF);
  }

  @Override
  public double cost() {
    return 1;
  }

  @Override
  public double proposal() {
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
      System.arraycopy(y, 0, result, 0, y.length);
      return;
    }
    if (!interpolable) {
      prepareInterpolation();
    }
    double x = (t - before) / taken;
    double r = 1 - x;
    double[] start = other;
    double[] a = terms[0];
    double[] b = terms[1];
    double[] c = terms[2];
    double[] d = terms[3];
    if (terms.length == 4) {
      for (int i = 0; i < start.length; i++) {
        result[i] = start[i] + x * (a[i] + r * (b[i] + x * (c[i] + r * d[i])));
      }
      return;
    }
    double[] e = terms[4];
    double[] f = terms[5];
    double[] g = terms[6];
    for (int i = 0; i < start.length; i++) {
      result[i] = d[i] + x * (e[i] + r * (f[i] + x * g[i]));
    }
    for (int i = 0; i < start.length; i++) {
      result[i] = start[i] + x * (a[i] + r * (b[i] + x * (c[i] + r * result[i])));
    }
  }

  private void prepareInterpolation() {
    stages.extend(before, taken, other);
    double[] first = k[0];
    double[] last = k[tableau.last];
    double[] a = terms[0];
    double[] b = terms[1];
    double[] c = terms[2];
    for (int i = 0; i < y.length; i++) {
      a[i] = y[i] - other[i];
      b[i] = taken * first[i] - a[i];
      c[i] = a[i] - taken * last[i] - b[i];
    }

    if (StepLengths.notFinite(terms[3]) >= 0) {
      // An extra stage left the region where the rates are defined; the cubic needs none of them.
      for (int j = 3; j < terms.length; j++) {
        Arrays.fill(terms[j], 0);
      }
    }
    interpolable = true;
  }

  @Override
  public int culprit() {
    return culprit;
  }

  @Override
  public String methods() {
    return tableau.name;
  }
}
