/**
 * Charts on screen. {@link ChartPanel} is the widget, {@link Sketch} a thumbnail, and {@link Look}
 * the colours of the light and the dark theme. The drawing itself is in {@code org.forager.charts}.
 */
package org.forager.ui.charts;
