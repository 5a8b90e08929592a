package org.forager.analysis.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.forager.analysis.formulas.Rewriting;
import org.forager.analysis.geometry.Curve;
import org.forager.core.model.Model;
import org.forager.core.system.IndexSet;

/**
 * The time courses of all elements of one name along one set, or over a plane.
 *
 * @param name with the subscripts that it does not run along, as in {@code N[topi]}
 * @param along one set, or the two axes of a plane
 * @param elements the last set varies fastest
 */
record IndexedCourse(
    String name, String scenario, List<IndexSet> along, List<Panels.Series> elements) {
  /** Gathers the names whose elements are all there: along their axes, or along their one set. */
  static List<IndexedCourse> of(Model model, List<Panels.Series> lines) {
    Map<List<String>, IndexedCourse> found = new LinkedHashMap<>();
    Map<String, List<IndexSet>> setsOf = new HashMap<>();
    for (Panels.Series line : lines) {
      String family = Rewriting.family(line.column());
      List<IndexSet> sets =
          setsOf.computeIfAbsent(
              family,
              name ->
                  model
                      .system()
                      .find(name)
                      .map(
                          own ->
                              own.symbol().indices().stream()
                                  .map(index -> model.system().set(index.set()))
                                  .toList())
                      .orElse(List.of()));
      List<IndexSet> along =
          sets.size() == 1 ? sets : sets.stream().filter(set -> set.grid() != null).toList();
      if (along.isEmpty() || along.size() > 2 || family.equals(line.column())) {
        continue;
      }
      StringJoiner others = new StringJoiner(",", "[", "]").setEmptyValue("");
      for (int i = 0; i < sets.size() && along.size() < sets.size(); i++) {
        if (sets.get(i).grid() == null) {
          others.add(
              line.column()
                  .substring(family.length() + 1, line.column().length() - 1)
                  .split(",", -1)[i]);
        }
      }
      found
          .computeIfAbsent(
              List.of(family + others, line.scenario()),
              key -> new IndexedCourse(key.getFirst(), line.scenario(), along, new ArrayList<>()))
          .elements()
          .add(line);
    }
    Map<String, Integer> rank = new HashMap<>();
    if (!found.isEmpty()) {
      model.columns().forEach(column -> rank.put(column, rank.size()));
    }
    found
        .values()
        .forEach(
            course ->
                course
                    .elements()
                    .sort(Comparator.comparing(line -> rank.getOrDefault(line.column(), 0))));
    return found.values().stream()
        .filter(
            course ->
                course.elements().getFirst().curve().x().length > 0
                    && course.elements().size()
                        == course.along().stream()
                            .mapToInt(set -> size(model, set))
                            .reduce(1, (a, b) -> a * b))
        .toList();
  }

  static int size(Model model, IndexSet set) {
    return (int) (model.evaluate(set.last()) - model.evaluate(set.first()) + 1);
  }

  boolean isOnAxes() {
    return along.getFirst().grid() != null;
  }

  String column() {
    return elements.getFirst().column();
  }

  /** With its scenario, if it has one. */
  String title() {
    return scenario.isEmpty() ? name : name + ", " + scenario;
  }

  double[] times() {
    return elements.getFirst().curve().x();
  }

  /** The value of each element at a time, linear between the rows. */
  double[] at(double time) {
    return elements.stream().mapToDouble(line -> at(line.curve(), time)).toArray();
  }

  private static double at(Curve curve, double time) {
    int found = Arrays.binarySearch(curve.x(), time);
    int next = -found - 1;
    if (found >= 0 || next == 0 || next == curve.x().length) {
      return curve.y()[found >= 0 ? found : Math.max(0, next - 1)];
    }
    double share = (time - curve.x()[next - 1]) / (curve.x()[next] - curve.x()[next - 1]);
    return curve.y()[next - 1] + share * (curve.y()[next] - curve.y()[next - 1]);
  }

  /** The least and the greatest finite value at any time. */
  java.util.DoubleSummaryStatistics range() {
    return elements.stream()
        .flatMapToDouble(line -> Arrays.stream(line.curve().y()))
        .filter(Double::isFinite)
        .summaryStatistics();
  }
}
