package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Arc;
import org.forager.analysis.continuation.Corrector;
import org.forager.analysis.continuation.Follower;
import org.forager.analysis.continuation.Node;
import org.forager.core.Numbers;
import org.forager.core.analysis.Context;
import org.forager.core.model.Rates;
import org.forager.engine.Engine;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** The cycles that grow from one Hopf point, with their stability from Floquet multipliers. */
final class CycleBranch {
  /** Each residual is a solved orbit, so cycles are corrected less tightly than equilibria. */
  private static final double CORRECTOR_TOLERANCE = 1e-6;

  /** A smaller first cycle could not be told from the equilibrium. */
  private static final double LEAST_AMPLITUDE = 1e-3;

  /** A branch that stops this near an end of the range has reached it. */
  private static final double AT_EDGE = 1e-3;

  /** Points within this many steps along the branch are one. */
  private static final double SAME_POSITION = 1e-3;

  /** A tangent that advances the parameter by less than this has no sure direction. */
  private static final double TURN_NOISE = 1e-5;

  /** How far a multiplier may lie from the unit circle, or the real axis, and count as on it. */
  private static final double MULTIPLIER_ERROR = 1e-2;

  private static final double FIRST_AMPLITUDE = 0.02;
  private static final double NOISE = 1e-6;
  private static final int ROWS = 1000;

  /** A doubled cycle soon doubles again, so it is followed for no more steps than this. */
  private static final int DOUBLED_STEPS = 30;

  /** A doubled branch that stops this near a flip has fallen back into it. */
  private static final double NEAR_FLIP = 0.02;

  /** The multipliers that matter, largest first, and the absent consumers' growth in one turn. */
  private record Floquet(List<Complex> multipliers, double[] gains) {}

  private final Family family;
  private final Point hopf;
  private final CycleLocus locus;
  private final Arc arc;
  private final Map<Node, Floquet> known = new IdentityHashMap<>();
  private final NavigableSet<Double> breaks = new TreeSet<>();
  private final List<Point> points = new ArrayList<>();
  private final List<Double> flips = new ArrayList<>();
  private final List<Extent> extents = new ArrayList<>();

  private CycleBranch(Family family, Point hopf, CycleLocus locus, Arc arc) {
    this.family = family;
    this.hopf = hopf;
    this.locus = locus;
    this.arc = arc;
  }

  /** Null if no small cycle is found beside the Hopf point. */
  static @Nullable CycleBranch from(
      Family family, Point hopf, List<String> columns, Context context) {
    CycleLocus locus = new CycleLocus(family, hopf, context);
    int size = locus.size();
    double[] centre = new double[size + 2];
    centre[size + 1] = family.place(hopf.value());
    double[] outward = locus.outward();
    Corrector corrector = new Corrector(locus, CORRECTOR_TOLERANCE, context);
    Node start = null;
    for (double amplitude = FIRST_AMPLITUDE;
        start == null && amplitude > LEAST_AMPLITUDE;
        amplitude /= 4) {
      start = corrector.correct(new Node(centre, outward, 0).ahead(amplitude), outward, 0.3);
    }
    if (start == null) {
      return null;
    }
    CycleBranch branch =
        new CycleBranch(
            family, hopf, locus, new Follower(corrector, 5e-4, 0.08, 400).onward(start));
    branch.findPoints();
    branch.measure(columns, context);
    if (!branch.extents.isEmpty()) {
      branch.extents.addFirst(branch.born(hopf, branch.extents.getFirst().stable(), columns));
    }
    return branch;
  }

  /** The positions at which a stable cycle doubles. */
  List<Double> flips() {
    return flips;
  }

  /** The cycles of twice the period that are born at a flip; null if none is found. */
  @Nullable CycleBranch doubled(double position, List<String> columns, Context context) {
    Node flip = arc.at(position);
    CycleLocus.Turn turn = locus.turn(flip.u());
    if (turn == null) {
      return null;
    }
    int size = locus.size();
    double[] reversed =
        Doubling.reversed(
            new Array2DRowRealMatrix(turn.monodromy()).getSubMatrix(0, size - 1, 0, size - 1));
    double[] u = flip.u().clone();
    u[size] += Math.log(2);
    CycleLocus twice = new CycleLocus(family, hopf, context).doubled();
    Corrector corrector = new Corrector(twice, CORRECTOR_TOLERANCE, context);
    Node start =
        Doubling.start(corrector, new Node(u, flip.tangent(), 0), locus.atPeak(u, reversed));
    if (start == null) {
      return null;
    }
    CycleBranch branch =
        new CycleBranch(
            family, hopf, twice, new Follower(corrector, 5e-4, 0.08, DOUBLED_STEPS).onward(start));
    branch.findPoints();
    branch.measure(columns, context);
    return branch;
  }

