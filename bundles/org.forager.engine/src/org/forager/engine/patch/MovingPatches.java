package org.forager.engine.patch;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.model.Spread;
import org.forager.engine.history.ThreadParameters;
import org.forager.engine.numeric.PiecewisePolynomial;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of patch densities along a run. It follows exactly from the distribution at the
 * last event that touched it and from the visit rates since (see {@link DensityRange}), so there is
 * no grid of densities to blur it, and the mean and the accessible foods are quadratures. Not
 * thread-safe.
 */
public final class MovingPatches implements DensityRange.Visits {
  /** A relative step to just one side of a place where many patches may sit together. */
  private static final double BESIDE = 1e-9;

  /** A visit rate may fall this share of the busiest below 0 through the solver's error. */
  private static final double ROUNDED_RATE = 1e-6;

  /** The share of the time to a blow-up that is not resolved. */
  private static final double LAST_INSTANTS = 1e-5;

  /** With more than this share of patches past all bounds, the mean food has none. */
  private static final double ESCAPED = 1e-10;

  /** A smaller share of patches than this may reach a density where the renewal fails. */
  private static final double STRANDED = 1e-7;

  /** The distribution is shown from where more than this share of patches lies below. */
  private static final double NONE_BELOW = 1e-13;

  /** The distribution is shown up to where the rest holds this share of the food. */
  private static final double NONE_ABOVE = 1e-14;

  private static final int JUMPS = 12;

  private final PatchPlan plan;
  private final ThreadParameters workspace;
  private final PiecewisePolynomial history;
  private final double tolerance;
  private final double[] before;
  private final double[] totals;

  /** The latest times at which the visit rates may have jumped. */
  private final double[] jumps = new double[JUMPS];

  private Renewal renewal;
  private Spread first = Spread.level(0);
  private List<DensityRange> ranges = List.of();
  private double[][] coarseEdges = {};
  private double[] edges = new double[64];
  private double[] food;
  private int edgeCount;
  private double since;
  private double now;
  private double pace;
  private double busiest;

  /**
   * Starts from the patches' own start, or else from a steady distribution.
   *
   * @param history the visit rates, in the plan's channels
   */
  public MovingPatches(
      SteadyPatches steady,
      ThreadParameters workspace,
      PiecewisePolynomial history,
      double t,
      double tolerance) {
    plan = steady.plan();
    this.workspace = workspace;
    this.history = history;
    this.tolerance = tolerance;
    before = new double[plan.visits()];
    totals = new double[plan.visits()];
    renewal = checked();
    food = new double[renewal.thresholds.length + 1];
    if (!(steady.slots()[0] < SteadyPatches.PLENTY)) {
      throw ForagerException.model(
          "patches-need-start",
          "The patches of '"
              + plan.name()
              + "' have no steady distribution to start in: "
              + (steady.isUnbounded()
                  ? "the food grows without bound, since the consumers at the start are too few."
                  : "their renewal is undefined, or drives them below 0.")
              + " Give every patch a starting density with 'starts'.",
          plan.place());
    }
    restart(t, steady.spread());
  }

  private Renewal checked() {
    Renewal made = new Renewal(plan, workspace);
    int wrong = made.wrongThreshold();
    if (wrong >= 0) {
      throw ForagerException.numerics(
          "patches-threshold",
          "The patches of '"
              + plan.name()
              + "' cannot be depleted to "
              + Numbers.rounded(made.threshold(wrong), 6)
              + ": a density is 0 or more.",
          plan.patchy.visits().get(wrong).place());
    }
    return made;
  }

  public PatchPlan plan() {
    return plan;
  }

  /** Puts every patch at one density. */
  public void level(double t, double density) {
    renewal = checked();
    restart(t, Spread.level(density));
  }

  /** Carries the distribution over to new parameters, if they concern it. */
  public void parametersChanged(double t) {
    Renewal changed = checked();
    if (!changed.sameAs(renewal)) {
      Spread spread = spread(t);
      renewal = changed;
      restart(t, spread);
    }
  }

  /** Notes that the visit rates may jump. */
  public void jump(double t) {
    if (jumps[0] != t) {
      System.arraycopy(jumps, 0, jumps, 1, JUMPS - 1);
      jumps[0] = t;
    }
  }

