package org.forager.course.compare;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.forager.core.Place;
import org.forager.course.compare.PointEvaluation.Link;

/** Pairs the starting values of two models, and finds the variables that can never appear. */
final class StartComparison {
  /** A rate that is exactly 0 at so many random states is 0 by its form. */
  private static final int POINTS = 8;

  private StartComparison() {}

  static List<StartingValue> of(ModelPair pairing) {
    Set<String> absent = absentForGood(pairing);
    return pairing.mine.variables.keySet().stream()
        .filter(pairing.variables::containsKey)
        .map(
            name -> {
              String other = Objects.requireNonNull(pairing.variables.get(name));
              double theirs = pairing.reference.start(other);
              return new StartingValue(
                  other,
                  name,
                  pairing.mine.start(name) * link(pairing, name).factor(),
                  theirs,
                  theirs > 0 && absent.contains(name),
                  startsLine(pairing.mine, name));
            })
        .toList();
  }

  private static Place startsLine(ExpandedModel mine, String name) {
    return KeywordPlace.in(mine.reading, mine.variable(name).symbol().place(), "starts");
  }

  /** The largest set of variables that start at 0, and whose rates are 0 while all of them are. */
  private static Set<String> absentForGood(ModelPair pairing) {
    ExpandedModel mine = pairing.mine;
    Set<String> absent = new HashSet<>(mine.variables.keySet());
    absent.removeIf(
        name -> mine.start(name) != 0 || mine.inPatches(name) || mine.fast.containsKey(name));
    if (absent.isEmpty()) {
      return absent;
    }
    List<SamplePoint> points = new SampleSpace(pairing, List.of()).ordinary(POINTS);
    for (int before = -1; before != absent.size(); ) {
      before = absent.size();
      for (SamplePoint point : points) {
        for (String name : absent) {
          point = point.with(link(pairing, name).axis(), 0);
        }
        PointEvaluation at = pairing.at(mine, point);
        absent.removeIf(name -> at.sum(mine.parts(name)).number() != 0);
        mine.system.events().stream()
            .flatMap(event -> event.assignments().stream())
            .filter(each -> at.of(each.value()).number() != 0)
            .forEach(each -> absent.remove(each.target().name()));
      }
    }
    return absent;
  }

  private static Link link(ModelPair pairing, String name) {
    return Objects.requireNonNull(pairing.myFrame.links().get(name), name);
  }
}
