package org.forager.engine.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.model.RunNote;
import org.forager.core.system.Role;
import org.forager.engine.bytecode.Kernel;
import org.forager.engine.lowering.EventPlan;
import org.forager.engine.lowering.LevelFractions;
import org.forager.engine.lowering.NameSlot;
import org.forager.engine.lowering.NameSlot.Element;
import org.forager.engine.program.Evaluator;
import org.jspecify.annotations.Nullable;

/** Fires the events that are due at a moment. All of them read their values before any assigns. */
final class EventFiring {
  static final int FIRING_LIMIT = 10_000_000;

  /** How often events may set each other off at one moment. */
  private static final int ROUNDS = 1000;

  /** Firings closer than this share of the time are piling up, as the bounces of a ball do. */
  private static final double CROWDED = 1e-11;

  /** A value to assign, which is result number {@code output} of the event's kernel. */
  private record Change(
      EventPlan plan, Kernel kernel, int output, Element element, double value, Place place) {}

  /** What the events of one round assign, by the target's position among the parameters. */
  private final Map<Integer, Change> changes = new LinkedHashMap<>();

  /** A pile can end by itself, when rounding at last leaves the condition true for good. */
  private static final int PILE = 240;

  private final Simulation run;
  private final List<EventPlan> plans;
  private final EventSchedule timetable;
  private final @Nullable RandomEventTimes arrivals;
  private final @Nullable Kernel[] kernels;
  private final double[][] effects;
  private final int[] due;
  private final double[] truths;
  private final boolean[] held;
  private final double[] lastFired;
  private final int[] crowded;
  private final boolean[] leftTrue;
  private long firings;

  EventFiring(Simulation run) {
    this.run = run;
    plans = run.program.events();
    timetable = new EventSchedule(run.evaluator, run.rows.end());
    arrivals = run.program.chance().events().isEmpty() ? null : new RandomEventTimes(run);
    kernels = new Kernel[plans.size()];
    effects = new double[plans.size()][];
    due = new int[plans.size()];
    truths = new double[plans.size()];
    held = new boolean[plans.size()];
    lastFired = new double[plans.size()];
    crowded = new int[plans.size()];
    leftTrue = new boolean[plans.size()];
    Arrays.fill(lastFired, Double.NEGATIVE_INFINITY);
  }

  /** A condition that holds at the start has not turned true. */
  void begin(boolean includingStart) {
    timetable.load(run.t, includingStart);
    run.conditions(truths);
    for (int e = 0; e < held.length; e++) {
      held[e] = truths[e] != 0;
    }
    List<String> already =
        IntStream.range(0, held.length)
            .filter(e -> held[e] && includingStart)
            .mapToObj(e -> plans.get(e).name())
            .toList();
    if (!already.isEmpty()) {
      run.notes.add(
          new RunNote.Plain(
              "The condition of the event '"
                  + already.getFirst()
                  + "'"
                  + (already.size() > 1 ? ", and of " + (already.size() - 1) + " more," : "")
                  + " is already true at the start. An event fires only when its condition turns true, so it must first become false."));
    }
  }

  /** The next time at which an {@code at} or {@code every} event is due, or a random one may be. */
  double next() {
    return arrivals == null ? timetable.next() : Math.min(timetable.next(), arrivals.next());
  }

  /** Notes the conditions that have turned true since they were last looked at. */
  void look() {
    run.conditions(truths);
    for (int e = 0; e < held.length; e++) {
      boolean holds = truths[e] != 0;
      due[e] = holds && !held[e] && !timetable.postpones(e, run.t) ? 1 : due[e];
      held[e] = holds;
    }
  }

  /** Fires what is due now, and then what that sets off. Returns whether anything fired. */
  boolean fire() {
    timetable.collect(run.t, due);
    if (arrivals == null) {
      return fireRounds();
    }
    arrivals.collect(due);
    boolean fired = fireRounds();
    arrivals.plan();
    return fired;
  }

  private boolean fireRounds() {
    for (int round = 0; ; round++) {
      look();
      changes.clear();
      boolean any = false;
      for (int e = 0; e < due.length; e++) {
        leftTrue[e] = lastFired[e] == run.t && due[e] == 0 ? held[e] : leftTrue[e];
        if (due[e] > 0) {
          due[e]--;
          count(e, round);
          read(e);
          any = true;
        }
      }
      if (!any) {
        return round > 0;
      }
      apply();
    }
  }

