package org.forager.analysis.bifurcation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.forager.analysis.continuation.Arc;
import org.forager.analysis.continuation.Corrector;
import org.forager.analysis.continuation.Node;
import org.forager.analysis.display.Words;
import org.forager.analysis.longrun.LongRun;
import org.forager.analysis.roots.Equilibrium;
import org.forager.analysis.roots.Roots;
import org.forager.analysis.roots.Stability;
import org.forager.core.analysis.Context;
import org.forager.core.model.Eigenvalue;
import org.hipparchus.util.MathArrays;

/** One followed branch of equilibria, searched for bifurcations. */
final class Branch {
  /** Rates below this share of the typical one have no sure sign. */
  private static final double RATE_NOISE = 1e-11;

  /** The same with delays or patches, whose rates come from iterations and quadrature. */
  private static final double MEMORY_NOISE = 1e-9;

  /** A growth rate below this share of the consumer's pace has no sure sign. */
  private static final double GROWTH_NOISE = 1e-10;

  /** A tangent that advances the parameter by less than this has no sure direction. */
  private static final double TURN_NOISE = 1e-7;

  /** Positions along the branch, in steps, that are closer than this are one. */
  private static final double SAME_POSITION = 1e-6;

  /** Changes of stability within this many steps are one change, found by two tests. */
  private static final double SAME_BREAK = 1e-4;

  /** A place from which to follow a branch. */
  record Seed(BitSet face, double value, double[] state) {}

  /** A point of the branch, and the stability from there to the next. */
  record Sample(double value, double[] state, Equilibrium own, Stability onward) {}

  /** {@code own} leaves out the absent consumers, which have their {@code growth} instead. */
  private record Reading(Equilibrium own, double[] growth) {}

  private record Located<T>(double position, T found) {}

  private static final double ASIDE = 1e-3;

  private final Family family;
  private final LongRun base;
  private final SteadyLocus locus;
  private final Corrector corrector;
  private final Arc arc;
  private final Context context;
  private final BitSet within;
  private final int[] absent;
  private final Map<Node, Reading> readings = new IdentityHashMap<>();
  private final NavigableSet<Double> breaks = new TreeSet<>();
  private final List<Located<Point>> points = new ArrayList<>();
  private final List<Located<Seed>> seeds = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private final double noise;

