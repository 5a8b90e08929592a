package org.forager.charts;

/** What a panel shows between its title and its legend: layers on axes, or a graph. */
interface PanelBody {
  Margins margins();

  void draw(ChartCanvas canvas, Box plot);
}
