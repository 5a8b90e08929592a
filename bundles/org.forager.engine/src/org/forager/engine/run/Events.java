package org.forager.engine.run;

import java.util.Arrays;
import java.util.List;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.system.Role;
import org.forager.engine.code.Kernel;
import org.forager.engine.lower.Entry;
import org.forager.engine.lower.Entry.Element;
import org.forager.engine.lower.EventPlan;
import org.forager.engine.lower.Fractions;
import org.forager.engine.program.Evaluator;
import org.jspecify.annotations.Nullable;

/** Decides which events fire at a moment, and carries them out in the order of the text. */
final class Events {
  static final int FIRING_LIMIT = 10_000_000;

  /** How often events may set each other off at one moment. */
  private static final int ROUNDS = 1000;

  /** Firings closer than this share of the time are piling up, as the bounces of a ball do. */
  private static final double CROWDED = 1e-11;

  private final Simulation run;
  private final List<EventPlan> plans;
  private final Timetable timetable;
  private final @Nullable Kernel[] kernels;
  private final double[][] effects;
  private final int[] due;
  private final double[] truths;
  private final boolean[] held;
  private final double[] lastFired;
  private final int[] crowded;
  private long firings;

  Events(Simulation run) {
    this.run = run;
    plans = run.program.events();
    timetable = new Timetable(run.evaluator, run.rows.end());
    kernels = new Kernel[plans.size()];
    effects = new double[plans.size()][];
    due = new int[plans.size()];
    truths = new double[plans.size()];
    held = new boolean[plans.size()];
    lastFired = new double[plans.size()];
    crowded = new int[plans.size()];
    Arrays.fill(lastFired, Double.NEGATIVE_INFINITY);
  }

  /** A condition that holds at the start has not turned true. */
  void begin(boolean includingStart) {
    timetable.load(run.t, includingStart);
    run.conditions(truths);
    for (int e = 0; e < held.length; e++) {
      held[e] = truths[e] != 0;
    }
  }

  /** The next time at which an {@code at} or {@code every} event is due. */
  double next() {
    return timetable.next();
  }

  /** Notes the conditions that have turned true since they were last looked at. */
  void look() {
    run.conditions(truths);
    for (int e = 0; e < held.length; e++) {
      boolean holds = truths[e] != 0;
      due[e] = holds && !held[e] ? 1 : due[e];
      held[e] = holds;
    }
  }

  /** Fires what is due now, and what that sets off. Returns whether anything fired. */
  boolean fire() {
    timetable.collect(run.t, due);
    look();
    for (int round = 0; ; round++) {
      int last = -1;
      for (int e = 0; e < due.length; e++) {
        while (due[e] > 0) {
          due[e]--;
          count(e, round);
          apply(e);
          look();
          last = e;
          if (plans.get(e).condition() != null) {
            break;
          }
        }
      }
      if (last < 0) {
        return round > 0;
      }
    }
  }

  private void count(int e, int round) {
    EventPlan plan = plans.get(e);
    double gap = run.t - lastFired[e];
    if (gap > 0 && plan.condition() != null) {
      crowded[e] = gap < CROWDED * Math.abs(run.t) ? crowded[e] + 1 : 0;
    }
    lastFired[e] = run.t;
    if (round >= ROUNDS || crowded[e] >= 3 || ++firings > FIRING_LIMIT) {
      String how =
          round >= ROUNDS
              ? "fires without end: events keep making each other's conditions true"
              : crowded[e] >= 3
                  ? "fires without end: it comes ever sooner after the last time"
                  : "passes the limit of " + FIRING_LIMIT + " firings in one run";
      throw ForagerException.numerics(
          "event-storm",
          run.when() + " the event '" + plan.name() + "' " + how + ".",
          plan.place());
    }
  }

