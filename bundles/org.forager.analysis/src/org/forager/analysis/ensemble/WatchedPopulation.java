package org.forager.analysis.ensemble;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.forager.core.model.Coordinate;
import org.forager.core.model.Model;
import org.forager.core.system.Role;

/** Something that can die out: a consumer with all its stages and places, a pool, or a state. */
record WatchedPopulation(String name, List<Integer> coordinates, double weight) {
  /** Those of a model. Plain states count only if asked for, since they may be anything. */
  static List<WatchedPopulation> of(Model model, boolean states) {
    Map<String, WatchedPopulation> found = new LinkedHashMap<>();
    List<Coordinate> all = model.coordinates();
    for (int i = 0; i < all.size(); i++) {
      Coordinate coordinate = all.get(i);
      if (coordinate.role() != Role.LEVEL && (states || coordinate.role() != Role.STATE)) {
        found
            .computeIfAbsent(
                coordinate.owner(), name -> new WatchedPopulation(name, new ArrayList<>(), 1))
            .coordinates()
            .add(i);
      }
    }
    return List.copyOf(found.values());
  }

  double total(double[] state) {
    double total = 0;
    for (int i : coordinates) {
      total += state[i];
    }
    return weight * total;
  }
}
