package org.forager.core.result;

import java.util.List;

/**
 * Several charts as one figure, row by row.
 *
 * @param letters what stands at the top left of each panel
 */
public record PanelGrid(List<Chart> charts, List<String> letters, int columns)
    implements Chart.Content {
  public PanelGrid {
    charts = List.copyOf(charts);
    letters = List.copyOf(letters);
    if (columns < 1
        || charts.isEmpty()
        || letters.size() != charts.size()
        || charts.stream().anyMatch(chart -> chart.content() instanceof PanelGrid)) {
      throw new IllegalArgumentException(
          "a grid needs columns, and single charts with a letter each");
    }
  }
}