  /** Whether it ends by falling back into another branch at a position. */
  boolean endsNear(CycleBranch other, double position) {
    double end = family.place(locus.value(arc.nodes().getLast().u()));
    return arc.lastEnd() == Follower.End.STUCK
        && Math.abs(end - family.place(other.locus.value(other.arc.at(position).u()))) < NEAR_FLIP;
  }

  List<Point> points() {
    return points;
  }

  /** In order along the branch; each has the stability of the stretch that follows it. */
  List<Extent> extents() {
    return extents;
  }

  /**
   * Whether the first cycles attract within the plane in which they are born; null if that is too
   * close to call.
   */
  @Nullable Boolean supercritical() {
    Node first = arc.nodes().getFirst();
    // They attract if they lie where the equilibrium repels. The multiplier nearest to 1 would not
    // tell, since it can belong to any slow motion, but one has to bear it out.
    boolean soft = (locus.value(first.u()) > hopf.value()) == hopf.unstableAbove();
    List<Complex> slow =
        floquet(first).multipliers().stream()
            .filter(multiplier -> multiplier.subtract(1).norm() < 0.5)
            .filter(multiplier -> Math.abs(multiplier.norm() - 1) > NOISE / 10)
            .toList();
    return slow.stream().anyMatch(multiplier -> (multiplier.norm() < 1) == soft) ? soft : null;
  }

  /** Whether it ends by shrinking into this other Hopf point. */
  boolean endsAt(Point other) {
    double[] u = arc.nodes().getLast().u();
    return arc.lastEnd() == Follower.End.STUCK
        && Math.abs(locus.period(u) / other.period() - 1) < 0.02
        && Math.abs(family.place(locus.value(u)) - family.place(other.value())) < 0.01
        && family.distance(locus.value(u), locus.state(u), other.value(), other.state()) < 0.05;
  }

  /** Closes the branch with the cycle of no size at a Hopf point. */
  void close(Point end, List<String> columns) {
    if (!extents.isEmpty()) {
      extents.add(born(end, extents.getLast().stable(), columns));
    }
  }

  /** Why it stops inside the range, if it does. */
  Optional<String> shortfall(Context context) {
    double[] u = arc.nodes().getLast().u();
    double place = family.place(locus.value(u));
    if (place < AT_EDGE || place > Family.LENGTH - AT_EDGE) {
      return Optional.empty();
    }
    if (SaddleLoop.isNear(family, locus, arc.nodes().getLast(), context)) {
      boolean visible =
          extents.reversed().stream()
              .map(Extent::stable)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(false);
      points.add(
          new Point(
              Point.Type.HOMOCLINIC,
              locus.value(u),
              locus.state(u),
              locus.period(u),
              "the cycle ends on a saddle; this is the last one followed",
              visible,
              false));
      return Optional.of(
          "The cycles born at "
              + family.describe(hopf.value())
              + " end in a homoclinic orbit near "
              + family.describe(locus.value(u))
              + ".");
    }
    return Optional.of(
        "The cycles born at "
            + family.describe(hopf.value())
            + " were followed as far as "
            + family.span().name()
            + " = "
            + Numbers.rounded(locus.value(u), 5)
            + ", where their period is "
            + Numbers.rounded(locus.period(u), 4)
            + (locus.exhausted()
                ? " and the work allowed ran out."
                : ". They may end there on a saddle, or be too sensitive to follow."));
  }

  private void findPoints() {
    for (double position : arc.zeros(Node::advance, TURN_NOISE)) {
      report(Point.Type.FOLD, position, "two cycles meet and vanish");
    }
    for (int m = 0; m < locus.absent().length; m++) {
      int index = m;
      for (double position : arc.zeros(node -> floquet(node).gains()[index], NOISE)) {
        report(
            Point.Type.TRANSCRITICAL,
            position,
            family.view().name(locus.absent()[m]) + " can invade the cycle on one side");
      }
    }
    for (int k = 0; k < locus.size() - locus.trivial(); k++) {
      int rank = k;
      ToDoubleFunction<Node> test =
          node -> {
            List<Complex> multipliers = floquet(node).multipliers();
            return rank < multipliers.size()
                ? Math.tanh(multipliers.get(rank).norm() - 1)
                : Double.NaN;
          };
      for (double position : arc.zeros(test, NOISE)) {
        List<Complex> multipliers = floquet(arc.at(position)).multipliers();
        Complex crossing = rank < multipliers.size() ? multipliers.get(rank) : Complex.ZERO;
        if (Math.abs(crossing.norm() - 1) > MULTIPLIER_ERROR) {
          continue;
        }
        if (Math.abs(crossing.getImaginary()) > MULTIPLIER_ERROR) {
          report(Point.Type.TORUS, position, "a second frequency appears");
        } else if (crossing.getReal() < 0) {
          report(Point.Type.FLIP, position, "the period doubles");
        }
      }
    }
  }

