package org.forager.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.forager.core.ForagerException;
import org.forager.core.Place;
import org.forager.core.model.RunNote;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.lowering.Switch;
import org.forager.engine.program.Evaluator;
import org.forager.engine.program.SmallLinearSystem;
import org.jspecify.annotations.Nullable;

/**
 * Motion along switches. Where the rates on both sides of a comparison push towards it, the
 * solution stays on it, with that mixture of the two sides which keeps the gauge still (Filippov's
 * solution).
 */
final class SlidingMode {
  /** What rounding leaves of rates that cancel, as a share of their sizes. */
  private static final double ROUNDING = 1e-14;

  /** The solution counts as on the comparison within this share of a step's push. */
  private static final double BLUR = 1e-9;

  /** Comparisons are independent if their effects add up to within this share. */
  private static final double ADDITIVE = 1e-9;

  /** Two sides whose steps differ by less than this share of the state are the same. */
  private static final double SAME_SIDES = 1e-12;

  /**
   * A switch that is slid along.
   *
   * @param resting its mode for everything but the mixture
   * @param blur a change of its gauge that counts as none
   */
  private record Member(
      int mode,
      double low,
      double high,
      double resting,
      double blur,
      List<CoincidentSwitch> coincidentSwitches) {
    void put(boolean up, double[] modes) {
      modes[mode] = up ? high : low;
      for (CoincidentSwitch coincident : coincidentSwitches) {
        modes[coincident.mode()] = coincident.side(up);
      }
    }
  }

  private final Simulation run;
  private final SwitchModes switchModes;
  private final TransformedOde.Field field;
  private final double[] modes;
  private final List<Member> members = new ArrayList<>();
  private final double[] seed;
  private final double[] drifts;
  private final double[] marks;
  private @Nullable Kernel drift;
  private SmallLinearSystem system = new SmallLinearSystem(0);

  /** The rates with all members low, and then with each one high. */
  private double[][] sides = {};

  /** The share of the time that each member is high. */
  private double[] shares = {};

  SlidingMode(Simulation run, SwitchModes switchModes, TransformedOde.Field field) {
    this.run = run;
    this.switchModes = switchModes;
    this.field = field;
    modes = run.evaluator.modes();
    seed = new double[modes.length == 0 ? 0 : run.x.length];
    drifts = new double[modes.length];
    marks = new double[modes.length];
  }

  int count() {
    return members.size();
  }

  /** The share of the time that a member was high in the last {@link #rates}. */
  double share(int member) {
    return shares[member];
  }

  /** The switches that change sides with a member. */
  List<CoincidentSwitch> coincidentSwitches(int member) {
    return members.get(member).coincidentSwitches();
  }

  private double[] drifts(double t, double[] x, double[] rates) {
    if (drift == null) {
      drift = run.evaluator.kernel(run.program.switched().drift());
      drift.direct(seed);
    }
    System.arraycopy(rates, 0, seed, 0, run.size);
    drift.run(t, x, drifts);
    return drifts;
  }

  /** Puts every member low, except the one given. */
  private void raise(int member) {
    for (int k = 0; k < members.size(); k++) {
      members.get(k).put(k == member, modes);
    }
  }

  private void rest() {
    for (Member member : members) {
      member.put(member.resting() == member.high(), modes);
    }
  }

  /**
   * The rates at a complete point. Shares are not clamped, so the rates are smooth past an exit.
   */
  void rates(double t, double[] x, double[] result) {
    int count = members.size();
    if (count == 0) {
      field.rates(t, x, result);
      return;
    }
    for (int side = 0; side <= count; side++) {
      raise(side - 1);
      field.rates(t, x, sides[side]);
      drifts(t, x, sides[side]);
      for (int k = 0; k < count; k++) {
        double moves = drifts[members.get(k).mode()];
        if (side == 0) {
          shares[k] = moves;
        } else {
          system.row(k)[side - 1] = shares[k] - moves;
        }
      }
    }
    rest();
    if (system.factor() == 0) {
      Arrays.fill(shares, Double.NaN);
    } else {
      system.solve(shares);
    }
    for (int i = 0; i < run.size; i++) {
      double rate = sides[0][i];
      double gross = Math.abs(rate);
      for (int k = 0; k < count; k++) {
        double part = shares[k] * (sides[k + 1][i] - sides[0][i]);
        rate += part;
        gross += Math.abs(part);
      }
      result[i] = Math.abs(rate) <= ROUNDING * gross ? 0 : rate;
    }
  }

