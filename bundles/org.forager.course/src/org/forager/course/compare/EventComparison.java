package org.forager.course.compare;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.system.Event;
import org.forager.course.compare.PointEvaluation.Link;

/** Compares what events do and when, however they are named, split or joined. */
final class EventComparison {
  private static final int REPEATS = 24;
  private static final int THOROUGH_POINTS = 3;
  private static final double SAME_TIME = 1e-10;

  private final ModelPair pairing;
  private final SampleSpace space;
  private final List<SamplePoint> points;
  private final Map<List<String>, Difference> found = new LinkedHashMap<>();

  private EventComparison(ModelPair pairing, SampleSpace space, List<SamplePoint> points) {
    this.pairing = pairing;
    this.space = space;
    this.points = points;
  }

  static List<Difference> compare(ModelPair pairing, SampleSpace space, List<SamplePoint> points) {
    EventComparison jumps = new EventComparison(pairing, space, points);
    if (!pairing.mine.system.events().isEmpty() || !pairing.reference.system.events().isEmpty()) {
      jumps.timed();
      jumps.conditional();
    }
    return List.copyOf(jumps.found.values());
  }

  private void timed() {
    for (int i = 0; i < points.size(); i++) {
      SamplePoint point = points.get(i);
      for (double time : times(point, i < THOROUGH_POINTS)) {
        SamplePoint then = point.with(SampleAxes.TIME, time);
        effects(
            due(pairing.mine, then),
            due(pairing.reference, then),
            then,
            "at t = " + Numbers.rounded(time, 8));
      }
    }
  }

  /** Listed times and first repeats; if thorough, also the repeats that follow each of those. */
  private Set<Double> times(SamplePoint point, boolean thorough) {
    Set<Double> times = new TreeSet<>();
    List<double[]> repeating = new ArrayList<>();
    for (ExpandedModel side : List.of(pairing.mine, pairing.reference)) {
      ToDoubleFunction<Expr> time = clock(side, point);
      for (Event event : side.system.events()) {
        if (event.trigger() instanceof Event.At at) {
          at.times().stream()
              .limit(thorough ? Long.MAX_VALUE : 2)
              .forEach(each -> times.add(time.applyAsDouble(each)));
        } else if (event.trigger() instanceof Event.Every every) {
          repeating.add(
              new double[] {time.applyAsDouble(every.from()), time.applyAsDouble(every.period())});
          times.add(repeating.getLast()[0]);
        }
      }
    }
    double last = times.stream().filter(Double::isFinite).max(Double::compare).orElse(0.0);
    for (double[] every : repeating) {
      double past = Math.max(0, Math.ceil((last - every[0]) / every[1]));
      for (int k = 1; k <= (thorough ? REPEATS : 1); k++) {
        times.add(every[0] + k * every[1]);
        times.add(every[0] + (past + k) * every[1]);
      }
    }
    times.removeIf(time -> !(time >= 0 && Double.isFinite(time)));
    return times;
  }

  private ToDoubleFunction<Expr> clock(ExpandedModel side, SamplePoint point) {
    PointEvaluation evaluation = pairing.at(side, point);
    return formula -> evaluation.of(formula).number() * pairing.frame(side).clock();
  }

  private List<Event> due(ExpandedModel side, SamplePoint point) {
    ToDoubleFunction<Expr> time = clock(side, point);
    DoublePredicate now = other -> Math.abs(other - point.time()) <= SAME_TIME * point.time();
    return side.system.events().stream()
        .filter(
            event ->
                switch (event.trigger()) {
                  case Event.At at -> at.times().stream().mapToDouble(time).anyMatch(now);
                  case Event.Every every -> {
                    double from = time.applyAsDouble(every.from());
                    double period = time.applyAsDouble(every.period());
                    yield now.test(
                        from + Math.max(0, Math.rint((point.time() - from) / period)) * period);
                  }
                  case Event.When when -> false;
                })
        .toList();
  }

  /** Events whose conditions are true at the same points fire together. */
  private void conditional() {
    Map<BitSet, List<Event>> own = byCondition(pairing.mine);
    Map<BitSet, List<Event>> theirs = byCondition(pairing.reference);
    Set<BitSet> conditions = new LinkedHashSet<>(theirs.keySet());
    conditions.addAll(own.keySet());
    for (BitSet truth : conditions) {
      // A condition that was never seen to hold must still have its like in the other model.
      (truth.isEmpty() ? IntStream.range(0, points.size()) : truth.stream())
          .forEach(
              i ->
                  effects(
                      own.getOrDefault(truth, List.of()),
                      theirs.getOrDefault(truth, List.of()),
                      points.get(i),
                      "on that condition"));
    }
  }