  private void report(Point.Type type, double position, String detail) {
    if (breaks.subSet(position - SAME_POSITION, position + SAME_POSITION).isEmpty()) {
      breaks.add(position);
      double[] u = arc.at(position).u();
      boolean visible =
          DoubleStream.of(Math.floor(position), Math.ceil(position))
              .anyMatch(side -> Boolean.TRUE.equals(stable(arc.at(side))));
      points.add(
          new Point(type, locus.value(u), locus.state(u), locus.period(u), detail, visible, false));
      if (type == Point.Type.FLIP && visible) {
        flips.add(position);
      }
    }
  }

  private void measure(List<String> columns, Context context) {
    NavigableSet<Double> positions = new TreeSet<>(breaks);
    IntStream.range(0, arc.nodes().size()).forEach(k -> positions.add((double) k));
    for (double position : positions) {
      Node node = arc.at(position);
      Double next = positions.higher(position);
      Boolean stable =
          stable(next != null && breaks.contains(position) ? arc.at((position + next) / 2) : node);
      double value = locus.value(node.u());
      double period = locus.period(node.u());
      double[][] series =
          Extent.resolved(
              family.at(value), locus.state(node.u()), 0, 1.01 * period, ROWS, columns, context);
      if (series != null
          && family.place(value) >= -1e-9
          && family.place(value) <= Family.LENGTH + 1e-9) {
        extents.add(
            new Extent(
                value,
                Extent.CYCLE,
                period,
                stable,
                Extent.extremes(series, -1, true),
                Extent.extremes(series, 1, true),
                new double[0][]));
      }
    }
  }

  private Extent born(Point point, @Nullable Boolean stable, List<String> columns) {
    Rates rates = family.at(point.value()).rates();
    double[] values =
        columns.stream()
            .mapToDouble(column -> rates.value(column, family.view().time(), point.state()))
            .toArray();
    return new Extent(
        point.value(), Extent.CYCLE, point.period(), stable, values, values, new double[0][]);
  }

  private @Nullable Boolean stable(Node node) {
    Floquet floquet = floquet(node);
    double lead =
        DoubleStream.concat(
                floquet.multipliers().stream().mapToDouble(m -> m.norm() - 1),
                Arrays.stream(floquet.gains()))
            .max()
            .orElse(Double.NaN);
    return Math.abs(lead) > NOISE / 10 ? lead < 0 : null;
  }

  private Floquet floquet(Node node) {
    return known.computeIfAbsent(node, key -> multipliers(key.u()));
  }

  private Floquet multipliers(double[] u) {
    CycleLocus.Turn turn = locus.turn(u);
    double[] unknown = new double[locus.absent().length];
    Arrays.fill(unknown, Double.NaN);
    if (turn == null) {
      return new Floquet(List.of(), unknown);
    }
    int size = locus.size();
    RealMatrix monodromy =
        new Array2DRowRealMatrix(turn.monodromy(), false).getSubMatrix(0, size - 1, 0, size - 1);
    // Projecting out the direction of travel turns its multiplier into 0 and leaves the others,
    // which would otherwise be ill-conditioned near 1.
    var travel = MatrixUtils.createRealVector(locus.velocity(u)).unitVector();
    // That multiplier is 1, which tests how well the others are known.
    if (!(Math.abs(monodromy.operate(travel).dotProduct(travel) - 1) < 0.01)) {
      return new Floquet(List.of(), unknown);
    }
    RealMatrix across =
        MatrixUtils.createRealIdentityMatrix(size).subtract(travel.outerProduct(travel));
    List<Complex> values = new ArrayList<>();
    Engine.eigenvalues(across.multiply(monodromy).multiply(across).getData())
        .forEach(e -> values.add(new Complex(e.real(), e.imaginary())));
    for (int k = 0; k < locus.trivial(); k++) {
      double target = k == 0 ? 0 : 1;
      values.remove(
          Collections.min(
              values, Comparator.comparingDouble(value -> value.subtract(target).norm())));
    }
    values.sort(Comparator.comparingDouble(value -> -value.norm()));
    return new Floquet(values, MathArrays.scale(locus.period(u), turn.growth()));
  }
}
