package org.forager.solvers.internal;

import org.forager.core.solver.Ode;
import org.forager.core.solver.Tolerance;

/**
 * Adams's predictor and corrector, of variable step and order. A step takes two evaluations, so it
 * pays where the rates cost far more than sums of vectors do. A Runge-Kutta method takes the first
 * steps after each start, and takes over wherever the solution is not smooth.
 */
final class AdamsStepper implements JacobianFreeStepper {
  /** After fewer steps than this the method did not pay, and the next wait is doubled. */
  private static final int SHORT_STINT = 50;

  /** Steps that change by more than these factors make the method's weights unreliable. */
  private static final double LEAST_RATIO = 0.05;

  private static final int MOST_RATIO = 3;

  /** A correction below this share of the tolerance is too noisy to show the Jacobian. */
  private static final double FELT = 1e-3;

  /** The most past rates in a predictor; the corrector's order is one more. */
  private static final int MOST = 10;

  private static final int FIRST_ORDER = 8;
  private static final int STARTING_STEPS = 3;

  /** The steps are many, so each gets this share of the tolerance. */
  private static final double SHARE = 0.6;

  private static final double SAFETY = 0.8;

  /** The share of the stable step that is used, so that the stiff components keep dying away. */
  private static final double MARGIN = 0.85;

  /** Below this relative tolerance the differences of the rates drown in rounding. */
  private static final double FINEST = 1e-12;

  /** By the predictor's order, the longest stable step on y' = -y. */
  private static final double[] STABLE = {
    0, 2, 2.4, 1.93, 1.41, 1.04, 0.77, 0.58, 0.44, 0.34, 0.26
  };

  private final Ode ode;
  private final Tolerance tolerance;
  private final ExplicitStepper starter;
  private final AdamsNodes nodes = new AdamsNodes(MOST + 2);

  /** The rates at the nodes. Those at the step's end are the predicted point's. */
  private final double[][] rates;

  private final WeightedSum sum;
  private final double[] weights = new double[MOST + 2];
  private final double[] corrector = new double[MOST + 2];
  private final double[] zero;
  private final double[] scales;
  private final double[] predicted;
  private final double[] difference;
  private final double[] scratch;

  /** The rates at the corrected point. */
  private double[] latest;

  private double[] y;
  private double[] before;
  private double time;
  private double proposal;

  /** The largest eigenvalue that the steps have felt lately. */
  private double radius;

  /** The past rates that are known; 0 while the starter steps. */
  private int known;

  private int order;
  private int lastOrder;
  private int steps;
  private int wait;
  private boolean used;
  private boolean heldBack;

  AdamsStepper(Ode ode, Tolerance tolerance) {
    this.ode = ode;
    this.tolerance = tolerance;
    starter = new ExplicitStepper(ExplicitTableau.DOP853, ode, tolerance);
    int size = ode.size();
    rates = new double[MOST + 2][size];
    sum = new WeightedSum(weights, rates);
    zero = new double[size];
    scales = new double[size];
    predicted = new double[size];
    difference = new double[size];
    scratch = new double[size];
    latest = new double[size];
    y = new double[size];
    before = new double[size];
  }

  @Override
  public void start(double t, double[] state, double step) {
    starter.start(t, state, known > 0 ? 4 * step : step);
    known = 0;
    steps = 0;
    wait = STARTING_STEPS;
  }

  @Override
  public Status step(double bound) {
    if (known > 0) {
      shift();
    } else if (steps >= wait && bound - time() > 8 * starter.proposal() && isCoarse()) {
      takeOver();
    }
    if (known > 0) {
      if (advance(bound)) {
        return Status.DONE;
      }
      int longer = steps < SHORT_STINT ? 2 * wait : STARTING_STEPS;
      start(time, y, proposal);
      wait = longer;
    }
    steps++;
    nodes.times[0] = starter.time();
    return starter.step(bound);
  }

  private boolean isCoarse() {
    for (int i = 0; i < y.length; i++) {
      if (tolerance.allowed(i, state()[i]) < FINEST * Math.abs(state()[i])) {
        return false;
      }
    }
    return y.length > 0;
  }

  /** Makes a past from the starter's last step. */
  private void takeOver() {
    time = starter.time();
    proposal = (time - nodes.times[0]) / (FIRST_ORDER - 1);
    System.arraycopy(starter.state(), 0, y, 0, y.length);
    for (int j = 1; j <= FIRST_ORDER; j++) {
      nodes.times[j] = time - (j - 1) * proposal;
      starter.interpolate(nodes.times[j], scratch);
      ode.rates(nodes.times[j], scratch, rates[j]);
    }
    known = FIRST_ORDER;
    order = FIRST_ORDER;
    radius = 0;
    steps = 0;
  }

  private void shift() {
    double[] spare = rates[MOST + 1];
    System.arraycopy(rates, 1, rates, 2, MOST);
    System.arraycopy(nodes.times, 0, nodes.times, 1, MOST + 1);
    rates[1] = latest;
    latest = spare;
    known = Math.min(known + 1, MOST + 1);
  }

