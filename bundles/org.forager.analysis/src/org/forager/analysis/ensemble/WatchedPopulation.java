package org.forager.analysis.ensemble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.forager.analysis.formulas.Rewriting;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.system.IndexSet;
import org.forager.core.system.Role;
import org.jspecify.annotations.Nullable;

/** Something that can die out: a consumer with all its stages and places, a pool, or a state. */
record WatchedPopulation(String name, List<Integer> coordinates, double weight) {
  /** Those of a model. Plain states count only if asked for, since they may be anything. */
  static List<WatchedPopulation> of(Model model, boolean states) {
    Map<String, WatchedPopulation> found = new LinkedHashMap<>();
    List<Coordinate> all = model.coordinates();
    for (int i = 0; i < all.size(); i++) {
      Coordinate coordinate = all.get(i);
      if (coordinate.role() != Role.LEVEL && (states || coordinate.role() != Role.STATE)) {
        List<IndexSet> sets = sets(model, coordinate);
        boolean spread = !sets.isEmpty() && sets.stream().allMatch(IndexSet::space);
        String name = spread ? Rewriting.family(coordinate.owner()) : coordinate.owner();
        found
            .computeIfAbsent(
                name, key -> new WatchedPopulation(name, new ArrayList<>(), cellSize(model, sets)))
            .coordinates()
            .add(i);
      }
    }
    return List.copyOf(found.values());
  }

  private static List<IndexSet> sets(Model model, Coordinate coordinate) {
    return model.system().find(Rewriting.family(coordinate.name())).stream()
        .flatMap(declaration -> declaration.symbol().indices().stream())
        .map(index -> model.system().set(index.set()))
        .toList();
  }

  private static double cellSize(Model model, List<IndexSet> sets) {
    return sets.stream()
        .map(IndexSet::grid)
        .filter(Objects::nonNull)
        .mapToDouble(grid -> model.evaluate(grid.width()))
        .reduce(1, (a, b) -> a * b);
  }

  /** The same population as a sum of columns; null unless it has several and all are there. */
  @Nullable WatchedPopulation among(Model model, List<String> columns) {
    List<Integer> positions =
        coordinates.stream().map(i -> columns.indexOf(model.coordinates().get(i).name())).toList();
    return positions.size() == 1 || positions.contains(-1) || columns.contains(name)
        ? null
        : new WatchedPopulation(name, positions, weight);
  }

  double total(double[] state) {
    double total = 0;
    for (int i : coordinates) {
      total += state[i];
    }
    return weight * total;
  }
}
