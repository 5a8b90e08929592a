/**
 * Draws a {@link org.forager.core.result.Chart}, with no display. {@link LayerPainter} and {@link
 * Legend} draw on a {@link ChartCanvas}, which is a file here and the screen in the workbench.
 * Start at {@link Figure}, which adds the axes and lays out a page, or at {@link ChartFiles}.
 */
package org.forager.charts;