  /** Takes a step, or returns false if that is better left to the starter. */
  private boolean advance(double bound) {
    scale(tolerance.absolute(), tolerance.relative(), y, scales);
    for (int tries = 0; tries < 3; tries++) {
      double end = StepLengths.end(time, proposal, bound);
      double h = end - time;
      double ratio = h / (time - nodes.times[2]);
      if (h < 1e3 * StepLengths.shortest(time) || ratio < LEAST_RATIO || ratio > MOST_RATIO) {
        return false;
      }
      nodes.reach(end);
      nodes.difference(1, order, corrector);
      nodes.integral(1, order, 1, corrector, weights);
      sum.weigh(weights, order).add(predicted, y, h);
      ode.rates(end, predicted, rates[0]);
      double error = error(order, h, corrector, difference);
      if (error <= 1) {
        accept(h, end, error);
        return true;
      }
      if (!Double.isFinite(error)) {
        return false;
      }
      proposal = h * Math.max(0.3, gain(order, error));
    }
    return false;
  }

  private static void scale(double[] absolute, double[] relative, double[] y, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = 1 / (absolute[i] + relative[i] * Math.abs(y[i]));
    }
  }

  /** The error of the corrector of an order, as a multiple of what is allowed. */
  private double error(int of, double h, double[] divided, double[] result) {
    nodes.difference(0, of, divided);
    sum.weigh(divided, of).add(result, zero, h);
    return Math.abs(nodes.area(0, of - 1)) * norm(result) / SHARE;
  }

  private double norm(double[] vector) {
    double[] weight = scales;
    // Sizes order as their bits do, with NaN on top, and comparing those is twice as fast.
    long largest = 0;
    for (int i = 0; i < vector.length; i++) {
      largest =
          Math.max(largest, Double.doubleToRawLongBits(vector[i] * weight[i]) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  private static double gain(int order, double error) {
    return SAFETY * Math.pow(error + 1e-30, -1.0 / (order + 1));
  }

  private void accept(double h, double end, double error) {
    double area = nodes.area(1, order);
    double[] next = before;
    add(next, predicted, area, difference);
    before = y;
    y = next;
    time = end;
    used = true;
    lastOrder = order;
    ode.rates(end, y, latest);
    double gain = gain(order, error);
    if (++steps % 3 == 0) {
      feel(area);
      gain = chooseOrder(h, gain);
    }
    double stable = MARGIN * STABLE[order] / radius;
    heldBack = stable < 1.3 * h && order <= 5;
    proposal = Math.min(h * Math.min(gain, 1.5), Math.max(stable, 0.7 * h));
  }

  private static void add(double[] result, double[] base, double factor, double[] vector) {
    for (int i = 0; i < result.length; i++) {
      result[i] = base[i] + factor * vector[i];
    }
  }

  /** The two evaluations at the step's end differ by the Jacobian times the correction. */
  private void feel(double area) {
    add(scratch, latest, -1, rates[0]);
    double correction = Math.abs(area) * norm(difference);
    double felt = correction > FELT ? norm(scratch) / correction : 0;
    radius = (radius + felt) / 2;
  }

  /** Moves to a neighbouring order if that allows longer steps, and returns by how much. */
  private double chooseOrder(double h, double gain) {
    double best = Math.min(gain, MARGIN * STABLE[order] / (radius * h));
    // Only one neighbour is tried: the lower while stability limits the step, else each in turn.
    int other = best < gain || steps % 6 == 0 ? order - 1 : order + 1;
    if (other < 2 || other > Math.min(known, MOST)) {
      return gain;
    }
    double otherGain = gain(other, error(other, h, weights, scratch));
    if (Math.min(otherGain, MARGIN * STABLE[other] / (radius * h)) > best) {
      order = other;
      return otherGain;
    }
    return gain;
  }

  @Override
  public boolean isHeldBack() {
    return known > 0 ? heldBack : starter.isHeldBack();
  }

  @Override
  public double proposal() {
    return known > 0 ? proposal : starter.proposal();
  }

  @Override
  public double cost() {
    return known > 0 ? 1.0 / 6 : 1;
  }

  @Override
  public double time() {
    return known > 0 ? time : starter.time();
  }

  @Override
  public double[] state() {
    return known > 0 ? y : starter.state();
  }

  @Override
  public void interpolate(double t, double[] result) {
    if (known == 0) {
      starter.interpolate(t, result);
      return;
    }
    double h = time - nodes.times[1];
    double share = (t - nodes.times[1]) / h;
    if (t == time || share == 0) {
      System.arraycopy(t == time ? y : before, 0, result, 0, y.length);
    } else {
      nodes.integral(0, lastOrder, share, corrector, weights);
      sum.weigh(weights, lastOrder).add(result, before, h);
    }
  }

  @Override
  public int culprit() {
    return starter.culprit();
  }

  @Override
  public String methods() {
    return used ? starter.methods() + "+adams" : starter.methods();
  }
}
