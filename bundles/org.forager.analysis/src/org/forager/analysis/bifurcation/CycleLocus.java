package org.forager.analysis.bifurcation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Locus;
import org.forager.analysis.longrun.ConservedTotal;
import org.forager.analysis.longrun.LongRun;
import org.forager.core.ForagerException;
import org.forager.core.analysis.Context;
import org.forager.core.model.Accuracy;
import org.forager.core.model.Rates;
import org.forager.core.solver.Ode;
import org.forager.core.solver.Stepper;
import org.forager.core.solver.Tolerance;
import org.forager.solvers.Solvers;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * The periodic orbits of ordinary differential equations, by shooting. The unknowns are the peak of
 * the orbit along a fixed axis, the period and the parameter. Densities are solved as logs, so deep
 * troughs stay exact.
 */
final class CycleLocus implements Locus {
  /** A peak with less curvature than this no longer fixes where the orbit starts. */
  private static final double FLAT_PEAK = 0.002;

  /** The variations give only Newton's matrix and the multipliers, so they may be rougher. */
  private static final double VARIATION_TOLERANCE = 1e-7;

  /** The orbit itself is solved well below the corrector's tolerance. */
  private static final double ORBIT_ATOL = 1e-10;

  private static final double ORBIT_RTOL = 1e-12;

  private static final double NUDGE = 1e-7;
  private static final int STEPS_AN_ORBIT = 20_000;

  /**
   * All orbits together get this many steps of the solver; it bounds the time that a stiff model
   * takes.
   */
  private static final long STEPS = 1_500_000;

  private final Family family;
  private final LongRun base;
  private final Context context;
  private final BitSet face;
  private final int[] active;
  private final int[] absent;
  private final int size;
  private final double[] origin;
  private final double period;

  private final double[] axis;
  private long spent;
  private boolean doubled;

  /**
   * One turn.
   *
   * @param end the coded state reached
   * @param monodromy its derivatives by the coded start, and last by the scaled parameter
   * @param growth the mean growth of each absent consumer
   */
  record Turn(double[] end, double[][] monodromy, double[] growth) {}

  CycleLocus(Family family, Point hopf, Context context) {
    this.family = family;
    this.base = family.view();
    this.context = context;
    this.face = base.unknownsAt(hopf.state());
    IntStream.range(0, base.size()).filter(base::signed).forEach(face::set);
    this.active = face.stream().toArray();
    this.absent = Arrays.stream(base.invaders()).filter(i -> !face.get(i)).toArray();
    this.size = active.length;
    this.origin = hopf.state();
    this.period = hopf.period();
    this.axis = longAxis(hopf);
  }

  /**
   * The oscillation's plane is the kernel of J^2 + w^2, and it is slowest at the ends of its long
   * axis.
   */
  private double[] longAxis(Point hopf) {
    Rates rates = family.at(hopf.value()).rates();
    RealMatrix turning =
        MatrixUtils.createRealMatrix(linearised(rates, origin, new double[size]))
            .scalarMultiply(period / (2 * Math.PI));
    RealMatrix singular = turning.multiply(turning).add(MatrixUtils.createRealIdentityMatrix(size));
    RealMatrix plane =
        new SingularValueDecomposition(singular)
            .getV()
            .getSubMatrix(0, size - 1, size - 2, size - 1);
    double[] longest =
        plane.operate(new SingularValueDecomposition(turning.multiply(plane)).getV().getColumn(1));
    // Troughs stay sharp as a cycle grows, whereas peaks flatten against a carrying capacity.
    DoubleSummaryStatistics parts = Arrays.stream(longest).summaryStatistics();
    return MathArrays.scale(parts.getMax() > -parts.getMin() ? -1 : 1, longest);
  }

  /** The direction in which the first, small cycles reach furthest. */
  double[] outward() {
    return Arrays.copyOf(axis, size + 2);
  }

  int size() {
    return size;
  }

  int[] absent() {
    return absent;
  }

  boolean exhausted() {
    return spent >= STEPS;
  }

  double value(double[] u) {
    return family.value(u[size + 1]);
  }

  double period(double[] u) {
    return period * Math.exp(u[size]);
  }

  double[] state(double[] u) {
    return decode(coded(u));
  }

  /**
   * How many multipliers are 1 whatever the orbit: that along it, and one for each conserved total.
   */
  int trivial() {
    return 1 + totals(base).size();
  }

  @Override
  public double lower(int unknown) {
    return unknown > size ? 0 : -upper(unknown);
  }