  private void apply(int e) {
    EventPlan plan = plans.get(e);
    Kernel kernel = kernels[e];
    if (kernel == null) {
      kernel = run.evaluator.kernel(plan.effects());
      kernels[e] = kernel;
      effects[e] = new double[plan.effects().size()];
    }
    double[] values = effects[e];
    kernel.run(run.t, run.x, values);
    double[] before = run.rows.gainers().length == 0 ? run.x : run.x.clone();
    for (int at = 0, target = 0; target < plan.targets().size(); target++) {
      EventPlan.Target to = plan.targets().get(target);
      for (int i = at; i < at + to.count(); i++) {
        values[i] =
            checked(plan, to, new Element(to.entry(), (int) values[i + to.count()]), values[i]);
      }
      at += 2 * to.count();
    }
    creditGains(plan, kernel, before, values);
    boolean parameters = false;
    for (int at = 0, target = 0; target < plan.targets().size(); target++) {
      EventPlan.Target to = plan.targets().get(target);
      for (int i = at; i < at + to.count(); i++) {
        parameters |= assign(to.entry(), (int) values[i + to.count()], values[i]);
      }
      at += 2 * to.count();
    }
    if (parameters) {
      run.values.commit();
      run.evaluator.refresh();
      timetable.load(run.t, false);
      run.parametersChanged();
    }
    run.changed();
    checkFractions(plan);
  }

  private double checked(EventPlan plan, EventPlan.Target to, Element element, double value) {
    Entry entry = element.entry();
    boolean signed = entry.sort() == Entry.Sort.PARAMETER || entry.is(Role.STATE);
    if (!signed
        && value < 0
        && entry.state() >= 0
        && -value <= rounding(entry, run.x[entry.state() + element.position()])) {
      return 0;
    }
    if (Double.isFinite(value)
        ? signed || value >= 0
        : entry.sort() == Entry.Sort.PARAMETER && !Double.isNaN(value)) {
      return value;
    }
    String sets =
        run.when()
            + " the event '"
            + plan.name()
            + "' sets '"
            + run.program.layout().name(element)
            + "' to ";
    throw Double.isFinite(value)
        ? ForagerException.numerics(
            "below-zero",
            sets + Numbers.rounded(value, 6) + ", but it cannot be negative.",
            to.place())
        : ForagerException.numerics(
            "not-a-number", sets + "something that is not a finite number.", to.place());
  }

  /** How far below 0 an assignment can come by rounding alone. */
  private static double rounding(Entry entry, double before) {
    return entry.is(Role.LEVEL) ? 1e-12 : 1e-14 * Math.abs(before);
  }

  /** Returns whether it was a parameter. */
  private boolean assign(Entry entry, int position, double value) {
    switch (entry.sort()) {
      case COORDINATE -> run.assign(entry.state() + position, value);
      case PATCHES -> run.level(entry, value);
      case FAST -> {
        run.x[entry.state() + position] = value;
        run.evaluator.anchorFast(run.x);
      }
      default -> {
        run.values.set(entry.given() + position, value);
        return true;
      }
    }
    return false;
  }

  /** For an absent consumer, the factor is that by which the event would multiply a trace of it. */
  private void creditGains(EventPlan plan, Kernel kernel, double[] before, double[] values) {
    int[] gainers = run.rows.gainers();
    for (int gain = 0; gain < gainers.length; gain++) {
      int consumer = gainers[gain];
      int at = lastAssignment(plan, values, consumer);
      if (at >= 0 && before[consumer] > 0) {
        run.gain(gain, Math.log(values[at] / before[consumer]));
      } else if (at >= 0 && values[at] == 0) {
        double[] probe = before.clone();
        double[] results = new double[values.length];
        probe[consumer] = Evaluator.TRACE;
        kernel.run(run.t, probe, results);
        run.gain(gain, Math.log(Math.max(0, results[at]) / Evaluator.TRACE));
      }
    }
  }

  private static int lastAssignment(EventPlan plan, double[] values, int coordinate) {
    int found = -1;
    int at = 0;
    for (EventPlan.Target to : plan.targets()) {
      for (int i = at; to.entry().is(Role.CONSUMER) && i < at + to.count(); i++) {
        found = to.entry().state() + (int) values[i + to.count()] == coordinate ? i : found;
      }
      at += 2 * to.count();
    }
    return found;
  }

  private void checkFractions(EventPlan plan) {
    for (Fractions fractions : run.program.layout().fractions()) {
      for (EventPlan.Target to : plan.targets()) {
        if (to.entry().owner().equals(fractions.resource().name()) && !fractions.sumToOne(run.x)) {
          throw ForagerException.numerics(
              "fractions-sum",
              run.when()
                  + " the event '"
                  + plan.name()
                  + "' leaves '"
                  + fractions.resource().name()
                  + "' with "
                  + fractions.describe(run.x)
                  + ".",
              to.place());
        }
      }
    }
  }
}
