package org.forager.analysis.simulate;

import java.util.stream.IntStream;
import org.forager.core.model.Model;
import org.forager.core.result.Axis;
import org.forager.core.system.CellGrid;
import org.forager.core.system.IndexSet;

/** Where the members of a set, or the cells of an axis, lie along the axis of a chart. */
record SetPositions(Model model) {
  Axis axis(IndexSet set) {
    double[] edges = edges(set);
    Axis axis = Axis.of(set.symbol().name(), set.symbol().unit());
    return set.members().isEmpty()
        ? axis.between(edges[0], edges[edges.length - 1])
        : axis.labelled(set.members());
  }

  /** Named members lie at 0, 1, 2 and so on, as the categories of an axis do. */
  double[] edges(IndexSet set) {
    int size = IndexedCourse.size(model, set);
    CellGrid grid = set.grid();
    double low =
        grid != null
            ? model.evaluate(grid.low())
            : set.members().isEmpty() ? model.evaluate(set.first()) - 0.5 : -0.5;
    double length = grid != null ? model.evaluate(grid.length()) : size;
    return IntStream.rangeClosed(0, size).mapToDouble(k -> low + length * k / size).toArray();
  }

  double[] centres(IndexSet set) {
    double[] edges = edges(set);
    return IntStream.range(1, edges.length)
        .mapToDouble(k -> (edges[k - 1] + edges[k]) / 2)
        .toArray();
  }
}
