package org.forager.course;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.forager.core.ForagerException;
import org.forager.core.Numbers;
import org.forager.core.Place;
import org.forager.core.expr.Expr;
import org.forager.core.result.Result;
import org.forager.core.system.Constants;
import org.forager.core.system.Declaration;
import org.forager.course.compare.Comparison;
import org.forager.course.compare.Comparison.Verdict;
import org.forager.course.compare.Difference;
import org.forager.course.compare.MistakeKind;
import org.forager.course.compare.StartingValue;
import org.forager.course.page.Measurement;
import org.forager.course.page.Requirement;
import org.forager.dsl.Reading;

/**
 * Holds one model to one step: first the dynamics, then the starting values, then the behaviour.
 * Behaviour is tried on the solution with the student's values. It has the same dynamics by then,
 * and it has the names that the teacher's requirements use.
 */
final class StepJudge {
  private final Lesson lesson;
  private final int step;
  private final Reading mine;

  /** Starts and freedoms last through later steps, as the student's model does. */
  private final List<Requirement> sofar;

  private final List<Requirement> own;
  private final Map<String, Double> values;
  private final List<Difference> differences = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private Place chosen = Place.NOWHERE;

  StepJudge(StudentLesson student, int step, Reading mine) {
    lesson = student.lesson();
    this.step = step;
    this.mine = mine;
    own = lesson.steps().get(step).requirements();
    sofar =
        lesson.steps().stream()
            .limit(step + 1L)
            .flatMap(each -> each.requirements().stream())
            .toList();
    values = new LinkedHashMap<>(student.numbers());
  }

  /** Unmet requirements are among the differences. */
  Comparison judge() {
    Path ownFile = Path.of(mine.orThrow().symbol().place().file());
    if (own.stream().anyMatch(Requirement::anyModel)) {
      behaviour(mine.text(), ownFile, Map.of(), Map.of());
      return result(new Comparison(Verdict.SAME, List.of(), List.of(), 0));
    }
    Path file = lesson.solutionPath(step);
    Reading written = lesson.probe.read(lesson.solutionText(step), file);
    values.keySet().removeIf(name -> ParameterText.find(written, name).isEmpty());
    sofar.forEach(each -> each.free().forEach(name -> choose(name, written)));
    Comparison dynamics =
        Comparison.of(mine, lesson.probe.read(ParameterText.with(written, values), file));
    differences.addAll(0, dynamics.differences());
    Map<String, Double> starts = starts(dynamics.starts());
    if (dynamics.same() && differences.isEmpty()) {
      behaviour(written.text(), file, values, starts);
    }
    return result(dynamics);
  }

  private Comparison result(Comparison dynamics) {
    List<String> notes = new ArrayList<>(doubts);
    notes.addAll(dynamics.notes());
    Verdict verdict =
        dynamics.verdict() == Verdict.UNDECIDED
            ? Verdict.UNDECIDED
            : !differences.isEmpty()
                ? Verdict.DIFFERENT
                : doubts.isEmpty() ? Verdict.SAME : Verdict.UNDECIDED;
    return new Comparison(verdict, differences, notes, dynamics.points(), dynamics.starts());
  }

  /** Takes the student's value of a parameter that is theirs to choose. */
  private void choose(String name, Reading solution) {
    Declaration.Parameter given = ParameterText.find(mine, name).orElse(null);
    Declaration.Parameter wanted = ParameterText.find(solution, name).orElse(null);
    if (given == null || wanted == null) {
      return;
    }
    double value =
        new Constants(mine.orThrow()).value(new Expr.Ref(name))
            * Comparison.unitFactor(mine, given.symbol().unit(), solution, wanted.symbol().unit());
    if (!Double.isFinite(value)) {
      return;
    }
    values.put(name, value);
    chosen = chosen.line() == 0 ? given.symbol().place() : chosen;
    Declaration.Range range = wanted.range();
    Constants constants = new Constants(solution.orThrow());
    if (range != null
        && (value < constants.value(range.low()) || value > constants.value(range.high()))) {
      differences.add(
          new Difference(
              "",
              name,
              MistakeKind.BEHAVIOUR,
              "Choose %s between %s and %s."
                  .formatted(
                      name,
                      Numbers.rounded(constants.value(range.low()), 6),
                      Numbers.rounded(constants.value(range.high()), 6)),
              given.symbol().place()));
    }
  }

  /** Tests the starting values, and returns those that are not the solution's. */
  private Map<String, Double> starts(List<StartingValue> starts) {
    Map<String, Double> others = new LinkedHashMap<>();
    for (StartingValue start : starts) {
      if (start.agrees()) {
        continue;
      }
      if (Double.isFinite(start.mine())) {
        others.put(start.variable(), start.mine());
      }
      Requirement asked =
          sofar.stream()
              .filter(
                  each -> each.starts().stream().anyMatch(name -> covers(name, start.variable())))
              .findFirst()
              .orElse(null);
      String name = Comparison.plain(start.own());
      String text;
      if (start.neverAppears()) {
        text =
            "Your %s starts at 0, so it never appears: only what is there can grow."
                .formatted(name);
      } else if (asked != null) {
        text =
            asked.say().isEmpty() || asked.isOnBehaviour()
                ? "Your %s does not start where the task says.".formatted(name)
                : asked.say();
      } else {
        continue;
      }
      if (differences.stream().noneMatch(each -> each.text().equals(text))) {
        differences.add(
            new Difference(
                start.variable(), "starts", MistakeKind.STARTING_VALUE, text, start.place()));
      }
    }
    return others;
  }

  /** A name stands for its elements and its stages too. */
  static boolean covers(String name, String variable) {
    return variable.equals(name)
        || variable.startsWith(name + "[")
        || variable.startsWith(name + ".");
  }

  private void behaviour(
      String text, Path file, Map<String, Double> parameters, Map<String, Double> starts) {
    Map<String, Double> all = new LinkedHashMap<>(parameters);
    all.putAll(starts);
    for (Requirement each : own) {
      try {
        Measurement check = each.check();
        if (check != null
            && Arrays.stream(lesson.probe.values(text, file, all, check))
                .anyMatch(value -> value == 0 || Double.isNaN(value))) {
          unmet(
              each, each.say().isEmpty() ? "The run does not yet do what the task asks for." : "");
        } else if (each.survivors() != null) {
          survivors(
              each,
              each.survivors(),
              lesson.probe.invasion(text, file, parameters, each.settings()));
        }
      } catch (ForagerException e) {
        unmet(each, e.messages().getFirst().text());
      }
    }
  }

  private void survivors(Requirement asked, List<String> wanted, Result invasion) {
    List<List<String>> ends = ModelProbe.endStates(invasion);
    if ("undecided".equals(invasion.summary().get("outcome"))) {
      doubts.add("Who survives is undecided. " + invasion.verdict());
    } else if (!ends.equals(List.of(wanted.stream().sorted().toList()))) {
      unmet(
          asked,
          (ends.size() > 1 ? "The start decides who is left: " : "Left in the long run: ")
              + ends.stream()
                  .map(end -> end.isEmpty() ? "no consumer" : String.join(" with ", end))
                  .collect(Collectors.joining(", or "))
              + ".");
    }
  }

  private void unmet(Requirement asked, String finding) {
    differences.add(
        new Difference(
            "", "", MistakeKind.BEHAVIOUR, (finding + " " + asked.say()).strip(), chosen));
  }
}
