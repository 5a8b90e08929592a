package org.forager.engine.patch;

import java.util.Arrays;
import org.forager.core.model.Spread;
import org.forager.engine.history.ThreadParameters;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of patch densities that constant visit rates keep (Richards, Nisbet, Wilson and
 * Possingham 2000). Above the lowest threshold in use, the share of patches above a density falls
 * with the age at that density, at the summed rate of the visits whose thresholds lie lower. Not
 * thread-safe.
 */
public final class SteadyPatches {
  /** Eight to a doubling, these reach 40 doublings up and down from the typical density. */
  private static final int TRIAL_DENSITIES = 640;

  /** A density just above 0, as a share of the typical one. */
  private static final double NEARLY_BARE = 1e-6;

  /** The relative step for a slope: near the square root of the rounding error. */
  private static final double DIFFERENCE = 1e-7;

  /** A disturbance this much slower than the patches finds them at their steady state. */
  private static final double SLOW = 1e-7;

  /** Stands for food without bound: finite, so that a saturating intake comes out at its limit. */
  public static final double PLENTY = 1e100;

  private final Renewal renewal;
  private final boolean pinned;
  private final int levels;
  private final ThresholdInterval[] stretches;

  /** By threshold: the summed visit rate above it, the share of patches and the food above it. */
  private final double[] rates;

  private final double[] shares;
  private final double[] food;

  /** By threshold: the food in the stretch above it, and its derivative by the visit rate. */
  private final double[] held;

  private final double[] heldSlopes;
  private final double[] slots;
  private final double[] pair = new double[2];
  private @Nullable RegrowthCurve home;

  /** The lowest threshold in use, or -1 if every patch rests at one density. */
  private int floor;

  private double restingSlope;

  /** If {@code atStart}, patches that have a starting density are held there. */
  public SteadyPatches(PatchPlan plan, ThreadParameters workspace, boolean atStart) {
    renewal = new Renewal(plan, workspace);
    pinned = atStart && !Double.isNaN(renewal.start);
    levels = renewal.thresholds.length;
    stretches = new ThresholdInterval[levels];
    rates = new double[levels];
    shares = new double[levels];
    food = new double[levels + 1];
    held = new double[levels];
    heldSlopes = new double[levels];
    slots = new double[plan.slots().length];
  }

  public PatchPlan plan() {
    return renewal.plan;
  }

  /** The values of the plan's slots, after {@link #solve}. */
  public double[] slots() {
    return slots;
  }

  /** A density of the right size, for a first guess. */
  public double typical() {
    return levels > 0 && renewal.thresholds[levels - 1] > 0 ? renewal.thresholds[levels - 1] : 1;
  }

  private ThresholdInterval stretch(int level) {
    if (stretches[level] == null) {
      double next = level + 1 < levels ? renewal.thresholds[level + 1] : Double.POSITIVE_INFINITY;
      stretches[level] = renewal.stretch(renewal.thresholds[level], next);
    }
    return stretches[level];
  }

  /** Finds the distribution. The visit rates lie among all channels, where the plan says. */
  public void solve(double[] channels) {
    floor = -1;
    if (pinned || renewal.wrongThreshold() >= 0) {
      renewal.level(pinned ? renewal.start : Double.NaN, slots);
      return;
    }
    Arrays.fill(rates, 0);
    int lowest = levels;
    for (int k = 0; k < renewal.visitLevels.length; k++) {
      double rate = channels[plan().firstChannel() + k];
      rates[renewal.visitLevels[k]] += rate;
      lowest = rate != 0 ? Math.min(lowest, renewal.visitLevels[k]) : lowest;
    }
    for (int j = 1; j < levels; j++) {
      rates[j] += rates[j - 1];
    }
    if (lowest == levels || neverVisited(renewal.thresholds[lowest], stretch(lowest))) {
      rest(home());
    } else if (!stretch(lowest).rises()) {
      rest(renewal.stretch(renewal.thresholds[lowest], Double.POSITIVE_INFINITY).orbit);
    } else {
      spread(lowest);
    }
  }

  private boolean neverVisited(double threshold, ThresholdInterval above) {
    boolean doubtful =
        Double.isNaN(renewal.start)
            ? above.orbit.fate() == RegrowthCurve.Fate.UNBOUNDED
            : renewal.start <= threshold;
    return (doubtful || !above.rises()) && destination(home()) <= threshold;
  }