  @Override
  public double upper(int unknown) {
    return unknown > size ? Family.LENGTH : unknown == size ? Math.log(50) : 7;
  }

  /**
   * A branch ends where its peak flattens out, as when the cycles shrink into an equilibrium again.
   */
  @Override
  public boolean continues(double[] from, double[] to) {
    if (doubled && !staysDoubled(from, to)) {
      return false;
    }
    double sharpness = sharpness(to);
    return sharpness > FLAT_PEAK || sharpness > sharpness(from);
  }

  /** Makes this the locus of cycles that have doubled. */
  CycleLocus doubled() {
    doubled = true;
    return this;
  }

  /** A doubled cycle ends where its two halves become alike, and would trade places. */
  private boolean staysDoubled(double[] from, double[] to) {
    return MathArrays.linearCombination(halfway(from), halfway(to)) > 0;
  }

  private double[] halfway(double[] u) {
    double[] half = u.clone();
    half[size] -= Math.log(2);
    Turn turn = turn(half);
    return turn == null ? new double[size] : MathArrays.ebeSubtract(turn.end(), coded(u));
  }

  /** A disturbance of the start of an orbit, slid along it back to the peak, in the unknowns. */
  double[] atPeak(double[] u, double[] disturbance) {
    double[] heading = velocity(u);
    double[] bending =
        MatrixUtils.createRealMatrix(linearised(family.at(value(u)).rates(), state(u), heading))
            .preMultiply(axis);
    double slide =
        MathArrays.linearCombination(bending, disturbance)
            / MathArrays.linearCombination(bending, heading);
    double[] direction = new double[u.length];
    Arrays.setAll(
        direction, k -> k < size ? (disturbance[k] - slide * heading[k]) / Math.cosh(u[k]) : 0);
    return direction;
  }

  /** The curvature of the peak at the start of an orbit; for a small cycle, its amplitude. */
  private double sharpness(double[] u) {
    Rates rates = family.at(value(u)).rates();
    double[] velocity = velocity(rates, coded(u));
    double[] acceleration =
        MatrixUtils.createRealMatrix(linearised(rates, state(u), velocity)).operate(velocity);
    return -MathArrays.linearCombination(axis, acceleration)
        * Math.pow(period(u) / (2 * Math.PI), 2);
  }

  @Override
  public boolean evaluate(double[] u, double[] residual, double[][] jacobian) {
    Turn turn = exhausted() ? null : turn(u);
    if (turn == null) {
      return false;
    }
    double[] start = coded(u);
    LongRun view = family.at(value(u));
    double[] heading = velocity(view.rates(), start);
    double[] turned = velocity(family.at(family.value(u[size + 1] + nudge(u))).rates(), start);
    double[] bending =
        MatrixUtils.createRealMatrix(linearised(view.rates(), decode(start), heading))
            .preMultiply(axis);
    double[] arrival = velocity(view.rates(), turn.end());
    for (int k = 0; k < size; k++) {
      residual[k] = turn.end()[k] - start[k];
      for (int l = 0; l < size; l++) {
        jacobian[k][l] = (turn.monodromy()[k][l] - (k == l ? 1 : 0)) * Math.cosh(u[l]);
      }
      jacobian[k][size] = arrival[k] * period(u);
      jacobian[k][size + 1] = turn.monodromy()[k][size];
      residual[size] += axis[k] * heading[k];
      jacobian[size][k] = bending[k] * Math.cosh(u[k]);
      jacobian[size][size + 1] += axis[k] * (turned[k] - heading[k]) / nudge(u);
    }
    double[] state = decode(start);
    List<ConservedTotal> totals = totals(view);
    List<ConservedTotal> nudged =
        totals.isEmpty() ? totals : totals(family.at(family.value(u[size + 1] + nudge(u))));
    for (int m = 0; m < Math.min(totals.size(), nudged.size()); m++) {
      ConservedTotal total = totals.get(m);
      int row = Arrays.binarySearch(active, total.pivot());
      residual[row] = total.excess(state);
      for (int l = 0; l < size; l++) {
        jacobian[row][l] = total.weights()[active[l]] * stretch(l, state) * Math.cosh(u[l]);
      }
      jacobian[row][size] = 0;
      jacobian[row][size + 1] = (nudged.get(m).excess(state) - residual[row]) / nudge(u);
    }
    return true;
  }