  Branch(Family family, SteadyLocus locus, Corrector corrector, Arc arc, Context context) {
    this.family = family;
    this.base = family.view();
    this.locus = locus;
    this.corrector = corrector;
    this.arc = arc;
    this.context = context;
    this.absent = IntStream.range(0, base.size()).filter(i -> !locus.face().get(i)).toArray();
    this.within = base.everything();
    Arrays.stream(absent).filter(base::isConsumer).forEach(within::clear);
    List<Node> nodes = arc.nodes();
    List<Reading> all = context.map(nodes.size(), k -> measure(nodes.get(k)));
    IntStream.range(0, all.size()).forEach(k -> readings.put(nodes.get(k), all.get(k)));
    double[] sizes =
        all.stream()
            .mapToDouble(
                r ->
                    r.own().eigenvalues().stream()
                        .mapToDouble(Eigenvalue::modulus)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0))
            .sorted()
            .toArray();
    this.noise =
        (base.hasMemory() ? MEMORY_NOISE : RATE_NOISE)
            * (base.discrete() ? 1 : sizes[sizes.length / 2]);
    findMeetings();
    findTurnsAndCrossings();
    findOscillations();
    sample();
  }

  SteadyLocus locus() {
    return locus;
  }

  Arc arc() {
    return arc;
  }

  List<Point> points() {
    return points.stream()
        .map(
            at ->
                at.found().as(at.found().type(), at.found().detail(), stableBeside(at.position())))
        .toList();
  }

  /**
   * Where other branches meet this one; if {@code all} is false, only where it is stable on one
   * side.
   */
  List<Seed> seeds(boolean all) {
    return seeds.stream()
        .filter(at -> all || stableBeside(at.position()))
        .map(Located::found)
        .toList();
  }

  List<Sample> samples() {
    return samples;
  }

  /** Where a species comes or goes. */
  private void findMeetings() {
    for (int m = 0; m < absent.length; m++) {
      int index = m;
      int species = absent[m];
      ToDoubleFunction<Node> growth = node -> read(node).growth()[index];
      for (double position : arc.zeros(growth, growthNoise(species))) {
        boolean rising = growthRises(growth, position);
        String detail =
            base.name(species)
                + " can grow from 0 "
                + (rising ? "above" : "below")
                + " this value"
                + company();
        if (arc.jumps(growth, position)) {
          report(Point.Type.KINK, position, Double.NaN, detail);
        } else {
          report(Point.Type.TRANSCRITICAL, position, Double.NaN, detail);
          sow(position, toggled(species), arc.at(position).u());
        }
      }
    }
    int[] active = locus.active();
    for (int k = 0; k < active.length; k++) {
      int unknown = k;
      if (!base.optional(active[k])) {
        continue;
      }
      List<Double> positions = new ArrayList<>(arc.zeros(node -> node.u()[unknown], 1e-10));
      DoubleStream.of(0, arc.nodes().size() - 1)
          .filter(end -> Math.abs(arc.at(end).u()[unknown]) < 1e-9)
          .forEach(positions::add);
      positions.forEach(position -> sow(position, toggled(active[unknown]), arc.at(position).u()));
    }
  }

  private boolean growthRises(ToDoubleFunction<Node> growth, double position) {
    Node before = arc.at(Math.max(0, position - 0.01));
    Node after = arc.at(Math.min(arc.nodes().size() - 1, position + 0.01));
    return growth.applyAsDouble(after) > growth.applyAsDouble(before) == after.advance() > 0;
  }

  private String company() {
    List<String> present =
        Arrays.stream(base.invaders()).filter(locus.face()::get).mapToObj(base::name).toList();
    return present.isEmpty() ? "" : ", among " + Words.list(present);
  }

  private void findTurnsAndCrossings() {
    for (double position : arc.zeros(Node::advance, TURN_NOISE)) {
      report(
          Point.Type.FOLD,
          position,
          Double.NaN,
          arc.jumps(Node::advance, position)
              ? "two equilibria meet at a kink in the rates"
              : "two equilibria meet and vanish");
    }
    List<Node> nodes = arc.nodes();
    if (nodes.stream().map(node -> node.determinant() > 0).distinct().count() < 2) {
      return;
    }
    for (double position : arc.zeros(Node::determinant, 0)) {
      report(Point.Type.TRANSCRITICAL, position, Double.NaN, "two branches cross");
      Node crossing = arc.at(position);
      double[][] plane = corrector.flattest(crossing.u(), 2);
      if (plane.length == 2) {
        double first = MathArrays.linearCombination(plane[0], crossing.tangent());
        double second = MathArrays.linearCombination(plane[1], crossing.tangent());
        double[] across =
            MathArrays.ebeSubtract(
                MathArrays.scale(second, plane[0]), MathArrays.scale(first, plane[1]));
        for (double side : new double[] {ASIDE, -ASIDE}) {
          Node other =
              corrector.correct(new Node(crossing.u(), across, 0).ahead(side), across, 0.1);
          if (other != null) {
            sow(position, locus.face(), other.u());
          }
        }
      }
    }
  }

  /**
   * The k-th largest real part is continuous even where eigenvalues collide, so each is a test
   * function.
   */
  private void findOscillations() {
    long most =
        arc.nodes().stream()
            .mapToLong(
                node ->
                    read(node).own().eigenvalues().stream().filter(e -> margin(e) > noise).count())
            .max()
            .orElse(0);
    for (int k = 0; k <= most; k++) {
      int rank = k;
      ToDoubleFunction<Node> test =
          node -> {
            List<Eigenvalue> values = read(node).own().eigenvalues();
            return rank < values.size() ? margin(values.get(rank)) : Double.NaN;
          };
      for (double position : arc.zeros(test, noise)) {
        List<Eigenvalue> values = read(arc.at(position)).own().eigenvalues();
        if (rank >= values.size() || arc.jumps(test, position)) {
          if (rank == 0) {
            report(
                Point.Type.KINK, position, Double.NaN, "stability changes at a kink in the rates");
          }
        } else if (keepsSigns(position, values.get(rank))) {
          oscillation(position, values.get(rank), test);
        }
      }
    }
  }

  /** An absent population cannot swing about 0, so its own oscillations are no bifurcations. */
  private boolean keepsSigns(double position, Eigenvalue value) {
    double[] u = arc.at(position).u();
    double[] state = family.cleaned(locus.state(u));
    BitSet present = base.faceOf(state);
    within.stream().filter(base::signed).forEach(present::set);
    return present.equals(within)
        || (value.imaginary() == 0 && !(base.discrete() && value.real() < 0))
        || (!present.isEmpty()
            && new Roots(family.at(locus.value(u)), context)
                .classify(state, present).eigenvalues().stream()
                    .anyMatch(
                        e ->
                            Math.hypot(e.real() - value.real(), e.imaginary() - value.imaginary())
                                < ASIDE * value.modulus()));
  }

  private void oscillation(double position, Eigenvalue value, ToDoubleFunction<Node> test) {
    boolean complex = Math.abs(value.imaginary()) > 1e5 * noise + 1e3 * Math.abs(margin(value));
    if (!base.discrete() && complex) {
      report(
          Point.Type.HOPF,
          position,
          2 * Math.PI / Math.abs(value.imaginary()),
          "a cycle is born",
          growthRises(test, position));
    } else if (complex) {
      report(
          Point.Type.TORUS,
          position,
          2 * Math.PI / Math.abs(Math.atan2(value.imaginary(), value.real())),
          "an invariant circle is born");
    } else if (base.discrete() && value.real() < 0) {
      report(Point.Type.FLIP, position, 2, "a cycle of two steps is born");
    } else if (breaks.subSet(position - SAME_BREAK, position + SAME_BREAK).isEmpty()) {
      breaks.add(position);
    }
  }

  private void report(Point.Type type, double position, double period, String detail) {
    report(type, position, period, detail, false);
  }

  private void report(
      Point.Type type, double position, double period, String detail, boolean unstableAbove) {
    double[] u = arc.at(position).u();
    if (breaks.subSet(position - SAME_POSITION, position + SAME_POSITION).isEmpty()) {
      breaks.add(position);
    }
    points.add(
        new Located<>(
            position,
            new Point(type, locus.value(u), locus.state(u), period, detail, false, unstableAbove)));
  }

  private void sow(double position, BitSet face, double[] u) {
    seeds.add(new Located<>(position, new Seed(face, locus.value(u), locus.state(u))));
  }

  /**
   * Looks no further than the next bifurcation on each side, which may lie within the same step.
   */
  private boolean stableBeside(double position) {
    double from =
        (position
                + Objects.requireNonNullElse(
                    breaks.lower(position - SAME_BREAK), Double.NEGATIVE_INFINITY))
            / 2;
    double to =
        (position
                + Objects.requireNonNullElse(
                    breaks.higher(position + SAME_BREAK), Double.POSITIVE_INFINITY))
            / 2;
    return DoubleStream.of(
            position - 0.05, position + 0.05, Math.floor(position), Math.ceil(position))
        .map(side -> Math.clamp(side, from, to))
        .filter(side -> side >= 0 && side <= arc.nodes().size() - 1)
        .anyMatch(side -> stability(arc.at(side)) == Stability.STABLE);
  }

  private BitSet toggled(int coordinate) {
    BitSet face = (BitSet) locus.face().clone();
    face.flip(coordinate);
    return face;
  }

  private void sample() {
    int last = arc.nodes().size() - 1;
    NavigableSet<Double> positions = new TreeSet<>(breaks);
    IntStream.rangeClosed(0, last)
        .filter(k -> breaks.subSet(k - SAME_POSITION, k + SAME_POSITION).isEmpty())
        .forEach(k -> positions.add((double) k));
    Stability onward = Stability.UNKNOWN;
    for (double position : positions) {
      Node node = arc.at(position);
      Double next = positions.higher(position);
      if (next != null) {
        boolean regular =
            position > 0 && !breaks.contains(position) && stability(node) != Stability.NEUTRAL;
        onward = stability(regular ? node : arc.at((position + next) / 2));
      }
      samples.add(
          new Sample(locus.value(node.u()), locus.state(node.u()), read(node).own(), onward));
    }
  }

  private Stability stability(Node node) {
    Reading reading = read(node);
    Stability stability = reading.own().stability();
    for (int m = 0; m < absent.length; m++) {
      double growth = reading.growth()[m];
      if (base.isConsumer(absent[m]) && growth > growthNoise(absent[m])) {
        return Stability.UNSTABLE;
      }
      if (base.isConsumer(absent[m])
          && stability == Stability.STABLE
          && !(growth < -growthNoise(absent[m]))) {
        stability = Stability.NEUTRAL;
      }
    }
    return stability;
  }

  private double growthNoise(int coordinate) {
    return base.isConsumer(coordinate) ? GROWTH_NOISE * base.pace(coordinate) : noise;
  }

  private double margin(Eigenvalue value) {
    return base.discrete() ? value.modulus() - 1 : value.real();
  }

  private Reading read(Node node) {
    Reading known = readings.get(node);
    return known != null ? known : measure(node);
  }

  private Reading measure(Node node) {
    Roots roots = new Roots(family.at(locus.value(node.u())), context);
    double[] state = locus.state(node.u());
    return new Reading(
        roots.classify(state, within),
        Arrays.stream(absent).mapToDouble(i -> locus.perCapita(roots.rates(), i, state)).toArray());
  }
}