  /**
   * Where undisturbed patches go: from their start, or else from the lowest threshold that grows.
   */
  private RegrowthCurve home() {
    if (home == null) {
      double from = renewal.start;
      for (int j = 0; j < levels && Double.isNaN(from); j++) {
        from = stretch(j).rises() ? renewal.thresholds[j] : from;
      }
      // No threshold grows: look ever further up and down for a density that does.
      for (int step = 0; step < TRIAL_DENSITIES && Double.isNaN(from); step++) {
        double density = typical() * Math.pow(2, (step % 2 == 0 ? step : -step) / 16.0);
        from = renewal.applyAsDouble(density) > 0 ? density : from;
      }
      home = renewal.stretch(Double.isNaN(from) ? typical() : from, Double.POSITIVE_INFINITY).orbit;
      if (home.fate() == RegrowthCurve.Fate.UNBOUNDED && Double.isNaN(renewal.start)) {
        // A formula such as x (1 - x)^2 grows again above its capacity, where no patch ever gets.
        RegrowthCurve low =
            renewal.stretch(NEARLY_BARE * typical(), Double.POSITIVE_INFINITY).orbit;
        home =
            low.fate() == RegrowthCurve.Fate.SETTLES && low.direction > 0 && low.age() > 0
                ? low
                : home;
      }
    }
    return home;
  }

  private static double destination(RegrowthCurve orbit) {
    return switch (orbit.fate()) {
      case SETTLES -> orbit.end();
      case UNBOUNDED -> PLENTY;
      case ARRIVES, UNDEFINED -> Double.NaN;
    };
  }

  private void rest(RegrowthCurve orbit) {
    renewal.level(destination(orbit), slots);
    restingSlope = orbit.finalSlope();
    if (orbit.age() == 0) {
      double step = DIFFERENCE * (orbit.end() > 0 ? orbit.end() : typical());
      restingSlope = renewal.applyAsDouble(orbit.end() + step) / step;
    }
  }

  private void spread(int lowest) {
    floor = lowest;
    double share = 1;
    for (int j = 0; j < levels; j++) {
      shares[j] = share;
      held[j] = j < lowest ? renewal.thresholds[j + 1] - renewal.thresholds[j] : 0;
      heldSlopes[j] = 0;
      if (j >= lowest && share != 0) {
        ThresholdInterval stretch = stretch(j);
        stretch.held(rates[j], pair);
        held[j] = share * pair[0];
        heldSlopes[j] = share * pair[1];
        share = stretch.passes() ? share * Math.exp(-rates[j] * stretch.orbit.age()) : 0;
      }
    }
    for (int j = levels - 1; j >= 0; j--) {
      food[j] = Math.min(PLENTY, food[j + 1] + held[j]);
    }
    slots[0] = renewal.thresholds[0] + food[0];
    for (int i = 1; i < slots.length; i++) {
      slots[i] = food[renewal.slotLevels[i]];
    }
  }

  /** Whether every patch rests at one density. */
  public boolean isResting() {
    return floor < 0;
  }

  /** Whether the food has no bound. */
  public boolean isUnbounded() {
    return slots[0] >= PLENTY;
  }

  /** Whether it would have none without visits. */
  public boolean canEscape() {
    return !pinned && renewal.wrongThreshold() < 0 && home().fate() == RegrowthCurve.Fate.UNBOUNDED;
  }

  /** Whether small changes in the rate of a visit that is in use change the distribution. */
  public boolean responds(int visit) {
    return floor >= 0 && renewal.visitLevels[visit] >= floor && !isUnbounded();
  }

  /** Writes the derivative of each slot by the rate of one visit. */
  public void slopes(int visit, double[] result) {
    Arrays.fill(result, 0, slots.length, 0);
    int level = renewal.visitLevels[visit];
    boolean resting = floor < 0;
    if (pinned || !(slots[0] < PLENTY) || (resting && !(slots[0] > renewal.thresholds[level]))) {
      return;
    }
    double age = 0;
    for (int j = level; j < levels && (resting || shares[j] != 0); j++) {
      ThresholdInterval stretch = stretch(j);
      double slope = heldSlopes[j] - age * held[j];
      if (resting || j < floor) {
        stretch.held(0, pair);
        slope = pair[1] - age * pair[0];
      }
      for (int i = 0; i < slots.length; i++) {
        result[i] += renewal.slotLevels[i] <= j && Double.isFinite(slope) ? slope : 0;
      }
      if (!stretch.passes()) {
        return;
      }
      age += stretch.orbit.age();
    }
  }