  private void count(int e, int round) {
    EventPlan plan = plans.get(e);
    double gap = run.t - lastFired[e];
    if (gap > 0 && plan.condition() != null) {
      // An event that leaves its condition true would next be missed, and the ball fall through the
      // floor.
      crowded[e] = gap < CROWDED * Math.abs(run.t) ? crowded[e] + (leftTrue[e] ? PILE / 3 : 1) : 0;
      if (crowded[e] == 3) {
        run.notes.add(
            new RunNote.Plain(
                "The event '"
                    + plan.name()
                    + "' fires ever sooner up to t = "
                    + Numbers.rounded(run.t, 8)
                    + ", so how often it fires there depends on rounding."));
      }
    }
    lastFired[e] = run.t;
    if (round >= ROUNDS || crowded[e] >= PILE || ++firings > FIRING_LIMIT) {
      String how =
          round >= ROUNDS
              ? "fires without end: events keep making each other's conditions true"
              : crowded[e] >= PILE
                  ? "fires without end: it comes ever sooner after the last time"
                  : "passes the limit of " + FIRING_LIMIT + " firings in one run";
      throw ForagerException.numerics(
          "event-storm",
          run.when() + " the event '" + plan.name() + "' " + how + ".",
          plan.place());
    }
  }

  private void read(int e) {
    EventPlan plan = plans.get(e);
    Kernel kernel = kernels[e];
    if (kernel == null) {
      kernel = run.evaluator.kernel(plan.effects());
      kernels[e] = kernel;
      effects[e] = new double[plan.effects().size()];
    }
    double[] values = effects[e];
    run.effects(e, kernel, values);
    int at = 0;
    for (EventPlan.Target to : plan.targets()) {
      for (int i = at; i < at + to.count(); i++) {
        Element element = new Element(to.entry(), (int) values[i + to.count()]);
        Change change =
            new Change(plan, kernel, i, element, checked(plan, to, element, values[i]), to.place());
        Change earlier = changes.put(to.entry().given() + element.position(), change);
        if (earlier != null && !earlier.plan().name().equals(plan.name())) {
          run.notes.add(
              new RunNote.EventClash(earlier.plan().name(), plan.name(), to.entry().name()));
        }
      }
      at += 2 * to.count();
    }
  }

  private void apply() {
    creditGains();
    boolean parameters = false;
    for (Change change : changes.values()) {
      parameters |= assign(change.element().entry(), change.element().position(), change.value());
    }
    if (parameters) {
      run.values.commit();
      run.evaluator.refresh();
      timetable.load(run.t, false);
      run.parametersChanged();
    }
    run.changed();
    checkFractions();
  }

  private double checked(EventPlan plan, EventPlan.Target to, Element element, double value) {
    NameSlot entry = element.entry();
    boolean signed = entry.sort() == NameSlot.Sort.PARAMETER || entry.is(Role.STATE);
    if (!signed
        && value < 0
        && entry.state() >= 0
        && -value <= rounding(entry, run.x[entry.state() + element.position()])) {
      return 0;
    }
    if (Double.isFinite(value)
        ? signed || value >= 0
        : entry.sort() == NameSlot.Sort.PARAMETER && !Double.isNaN(value)) {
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
  private static double rounding(NameSlot entry, double before) {
    return entry.is(Role.LEVEL) ? 1e-12 : 1e-14 * Math.abs(before);
  }

  /** Returns whether it was a parameter. */
  private boolean assign(NameSlot entry, int position, double value) {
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
  private void creditGains() {
    int[] gainers = run.rows.gainers();
    for (int gain = 0; gain < gainers.length; gain++) {
      int consumer = gainers[gain];
      Element element = run.program.layout().variableAt(consumer);
      Change change = changes.get(element.entry().given() + element.position());
      if (change != null && run.x[consumer] > 0) {
        run.rows.credit(gain, Math.log(change.value() / run.x[consumer]));
      } else if (change != null && change.value() == 0) {
        double[] probe = run.x.clone();
        double[] results = new double[change.plan().effects().size()];
        probe[consumer] = Evaluator.TRACE;
        change.kernel().run(run.t, probe, results);
        run.rows.credit(gain, Math.log(Math.max(0, results[change.output()]) / Evaluator.TRACE));
      }
    }
  }

  private void checkFractions() {
    for (LevelFractions fractions : run.program.layout().fractions()) {
      for (NameSlot level : fractions.levels()) {
        Change change = changes.get(level.given());
        if (change != null && !fractions.sumToOne(run.x)) {
          throw ForagerException.numerics(
              "fractions-sum",
              run.when()
                  + " the event '"
                  + change.plan().name()
                  + "' leaves '"
                  + fractions.resource().name()
                  + "' with "
                  + fractions.describe(run.x)
                  + ".",
              change.place());
        }
      }
    }
  }
}
