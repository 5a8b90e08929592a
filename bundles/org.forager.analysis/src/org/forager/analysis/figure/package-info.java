/**
 * {@code forager figure}: saved analyses as the lettered panels of one chart. See {@link
 * FigureAnalysis}.
 */
package org.forager.analysis.figure;