  private Map<BitSet, List<Event>> byCondition(ExpandedModel side) {
    Map<BitSet, List<Event>> groups = new LinkedHashMap<>();
    for (Event event : side.system.events()) {
      if (event.trigger() instanceof Event.When when) {
        BitSet truth = new BitSet();
        for (int i = 0; i < points.size(); i++) {
          truth.set(
              i,
              space.holdsAround(
                  points.get(i),
                  point -> Math.abs(pairing.at(side, point).of(when.condition()).number()) > 0));
        }
        groups.computeIfAbsent(truth, key -> new ArrayList<>()).add(event);
      }
    }
    return groups;
  }

  private void effects(List<Event> own, List<Event> theirs, SamplePoint point, String when) {
    Map<String, String> counterparts = new HashMap<>();
    pairing.laws.stream()
        .filter(law -> pairing.variables.containsKey(law.own()))
        .forEach(law -> counterparts.put(law.own(), law.variable()));
    counterparts.putAll(pairing.tied);
    Map<String, String> back = new HashMap<>();
    counterparts.forEach((name, other) -> back.put(other, name));
    Set<String> changed = new LinkedHashSet<>();
    for (String name : targets(theirs)) {
      if (back.containsKey(name)) {
        changed.add(back.get(name));
      } else if (matters(pairing.reference, name)) {
        report(name, own, theirs, when);
      }
    }
    changed.addAll(targets(own));
    for (String name : changed) {
      Link link = pairing.myFrame.links().get(name);
      String other = counterparts.get(name);
      if (link == null || other == null) {
        if (matters(pairing.mine, name)) {
          report(name, own, theirs, when);
        }
        continue;
      }
      // Giving patches any value, even their mean, levels them.
      boolean levelled =
          pairing.mine.inPatches(name)
              && targets(own).contains(name) != targets(theirs).contains(other);
      if (levelled
          || space.holdsAround(
              point,
              near -> {
                PointEvaluation a = after(pairing.mine, own, near);
                PointEvaluation b = after(pairing.reference, theirs, near);
                return ModelPair.judge(
                        a.of(name).times(link.factor()),
                        b.of(other),
                        a.overflowed() || b.overflowed())
                    == ModelPair.Finding.DIFFERS;
              })) {
        report(other, own, theirs, when);
      }
    }
  }

  /** Whether a name without a counterpart is a parameter that the dynamics use. */
  private static boolean matters(ExpandedModel side, String name) {
    return side.parameters.containsKey(name) && side.used().contains(name);
  }

  private static List<String> targets(List<Event> events) {
    return events.stream()
        .flatMap(event -> event.assignments().stream())
        .map(each -> each.target().name())
        .toList();
  }

  private PointEvaluation after(ExpandedModel side, List<Event> events, SamplePoint point) {
    PointEvaluation evaluation = pairing.at(side, point);
    for (Event event : events) {
      evaluation = evaluation.after(event);
    }
    return evaluation;
  }

  private void report(String name, List<Event> own, List<Event> theirs, String when) {
    String event = (theirs.isEmpty() ? own : theirs).getFirst().symbol().name();
    Place place = own.isEmpty() ? Place.NOWHERE : own.getFirst().symbol().place();
    MistakeKind slip =
        own.isEmpty()
            ? MistakeKind.MISSING_EVENT
            : theirs.isEmpty() ? MistakeKind.EXTRA_EVENT : MistakeKind.EVENT_EFFECT;
    String text =
        switch (slip) {
          case MISSING_EVENT ->
              "The reference's event '"
                  + event
                  + "' changes "
                  + name
                  + " "
                  + when
                  + ", and none of yours does.";
          case EXTRA_EVENT ->
              "Your event '"
                  + event
                  + "' changes "
                  + name
                  + " "
                  + when
                  + ", and none in the reference does.";
          default ->
              "Your event '"
                  + own.getFirst().symbol().name()
                  + "' leaves "
                  + name
                  + " at another value than the reference's does.";
        };
    Difference earlier =
        found.values().stream()
            .filter(
                each ->
                    each.variable().equals(name)
                        && EnumSet.of(each.slip(), slip)
                            .equals(EnumSet.of(MistakeKind.MISSING_EVENT, MistakeKind.EXTRA_EVENT)))
            .findFirst()
            .orElse(null);
    if (earlier != null) {
      Difference moved =
          own.isEmpty()
              ? new Difference(name, event, MistakeKind.EVENT_TRIGGER, "", earlier.place())
              : new Difference(name, earlier.process(), MistakeKind.EVENT_TRIGGER, "", place);
      found.replaceAll(
          (key, each) ->
              each.equals(earlier)
                  ? new Difference(
                      name,
                      moved.process(),
                      moved.slip(),
                      "Both models have an event that changes "
                          + name
                          + ", but not at the same times or on the same condition.",
                      moved.place())
                  : each);
    } else if (slip == MistakeKind.EVENT_EFFECT
        || found.values().stream()
            .noneMatch(
                each -> each.variable().equals(name) && each.slip() == MistakeKind.EVENT_TRIGGER)) {
      found.putIfAbsent(
          List.of(name, event, slip.words()), new Difference(name, event, slip, text, place));
    }
  }
}