  /** Mixes other values as the last {@link #rates} were mixed, in the array that they come in. */
  double[] mix(Supplier<double[]> values) {
    raise(-1);
    double[] result = values.get();
    double[] low = result.clone();
    double[] mixed = result.clone();
    for (int k = 0; k < members.size(); k++) {
      raise(k);
      double[] high = values.get();
      for (int i = 0; i < mixed.length; i++) {
        mixed[i] += high[i] == low[i] ? 0 : shares[k] * (high[i] - low[i]);
      }
    }
    rest();
    System.arraycopy(mixed, 0, result, 0, mixed.length);
    return result;
  }

  /**
   * Takes up each switch that has just been crossed and pushes back, and returns whether there was
   * one. {@code step} is a recent one.
   */
  boolean capture(double step) {
    int earlier = members.size();
    for (int m : switchModes.watched()) {
      double now = modes[m];
      double before = switchModes.previous(m);
      Switch owner = switchModes.owner(m);
      boolean neighbours =
          owner.type() == Switch.Type.SIGN
              ? now != 0 && now * before <= 0
              : Math.abs(now - before) == 1;
      if (switchModes.isPinned(m) || !neighbours || !run.program.switched().canSlide(owner)) {
        continue;
      }
      double other = owner.type() == Switch.Type.SIGN ? -now : before;
      double[] ahead = new double[run.size];
      double[] behind = new double[run.size];
      rates(run.t, run.x, ahead);
      List<CoincidentSwitch> coincidentSwitches = findTwins(m, ahead, step);
      Member trial =
          new Member(m, Math.min(now, other), Math.max(now, other), now, 0, coincidentSwitches);
      double[] found = modes.clone();
      if (!coincidentSwitches.isEmpty()) {
        trial.put(now > other, modes);
        rates(run.t, run.x, ahead);
      }
      double back = drifts(run.t, run.x, ahead)[m] * Math.signum(other - now);
      trial.put(other > now, modes);
      rates(run.t, run.x, behind);
      double forth = drifts(run.t, run.x, behind)[m] * Math.signum(now - other);
      System.arraycopy(found, 0, modes, 0, modes.length);
      if (back > 0 && forth >= 0 && differ(ahead, behind, step)) {
        checkUnremembered(m);
        coincidentSwitches.forEach(coincident -> checkUnremembered(coincident.mode()));
        double blur = BLUR * (back + forth) * step;
        members.add(new Member(m, trial.low(), trial.high(), now, blur, coincidentSwitches));
        switchModes.pin(m);
        coincidentSwitches.forEach(coincident -> switchModes.pin(coincident.mode()));
        resize();
        checkIndependent(owner);
        run.notes.add(new RunNote.Sliding(owner.place().line()));
      }
    }
    if (members.size() > earlier) {
      mark();
    }
    return members.size() > earlier;
  }

  private List<CoincidentSwitch> findTwins(int mode, double[] rates, double step) {
    double[] sizes = new double[run.size];
    Arrays.setAll(sizes, i -> Math.abs(run.x[i]) + Math.abs(rates[i]) * step);
    return CoincidentSwitch.of(
        mode,
        switchModes,
        switchModes.gauges(run.t, run.x),
        sizes,
        direction -> drifts(run.t, run.x, direction).clone());
  }

