package org.forager.analysis.continuation;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Pseudo-arclength continuation (Keller 1977), which also turns the corners that {@code min} and
 * {@code max} put in a curve.
 */
public final class Follower {
  /** With less room than this, the curve has reached a bound. */
  private static final double AT_BOUND = 1e-11;

  /** The step doubles after a turn with this cosine, which is under 5 degrees. */
  private static final double STRAIGHT = 0.997;

  /** An unknown may pass its bound by this much, and is then put on it. */
  private static final double OVERSHOOT = 1e-9;

  /** A tangent with a smaller component than this never meets that unknown's bound. */
  private static final double PARALLEL = 1e-9;

  /** An unknown this near its lower bound is on it. */
  private static final double ROUNDING = 1e-13;

  /** The tangent may turn by about 10 degrees in a step. */
  private static final double LEAST_COSINE = 0.985;

  /**
   * A crossing with another curve is stepped over by no more than this, lest a near miss pass for
   * one.
   */
  static final double CROSSING_STEP = 1e-3;

  /** The length of the segment that leads away from a corner. */
  static final double CORNER_STEP = 2e-6;

  /** Why following stopped. */
  public enum End {
    /** At a bound of an unknown. */
    BOUND,
    /** Back at the start. */
    CLOSED,
    /** No step succeeded. */
    STUCK,
    /** The allowed number of steps is used up. */
    LONG
  }

  private record Half(List<Node> nodes, End end) {}

  private final Corrector corrector;
  private final Locus locus;
  private final double longest;
  private final double shortest;
  private final int mostSteps;

  /** Corners are turned only if the shortest step is short enough to find them, about 1e-8. */
  public Follower(Corrector corrector, double shortest, double longest, int mostSteps) {
    this.corrector = corrector;
    this.locus = corrector.locus();
    this.shortest = shortest;
    this.longest = longest;
    this.mostSteps = mostSteps;
  }

  /** The curve on both sides of a node. */
  public Arc both(Node start) {
    Half forward = follow(start);
    if (forward.end() == End.CLOSED) {
      return new Arc(corrector, forward.nodes(), End.CLOSED, End.CLOSED);
    }
    Half backward = follow(start.reversed());
    List<Node> nodes = new ArrayList<>();
    backward.nodes().reversed().forEach(node -> nodes.add(node.reversed()));
    nodes.addAll(forward.nodes().subList(1, forward.nodes().size()));
    return new Arc(corrector, nodes, backward.end(), forward.end());
  }

  /** The curve ahead of a node. */
  public Arc onward(Node start) {
    Half half = follow(start);
    return new Arc(corrector, half.nodes(), End.BOUND, half.end());
  }

  private Half follow(Node start) {
    List<Node> nodes = new ArrayList<>(List.of(start));
    double step = longest / 8;
    while (nodes.size() < mostSteps) {
      Node last = nodes.getLast();
      int bound = firstBound(last, step);
      double length = bound < 0 ? step : room(last, bound);
      if (bound >= 0 && length <= AT_BOUND) {
        return new Half(nodes, End.BOUND);
      }
      Node next =
          bound < 0
              ? corrector.correct(last.ahead(step), last.tangent(), 0.3 * step)
              : land(last, bound, length);
      if (next == null || !acceptable(last, next, length)) {
        step = length / 2;
        if (step >= shortest) {
          continue;
        }
        next = shortest < CORNER_STEP ? roundCorner(last) : null;
        if (next == null) {
          return new Half(nodes, End.STUCK);
        }
        step = longest / 64;
      } else if (bound >= 0) {
        nodes.add(next);
        return new Half(nodes, End.BOUND);
      } else if (cosine(last, next) > STRAIGHT) {
        step = Math.min(longest, 2 * step);
      }
      if (nodes.size() > 4 && Arc.passes(corrector, last, next, start.u())) {
        nodes.add(start);
        return new Half(nodes, End.CLOSED);
      }
      nodes.add(next);
    }
    return new Half(nodes, End.LONG);
  }

  private boolean acceptable(Node last, Node next, double length) {
    return cosine(last, next) >= LEAST_COSINE
        && (next.orientedAs(last) || length <= CROSSING_STEP)
        && snapInside(next.u())
        && locus.continues(last.u(), next.u());
  }

  /** Puts unknowns that are within rounding of a bound on it; false if any lies beyond. */
  private boolean snapInside(double[] u) {
    for (int i = 0; i < u.length; i++) {
      if (u[i] < locus.lower(i) - OVERSHOOT || u[i] > locus.upper(i) + OVERSHOOT) {
        return false;
      }
      u[i] = u[i] < locus.lower(i) + ROUNDING ? locus.lower(i) : Math.min(u[i], locus.upper(i));
    }
    return true;
  }

  /** The unknown whose bound the tangent meets first within a step, or -1. */
  private int firstBound(Node node, double step) {
    int first = -1;
    double least = step;
    for (int i = 0; i < node.u().length; i++) {
      if (Math.abs(node.tangent()[i]) > PARALLEL && room(node, i) <= least) {
        least = room(node, i);
        first = i;
      }
    }
    return first;
  }

  private double room(Node node, int unknown) {
    return (facing(node, unknown) - node.u()[unknown]) / node.tangent()[unknown];
  }

  private double facing(Node node, int unknown) {
    return node.tangent()[unknown] > 0 ? locus.upper(unknown) : locus.lower(unknown);
  }

  private @Nullable Node land(Node last, int unknown, double length) {
    double[] guess = last.ahead(length);
    double[] normal = new double[guess.length];
    guess[unknown] = facing(last, unknown);
    normal[unknown] = Math.signum(last.tangent()[unknown]);
    Node landed = corrector.correct(guess, normal, 0.3 * length);
    if (landed != null) {
      landed.u()[unknown] = guess[unknown];
    }
    return landed;
  }

  /** A curve keeps its orientation through a corner, which tells the way on from the way back. */
  private @Nullable Node roundCorner(Node last) {
    double[] beyond = last.ahead(CORNER_STEP / 4);
    double[][] directions = corrector.flattest(beyond, 1);
    Node other = directions.length == 0 ? null : corrector.probe(beyond, directions[0]);
    if (other == null) {
      return null;
    }
    double[] direction = (other.orientedAs(last) ? other : other.reversed()).tangent();
    Node next =
        corrector.correct(
            new Node(last.u(), direction, 0).ahead(CORNER_STEP), direction, CORNER_STEP);
    boolean turned = next != null && Math.abs(cosine(last, next)) < 1 - 1e-6;
    return next != null && turned && next.orientedAs(last) && snapInside(next.u()) ? next : null;
  }

  static double cosine(Node a, Node b) {
    return MathArrays.linearCombination(a.tangent(), b.tangent());
  }
}