  /** Solves the orbit together with its variational equations; null if that fails. */
  @Nullable Turn turn(double[] u) {
    int width = size + 1;
    double[] y = Arrays.copyOf(coded(u), size + size * width + absent.length);
    double[] relative = new double[y.length];
    double[] absolute = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      boolean variational = i >= size && i < size + size * width;
      absolute[i] = variational ? VARIATION_TOLERANCE : ORBIT_ATOL;
      relative[i] = variational ? VARIATION_TOLERANCE : ORBIT_RTOL;
    }
    IntStream.range(0, size).forEach(k -> y[size + k * width + k] = 1);
    double until = period(u);
    try {
      Stepper stepper =
          Solvers.named(Accuracy.AUTOMATIC)
              .stepper(equations(u, y.length), new Tolerance(relative, absolute));
      stepper.start(0, y, 0);
      for (int step = 0; stepper.time() < until; step++, spent++) {
        context.checkCancelled();
        if (step == STEPS_AN_ORBIT || stepper.step(until) != Stepper.Status.DONE) {
          return null;
        }
      }
      double[] end = stepper.state();
      double[][] monodromy = new double[size][];
      Arrays.setAll(
          monodromy, k -> Arrays.copyOfRange(end, size + k * width, size + (k + 1) * width));
      return new Turn(
          Arrays.copyOf(end, size),
          monodromy,
          MathArrays.scale(1 / until, Arrays.copyOfRange(end, size + size * width, y.length)));
    } catch (ForagerException refused) {
      return null;
    }
  }

  private Ode equations(double[] u, int length) {
    Rates rates = family.at(value(u)).rates();
    double nudge = 10 * nudge(u);
    Rates nudged = family.at(family.value(u[size + 1] + nudge)).rates();
    int width = size + 1;
    return new Ode() {
      @Override
      public int size() {
        return length;
      }

      @Override
      public void rates(double t, double[] y, double[] result) {
        double[] state = decode(y);
        double[] velocity = velocityAt(rates, state);
        double[] other = velocityAt(nudged, state);
        double[][] matrix = linearised(rates, state, velocity);
        for (int k = 0; k < size; k++) {
          result[k] = velocity[k];
          for (int column = 0; column < width; column++) {
            double sum = column == size ? (other[k] - velocity[k]) / nudge : 0;
            for (int l = 0; l < size; l++) {
              sum += matrix[k][l] * y[size + l * width + column];
            }
            result[size + k * width + column] = sum;
          }
        }
        for (int m = 0; m < absent.length; m++) {
          result[size + size * width + m] = rates.growth(absent[m], base.time(), state);
        }
      }
    };
  }

  private double nudge(double[] u) {
    return u[size + 1] > Family.LENGTH / 2 ? -NUDGE : NUDGE;
  }

  private List<ConservedTotal> totals(LongRun view) {
    return view.totals(face).stream().filter(total -> total.pivot() >= 0).toList();
  }

  private double[][] linearised(Rates rates, double[] state, double[] velocity) {
    double[][] jacobian = new double[state.length][state.length];
    rates.jacobian(base.time(), state, jacobian);
    double[][] matrix = new double[size][size];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        matrix[k][l] = jacobian[active[k]][active[l]] / stretch(k, state) * stretch(l, state);
      }
      matrix[k][k] -= logged(k) ? velocity[k] : 0;
    }
    return matrix;
  }

  /** The rate of change of the coded state at the start of an orbit. */
  double[] velocity(double[] u) {
    return velocity(family.at(value(u)).rates(), coded(u));
  }

  private double[] velocity(Rates rates, double[] coded) {
    return velocityAt(rates, decode(coded));
  }

  private double[] velocityAt(Rates rates, double[] state) {
    double[] change = new double[state.length];
    rates.change(base.time(), state, change);
    double[] velocity = new double[size];
    Arrays.setAll(velocity, k -> change[active[k]] / stretch(k, state));
    return velocity;
  }

  private boolean logged(int k) {
    return origin[active[k]] > 0 && (!base.signed(active[k]) || base.optional(active[k]));
  }

  /** The derivative of a coordinate by its code. */
  private double stretch(int k, double[] state) {
    return logged(k)
        ? state[active[k]]
        : Math.max(family.scale(active[k]), base.typical(active[k]));
  }

  private double[] coded(double[] u) {
    return Arrays.stream(u, 0, size).map(Math::sinh).toArray();
  }

  private double[] decode(double[] coded) {
    double[] state = new double[origin.length];
    for (int k = 0; k < size; k++) {
      state[active[k]] =
          logged(k)
              ? origin[active[k]] * Math.exp(coded[k])
              : origin[active[k]] + coded[k] * stretch(k, state);
    }
    return state;
  }
}