  /**
   * Writes each slot's response to a visit rate that varies as exp(λt). The share above a density
   * then changes as it would if the rate were greater by λ, divided by λ.
   */
  public void response(
      int visit, double real, double imaginary, double[] resultReal, double[] resultImaginary) {
    double modulus = Math.hypot(real, imaginary);
    Arrays.fill(resultImaginary, 0, slots.length, 0);
    if (modulus < SLOW * pace()) {
      slopes(visit, resultReal);
      return;
    }
    Arrays.fill(resultReal, 0, slots.length, 0);
    double age = 0;
    for (int j = renewal.visitLevels[visit]; j < levels && shares[j] != 0; j++) {
      double[] shifted = stretch(j).held(rates[j] + real, imaginary);
      double size = shares[j] * Math.exp(-real * age);
      double cos = Math.cos(imaginary * age);
      double sin = Math.sin(imaginary * age);
      double a = size * (shifted[0] * cos + shifted[1] * sin) - held[j];
      double b = size * (shifted[1] * cos - shifted[0] * sin);
      for (int i = 0; i < slots.length; i++) {
        if (renewal.slotLevels[i] <= j) {
          resultReal[i] += (a * real + b * imaginary) / modulus / modulus;
          resultImaginary[i] += (b * real - a * imaginary) / modulus / modulus;
        }
      }
      age += stretch(j).orbit.age();
    }
  }

  /** The same for a real λ, without quadrature. */
  public void response(int visit, double growth, double[] result) {
    if (Math.abs(growth) < SLOW * pace()) {
      slopes(visit, result);
      return;
    }
    Arrays.fill(result, 0, slots.length, 0);
    double age = 0;
    for (int j = renewal.visitLevels[visit]; j < levels && shares[j] != 0; j++) {
      stretch(j).held(rates[j] + growth, pair);
      double change = (shares[j] * Math.exp(-growth * age) * pair[0] - held[j]) / growth;
      for (int i = 0; i < slots.length; i++) {
        result[i] += renewal.slotLevels[i] <= j ? change : 0;
      }
      age += stretch(j).orbit.age();
    }
  }

  /** Takes the food at each age since a visit's threshold. */
  @FunctionalInterface
  public interface Ages {
    /** {@code food} counts towards the slots that are marked. */
    void add(double age, double food, boolean[] counts);
  }

  /** Gives a quadrature of the food above a visit's threshold. */
  public void ages(int visit, Ages sink) {
    double age = 0;
    for (int j = renewal.visitLevels[visit]; j < levels && shares[j] != 0; j++) {
      boolean[] counts = new boolean[slots.length];
      for (int i = 0; i < counts.length; i++) {
        counts[i] = renewal.slotLevels[i] <= j;
      }
      double before = age;
      double share = shares[j];
      double rate = rates[j];
      if (stretch(j).rises()) {
        stretch(j)
            .integrate(
                rate,
                2 * Math.abs(rate),
                (own, width) ->
                    sink.add(before + own, share * width * Math.exp(-rate * own), counts));
      }
      age += stretch(j).orbit.age();
    }
  }

  /** The inverse of the mean age of the food above the lowest threshold in use. */
  public double pace() {
    double slope = 0;
    double age = 0;
    for (int j = floor; j < levels && shares[j] != 0; j++) {
      slope += heldSlopes[j] - age * held[j];
      age += stretch(j).orbit.age();
    }
    return -food[floor] / slope;
  }

  /** The growth rate of a disturbance to the food, if the visit rates took no notice of it. */
  public double relaxation() {
    if (floor < 0 || isUnbounded()) {
      return floor < 0 ? restingSlope : 0;
    }
    int top = floor;
    while (stretch(top).passes()) {
      top++;
    }
    return stretch(top).orbit.finalSlope() - rates[top];
  }

  /** The distribution as it is now; it follows later calls of {@link #solve}. */
  public Spread spread() {
    if (floor < 0) {
      return Spread.level(slots[0]);
    }
    int top = floor;
    while (stretch(top).passes()) {
      top++;
    }
    RegrowthCurve last = stretch(top).orbit;
    double decay = rates[top] - Math.max(0, last.finalSlope());
    double highest =
        last.fate() == RegrowthCurve.Fate.UNBOUNDED ? last.density(36 / decay) : last.end();
    return new Spread(this::above, renewal.thresholds[floor], highest, renewal.thresholds);
  }

  private double above(double density) {
    int level = levels - 1;
    while (level >= floor && renewal.thresholds[level] > density) {
      level--;
    }
    if (level < floor || shares[level] == 0) {
      return level < floor ? 1 : 0;
    }
    ThresholdInterval stretch = stretch(level);
    return stretch.rises()
        ? shares[level] * Math.exp(-rates[level] * stretch.orbit.ageAt(density))
        : 0;
  }
}