  private void restart(double t, Spread spread) {
    if (!(spread.lowest() >= 0 && Double.isFinite(spread.highest()))) {
      throw failure(
          "below-zero",
          "cannot have the density " + Numbers.rounded(spread.lowest(), 6),
          t,
          plan.place());
    }
    ranges = DensityRanges.of(renewal, spread);
    coarseEdges =
        ranges.stream().map(range -> range.coarseEdges().toArray()).toArray(double[][]::new);
    food = new double[renewal.thresholds.length + 1];
    first =
        spread.lowest() == spread.highest()
            ? Spread.level(spread.lowest())
            : new Spread(this::above, spread.lowest(), spread.highest(), spread.corners());
    since = t;
    now = t;
    Arrays.fill(jumps, t);
    Arrays.setAll(
        before,
        k ->
            history.count() == 0
                ? 0
                : history.integral(history.find(t), plan.firstChannel() + k, t));
  }

  private void moveTo(double t) {
    now = t;
    pace = 0;
    for (int k = 0; k < totals.length; k++) {
      totals[k] = upTo(k, 0);
      pace += t > since ? history.value(history.find(t), plan.firstChannel() + k, t) : 0;
    }
  }

  @Override
  public double upTo(int visit, double ago) {
    double t = now - ago;
    return t <= since
        ? 0
        : history.integral(
                history.find(t), plan.firstChannel() + visit, Math.max(t, history.start(0)))
            - before[visit];
  }

  @Override
  public double total(int visit) {
    return totals[visit];
  }

  @Override
  public double elapsed() {
    return now - since;
  }

  /** Writes the mean and the accessible foods at a time that the history covers. */
  public void slots(double t, double[] result) {
    if (first.lowest() == first.highest() && (t == since || ranges.isEmpty())) {
      renewal.level(first.lowest(), result);
      return;
    }
    moveTo(t);
    Arrays.fill(food, 0);
    double[] thresholds = renewal.thresholds;
    double bottom =
        Math.min(first.lowest(), thresholds.length > 0 ? thresholds[0] : first.lowest());
    bottom = ranges.isEmpty() ? bottom : Math.min(bottom, ranges.getFirst().lowest());
    double total = bottom;
    for (int i = 0; i < ranges.size(); i++) {
      total = integrate(ranges.get(i), coarseEdges[i], total);
    }
    for (int j = food.length - 2; j >= 0; j--) {
      food[j] += food[j + 1];
    }
    for (int i = 0; i < renewal.slotLevels.length; i++) {
      result[i] = Math.max(0, i == 0 ? total : food[renewal.slotLevels[i] + 1]);
    }
  }

  /** Adds a lane's food to the stretches between thresholds, from its lowest density up. */
  private double integrate(DensityRange range, double[] coarse, double below) {
    RegrowthCurve orbit = range.orbit;
    boolean rises = orbit.direction > 0;
    findEdges(range, coarse);
    DoubleUnaryOperator integrand =
        place -> range.above(place, this) * orbit.path.slope(orbit.path.find(place), 0, place);
    double total = below;
    for (int i = 1; i < edgeCount; i++) {
      double from = edges[rises ? i - 1 : edgeCount - 1 - i];
      double to = edges[rises ? i : edgeCount - i];
      if (to <= from) {
        continue;
      }
      int level = 0;
      while (level < range.marks.length
          && (rises ? range.marks[level] <= from : range.marks[level] >= to)) {
        level++;
      }
      double part = GaussKronrod.integrate(integrand, from, to, tolerance, 0.1 * total);
      food[level] += part;
      total += part;
      if (rises && isNegligibleAbove(range, to, total)) {
        break;
      }
    }
    return total;
  }

  private boolean isNegligibleAbove(DensityRange range, double place, double total) {
    RegrowthCurve orbit = range.orbit;
    double density = orbit.density(place);
    double room =
        orbit.fate() == RegrowthCurve.Fate.UNBOUNDED ? 100 * density : orbit.end() - density;
    return Math.abs(range.above(place * (1 - BESIDE), this)) * room <= 1e-3 * tolerance * total;
  }

  /** The places between which the share above is smooth, rising. */
  private void findEdges(DensityRange range, double[] coarse) {
    double last = range.orbit.direction > 0 ? range.front(this) : range.orbit.age();
    double shift = range.shift(this);
    edges[0] = 0;
    edges[1] = last;
    edgeCount = 2;
    for (double edge : coarse) {
      addEdge(edge);
    }
    for (int panel = 0; panel < range.initial.count(); panel++) {
      addEdge(range.initial.start(panel) + shift);
    }
    for (double mark : range.marks) {
      addEdge(mark);
      for (int j = 0; j < JUMPS && range.moves && (j == 0 || jumps[j] != jumps[j - 1]); j++) {
        addEdge(mark + (now - jumps[j]));
      }
      if (range.moves && pace > 0) {
        // Heavy grazing leaves a layer so thin that a wide rule would not see it.
        addEdge(mark + 6 / pace);
        addEdge(mark + 30 / pace);
        addEdge(mark + shift);
      }
    }
    Arrays.sort(edges, 0, edgeCount);
  }