  /** Only the rates are mixed, so anything else would see a side that rounding has chosen. */
  private void checkUnremembered(int mode) {
    Switch owner = switchModes.owner(mode);
    if (run.program.switched().isRemembered(owner)) {
      throw ForagerException.numerics(
          "switch-chatter",
          run.when()
              + " this comparison flips back and forth without end, which the delay, patches or"
              + " fast resource that it acts on cannot follow. Replace the jump by a steep smooth"
              + " change, such as x^n / (x^n + threshold^n).",
          owner.place());
    }
  }

  /** Where the two sides agree to rounding there is nothing to mix. */
  private boolean differ(double[] a, double[] b, double step) {
    for (int i = 0; i < a.length; i++) {
      if (Math.abs(a[i] - b[i]) * step > SAME_SIDES * Math.abs(run.x[i])) {
        return true;
      }
    }
    return false;
  }

  private void resize() {
    system = new SmallLinearSystem(members.size());
    sides = new double[members.size() + 1][run.size];
    shares = new double[members.size()];
  }

  /** With several switches the mixture is unique only if their effects add up. */
  private void checkIndependent(Switch newest) {
    double[] all = new double[run.size];
    rates(run.t, run.x, all);
    boolean independent = !Evaluator.hasNaN(shares, shares.length);
    members.forEach(member -> member.put(true, modes));
    field.rates(run.t, run.x, all);
    rest();
    for (int i = 0; i < all.length; i++) {
      double sum = sides[0][i];
      double gross = Math.abs(sum);
      for (int side = 1; side < sides.length; side++) {
        sum += sides[side][i] - sides[0][i];
        gross += Math.abs(sides[side][i]);
      }
      independent &= Math.abs(all[i] - sum) <= ADDITIVE * gross;
    }
    if (!independent) {
      throw chatter(run, newest.place());
    }
  }

  static ForagerException chatter(Simulation run, Place place) {
    return ForagerException.numerics(
        "switch-chatter",
        run.when()
            + " this comparison flips back and forth without end, and no single mixture of its sides holds it still."
            + " Replace the jump by a steep smooth change, such as x^n / (x^n + threshold^n).",
        place);
  }

  /** Notes where the gauges are, before anything can make them jump. */
  void mark() {
    if (!members.isEmpty()) {
      System.arraycopy(switchModes.gauges(run.t, run.x), 0, marks, 0, marks.length);
    }
  }

  /**
   * Lets go of one switch that has jumped off its edge, or that one side no longer pushes towards.
   */
  boolean release() {
    if (members.isEmpty()) {
      return false;
    }
    rates(run.t, run.x, new double[run.size]);
    double[] gauges = switchModes.gauges(run.t, run.x);
    for (int k = 0; k < members.size(); k++) {
      Member member = members.get(k);
      int m = member.mode();
      boolean jumped = !(Math.abs(gauges[m] - marks[m]) <= member.blur());
      for (CoincidentSwitch coincident : member.coincidentSwitches()) {
        double gauge = gauges[coincident.mode()];
        jumped |=
            !(Math.abs(gauge - marks[coincident.mode()])
                    <= Math.abs(coincident.ratio()) * member.blur()
                && Math.abs(gauge - coincident.edge()) < coincident.slack() / 2);
      }
      if (jumped || !(shares[k] >= 0 && shares[k] <= 1)) {
        double side =
            Double.isNaN(shares[k])
                ? member.resting()
                : shares[k] > 1 ? member.high() : member.low();
        double away = side == member.high() ? member.blur() : -member.blur();
        switchModes.unpin(
            m, jumped ? 0 : gauges[m] - (switchModes.owner(m).lowest(member.high()) + away));
        for (CoincidentSwitch coincident : member.coincidentSwitches()) {
          double clear = coincident.edge() + coincident.ratio() * away;
          switchModes.unpin(coincident.mode(), jumped ? 0 : gauges[coincident.mode()] - clear);
        }
        members.remove(k);
        resize();
        return true;
      }
    }
    return false;
  }
}
