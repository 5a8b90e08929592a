/**
 * The parts of a chart panel. {@link Axes} sets up the SWTChart widget, {@link SwtCanvas} lets the
 * shared drawing routine paint on it, and {@link Gestures} reads the mouse and the keys.
 */
package org.forager.ui.charts.internal;