  private void addEdge(double place) {
    if (place > 0 && place < edges[1]) {
      edges = edgeCount == edges.length ? Arrays.copyOf(edges, 2 * edgeCount) : edges;
      edges[edgeCount++] = place;
    }
  }

  /** Why the run cannot go on to a time that the history covers, or null if it can. */
  public @Nullable ForagerException fault(double t, double[] channels) {
    moveTo(t);
    for (int k = 0; k < totals.length; k++) {
      double rate = channels[plan.firstChannel() + k];
      busiest = Math.max(busiest, rate);
      // A consumer may be a rounding error below 0.
      if (rate < -ROUNDED_RATE * busiest) {
        return failure(
            "negative-visits",
            "are visited at a rate below 0",
            t,
            plan.patchy.visits().get(k).place());
      }
    }
    Place place = plan.patchy.renewsPlace();
    for (DensityRange range : ranges) {
      RegrowthCurve orbit = range.orbit;
      // The last instants before a blow-up are finer than time can be resolved.
      double last =
          orbit.age() * (orbit.fate() == RegrowthCurve.Fate.UNBOUNDED ? 1 - LAST_INSTANTS : 1);
      double above =
          orbit.fate() == RegrowthCurve.Fate.SETTLES ? Double.NaN : range.above(last, this);
      if (orbit.fate() == RegrowthCurve.Fate.UNBOUNDED) {
        if (above > ESCAPED) {
          return failure("blow-up", "grow without bound", t, place);
        }
      } else if ((orbit.direction > 0 ? above : 1 - above) > STRANDED) {
        return orbit.fate() == RegrowthCurve.Fate.ARRIVES
            ? failure("below-zero", "are driven below 0 by their renewal", t, place)
            : failure(
                "patches-renewal",
                "reach the density "
                    + Numbers.rounded(orbit.end(), 6)
                    + ", where their renewal is undefined",
                t,
                place);
      }
    }
    return null;
  }

  private ForagerException failure(String code, String what, double t, Place place) {
    return ForagerException.numerics(
        code,
        "At t = " + Numbers.rounded(t, 6) + " the patches of '" + plan.name() + "' " + what + ".",
        place);
  }

  /** The distribution at a time that the history covers; valid until this is next used. */
  public Spread spread(double t) {
    moveTo(t);
    if (t == since || ranges.isEmpty()) {
      return first;
    }
    DoubleStream.Builder corners = DoubleStream.builder().add(first.lowest()).add(first.highest());
    for (DensityRange range : ranges) {
      RegrowthCurve orbit = range.orbit;
      corners
          .add(orbit.start)
          .add(orbit.density(orbit.direction > 0 ? range.front(this) : orbit.age()));
      DoubleStream.concat(Arrays.stream(first.corners()), Arrays.stream(renewal.thresholds))
          .map(corner -> orbit.ageAt(corner))
          .filter(Double::isFinite)
          .forEach(place -> corners.add(orbit.density(place + range.shift(this))));
    }
    double[] found =
        DoubleStream.concat(corners.build(), Arrays.stream(renewal.thresholds))
            .sorted()
            .distinct()
            .toArray();
    int low = 0;
    int high = found.length - 1;
    while (low < high
        && above((found[low] + found[low + 1]) / 2) >= 1 - NONE_BELOW
        && above(found[low + 1] * (1 - BESIDE)) >= 1 - NONE_BELOW) {
      low++;
    }
    while (high > low
        && above(found[high - 1] * (1 + BESIDE)) * found[high] <= NONE_ABOVE * found[high - 1]) {
      high--;
    }
    return new Spread(
        this::above, found[low], found[high], Arrays.copyOfRange(found, low, high + 1));
  }

  private double above(double density) {
    for (DensityRange range : ranges) {
      if (density < range.highest()) {
        double place = Math.clamp(range.orbit.ageAt(density), 0, range.orbit.age());
        return density < range.lowest() && range == ranges.getFirst() && density < first.lowest()
            ? 1
            : Math.clamp(range.above(place, this), 0, 1);
      }
    }
    return 0;
  }
}
