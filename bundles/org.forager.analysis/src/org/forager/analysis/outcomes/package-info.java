/**
 * The analysis {@code outcomes}: a map of verdicts over two parameters. Start with {@link
 * OutcomesAnalysis}; {@link AdaptiveGrid} chooses the points and {@link ParameterPlane} analyses
 * each.
 */
package org.forager.analysis.outcomes;
